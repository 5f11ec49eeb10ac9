/**
 * Under Git LFS, a merge driver gets pointers in place of maps, and must give a pointer back.
 *
 * `git lfs merge-driver` is meant for this, but version 3.3 writes the new pointer over the old content without
 * truncating it, so a shorter one is corrupt. It also gives a pointer for a map that is not in LFS.
 */
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eachVersion, type Versions } from '../../src/merge/three-way.ts';
import { streamOf } from '../../streams/plumbing/sources.ts';
import { writeOutput } from '../output.ts';
import { fileFailure } from '../terminal.ts';
import { git } from './run-git.ts';

/** The format of pointers keeps them below this size. */
const POINTER_LIMIT = 1024;

function isPointer(path: string): boolean {
  return (
    statSync(path).size < POINTER_LIMIT && readFileSync(path, 'latin1').startsWith('version https://git-lfs')
  );
}

function withFile<T>(path: string, flags: 'r' | 'w', job: (fd: number) => T): T {
  const fd = openSync(path, flags);
  try {
    return job(fd);
  } finally {
    closeSync(fd);
  }
}

/** Writes the map that a pointer stands for to `target`. Git LFS downloads it if need be. */
function fetchMap(pointer: string, target: string): string {
  const options = { input: readFileSync(pointer), env: { ...process.env, GIT_LFS_SKIP_SMUDGE: '0' } };
  withFile(target, 'w', (fd) => git(['lfs', 'smudge'], { ...options, stdio: ['pipe', fd, 'pipe'] }));
  return target;
}

/** Puts a map into the store of Git LFS, and returns its pointer. */
function storeMap(path: string): string {
  return withFile(path, 'r', (fd) => git(['lfs', 'clean'], { stdio: [fd, 'pipe', 'pipe'] }));
}

/** Calls `merge` with the paths of three real maps, and leaves its output in the file `ours`, in the form git expects. */
export async function withoutPointers<T>(
  files: Versions<string>,
  merge: (maps: Versions<string>, output: string) => Promise<T>,
): Promise<T> {
  try {
    const inLfs = eachVersion(files, isPointer);
    if (!inLfs.base && !inLfs.ours && !inLfs.theirs) return await merge(files, files.ours);
    const folder = mkdtempSync(join(tmpdir(), 'wxx-lfs-'));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
    const maps = eachVersion(files, (path, version) =>
      inLfs[version] ? fetchMap(path, join(folder, version)) : path,
    );
    // If one side has moved the map into LFS or out of it, the result goes with that side.
    const resultIsInLfs = inLfs.ours === inLfs.base ? inLfs.theirs : inLfs.ours;
    if (!resultIsInLfs) return await merge(maps, files.ours);
    const merged = join(folder, 'merged');
    const outcome = await merge(maps, merged);
    await writeOutput(files.ours, streamOf([storeMap(merged)]));
    return outcome;
  } catch (error) {
    throw fileFailure(error, "prepare git's files for the merge");
  }
}
