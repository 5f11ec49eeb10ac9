import { run } from '../core/codec.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import { TextSet } from '../core/fingerprints.ts';
import { quote } from '../core/wording.ts';
import { checkRecord } from '../map/check/check-record.ts';
import { CellFinder, type CellName } from '../map/context/cell-finder.ts';
import { Defaults, parseNoteKey } from '../map/schema/defaults.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { doubtOfName } from '../map/schema/names.ts';
import type {
  Feature,
  Grid,
  HeaderRecord,
  Label,
  Layer,
  Location,
  Lore,
  MapRecord,
  Note,
  RecordOf,
  Shape,
  TerrainTableRecord,
  TilesRecord,
} from '../map/schema/records.ts';
import { type ElementSpec, rewrite } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { claimUuid, deriveUuid, isUuid } from '../map/schema/uuid.ts';
import { isObject, type Point } from '../map/schema/values.ts';
import { eraOf } from '../map/schema/versions.ts';
import { type Cell, type CellArguments, compareCells } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import { touchesCell } from '../map/things/outline.ts';
import { anchorOf, moved } from '../map/things/placement.ts';
import { TerrainTable } from '../map/tiles/terrain-table.ts';
import type { Tile } from '../map/tiles/tile.ts';
import { addToSections, type Insertions } from '../map/write/add-to-sections.ts';
import { MapTiles } from './map-tiles.ts';
import {
  type NewFeature,
  type NewLabel,
  type NewNote,
  type NewShape,
  noteHtml,
  type Place,
  pointsThrough,
} from './new-things.ts';
import { TileStore } from './tile-store.ts';

/** What stands on a map. */
export type Thing = Feature | Label | Shape | Note;

export interface CellContents extends Cell {
  /** As the application prints it. */
  number: string;
  tile: Tile;
  features: Feature[];
  labels: Label[];
  shapes: Shape[];
  notes: Note[];
}

function checkThing(thing: Thing): Thing {
  if (['feature', 'label', 'shape', 'note'].includes(thing?.kind)) return thing;
  throw new WxxError(
    'INVALID_ARGUMENT',
    `Expected a feature, a label, a shape or a note, but got ${quote(thing)}`,
  );
}

const LIST_KINDS = ['layer', 'feature', 'label', 'shape', 'note', 'lore'] as const;

/** Columns that follow each other in the file, from `from` up to but not including `to`. */
export interface ColumnRun {
  store: TileStore;
  from: number;
  to: number;
}

/** A map's records in order, with runs in place of its tile columns. */
export type Skeleton = readonly (MapRecord | ColumnRun)[];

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
export class WxxMap extends MapTiles {
  /** The grid, with the settings of the printed numbers. A map that has none gets one if this is changed. */
  readonly grid: Grid;
  readonly layers: Layer[];
  readonly features: Feature[];
  /** The free labels. A feature holds its own. */
  readonly labels: Label[];
  readonly shapes: Shape[];
  readonly notes: Note[];
  readonly lore: Lore[];
  readonly #skeleton: Skeleton;
  readonly #options: WarningOptions;
  readonly #defaults = new Defaults();
  /** How the grid began, in a map that had none. */
  readonly #newGrid: string | undefined;
  #uuids: TextSet | undefined;
  readonly #table: TerrainTableRecord | undefined;
  readonly #terrain: TerrainTable;

  /** @internal */
  constructor(skeleton: Skeleton, options: WarningOptions = {}) {
    const all = <Kind extends MapRecord['kind']>(kind: Kind): RecordOf<Kind>[] =>
      skeleton.filter((item): item is RecordOf<Kind> => 'kind' in item && item.kind === kind);
    const [table] = all('terrainTable');
    const terrain = new TerrainTable(table?.entries);
    super(
      all('header')[0] as HeaderRecord,
      skeleton.find((item) => 'store' in item)?.store ?? new TileStore(0, 0),
      terrain,
      options,
    );
    this.#skeleton = skeleton;
    this.#table = table;
    this.#terrain = terrain;
    this.#options = options;
    this.#defaults.era = eraOf(this.header);
    this.#defaults.viewLevel = all('tiles')[0]?.viewLevel ?? 'WORLD';
    const [grid] = all('grid');
    this.grid = grid ?? this.#completed<Grid>({ kind: 'grid' });
    this.#newGrid = grid ? undefined : JSON.stringify(this.grid);
    this.layers = all('layer');
    this.features = all('feature');
    this.labels = all('label');
    this.shapes = all('shape');
    this.notes = all('note');
    this.lore = all('lore');
  }

  /** The number that the application prints in a cell, such as `014.028`. */
  hexNumber(...place: CellArguments): string {
    const [first, row] = place;
    return new HexNumbers(this.grid).format(
      typeof first === 'number' && row !== undefined
        ? { column: first, row }
        : this.geometry.pointToCell(first as Cell),
    );
  }

  /** The cell that a printed number, a place's name or `COLUMN,ROW` means. One that is unknown, ambiguous or off the map is an error. */
  findCell(name: CellName): Cell {
    const finder = new CellFinder([name]);
    const tiles: TilesRecord = { kind: 'tiles', tilesWide: this.columns, tilesHigh: this.rows };
    for (const record of [this.header, this.grid, tiles]) finder.push(record);
    for (const list of finder.done ? [] : [this.features, this.labels])
      for (const record of list) finder.push(record);
    return finder.findOnMap(name);
  }

  /** The cell that a thing stands in, or where a shape starts. It may be off the map. */
  cellOf(thing: Thing): Cell | undefined {
    const point = anchorOf(checkThing(thing).kind === 'note' ? this.#placed(thing as Note) : thing);
    return point && this.geometry.pointToCell(point);
  }

  /** All that is in a cell. A shape counts if it passes through, or covers the centre. */
  at(place: Place): CellContents {
    const cell = this.findCell(place as CellName);
    const here = (thing: Thing): boolean =>
      compareCells(this.cellOf(thing) ?? { column: -1, row: -1 }, cell) === 0;
    return {
      ...cell,
      number: this.hexNumber(cell),
      tile: this.getTile(cell),
      features: this.features.filter(here),
      labels: this.labels.filter(here),
      shapes: this.shapes.filter((shape) => touchesCell(shape, this.geometry, cell)),
      notes: this.notes.filter(here),
    };
  }

  /** Adds a feature, with a UUID of its own and the names and defaults of the map's version. */
  addFeature({ at, name, ...fields }: NewFeature): Feature {
    if (typeof fields.type !== 'string' || fields.type.trim() === '') {
      throw new WxxError(
        'INVALID_ARGUMENT',
        `A feature needs a type, such as "Settlement Village", and not ${quote(fields.type)}`,
      );
    }
    const location = this.#locationOf(at);
    const type = fields.type.trim();
    const doubt = doubtOfName('feature', type);
    if (doubt && !this.features.some((feature) => feature.type === type)) this.#options.onWarning?.(doubt);
    const { mapLayer = 'Features' } = fields;
    const label = (name !== undefined || fields.label) && {
      mapLayer,
      text: name,
      ...fields.label,
      location: { ...fields.label?.location, ...location },
    };
    if (!this.#uuids) {
      this.#uuids = new TextSet();
      for (const { uuid = '' } of this.features) this.#uuids.add(uuid);
    }
    const uuid = claimUuid(fields.uuid ?? deriveUuid(JSON.stringify([type, name, location])), this.#uuids);
    return this.#add(this.features, {
      ...fields,
      kind: 'feature',
      type,
      uuid,
      location,
      ...(label && { label }),
    });
  }

  addLabel({ at, scale, ...fields }: NewLabel): Label {
    return this.#add(this.labels, { ...fields, kind: 'label', location: { ...this.#locationOf(at), scale } });
  }

  /** With `isCurve`, the line runs smoothly `through` its places. */
  addShape({ through, ...fields }: NewShape): Shape {
    const points = through
      ? pointsThrough(
          through.map((place) => this.#pointOf(place)),
          fields.isCurve === true,
        )
      : fields.points;
    if (!points || points.length < 2)
      throw new WxxError('INVALID_ARGUMENT', 'A shape needs two or more places in through, or points');
    return this.#add(this.shapes, {
      ...(fields.isCurve && { creationType: 'CURVE' }),
      ...fields,
      kind: 'shape',
      points,
    });
  }

  addNote({ at, parent, text, ...fields }: NewNote): Note {
    const feature = typeof parent === 'string' ? this.features.find(({ uuid }) => uuid === parent) : parent;
    if (parent && !this.features.includes(feature as Feature))
      throw new WxxError('INVALID_ARGUMENT', 'The parent of a note must be a feature of this map');
    if (fields.tables?.length && this.#defaults.era !== '2025')
      throw new WxxError('CONTENT_LOSS', 'Only the 2025 release has tables in notes');
    if (feature && !isUuid(feature.uuid))
      feature.uuid = deriveUuid(JSON.stringify([this.features.indexOf(feature), feature.location]));
    const location = this.#locationOf(at ?? ((feature && anchorOf(feature)) as Point));
    const body = text === undefined ? fields.body : { text: noteHtml(text) };
    const note = this.#add(this.notes, { ...fields, kind: 'note', parent: feature?.uuid, body, location });
    this.#keepKeyApart(note);
    return note;
  }

  /** Moves a thing, and with a feature its label and its notes. Moved to a cell, it keeps its place within the cell. */
  move(thing: Thing, to: Place): void {
    this.#listOf(thing);
    const from = anchorOf(thing.kind === 'note' ? this.#placed(thing) : thing);
    if (!from)
      throw new WxxError(
        'INVALID_ARGUMENT',
        `This ${thing.kind} has no place to move from; give it a location`,
      );
    const [start, end] = [
      isObject(to) && 'x' in to ? from : this.geometry.cellToPoint(from),
      this.#pointOf(to),
    ];
    const by = { x: end.x - start.x, y: end.y - start.y };
    for (const own of [...this.#notesOf(thing), thing]) {
      Object.assign(own, moved(own.kind === 'note' ? this.#placed(own) : own, by));
      if (own.kind === 'note') this.#keepKeyApart(own);
    }
  }

  /** Takes a thing off the map, and with a feature its notes. It returns all that went. */
  remove(thing: Thing): Thing[] {
    const gone = [thing, ...this.#notesOf(thing)];
    for (const own of gone) this.#listOf(own).splice(this.#listOf(own).indexOf(own), 1);
    return gone;
  }

  #listOf(thing: Thing): Thing[] {
    const list: Thing[] = this[`${checkThing(thing).kind}s`];
    if (list.includes(thing)) return list;
    throw new WxxError('INVALID_ARGUMENT', `This ${thing.kind} is not on this map`);
  }

  #notesOf(thing: Thing): Note[] {
    return thing?.kind === 'feature' && isUuid(thing.uuid)
      ? this.notes.filter(({ parent }) => parent === thing.uuid)
      : [];
  }

  /** The application finds a note by its key, which is its place, so two at one point must stand a little apart. */
  #keepKeyApart(note: Note): void {
    while (parseNoteKey(note.key) && this.notes.some((other) => other.key === note.key && other !== note))
      Object.assign(note, moved(note, { x: 1, y: 0 }));
  }

  /** A new note that names only its parent stands where that does. */
  #placed(note: Note): Note {
    const parent =
      note.source || anchorOf(note) || !isUuid(note.parent)
        ? undefined
        : this.features.find(({ uuid }) => uuid === note.parent);
    return parent?.location ? { ...note, location: { ...parent.location } } : note;
  }

  #pointOf(place: Place): Point {
    if (!isObject(place) || !('x' in place))
      return this.geometry.cellToPoint(this.findCell(place as CellName));
    this.geometry.pointToCell(place as Point);
    return { x: place.x as number, y: place.y as number };
  }

  #locationOf(place: Place): Location {
    if (place === undefined)
      throw new WxxError('INVALID_ARGUMENT', 'A new thing needs a place: give a cell or a point as "at"');
    return { viewLevel: this.#defaults.viewLevel, ...this.#pointOf(place) };
  }

  /** With every attribute that the application would write, none of which is shared with another record. */
  #completed<T extends MapRecord>(record: T): T {
    const spec = specOf(record) as ElementSpec;
    return JSON.parse(
      JSON.stringify(
        rewrite(spec, record, (element, fields) =>
          Object.assign(fields, this.#defaults.complete(element, fields)),
        ),
      ),
    );
  }

  #add<T extends Thing>(list: T[], given: T): T {
    checkRecord(given);
    const thing = this.#completed(given);
    const { mapLayer } = thing as Feature;
    if (mapLayer && !this.layers.some(({ name }) => name === mapLayer))
      this.layers.unshift(this.#completed<Layer>({ kind: 'layer', name: mapLayer }));
    list.push(thing);
    return thing;
  }

  /** Every record, in the order of the file. Tile columns are copies; the others are the map's own. */
  records(): Iterable<MapRecord> {
    const lists = new Map<string, Iterator<MapRecord, undefined>>();
    const insertions: Insertions = {};
    if (this.#newGrid !== undefined && this.#newGrid !== JSON.stringify(this.grid))
      insertions.gridandnumbering = () => [this.grid];
    for (const kind of LIST_KINDS) {
      const list: MapRecord[] =
        kind === 'note'
          ? this.notes.map((note) => this.#placed(note))
          : this[kind === 'lore' ? kind : (`${kind}s` as const)];
      const places = this.#skeleton.filter((item) => 'kind' in item && item.kind === kind).length;
      const { parent, tag } = RECORDS[kind];
      lists.set(kind, list.slice(0, places).values());
      insertions[parent === 'map' ? tag : parent] = () => list.slice(places);
    }
    return run(addToSections(insertions), this.#walk(lists));
  }

  /** Fills the places that records of each kind had from the list as it is now. */
  *#walk(lists: Map<string, Iterator<MapRecord, undefined>>): Generator<MapRecord> {
    for (const item of this.#skeleton) {
      if ('store' in item)
        for (let column = item.from; column < item.to; column++) yield item.store.load(column);
      else if (item === this.#table) yield { ...item, entries: [...this.#terrain.entries] };
      else {
        const record = lists.has(item.kind) ? lists.get(item.kind)?.next().value : item;
        if (record) yield record;
      }
    }
  }
}

export function checkMap(name: string, map: WxxMap): void {
  if (typeof map?.getTile !== 'function')
    throw new WxxError('INVALID_ARGUMENT', `${name} must be a map from readMap or createMap`);
}
