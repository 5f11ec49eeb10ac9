import type { TerrainName } from '../schema/built-in-names.ts';
import { type Color, RESOURCES, type Resources } from '../schema/values.ts';
import type { TerrainTable } from './terrain-table.ts';
import { TILE_FIELDS, type TileArrays } from './tile-column.ts';

/** One tile. Its seven resources run from 0 to 100. */
export interface Tile extends Resources {
  terrain: TerrainName;
  elevation: number;
  icy: boolean;
  /** The application's fog of war. */
  gmOnly: boolean;
  /** Laid over the terrain's own. */
  color: Color | null;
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
