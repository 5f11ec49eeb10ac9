/** Turns the log of a merge into its report. */

import type { HeldLevel } from '../compare/held-map.ts';
import { counted } from '../core/wording.ts';
import { type Cell, Geometry, type Orientation, type Region } from '../map/space/geometry.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import { levelHolding } from '../map/things/levels.ts';
import { anchorCell } from '../map/things/placement.ts';
import type { LevelMerger } from './merge-level.ts';
import { listFields, type MergeLog } from './merge-log.ts';
import type { MergeConflict, MergeReport } from './report.ts';
import { SIDES, whoChanged } from './three-way.ts';

/** What the report needs to know of the merged map. */
export interface ResultLayout {
  levels: readonly LevelMerger[];
  sizes: readonly HeldLevel[];
  orientation: Orientation;
  /** Where the result lies, in the coordinates of our map. */
  frame: Region;
  numbers: HexNumbers;
}

function logTileChanges({ dryRun }: LevelMerger, log: MergeLog): void {
  for (const side of SIDES) {
    const { count } = dryRun.taken[side];
    const fields = [...dryRun.taken[side].fields];
    const description = `${counted(count, 'tile')} edited: ${listFields(fields)}`;
    if (count > 0) log.changes[side].push({ type: 'edited', subject: 'tile', count, description, fields });
  }
}

/** For the attributes and children of a `<tilerow>` that we do not know. */
function logColumnExtras({ extras }: LevelMerger, level: number, log: MergeLog): void {
  const subject = 'tile column';
  for (const { column, shown } of extras) {
    const changer = whoChanged(shown);
    const description = `the unknown content of ${subject} ${column}`;
    for (const side of SIDES)
      if (changer === side || changer === 'both alike')
        log.changes[side].push({ type: 'edited', subject, count: 1, description });
    if (changer === 'clash')
      log.conflicts.push({
        subject,
        description: `both sides changed ${description}`,
        values: [{ name: 'unknown content', ...shown }],
        cell: { column, row: 0 },
        level,
      });
  }
}

/** Adds the tiles to the log, and gives each conflict its cell and hex number in the result. */
export function makeReport(
  log: MergeLog,
  { levels, sizes, orientation, frame, numbers }: ResultLayout,
): MergeReport {
  const inResult = ({ column, row }: Cell): Cell => ({ column: column - frame.column, row: row - frame.row });
  const numberOf = (cell: Cell): string => numbers.format(inResult(cell));
  for (const [level, merger] of levels.entries()) {
    logTileChanges(merger, log);
    for (const patch of merger.dryRun.conflicts.patches(
      new Geometry(orientation, 0, 0),
      log.winner,
      numberOf,
    ))
      log.conflicts.push({ ...patch, level });
    logColumnExtras(merger, level, log);
  }
  const conflicts = log.conflicts.map(({ thing, cell: given, level, ...rest }): MergeConflict => {
    const inOurs = given ?? (thing && anchorCell(thing, orientation));
    const cell = inOurs ? inResult(inOurs) : null;
    const { name = null } = (thing ? levelHolding(sizes, thing) : sizes[level ?? 0]) ?? {};
    return { ...rest, cell, number: cell && numbers.format(cell), level: cell && name };
  });
  conflicts.sort((a, b) =>
    a.cell && b.cell ? numbers.compare(a.cell, b.cell) : Number(!a.cell) - Number(!b.cell),
  );
  return { ...log.changes, conflicts, ...(log.combined.length > 0 && { combined: log.combined }) };
}
