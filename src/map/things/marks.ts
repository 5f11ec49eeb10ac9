/** The marks by which a game master hides something. A mark that cannot be read counts, since a leak cannot be taken back. */

import type { FeatureLabel, Layer, UnknownContent } from '../schema/records.ts';

/** `false`, `0` or nothing. Any other text, such as `yes`, is taken for a set flag. */
function meansNo(text = ''): boolean {
  return /^\s*(false|0|)\s*$/i.test(text);
}

export type Markable = UnknownContent & { isGMOnly?: unknown; gmOnly?: unknown };

/** Whether an element's own GM-only flag is set. `Things.whySecret` knows the other ways to be secret too. */
export function isMarkedSecret({ isGMOnly, gmOnly, unknownAttributes }: Markable): boolean {
  if (isGMOnly || gmOnly) return true;
  if (!unknownAttributes) return false;
  return !meansNo(unknownAttributes.isGMOnly) || !meansNo(unknownAttributes.gmOnly);
}

/** Whether nothing on a layer can be seen. */
export function isHiddenLayer({ isVisible, opacity = 1, unknownAttributes = {} }: Layer): boolean {
  const unreadable = 'isVisible' in unknownAttributes || 'opacity' in unknownAttributes;
  return isVisible === false || opacity <= 0 || unreadable;
}

/** Whether a label's letters have no size, or neither colour nor outline. */
export function isInvisibleLabel({ color, outlineColor, outlineSize, location }: FeatureLabel): boolean {
  return location?.scale === 0 || (color?.a === 0 && !(outlineSize && outlineColor?.a));
}

/** The layer of the markers that `merge` leaves. A player copy has neither. */
export const CONFLICT_LAYER = 'Merge conflicts';
