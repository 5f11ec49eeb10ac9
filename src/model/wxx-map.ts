import { type WarningOptions, WxxError } from '../core/error.ts';
import { TextSet } from '../core/fingerprints.ts';
import type { ExtraTerrain, Feature, Label, Layer, Note, Shape, TilesRecord } from '../map/schema/records.ts';
import { claimUuid, isUuid } from '../map/schema/uuid.ts';
import { eraOf } from '../map/schema/versions.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { moved, parentOf } from '../map/things/placement.ts';
import { AMBIGUOUS_PARENT_WARNING, warnOfCopiedLayer } from './edit-warnings.ts';
import { isLayerUser, type LayerUser, layerNamesOf } from './layer-links.ts';
import { checkThing, MapPlaces, type Thing } from './map-places.ts';
import { allOf, isListed, LISTS, type ListedRecord, type Skeleton } from './map-records.ts';
import { MapReferences } from './map-references.ts';
import {
  isCopy,
  type NewExtraTerrain,
  type NewFeature,
  type NewLabel,
  type NewNote,
  type NewShape,
  type Place,
  wantedParent,
} from './new-things.ts';
import { missingStyleWarning, type Style, standardStyle } from './style-looks.ts';
import { EXTRA_LAYER, keepKeyApart, type TargetMap, ThingMaker } from './thing-maker.ts';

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
  readonly #options: WarningOptions;
  #uuids: TextSet | undefined;
  /** The UUIDs that new features came with, and could not keep because this map has them already. */
  readonly #copiedUuids = new Set<string>();

  /** @internal A map for a program to edit. It follows renamed layers, styles and UUIDs, and warns of lost ones. */
  static editable(skeleton: Skeleton, options: WarningOptions): WxxMap {
    const map = new WxxMap(skeleton, options);
    map.references = new MapReferences(
      map,
      skeleton.filter((item) => 'kind' in item),
      options,
    );
    return map;
  }

  /** @internal */
  constructor(skeleton: Skeleton, options: WarningOptions = {}) {
    if (!Array.isArray(skeleton))
      throw new WxxError('INVALID_ARGUMENT', 'A WxxMap comes from createMap or readMap, and not from new');
    super(skeleton, options);
    const levels = allOf(skeleton, 'tiles');
    this.#options = options;
    this.#maker = new ThingMaker(asTarget(this, levels, options), options);
    this.#maker.defaults.era = eraOf(this.header);
    if (levels[0]) this.#maker.defaults.useLevel(levels[0]);
  }

  /**
   * Adds a feature, with a UUID of its own and the names and defaults of the map's version. Like the other things, it
   * may be a copy from any map, as in `addFeature({ ...feature, at })`.
   */
  addFeature(given: NewFeature | Feature): Feature {
    const feature = this.#maker.feature(given);
    if (!this.#uuids) {
      this.#uuids = new TextSet();
      for (const { uuid = '' } of this.features) this.#uuids.add(uuid);
    }
    // The set keeps the UUIDs of removed features too, and the caller may ask for one of those again.
    const isFreed = isUuid(given.uuid) && this.#uuids.has(given.uuid) && !this.featureWith(given.uuid);
    if (!isFreed) feature.uuid = claimUuid(feature.uuid as string, this.#uuids);
    if (isUuid(given.uuid) && given.uuid !== feature.uuid) this.#copiedUuids.add(given.uuid);
    return this.#add(feature, given);
  }

  addLabel(given: NewLabel | Label): Label {
    return this.#add(this.#maker.label(given), given);
  }

  /** With `isCurve`, the line runs smoothly `through` its places. */
  addShape(given: NewShape): Shape {
    return this.#add(this.#maker.shape(given), given);
  }

  addNote(given: NewNote | Note): Note {
    const wanted = wantedParent(given);
    const parent = typeof wanted === 'string' ? this.featureWith(wanted) : wanted;
    if (wanted && this.features.lastIndexOf(parent as Feature) < 0)
      throw new WxxError('INVALID_ARGUMENT', 'The parent of a note must be a feature of this map');
    if (isCopy(given) && typeof wanted === 'string' && this.#copiedUuids.has(wanted))
      this.#maker.warnOnce(AMBIGUOUS_PARENT_WARNING);
    if (parent && !isUuid(parent.uuid))
      parent.uuid = this.#maker.defaults.uuidFor([this.features.indexOf(parent), parent.location]);
    const note = this.#maker.note(given, parent);
    this.#keepKeyApart(note);
    return this.#add(note, given);
  }

  /** Adds a tile on a layer of its own. Only the 2025 release has these. */
  addExtraTerrain(given: NewExtraTerrain): ExtraTerrain {
    return this.#add(this.putOnLayer(this.#maker.extraTerrain(given), given.layer ?? EXTRA_LAYER), given);
  }

  /** Moves a thing, and with a feature its label and its notes. Moved to a cell, it keeps its place within the cell. */
  move(thing: Thing | ExtraTerrain, to: Place): void {
    this.#listOf(checkThing(thing));
    const pinned = (own: PlacedRecord): PlacedRecord => (own.kind === 'note' ? this.pinned(own) : own);
    const by = this.#maker.offsetTo(pinned(thing), to);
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
    if (record.kind === 'layer') this.references?.warnOfRemovedLayers();
    if (record.kind === 'labelStyle') this.references?.followStyles();
    return gone;
  }

  /** @internal */
  override asWritten(record: ListedRecord): ListedRecord {
    const isForeign = isListed(record) && this.references?.isFromAnotherMap(record);
    return super.asWritten(isForeign ? this.#maker.adopted(record) : record);
  }

  /** @internal Whether `remove` has taken a record. */
  wasRemoved(record: object): boolean {
    return this.#removed.has(record);
  }

  /** @internal A new layer goes on top. */
  ensureLayer(name: string): void {
    if (this.layers.some((layer) => layer.name === name)) return;
    this.layers.unshift(this.#maker.completed<Layer>({ kind: 'layer', name }));
    this.references?.layerLinks.seeAddedForNewThings(name);
  }

  #listOf(record: ListedRecord): ListedRecord[] {
    const list: ListedRecord[] = this[LISTS[(isListed(record) ? record : checkThing<Thing>(record)).kind]];
    if (list.includes(record)) return list;
    throw new WxxError('INVALID_ARGUMENT', `This ${record.kind} is not on this map`);
  }

  #notesOf(record: ListedRecord): Note[] {
    if (record?.kind !== 'feature' || !isUuid(record.uuid)) return [];
    if (this.references?.hasNewUuid(record)) this.references.followUuids();
    return this.notes.filter((note) => parentOf(note) === record.uuid);
  }

  #keepKeyApart(note: Note): void {
    keepKeyApart(note, (key) => this.notes.some((other) => other.key === key && other !== note));
  }

  /** `given` is what the program passed in. */
  #add<T extends PlacedRecord>(thing: T, given: object): T {
    if (thing.kind !== 'note')
      this.#addLayersOf(thing.kind === 'extraTerrain' ? this.enclosureOf(thing) : thing, given);
    if (!isLayerUser(thing)) this.references?.remember(thing);
    (this[LISTS[thing.kind]] as PlacedRecord[]).push(thing);
    this.changed(thing, 'added');
    return thing;
  }

  #addLayersOf(record: LayerUser, given: object): void {
    this.references?.layerLinks.useNewNames(record);
    for (const name of layerNamesOf(record)) {
      if (!name || this.layers.some((layer) => layer.name === name)) continue;
      this.ensureLayer(name);
      warnOfCopiedLayer(given, name, this.#options);
    }
    this.references?.remember(record);
  }
}

function asTarget(map: WxxMap, levels: readonly TilesRecord[], options: WarningOptions): TargetMap {
  const missingStyles = new Set<string>();
  function styleFor(kind: Style['kind'], name: string): Style | undefined {
    const styles: Style[] = map[LISTS[kind]];
    const own = styles.find((style) => style.name === name);
    if (own) return own;
    if (!missingStyles.has(kind + name))
      options.onWarning?.(
        missingStyleWarning(
          kind,
          name,
          styles.map((style) => style.name ?? ''),
        ),
      );
    missingStyles.add(kind + name);
    return standardStyle(kind, name);
  }
  return {
    get geometry() {
      return map.geometry;
    },
    hasSize: levels.length > 0,
    fractions: map.fractions,
    findCell: (name) => map.findCell(name),
    cellOf: (thing) => map.cellOf(thing),
    styleFor,
    spellTerrain: (name) => map.spellTerrain(name),
    hasFeatureType: (type) => map.features.some((feature) => feature.type === type),
    hasViewLevel: (name) => levels.some(({ viewLevel }) => viewLevel === name),
  };
}

export function checkMap(name: string, map: WxxMap): void {
  if (typeof map?.getTile !== 'function')
    throw new WxxError('INVALID_ARGUMENT', `${name} must be a map from readMap or createMap`);
}
