import { run } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { nameIn } from '../map/schema/names.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import { COLOR, type Color, isTerrainEntry, type Resources } from '../map/schema/values.ts';
import { eraOf } from '../map/schema/versions.ts';
import { Geometry, orientationOf } from '../map/space/geometry.ts';
import { TerrainTable } from '../map/tiles/terrain-table.ts';
import { fitsField, isFlagField, TILE_FIELDS, type TileField } from '../map/tiles/tile-column.ts';
import { addToSections, type Insertions } from '../map/write/add-to-sections.ts';
import { TileStore } from './tile-store.ts';

export interface Tile extends Resources {
  /** The name of the terrain. */
  terrain: string;
  elevation: number;
  icy: boolean;
  gmOnly: boolean;
  color: Color | null;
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
 * map.labels.push({ kind: 'label', text: 'The Fen', location: map.geometry.cellToPoint(2, 3) });
 * assert.equal(map.getTile(2, 3).terrain, 'Classic/Flat Swamp');
 */
export class WxxMap {
  readonly header: RecordOf<'header'>;
  readonly layers: RecordOf<'layer'>[];
  readonly features: RecordOf<'feature'>[];
  /** The free labels. A feature holds its own. */
  readonly labels: RecordOf<'label'>[];
  readonly shapes: RecordOf<'shape'>[];
  readonly notes: RecordOf<'note'>[];
  readonly lore: RecordOf<'lore'>[];
  readonly #skeleton: Skeleton;
  readonly #tiles: TileStore;
  readonly #table: RecordOf<'terrainTable'> | undefined;
  readonly #terrain: TerrainTable;

  /** @internal */
  constructor(skeleton: Skeleton) {
    const all = <Kind extends MapRecord['kind']>(kind: Kind): RecordOf<Kind>[] =>
      skeleton.filter((item): item is RecordOf<Kind> => 'kind' in item && item.kind === kind);
    this.#skeleton = skeleton;
    this.#tiles = skeleton.find((item) => 'store' in item)?.store ?? new TileStore(0, 0);
    this.#table = all('terrainTable')[0];
    this.#terrain = new TerrainTable(this.#table?.entries);
    this.header = all('header')[0] as RecordOf<'header'>;
    this.layers = all('layer');
    this.features = all('feature');
    this.labels = all('label');
    this.shapes = all('shape');
    this.notes = all('note');
    this.lore = all('lore');
  }

  get columns(): number {
    return this.#tiles.columns;
  }

  get rows(): number {
    return this.#tiles.rows;
  }

  get geometry(): Geometry {
    return new Geometry(orientationOf(this.header.hexOrientation), this.columns, this.rows);
  }

  /** The names in the terrain table, used or not. */
  get terrainNames(): string[] {
    return this.#terrain.entries.map(({ name }) => name);
  }

  /** A copy of one tile. */
  getTile(column: number, row: number): Tile {
    this.#checkCell(column, row);
    const get = (field: TileField): number => this.#tiles.get(field, column, row);
    return {
      terrain: this.#terrain.names.get(get('terrain')) as string,
      elevation: get('elevation'),
      icy: get('icy') === 1,
      gmOnly: get('gmOnly') === 1,
      animal: get('animal'),
      brick: get('brick'),
      crops: get('crops'),
      gems: get('gems'),
      lumber: get('lumber'),
      metals: get('metals'),
      rock: get('rock'),
      color: this.#tiles.getColor(column, row),
    };
  }

  /** Changes the given fields of a tile. A new terrain joins the table, named as this version names it. */
  setTile(column: number, row: number, changes: Partial<Tile>): void {
    this.#checkCell(column, row);
    for (const field in changes) checkTileField(field, changes[field as keyof Tile]);
    for (const field of TILE_FIELDS) {
      const value = changes[field];
      if (value === undefined) continue;
      this.#tiles.set(
        field,
        column,
        row,
        typeof value === 'string' ? this.terrainIndex(value) : Number(value),
      );
    }
    if (changes.color !== undefined) this.#tiles.setColor(column, row, changes.color);
  }

  /** The number that tile columns use for a terrain, which joins the table if it is new. */
  terrainIndex(name: string): number {
    checkTileField('terrain', name);
    return this.#terrain.ensure(this.#terrain.find(name) ?? nameIn(eraOf(this.header), name));
  }

  /** Every record, in the order of the file. Tile columns are copies; the others are the map's own. */
  records(): Iterable<MapRecord> {
    const lists = new Map<string, Iterator<MapRecord, undefined>>();
    const insertions: Insertions = {};
    for (const kind of LIST_KINDS) {
      const list: MapRecord[] = this[kind === 'lore' ? kind : (`${kind}s` as const)];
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

  #checkCell(column: number, row: number): void {
    const whole = Number.isInteger(column) && Number.isInteger(row);
    if (whole && column >= 0 && column < this.columns && row >= 0 && row < this.rows) return;
    const cell = `column ${quote(column)}, row ${quote(row)}`;
    throw new WxxError('INVALID_ARGUMENT', `A map of ${this.columns} x ${this.rows} tiles has no ${cell}`);
  }
}

function checkTileField(field: string, value: unknown): void {
  if (value === undefined) return;
  let sound = TILE_FIELDS.includes(field as TileField) && fitsField(field as TileField, value);
  if (field === 'color') sound = COLOR.accepts(value);
  else if (field === 'terrain') sound = isTerrainEntry({ name: value, index: 0 });
  else if (isFlagField(field)) sound = typeof value === 'boolean';
  if (!sound) throw new WxxError('INVALID_ARGUMENT', `A tile's ${quote(field)} cannot be ${quote(value)}`);
}
