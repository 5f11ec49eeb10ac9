import { counted } from '../core/wording.ts';
import { type Cell, Geometry, type Orientation, type Region } from '../map/space/geometry.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import { levelHolding } from '../map/things/levels.ts';
import { anchorCell } from '../map/things/placement.ts';
import type { HeldLevel } from './merge-input.ts';
import type { LevelMerger } from './merge-level.ts';
import { listFields, type MergeLog } from './merge-log.ts';
import type { MergeConflict, MergeReport } from './report.ts';
import { SIDES, whoChanged } from './three-way.ts';

function accountForTiles(
  level: LevelMerger,
  at: number,
  log: MergeLog,
  orientation: Orientation,
  numberOf: (cell: Cell) => string,
): void {
  for (const side of SIDES) {
    const { count, fields } = level.trial.taken[side];
    const description = `${counted(count, 'tile')} edited: ${listFields([...fields])}`;
    if (count > 0) log.changes[side].push({ type: 'edited', subject: 'tile', count, description });
  }
  for (const patch of level.trial.conflicts.patches(new Geometry(orientation, 0, 0), log.winner, numberOf))
    log.conflicts.push({ ...patch, level: at });
  for (const { column, shown } of level.extras) {
    const [subject, changer] = ['tile column', whoChanged(shown)];
    const description = `the unknown content of ${subject} ${column}`;
    for (const side of SIDES)
      if (changer === side || changer === 'both alike')
        log.changes[side].push({ type: 'edited', subject, count: 1, description });
    if (changer !== 'clash') continue;
    const values = [{ name: 'unknown content', ...shown }];
    log.conflicts.push({
      subject,
      description: `both sides changed ${description}`,
      values,
      cell: { column, row: 0 },
      level: at,
    });
  }
}

export interface Outcome {
  levels: readonly LevelMerger[];
  sizes: readonly HeldLevel[];
  orientation: Orientation;
  frame: Region;
  numbers: HexNumbers;
}

/** Adds the tiles to the log, and gives all of that in the result's own cells and numbers. */
export function makeReport(
  log: MergeLog,
  { levels, sizes, orientation, frame, numbers }: Outcome,
): MergeReport {
  const inResult = ({ column, row }: Cell): Cell => ({ column: column - frame.column, row: row - frame.row });
  for (const [at, level] of levels.entries())
    accountForTiles(level, at, log, orientation, (cell) => numbers.format(inResult(cell)));
  const conflicts = log.conflicts.map(({ thing, cell: given, level, ...rest }): MergeConflict => {
    const own = given ?? (thing && anchorCell(thing, orientation));
    const cell = own ? inResult(own) : null;
    const { name = null } = (thing ? levelHolding(sizes, thing) : sizes[level ?? 0]) ?? {};
    return { ...rest, cell, number: cell && numbers.format(cell), level: cell && name };
  });
  conflicts.sort((a, b) =>
    a.cell && b.cell ? numbers.compare(a.cell, b.cell) : Number(!a.cell) - Number(!b.cell),
  );
  return { ...log.changes, conflicts };
}
