import { detach } from '../core/chunks.ts';
import type { Limits } from '../core/limits.ts';
import { add } from '../core/tally.ts';
import { quote } from '../core/wording.ts';
import type { TileColumnRecord } from '../map/schema/records.ts';
import { type Color, isTerrainEntry } from '../map/schema/values.ts';
import { type Cell, cellName } from '../map/space/geometry.ts';
import type { FractionWarning } from '../map/tiles/fractions.ts';
import { checkSize } from '../map/tiles/tile-budget.ts';
import {
  createTiles,
  reframeTiles,
  sameColor,
  TILE_FIELDS,
  type TileArrays,
  type TileField,
} from '../map/tiles/tile-column.ts';
import type { ChangeCounter } from './import-report.ts';
import { RowFault } from './row-faults.ts';

const bitOf = (field: TileField): number => 1 << TILE_FIELDS.indexOf(field);
const TERRAIN_GIVEN = bitOf('terrain');
const COLOR_GIVEN = 1 << TILE_FIELDS.length;
export const ALL_GIVEN = 2 * COLOR_GIVEN - 1;

/** The imported values for one column of the map. */
export interface StagedColumn {
  tiles: TileArrays;
  /** For each row, a bit mask of the fields that the input has set: one bit for each of `TILE_FIELDS`, then the colour. */
  given: Uint16Array;
}

/** Holds imported tiles until the input ends, because they may come in any order and decide the size of a new map. */
export class StagedTiles {
  /** The size of the smallest map that holds every cell so far. */
  columns = 0;
  rows = 0;
  /** How many tiles have been staged. */
  count = 0;
  /** A staged tile's terrain is an index into this list, and not yet into the map's terrain table. */
  readonly terrainNames: string[] = [];
  readonly #indexes = new Map<string, number>();
  readonly #columns = new Map<number, StagedColumn>();
  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** The index of a name in `terrainNames`, to which a new name is added. */
  terrainIndex(name: string): number {
    if (!this.#indexes.has(name)) {
      if (!isTerrainEntry({ name, index: 0 }))
        throw new RowFault(`${quote(name)} cannot be the name of a terrain`);
      this.#indexes.set(detach(name), this.terrainNames.push(detach(name)) - 1);
    }
    return this.#indexes.get(name) as number;
  }

  /** Enlarges `columns` and `rows` to include a cell. It throws if that exceeds the limits. */
  growToHold({ column, row }: Cell): void {
    if (column < this.columns && row < this.rows) return;
    const [columns, rows] = [Math.max(this.columns, column + 1), Math.max(this.rows, row + 1)];
    checkSize(this.#limits, columns, rows);
    [this.columns, this.rows] = [columns, rows];
  }

  /** Returns a column, which is first created or enlarged if it has no room for `row`. */
  columnFor(column: number, row: number): StagedColumn {
    if (column >= this.columns || row >= this.rows) this.growToHold({ column, row });
    const old = this.#columns.get(column);
    if (old && row < old.given.length) return old;
    const rows = old ? Math.max(this.rows, Math.ceil(1.25 * old.given.length)) : this.rows;
    const staged = {
      tiles: old ? reframeTiles(old.tiles, rows, 0, 0) : createTiles(rows),
      given: new Uint16Array(rows),
    };
    if (old) staged.given.set(old.given);
    this.#columns.set(column, staged);
    return staged;
  }

  /** Stages one tile. A `color` of `null` removes the tile's colour, and `undefined` leaves it. */
  set({ column, row }: Cell, values: Partial<Record<TileField, number>>, color?: Color | null): void {
    const { tiles, given } = this.columnFor(column, row);
    if (given[row] !== 0)
      throw new RowFault(`An earlier row is for the same cell, ${cellName({ column, row })}`);
    let bits = color === undefined ? 0 : COLOR_GIVEN;
    TILE_FIELDS.forEach((field, index) => {
      if (values[field] === undefined) return;
      tiles[field][row] = values[field];
      bits |= 1 << index;
    });
    if (color) tiles.colors.set(row, color);
    given[row] = bits;
    this.count++;
  }

  /** Whether every cell has been given a terrain. */
  get coversEveryCell(): boolean {
    return (
      this.count === this.columns * this.rows &&
      [...this.#columns.values()].every(({ given }) =>
        given.subarray(0, this.rows).every((bits) => bits & TERRAIN_GIVEN),
      )
    );
  }

  /** Gives the warning for an elevation that is not a whole number, unless the map's column has that value already. */
  checkElevations(record: TileColumnRecord, fractions: FractionWarning): void {
    const staged = this.#columns.get(record.column)?.tiles.elevation ?? [];
    for (let row = 0; row < staged.length; row++) fractions.check(staged[row], record.elevation[row]);
  }

  /** Writes the staged values into a column of the map. `indexes` maps `terrainNames` to the map's terrain table. */
  applyTo(record: TileColumnRecord, indexes: readonly number[], changes: ChangeCounter | undefined): void {
    const staged = this.#columns.get(record.column);
    if (!staged) return;
    this.#columns.delete(record.column);
    const { tiles } = staged;
    const given = staged.given.subarray(0, record.terrain.length);
    for (let row = 0; row < given.length; row++)
      if ((given[row] as number) & TERRAIN_GIVEN)
        tiles.terrain[row] = indexes[tiles.terrain[row] as number] as number;
    if (changes) countChanges(record, { tiles, given }, changes);
    const fogBefore = changes && record.gmOnly.slice();
    const setsEveryField = given.every((bits) => bits === ALL_GIVEN);
    for (const field of TILE_FIELDS) {
      const [from, to, bit] = [tiles[field], record[field], bitOf(field)];
      if (setsEveryField) to.set(from.subarray(0, given.length));
      else
        for (let row = 0; row < given.length; row++)
          if ((given[row] as number) & bit) to[row] = from[row] as number;
    }
    for (const row of [...record.colors.keys()])
      if ((given[row] ?? 0) & COLOR_GIVEN) record.colors.delete(row);
    for (const [row, color] of tiles.colors) record.colors.set(row, color);
    if (fogBefore) changes.reveals.column(record.column, fogBefore, record.gmOnly);
  }
}

function countChanges(old: TileArrays, { tiles, given }: StagedColumn, changes: ChangeCounter): void {
  const changedRows = new Set<number>();
  for (const field of TILE_FIELDS) {
    const [before, after, bit] = [old[field], tiles[field], bitOf(field)];
    let count = 0;
    for (let row = 0; row < given.length; row++) {
      if (!((given[row] as number) & bit) || before[row] === after[row]) continue;
      count++;
      changedRows.add(row);
    }
    changes.addField('tile', field, count);
  }
  for (const row of new Set([...old.colors.keys(), ...tiles.colors.keys()])) {
    if (!((given[row] ?? 0) & COLOR_GIVEN) || sameColor(old.colors.get(row), tiles.colors.get(row))) continue;
    changedRows.add(row);
    changes.addField('tile', 'color', 1);
  }
  add(changes.changed, 'tile', changedRows.size);
}
