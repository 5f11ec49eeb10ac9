/**
 * The three-way merge of a sequence: the paragraphs of a text, the rows of a table, or the tables of a note.
 *
 * 1. Find each side's edits (`sequence-edits.ts`).
 * 2. Group the edits that depend on each other (`group-edits.ts`).
 * 3. Merge each group. If both sides only added there, keep both (`combine-additions.ts`). If both changed it in other
 *    ways, it is a conflict.
 * 4. Check the result. If it loses or doubles an item, moves text from under its heading (`check-headings.ts`), or
 *    breaks a list or a table (`check-markup.ts`), the whole sequence is one conflict.
 */

import { joinParagraphs } from '../compare/paragraphs.ts';
import { increment } from '../core/wording.ts';
import { movesTextFromHeading } from './check-headings.ts';
import { breaksMarkup } from './check-markup.ts';
import { combineAdditions } from './combine-additions.ts';
import { groupEdits } from './group-edits.ts';
import { applyEdits, editsOf, PARAGRAPHS, type SequenceEdit, type SequenceFormat } from './sequence-edits.ts';
import { eachVersion, otherSide, SIDES, type Side, type Versions, whoChanged } from './three-way.ts';

export interface MergedSequence {
  /** In each conflict, it has the winner's items. */
  merged: string[];
  /** For each conflict, the items that each version has there. */
  clashes: Versions<string[]>[];
  /** Whether both sides added items at one place, and both additions were kept. */
  combined: boolean;
}

/** What becomes of one group of edits. */
interface MergedGroup {
  edit: SequenceEdit;
  /** The items that each version has in the group's part of the sequence. */
  parts: Versions<string[]>;
  outcome: 'clean' | 'combined' | 'clash';
}

function mergeGroup(
  base: string[],
  edits: SequenceEdit[],
  winner: Side,
  format: SequenceFormat,
): MergedGroup {
  const { from } = edits[0] as SequenceEdit;
  const to = edits.reduce((last, edit) => Math.max(last, edit.to), from);
  const parts = eachVersion({}, (_, version) =>
    applyEdits(
      base,
      edits.filter(({ side }) => side === version),
      from,
      to,
    ),
  );
  const changer = whoChanged(eachVersion(parts, (part) => JSON.stringify(part.map(format.keyOf))));
  const side = changer === 'ours' || changer === 'theirs' ? changer : winner;
  const edit = { side, from, to, items: parts[side] };
  if (changer !== 'clash') return { edit, parts, outcome: 'clean' };
  const items =
    areAdditions(parts, format) &&
    combineAdditions(parts.ours, parts.theirs, contentFrom(base, to, format), format);
  return items ? { edit: { ...edit, items }, parts, outcome: 'combined' } : { edit, parts, outcome: 'clash' };
}

/** Typing into a blank line, as people do at the end of a note, is adding too. */
function areAdditions({ base }: Versions<string[]>, format: SequenceFormat): boolean {
  return base.every((item) => !format.hasContent(item) && format.isBalanced([item]));
}

/** The first item with content at or after an index. */
function contentFrom(items: string[], start: number, format: SequenceFormat): string | undefined {
  let index = start;
  while (index < items.length && !format.hasContent(items[index] as string)) index++;
  return items[index];
}

function countItems(items: string[], { keyOf }: SequenceFormat): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) increment(counts, keyOf(item));
  return counts;
}

/**
 * Whether the result has an item less often than both sides, or more often than both. That happens when a conflict
 * rejects one end of a move, or both sides add one item in different places. Combined additions may repeat each other.
 */
function losesOrDoubles(
  merged: string[],
  lists: Versions<string[]>,
  groups: MergedGroup[],
  format: SequenceFormat,
): boolean {
  const combined = groups.flatMap(({ outcome, edit }) => (outcome === 'combined' ? edit.items : []));
  const [inResult, inCombined] = [countItems(merged, format), countItems(combined, format)];
  const [inOurs, inTheirs] = [countItems(lists.ours, format), countItems(lists.theirs, format)];
  return [...inResult.keys(), ...inOurs.keys()].some((key) => {
    const [count, ours, theirs] = [inResult.get(key) ?? 0, inOurs.get(key) ?? 0, inTheirs.get(key) ?? 0];
    const repeats = (inCombined.get(key) ?? 1) - 1;
    return (
      (count < Math.min(ours, theirs) || count > Math.max(ours, theirs) + repeats) && format.hasContent(key)
    );
  });
}

/** The loser's edits that were rejected in a conflict are reported already, so its text is checked without them. */
function breaksSections(
  merged: string[],
  lists: Versions<string[]>,
  groups: MergedGroup[],
  winner: Side,
): boolean {
  const accepted = groups
    .filter(({ outcome }) => outcome !== 'clash')
    .map(({ edit, parts }) => ({ ...edit, items: parts[otherSide(winner)] }));
  const sides = [lists[winner], applyEdits(lists.base, accepted)];
  return movesTextFromHeading(lists.base.join(''), sides.map(joinParagraphs), joinParagraphs(merged));
}

export function mergeSequence(
  lists: Versions<string[]>,
  winner: Side,
  format: SequenceFormat,
): MergedSequence {
  const { base } = lists;
  const edits = SIDES.flatMap((side) => editsOf(base, lists[side], side, format));
  const groups = groupEdits(base, edits, format).map((group) => mergeGroup(base, group, winner, format));
  const merged = applyEdits(
    base,
    groups.map(({ edit }) => edit),
  );
  const breaksHtml = (): boolean =>
    breaksSections(merged, lists, groups, winner) ||
    breaksMarkup(
      eachVersion(lists, (items) => items.join('')),
      merged.join(''),
    );
  const isUnsafe = losesOrDoubles(merged, lists, groups, format) || (format === PARAGRAPHS && breaksHtml());
  if (isUnsafe) return { merged: lists[winner], clashes: [lists], combined: false };
  return {
    merged,
    clashes: groups.filter(({ outcome }) => outcome === 'clash').map(({ parts }) => parts),
    combined: groups.some(({ outcome }) => outcome === 'combined'),
  };
}
