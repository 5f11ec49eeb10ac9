import { type Command, InvalidArgumentError } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import type { Cell } from '../../src/map/space/geometry.ts';
import { PasteStream } from '../../streams/paste-stream.ts';
import { readMap } from '../../streams/whole-map.ts';
import { ALLOW_LOSS, defineCommand, integer, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { refuseStdinTwice, withInput } from '../input.ts';
import { say, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags {
  at: Cell;
  allowLoss?: boolean;
}

function cell(text: string): Cell {
  const [column, row, extra] = text.split(',').map((part) => integer(part.trim()));
  if (column !== undefined && row !== undefined && extra === undefined) return { column, row };
  throw new InvalidArgumentError('It must be COLUMN,ROW, such as 4,2.');
}

async function run(basePath: string, patchPath: string, flags: Flags): Promise<void> {
  refuseStdinTwice(basePath, patchPath);
  const patch = await withInput(patchPath, flags, (input) =>
    readMap(input.bytes(), { limits: flags, onWarning: warn }),
  );
  const paste = new PasteStream({ ...flags, patch, onWarning: warn });
  await withInput(basePath, flags, (input) => writeRecords(input.records().pipeThrough(paste), flags));
  const { pasted, dropped } = await paste.report;
  say(`Pasted ${describeTally(pasted)}.`);
  if (Object.keys(dropped).length > 0) warn(`Left out what falls off the base: ${describeTally(dropped)}.`);
}

export function define(program: Command): void {
  const command = defineCommand(program, 'paste', 'Lay one map on another; Blank is transparent', [
    'wxx paste world.wxx island.wxx --at 4,2 -o joined.wxx',
  ]);
  withMapOutput(command)
    .argument('<base>', 'the map to paste onto, or "-"')
    .argument('<patch>', 'the map to paste, or "-"')
    .requiredOption('--at <column,row>', "where the patch's first cell lands, counted from 0", cell)
    .option(...ALLOW_LOSS)
    .action(run);
}
