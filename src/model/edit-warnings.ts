/** The warnings that a whole map and an `EditStream` both give, in the same words. Those about layers are in `layer-links.ts`. */

import type { WarningOptions } from '../core/error.ts';
import { counted, quote } from '../core/wording.ts';
import { STANDARD_LAYERS } from '../map/schema/structure.ts';
import { isCopy } from './new-things.ts';

/** A function that gives each warning only the first time. */
export function warningOnce(options: WarningOptions): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) options.onWarning?.(message);
    given.add(message);
  };
}

export function orphanedNotesWarning(count: number): string {
  return `An edit left ${counted(count, 'note')} with a parent that is no feature of the map. A player copy lacks such notes.`;
}

export function removedStyleWarning(name: string): string {
  return `The label style ${quote(name)} was removed, but labels still name it.`;
}

export const RESTYLED_WARNING =
  'A label was given another style, but keeps its own look. Set its fontFace, color and location.scale too, or add a new label with that style.';

export const AMBIGUOUS_PARENT_WARNING =
  'A new note names its parent by a UUID that both a feature and its copy had, and goes with the original. Give the feature itself as "parent".';

/** For a layer that was added for a new thing. If that thing is a copy, the layer may be hidden on the map it came from. */
export function warnOfCopiedLayer(given: object, name: string, { onWarning }: WarningOptions): void {
  if (isCopy(given) && !STANDARD_LAYERS.includes(name))
    onWarning?.(
      `A copied thing is on the layer ${quote(name)}, which the map lacked. The new layer is visible; hide it if it was secret.`,
    );
}

export const CHANGED_FAMILY_WARNING =
  'The header was changed to another family of versions, but the map keeps its old spelling. Use ConvertVersionStream.';
