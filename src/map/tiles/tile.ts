import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import type { TerrainName } from '../schema/built-in-names.ts';
import { COLOR, type Color, fitsByte, isTerrainEntry, RESOURCES, type Resources } from '../schema/values.ts';
import type { TerrainTable } from './terrain-table.ts';
import { fitsField, isFlagField, TILE_FIELDS, type TileArrays, type TileField } from './tile-column.ts';

/** One tile. Its seven resources run from 0 to 100. */
export interface Tile extends Resources {
  /**
   * As the map spells it, which in the 2025 release is `Classic/Mountains`. Compare it with `sameName`, and not with
   * `===`. A new name may leave `Classic/` out.
   */
  get terrain(): string;
  set terrain(name: TerrainName);
  elevation: number;
  icy: boolean;
  /** The application's fog of war. */
  gmOnly: boolean;
  /** Laid over the terrain's own. */
  color: Color | null;
}

/** The fields of a tile to change. */
export interface TileChanges extends Partial<Omit<Tile, 'terrain'>> {
  /** `Classic/` may be left out. */
  terrain?: TerrainName;
}

/** Refuses what a person's program would put in a tile, if a map cannot hold it. */
export function checkTileField(field: string, value: unknown): void {
  let sound = TILE_FIELDS.includes(field as TileField) && fitsField(field as TileField, value);
  if (field === 'color') sound = COLOR.accepts(value);
  else if (field === 'terrain') sound = isTerrainEntry({ name: value, index: 0 });
  else if (isFlagField(field)) sound = typeof value === 'boolean';
  else if (field !== 'elevation') sound &&= fitsByte(value as number);
  if (!sound) throw new WxxError('INVALID_ARGUMENT', `A tile's ${quote(field)} cannot be ${quote(value)}`);
}

/** The tile in a row of a column, whose terrain has this name. */
export function tileAt(tiles: TileArrays, row: number, terrain: string): Tile {
  const resources = Object.fromEntries(RESOURCES.map((name) => [name, tiles[name][row]])) as Resources;
  const [icy, gmOnly] = [tiles.icy[row] === 1, tiles.gmOnly[row] === 1];
  return {
    terrain,
    elevation: tiles.elevation[row] as number,
    icy,
    gmOnly,
    ...resources,
    color: tiles.colors.get(row) ?? null,
  };
}

/** Writes a tile into a column. Its terrain joins the table. */
export function putTile(tiles: TileArrays, row: number, tile: Tile, table: TerrainTable): void {
  for (const field of TILE_FIELDS)
    tiles[field][row] = field === 'terrain' ? table.ensure(tile.terrain) : Number(tile[field]);
  if (tile.color) tiles.colors.set(row, tile.color);
  else tiles.colors.delete(row);
}
