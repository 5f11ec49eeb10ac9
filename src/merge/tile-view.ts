/** Tile columns in a form in which those of different maps can be compared. */

import type { TileColumnRecord } from '../map/schema/records.ts';
import type { Region } from '../map/space/geometry.ts';
import { meaningOf } from '../map/things/naming.ts';
import { createTiles, reframeTiles, type TileArrays } from '../map/tiles/tile-column.ts';

/** The terrain of a cell that a map does not have. */
export const ABSENT = -1;
export const BLANK = 0;

/** One number for each terrain, whatever index and spelling a map has for it. */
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

/** How one map's columns are seen: with ids for terrain, and stretched to the rows of a canvas. */
export class TileView {
  readonly frame: Region;
  readonly #canvas: Region;
  readonly #ids: Map<number, number>;
  readonly #keepsEarlyField: boolean;

  /** The field of version 1.195 is compared only if all three maps have it. */
  constructor(
    frame: Region,
    canvas: Region,
    names: ReadonlyMap<number, string>,
    ids: TerrainIds,
    keepsEarlyField: boolean,
  ) {
    this.frame = frame;
    this.#canvas = canvas;
    this.#ids = new Map(Array.from(names, ([index, name]) => [index, ids.of(name)]));
    this.#keepsEarlyField = keepsEarlyField;
  }

  of(record: TileColumnRecord | undefined): TileArrays {
    const { rows } = this.#canvas;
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
      : reframeTiles(tiles, rows, this.frame.row - this.#canvas.row, ABSENT);
  }
}

/** Whether a cell that a resize added has more than its terrain. */
export function hasMarks(tiles: TileArrays, row: number): boolean {
  return tiles.gmOnly[row] === 1 || tiles.icy[row] === 1 || tiles.colors.has(row);
}
