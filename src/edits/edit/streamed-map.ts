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
import { deriveUuid, isUuid } from '../../map/schema/uuid.ts';
import type { Cell, CellArguments, Geometry } from '../../map/space/geometry.ts';
import { HexNumbers } from '../../map/space/hex-numbers.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { moved } from '../../map/things/placement.ts';
import { cellsOfShape } from '../../map/things/shape-cells.ts';
import { cellIn, checkThing } from '../../model/map-places.ts';
import { isListed, type ListedRecord } from '../../model/map-records.ts';
import type {
  NewExtraTerrain,
  NewFeature,
  NewLabel,
  NewNote,
  NewShape,
  Place,
} from '../../model/new-things.ts';
import { EXTRA_LAYER, ThingMaker } from '../../model/thing-maker.ts';
import { Additions, needsHold } from './additions.ts';
import { FollowingNotes } from './following-notes.ts';
import type { EditedMap, EditOptions } from './handlers.ts';
import { LateStyles } from './late-styles.ts';

/** The words of a whole map, for one that streams past. It knows what has come so far, and the record at hand. */
export class StreamedMap implements EditedMap {
  readonly level: ChosenLevel;
  readonly additions = new Additions();
  readonly notes = new FollowingNotes();
  readonly maker: ThingMaker;
  /** The layers that new things lie on. */
  readonly usedLayers = new Set<string>();
  /** The record whose handler is running. It is cleared if that removes it. */
  atHand: MapRecord | undefined;
  grid: Grid = { kind: 'grid' };
  readonly #styles: LateStyles;
  readonly #featureTypes = new TextSet();
  #uuidsGiven = 0;

  constructor(options: EditOptions) {
    const level = new ChosenLevel(options);
    this.level = level;
    this.#styles = new LateStyles(options);
    this.maker = new ThingMaker(
      {
        get geometry() {
          return level.geometry;
        },
        findCell: (name) => this.findCell(name),
        cellOf: (thing) => this.cellOf(thing),
        sizeOfStyle: (name) => this.#styles.sizeOf(name),
        spellTerrain: (name) => level.context.terrain.spell(name, level.context.era, options),
        hasFeatureType: (type) => this.#featureTypes.has(type),
      },
      options,
    );
  }

  /** Learns from a record that stays. */
  see(record: MapRecord): void {
    this.level.see(record);
    if (record.kind === 'feature') this.#featureTypes.add(record.type ?? '');
    else if (record.kind === 'header') this.maker.defaults.era = this.level.context.era;
    else if (record.kind === 'labelStyle') this.#styles.check(record);
    else if (record === this.level.tiles) this.maker.defaults.viewLevel = record.viewLevel ?? 'WORLD';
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
    return this.level.cellOf(checkThing(thing));
  }

  cellsOf(thing: PlacedRecord): Cell[] {
    if (thing?.kind === 'shape') return this.level.holds(thing) ? cellsOfShape(thing, this.geometry) : [];
    const cell = this.cellOf(thing);
    return cell && this.geometry.contains(cell) ? [cell] : [];
  }

  layerOf(thing: PlacedRecord): string | undefined {
    return this.additions.layerOf(checkThing(thing)) ?? this.level.things.layerOf(thing);
  }

  isSecret(thing: PlacedRecord): boolean {
    return this.level.things.whySecret(thing, this.layerOf(thing)) !== undefined;
  }

  addFeature(given: NewFeature): Feature {
    return this.#onLayer(this.additions.add(this.maker.feature(given)));
  }

  addLabel(given: NewLabel): Label {
    return this.#onLayer(this.additions.add(this.maker.label(given)));
  }

  addShape(given: NewShape): Shape {
    return this.#onLayer(this.additions.add(this.maker.shape(given)));
  }

  addExtraTerrain(given: NewExtraTerrain): ExtraTerrain {
    return this.#onLayer(
      this.additions.addExtraTerrain(this.maker.extraTerrain(given), given.layer ?? EXTRA_LAYER),
    );
  }

  addNote(given: NewNote): Note {
    const parent = given.parent ? this.#parentFor(given.parent) : undefined;
    return this.additions.addNote(this.maker.note(given, parent), parent);
  }

  move(thing: PlacedRecord, to: Place): void {
    this.#checkReach(checkThing(thing), 'moved');
    const by = this.maker.wayTo(thing, to);
    const notes = thing.kind === 'feature' ? this.additions.notesOf(thing) : [];
    for (const own of [thing, ...notes]) Object.assign(own, moved(own, by));
    if (thing === this.atHand) this.notes.moved(thing, by);
  }

  remove(record: ListedRecord): void {
    if (!isListed(record)) checkThing(record);
    this.#checkReach(record, 'removed');
    const notes = record.kind === 'feature' ? this.additions.notesOf(record) : [];
    for (const own of [record, ...notes]) if (isPlaced(own)) this.additions.delete(own);
    if (record !== this.atHand) return;
    if (record.kind === 'feature') this.notes.removed(record);
    this.atHand = undefined;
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

  #onLayer<T extends PlacedRecord>(thing: T): T {
    const layer = this.layerOf(thing);
    if (layer) this.usedLayers.add(layer);
    return thing;
  }

  #checkReach(record: MapRecord, verb: string): void {
    if (record !== this.atHand && !this.additions.has(record))
      throw needsHold(
        `Only the record at hand, or a new thing, can be ${verb} in a stream, and this ${record.kind} is neither`,
      );
  }

  /** A feature that has been passed on will do too, if it has a UUID: the note does not change it. */
  #parentFor(given: Feature | string): Feature {
    const atHand = this.atHand?.kind === 'feature' ? this.atHand : undefined;
    if (typeof given === 'string') {
      const found = atHand?.uuid === given ? atHand : this.additions.featureWith(given);
      if (!found) throw needsHold('A stream cannot look a parent up by its UUID; give the feature itself');
      return found;
    }
    if (given === atHand && !isUuid(given.uuid))
      given.uuid = deriveUuid(JSON.stringify([this.#uuidsGiven++, given.type, given.location]));
    if (given.kind !== 'feature' || !isUuid(given.uuid) || this.notes.isRemoved(given.uuid))
      throw new WxxError(
        'INVALID_ARGUMENT',
        'The parent of a note must be a feature of this map, with a UUID',
      );
    return given;
  }
}
