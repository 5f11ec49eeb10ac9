import { LEAST_WITNESSES } from '../compare/alignment.ts';
import type { Feature } from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import { anchorOf } from '../map/things/placement.ts';

/**
 * Detects that a map has been shifted since its backup, by a resize that added at one edge what it cropped at the
 * other. The two then have the same size, but whatever is restored lands in the wrong cells.
 */
export class BackupShift {
  readonly #backupFeatures = new Map<string | undefined, Feature>();
  /** The distinct offsets of the surviving features, as `x,y`. Two are enough to rule out a shift. */
  readonly #offsets = new Set<string>();
  #compared = 0;

  constructor(backupFeatures: readonly Feature[]) {
    for (const feature of backupFeatures)
      if (isUuid(feature.uuid)) this.#backupFeatures.set(feature.uuid, feature);
  }

  /** Call this with each feature of the damaged map. */
  seeSurvivor(feature: Feature): void {
    const older = this.#backupFeatures.get(feature.uuid);
    this.#backupFeatures.delete(feature.uuid);
    const [from, to] = [older && anchorOf(older), anchorOf(feature)];
    if (!from || !to) return;
    this.#compared++;
    if (this.#offsets.size < 2)
      this.#offsets.add(`${Math.round(to.x - from.x)},${Math.round(to.y - from.y)}`);
  }

  /** Whether all the surviving features have moved by the same offset, and are too many for that to be chance. */
  get isDetected(): boolean {
    return this.#compared >= LEAST_WITNESSES && this.#offsets.size === 1 && !this.#offsets.has('0,0');
  }
}
