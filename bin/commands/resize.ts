import type { Command } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import type { ResizeOptions } from '../../src/edits/resize.ts';
import { ResizeStream } from '../../streams/resize-stream.ts';
import { defineCommand, INPUT, integer, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { say, UsageError, warn } from '../terminal.ts';

const SIDES = ['left', 'top', 'right', 'bottom'] as const;

type Flags = MapOutputFlags & ResizeOptions;

async function run(input: Input, flags: Flags): Promise<void> {
  if (SIDES.every((side) => flags[side] === undefined))
    throw new UsageError('Give --left, --top, --right or --bottom.');
  const resize = new ResizeStream({ ...flags, limits: flags, onWarning: warn });
  await writeRecords(input.records().pipeThrough(resize), flags);
  const { columns, rows, dropped } = await resize.report;
  say(`The map is now ${columns} x ${rows}. Dropped ${describeTally(dropped)}.`);
}

export function define(program: Command): void {
  const command = defineCommand(program, 'resize', 'Add cells at the sides of a map, or crop it', [
    'wxx resize world.wxx --left 4 --bottom 3 -o larger.wxx',
    'wxx resize world.wxx --right -5 -o cropped.wxx',
  ]);
  for (const side of SIDES)
    command.option(`--${side} <cells>`, `cells to add at the ${side}; a negative number crops`, integer);
  withMapOutput(command)
    .argument(...INPUT)
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
