/** A note names its feature by UUID. Where the merged map gives a feature another UUID, this makes its notes follow. */

import { titleOf } from '../compare/items.ts';
import type { PackedThing, ThingPacker } from '../compare/thing-packer.ts';
import type { WarningOptions } from '../core/error.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { counted, listed } from '../core/wording.ts';
import type { Feature } from '../map/schema/records.ts';
import { deriveUuid, isUuid } from '../map/schema/uuid.ts';
import type { Orientation } from '../map/space/geometry.ts';
import { anchorCell, parentOf } from '../map/things/placement.ts';
import type { Triple } from './match-versions.ts';
import { eachVersion, SIDES, VERSIONS, type Versions } from './three-way.ts';

const MAX_NAMED = 5;

export class FeatureUuids {
  readonly #packer: ThingPacker;
  readonly #orientation: Orientation;
  /** For each map: the UUIDs that change, and what they become. */
  readonly #newUuids = eachVersion({}, () => new Map<string | undefined, string>());
  readonly #splitTitles: string[] = [];

  constructor(packer: ThingPacker, orientation: Orientation) {
    this.#packer = packer;
    this.#orientation = orientation;
  }

  /** Notes which UUID a matched feature will have. Returns its triple, or two if it proves to be two features. */
  settle(triple: Triple<PackedThing>): Triple<PackedThing>[] {
    const features = eachVersion(triple, (thing) => thing && (this.#packer.peek(thing) as Feature));
    const { base, ours, theirs } = features;
    if (!ours || !theirs) return [triple];
    if (
      !base &&
      isUuid(ours.uuid) &&
      ours.uuid === theirs.uuid &&
      this.#cellOf(ours) !== this.#cellOf(theirs)
    ) {
      this.#splitTitles.push(titleOf(ours));
      return this.#split(triple, { ours, theirs });
    }
    // Two sides that add the same town, or give it its first note, give it different UUIDs. The result has ours.
    const uuid = ours.uuid === base?.uuid ? theirs.uuid : ours.uuid;
    for (const version of VERSIONS) {
      const own = features[version]?.uuid;
      if (isUuid(own) && isUuid(uuid) && own !== uuid) this.#newUuids[version].set(own, uuid);
    }
    return [triple];
  }

  /** Call it when all features are settled. */
  *withNewParents(notes: Versions<PackedThing[]>): Waiting<Versions<PackedThing[]>> {
    const lists = eachVersion(notes, (list) => [...list]);
    for (const version of VERSIONS.filter((own) => this.#newUuids[own].size > 0)) {
      yield* breathing(notes[version].entries(), ([index, note]) => {
        const parent = this.#newUuids[version].get(parentOf(this.#packer.peek(note)));
        if (parent) lists[version][index] = this.#packer.edit(note, (record) => ({ ...record, parent }));
      });
    }
    return lists;
  }

  warn({ onWarning }: WarningOptions): void {
    const titles = this.#splitTitles;
    if (titles.length === 0) return;
    onWarning?.(
      `Both sides added ${counted(titles.length, 'feature')} with the same UUID in different hexes, and the result has both: ${listed(titles, MAX_NAMED)}. Remove one if they are the same place.`,
    );
  }

  /**
   * Two people who paste one stamp in different hexes get two features with the stamp's UUID. Both get a new one: if
   * one kept it, the next merge would take that feature for the other side's.
   */
  #split(triple: Triple<PackedThing>, features: Record<'ours' | 'theirs', Feature>): Triple<PackedThing>[] {
    return SIDES.map((side) => {
      const uuid = deriveUuid(features[side].uuid + this.#cellOf(features[side]));
      this.#newUuids[side].set(features[side].uuid, uuid);
      return { [side]: this.#packer.edit(triple[side] as PackedThing, (record) => ({ ...record, uuid })) };
    });
  }

  #cellOf(feature: Feature): string {
    return JSON.stringify(anchorCell(feature, this.#orientation));
  }
}
