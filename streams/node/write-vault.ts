import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { withAdvice } from '../../src/core/advice.ts';
import { type WarningOptions, WxxError } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { listed, quote } from '../../src/core/wording.ts';
import type { VaultFile } from '../../src/hexcrawl/vault.ts';
import { checkSecretHeadings, headingsNotIn } from '../../src/secrets/heading-key.ts';
import { collect, streamOf } from '../plumbing/sources.ts';
import { replaceFile } from './replace-file.ts';
import { MANIFEST, type Manifest, readManifest, writeManifest } from './vault-manifest.ts';

/** The paths that a vault's pages can have. No other file is removed, whatever the manifest says. */
const OUR_PATH = /^((Hexes|Lore)\/)?[^\\/]+\.(md|svg)$/;

export interface SaveVaultOptions extends WarningOptions {
  /**
   * Says that the files came through a `PlayerStream`. The vault remembers it, and then refuses any that did not.
   * @default false
   */
  player?: boolean;
  /**
   * With `player`: the `secretHeadings` that the `PlayerStream` had. The vault remembers them, and then refuses files
   * that were made without one of them. `secretHeadingsOfVault` gives those that it remembers.
   * @default []
   */
  secretHeadings?: readonly string[];
}

export interface VaultReport {
  written: number;
  /** Pages that the map no longer has, and that nobody had changed. */
  removed: number;
  /** The paths of the user's own pages, which were left as they are. */
  kept: string[];
}

/**
 * Writes the files of a `VaultStream` into a folder. It never overwrites or removes a page that has been changed
 * since it wrote it, and never follows a link out of the folder.
 *
 * @example
 * const { written, kept } = await saveVault(`${path}-vault`, records.pipeThrough(new VaultStream()));
 * assert(written > 10 && kept.length === 0);
 */
export async function saveVault(
  folder: string,
  files: ReadableStream<VaultFile>,
  options: SaveVaultOptions = {},
): Promise<VaultReport> {
  checkOptions(options, ['player', 'secretHeadings']);
  checkSecretHeadings(options.secretHeadings);
  const pages = await collect(files);
  fs.mkdirSync(folder, { recursive: true });
  checkInside(folder, MANIFEST);
  const manifest = readManifest(join(folder, MANIFEST));
  const wanted = new Set(pages.map(({ path }) => path));
  const outdated = [...manifest.files.keys()].filter((path) => !wanted.has(path) && OUR_PATH.test(path));
  for (const subfolder of new Set([...wanted, ...outdated].map(dirname))) checkInside(folder, subfolder);
  markAsPlayers(folder, manifest, options);
  rememberHeadings(folder, manifest, options);

  const report: VaultReport = { written: 0, removed: 0, kept: [] };
  try {
    // Old pages go first, since some file systems take a name in another case for the same file.
    for (const path of outdated) removePage(folder, path, manifest, report);
    for (const page of pages) await writePage(folder, page, manifest, report);
  } finally {
    await writeManifest(join(folder, MANIFEST), manifest);
  }
  return report;
}

/**
 * The secret headings that a players' vault remembers. Give them to the `PlayerStream` and to `saveVault`, with any new ones.
 *
 * @example
 * const secretHeadings = [...secretHeadingsOfVault(`${path}-players`), 'Hooks'];
 * const player = new PlayerStream({ keepNotes: true, secretHeadings });
 * const files = records.pipeThrough(player).pipeThrough(new VaultStream());
 * await saveVault(`${path}-players`, files, { player: true, secretHeadings });
 * assert.deepEqual(secretHeadingsOfVault(`${path}-players`), ['Hooks']);
 */
export function secretHeadingsOfVault(folder: string): string[] {
  return readManifest(join(folder, MANIFEST)).secretHeadings;
}

/** Adds new secret headings to the manifest, and refuses files that were made without one that it has. */
function rememberHeadings(
  folder: string,
  manifest: Manifest,
  { player, secretHeadings = [] }: SaveVaultOptions,
): void {
  if (!player) return;
  const forgotten = headingsNotIn(secretHeadings, manifest.secretHeadings);
  if (forgotten.length > 0) {
    throw new WxxError(
      'INVALID_ARGUMENT',
      withAdvice(
        `The vault ${quote(folder)} keeps ${listed(forgotten.map(quote))} secret, and this key may hold what is under that`,
        '. Give secretHeadings to both PlayerStream and saveVault',
      ),
    );
  }
  manifest.secretHeadings.push(...headingsNotIn(manifest.secretHeadings, secretHeadings));
}

/** Records in the manifest whether the vault is the players', and refuses a game master's key for a players' vault. */
function markAsPlayers(folder: string, manifest: Manifest, { player, onWarning }: SaveVaultOptions): void {
  if (manifest.player && !player) {
    throw new WxxError(
      'INVALID_ARGUMENT',
      withAdvice(
        `The vault ${quote(folder)} is the players', and this key may hold secrets`,
        '. Add --player (player), or choose another folder',
      ),
    );
  }
  if (manifest.player === false && player)
    onWarning?.(`The vault ${quote(folder)} was the game master's, and is the players' from now on.`);
  manifest.player = player ?? manifest.player;
}

/** Refuses a path that ends outside the vault or nowhere, once its links are followed. */
function checkInside(folder: string, path: string): void {
  const isThere = (file: string): boolean => fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  let nearest = join(folder, path);
  while (!isThere(nearest)) nearest = dirname(nearest);
  if (fs.existsSync(nearest)) {
    const way = relative(fs.realpathSync.native(folder), fs.realpathSync.native(nearest));
    if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return;
  }
  throw new WxxError(
    'INVALID_ARGUMENT',
    `${quote(path)} leads out of the vault ${quote(folder)}, so nothing was written. If it is a link, remove it`,
  );
}

/** Editors and version control change line ends without changing a page. */
function hashOf(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('base64');
}

/** The hash of what is at a path, if anything is. A link or a folder has none, and so is always the user's. */
function hashAt(file: string): string | 'absent' | 'not a file' {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return 'absent';
  return stats.isFile() ? hashOf(fs.readFileSync(file, 'utf8')) : 'not a file';
}

function isUnchangedSinceWritten(found: string, path: string, manifest: Manifest): boolean {
  return found !== 'not a file' && found === manifest.files.get(path);
}

function removePage(folder: string, path: string, manifest: Manifest, report: VaultReport): void {
  const found = hashAt(join(folder, path));
  if (found === 'absent') manifest.files.delete(path);
  else if (isUnchangedSinceWritten(found, path, manifest)) {
    fs.rmSync(join(folder, path));
    manifest.files.delete(path);
    report.removed++;
  } else report.kept.push(path);
}

async function writePage(
  folder: string,
  { path, text }: VaultFile,
  manifest: Manifest,
  report: VaultReport,
): Promise<void> {
  const [file, hash] = [join(folder, path), hashOf(text)];
  const found = hashAt(file);
  if (found === 'absent') {
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: 'wx' });
    report.written++;
  } else if (found !== hash) {
    if (!isUnchangedSinceWritten(found, path, manifest)) {
      report.kept.push(path);
      return;
    }
    await replaceFile(file, streamOf([text]));
    report.written++;
  }
  manifest.files.set(path, hash);
}
