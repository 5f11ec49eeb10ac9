/** A merge never shows a secret by accident: where the sides disagree about one, or both keep it, it stays. */

import type { Feature, Layer, MapRecord } from '../map/schema/records.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { isHiddenLayer, isMarkedSecret, type Markable } from '../map/things/marks.ts';
import { allOf } from '../model/map-records.ts';
import type { Triple } from './match-versions.ts';
import type { FieldMerger } from './merge-fields.ts';
import type { MergeInput } from './merge-input.ts';
import { mergeBySpec, type OnBothSides } from './merge-records.ts';
import { eachVersion, otherSide, SIDES, type Side, type Version, type Versions } from './three-way.ts';

/** The fields that can make a thing secret. */
const HIDING = ['isGMOnly', 'gmOnly', 'mapLayer', 'place', 'points', 'parent'];

type Part = Markable & { mapLayer?: string };

export class SecretKeeper {
  readonly #inputs: Versions<MergeInput>;
  readonly #hiddenLayers: Set<string | undefined>;
  readonly #layerNames: Versions<Set<string | undefined>>;
  /** For a copy that was moved into the cells of ours: the record as its own map has it. */
  readonly #originals = new WeakMap<MapRecord, PlacedRecord>();

  /** `layers` are those of the result. */
  constructor(inputs: Versions<MergeInput>, layers: readonly Layer[]) {
    this.#inputs = inputs;
    this.#layerNames = eachVersion(
      inputs,
      ({ records }) => new Set(allOf(records, 'layer').map(({ name }) => name)),
    );
    this.#hiddenLayers = new Set(layers.filter(isHiddenLayer).map(({ name }) => name ?? ''));
  }

  copied<T extends PlacedRecord>(original: PlacedRecord, copy: T): T {
    this.#originals.set(copy, this.originalOf(original));
    return copy;
  }

  originalOf<T extends MapRecord>(record: T): T {
    return (this.#originals.get(record) as T | undefined) ?? record;
  }

  isSecretIn(version: Version, thing: PlacedRecord): boolean {
    return this.#inputs[version].things.whySecret(this.originalOf(thing)) !== undefined;
  }

  /** Whether a thing is secret on each side that has it, or one side made it so. */
  isMeantSecret(versions: Triple<PlacedRecord>): boolean {
    const isSecret = (version: Version): boolean =>
      versions[version] !== undefined && this.isSecretIn(version, versions[version]);
    const [ours, theirs] = [isSecret('ours'), isSecret('theirs')];
    if (!ours && !theirs) return false;
    return ((ours || !versions.ours) && (theirs || !versions.theirs)) || !isSecret('base');
  }

  /** One side may have hidden a layer that the other removed or renamed. What lay on it stays secret. */
  keptOnLostLayer(versions: Triple<PlacedRecord>, merged: PlacedRecord): PlacedRecord {
    const layerOf = (thing: PlacedRecord | undefined): string | undefined =>
      thing && 'mapLayer' in thing ? thing.mapLayer : undefined;
    const isContested = (side: Side): boolean => {
      const name = layerOf(versions[side]);
      const hides = (version: Version): boolean => this.#inputs[version].things.hiddenLayers.has(name);
      return (
        hides(side) &&
        !hides('base') &&
        name === layerOf(versions.base) &&
        !this.#layerNames[otherSide(side)].has(name)
      );
    };
    const comesToLight = SIDES.some(isContested) && !this.#hiddenLayers.has(layerOf(merged));
    return comesToLight ? ({ ...merged, isGMOnly: true } as PlacedRecord) : merged;
  }

  /** The merged thing, marked GM-only if it or its label would otherwise come to light. */
  kept(versions: OnBothSides<PlacedRecord>, merged: PlacedRecord, merger: FieldMerger): PlacedRecord {
    const flag = merged.kind === 'extraTerrain' ? 'gmOnly' : 'isGMOnly';
    const wasSecret = (side: Side): boolean => this.isSecretIn(side, versions[side]);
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

  #needsFlag(
    prefix: string,
    parts: Record<Side, Part>,
    merged: Part,
    merger: FieldMerger,
    wasSecret: (side: Side) => boolean,
  ): boolean {
    if (isMarkedSecret(merged) || this.#hiddenLayers.has(merged.mapLayer)) return false;
    const disputed = merger.clashes.some(({ name }) => HIDING.some((field) => name === prefix + field));
    const needed = disputed
      ? wasSecret('ours') !== wasSecret('theirs') || this.#hiddenByBoth(parts)
      : this.#hiddenByBoth(parts);
    if (needed && disputed)
      merger.clashes.push({
        name: 'secrecy',
        ...Object.fromEntries(
          SIDES.map((side) => [side, wasSecret(side) ? 'secret, so it is now GM-only' : 'shown']),
        ),
      });
    return needed;
  }

  /** One side may have lifted the flag and left the hidden layer, and the other the reverse. */
  #hiddenByBoth(parts: Record<Side, Part>): boolean {
    return SIDES.every((side) => this.#inputs[side].things.isSecretPart(parts[side]));
  }
}

/** A layer stays hidden if both sides hide it, or they clash over it and one does. */
export function mergeLayer(versions: OnBothSides<Layer>, merger: FieldMerger): Layer {
  const merged = mergeBySpec(versions, merger);
  const hiders = SIDES.filter((side) => isHiddenLayer(versions[side])).length;
  const staysHidden = hiders === 2 || (hiders === 1 && merger.clashes.length > 0);
  return staysHidden && !isHiddenLayer(merged) ? { ...merged, isVisible: false } : merged;
}
