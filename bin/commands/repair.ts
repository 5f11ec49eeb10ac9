import { fstatSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { counted } from '../../src/core/wording.ts';
import { RepairStream } from '../../streams/repair-stream.ts';
import { defineCommand, INPUT, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { isStdout } from '../output.ts';
import { fileFailure, say, UsageError, warn } from '../terminal.ts';

/** Compares the files themselves, so that no link or redirection gets round it. */
function refuseOverwriting({ stats }: Input, output: string | undefined): void {
  try {
    const target = isStdout(output) ? fstatSync(1) : statSync(output, { throwIfNoEntry: false });
    if (!stats.isFile() || target?.dev !== stats.dev || target.ino !== stats.ino) return;
  } catch (error) {
    throw fileFailure(error, `write ${output}`);
  }
  throw new UsageError(
    'Repair does not overwrite its input, which may hold more than can be rescued. Choose another -o.',
  );
}

async function run(input: Input, flags: MapOutputFlags): Promise<void> {
  refuseOverwriting(input, flags.output);
  await input.makeRereadable();
  const repair = new RepairStream({ preview: input.bytes(), limits: flags, onWarning: warn });
  await writeRecords(input.bytes().pipeThrough(repair), flags);
  const { damage, lost, fixed, blankTiles } = await repair.report;
  if (damage) say(`Damage: ${damage}`);
  for (const sentence of fixed) say(`Fixed: ${sentence}`);
  for (const sentence of lost) say(`Lost: ${sentence}`);
  if (blankTiles > 0) say(`Filled ${counted(blankTiles, 'tile')} with Blank.`);
  if (lost.length === 0) say(damage || fixed.length > 0 ? 'Nothing was lost.' : 'The map needed no repair.');
}

export function define(program: Command): void {
  const command = defineCommand(
    program,
    'repair',
    'Rescue a truncated or damaged map, and say what was lost',
    ['wxx repair broken.wxx -o rescued.wxx'],
  );
  withMapOutput(command)
    .argument(...INPUT)
    .action((path: string | undefined, flags: MapOutputFlags) =>
      withInput(path, flags, (input) => run(input, flags)),
    );
}
