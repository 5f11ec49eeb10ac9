import type { Command } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import { PlayerStream } from '../../streams/player-stream.ts';
import { defineCommand, INPUT, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { say, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags {
  keepNotes?: boolean;
  keepLore?: boolean;
}

async function run(input: Input, flags: Flags): Promise<void> {
  await input.makeRereadable();
  const player = new PlayerStream({ ...flags, preview: input.records(true), onWarning: warn });
  await writeRecords(input.records().pipeThrough(player), flags);
  say(`Removed ${describeTally((await player.report).removed)}.`);
}

export function define(program: Command): void {
  const command = defineCommand(program, 'player', 'Write a copy that is safe to hand to players', [
    'wxx player world.wxx -o handout.wxx',
    'wxx player world.wxx --keep-notes -o handout.wxx',
  ]);
  withMapOutput(command)
    .argument(...INPUT)
    .option('--keep-notes', 'keep notes, except those on removed features')
    .option('--keep-lore', 'keep lore')
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
