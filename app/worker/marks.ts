import type { Cell, MapChange } from 'wxx-streams';
import { type CellValues, MARKS, type Mark } from '../messages.ts';
import type { TileRecorder } from './tile-recorder.ts';

/** Which cells of a map are marked as changed, added, removed or in conflict. */
export class Marks {
  readonly values: CellValues;
  readonly #tiles: TileRecorder;

  constructor(tiles: TileRecorder) {
    this.#tiles = tiles;
    this.values = new Uint8Array(tiles.columns.length * tiles.rows);
  }

  /** A cell that gets different marks has simply changed. */
  add(cell: Cell | undefined, mark: Mark): void {
    if (!cell || !this.#tiles.contains(cell)) return;
    const index = this.#indexOf(cell);
    const isMixed = this.values[index] !== 0 && this.values[index] !== MARKS[mark];
    this.values[index] = isMixed ? MARKS.changed : MARKS[mark];
  }

  /** The cell, if it is on the map and has a mark. */
  ifMarked(cell: Cell | undefined): Cell | undefined {
    return cell && this.#tiles.contains(cell) && this.values[this.#indexOf(cell)] ? cell : undefined;
  }

  #indexOf({ column, row }: Cell): number {
    return column * this.#tiles.rows + row;
  }
}

/**
 * Calls `visit` for each cell of the later map that is new, or whose tile has one of these changes. A change itself
 * lists only its first few cells.
 */
export function forEachChangedTile(
  changes: MapChange[],
  earlier: TileRecorder,
  later: TileRecorder,
  visit: (cell: Cell, mark: Mark) => void,
): void {
  const shift = changes.find((change) => change.shift)?.shift ?? { column: 0, row: 0 };
  const changedFields = changes.filter(({ tiles }) => tiles).flatMap(({ fields = [] }) => fields);
  const fields = [...new Set(changedFields.map(({ name }) => name))];
  for (let column = 0; column < later.columns.length; column++) {
    for (let row = 0; row < later.rows; row++) {
      const [cell, was] = [
        { column, row },
        { column: column - shift.column, row: row - shift.row },
      ];
      const differs = (field: string): boolean => earlier.valueAt(was, field) !== later.valueAt(cell, field);
      if (!earlier.contains(was)) visit(cell, 'added');
      else if (fields.some(differs)) visit(cell, 'changed');
    }
  }
}
