/** The formats that commands write a map in. */

import { recordWriter } from '../src/formats/wxx/write-records.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { CsvWriterStream } from '../streams/csv-writer-stream.ts';
import { JsonWriterStream } from '../streams/json-writer-stream.ts';
import { Stage } from '../streams/plumbing/stage.ts';
import { XmlWriterStream } from '../streams/xml-writer-stream.ts';
import { commandDeflateEngine } from './deflate.ts';
import { MAP_FORMATS, type MapFormat, type MapOutputFlags } from './flags.ts';
import { formatOfPath, refuseBinaryOnTerminal, writeOutput } from './output.ts';
import { warn } from './terminal.ts';

const WRITERS: Record<
  MapFormat,
  (fast: boolean | undefined) => TransformStream<MapRecord, string | Uint8Array>
> = {
  wxx: (fast) => new Stage(recordWriter(commandDeflateEngine(fast))),
  xml: () => new XmlWriterStream(),
  json: () => new JsonWriterStream(),
  ndjson: () => new JsonWriterStream({ ndjson: true }),
  csv: () => new CsvWriterStream({ onWarning: warn }),
};

export async function writeRecords(
  records: ReadableStream<MapRecord>,
  { to, output, fast }: MapOutputFlags,
): Promise<void> {
  const format = to ?? formatOfPath(output, MAP_FORMATS) ?? 'wxx';
  if (format === 'wxx') refuseBinaryOnTerminal(output);
  await writeOutput(output, records.pipeThrough(WRITERS[format](fast)));
}
