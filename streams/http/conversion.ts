import { WxxError } from '../../src/core/error.ts';
import type { LimitOptions } from '../../src/core/limits.ts';
import { oneOf } from '../../src/core/options.ts';
import { quote } from '../../src/core/wording.ts';
import { parseRegion } from '../../src/map/context/areas.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { SvgOptions } from '../../src/render/svg/svg-sheet.ts';
import { utf8Encoder } from '../../src/text/encoders.ts';
import { type CsvWriterOptions, CsvWriterStream } from '../formats/csv-writer-stream.ts';
import { GeoJsonWriterStream } from '../formats/geojson-writer-stream.ts';
import { JsonWriterStream } from '../formats/json-writer-stream.ts';
import { XmlWriterStream } from '../formats/xml-writer-stream.ts';
import { PlayerStream } from '../hexcrawl/player-stream.ts';
import { Stage } from '../plumbing/stage.ts';
import { ReadMapStream } from '../records/read-map-stream.ts';
import { PngRenderStream } from '../render/png-render-stream.ts';
import { SvgRenderStream } from '../render/svg-render-stream.ts';

const CONTENT_TYPES = {
  xml: 'application/xml; charset=utf-8',
  json: 'application/json; charset=utf-8',
  ndjson: 'application/x-ndjson; charset=utf-8',
  csv: 'text/csv; charset=utf-8',
  geojson: 'application/geo+json; charset=utf-8',
  svg: 'image/svg+xml; charset=utf-8',
  png: 'image/png',
};

type Format = keyof typeof CONTENT_TYPES;

/** The query parameters that are ours. All others go upstream. */
export const PARAMETERS = [
  'as',
  'player',
  'grid',
  'coordinates',
  'legend',
  'region',
  'scale',
  'numbers',
  'tabletop',
  'level',
  'table',
];

export interface Conversion {
  format: Format;
  contentType: string;
  apply(source: ReadableStream<Uint8Array>): ReadableStream<Uint8Array>;
}

function flag(query: URLSearchParams, name: string): boolean {
  const value = query.get(name) ?? 'false';
  if (/^(|1|true|0|false)$/.test(value)) return /^(|1|true)$/.test(value);
  throw new WxxError('INVALID_ARGUMENT', `${name} must be true or false, not ${quote(value)}`);
}

/** Checks the whole query, so that a bad one is refused before anything is downloaded. */
export function conversionFor(
  query: URLSearchParams,
  { limits, png }: LimitOptions & { png?: (options: SvgOptions) => TransformStream<MapRecord, Uint8Array> },
): Conversion {
  const format = oneOf('as', query.get('as'), Object.keys(CONTENT_TYPES) as Format[]);
  const player = flag(query, 'player');
  const [region, scale] = [query.get('region'), query.get('scale')];
  const level = query.get('level') ?? undefined;
  const table = (query.get('table') ?? undefined) as CsvWriterOptions['table'];
  const drawing = {
    level,
    fog: player,
    numbers: flag(query, 'numbers'),
    tabletop: flag(query, 'tabletop'),
    grid: flag(query, 'grid'),
    coordinates: flag(query, 'coordinates'),
    legend: flag(query, 'legend'),
    region: region === null ? undefined : parseRegion(region),
    scale: scale === null ? undefined : Number(scale),
  };
  const writer: TransformStream<MapRecord, string | Uint8Array> = {
    xml: () => new XmlWriterStream(),
    json: () => new JsonWriterStream(),
    ndjson: () => new JsonWriterStream({ ndjson: true }),
    csv: () => new CsvWriterStream({ table, level }),
    geojson: () => new GeoJsonWriterStream({ level }),
    svg: () => new SvgRenderStream(drawing),
    png: () => png?.(drawing) ?? new PngRenderStream(drawing),
  }[format]();
  return {
    format,
    contentType: CONTENT_TYPES[format],
    apply(source) {
      const all = source.pipeThrough(new ReadMapStream({ limits }));
      const records = player
        ? all.pipeThrough(new PlayerStream({ markFog: format === 'svg' || format === 'png' }))
        : all;
      const output = records.pipeThrough(writer);
      return format === 'png'
        ? (output as ReadableStream<Uint8Array>)
        : (output as ReadableStream<string>).pipeThrough(new Stage(utf8Encoder()));
    },
  };
}
