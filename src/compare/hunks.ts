/** Finds where two lists of text differ, such as the paragraphs of a note in two saves. */

import { diffArrays } from 'diff/lib/diff/array.js';

/** The items of a list from `from` up to, but not including, `to`. */
export interface IndexRange {
  from: number;
  to: number;
}

/** The items in `before` were replaced by those in `after`. One of the two ranges may be empty. */
export interface Hunk {
  before: IndexRange;
  after: IndexRange;
}

/** Myers' algorithm is quadratic in the number of edits. Lists that need more than this count as wholly replaced. */
const MAX_EDITS = 2000;

/** The indexes of the items that the other list has too. No other item can match, so leaving it out costs no edit. */
function sharedIndexes(list: readonly string[], other: readonly string[]): number[] {
  const inOther = new Set(other);
  return [...list.keys()].filter((index) => inOther.has(list[index] as string));
}

/** The index in each list of every item that stayed, in order. */
function matchingIndexes(before: readonly string[], after: readonly string[]): [number, number][] {
  const [left, right] = [sharedIndexes(before, after), sharedIndexes(after, before)];
  const parts = diffArrays(
    left.map((index) => before[index]),
    right.map((index) => after[index]),
    { maxEditLength: MAX_EDITS },
  );
  const matches: [number, number][] = [];
  let [inLeft, inRight] = [0, 0];
  for (const { added, removed, count } of parts ?? []) {
    if (added) inRight += count;
    else if (removed) inLeft += count;
    else
      for (let step = 0; step < count; step++)
        matches.push([left[inLeft++], right[inRight++]] as [number, number]);
  }
  return matches;
}

export function hunksBetween(before: readonly string[], after: readonly string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let [beforeFrom, afterFrom] = [0, 0];
  const ends: [number, number] = [before.length, after.length];
  for (const [beforeTo, afterTo] of [...matchingIndexes(before, after), ends]) {
    if (beforeTo > beforeFrom || afterTo > afterFrom)
      hunks.push({ before: { from: beforeFrom, to: beforeTo }, after: { from: afterFrom, to: afterTo } });
    [beforeFrom, afterFrom] = [beforeTo + 1, afterTo + 1];
  }
  return hunks;
}
