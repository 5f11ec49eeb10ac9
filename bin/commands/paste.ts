import type { Command } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import { PasteStream } from '../../streams/edits/paste-stream.ts';
import { readMap } from '../../streams/records/whole-map.ts';
import { ALLOW_LOSS, CELL_HELP, defineCommand, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { refuseStdinTwice, withInput } from '../input.ts';
import { previewFor } from '../preview.ts';
import { say, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags {
  at: string;
  allowLoss?: boolean;
  update?: boolean;
}

async function run(basePath: string, patchPath: string, flags: Flags): Promise<void> {
  refuseStdinTwice(basePath, patchPath);
  const [patch, stats] = await withInput(
    patchPath,
    flags,
    async (input) => [await readMap(input.records(), { onWarning: warn }), input.stats] as const,
  );
  const { pasted, dropped, replaced } = await withInput(basePath, flags, async (input) => {
    const paste = new PasteStream({
      patch,
      at: flags.at,
      preview: await previewFor(input, flags.at),
      allowLoss: flags.allowLoss,
      update: flags.update,
      onWarning: warn,
    });
    await writeRecords(input.records().pipeThrough(paste), flags, input.stats, stats);
    return paste.report;
  });
  say(`Pasted ${describeTally(pasted)}.${replaced ? ` Replaced ${describeTally(replaced)}.` : ''}`);
  if (Object.keys(dropped).length > 0) warn(`Left out what falls off the base: ${describeTally(dropped)}.`);
}

export function define(program: Command): void {
  const command = defineCommand(
    program,
    'paste',
    'Lay one map on another; Blank is transparent',
    ['wxx paste world.wxx island.wxx --at 4,2 -o joined.wxx'],
    CELL_HELP,
  );
  withMapOutput(command)
    .argument('<base>', 'the map to paste onto, or "-"')
    .argument('<patch>', 'the map to paste, or "-"')
    .requiredOption('--at <cell>', "where the patch's first cell lands")
    .option(
      '--update',
      'replace the things, lore and styles that the base has already, in place of adding them again',
    )
    .option(...ALLOW_LOSS)
    .action(run);
}
