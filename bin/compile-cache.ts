/**
 * Keeps V8's compiled code from one run of a subcommand for the next. On a small map, compiling takes longer than
 * the job. A cache fits only one Node on one platform, so the package has none, and the first run makes it.
 */
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Script } from 'node:vm';

/** Beside the script, or else among the user's own caches, for an install that the user may not write to. */
function foldersFor(script: string): string[] {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const own = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  return [join(dirname(script), 'cache'), ...(own && isAbsolute(own) ? [join(own, 'wxx-streams')] : [])];
}

/** A cache that cannot be read or written is no error: the script is then compiled as usual. */
export class CompileCache {
  readonly #paths: string[];
  /** V8 checks only the length of the source, so a cache starts with the path, size and time of its script. */
  readonly #stamp: Buffer;
  /** A cache is code. Under `sudo`, the home folder may be that of a user with fewer rights. */
  readonly #trustedOwners: (number | undefined)[];

  constructor(script: string, job: string) {
    const name = `${job}-${process.version}-${process.platform}-${process.arch}`;
    const { size, ctimeMs, uid } = statSync(script);
    this.#trustedOwners = [uid, process.geteuid?.()];
    this.#paths = foldersFor(script).map((folder) => join(folder, name));
    this.#stamp = Buffer.from(`${script} ${size} ${ctimeMs}\n`);
  }

  read(): Buffer | undefined {
    for (const path of this.#paths) {
      try {
        if (!this.#trustedOwners.includes(statSync(path).uid)) continue;
        const saved = readFileSync(path);
        if (saved.subarray(0, this.#stamp.length).equals(this.#stamp))
          return saved.subarray(this.#stamp.length);
      } catch {
        // The next folder may have it.
      }
    }
    return undefined;
  }

  write(compiled: Script): void {
    for (const path of this.#paths) {
      try {
        mkdirSync(dirname(path), { recursive: true });
        writeWhole(path, Buffer.concat([this.#stamp, compiled.createCachedData()]));
        return;
      } catch {
        // The next folder may take it.
      }
    }
  }
}

/** Another run must never read half a file. */
function writeWhole(path: string, bytes: Buffer): void {
  const temporary = `${path}.${process.pid}`;
  try {
    writeFileSync(temporary, bytes, { flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
