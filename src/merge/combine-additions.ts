/** Keeps what both sides added at one place in a sequence, so that each addition stays under its own heading. */

import { BOLD_LINE, type SequenceFormat } from './sequence-edits.ts';

/** The level of the highest heading among some items, or `Infinity` if they have none. */
function topLevelIn(items: string[], format: SequenceFormat): number {
  return items.reduce((top, item) => Math.min(top, format.headingOf(item)?.level ?? top), Infinity);
}

/** Whether the item `next` can follow some `items` without coming under one of their headings. */
function staysOutside(items: string[], next: string | undefined, format: SequenceFormat): boolean {
  if (next === undefined) return true;
  return (format.headingOf(next)?.level ?? Infinity) <= topLevelIn(items, format);
}

/**
 * Whether `second` can follow `first`. It must not come under a heading of `first`. Nor may the item `next`, which
 * follows both, since `second` then takes it out of that section.
 */
function canFollow(
  first: string[],
  second: string[],
  next: string | undefined,
  format: SequenceFormat,
): boolean {
  const secondEndsSections = topLevelIn(second, format) < BOLD_LINE;
  return (
    staysOutside(first, second.find(format.hasContent), format) &&
    (!secondEndsSections || staysOutside(first, next, format))
  );
}

/** Each item with content, with the first heading before it. "Loot" under two evenings is two different items. */
function contentsOf(items: string[], format: SequenceFormat): string[] {
  let section: string | undefined;
  return items.filter(format.hasContent).map((item) => {
    const heading = format.headingOf(item);
    if (heading && (section === undefined || heading.level <= topLevelIn([section], format))) section = item;
    return JSON.stringify([section, item].map((text) => text && format.keyOf(text)));
  });
}

/** One addition after the other: ours first, unless only the other order keeps both under their headings. */
function concatenate(
  ours: string[],
  theirs: string[],
  next: string | undefined,
  format: SequenceFormat,
): string[] | undefined {
  if (!format.isBalanced(ours) || !format.isBalanced(theirs)) return undefined;
  if (canFollow(ours, theirs, next, format)) return [...ours, ...theirs];
  return canFollow(theirs, ours, next, format) ? [...theirs, ...ours] : undefined;
}

function shareContent(ours: string[], theirs: string[], format: SequenceFormat): boolean {
  const contents = new Set(contentsOf(ours, format));
  return contentsOf(theirs, format).some((content) => contents.has(content));
}

/** Whether `whole` has all the items of `part`, in their order. */
function includesAll(whole: string[], part: string[], { keyOf }: SequenceFormat): boolean {
  const wanted = part.map(keyOf);
  let found = 0;
  for (const item of whole) if (keyOf(item) === wanted[found]) found++;
  return found === wanted.length;
}

function sharedStartLength(a: string[], b: string[], { keyOf }: SequenceFormat): number {
  const length = a.findIndex((item, at) => at >= b.length || keyOf(item) !== keyOf(b[at] as string));
  return length < 0 ? a.length : length;
}

/**
 * Both additions as one, or nothing if they conflict. `next` is the first item with content that follows them in the
 * base. Items that both added, such as one heading, `<body>` or the result of an earlier merge, are kept once.
 */
export function combineAdditions(
  ours: string[],
  theirs: string[],
  next: string | undefined,
  format: SequenceFormat,
): string[] | undefined {
  const areApart =
    !shareContent(ours, theirs, format) && format.isBalanced(ours) && format.isBalanced(theirs);
  if (areApart) return concatenate(ours, theirs, next, format);
  if (includesAll(ours, theirs, format)) return ours;
  if (includesAll(theirs, ours, format)) return theirs;
  const start = sharedStartLength(ours, theirs, format);
  const end = sharedStartLength(ours.slice(start).reverse(), theirs.slice(start).reverse(), format);
  const middleOf = (items: string[]): string[] => items.slice(start, items.length - end);
  if (shareContent(middleOf(ours), middleOf(theirs), format)) return undefined;
  const sharedEnd = ours.slice(ours.length - end);
  const middle = concatenate(
    middleOf(ours),
    middleOf(theirs),
    sharedEnd.find(format.hasContent) ?? next,
    format,
  );
  return middle && [...ours.slice(0, start), ...middle, ...sharedEnd];
}
