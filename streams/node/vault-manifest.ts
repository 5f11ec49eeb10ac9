import fs from 'node:fs';
import { streamOf } from '../plumbing/sources.ts';
import { replaceFile } from './replace-file.ts';

export const MANIFEST = '.wxx-vault.json';

/** What a vault remembers from one run to the next. */
export interface Manifest {
  /** Whether it is the players'. A manifest may not say. */
  player: boolean | undefined;
  /** The secret headings that its pages were written without. An older manifest has none. */
  secretHeadings: string[];
  /** The hash of each file as we wrote it, which is how a page that the user has changed is known. */
  files: Map<string, unknown>;
}

const JSON_STRING = /"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/g;

/**
 * Reads the headings from the text itself, since a manifest that a merge has broken is no JSON, and may have two lists.
 * Each list ends at its first bracket outside a string.
 */
function secretHeadingsIn(text: string): string[] {
  const lists = text.matchAll(/"secretHeadings"\s*:\s*(?:\[((?:"(?:[^"\\]|\\.)*"|[^"\]])*)|(".*"))/g);
  const strings = [...lists].flatMap(([, list, single]) => (list ?? single)?.match(JSON_STRING) ?? []);
  return [...new Set(strings.map((string): string => JSON.parse(string)))];
}

export function readManifest(path: string): Manifest {
  const text = fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '';
  const secretHeadings = secretHeadingsIn(text);
  try {
    const { player, files } = JSON.parse(text.replace(/^\ufeff/, ''));
    return { player, secretHeadings, files: new Map(Object.entries(files)) };
  } catch {
    // Every page that differs is now taken for the user's. But damage, as by a merge, must not let secrets in.
    return { player: /"player"\s*:\s*true/.test(text) || undefined, secretHeadings, files: new Map() };
  }
}

export function writeManifest(path: string, { player, secretHeadings, files }: Manifest): Promise<void> {
  const stored = {
    player,
    ...(secretHeadings.length > 0 && { secretHeadings }),
    files: Object.fromEntries(files),
  };
  return replaceFile(path, streamOf([`${JSON.stringify(stored, null, 1)}\n`]));
}
