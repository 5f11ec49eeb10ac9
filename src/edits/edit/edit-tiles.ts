import { WxxError } from '../../core/error.ts';
import type { TileColumnRecord } from '../../map/schema/records.ts';
import type { FractionWarning } from '../../map/tiles/fractions.ts';
import { checkTileField, type Tile, type TileChanges } from '../../map/tiles/tile.ts';
import { copyTiles, sameColor, TILE_FIELDS, type TileArrays } from '../../map/tiles/tile-column.ts';
import type { EditedTile } from './handlers.ts';

/** How many fields an `EditedTile` has: its numbers, and `color`, `column` and `row`. */
const FIELD_COUNT = TILE_FIELDS.length + 3;

export interface TileEditor {
  edit(tile: EditedTile): void;
  nameOf(index: number): string;
  indexOf(name: string): number;
  fractions: FractionWarning;
}

/** This and `isUntouched` name each field, because a world has millions of tiles and a loop over fields is five times slower. */
function tileIn(tiles: TileColumnRecord, row: number, terrain: string): EditedTile {
  const color = tiles.colors.size > 0 ? tiles.colors.get(row) : undefined;
  return {
    column: tiles.column,
    row,
    terrain,
    elevation: tiles.elevation[row] as number,
    icy: tiles.icy[row] === 1,
    gmOnly: tiles.gmOnly[row] === 1,
    animal: tiles.animal[row] as number,
    brick: tiles.brick[row] as number,
    crops: tiles.crops[row] as number,
    gems: tiles.gems[row] as number,
    lumber: tiles.lumber[row] as number,
    metals: tiles.metals[row] as number,
    rock: tiles.rock[row] as number,
    color: color ? { ...color } : null,
  };
}

/** A quick check that a handler changed nothing. It says no for any tile with a colour, which `changesOf` then compares. */
function isUntouched(tile: EditedTile, tiles: TileColumnRecord, row: number, terrain: string): boolean {
  let fields = 0;
  for (const _ in tile) fields++;
  return (
    fields === FIELD_COUNT &&
    tile.column === tiles.column &&
    tile.row === row &&
    tile.terrain === terrain &&
    tile.elevation === tiles.elevation[row] &&
    tile.icy === (tiles.icy[row] === 1) &&
    tile.gmOnly === (tiles.gmOnly[row] === 1) &&
    tile.animal === tiles.animal[row] &&
    tile.brick === tiles.brick[row] &&
    tile.crops === tiles.crops[row] &&
    tile.gems === tiles.gems[row] &&
    tile.lumber === tiles.lumber[row] &&
    tile.metals === tiles.metals[row] &&
    tile.rock === tiles.rock[row] &&
    tile.color === null &&
    (tiles.colors.size === 0 || !tiles.colors.has(row))
  );
}

/** What a handler has changed in a tile, each value checked. */
export function changesOf(tile: EditedTile, before: EditedTile): TileChanges {
  if (tile.column !== before.column || tile.row !== before.row)
    throw new WxxError(
      'INVALID_ARGUMENT',
      'A tile cannot be moved; change the fields of the tile that is there',
    );
  const changes: Record<string, unknown> = {};
  for (const name in tile) {
    const field = name as keyof Tile;
    if (tile[field] === before[field]) continue;
    if (field === 'color' && tile.color && before.color && sameColor(tile.color, before.color)) continue;
    checkTileField(field, tile[field]);
    changes[field] = tile[field];
  }
  return changes;
}

/** Shows each tile of a column to a handler. The column is copied when the first of them changes. */
export function editColumn(record: TileColumnRecord, editor: TileEditor): TileColumnRecord {
  let copy: TileArrays | undefined;
  let name = '';
  for (let row = 0; row < record.terrain.length; row++) {
    const index = record.terrain[row] as number;
    if (row === 0 || index !== record.terrain[row - 1]) name = editor.nameOf(index);
    const tile = tileIn(record, row, name);
    editor.edit(tile);
    if (isUntouched(tile, record, row, name)) continue;
    const changes = changesOf(tile, tileIn(record, row, name));
    editor.fractions.check(changes.elevation);
    for (const field in changes) {
      copy ??= copyTiles(record);
      if (field === 'terrain') copy.terrain[row] = editor.indexOf(tile.terrain);
      else if (field !== 'color') copy[field as 'elevation'][row] = Number(tile[field as 'elevation']);
      else if (tile.color) copy.colors.set(row, { ...tile.color });
      else copy.colors.delete(row);
    }
  }
  return copy ? { ...record, ...copy } : record;
}
