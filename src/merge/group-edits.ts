/**
 * Finds which edits of a sequence depend on each other, and so must be merged as one. Edits depend on each other if
 * they overlap, if one changes a heading and the other writes under it, or if one moves an item that the other changes.
 * Edits of neighbouring items do not.
 */

import { BOLD_LINE, type NoteHeading, type SequenceEdit, type SequenceFormat } from './sequence-edits.ts';
import { otherSide, type Side } from './three-way.ts';

/**
 * A part of the base, including both ends. The gaps between items have positions too, since an insertion is at a gap:
 * 0 is the gap before the first item, 1 is that item, and 2 is the gap after it.
 */
interface BaseSpan {
  first: number;
  last: number;
}

function spanOf({ from, to }: SequenceEdit): BaseSpan {
  return from === to ? { first: 2 * from, last: 2 * to } : { first: 2 * from + 1, last: 2 * to - 1 };
}

function spanAround(a: BaseSpan, b: BaseSpan): BaseSpan {
  return { first: Math.min(a.first, b.first), last: Math.max(a.last, b.last) };
}

function endsSectionOf(heading: NoteHeading | undefined, level: number): boolean {
  return heading !== undefined && heading.level < BOLD_LINE && heading.level <= level;
}

/**
 * The level of the section that an edit puts under another heading, if any. It does so by removing or renaming a
 * heading, or by adding one that ends the section under `above` early. A new subheading leaves all text under its old ones.
 */
function changedSectionLevel(
  removed: NoteHeading[],
  added: NoteHeading[],
  above: NoteHeading | undefined,
): number | undefined {
  if (JSON.stringify(removed) === JSON.stringify(added)) return undefined;
  if (removed.length === 0 && !added.some((heading) => endsSectionOf(heading, above?.level ?? 0)))
    return undefined;
  return [...removed, ...added].reduce((highest, { level }) => Math.min(highest, level), BOLD_LINE);
}

/**
 * A span from each edit that changes a section's heading to each edit by which the other side writes in that section.
 * Either heading may be a secret one, and a merge is not told which are. The edits must be in order.
 */
function sectionSpans(base: string[], edits: SequenceEdit[], format: SequenceFormat): BaseSpan[] {
  const headingsIn = (items: string[]): NoteHeading[] =>
    items.flatMap((item) => format.headingOf(item) ?? []);
  /** For each side and level: the first edit that changed the heading of the section that we are in. */
  const changers: Record<Side, Map<number, SequenceEdit>> = { ours: new Map(), theirs: new Map() };
  const spans: BaseSpan[] = [];
  let above: NoteHeading | undefined;
  let passed = 0;
  for (const edit of edits) {
    for (; passed < edit.from; passed++) {
      const heading = format.headingOf(base[passed] as string);
      above = heading ?? above;
      for (const own of Object.values(changers))
        for (const [level, { to }] of own)
          if (passed >= to && endsSectionOf(heading, level)) own.delete(level);
    }
    const written = edit.items.find(format.hasContent);
    for (const [level, changer] of changers[otherSide(edit.side)]) {
      if (written !== undefined && !endsSectionOf(format.headingOf(written), level))
        spans.push(spanAround(spanOf(changer), spanOf(edit)));
    }
    const level = changedSectionLevel(
      headingsIn(base.slice(edit.from, edit.to)),
      headingsIn(edit.items),
      above,
    );
    if (level !== undefined && !changers[edit.side].has(level)) changers[edit.side].set(level, edit);
  }
  return spans;
}

/** A span from the old place to the new, for each item that one side moved and the other changed, moved or removed. */
function moveSpans(base: string[], edits: SequenceEdit[], format: SequenceFormat): BaseSpan[] {
  const replacers: Record<Side, SequenceEdit[]> = { ours: [], theirs: [] };
  const insertions: Record<Side, Map<string, BaseSpan>> = { ours: new Map(), theirs: new Map() };
  for (const edit of edits) {
    for (let index = edit.from; index < edit.to; index++) replacers[edit.side][index] = edit;
    for (const key of edit.items.filter(format.hasContent).map(format.keyOf))
      insertions[edit.side].set(
        key,
        spanAround(spanOf(edit), insertions[edit.side].get(key) ?? spanOf(edit)),
      );
  }
  return edits.flatMap((edit) =>
    base.slice(edit.from, edit.to).flatMap((item, at) => {
      const newPlace = insertions[edit.side].get(format.keyOf(item));
      return newPlace && replacers[otherSide(edit.side)][edit.from + at]
        ? spanAround(spanOf(edit), newPlace)
        : [];
    }),
  );
}

/** Without the edits that both sides made alike. A heading that both renamed is one that both writers saw. */
function oneSidedEdits(edits: SequenceEdit[], format: SequenceFormat): SequenceEdit[] {
  const keyOf = ({ from, to, items }: SequenceEdit, side: Side): string =>
    JSON.stringify([side, from, to, items.map(format.keyOf)]);
  const made = new Set(edits.map((edit) => keyOf(edit, edit.side)));
  return edits.filter((edit) => !made.has(keyOf(edit, otherSide(edit.side))));
}

/** The groups are in order, and so are the edits in each. */
export function groupEdits(base: string[], edits: SequenceEdit[], format: SequenceFormat): SequenceEdit[][] {
  const inOrder = edits.toSorted((a, b) => spanOf(a).first - spanOf(b).first);
  const spans: (BaseSpan & { edit?: SequenceEdit })[] = [
    ...inOrder.map((edit) => ({ ...spanOf(edit), edit })),
    ...sectionSpans(base, oneSidedEdits(inOrder, format), format),
    ...moveSpans(base, inOrder, format),
  ];
  const groups: SequenceEdit[][] = [];
  let groupEnd = -1;
  for (const { first, last, edit } of spans.sort((a, b) => a.first - b.first)) {
    if (first > groupEnd) groups.push([]);
    groupEnd = Math.max(groupEnd, last);
    if (edit) groups.at(-1)?.push(edit);
  }
  return groups;
}
