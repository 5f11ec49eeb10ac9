import { TextSet } from '../../core/fingerprints.ts';
import { isUuid } from '../schema/uuid.ts';
import type { PlacedRecord } from './kinds.ts';
import { parentOf } from './placement.ts';

/** For a tool that drops some things: a note stays if its feature does, and goes if that goes, wherever it is pinned. */
export class Followers {
  readonly #kept = new TextSet();
  readonly #dropped = new TextSet();

  /** `decide` is asked about all but a note whose feature has come before it. */
  stays(thing: PlacedRecord, decide: () => boolean): boolean {
    const parent = parentOf(thing);
    if (parent !== undefined && this.#kept.has(parent)) return true;
    if (parent !== undefined && this.#dropped.has(parent)) return false;
    const stays = decide();
    if (thing.kind === 'feature' && isUuid(thing.uuid)) (stays ? this.#kept : this.#dropped).add(thing.uuid);
    return stays;
  }
}
