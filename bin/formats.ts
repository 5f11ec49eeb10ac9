/** The formats that commands write a map in. */
import type { Stats } from 'node:fs';
import type { MapRecord } from '../src/map/schema/records.ts';
import type { CsvWriterOptions } from '../streams/formats/csv-writer-stream.ts';
import { type FormatName, formatOfPath, OUTPUT_FORMATS } from '../streams/output/formats.ts';
import { MAP_FORMATS, type MapOutputFlags } from './flags.ts';
import { writeOutput } from './output.ts';
import { checkOutput, hasContent } from './output-rules.ts';
import { confirm, warn } from './terminal.ts';

export function mapFormatOf({ to, output }: MapOutputFlags): FormatName {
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
  const writer = await OUTPUT_FORMATS[mapFormatOf(flags)].writer({ ...flags, onWarning: warn });
  await writeOutput(flags.output, records.pipeThrough(writer));
}

/** For a command that makes a map from nothing, where `-o` may name one by mistake. */
export async function confirmNewMap(flags: MapOutputFlags & { yes?: boolean }): Promise<void> {
  checkMapOutput(flags);
  if (!flags.yes && hasContent(flags.output))
    await confirm(`${flags.output} exists. Replace it with a new map?`);
}
