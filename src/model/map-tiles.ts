import { type WarningOptions, WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import type { TerrainName } from '../map/schema/built-in-names.ts';
import type { HeaderRecord } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import { eraOf } from '../map/schema/versions.ts';
import { type Cell, type CellArguments, Geometry, orientationOf } from '../map/space/geometry.ts';
import { FractionWarning } from '../map/tiles/fractions.ts';
import type { TerrainTable } from '../map/tiles/terrain-table.ts';
import { checkTileField, type Tile, type TileChanges } from '../map/tiles/tile.ts';
import { TILE_FIELDS, type TileField } from '../map/tiles/tile-column.ts';
import type { TileStore } from './tile-store.ts';

type TileChange =
  [cell: Cell | Point, changes: TileChanges] | [column: number, row: number, changes: TileChanges];

/** The part of a map in memory that is its tiles. */
export class MapTiles {
  readonly header: HeaderRecord;
  /** @internal */
  readonly fractions: FractionWarning;
  readonly #tiles: TileStore;
  readonly #terrain: TerrainTable;
  readonly #options: WarningOptions;
  #geometry: Geometry | undefined;

  /** @internal */
  constructor(header: HeaderRecord, tiles: TileStore, terrain: TerrainTable, options: WarningOptions) {
    this.header = header;
    this.#tiles = tiles;
    this.#terrain = terrain;
    this.#options = options;
    this.fractions = new FractionWarning(options);
  }

  get columns(): number {
    return this.#tiles.columns;
  }

  get rows(): number {
    return this.#tiles.rows;
  }

  get geometry(): Geometry {
    const orientation = orientationOf(this.header.hexOrientation);
    if (this.#geometry?.orientation !== orientation)
      this.#geometry = new Geometry(orientation, this.columns, this.rows);
    return this.#geometry;
  }

  /** The names in the terrain table, used or not. */
  get terrainNames(): string[] {
    return this.#terrain.entries.map(({ name }) => name);
  }

  /** A copy of one tile, which does not change the map. Compare its terrain with `sameName`. */
  getTile(...place: CellArguments): Tile;
  getTile(column: number, row: number): Tile;
  getTile(...place: CellArguments): Tile {
    const { column, row } = this.#checkCell(place[0], place[1]);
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
  setTile(...given: TileChange): void;
  setTile(column: number, row: number, changes: TileChanges): void;
  setTile(...given: TileChange): void {
    const { column, row } = this.#checkCell(given[0], given.length === 3 ? given[1] : undefined);
    const changes = given.at(-1) as TileChanges;
    for (const [field, value] of Object.entries(changes))
      if (value !== undefined) checkTileField(field, value);
    if (changes.elevation) this.fractions.check(changes.elevation, this.#tiles.get('elevation', column, row));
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
  terrainIndex(name: TerrainName): number {
    checkTileField('terrain', name);
    return this.#terrain.ensure(this.spellTerrain(name));
  }

  /** @internal */
  spellTerrain(name: string): string {
    return this.#terrain.spell(name, eraOf(this.header), this.#options);
  }

  #checkCell(first: Cell | Point | number, second: number | undefined): Cell {
    const { column, row } =
      typeof first === 'object' ? this.geometry.pointToCell(first) : { column: first, row: second as number };
    const whole = Number.isInteger(column) && Number.isInteger(row);
    if (whole && column >= 0 && column < this.columns && row >= 0 && row < this.rows) return { column, row };
    if (typeof first === 'string')
      throw new WxxError(
        'INVALID_ARGUMENT',
        `A tile is found by its cell, such as map.findCell(${quote(first)})`,
      );
    const cell = `column ${quote(column)}, row ${quote(row)}`;
    throw new WxxError('INVALID_ARGUMENT', `A map of ${this.columns} x ${this.rows} tiles has no ${cell}`);
  }
}
