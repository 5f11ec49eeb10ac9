import type { Command } from 'commander';
import { counted, grouped, listed, quote } from '../../src/core/wording.ts';
import type { KeyOptions } from '../../src/hexcrawl/key.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import { headingsNotIn } from '../../src/secrets/heading-key.ts';
import { KeyStream } from '../../streams/hexcrawl/key-stream.ts';
import type { VaultReport } from '../../streams/node/write-vault.ts';
import { type CommonFlags, defineCommand, INPUT, LEVEL } from '../flags.ts';
import { type Input, withInput } from '../input.ts';
import { cleanUpOnSignals, writeOutput } from '../output.ts';
import { checkOutput } from '../output-rules.ts';
import { type KeepFlags, recordsFor, titleFor, withKeepFlags } from '../player-flags.ts';
import { fileFailure, say, UsageError, warn } from '../terminal.ts';

interface Flags extends CommonFlags, KeepFlags, LevelOptions {
  vault?: string;
  player?: boolean;
  title?: string;
}

async function run(input: Input, flags: Flags): Promise<void> {
  const { vault, output } = flags;
  if (vault !== undefined && output !== undefined)
    throw new UsageError('Give --vault for a folder or -o for one file, and not both.');
  checkOutput({ output, format: 'md', inputs: [input.stats] });
  const options = { title: titleFor(input, flags), level: flags.level, onWarning: warn };
  if (vault !== undefined) return writeVault(vault, input, flags, options);
  const records = await recordsFor(input, flags, { onWarning: warn });
  return writeOutput(output, records.pipeThrough(new KeyStream(options)));
}

/** The headings of this run, and those that a players' vault remembers from earlier ones. */
function withRememberedHeadings(vault: string, remembered: string[], given: string[] = []): string[] {
  const added = headingsNotIn(given, remembered);
  if (added.length > 0)
    say(
      `The vault ${vault} remembers that ${listed(added.map(quote))} ${added.length === 1 ? 'is a secret heading, so it stays' : 'are secret headings, so they stay'} out.`,
    );
  return [...given, ...added];
}

async function writeVault(vault: string, input: Input, flags: Flags, options: KeyOptions): Promise<void> {
  const [{ VaultStream }, { saveVault, secretHeadingsOfVault }] = await Promise.all([
    import('../../streams/hexcrawl/vault-stream.ts'),
    import('../../streams/node/write-vault.ts'),
  ]);
  const save = async (): Promise<VaultReport> => {
    const secretHeadings = flags.player
      ? withRememberedHeadings(vault, secretHeadingsOfVault(vault), flags.secretHeading)
      : flags.secretHeading;
    const records = await recordsFor(input, { ...flags, secretHeading: secretHeadings }, { onWarning: warn });
    cleanUpOnSignals();
    const files = records.pipeThrough(new VaultStream(options));
    return saveVault(vault, files, { player: flags.player === true, secretHeadings, onWarning: warn });
  };
  const { written, removed, kept } = await save().catch((error) =>
    Promise.reject(fileFailure(error, `write to ${vault}`)),
  );
  say(
    `Wrote ${counted(written, 'file')} in ${vault}${removed > 0 ? `, and removed ${grouped(removed)} that the map no longer has` : ''}.`,
  );
  if (kept.length === 0) return;
  warn(
    `You have changed ${listed(kept.map(quote))}, so ${kept.length === 1 ? 'it stays as it is' : 'they stay as they are'}${flags.player ? ', secrets and all' : ''}. Delete a page to have it written anew.`,
  );
}

export function define(program: Command): void {
  const command = defineCommand(program, 'key', 'Write the hex key as Markdown, or as an Obsidian folder', [
    'wxx key world.wxx -o key.md',
    'wxx key world.wxx --vault campaign',
    'wxx key world.wxx --player --keep-notes',
  ])
    .argument(...INPUT)
    .option(
      '--vault <folder>',
      'write a page for each hex and lore entry; pages that you change are left alone',
    )
    .option('--title <text>', 'the heading')
    .option(...LEVEL)
    .option('--player', 'leave out what "wxx player" removes');
  withKeepFlags(command).action((path: string | undefined, flags: Flags) =>
    withInput(path, flags, (input) => run(input, flags)),
  );
}
