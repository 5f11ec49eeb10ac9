/**
 * Tells whether git is running this command. The names of git's temporary files show that exactly. Its environment
 * variables do not, since a user's script in a hook or an alias has them too.
 */
import { basename, dirname } from 'node:path';

/** One of the three versions that git gives to a merge driver. */
export function isMergeFile(path: string): boolean {
  return /^\.merge_file_\w{6}$/.test(basename(path));
}

/** A version from the history, as git gives it to a textconv command. */
export function isBlobCopy(path: string): boolean {
  return /^git-blob-\w{6}$/.test(basename(dirname(path)));
}

/** Good enough for a hint. Deno would ask the user for permission to look. */
export function mayBeCalledByGit(): boolean {
  return !('deno' in process.versions) && process.env.GIT_EXEC_PATH !== undefined;
}
