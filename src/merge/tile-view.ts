/** Brings the tile columns of the three maps to one form, so that they can be compared row by row. */

import type { TileColumnRecord } from '../map/schema/records.ts';
import type { Region } from '../map/space/geometry.ts';
import { meaningOf } from '../map/things/naming.ts';
import { createTiles, reframeTiles, type TileArrays } from '../map/tiles/tile-column.ts';

/** The terrain of a cell that a map does not have. */
export const ABSENT = -1;
export const BLANK = 0;

/** Gives each terrain one id, whatever index and spelling each map has for it. */
export class TerrainIds {
  /** By id, as the first map to use it spells it. */
  readonly names = ['Blank'];
  readonly #ids = new Map([['Blank', BLANK]]);

  of(name: string): number {
    const meaning = meaningOf(name);
    if (!this.#ids.has(meaning)) this.#ids.set(meaning, this.names.push(name) - 1);
    return this.#ids.get(meaning) as number;
  }
}

/** Gives one map's columns terrain ids in place of indexes, and pads them with `ABSENT` to the rows of `bounds`. */
export class TileView {
  readonly #frame: Region;
  readonly #bounds: Region;
  readonly #ids: Map<number, number>;
  readonly #keepsEarlyField: boolean;

  /** `bounds` is the frame around all three maps. The extra field of version 1.195 is kept only if all three have it. */
  constructor(
    frame: Region,
    bounds: Region,
    names: ReadonlyMap<number, string>,
    ids: TerrainIds,
    keepsEarlyField: boolean,
  ) {
    this.#frame = frame;
    this.#bounds = bounds;
    this.#ids = new Map(Array.from(names, ([index, name]) => [index, ids.of(name)]));
    this.#keepsEarlyField = keepsEarlyField;
  }

  of(record: TileColumnRecord | undefined): TileArrays {
    const { rows } = this.#bounds;
    if (!record) return createTiles(rows, ABSENT);
    const terrain = new Int32Array(record.terrain.length);
    for (let row = 0, id = BLANK; row < terrain.length; row++) {
      const index = record.terrain[row] as number;
      if (row === 0 || index !== record.terrain[row - 1]) id = this.#ids.get(index) ?? BLANK;
      terrain[row] = id;
    }
    const tiles = { ...record, terrain, earlyField: this.#keepsEarlyField ? record.earlyField : undefined };
    return rows === terrain.length
      ? tiles
      : reframeTiles(tiles, rows, this.#frame.row - this.#bounds.row, ABSENT);
  }
}

/** Whether someone has iced or coloured a cell that a resize added. Fog says nothing, because the resize itself adds that. */
export function hasMoreThanTerrain(tiles: TileArrays, row: number): boolean {
  return tiles.icy[row] === 1 || tiles.colors.has(row);
}
