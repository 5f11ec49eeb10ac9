import { extname } from 'node:path';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { GzipOptions } from '../engines/deflate.ts';
import type { Chunk } from './replace-file.ts';

/** The formats that hold a whole map, and that we read again. */
export const WHOLE_FORMATS = ['wxx', 'xml', 'json', 'ndjson'] as const;
export type WholeFormat = (typeof WHOLE_FORMATS)[number];

/** Extensions that promise a format: ours, and those that people might hope for. */
const TELLING =
  /^(wxx|xml|json|ndjson|csv|geojson|svg|png|html|md|jpe?g|gif|webp|avif|bmp|tiff?|pdf|zip|xlsx?|ods|docx?)$/;

/** The format that a file's name promises, if any. */
export function formatOfPath(path: string | undefined): string | undefined {
  const extension = extname(path ?? '')
    .slice(1)
    .toLowerCase();
  return extension === 'htm' ? 'html' : TELLING.test(extension) ? extension : undefined;
}

/** The stage that writes a map. Each is loaded only for its own format. */
export async function mapWriter(
  format: WholeFormat,
  { fast, onWarning }: GzipOptions,
): Promise<TransformStream<MapRecord, Chunk>> {
  if (format === 'wxx')
    return new (await import('../records/write-map-stream.ts')).WriteMapStream({ fast, onWarning });
  if (format === 'xml')
    return new (await import('../formats/xml-writer-stream.ts')).XmlWriterStream({ onWarning });
  return new (await import('../formats/json-writer-stream.ts')).JsonWriterStream({
    ndjson: format === 'ndjson',
  });
}
