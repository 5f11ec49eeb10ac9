/** The formats that commands write a map in. */
import type { BigIntStats } from 'node:fs';
import { type FaultHandler, WxxError } from '../src/core/error.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { ReadBackCheck } from '../src/map/write/read-back-check.ts';
import type { CsvWriterOptions } from '../streams/formats/csv-writer-stream.ts';
import { type FormatName, formatOfPath, OUTPUT_FORMATS, type Writer } from '../streams/output/formats.ts';
import { pipeChecked } from '../streams/plumbing/pipe-checked.ts';
import { MAP_FORMATS, type MapOutputFlags } from './flags.ts';
import { isStdout, writeOutput } from './output.ts';
import { checkOutput, hasContent } from './output-rules.ts';
import { confirm, warn } from './terminal.ts';

export function mapFormatOf({ to, output }: MapOutputFlags): FormatName {
  return to ?? MAP_FORMATS.find((format) => format === formatOfPath(output)) ?? 'wxx';
}

export function checkMapOutput(flags: MapOutputFlags, ...inputs: (BigIntStats | undefined)[]): void {
  checkOutput({
    output: flags.output,
    format: mapFormatOf(flags),
    asked: flags.to !== undefined,
    choices: MAP_FORMATS,
    inputs,
  });
}

/** Writes a map, but refuses to save one that could not be read again. `inputs` are the files that it comes from. */
export async function writeRecords(
  records: ReadableStream<MapRecord>,
  flags: MapOutputFlags & CsvWriterOptions,
  ...inputs: (BigIntStats | undefined)[]
): Promise<void> {
  const writer = await writerFor(flags, inputs);
  const savesMap = !isStdout(flags.output) && OUTPUT_FORMATS[mapFormatOf(flags)].holds === 'map';
  const check = new ReadBackCheck(savesMap ? refuseToSave : warnOnce());
  await writeOutput(flags.output, pipeChecked(records, check, writer));
}

/** For `repair`, which saves whatever it could rescue. */
export async function writeRecordsUnchecked(
  records: ReadableStream<MapRecord>,
  flags: MapOutputFlags,
): Promise<void> {
  await writeOutput(flags.output, records.pipeThrough(await writerFor(flags, [])));
}

function writerFor(
  flags: MapOutputFlags & CsvWriterOptions,
  inputs: (BigIntStats | undefined)[],
): Promise<Writer> {
  checkMapOutput(flags, ...inputs);
  return OUTPUT_FORMATS[mapFormatOf(flags)].writer({ ...flags, onWarning: warn });
}

function refuseToSave({ code, reason, position }: WxxError): never {
  const advice =
    'Nothing was saved, since it could not be read again. Use "wxx repair", or leave out -o to get it on stdout as it is';
  throw new WxxError(code, `${reason}. ${advice}`, position);
}

/** On stdout, tiles that disagree with their header pass as they are, so that they can be mended in any format. */
function warnOnce(): FaultHandler {
  let warned = false;
  return ({ message }) => {
    if (!warned) warn(`${message} "wxx validate" lists all such problems.`);
    warned = true;
  };
}

/** For a command that makes a map from nothing, where `-o` may name one by mistake. */
export async function confirmNewMap(flags: MapOutputFlags & { yes?: boolean }, ask = confirm): Promise<void> {
  checkMapOutput(flags);
  if (!flags.yes && hasContent(flags.output)) await ask(`${flags.output} exists. Replace it with a new map?`);
}
