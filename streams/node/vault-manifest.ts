import fs from 'node:fs';
import { streamOf } from '../plumbing/sources.ts';
import { replaceFile } from './replace-file.ts';

export const MANIFEST = '.wxx-vault.json';

/** What a vault remembers from one run to the next. */
export interface Manifest {
  /** Whether it is the players'. A manifest may not say. */
  player: boolean | undefined;
  /** The hash of each file as we wrote it, which is how a page that the user has changed is known. */
  files: Map<string, unknown>;
}

export function readManifest(path: string): Manifest {
  const text = fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '';
  try {
    const { player, files } = JSON.parse(text.replace(/^\ufeff/, ''));
    return { player, files: new Map(Object.entries(files)) };
  } catch {
    // Every page that differs is now taken for the user's. But damage, as by a merge, must not let secrets in.
    return { player: /"player"\s*:\s*true/.test(text) || undefined, files: new Map() };
  }
}

export function writeManifest(path: string, { player, files }: Manifest): Promise<void> {
  return replaceFile(
    path,
    streamOf([`${JSON.stringify({ player, files: Object.fromEntries(files) }, null, 1)}\n`]),
  );
}
