import { titleOf } from '../../compare/items.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { add } from '../../core/tally.ts';
import { quote } from '../../core/wording.ts';
import { onViewLevel, parseNoteKey } from '../../map/schema/defaults.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { Feature, MapRecord, Note } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import { KeptFeatures } from '../../map/things/kept-features.ts';
import type { PlacedRecord } from '../../map/things/kinds.ts';
import { isOnMap, moved } from '../../map/things/placement.ts';
import type { CustomTypePaster } from './paste-custom-types.ts';
import type { PasteJob } from './paste-job.ts';
import type { LayerPaster } from './paste-layers.ts';
import type { PastedUuids } from './pasted-uuids.ts';

/** The other steps that must hear of each pasted thing. */
interface OtherSteps {
  uuids: PastedUuids;
  layers: LayerPaster;
  customTypes: CustomTypePaster;
}

/** Moves the patch's features, extra terrain, labels, shapes and notes into the base, and drops those that land off it. */
export class ObjectPaster {
  readonly #job: PasteJob;
  readonly #steps: OtherSteps;
  /** The patch's things that are in the result already, in place of one of the base's. */
  readonly #matched = new Set<PlacedRecord>();
  /** The layers of extra terrain that the base has, and that have therefore been given the patch's tiles. */
  readonly #extraLayersInBase = new Set<string | undefined>();
  readonly #keptFeatures = new KeptFeatures();
  readonly #noteKeysInBase = new TextSet();
  /** The layer of extra terrain that the base's records are in. */
  extraLayer: string | undefined;

  constructor(job: PasteJob, steps: OtherSteps) {
    this.#job = job;
    this.#steps = steps;
  }

  /** Takes a record of the base, and gives the patch's extra terrain that goes just before it. */
  before(record: MapRecord): MapRecord[] {
    if (record.kind === 'note') this.#noteKeysInBase.add(record.key ?? '');
    if (record.kind === 'extraTerrainLayer') this.extraLayer = record.name;
    if (!isEndOf(record, 'mapLayer') || this.#extraLayersInBase.has(this.extraLayer)) return [];
    this.#extraLayersInBase.add(this.extraLayer);
    return this.#place(this.#job.patch.extraTerrain.get(this.extraLayer) ?? [], this.extraLayer);
  }

  /** The things for the end of one kind's section. */
  additions(kind: 'feature' | 'label' | 'shape' | 'note'): MapRecord[] {
    return this.#place(this.#job.patch.all(kind));
  }

  /** The extra terrain on layers that the base has none on, each layer's within a record of its own. */
  *extraLayerAdditions(): Generator<MapRecord> {
    for (const [name, tiles] of this.#job.patch.extraTerrain) {
      const placed = this.#extraLayersInBase.has(name) ? [] : this.#place(tiles, name);
      if (placed.length > 0)
        yield* [{ kind: 'extraTerrainLayer', name }, ...placed, { kind: 'end', name: 'mapLayer' }];
    }
  }

  /** A copy of a thing of the patch, in the base's cells and view level. A note names its feature's UUID in the result. */
  movedToBase(original: PlacedRecord): PlacedRecord {
    const { base, at } = this.#job;
    const thing = onViewLevel(moved(original, base.geometry.offsetTo(at)), base.tiles.viewLevel);
    if (thing.kind === 'note' && isUuid(thing.parent)) thing.parent = this.#steps.uuids.resolve(thing.parent);
    return thing;
  }

  /** For a thing of the patch that `update` has matched with one of the base's. It is not added as well. */
  markMatched(original: PlacedRecord): void {
    this.#matched.add(original);
    // Its notes then stay too, wherever they are pinned.
    this.#keptFeatures.stays(original, () => true);
    this.#steps.customTypes.use(original);
  }

  /** `extraLayer` is the layer of extra terrain, which does not name its own. */
  #place(originals: readonly PlacedRecord[], extraLayer?: string): PlacedRecord[] {
    const { base, patch, tallies, reveals } = this.#job;
    const placed: PlacedRecord[] = [];
    for (const original of originals) {
      if (this.#matched.has(original)) continue;
      const thing = this.movedToBase(original);
      const { noun } = RECORDS[thing.kind];
      const landsOnBase = this.#keptFeatures.stays(original, () => isOnMap(base.geometry, thing));
      add(landsOnBase ? tallies.pasted : tallies.dropped, noun);
      if (!landsOnBase) continue;
      if (thing.kind === 'feature') this.#makeUuidUnique(thing);
      if (thing.kind === 'note') this.#checkKey(thing);
      else this.#steps.layers.countPasted('mapLayer' in thing ? thing.mapLayer : extraLayer, noun);
      this.#steps.customTypes.use(thing);
      reveals.seeAdded(thing, { thing: original, secrecy: patch.secrecyOf(original) });
      placed.push(thing);
    }
    return placed;
  }

  #makeUuidUnique(feature: Feature): void {
    const { uuid } = feature;
    feature.uuid = this.#steps.uuids.claim(uuid);
    if (this.#job.update && feature.uuid !== uuid)
      this.#job.onWarning?.(
        `The ${titleOf(feature)} has the UUID of one elsewhere in the base, and both are kept. Remove one if they are the same place.`,
      );
  }

  #checkKey({ key, title }: Note): void {
    if (parseNoteKey(key) && this.#noteKeysInBase.has(key as string))
      this.#job.onWarning?.(
        `The note ${quote(title)} lands on another note; the application may show only one.`,
      );
  }
}
