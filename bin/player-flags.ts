import type { Command } from 'commander';
import type { MapRecord } from '../src/map/schema/records.ts';
import type { PlayerOptions } from '../src/secrets/player/player.ts';
import { PlayerStream } from '../streams/secrets/player-stream.ts';
import { repeated } from './flags.ts';
import type { Input } from './input.ts';
import { UsageError } from './terminal.ts';

export interface KeepFlags extends Pick<PlayerOptions, 'keepNotes' | 'keepLore' | 'keepFogged' | 'keepTags'> {
  secretHeading?: string[];
}

export function withKeepFlags(command: Command): Command {
  return command
    .option('--keep-notes', 'keep notes, except those that are fogged or on removed features')
    .option('--keep-lore', 'keep lore')
    .option('--keep-fogged', 'keep what stands on GM-only tiles')
    .option('--keep-tags', 'keep the tags of features, labels and shapes')
    .option(
      '--secret-heading <text>',
      'drop this heading of a note or of lore, and all under it; may be repeated',
      repeated,
    );
}

/** The stage that makes a player copy of this input, which it reads twice. */
export async function playerStage(
  input: Input,
  { keepNotes, keepLore, keepFogged, keepTags, secretHeading }: KeepFlags,
  options: PlayerOptions,
): Promise<PlayerStream> {
  await input.makeRereadable();
  return new PlayerStream({
    keepNotes,
    keepLore,
    keepFogged,
    keepTags,
    secretHeadings: secretHeading,
    ...options,
    preview: input.records(true),
  });
}

/** The records for a command that takes `--player`. */
export async function recordsFor(
  input: Input,
  flags: KeepFlags & { player?: boolean },
  options: PlayerOptions,
): Promise<ReadableStream<MapRecord>> {
  if (flags.player) {
    const player = await playerStage(input, flags, options);
    return input.records().pipeThrough(player);
  }
  if (flags.keepNotes || flags.keepLore || flags.keepFogged || flags.keepTags)
    throw new UsageError('The --keep flags go with --player; without it, all is kept.');
  if (flags.secretHeading)
    throw new UsageError('--secret-heading goes with --player; without it, all is kept.');
  return input.records();
}

/** A heading from the file's name, which players may not be meant to know. */
export function titleFor(
  input: Input,
  { title, player }: { title?: string; player?: boolean },
): string | undefined {
  return (
    title ??
    (player || !input.stats.isFile() || input.name === 'stdin'
      ? undefined
      : input.name.replace(/^.*[\\/]|\.\w+$/g, ''))
  );
}
