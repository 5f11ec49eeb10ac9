import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { VaultFile } from '../../src/hexcrawl/vault.ts';
import { collect, streamOf } from '../plumbing/sources.ts';
import { replaceFile } from './replace-file.ts';

/** Says what each file held when we wrote it, which is how a page that the user has changed is known. */
const MANIFEST = '.wxx-vault.json';
/** Nothing else is ever removed, whatever the manifest says. */
const OUR_PATH = /^((Hexes|Lore)\/)?[^\\/]+\.(md|svg)$/;

export interface VaultReport {
  written: number;
  /** Pages that the map no longer has, and that nobody had changed. */
  removed: number;
  /** The paths of the user's own pages, which were left as they are. */
  kept: string[];
}

/** Editors and version control change line ends without changing a page. */
const hashOf = (text: string): string =>
  createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('base64');

function readManifest(path: string): Map<string, unknown> {
  try {
    return new Map(Object.entries(JSON.parse(fs.readFileSync(path, 'utf8')).files));
  } catch {
    // Without it, every page that differs is taken for the user's.
    return new Map();
  }
}

/** What is at a path: nothing, or a hash. A link or a folder has one that no page has. */
function stateOf(path: string): string | undefined {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? hashOf(fs.readFileSync(path, 'utf8')) : 'not a file');
}

/**
 * Writes the files of a `VaultStream` into a folder. It never overwrites or removes a page that has been changed
 * since it wrote it.
 *
 * @example
 * const { written, kept } = await saveVault(`${path}-vault`, records.pipeThrough(new VaultStream()));
 * assert(written > 10 && kept.length === 0);
 */
export async function saveVault(folder: string, files: ReadableStream<VaultFile>): Promise<VaultReport> {
  const all = await collect(files);
  fs.mkdirSync(folder, { recursive: true });
  const manifest = readManifest(join(folder, MANIFEST));
  const report: VaultReport = { written: 0, removed: 0, kept: [] };
  const wanted = new Set(all.map(({ path }) => path));
  try {
    // Old pages go first, since some file systems take a name in another case for the same file.
    for (const [path, hash] of manifest) {
      if (wanted.has(path) || !OUR_PATH.test(path)) continue;
      const state = stateOf(join(folder, path));
      if (state !== undefined && state !== hash) report.kept.push(path);
      else manifest.delete(path);
      if (state !== hash) continue;
      fs.rmSync(join(folder, path));
      report.removed++;
    }
    for (const { path, text } of all) {
      const [file, hash] = [join(folder, path), hashOf(text)];
      const state = stateOf(file);
      if (state !== undefined && state !== hash && state !== manifest.get(path)) {
        report.kept.push(path);
        continue;
      }
      if (state === undefined) {
        fs.mkdirSync(dirname(file), { recursive: true });
        fs.writeFileSync(file, text, { flag: 'wx' });
      } else if (state !== hash) await replaceFile(file, streamOf([text]));
      report.written += Number(state !== hash);
      manifest.set(path, hash);
    }
  } finally {
    await replaceFile(
      join(folder, MANIFEST),
      streamOf([`${JSON.stringify({ files: Object.fromEntries(manifest) }, null, 1)}\n`]),
    );
  }
  return report;
}
