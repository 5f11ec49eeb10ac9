import type { WarningOptions } from '../../core/error.ts';
import type { Layer, MapRecord } from '../../map/schema/records.ts';
import type { Things } from '../../map/things/things.ts';
import { warnOfCopiedLayer } from '../../model/edit-warnings.ts';
import {
  applyLayerChanges,
  isLayerUser,
  isUncovered,
  type LayerChanges,
  LayerLinks,
  type LayerUser,
  LayerWarnings,
  layerNamesOf,
  withLayerChanges,
} from '../../model/layer-links.ts';

/**
 * The layers of a map that streams past. Layers come before things in a file, so a thing can be updated when its layer
 * is renamed or removed.
 */
export class StreamedLayers {
  readonly #options: WarningOptions;
  readonly #things: Things;
  readonly #warnings: LayerWarnings;
  readonly #layers: Layer[] = [];
  readonly #links = new LayerLinks({ layers: this.#layers });
  /** The layers that the map lacked, top first. It is cleared when the layers are passed on, and none can be added. */
  #added: Layer[] | undefined = [];
  /** Whether a layer was added, renamed or removed. Until then, only things whose layer a handler changed are checked. */
  #layerNamesChanged = false;
  /** Whether the extra terrain that comes next must be marked GM-only, as `isUncovered` says of its layer. */
  #hidesExtraTerrain = false;

  /** `things` is told of each layer that is added. */
  constructor(things: Things, options: WarningOptions) {
    this.#things = things;
    this.#options = options;
    this.#warnings = new LayerWarnings(options, 'Name it in the option "layers".');
  }

  /** Call it before the layer's handler. */
  seeAsRead(layer: Layer): void {
    this.#layers.push(layer);
    this.#links.seeAsRead(layer);
  }

  /** Call it after the layer's handler. `edited` is nothing if that removed the layer. */
  seeEdit(asRead: Layer, edited: Layer | undefined): void {
    if (!edited) this.#layers.pop();
    this.#layerNamesChanged ||= asRead.name !== edited?.name;
  }

  /** Adds a layer on top, if the map lacks it and it is not too late. Returns whether it did. */
  ensure(name: string): boolean {
    if (!this.#added || this.#links.has(name)) return false;
    const layer: Layer = { kind: 'layer', name };
    this.#added.unshift(layer);
    this.#layers.push(layer);
    this.#links.seeAddedForNewThings(name);
    this.#things.see(layer);
    this.#layerNamesChanged = true;
    return true;
  }

  /** Adds the layers of a new record. `given` is what the program passed in. */
  ensureFor(record: LayerUser, given: object): void {
    this.#links.useNewNames(record);
    for (const name of layerNamesOf(record))
      if (name && this.ensure(name)) warnOfCopiedLayer(given, name, this.#options);
  }

  /** The added layers, to be passed on. No more can be added after this. */
  takeAdded(): Layer[] {
    const added = this.#added ?? [];
    this.#added = undefined;
    return added;
  }

  /** A record of the input as it would be passed on now. `asRead` is the record before its handler. */
  preview<T extends MapRecord>(record: T, asRead: T): T {
    return this.#changed(record, this.#changesFor(record, asRead));
  }

  /** The same, for a record that is passed on. It is a copy if anything had to change. */
  follow(record: MapRecord, asRead: MapRecord): MapRecord {
    const changes = this.#changesFor(record, asRead);
    if (changes) this.#warnings.count(record as LayerUser, changes);
    if (record.kind === 'extraTerrainLayer') this.#hidesExtraTerrain = isUncovered(changes);
    return this.#changed(record, changes);
  }

  /** Checks a new record as it is passed on, since the program may have put it on another layer after adding it. */
  followNew(record: LayerUser): void {
    const changes = this.#links.changesFor(record);
    if (!changes) return;
    this.#warnings.count(record, changes);
    applyLayerChanges(record, changes);
  }

  /** Call it when the map has ended. */
  warn(): void {
    this.#warnings.warn();
  }

  #changesFor(record: MapRecord, asRead: MapRecord): LayerChanges | undefined {
    if ((record === asRead && !this.#layerNamesChanged) || !isLayerUser(record)) return undefined;
    if (!this.#layerNamesChanged && namesSameLayers(record, asRead as LayerUser)) return undefined;
    return this.#links.changesFor(record, this.#links.linksAsRead(asRead as LayerUser));
  }

  #changed<T extends MapRecord>(record: T, changes: LayerChanges | undefined): T {
    if (record.kind === 'extraTerrain' && this.#hidesExtraTerrain) return { ...record, gmOnly: true };
    return changes ? withLayerChanges(record as T & LayerUser, changes) : record;
  }
}

function namesSameLayers(a: LayerUser, b: LayerUser): boolean {
  const [names, others] = [layerNamesOf(a), layerNamesOf(b)];
  return names[0] === others[0] && names[1] === others[1];
}
