/** Compares versions of a text, to find what is no longer hidden, or no longer under a heading that may be secret. */

import { addTo } from '../core/groups.ts';
import type { GuardedText } from './guarded-texts.ts';
import { headingKey } from './heading-key.ts';

export interface LostGuards {
  /** Whether some text is shown that was hidden. */
  wasSecret: boolean;
  /** A heading or title that some text has come out from under. */
  lostHeading?: string | undefined;
}

/** Whether any text that is shown `after` was only ever secret `before`, or only ever under a heading that it has left. */
export function findLostGuards(before: readonly GuardedText[], after: readonly GuardedText[]): LostGuards {
  const byText = new Map<string, GuardedText[]>();
  for (const guarded of before) addTo(byText, guarded.text, guarded);
  let lostHeading: string | undefined;
  for (const { text, isSecret, under } of after) {
    const earlier = byText.get(text);
    if (isSecret || !earlier) continue;
    const shown = earlier.filter((guarded) => !guarded.isSecret);
    if (shown.length === 0) return { wasSecret: true };
    const kept = new Set(under.map(headingKey));
    const lostBy = (old: GuardedText) => old.under.findLast((heading) => !kept.has(headingKey(heading)));
    if (shown.every((old) => lostBy(old) !== undefined)) lostHeading ??= lostBy(shown[0] as GuardedText);
  }
  return { wasSecret: false, lostHeading };
}

const headingsIn = (texts: readonly GuardedText[]): Set<string> =>
  new Set(texts.flatMap(({ under }) => under.map(headingKey)));

const secretsIn = (texts: readonly GuardedText[]): Set<string> =>
  new Set(texts.flatMap(({ text, isSecret }) => (isSecret ? text : [])));

/**
 * Whether one `side` of a merge hid some text, or wrote a heading over it, and the `result` lacks that. It counts only
 * if the side guarded or replaced some text that the `base` shows. Text that the side merely added is gone with its guard.
 */
export function findDroppedGuards(
  base: readonly GuardedText[],
  side: readonly GuardedText[],
  result: readonly GuardedText[],
): LostGuards {
  const [headings, secrets] = [headingsIn([...base, ...result]), secretsIn([...base, ...result])];
  const droppedHeadingOf = ({ under }: GuardedText): string | undefined =>
    under.findLast((heading) => !headings.has(headingKey(heading)));
  const isDroppedSecret = ({ text, isSecret }: GuardedText): boolean => isSecret && !secrets.has(text);
  const dropped = side.filter((own) => isDroppedSecret(own) || droppedHeadingOf(own) !== undefined);
  const unguarded = new Set(side.map(({ text }) => text));
  for (const { text } of dropped) unguarded.delete(text);
  if (base.every(({ text, isSecret }) => isSecret || unguarded.has(text))) return { wasSecret: false };
  return {
    wasSecret: dropped.some(isDroppedSecret),
    lostHeading: dropped.map(droppedHeadingOf).find(Boolean),
  };
}
