/** Merges lists of text, such as a note's paragraphs or a table's rows. */

import { diffIndices } from 'node-diff3';
import { eachVersion, SIDES, type Side, type Versions, whoChanged } from './three-way.ts';

const BLOCK = 'p|h[1-6]|li|ul|ol|div|tr|table|blockquote|pre|body';
/** Before a block starts, and after one ends or a line does. */
const PARAGRAPH_EDGE = new RegExp(`(?=<(?:${BLOCK})[\\s>])|(?<=</(?:${BLOCK})>|<[bh]r\\s?/?>|\n)`, 'i');

/** A paragraph is the same whether or not another follows it. */
function trimmed(paragraph: string): string {
  return paragraph.replaceAll('&#10;', '\n').trimEnd();
}

/** Pieces that join to the same HTML. The space between two blocks goes with the first. */
export function paragraphsOf(html: string): string[] {
  const paragraphs: string[] = [];
  for (const piece of html.split(PARAGRAPH_EDGE)) {
    if (trimmed(piece) === '' && paragraphs.length > 0) paragraphs.push(paragraphs.pop() + piece);
    else if (piece !== '') paragraphs.push(piece);
  }
  return paragraphs;
}

/** One side has `items` in place of the base's, from `from` up to but not including `to`. */
interface Hunk {
  side: Side;
  from: number;
  to: number;
  items: string[];
}

/** Where as many items went out as came in, each is a change of its own. */
function hunksOf(base: string[], changed: string[], side: Side): Hunk[] {
  return diffIndices(base.map(trimmed), changed.map(trimmed)).flatMap(
    ({ buffer1: [from, length], buffer2: [start, count] }) => {
      const items = changed.slice(start, start + count);
      if (items.length !== length) return { side, from, to: from + length, items };
      return items.map((item, at) => ({ side, from: from + at, to: from + at + 1, items: [item] }));
    },
  );
}

/**
 * Hunks that change the same items, or add at the same point. The library's own merge also counts two that merely
 * touch, which would make a conflict of edits to neighbouring paragraphs.
 */
function groupsOf(hunks: Hunk[]): { from: number; to: number; hunks: Hunk[] }[] {
  const groups: { from: number; to: number; hunks: Hunk[] }[] = [];
  for (const hunk of hunks.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    const last = groups.at(-1);
    const addAtOnePoint = last?.from === hunk.to;
    if (last && (hunk.from < last.to || addAtOnePoint)) {
      last.to = Math.max(last.to, hunk.to);
      last.hunks.push(hunk);
    } else groups.push({ from: hunk.from, to: hunk.to, hunks: [hunk] });
  }
  return groups;
}

function applied(base: string[], from: number, to: number, hunks: Hunk[]): string[] {
  const ends = [from, ...hunks.map((hunk) => hunk.to)];
  const changed = hunks.flatMap((hunk, at) => [...base.slice(ends[at], hunk.from), ...hunk.items]);
  return [...changed, ...base.slice(ends.at(-1), to)];
}

/** Where both sides changed the same items, the winner's stay, and `clashes` has all three. */
export function mergeSequence(
  lists: Versions<string[]>,
  winner: Side,
): { merged: string[]; clashes: Versions<string[]>[] } {
  const { base } = lists;
  const clashes: Versions<string[]>[] = [];
  const settled = groupsOf(SIDES.flatMap((side) => hunksOf(base, lists[side], side))).map(
    ({ from, to, hunks }): Hunk => {
      const parts = eachVersion(lists, (_, version) =>
        applied(
          base,
          from,
          to,
          hunks.filter(({ side }) => side === version),
        ),
      );
      const changer = whoChanged(eachVersion(parts, (part) => JSON.stringify(part.map(trimmed))));
      if (changer === 'clash') clashes.push(parts);
      const side = changer === 'ours' || changer === 'theirs' ? changer : winner;
      return { side, from, to, items: parts[side] };
    },
  );
  return { merged: applied(base, 0, base.length, settled), clashes };
}
