/** The formats that commands write a map in. */
import type { Stats } from 'node:fs';
import type { MapRecord } from '../src/map/schema/records.ts';
import type { CsvWriterOptions } from '../streams/formats/csv-writer-stream.ts';
import { formatOfPath, mapWriter } from '../streams/node/file-formats.ts';
import type { Chunk } from '../streams/node/replace-file.ts';
import { MAP_FORMATS, type MapFormat, type MapOutputFlags } from './flags.ts';
import { writeOutput } from './output.ts';
import { checkOutput, hasContent } from './output-rules.ts';
import { confirm, warn } from './terminal.ts';

async function writerOf(
  format: MapFormat,
  { fast, table, level }: MapOutputFlags & CsvWriterOptions,
): Promise<TransformStream<MapRecord, Chunk>> {
  if (format === 'csv')
    return new (await import('../streams/formats/csv-writer-stream.ts')).CsvWriterStream({
      table,
      level,
      onWarning: warn,
    });
  if (format === 'geojson')
    return new (await import('../streams/formats/geojson-writer-stream.ts')).GeoJsonWriterStream({
      level,
      onWarning: warn,
    });
  return mapWriter(format, { fast, onWarning: warn });
}

export function mapFormatOf({ to, output }: MapOutputFlags): MapFormat {
  return to ?? MAP_FORMATS.find((format) => format === formatOfPath(output)) ?? 'wxx';
}

export function checkMapOutput(flags: MapOutputFlags, ...inputs: (Stats | undefined)[]): void {
  checkOutput({
    output: flags.output,
    format: mapFormatOf(flags),
    asked: flags.to !== undefined,
    choices: MAP_FORMATS,
    inputs,
  });
}

/** `inputs` are the files that the records come from. */
export async function writeRecords(
  records: ReadableStream<MapRecord>,
  flags: MapOutputFlags & CsvWriterOptions,
  ...inputs: (Stats | undefined)[]
): Promise<void> {
  checkMapOutput(flags, ...inputs);
  await writeOutput(flags.output, records.pipeThrough(await writerOf(mapFormatOf(flags), flags)));
}

/** For a command that makes a map from nothing, where `-o` may name one by mistake. */
export async function confirmNewMap(flags: MapOutputFlags & { yes?: boolean }): Promise<void> {
  checkMapOutput(flags);
  if (!flags.yes && hasContent(flags.output))
    await confirm(`${flags.output} exists. Replace it with a new map?`);
}
