import { WxxError } from '../../core/error.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { quote } from '../../core/wording.ts';
import { CellFinder, type CellName, parseCell } from '../../map/context/cell-finder.ts';
import { ChosenLevel } from '../../map/context/chosen-level.ts';
import type {
  ExtraTerrain,
  Feature,
  Grid,
  HeaderRecord,
  Label,
  MapRecord,
  Note,
  Shape,
} from '../../map/schema/records.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import type { Cell, CellArguments, Geometry } from '../../map/space/geometry.ts';
import { HexNumbers } from '../../map/space/hex-numbers.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { anchorOf, moved } from '../../map/things/placement.ts';
import { cellsOfShape } from '../../map/things/shape-cells.ts';
import type { SecretReason } from '../../map/things/things.ts';
import { FractionWarning } from '../../map/tiles/fractions.ts';
import { AMBIGUOUS_PARENT_WARNING } from '../../model/edit-warnings.ts';
import { isLayerUser, type LayerUser } from '../../model/layer-links.ts';
import { cellIn, checkThing } from '../../model/map-places.ts';
import { isListed, type ListedRecord } from '../../model/map-records.ts';
import {
  type NewExtraTerrain,
  type NewFeature,
  type NewLabel,
  type NewNote,
  type NewShape,
  type Place,
  wantedParent,
} from '../../model/new-things.ts';
import { EXTRA_LAYER, ThingMaker } from '../../model/thing-maker.ts';
import { Additions } from './additions.ts';
import { FollowingNotes } from './following-notes.ts';
import type { EditedMap, EditOptions } from './handlers.ts';
import { needsHold } from './needs-hold.ts';
import { StreamedLayers } from './streamed-layers.ts';
import { StreamedStyles } from './streamed-styles.ts';

/**
 * The editing methods of `WxxMap`, over a stream. This is the `map` that a handler is given. It knows what has come so
 * far, and can change only the record whose handler is running, and things that were added and are still waiting.
 */
export class StreamedMap implements EditedMap {
  readonly level: ChosenLevel;
  readonly additions = new Additions();
  readonly notes = new FollowingNotes(this.additions.featureUuids);
  readonly layers: StreamedLayers;
  readonly styles: StreamedStyles;
  readonly fractions: FractionWarning;
  /** The record whose handler is running. `remove` clears it. */
  current: MapRecord | undefined;
  /** That record as it came in, before its handler changed it. */
  currentAsRead: MapRecord | undefined;
  grid: Grid = { kind: 'grid' };
  readonly #maker: ThingMaker;
  readonly #featureTypes = new TextSet();
  #uuidsGiven = 0;

  constructor(options: EditOptions) {
    const level = new ChosenLevel(options);
    this.level = level;
    this.layers = new StreamedLayers(level.things, options);
    this.styles = new StreamedStyles(options);
    this.fractions = new FractionWarning(options);
    this.#maker = new ThingMaker(
      {
        get geometry() {
          return level.geometry;
        },
        get hasSize() {
          return level.tiles !== undefined;
        },
        fractions: this.fractions,
        findCell: (name) => this.findCell(name),
        cellOf: (thing) => this.cellOf(thing),
        styleFor: (kind, name, overrides) => this.styles.guess(kind, name, overrides),
        spellTerrain: (name) => level.context.terrain.spell(name, level.context.era, options),
        hasFeatureType: (type) => this.#featureTypes.has(type),
        hasViewLevel: (name) => level.names.includes(name),
      },
      options,
    );
  }

  /** Call it for each record of the input that was not removed. */
  see(record: MapRecord): void {
    this.level.see(record);
    this.styles.see(record);
    if (record.kind === 'feature') this.#featureTypes.add(record.type ?? '');
    else if (record.kind === 'header') this.#maker.defaults.era = this.level.context.era;
    else if (record === this.level.tiles) this.#maker.defaults.useLevel(record);
  }

  /** Call it for each new thing just before it is passed on. */
  finishNew(thing: PlacedRecord): void {
    if (thing.kind === 'note') this.notes.finish(thing);
    if (isLayerUser(thing)) this.layers.followNew(thing);
    // A note of the input may be given a new feature as its parent.
    if (thing.kind === 'feature') this.level.things.see(thing);
  }

  get header(): HeaderRecord {
    return this.level.context.header;
  }

  get geometry(): Geometry {
    if (!this.level.tiles) throw needsHold('The size of the map is not known before its "tiles" record');
    return this.level.geometry;
  }

  get columns(): number {
    return this.geometry.columns;
  }

  get rows(): number {
    return this.geometry.rows;
  }

  get terrainNames(): string[] {
    return this.level.context.terrain.entries.map(({ name }) => name);
  }

  hexNumber(...place: CellArguments): string;
  hexNumber(cell: Cell | undefined): string | undefined;
  hexNumber(...place: CellArguments | [Cell | undefined]): string | undefined {
    return place[0] === undefined
      ? undefined
      : new HexNumbers(this.grid).format(cellIn(place as CellArguments, this));
  }

  findCell(name: CellName): Cell {
    const { geometry } = this;
    if (typeof name !== 'string' && geometry.contains(name)) return geometry.pointToCell(name);
    const finder = new CellFinder([name]);
    for (const record of [this.header, this.grid, this.level.tiles as MapRecord]) finder.push(record);
    if (!finder.done && !parseCell(name as string))
      throw needsHold(`${quote(name)} is no hex number, and a stream does not know the names of places`);
    return finder.findOnMap(name);
  }

  cellOf(thing: PlacedRecord): Cell | undefined {
    const parent = this.additions.parentOf(checkThing(thing));
    return this.level.cellOf(parent && anchorOf(parent) ? parent : this.#asPassedOn(thing));
  }

  cellsOf(thing: PlacedRecord): Cell[] {
    if (thing?.kind === 'shape') return this.level.holds(thing) ? cellsOfShape(thing, this.geometry) : [];
    const cell = this.cellOf(thing);
    return cell && this.geometry.contains(cell) ? [cell] : [];
  }

  layerOf(thing: PlacedRecord): string | undefined {
    return this.additions.layerOf(checkThing(thing)) ?? this.level.things.layerOf(this.#asPassedOn(thing));
  }

  isSecret(thing: PlacedRecord): boolean {
    return this.whySecret(thing) !== undefined;
  }

  whySecret(thing: PlacedRecord): SecretReason | undefined {
    const reason = this.level.things.whySecret(this.#asPassedOn(checkThing(thing)), this.layerOf(thing));
    const parent = this.additions.parentOf(thing);
    // `things` has not yet seen a feature that is new, or whose handler is running.
    if (!parent || reason !== 'its feature is missing') return reason;
    return this.isSecret(parent) ? 'its feature goes' : undefined;
  }

  addFeature(given: NewFeature | Feature): Feature {
    return this.#add(this.#maker.feature(given), given);
  }

  addLabel(given: NewLabel | Label): Label {
    return this.#add(this.#maker.label(given), given);
  }

  addShape(given: NewShape): Shape {
    return this.#add(this.#maker.shape(given), given);
  }

  addExtraTerrain(given: NewExtraTerrain): ExtraTerrain {
    const tile = this.#maker.extraTerrain(given);
    const enclosure = { kind: 'extraTerrainLayer' as const, name: given.layer ?? EXTRA_LAYER };
    this.layers.ensureFor(enclosure, given);
    this.layers.followNew(enclosure);
    return this.additions.addExtraTerrain(tile, enclosure.name);
  }

  addNote(given: NewNote | Note): Note {
    const wanted = wantedParent(given);
    const parent = wanted ? this.#findParent(wanted) : undefined;
    return this.additions.addNote(this.#maker.note(given, parent), parent);
  }

  move(thing: PlacedRecord, to: Place): void {
    this.#checkCanChange(checkThing(thing), 'moved');
    const by = this.#maker.offsetTo(thing, to);
    const newNotes = thing.kind === 'feature' ? this.additions.notesOf(thing) : [];
    for (const own of [thing, ...newNotes]) Object.assign(own, moved(own, by));
    if (thing !== this.current) return;
    if (thing.kind === 'note') this.notes.noteMoved(thing);
    if (thing.kind === 'feature') this.notes.featureMoved(this.currentAsRead as Feature, by);
  }

  remove(record: ListedRecord): void {
    if (!isListed(record)) checkThing(record);
    this.#checkCanChange(record, 'removed');
    const newNotes = record.kind === 'feature' ? this.additions.notesOf(record) : [];
    for (const own of [record, ...newNotes]) if (isPlaced(own)) this.additions.delete(own);
    if (record !== this.current) return;
    if (record.kind === 'feature') this.notes.featureRemoved(this.currentAsRead as Feature);
    this.current = undefined;
  }

  getTile(): never {
    throw needsHold('getTile needs tiles that a stream does not keep');
  }

  setTile(): never {
    throw needsHold(
      'setTile needs tiles that a stream does not keep; a "tile" handler changes the one that it is given',
    );
  }

  at(): never {
    throw needsHold('at needs all of the map');
  }

  #add<T extends PlacedRecord & LayerUser>(thing: T, given: object): T {
    this.additions.add(thing);
    this.layers.ensureFor(thing, given);
    return thing;
  }

  /** The current record follows a renamed layer or UUID only after its handler, but questions about it allow for that. */
  #asPassedOn(thing: PlacedRecord): PlacedRecord {
    if (thing !== this.current) return thing;
    if (thing.kind !== 'note') return this.layers.preview(thing, this.currentAsRead as PlacedRecord);
    const parent = this.notes.parentFor(thing);
    return parent === thing.parent ? thing : { ...thing, parent };
  }

  #checkCanChange(record: MapRecord, verb: string): void {
    if (record !== this.current && !this.additions.has(record))
      throw needsHold(
        `Only the record at hand, or a new thing, can be ${verb} in a stream, and this ${record.kind} is neither`,
      );
  }

  /** The feature for a new note. One that has been passed on will do, unless it would have to be given a UUID. */
  #findParent(wanted: Feature | string): Feature {
    const current = this.current?.kind === 'feature' ? this.current : undefined;
    if (typeof wanted === 'string') {
      const added = this.additions.featureWith(wanted);
      const found = current?.uuid === wanted ? current : added;
      if (added && added !== found) this.#maker.warnOnce(AMBIGUOUS_PARENT_WARNING);
      if (!found) throw needsHold('A stream cannot look a parent up by its UUID; give the feature itself');
      return found;
    }
    if (wanted === current && !isUuid(wanted.uuid))
      wanted.uuid = this.#maker.defaults.uuidFor([this.#uuidsGiven++, wanted.type, wanted.location]);
    if (wanted.kind !== 'feature' || !isUuid(wanted.uuid) || this.notes.isRemoved(wanted.uuid))
      throw new WxxError(
        'INVALID_ARGUMENT',
        'The parent of a note must be a feature of this map, with a UUID',
      );
    return wanted;
  }
}
