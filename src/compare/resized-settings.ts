/** A resize also changes two settings: the map key's position and the first hex numbers. Neither counts as an edit. */

import type { Grid, MapKey } from '../map/schema/records.ts';
import type { Cell } from '../map/space/geometry.ts';

/** Our resize moves the map key with the content, but other programs leave it where it was. */
export function keyStayed(before: MapKey | undefined, after: MapKey | undefined): boolean {
  return before?.positionx === after?.positionx && before?.positiony === after?.positiony;
}

/** The grid under which each cell keeps its hex number, after the content has moved by `shift`. */
export function withKeptNumbers(grid: Grid, shift: Cell): Grid {
  const { numberFirstCol = 0, numberFirstRow = 0 } = grid;
  return {
    ...grid,
    numberFirstCol: numberFirstCol - shift.column,
    numberFirstRow: numberFirstRow - shift.row,
  };
}

/** Whether a resize that moved the content by `shift` kept the hex numbers. */
export function keptNumbers(before: Grid, after: Grid, shift: Cell): boolean {
  const { numberFirstCol, numberFirstRow } = withKeptNumbers(before, shift);
  return numberFirstCol === after.numberFirstCol && numberFirstRow === after.numberFirstRow;
}
