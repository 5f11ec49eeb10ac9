import type { Command } from 'commander';
import { detach } from '../../src/core/chunks.ts';
import { describeTally } from '../../src/core/tally.ts';
import type { PlayerDecision } from '../../src/edits/player/player.ts';
import { streamOf } from '../../streams/plumbing/sources.ts';
import { defineCommand, INPUT, type MapOutputFlags, withMapOutput, YES } from '../flags.ts';
import { checkMapOutput, writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { isSameFile } from '../output-rules.ts';
import { type KeepFlags, playerStage, withKeepFlags } from '../player-flags.ts';
import { confirm, say, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags, KeepFlags {
  dryRun?: boolean;
  yes?: boolean;
}

const HEADINGS = { removed: 'Would go', cut: 'Would be cut at the fog', kept: 'Would stay' };

async function dryRun(input: Input, flags: Flags): Promise<void> {
  const lines: Record<PlayerDecision['action'], string[]> = { removed: [], cut: [], kept: [] };
  const onDecision = ({ action, subject, reason }: PlayerDecision): void =>
    void lines[action].push(detach(`  ${subject}${reason ? `: ${reason}` : ''}\n`));
  const player = await playerStage(input, flags, { onDecision, onWarning: warn });
  await input.records().pipeThrough(player).pipeTo(new WritableStream());
  const lists = (['removed', 'cut', 'kept'] as const).flatMap((action) =>
    lines[action].length > 0 ? `${HEADINGS[action]}:\n${lines[action].join('')}\n` : [],
  );
  await writeOutput(
    undefined,
    streamOf([...lists, `In all, it would remove ${describeTally((await player.report).removed)}.\n`]),
  );
}

async function run(input: Input, flags: Flags): Promise<void> {
  if (flags.dryRun) return dryRun(input, flags);
  checkMapOutput(flags, input.stats);
  if (!flags.yes && isSameFile(flags.output, input.stats)) {
    await confirm(
      `This replaces ${input.name} with the players' copy, and its secrets are then gone for good. Go on?`,
    );
  }
  const player = await playerStage(input, flags, { onWarning: warn });
  await writeRecords(input.records().pipeThrough(player), flags);
  say(`Removed ${describeTally((await player.report).removed)}.`);
}

export function define(program: Command): void {
  const command = defineCommand(program, 'player', 'Write a copy that is safe to hand to players', [
    'wxx player world.wxx -o handout.wxx',
    'wxx player world.wxx --keep-notes --dry-run',
  ]);
  withKeepFlags(withMapOutput(command))
    .argument(...INPUT)
    .option('--dry-run', 'name what would go and what would stay, and write no map')
    .option(...YES)
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
