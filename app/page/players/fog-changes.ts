/** Compares two states of a map's edits, to find what a players' screen must be sent. */
import type { Region } from 'wxx-streams';
import type { CellValues, Edits, MapSize } from '../../messages.ts';

export function differOnlyInFog(a: Edits, b: Edits): boolean {
  return a.things === b.things && a.layersOff === b.layersOff;
}

/** 1 for each cell that is under fog `now` and was not `before`, or nothing if there is none. */
export function newlyHidden(before: Edits, now: Edits): CellValues | undefined {
  if (before.fog === now.fog) return undefined;
  const cells = now.fog.map((isHidden, index) => Number(isHidden && !before.fog[index]));
  return cells.includes(1) ? cells : undefined;
}

/** The block around the cells that differ, with a margin, as far as it lies on the map. */
export function changedRegion(
  before: CellValues,
  now: CellValues,
  size: MapSize,
  margin: number,
): Region | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
  for (let index = 0; index < now.length; index++) {
    if (now[index] === before[index]) continue;
    right = Math.floor(index / size.rows);
    left = Math.min(left, right);
    top = Math.min(top, index % size.rows);
    bottom = Math.max(bottom, index % size.rows);
  }
  if (right < 0) return undefined;
  const [column, row] = [Math.max(0, left - margin), Math.max(0, top - margin)];
  return {
    column,
    row,
    columns: Math.min(size.columns, right + margin + 1) - column,
    rows: Math.min(size.rows, bottom + margin + 1) - row,
  };
}
