/** Merges lists of text, such as a note's paragraphs or a table's rows. */

import { diffIndices } from 'node-diff3';
import { increment } from '../core/wording.ts';
import { headingLevelOf } from '../html/sections.ts';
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
 * The part of the base that a hunk concerns, with both its ends. The gaps between items count too: 0 is the gap before
 * the first item, 1 is that item, and 2 the gap after it.
 */
interface Claim {
  first: number;
  last: number;
  hunks: Hunk[];
}

function claimOf(hunk: Hunk): Claim {
  const edge = hunk.from === hunk.to ? 0 : 1;
  return { first: 2 * hunk.from + edge, last: 2 * hunk.to - edge, hunks: [hunk] };
}

/**
 * To remove a heading, or to end a section early, puts all that follows under another heading. What the other side
 * wrote there may have been meant for a secret one, so the hunk claims the rest of the section.
 */
function sectionClaims(base: string[], hunks: Hunk[]): Claim[] {
  const levels = base.map(headingLevelOf);
  const isLevel = (level: number | undefined): level is number => level !== undefined;
  return hunks.flatMap((hunk) => {
    const removed = levels.slice(hunk.from, hunk.to).filter(isLevel);
    const added = hunk.items.map(headingLevelOf).filter(isLevel);
    const above = levels.slice(0, hunk.from).findLast(isLevel) ?? 0;
    // A heading that comes again elsewhere was not renamed: another has taken its section.
    const comesAgain = (item: string, at: number): boolean =>
      isLevel(levels[hunk.from + at]) &&
      hunks.some(({ side, items }) => side === hunk.side && items.map(trimmed).includes(trimmed(item)));
    const onlyRenames = removed.join() === added.join() && !base.slice(hunk.from, hunk.to).some(comesAgain);
    if (onlyRenames || (removed.length === 0 && added.every((level) => level > above))) return [];
    const highest = Math.min(...removed, ...added);
    const next = levels.findIndex((level, at) => at >= hunk.to && isLevel(level) && level <= highest);
    return { ...claimOf(hunk), last: 2 * (next < 0 ? base.length : next), hunks: [] };
  });
}

/** Where one side moved an item that the other changed too, both places are one change, or it would be there twice. */
function moveClaims(base: string[], hunks: Hunk[]): Claim[] {
  return hunks.flatMap((source) => {
    const isContested = (_: string, at: number): boolean =>
      hunks.some(
        ({ side, from, to }) => side !== source.side && from <= source.from + at && source.from + at < to,
      );
    const contested = new Set(base.slice(source.from, source.to).filter(isContested).map(trimmed));
    const targets = hunks.filter(
      ({ side, items }) => side === source.side && items.some((item) => contested.has(trimmed(item))),
    );
    return targets.map((target) => {
      const [from, to] = [claimOf(source), claimOf(target)];
      return { first: Math.min(from.first, to.first), last: Math.max(from.last, to.last), hunks: [] };
    });
  });
}

/**
 * The hunks whose claims overlap, which are settled together. The library's own merge also joins two that merely
 * touch, which would make a conflict of edits to neighbouring paragraphs.
 */
function groupsOf(claims: Claim[]): Hunk[][] {
  const groups: Claim[] = [];
  for (const claim of claims.toSorted((a, b) => a.first - b.first)) {
    const group = groups.at(-1);
    if (group && claim.first <= group.last) {
      group.last = Math.max(group.last, claim.last);
      group.hunks.push(...claim.hunks);
    } else groups.push({ ...claim, hunks: [...claim.hunks] });
  }
  return groups.map(({ hunks }) => hunks);
}

function applied(base: string[], from: number, to: number, hunks: Hunk[]): string[] {
  const ends = [from, ...hunks.map((hunk) => hunk.to)];
  const changed = hunks.flatMap((hunk, at) => [...base.slice(ends[at], hunk.from), ...hunk.items]);
  return [...changed, ...base.slice(ends.at(-1), to)];
}

/** How often each item comes. Mere markup, such as the start of a list, is not counted. */
function countsOf(items: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items.map(trimmed))
    if (item.replace(/<[^>]*>|&nbsp;/g, '').trim() !== '') increment(counts, item);
  return counts;
}

/**
 * Whether an item comes less often than on either side, or more often. That happens when a conflict takes one end of a
 * move and not the other, or both sides add one item in different places.
 */
function losesOrDoubles(merged: string[], lists: Versions<string[]>): boolean {
  const [result, ours, theirs] = [countsOf(merged), countsOf(lists.ours), countsOf(lists.theirs)];
  return [...result.keys(), ...ours.keys()].some((item) => {
    const [count, one, other] = [result.get(item) ?? 0, ours.get(item) ?? 0, theirs.get(item) ?? 0];
    return count < Math.min(one, other) || count > Math.max(one, other);
  });
}

/** Where both sides changed the same items, the winner's stay, and `clashes` has all three. */
export function mergeSequence(
  lists: Versions<string[]>,
  winner: Side,
  areParagraphs = false,
): { merged: string[]; clashes: Versions<string[]>[] } {
  const { base } = lists;
  const clashes: Versions<string[]>[] = [];
  const all = SIDES.flatMap((side) => hunksOf(base, lists[side], side));
  const wider = [...(areParagraphs ? sectionClaims(base, all) : []), ...moveClaims(base, all)];
  const settled = groupsOf([...all.map(claimOf), ...wider]).map((hunks): Hunk => {
    const from = hunks.reduce((least, hunk) => Math.min(least, hunk.from), base.length);
    const to = hunks.reduce((most, hunk) => Math.max(most, hunk.to), 0);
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
  });
  const merged = applied(base, 0, base.length, settled);
  return losesOrDoubles(merged, lists) ? { merged: lists[winner], clashes: [lists] } : { merged, clashes };
}
