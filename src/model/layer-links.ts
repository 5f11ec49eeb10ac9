/**
 * A thing refers to its layer by name. This file keeps that reference right when a program renames or removes layers,
 * for a whole map and for a stream alike.
 *
 * A thing's `mapLayer` is rewritten only as the thing is saved or passed on, and only if the program left it alone. So a
 * program that renames a layer and updates the things itself is not corrected twice.
 */

import type { WarningOptions } from '../core/error.ts';
import { add, describeTally, type Tally } from '../core/tally.ts';
import { quote } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type {
  ExtraTerrainLayerRecord,
  Feature,
  FeatureLabel,
  Label,
  Layer,
  MapRecord,
  Shape,
} from '../map/schema/records.ts';
import { STANDARD_LAYERS } from '../map/schema/structure.ts';
import { isHiddenLayer } from '../map/things/marks.ts';
import { ownCopy } from './own-copy.ts';

/** A record that names a layer. Extra terrain does not: the record that encloses it does. */
export type LayerUser = Feature | Label | Shape | ExtraTerrainLayerRecord;

export function isLayerUser(record: MapRecord): record is LayerUser {
  const { kind } = record;
  return kind === 'feature' || kind === 'label' || kind === 'shape' || kind === 'extraTerrainLayer';
}

/** One value for a record's own layer, and one for the layer of a feature's label. */
type OwnAndLabel<T> = readonly [own: T | undefined, label: T | undefined];

export function layerNamesOf(record: LayerUser): OwnAndLabel<string> {
  if (record.kind === 'extraTerrainLayer') return [record.name, undefined];
  return [record.mapLayer, record.kind === 'feature' ? record.label?.mapLayer : undefined];
}

/** The layers that had a name at one moment: usually one, none if it was missing, and several if they shared it. */
interface Link {
  name: string;
  layers: Layer[];
}

/** What the layer names of a record meant at one moment. */
export type Links = OwnAndLabel<Link>;

interface Change {
  /** The name that the layer has now. */
  name: string;
  /**
   * `removed`: the layer is gone. `unlisted`: the program named a layer that the map lacks. `uncovered`: only a hidden
   * or missing layer kept the thing secret, and it would now be shown although the program did not ask for that.
   */
  problem?: 'removed' | 'unlisted' | 'uncovered';
}

export type LayerChanges = OwnAndLabel<Change>;

export class LayerLinks {
  readonly #map: { readonly layers: readonly Layer[] };
  readonly #asRead = new Map<string, Link>();
  /** The latest link of each name. An old name still leads to its layer, for as long as no other layer has that name. */
  readonly #latest = new Map<string, Link>();
  /** The layers that were added for new things. The program did not ask for older things on them to be shown. */
  readonly #addedForNewThings = new Set<string>();

  /** The program may change the map's list of layers at any time, or put another in its place. */
  constructor(map: { readonly layers: readonly Layer[] }) {
    this.#map = map;
  }

  get #layers(): readonly Layer[] {
    return this.#map.layers;
  }

  /** Call it for each layer of the input, before the program can change that layer. */
  seeAsRead(layer: Layer): void {
    const { name } = layer;
    if (name === undefined) return;
    const link = this.#asRead.get(name) ?? { name, layers: [] };
    link.layers.push(layer);
    this.#asRead.set(name, link);
    this.#latest.set(name, link);
  }

  seeAddedForNewThings(name: string): void {
    this.#addedForNewThings.add(name);
  }

  has(name: string): boolean {
    return this.#layers.some((layer) => layer.name === name);
  }

  /** For a record as it is in the input. */
  linksAsRead(record: LayerUser): Links {
    return eachName(record, (name) => this.#asRead.get(name) ?? { name, layers: [] });
  }

  /** For a record that the program has made or changed. */
  linksNow(record: LayerUser): Links {
    return eachName(record, (name) => this.#linkNow(name));
  }

  /** What has become of a record's layers, or nothing if all is as it was. A new record has no `earlier` links. */
  changesFor(record: LayerUser, earlier?: Links): LayerChanges | undefined {
    const changes = eachName(record, (name, index) => {
      const link = earlier?.[index];
      if (link?.name === name) return this.#changeOf(link);
      const chosen = this.#linkNow(name);
      return chosen.layers.length > 0 ? this.#changeOf(chosen) : { name, problem: 'unlisted' as const };
    });
    return (changes[0] ?? changes[1]) && changes;
  }

  /** Changes a new record that names a layer by its old name, as a copy of an older thing does. */
  useNewNames(record: LayerUser): void {
    if (layerNamesOf(record).every((name) => !name || this.has(name))) return;
    const changes = this.changesFor(record);
    if (changes)
      applyLayerChanges(
        record,
        eachName(record, (_, index) => changes[index] && { name: changes[index].name }),
      );
  }

  #linkNow(name: string): Link {
    const layers = this.#layers.filter((layer) => layer.name === name);
    if (layers.length > 0) this.#latest.set(name, { name, layers });
    return this.#latest.get(name) ?? { name, layers };
  }

  #changeOf({ name, layers }: Link): Change | undefined {
    const [first] = layers;
    // This is nearly every thing of nearly every map, and the steps below would find the same more slowly.
    if (layers.length === 1 && first?.name === name && this.#layers.includes(first)) return undefined;

    const kept = layers.flatMap((layer) => this.#inList(layer) ?? []);
    // Where layers shared the name, their things were secret if one was hidden, so the things go with that one.
    const heir = kept.find(isHiddenLayer) ?? kept.find((layer) => layer.name === name) ?? kept[0];
    const lostHiddenLayer = layers.some((layer) => isHiddenLayer(layer) && !this.#inList(layer));
    if (heir) {
      const isUncovered = lostHiddenLayer && !isHiddenLayer(heir);
      return { name: heir.name ?? name, problem: isUncovered ? 'uncovered' : undefined };
    }

    // A player copy lacks the things of a missing layer, unless it is a standard one.
    const isStandard = STANDARD_LAYERS.includes(name);
    const wasSecret = layers.length > 0 ? lostHiddenLayer : !isStandard;
    const namesake = this.#layers.find((layer) => layer.name === name);
    const isShownUnasked = namesake
      ? this.#addedForNewThings.has(name) && !isHiddenLayer(namesake)
      : isStandard;
    if (wasSecret && isShownUnasked) return { name, problem: 'uncovered' };
    return layers.length > 0 && !namesake ? { name, problem: 'removed' } : undefined;
  }

  /** The layer if the list still has it, or the copy that took its place, as `{ ...layer, name }` does. */
  #inList(layer: Layer): Layer | undefined {
    if (this.#layers.includes(layer)) return layer;
    return layer.source && this.#layers.find(({ source }) => source === layer.source);
  }
}

function eachName<T>(record: LayerUser, make: (name: string, index: 0 | 1) => T | undefined): OwnAndLabel<T> {
  const [own, label] = layerNamesOf(record);
  return [own ? make(own, 0) : undefined, label ? make(label, 1) : undefined];
}

/** Whether a record must be marked GM-only to stay secret. For extra terrain, the caller marks each tile. */
export function isUncovered(changes: LayerChanges | undefined): boolean {
  return changes?.[0]?.problem === 'uncovered';
}

export function applyLayerChanges(record: LayerUser, [own, ofLabel]: LayerChanges): void {
  const apply = (part: { mapLayer?: string; isGMOnly?: boolean }, { name, problem }: Change): void => {
    part.mapLayer = name;
    if (problem === 'uncovered') part.isGMOnly = true;
  };
  if (own && record.kind === 'extraTerrainLayer') record.name = own.name;
  else if (own) apply(record as Feature, own);
  if (ofLabel && record.kind === 'feature') apply(record.label as FeatureLabel, ofLabel);
}

/** A copy of a record that has followed its layers. */
export function withLayerChanges<T extends LayerUser>(record: T, changes: LayerChanges): T {
  const copy = ownCopy(record);
  applyLayerChanges(copy, changes);
  return copy;
}

const WARNINGS: Record<NonNullable<Change['problem']>, (layer: string, things: string) => string> = {
  removed: (layer, things) => `The layer ${layer} was removed from under ${things}.`,
  unlisted: (layer, things) => `An edit put ${things} on the layer ${layer}, which the map lacks.`,
  uncovered: (layer, things) =>
    `Marked ${things} GM-only, because the layer ${layer} was hidden or missing and no longer keeps that secret.`,
};

/** Counts the things that have each problem on each layer, and warns of each such pair once. */
export class LayerWarnings {
  readonly #options: WarningOptions;
  readonly #unlistedAdvice: string;
  readonly #pending = new Map<string, { change: Change; tally: Tally }>();
  readonly #given = new Set<string>();

  /** `unlistedAdvice` is a sentence that says how to add a layer. */
  constructor(options: WarningOptions, unlistedAdvice: string) {
    this.#options = options;
    this.#unlistedAdvice = unlistedAdvice;
  }

  count(record: LayerUser, [own, ofLabel]: LayerChanges): void {
    for (const change of ofLabel?.name === own?.name ? [own] : [own, ofLabel]) {
      if (!change?.problem) continue;
      const key = `${change.problem} ${change.name}`;
      const entry = this.#pending.get(key) ?? { change, tally: {} };
      this.#pending.set(key, entry);
      add(entry.tally, change === own ? RECORDS[record.kind].noun : 'feature label');
    }
  }

  warn(): void {
    for (const [key, { change, tally }] of this.#pending) {
      const { name, problem } = change as Required<Change>;
      if (this.#given.has(key)) continue;
      this.#given.add(key);
      const sentences = [WARNINGS[problem](quote(name), describeTally(tally))];
      if (problem !== 'uncovered' && !STANDARD_LAYERS.includes(name))
        sentences.push('A player copy lacks what is on a missing layer.');
      if (problem === 'unlisted') sentences.push(this.#unlistedAdvice);
      this.#options.onWarning?.(sentences.join(' '));
    }
    this.#pending.clear();
  }
}
