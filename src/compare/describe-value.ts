import { quote } from '../core/wording.ts';

/** Two texts that start alike for longer than this are shown from just before their first difference. */
const LONGEST_SHARED_START = 30;
/** How many characters are then shown before that difference. */
const CONTEXT = 15;

/** Such as `rotate from "0" to "30"`, or `tags "inn" added`. */
export function describeValue(name: string, before: string | undefined, after: string | undefined): string {
  if (before === undefined) return `${name} ${quote(after)} added`;
  if (after === undefined) return `${name} ${quote(before)} removed`;
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared++;
  const show = (text: string): string =>
    quote(
      shared > LONGEST_SHARED_START
        ? `…${text.slice(shared - CONTEXT).replace(/^[\udc00-\udfff]/, '')}`
        : text,
    );
  return `${name} from ${show(before)} to ${show(after)}`;
}
