/** What a tag in a damaged map is likely to mean, given the elements that are open around it. */

import { isKnownTag } from '../../map/check/section-order.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import { SECTIONS } from '../../map/schema/sections.ts';
import type { RecordSpec } from '../../map/schema/spec.ts';
import type { ElementStack } from './element-stack.ts';
import type { LooseTag } from './loose-tags.ts';

const NEEDED = new Set(['map', 'tiles', 'tilerow', 'terrainmap', ...Object.keys(SECTIONS)]);
const PARENTS = new Map(Object.values<RecordSpec>(RECORDS).map(({ tag, parent }) => [tag, parent]));
/** `<label style=` starts like a tag, and `<label on the jar` does not. */
const NAME_AND_ATTRIBUTE = /^<\w+\s+\w+\s*=/;
const LONGEST_NAME_AND_ATTRIBUTE = 80;

/** Whether dropping this element would lose much of the map. If its start tag is broken, the readable part is kept. */
export function isEssential(name: string): boolean {
  return NEEDED.has(name);
}

/** Whether an element of this name could start or end here. */
export function isExpected(name: string, stack: ElementStack): boolean {
  return stack.has(name) || stack.depthFor(name) !== undefined;
}

/** Whether the broken markup at the start of `source` was a start tag, and not a bare `<` in someone's text. */
export function isMeantAsTag(tag: LooseTag, source: string, stack: ElementStack): boolean {
  if (tag.closing || stack.depthFor(tag.name) === undefined) return false;
  const mayBeWords = stack.depth > 0 && stack.inFreeText;
  return !mayBeWords || NAME_AND_ATTRIBUTE.test(source.slice(0, LONGEST_NAME_AND_ATTRIBUTE));
}

/** Whether an end tag is just part of a user's text, such as `</b>` in a label. */
export function isEndTagInText(name: string, stack: ElementStack): boolean {
  return !stack.has(name) && stack.top?.spec !== undefined && stack.inFreeText && !isKnownTag(name);
}

/** If a record starts where no open element can hold it, returns the section that it belongs in. */
export function missingSectionOf({ name, closing }: LooseTag, stack: ElementStack): string | undefined {
  if (closing || stack.depthFor(name) !== undefined) return undefined;
  const parent = PARENTS.get(name);
  return parent !== undefined && parent in SECTIONS ? parent : undefined;
}
