import { TextSet } from '../../core/fingerprints.ts';
import { isUuid } from '../schema/uuid.ts';
import type { PlacedRecord } from './kinds.ts';
import { parentOf } from './placement.ts';

/** Remembers which features a tool keeps and drops, so that each note stays or goes with its feature, wherever it is pinned. */
export class KeptFeatures {
  readonly #kept = new TextSet();
  readonly #dropped = new TextSet();

  /** Whether a thing stays. `decide` says so, except for a note whose feature has been decided already. */
  stays(thing: PlacedRecord, decide: () => boolean): boolean {
    const parent = parentOf(thing);
    if (parent !== undefined && this.#kept.has(parent)) return true;
    if (parent !== undefined && this.#dropped.has(parent)) return false;
    const stays = decide();
    if (thing.kind === 'feature' && isUuid(thing.uuid)) (stays ? this.#kept : this.#dropped).add(thing.uuid);
    return stays;
  }
}
