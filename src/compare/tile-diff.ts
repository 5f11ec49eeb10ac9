import { counted, printable } from '../core/wording.ts';
import type { MapContext } from '../map/context/map-context.ts';
import { plainName } from '../map/schema/names.ts';
import type { TileColumnRecord } from '../map/schema/records.ts';
import type { Cell } from '../map/space/geometry.ts';
import { EARLY_FIELD, sameNumbers, TILE_FIELDS, type TileArrays } from '../map/tiles/tile-column.ts';
import type { MapChange } from './change.ts';
import { showValue } from './content.ts';

const MAX_CELLS_LISTED = 12;

/** The tiles of one view level that changed in the same way. */
interface ChangedTiles {
  /** The name of the view level, unless it is the first. */
  level: string | undefined;
  field: { name: string; before?: string; after?: string };
  tiles: NonNullable<MapChange['tiles']>;
}

/** Compares tiles a column at a time, and keeps only a summary of each kind of change. */
export class TileDiff {
  readonly #groups = new Map<string, ChangedTiles>();
  readonly #before: MapContext;
  readonly #after: MapContext;
  #level = 1;

  constructor(before: MapContext, after: MapContext) {
    this.#before = before;
    this.#after = after;
  }

  /** Compares only the rows that both columns have. `level` counts from 1. `nameBefore` names a terrain of `old`. */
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
      // If only the prefix `Classic/` changed, the names are shown with it.
      const alike = before !== undefined && after !== undefined && plainName(before) === plainName(after);
      const show = (text: string): string => printable(alike ? text : plainName(text));
      const values =
        before === undefined || after === undefined ? '' : ` from ${show(before)} to ${show(after)}`;
      const what = name === 'terrain' ? values : ` changed ${name}${values}`;
      const where =
        tiles.count <= MAX_CELLS_LISTED
          ? `at ${tiles.cells.map(showCell).join(', ')}`
          : `between ${showCell(tiles.from)} and ${showCell(tiles.to)}`;
      const ofLevel = level === undefined ? '' : ` of view level ${printable(level)}`;
      const description = `${counted(tiles.count, 'tile')}${what}, ${where}${ofLevel}`;
      yield {
        type: 'edited',
        subject: 'tile',
        description,
        fields: [field],
        tiles,
        ...(ofLevel && { level }),
      };
    }
  }

  /** Each pair of old and new terrain is a group. Any other field is one group, since its values are too many to list. */
  #add(cell: Cell, name: string, before: string, after: string): void {
    const level = this.#level;
    const key = name === 'terrain' ? `${level}\t${before}\t${after}` : level + name;
    let group = this.#groups.get(key);
    if (!group) {
      group = {
        level: level > 1 ? (this.#after.tiles.viewLevel ?? String(level)) : undefined,
        field: { name, before, after },
        tiles: { count: 0, cells: [], from: { ...cell }, to: { ...cell } },
      };
      this.#groups.set(key, group);
    }
    const { tiles, field } = group;
    if (field.before !== before || field.after !== after) group.field = { name };
    if (++tiles.count <= MAX_CELLS_LISTED) tiles.cells.push(cell);
    tiles.from.row = Math.min(tiles.from.row, cell.row);
    tiles.to = { column: cell.column, row: Math.max(tiles.to.row, cell.row) };
  }
}
