/** Every format that a map is written in. The command, `saveMap` and the request handler all choose from here. */

import type { AtlasOptions } from '../../src/hexcrawl/atlas/atlas.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { PdfOptions } from '../../src/render/print/pdf.ts';
import type { SvgOptions } from '../../src/render/svg/svg-renderer.ts';
import type { GzipOptions } from '../engines/deflate.ts';
import type { CsvWriterOptions } from '../formats/csv-writer-stream.ts';
import type { ShownPart } from '../render/shown-part.ts';

type Drawing = ShownPart<SvgOptions>;

export type Writer = TransformStream<MapRecord, string | Uint8Array>;

/** Each format takes the options that are its own, and leaves the others. */
export interface WriterOptions
  extends GzipOptions,
    CsvWriterOptions,
    Drawing,
    Omit<AtlasOptions, 'region'>,
    Pick<PdfOptions, 'paper' | 'cellSize' | 'documentName'> {
  /** Makes the stage for `png`. The default draws everything, or only terrain where there is no canvas. */
  png?: (options: Drawing) => Writer | Promise<Writer>;
}

interface OutputFormat {
  /** A `map` holds everything, and we read it again. `data` and a `picture` hold a part. */
  holds: 'map' | 'data' | 'picture';
  contentType: string;
  binary?: true;
  /** Loads the stage's code, so that a job pays only for its own format. */
  writer(options: WriterOptions): Promise<Writer>;
}

function drawingOptions(options: Drawing): Drawing {
  const { region, explored, preview, level, fog, grid, coordinates, numbers, legend, onWarning } = options;
  const { style, scale, tabletop, onTabletop } = options;
  return {
    region,
    explored,
    preview,
    level,
    fog,
    grid,
    coordinates,
    numbers,
    legend,
    onWarning,
    style,
    scale,
    tabletop,
    onTabletop,
  };
}

/**
 * The formats that the request handler serves. They are a table of their own, so that a service worker's bundle
 * leaves out the others. The map itself is at its own address, and our responses forbid an atlas's script and a PDF.
 */
const SERVED = {
  xml: {
    holds: 'map',
    contentType: 'application/xml; charset=utf-8',
    async writer({ onWarning }) {
      const { XmlWriterStream } = await import('../formats/xml-writer-stream.ts');
      return new XmlWriterStream({ onWarning });
    },
  },
  json: {
    holds: 'map',
    contentType: 'application/json; charset=utf-8',
    async writer() {
      const { JsonWriterStream } = await import('../formats/json-writer-stream.ts');
      return new JsonWriterStream();
    },
  },
  ndjson: {
    holds: 'map',
    contentType: 'application/x-ndjson; charset=utf-8',
    async writer() {
      const { JsonWriterStream } = await import('../formats/json-writer-stream.ts');
      return new JsonWriterStream({ ndjson: true });
    },
  },
  csv: {
    holds: 'data',
    contentType: 'text/csv; charset=utf-8',
    async writer({ table, bom, level, onWarning }) {
      const { CsvWriterStream } = await import('../formats/csv-writer-stream.ts');
      return new CsvWriterStream({ table, bom, level, onWarning });
    },
  },
  geojson: {
    holds: 'data',
    contentType: 'application/geo+json; charset=utf-8',
    async writer({ level, onWarning }) {
      const { GeoJsonWriterStream } = await import('../formats/geojson-writer-stream.ts');
      return new GeoJsonWriterStream({ level, onWarning });
    },
  },
  svg: {
    holds: 'picture',
    contentType: 'image/svg+xml; charset=utf-8',
    async writer(options) {
      const { SvgRenderStream } = await import('../render/svg-render-stream.ts');
      return new SvgRenderStream(drawingOptions(options));
    },
  },
  png: {
    holds: 'picture',
    contentType: 'image/png',
    binary: true,
    async writer(options) {
      if (options.png) return options.png(drawingOptions(options));
      const { pngWriter } = await import('../render/png-writer.ts');
      return pngWriter(drawingOptions(options));
    },
  },
} satisfies Record<string, OutputFormat>;

const PACKED = {
  wxx: {
    holds: 'map',
    contentType: 'application/gzip',
    binary: true,
    async writer({ fast, onWarning }) {
      const { WriteMapStream } = await import('../records/write-map-stream.ts');
      return new WriteMapStream({ fast, onWarning });
    },
  },
} satisfies Record<string, OutputFormat>;

const DOCUMENTS = {
  html: {
    holds: 'picture',
    contentType: 'text/html; charset=utf-8',
    async writer({ region, explored, preview, level, fog, style, title, onWarning }) {
      const { AtlasStream } = await import('../hexcrawl/atlas-stream.ts');
      return new AtlasStream({ region, explored, preview, level, fog, style, title, onWarning });
    },
  },
  pdf: {
    holds: 'picture',
    contentType: 'application/pdf',
    binary: true,
    async writer(options) {
      const { PdfRenderStream } = await import('../render/pdf-render-stream.ts');
      const {
        scale: _scale,
        tabletop: _tabletop,
        onTabletop: _onTabletop,
        ...drawing
      } = drawingOptions(options);
      const { paper, cellSize, title, documentName } = options;
      return new PdfRenderStream({ ...drawing, paper, cellSize, title, documentName });
    },
  },
} satisfies Record<string, OutputFormat>;

/** By the name that `--to` takes, which is also the file's extension. A bundler could not drop a spread. */
const FORMATS = /* @__PURE__ */ Object.assign({}, PACKED, SERVED, DOCUMENTS);

export type ServedFormatName = keyof typeof SERVED;
export const SERVED_FORMATS: Readonly<Record<ServedFormatName, OutputFormat>> = SERVED;

export type FormatName = keyof typeof FORMATS;
export const OUTPUT_FORMATS: Readonly<Record<FormatName, OutputFormat>> = FORMATS;

export function formatsThatHold(...contents: OutputFormat['holds'][]): FormatName[] {
  return (Object.keys(FORMATS) as FormatName[]).filter((name) => contents.includes(FORMATS[name].holds));
}

/** The row for a name that may be of something else, such as a report. */
export function findFormat(name: string | undefined): OutputFormat | undefined {
  return name !== undefined && Object.hasOwn(FORMATS, name) ? FORMATS[name as FormatName] : undefined;
}

/** Extensions that people might hope for, and that no row has. */
const HOPED_FOR = /^(md|jpe?g|gif|webp|avif|bmp|tiff?|zip|xlsx?|ods|docx?)$/;

/** The format that a file's name promises, if any. It need not be one that we write. */
export function formatOfPath(path = ''): string | undefined {
  const extension = /[^/\\]\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
  if (extension === 'htm') return 'html';
  return findFormat(extension) || HOPED_FOR.test(extension) ? extension : undefined;
}
