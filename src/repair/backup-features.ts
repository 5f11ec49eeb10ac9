import { LEAST_WITNESSES } from '../compare/alignment.ts';
import type { Feature, Note } from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import { anchorOf, parentOf } from '../map/things/placement.ts';

/** What has become of a backup's features in the map that is being repaired. */
export class BackupFeatures {
  /** By UUID: those that the map has not shown so far. */
  readonly #unseen = new Map<string | undefined, Feature>();
  /** How far each survivor has moved, as text. Two different ways are enough to know. */
  readonly #ways = new Set<string>();
  #survivors = 0;
  /** Set once the map's features have all been read or restored. */
  complete = false;

  constructor(features: readonly Feature[]) {
    for (const feature of features) if (isUuid(feature.uuid)) this.#unseen.set(feature.uuid, feature);
  }

  seeSurvivor(feature: Feature): void {
    const older = this.#unseen.get(feature.uuid);
    this.#unseen.delete(feature.uuid);
    const [from, to] = [older && anchorOf(older), anchorOf(feature)];
    if (!from || !to) return;
    this.#survivors++;
    if (this.#ways.size < 2) this.#ways.add(`${Math.round(to.x - from.x)},${Math.round(to.y - from.y)}`);
  }

  seeRestored({ uuid }: Feature): void {
    this.#unseen.delete(uuid);
  }

  /** Whether a note of the backup belongs to a feature that has been deleted since. */
  isOfDeleted(note: Note): boolean {
    return this.complete && this.#unseen.has(parentOf(note));
  }

  /** Whether all survivors have moved by one distance, as when one edge gained what the other lost. */
  get haveShifted(): boolean {
    return this.#survivors >= LEAST_WITNESSES && this.#ways.size === 1 && !this.#ways.has('0,0');
  }
}
