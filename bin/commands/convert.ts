import { type Command, Option } from 'commander';
import { ConvertVersionStream } from '../../streams/edits/convert-version-stream.ts';
import type { CsvWriterOptions } from '../../streams/formats/csv-writer-stream.ts';
import { formatOfPath } from '../../streams/output/formats.ts';
import {
  ALLOW_LOSS,
  defineCommand,
  INPUT,
  LEVEL,
  MAP_FORMATS,
  type MapOutputFlags,
  targetVersion,
  withMapOutput,
} from '../flags.ts';
import { mapFormatOf, writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { UsageError, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags, Pick<CsvWriterOptions, 'table' | 'bom' | 'level'> {
  target?: string;
  allowLoss?: boolean;
}

function run(input: Input, given: Flags): Promise<void> {
  const flags: Flags = given.table && !formatOfPath(given.output) ? { to: 'csv', ...given } : given;
  const { target, allowLoss, to, output } = flags;
  if (!to && !target && !formatOfPath(output)) {
    throw new UsageError(
      `Say what to convert to, with --to ${MAP_FORMATS.join('|')}, the extension of -o, or --target.`,
    );
  }
  const format = mapFormatOf(flags);
  if (flags.table && format !== 'csv') throw new UsageError('--table applies only to csv.');
  if (flags.bom && format !== 'csv') throw new UsageError('--bom applies only to csv.');
  if (flags.level && format !== 'csv' && format !== 'geojson')
    throw new UsageError('--level applies only to csv and geojson; the other formats hold every level.');
  const converter =
    target === undefined ? undefined : new ConvertVersionStream({ target, allowLoss, onWarning: warn });
  const records = input.records();
  return writeRecords(converter ? records.pipeThrough(converter) : records, flags, input.stats);
}

export function define(program: Command): void {
  const command = defineCommand(program, 'convert', 'Change the format or the version of a map', [
    'wxx convert world.wxx -o world.json',
    'wxx convert world.wxx --to csv --table places',
    'wxx convert world.wxx -o world.geojson',
    'wxx convert world.wxx --target classic --allow-loss -o classic.wxx',
  ]);
  withMapOutput(command)
    .argument(...INPUT)
    .option(
      '--target <version>',
      'the version to write: 1.73, 1.74, 1.77, 2.05 to 2.09, classic or 2025',
      targetVersion,
    )
    .option(...ALLOW_LOSS)
    .addOption(new Option('--table <name>', 'what gets a line of csv').choices(['tiles', 'places', 'notes']))
    .option('--bom', 'start csv with a byte-order mark, by which Excel knows that it is UTF-8')
    .option(...LEVEL)
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
