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

/** Whether a map cannot do without this element. Whatever can be read of its broken start tag is used. */
export function isNeeded(name: string): boolean {
  return NEEDED.has(name);
}

/** Whether an element of this name could start or end here. */
export function isExpected(name: string, stack: ElementStack): boolean {
  return stack.has(name) || stack.homeOf(name) !== undefined;
}

/** Whether broken markup, with which `source` starts, was a start tag rather than a bare `<`. */
export function isMeantAsTag(tag: LooseTag, source: string, stack: ElementStack): boolean {
  if (tag.closing || stack.homeOf(tag.name) === undefined) return false;
  const mayBeWords = stack.depth > 0 && stack.inProse;
  return !mayBeWords || NAME_AND_ATTRIBUTE.test(source.slice(0, LONGEST_NAME_AND_ATTRIBUTE));
}

/** Whether an end tag is only part of someone's words, as `</b>` in a label is. */
export function isQuotedEndTag(name: string, stack: ElementStack): boolean {
  return !stack.has(name) && stack.top?.spec !== undefined && stack.inProse && !isKnownTag(name);
}

/** For the start of a record that has no place among the open elements: the section that it belongs in. */
export function missingSectionOf({ name, closing }: LooseTag, stack: ElementStack): string | undefined {
  if (closing || stack.homeOf(name) !== undefined) return undefined;
  const parent = PARENTS.get(name);
  return parent !== undefined && parent in SECTIONS ? parent : undefined;
}
