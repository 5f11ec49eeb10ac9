import { counted, printable } from '../core/wording.ts';
import type { MapContext } from '../map/context/map-context.ts';
import { plainName } from '../map/schema/names.ts';
import type { TileColumnRecord } from '../map/schema/records.ts';
import type { Cell } from '../map/space/geometry.ts';
import { EARLY_FIELD, sameNumbers, TILE_FIELDS, type TileArrays } from '../map/tiles/tile-column.ts';
import type { MapChange } from './change.ts';
import { showValue } from './content.ts';

const CELLS_LISTED = 12;

interface Group {
  level: string;
  field: { name: string; before?: string; after?: string };
  tiles: NonNullable<MapChange['tiles']>;
}

/** Compares tiles a column at a time, and keeps only a summary of each kind of change. */
export class TileDiff {
  readonly #groups = new Map<string, Group>();
  readonly #before: MapContext;
  readonly #after: MapContext;
  #level = 1;

  constructor(before: MapContext, after: MapContext) {
    this.#before = before;
    this.#after = after;
  }

  /** Rows that only one column has are told by the change of size. */
  compare(
    old: TileArrays,
    now: TileColumnRecord,
    level = this.#after.levels,
    nameBefore = (index: number | undefined): string => this.#before.nameOf(index),
  ): void {
    this.#level = level;
    const rows = Math.min(old.terrain.length, now.terrain.length);
    const { column } = now;
    let before = '';
    let after = '';
    for (let row = 0; row < rows; row++) {
      if (row === 0 || old.terrain[row] !== old.terrain[row - 1]) before = nameBefore(old.terrain[row]);
      if (row === 0 || now.terrain[row] !== now.terrain[row - 1])
        after = this.#after.nameOf(now.terrain[row]);
      if (before !== after) this.#add({ column, row }, 'terrain', before, after);
    }
    for (const field of [...TILE_FIELDS.slice(1), 'earlyField'] as const) {
      const [a, b] = [old[field], now[field]];
      if (sameNumbers(a ?? [], b ?? [])) continue;
      for (let row = 0; row < rows; row++) {
        const [was, is] = [a?.[row] ?? EARLY_FIELD, b?.[row] ?? EARLY_FIELD];
        if (was !== is) this.#add({ column, row }, field, String(was), String(is));
      }
    }
    for (const row of [...new Set([...old.colors.keys(), ...now.colors.keys()])].sort((a, b) => a - b)) {
      const [was, is] = [old, now].map(({ colors }) => showValue(colors.get(row) ?? 'none')) as [
        string,
        string,
      ];
      if (row < rows && was !== is) this.#add({ column, row }, 'color', was, is);
    }
  }

  *changes(): Generator<MapChange> {
    const showCell = (cell: Cell): string => this.#after.numbers.describe(cell);
    for (const { level, field, tiles } of this.#groups.values()) {
      const { name, before, after } = field;
      const alike = before !== undefined && after !== undefined && plainName(before) === plainName(after);
      const show = (text: string): string => printable(alike ? text : plainName(text));
      const values =
        before === undefined || after === undefined ? '' : ` from ${show(before)} to ${show(after)}`;
      const what = name === 'terrain' ? values : ` changed ${name}${values}`;
      const where =
        tiles.count <= CELLS_LISTED
          ? `at ${tiles.cells.map(showCell).join(', ')}`
          : `between ${showCell(tiles.from)} and ${showCell(tiles.to)}`;
      const description = `${counted(tiles.count, 'tile')}${what}, ${where}${level}`;
      yield { type: 'edited', subject: 'tile', description, fields: [field], tiles };
    }
  }

  /** Terrain is grouped by its two names. Other fields are grouped whatever their values, which are many. */
  #add(cell: Cell, name: string, before: string, after: string): void {
    const [levels, grid] = [this.#level, this.#after.tiles];
    const key = name === 'terrain' ? `${levels}\t${before}\t${after}` : levels + name;
    let group = this.#groups.get(key);
    if (!group) {
      const level = levels > 1 ? ` of view level ${printable(grid.viewLevel ?? String(levels))}` : '';
      group = {
        level,
        field: { name, before, after },
        tiles: { count: 0, cells: [], from: { ...cell }, to: { ...cell } },
      };
      this.#groups.set(key, group);
    }
    const { tiles, field } = group;
    if (field.before !== before || field.after !== after) group.field = { name };
    if (++tiles.count <= CELLS_LISTED) tiles.cells.push(cell);
    tiles.from.row = Math.min(tiles.from.row, cell.row);
    tiles.to = { column: cell.column, row: Math.max(tiles.to.row, cell.row) };
  }
}
