/** What one side did to a sequence: the paragraphs of a text, the rows of a table, or the tables of a note. */

import { hunksBetween } from '../compare/hunks.ts';
import { hasWordsOrPicture, isBalanced, trimParagraph } from '../compare/paragraphs.ts';
import { wordsOf } from '../html/html-text.ts';
import { headingLevelOf, passagesOf } from '../html/sections.ts';
import { headingKey } from '../secrets/heading-key.ts';
import type { Side } from './three-way.ts';

/** One side put `items` in place of the base's items from `from` up to, but not including, `to`. */
export interface SequenceEdit {
  side: Side;
  from: number;
  to: number;
  items: string[];
}

export interface NoteHeading {
  /** From 1 to 6, or `BOLD_LINE`. */
  level: number;
  /** Equal for headings that `--secret-heading` takes for the same. */
  key: string;
}

/**
 * The level of a line in bold. It starts a section, but never ends one, since it may be mere emphasis. A paragraph is
 * read here without the headings above it, so the section may be longer than this level says. `check-headings.ts` reads
 * the whole text, and catches what that misses.
 */
export const BOLD_LINE = 7;

/** How to read the items of a sequence. */
export interface SequenceFormat {
  /** Equal for two items that count as the same. */
  keyOf(item: string): string;
  /** False for a blank item, and for bare markup. */
  hasContent(item: string): boolean;
  /** Whether these items can stand beside others without breaking the markup. */
  isBalanced(items: readonly string[]): boolean;
  headingOf(item: string): NoteHeading | undefined;
}

export const PARAGRAPHS: SequenceFormat = {
  keyOf: trimParagraph,
  hasContent: hasWordsOrPicture,
  isBalanced,
  headingOf(paragraph) {
    const [line] = passagesOf(paragraph);
    return line?.isHeading
      ? { level: headingLevelOf(paragraph) as number, key: headingKey(line.text) }
      : undefined;
  },
};

export const ROWS: SequenceFormat = {
  keyOf: (row) => row,
  hasContent: (row) => row.trim() !== '',
  isBalanced: () => true,
  headingOf: () => undefined,
};

/** Whether `after` looks like an edit of `before`: at least half of the words of `before` are still in it. */
function isEditOf(before: string, after: string): boolean {
  const wordsIn = (item: string): string[] => wordsOf(item).match(/[\p{L}\p{N}]+/gu) ?? [];
  const [old, now] = [wordsIn(before), new Set(wordsIn(after))];
  return old.length > 0 && old.filter((word) => now.has(word)).length >= old.length / 2;
}

/**
 * Splits an edit into smaller ones, which conflict with less. If it has as many items as it replaces, each item is an
 * edit. If it rewords items and adds more after them, the added ones are one more edit.
 */
function splitEdit(base: readonly string[], edit: SequenceEdit): SequenceEdit[] {
  const { side, from, to, items } = edit;
  const [reworded, added] = [items.slice(0, to - from), items.slice(to - from)];
  if (reworded.length < to - from) return [edit];
  if (added.length > 0 && !reworded.every((item, at) => isEditOf(base[from + at] as string, item)))
    return [edit];
  const edits = reworded.map((item, at) => ({ side, from: from + at, to: from + at + 1, items: [item] }));
  return added.length > 0 ? [...edits, { side, from: to, to, items: added }] : edits;
}

/** The edits that turn `base` into `changed`, in order. */
export function editsOf(
  base: string[],
  changed: string[],
  side: Side,
  format: SequenceFormat,
): SequenceEdit[] {
  return hunksBetween(base.map(format.keyOf), changed.map(format.keyOf)).flatMap(({ before, after }) =>
    splitEdit(base, { side, ...before, items: changed.slice(after.from, after.to) }),
  );
}

/** The base's items from `from` up to `to`, with the edits made. The edits must be in order, and within that range. */
export function applyEdits(
  base: string[],
  edits: readonly SequenceEdit[],
  from = 0,
  to = base.length,
): string[] {
  const ends = [from, ...edits.map((edit) => edit.to)];
  const changed = edits.flatMap((edit, at) => [...base.slice(ends[at], edit.from), ...edit.items]);
  return [...changed, ...base.slice(ends.at(-1), to)];
}
