import { type WarningOptions, WxxError } from '../core/error.ts';
import { TextSet } from '../core/fingerprints.ts';
import type { ExtraTerrain, Feature, Label, Layer, Note, Shape } from '../map/schema/records.ts';
import { claimUuid, deriveUuid, isUuid } from '../map/schema/uuid.ts';
import { eraOf } from '../map/schema/versions.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { moved, parentOf } from '../map/things/placement.ts';
import { checkThing, MapPlaces, type Thing } from './map-places.ts';
import { allOf, isListed, LISTS, type ListedRecord, type Skeleton } from './map-records.ts';
import type { NewExtraTerrain, NewFeature, NewLabel, NewNote, NewShape, Place } from './new-things.ts';
import { EXTRA_LAYER, keepKeyApart, type Surroundings, ThingMaker } from './thing-maker.ts';

/**
 * A whole map in memory. Its lists and their records may be changed freely. Where a map has several
 * view levels, the tile methods work on the first, and the others are kept.
 *
 * @example
 * const map = await readMap(source);
 * map.setTile(2, 3, { terrain: 'Flat Swamp', elevation: 10 });
 * const tower = map.addFeature({ type: 'Building Tower', name: 'Fen Watch', at: '002.003' });
 * map.addNote({ parent: tower, title: 'Cellar', text: 'It floods.' });
 * map.move(tower, 'Oxlea');
 * assert.equal(map.at('Oxlea').notes[0].title, 'Cellar');
 */
export class WxxMap extends MapPlaces {
  readonly #maker: ThingMaker;
  readonly #removed = new WeakSet<object>();
  #uuids: TextSet | undefined;

  /** @internal */
  constructor(skeleton: Skeleton, options: WarningOptions = {}) {
    if (!Array.isArray(skeleton))
      throw new WxxError('INVALID_ARGUMENT', 'A WxxMap comes from createMap or readMap, and not from new');
    super(skeleton, options);
    this.#maker = new ThingMaker(surroundingsOf(this), options);
    this.#maker.defaults.era = eraOf(this.header);
    this.#maker.defaults.viewLevel = allOf(skeleton, 'tiles')[0]?.viewLevel ?? 'WORLD';
  }

  /** Adds a feature, with a UUID of its own and the names and defaults of the map's version. */
  addFeature(given: NewFeature): Feature {
    const feature = this.#maker.feature(given);
    if (!this.#uuids) {
      this.#uuids = new TextSet();
      for (const { uuid = '' } of this.features) this.#uuids.add(uuid);
    }
    // The set never forgets, so a UUID that is asked for may be that of a feature which has been removed.
    const isFreed = isUuid(given.uuid) && this.#uuids.has(given.uuid) && !this.featureWith(given.uuid);
    if (!isFreed) feature.uuid = claimUuid(feature.uuid as string, this.#uuids);
    return this.#add(feature);
  }

  addLabel(given: NewLabel): Label {
    return this.#add(this.#maker.label(given));
  }

  /** With `isCurve`, the line runs smoothly `through` its places. */
  addShape(given: NewShape): Shape {
    return this.#add(this.#maker.shape(given));
  }

  addNote(given: NewNote): Note {
    const parent = typeof given.parent === 'string' ? this.featureWith(given.parent) : given.parent;
    if (given.parent && this.features.lastIndexOf(parent as Feature) < 0)
      throw new WxxError('INVALID_ARGUMENT', 'The parent of a note must be a feature of this map');
    if (parent && !isUuid(parent.uuid))
      parent.uuid = deriveUuid(JSON.stringify([this.features.indexOf(parent), parent.location]));
    const note = this.#maker.note(given, parent);
    this.#keepKeyApart(note);
    return this.#add(note);
  }

  /** Adds a tile on a layer of its own. Only the 2025 release has these. */
  addExtraTerrain(given: NewExtraTerrain): ExtraTerrain {
    return this.#add(this.putOnLayer(this.#maker.extraTerrain(given), given.layer ?? EXTRA_LAYER));
  }

  /** Moves a thing, and with a feature its label and its notes. Moved to a cell, it keeps its place within the cell. */
  move(thing: Thing | ExtraTerrain, to: Place): void {
    this.#listOf(checkThing(thing));
    const pinned = (own: PlacedRecord): PlacedRecord => (own.kind === 'note' ? this.pinned(own) : own);
    const by = this.#maker.wayTo(pinned(thing), to);
    const all = [...this.#notesOf(thing), thing];
    for (const own of all) {
      Object.assign(own, moved(pinned(own), by));
      if (own.kind === 'note') this.#keepKeyApart(own);
    }
    for (const own of all) this.changed(own, 'moved');
  }

  /** Takes a record off the map, and with a feature its notes. It returns all that went. */
  remove<T extends Exclude<ListedRecord, Thing>>(record: T): T[];
  remove(thing: Thing): Thing[];
  remove(record: ListedRecord): ListedRecord[] {
    const gone = [record, ...this.#notesOf(record)];
    for (const own of gone) {
      const list = this.#listOf(own);
      list.splice(list.indexOf(own), 1);
      this.#removed.add(own);
      if (isPlaced(own)) this.changed(own, 'removed');
    }
    return gone;
  }

  /** @internal Whether `remove` has taken a record. */
  wasRemoved(record: object): boolean {
    return this.#removed.has(record);
  }

  /** @internal A new layer goes on top. */
  ensureLayer(name: string): void {
    if (!this.layers.some((layer) => layer.name === name))
      this.layers.unshift(this.#maker.completed<Layer>({ kind: 'layer', name }));
  }

  #listOf(record: ListedRecord): ListedRecord[] {
    const list: ListedRecord[] = this[LISTS[(isListed(record) ? record : checkThing<Thing>(record)).kind]];
    if (list.includes(record)) return list;
    throw new WxxError('INVALID_ARGUMENT', `This ${record.kind} is not on this map`);
  }

  #notesOf(record: ListedRecord): Note[] {
    if (record?.kind !== 'feature' || !isUuid(record.uuid)) return [];
    return this.notes.filter((note) => parentOf(note) === record.uuid);
  }

  #keepKeyApart(note: Note): void {
    keepKeyApart(note, (key) => this.notes.some((other) => other.key === key && other !== note));
  }

  #add<T extends PlacedRecord>(thing: T): T {
    const layer = this.layerOf(thing);
    if (layer) this.ensureLayer(layer);
    (this[LISTS[thing.kind]] as PlacedRecord[]).push(thing);
    this.changed(thing, 'added');
    return thing;
  }
}

function surroundingsOf(map: WxxMap): Surroundings {
  return {
    get geometry() {
      return map.geometry;
    },
    findCell: (name) => map.findCell(name),
    cellOf: (thing) => map.cellOf(thing),
    sizeOfStyle: (name) => map.labelStyles.find((style) => style.name === name)?.scale,
    spellTerrain: (name) => map.spellTerrain(name),
    hasFeatureType: (type) => map.features.some((feature) => feature.type === type),
  };
}

export function checkMap(name: string, map: WxxMap): void {
  if (typeof map?.getTile !== 'function')
    throw new WxxError('INVALID_ARGUMENT', `${name} must be a map from readMap or createMap`);
}
