import { type WarningOptions, WxxError } from '../../src/core/error.ts';
import type { LimitOptions } from '../../src/core/limits.ts';
import { oneOf } from '../../src/core/options.ts';
import { quote } from '../../src/core/wording.ts';
import { parseRegion } from '../../src/map/context/areas.ts';
import { STYLES } from '../../src/render/pixel-frame.ts';
import type { SvgOptions } from '../../src/render/svg/svg-renderer.ts';
import { utf8Encoder } from '../../src/text/encoders.ts';
import type { CsvWriterOptions } from '../formats/csv-writer-stream.ts';
import { type FormatName, SERVED_FORMATS, type ServedFormatName, type Writer } from '../output/formats.ts';
import { Stage } from '../plumbing/stage.ts';
import { ReadMapStream } from '../records/read-map-stream.ts';
import { PlayerStream } from '../secrets/player-stream.ts';

const SERVED = Object.keys(SERVED_FORMATS) as ServedFormatName[];

/** The query parameters that are ours. All others go upstream. */
export const PARAMETERS = [
  'as',
  'player',
  'explored',
  'grid',
  'coordinates',
  'legend',
  'style',
  'region',
  'scale',
  'numbers',
  'tabletop',
  'level',
  'table',
];

export interface Conversion {
  format: FormatName;
  contentType: string;
  apply(source: ReadableStream<Uint8Array>): ReadableStream<Uint8Array>;
}

function flag(query: URLSearchParams, name: string): boolean {
  const value = query.get(name) ?? 'false';
  if (/^(|1|true|0|false)$/.test(value)) return /^(|1|true)$/.test(value);
  throw new WxxError('INVALID_ARGUMENT', `${name} must be true or false, not ${quote(value)}`);
}

/** Checks the whole query, so that a bad one is refused before anything is downloaded. */
export async function conversionFor(
  query: URLSearchParams,
  { limits, png, onWarning }: LimitOptions & WarningOptions & { png?: (options: SvgOptions) => Writer },
): Promise<Conversion> {
  const format = oneOf('as', query.get('as'), SERVED);
  const player = flag(query, 'player');
  const explored = flag(query, 'explored');
  if (explored && !player) throw new WxxError('INVALID_ARGUMENT', 'explored goes with player');
  const [region, scale] = [query.get('region'), query.get('scale')];
  const level = query.get('level') ?? undefined;
  const table = (query.get('table') ?? undefined) as CsvWriterOptions['table'];
  const drawing = {
    level,
    fog: player,
    explored,
    style: query.has('style') ? oneOf('style', query.get('style'), STYLES) : undefined,
    numbers: flag(query, 'numbers'),
    tabletop: flag(query, 'tabletop'),
    grid: flag(query, 'grid'),
    coordinates: flag(query, 'coordinates'),
    legend: flag(query, 'legend'),
    region: region === null ? undefined : parseRegion(region),
    scale: scale === null ? undefined : Number(scale),
  };
  const { holds, contentType, binary } = SERVED_FORMATS[format];
  const writer = await SERVED_FORMATS[format].writer({
    ...drawing,
    table,
    onWarning,
    png: png && (() => png(drawing)),
  });
  return {
    format,
    contentType,
    apply(source) {
      const all = source.pipeThrough(new ReadMapStream({ limits }));
      const records = player ? all.pipeThrough(new PlayerStream({ markFog: holds === 'picture' })) : all;
      const output = records.pipeThrough(writer);
      return binary
        ? (output as ReadableStream<Uint8Array>)
        : (output as ReadableStream<string>).pipeThrough(new Stage(utf8Encoder()));
    },
  };
}
