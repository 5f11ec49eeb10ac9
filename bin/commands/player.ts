import type { Command } from 'commander';
import { detach } from '../../src/core/chunks.ts';
import { WxxError } from '../../src/core/error.ts';
import { describeTally } from '../../src/core/tally.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { PlayerDecision, PlayerReport } from '../../src/secrets/player/player.ts';
import { streamOf } from '../../streams/plumbing/sources.ts';
import type { PlayerStream } from '../../streams/secrets/player-stream.ts';
import { confirmAtTerminal, someoneIsWatching } from '../ask-terminal.ts';
import { defineCommand, INPUT, type MapOutputFlags, withMapOutput, YES } from '../flags.ts';
import { checkMapOutput, writeRecords } from '../formats.ts';
import { type Input, withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { hasContent, isSameFile } from '../output-rules.ts';
import { type KeepFlags, playerStage, withKeepFlags } from '../player-flags.ts';
import { say, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags, KeepFlags {
  dryRun?: boolean;
  yes?: boolean;
}

/** Runs the stage for its report alone. */
async function rehearse(player: PlayerStream, records: ReadableStream<MapRecord>): Promise<PlayerReport> {
  await records.pipeThrough(player).pipeTo(new WritableStream());
  return player.report;
}

function listing(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${heading}:\n${lines.map((line) => `  ${line}\n`).join('')}\n`] : [];
}

async function dryRun(input: Input, flags: Flags): Promise<void> {
  const lines: Record<PlayerDecision['action'], string[]> = { removed: [], cut: [], kept: [] };
  const onDecision = ({ action, subject, reason }: PlayerDecision): void => {
    lines[action].push(detach(reason ? `${subject}: ${reason}` : subject));
  };
  const player = await playerStage(input, flags, { onDecision, onWarning: warn });
  const { removed, doubts } = await rehearse(player, input.records());
  const report = [
    ...listing('Would go', lines.removed),
    ...listing('Would be cut at the fog', lines.cut),
    ...listing('Would stay', lines.kept),
    ...listing('Worth a look, the likeliest secret first', doubts),
    `In all, it would remove ${describeTally(removed)}.\n`,
  ];
  await writeOutput(undefined, streamOf(report));
}

/** A map holds secrets if `player`, with the same flags, would take anything from it. So its own copies hold none. */
async function secretsIn(map: Input, flags: Flags): Promise<'some' | 'none' | 'unknown'> {
  try {
    const { removed } = await rehearse(await playerStage(map, flags, {}), map.records(true));
    return Object.keys(removed).length > 0 ? 'some' : 'none';
  } catch (error) {
    if (!(error instanceof WxxError) || error.code === 'INVALID_ARGUMENT') throw error;
    return error.code === 'NOT_A_MAP' ? 'none' : 'unknown';
  }
}

/** The question to ask before `-o` replaces its file, if that could lose a game master's work. */
async function questionAbout(output: string, input: Input, flags: Flags): Promise<string | undefined> {
  const loss = "with the players' copy, and its secrets are then gone for good. Go on?";
  if (isSameFile(output, input.stats)) return `This replaces ${output} ${loss}`;
  const secrets = await withInput(output, flags, (map) => secretsIn(map, flags));
  if (secrets === 'none') return undefined;
  return `${output} ${secrets === 'some' ? 'holds' : 'cannot be read, and may hold'} secrets. This replaces it ${loss}`;
}

async function run(input: Input, flags: Flags): Promise<void> {
  if (flags.dryRun) return dryRun(input, flags);
  const { output, yes } = flags;
  checkMapOutput(flags, input.stats);
  // This waits for the end of a pipe, so the commands before this one have had their say before any question.
  const player = await playerStage(input, flags, { onWarning: warn });
  if (output && !yes && someoneIsWatching() && hasContent(output)) {
    const question = await questionAbout(output, input, flags);
    if (question) await confirmAtTerminal(question);
  }
  await writeRecords(input.records().pipeThrough(player), flags);
  say(`Removed ${describeTally((await player.report).removed)}.`);
}

export function define(program: Command): void {
  const command = defineCommand(program, 'player', 'Write a copy that is safe to hand to players', [
    'wxx player world.wxx -o handout.wxx',
    'wxx player world.wxx --keep-notes --secret-heading Hooks --dry-run',
  ]);
  withKeepFlags(withMapOutput(command))
    .argument(...INPUT)
    .option('--dry-run', 'name what would go and what would stay, and write no map')
    .option(...YES)
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
