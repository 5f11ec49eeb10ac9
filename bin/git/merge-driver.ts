/** What `wxx merge` does besides merging when git runs it: it handles Git LFS, and says whose work is where. */
import { copyFileSync, existsSync } from 'node:fs';
import type { Limits } from '../../src/core/limits.ts';
import { eachVersion, type Versions } from '../../src/merge/three-way.ts';
import { Input } from '../input.ts';
import { Failure, messageForUser, say, warn } from '../terminal.ts';
import { withoutPointers } from './lfs.ts';
import { askGit } from './run-git.ts';

/** Git's temporary files have names that would tell the user nothing. */
const INPUT_NAMES: Versions<string> = { base: 'the base', ours: 'ours', theirs: 'theirs' };

interface Wording {
  sides?: string;
  afterConflict: string;
  afterFailure: string;
}

const IN_MERGE: Wording = {
  afterConflict:
    'At each marker the map has ours, and theirs is only in the note. Copy over what you want, delete the markers, and "git add" the map.',
  afterFailure:
    'Nothing was merged: the file is ours alone, and "git add" would drop all that theirs changed. To go back, abort, as with "git merge --abort".',
};

const IN_REBASE: Wording = {
  sides: 'This is a rebase, so "theirs" is your own commit, and "ours" is the branch that it goes onto.',
  afterConflict:
    'At each marker, your own change is only in the note. Copy it into the map before you delete the marker, or it is lost.',
  afterFailure:
    'Nothing was merged: the file has none of your commit, and "git add" or "git rebase --skip" would drop your work. "git rebase --abort" brings it back.',
};

function isRebasing(): boolean {
  const paths = askGit('rev-parse', '--git-path', 'rebase-merge', '--git-path', 'rebase-apply/rebasing');
  return paths?.split('\n').some((path) => existsSync(path)) ?? false;
}

/** Without `recursive`, git merges common ancestors with the ordinary driver; see `mergeAncestors`. */
function warnOfUnsafeSetup(): void {
  const settings = askGit('config', '--name-only', '--get-regexp', '^merge\\.wxx\\.')?.split('\n');
  if (settings && !settings.includes('merge.wxx.recursive')) {
    warn(
      'As this clone is set up, git can drop a change when two branches have each merged the other. Run "wxx git-setup".',
    );
  }
}

/** Writes the merged map to `output`, and returns whether that has conflict markers. */
type Merge = (inputs: Versions<Input>, output: string) => Promise<boolean>;

function mergeFiles(files: Versions<string>, limits: Partial<Limits>, merge: Merge): Promise<boolean> {
  return withoutPointers(files, (maps, output) => {
    const inputs = eachVersion(maps, (path, version) => new Input(path, limits, INPUT_NAMES[version]));
    return merge(inputs, output);
  });
}

/**
 * Where two branches have each merged the other, they have two common ancestors, and git has those merged into a base.
 * If they conflict, that base would hold one side's value, which would then look unchanged and lose without a word. So
 * the base is then the older map that both came from. Always taking that map, as git's `binary` driver does, is not
 * safe either: a change that puts a value back as it was there, such as fog, looks like no change.
 */
export async function mergeAncestors(
  files: Versions<string>,
  limits: Partial<Limits>,
  merge: Merge,
): Promise<void> {
  const isClean = await mergeFiles(files, limits, merge).then(
    (hasMarkers) => !hasMarkers,
    (error) => (messageForUser(error) === undefined ? Promise.reject(error) : false),
  );
  if (isClean) return;
  copyFileSync(files.base, files.ours);
  warn(
    'These branches have each merged the other, and conflicted then, so the base is an older save. A change that only put something back as it was in that save, such as fog, may be lost. Check the result with "git diff".',
  );
}

export async function mergeForGit(
  files: Versions<string>,
  limits: Partial<Limits>,
  merge: Merge,
): Promise<void> {
  warnOfUnsafeSetup();
  const wording = isRebasing() ? IN_REBASE : IN_MERGE;
  if (wording.sides) say(wording.sides);
  try {
    if (await mergeFiles(files, limits, merge)) say(wording.afterConflict);
  } catch (error) {
    const message = messageForUser(error);
    // Git treats a crash like a refusal, so a bug needs the same advice.
    say(message ?? wording.afterFailure);
    throw message === undefined ? error : new Failure(wording.afterFailure);
  }
}
