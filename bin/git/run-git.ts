import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { Failure, fileFailure } from '../terminal.ts';

/** Each file of this name in a folder of the `PATH`, in order. */
export function findOnPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').replaceAll('"', '').split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name)).filter((path) => existsSync(path));
}

/** Runs git, and returns what it printed. It throws a `Failure` with git's own words if git fails. */
export function git(words: readonly string[], options: SpawnSyncOptions = {}): string {
  // Given a bare name, Windows would first look for git.exe among the files of the repository.
  const [program] = findOnPath(process.platform === 'win32' ? 'git.exe' : 'git');
  if (!program) throw new Failure('Cannot run git: it is not installed, or not on the PATH.');
  const { error, status, stdout, stderr } = spawnSync(program, words, { maxBuffer: Infinity, ...options });
  if (error) throw fileFailure(error, 'run git');
  if (status !== 0) {
    const reason = String(stderr).replace(/\s+/g, ' ').trim() || `exit code ${status}`;
    throw new Failure(`"git ${words.slice(0, 2).join(' ')}" failed: ${reason}`);
  }
  return String(stdout ?? '');
}

/** Git's answer to a question, without its line end. There is none if git fails, as for a setting that is not set. */
export function askGit(...words: string[]): string | undefined {
  try {
    return git(words).replace(/\n$/, '');
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
