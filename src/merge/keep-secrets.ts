/**
 * Keeps a thing or a layer secret if both sides do, or if they are in conflict over what hides it. What two sound
 * changes reveal together is not prevented here; `check-reveals.ts` warns of that.
 */

import type { Feature, Layer } from '../map/schema/records.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { isHiddenLayer, type Markable } from '../map/things/marks.ts';
import { Things } from '../map/things/things.ts';
import { allOf } from '../model/map-records.ts';
import type { Triple } from './match-versions.ts';
import type { ThingTriple } from './matched-things.ts';
import type { FieldMerger } from './merge-fields.ts';
import type { MergeInput } from './merge-input.ts';
import { mergeBySpec, type OnBothSides } from './merge-records.ts';
import { eachVersion, otherSide, SIDES, type Side, type Version, type Versions } from './three-way.ts';

/** The fields that can make a thing secret. */
const HIDING_FIELDS = ['isGMOnly', 'gmOnly', 'mapLayer', 'place', 'points', 'parent'];

/** A thing, or the label of a feature. */
type Hideable = Markable & { mapLayer?: string };

const mapLayerOf = (thing: PlacedRecord | undefined): string | undefined =>
  (thing as Hideable | undefined)?.mapLayer;

export class SecretKeeper {
  readonly #inputs: Versions<MergeInput>;
  readonly #layerNames: Versions<Set<string | undefined>>;
  /** It knows only the layers of the result. */
  readonly #result = new Things();

  constructor(inputs: Versions<MergeInput>, mergedLayers: readonly Layer[]) {
    this.#inputs = inputs;
    this.#layerNames = eachVersion(
      inputs,
      ({ records }) => new Set(allOf(records, 'layer').map(({ name }) => name)),
    );
    for (const layer of mergedLayers) this.#result.see(layer);
  }

  /** If one side hid a layer that the other removed or renamed, the things that lay on it become GM-only. */
  keepOnRemovedLayer(versions: Triple<PlacedRecord>, merged: PlacedRecord): PlacedRecord {
    const name = mapLayerOf(versions.base);
    const hides = (version: Version): boolean => this.#inputs[version].things.hiddenLayers.has(name);
    const hidRemovedLayer = (side: Side): boolean =>
      hides(side) && mapLayerOf(versions[side]) === name && !this.#layerNames[otherSide(side)].has(name);
    const wouldShow =
      !hides('base') && SIDES.some(hidRemovedLayer) && !this.#result.hiddenLayers.has(mapLayerOf(merged));
    return wouldShow ? ({ ...merged, isGMOnly: true } as PlacedRecord) : merged;
  }

  /** Returns the merged thing, marked GM-only if it would otherwise be revealed. The same goes for a feature's label. */
  keepSecret(
    triple: ThingTriple,
    versions: OnBothSides<PlacedRecord>,
    merged: PlacedRecord,
    merger: FieldMerger,
  ): PlacedRecord {
    const flag = merged.kind === 'extraTerrain' ? 'gmOnly' : 'isGMOnly';
    const wasSecret = (side: Side): boolean => triple[side]?.secrecy === 'secret';
    const thing = this.#needsFlag('', versions, merged, merger, wasSecret)
      ? { ...merged, [flag]: true }
      : merged;
    if (thing.kind !== 'feature' || !thing.label) return thing;
    const labels = {
      ours: (versions.ours as Feature).label ?? {},
      theirs: (versions.theirs as Feature).label ?? {},
    };
    const hadSecretName = (side: Side): boolean => this.#inputs[side].things.isSecretPart(labels[side]);
    return this.#needsFlag('label.', labels, thing.label, merger, hadSecretName)
      ? { ...thing, label: { ...thing.label, isGMOnly: true } }
      : thing;
  }

  /** `prefix` starts the paths of the fields of `merged`. If the flag is needed because of a conflict, the conflict says so. */
  #needsFlag(
    prefix: string,
    sides: Record<Side, Hideable>,
    merged: Hideable,
    merger: FieldMerger,
    wasSecret: (side: Side) => boolean,
  ): boolean {
    if (this.#result.isSecretPart(merged)) return false;
    // One side may have cleared the flag of a thing on a hidden layer, and the other moved it off that layer.
    const isHiddenByBoth = SIDES.every((side) => this.#inputs[side].things.isSecretPart(sides[side]));
    const isDisputed = merger.clashes.some(({ name }) =>
      HIDING_FIELDS.some((field) => name === prefix + field),
    );
    const isNeeded = isHiddenByBoth || (isDisputed && wasSecret('ours') !== wasSecret('theirs'));
    const show = (side: Side): string => (wasSecret(side) ? 'secret, so it is now GM-only' : 'shown');
    if (isNeeded && isDisputed)
      merger.clashes.push({ name: 'secrecy', ours: show('ours'), theirs: show('theirs') });
    return isNeeded;
  }
}

/** A layer stays hidden if both sides hide it, or if they are in conflict over it and one hides it. */
export function mergeLayer(versions: OnBothSides<Layer>, merger: FieldMerger): Layer {
  const merged = mergeBySpec(versions, merger);
  const hiders = SIDES.filter((side) => isHiddenLayer(versions[side])).length;
  const staysHidden = hiders === 2 || (hiders === 1 && merger.clashes.length > 0);
  return staysHidden && !isHiddenLayer(merged) ? { ...merged, isVisible: false } : merged;
}
