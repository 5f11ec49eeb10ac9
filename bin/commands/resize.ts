import type { Command } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import { type ResizeOptions, SIDES } from '../../src/edits/resize.ts';
import { ResizeStream } from '../../streams/edits/resize-stream.ts';
import {
  CELL_HELP,
  defineCommand,
  INPUT,
  integer,
  type MapOutputFlags,
  REGION,
  withMapOutput,
} from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { previewFor } from '../preview.ts';
import { say, UsageError, warn } from '../terminal.ts';

type Flags = MapOutputFlags & Omit<ResizeOptions, 'region'> & { region?: string };

async function run(input: Input, flags: Flags): Promise<void> {
  const { left, top, right, bottom, terrain, keepNumbers } = flags;
  if ((left ?? top ?? right ?? bottom ?? flags.region) === undefined)
    throw new UsageError('Give --left, --top, --right or --bottom, or --region.');
  const preview = await previewFor(input, flags.region);
  const resize = new ResizeStream({
    left,
    top,
    right,
    bottom,
    region: flags.region,
    preview,
    terrain,
    keepNumbers,
    limits: input.limits,
    onWarning: warn,
  });
  await writeRecords(input.records().pipeThrough(resize), flags, input.stats);
  const { columns, rows, dropped } = await resize.report;
  say(`The map is now ${columns} x ${rows}. Dropped ${describeTally(dropped)}.`);
}

export function define(program: Command): void {
  const command = defineCommand(
    program,
    'resize',
    'Add cells at the sides of a map, or crop it',
    [
      'wxx resize world.wxx --left 4 --bottom 3 --terrain "Water Ocean" --keep-numbers -o larger.wxx',
      'wxx resize world.wxx --right -5 -o cropped.wxx',
      'wxx resize world.wxx --region 002.002..Reedby -o west.wxx',
    ],
    CELL_HELP,
  );
  for (const side of SIDES)
    command.option(`--${side} <cells>`, `cells to add at the ${side}; a negative number crops`, integer);
  withMapOutput(command)
    .argument(...INPUT)
    .option(...REGION)
    .option('--terrain <name>', 'the terrain of new cells; Blank by default')
    .option('--keep-numbers', 'keep the number that is printed in each cell')
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
