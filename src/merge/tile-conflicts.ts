/** Collects the tiles that are in conflict, and groups neighbouring ones into patches, each of which gets one marker. */

import { addTo } from '../core/groups.ts';
import { counted } from '../core/wording.ts';
import type { Cell, Geometry } from '../map/space/geometry.ts';
import { type LoggedConflict, listFields } from './merge-log.ts';
import { type Clash, otherSide, type Side } from './three-way.ts';

/** Both sides changed a tile, or one changed it and the other cropped it. */
type Cause = 'changed' | 'cropped';

/** Tiles that follow each other in a column, and have the same conflict. */
interface ConflictRun {
  column: number;
  first: number;
  last: number;
  cause: Cause;
  clashes: Clash[];
  /** Equal for runs with the same conflict. */
  key: string;
  /** Its parent in a union-find forest, in which each tree is one patch. */
  parent?: ConflictRun;
}

/** More runs than this would make notes too long for a person to read, or for the application to open. */
export const MAX_RUNS = 100_000;

function rootOf(run: ConflictRun): ConflictRun {
  let root = run;
  while (root.parent) root = root.parent;
  if (root !== run) run.parent = root;
  return root;
}

/** Tiles must be added column by column, and from the top down. */
export class TileConflicts {
  /** Whether there were too many to keep. */
  overflowed = false;
  readonly #runs: ConflictRun[] = [];

  add({ column, row }: Cell, clashes: Clash[], cause: Cause): void {
    if (this.overflowed) return;
    const key = cause + JSON.stringify(clashes);
    const last = this.#runs.at(-1);
    if (last?.column === column && last.last === row - 1 && last.key === key) last.last = row;
    else if (this.#runs.length >= MAX_RUNS) this.overflowed = true;
    else this.#runs.push({ column, first: row, last: row, cause, clashes, key });
  }

  /** One conflict for each patch of neighbouring tiles. `numberOf` hashes a cell. */
  *patches(geometry: Geometry, winner: Side, numberOf: (cell: Cell) => string): Generator<LoggedConflict> {
    this.#linkNeighbours(geometry);
    for (const runs of groupedBy(this.#runs, rootOf)) {
      const [{ column, first, cause }] = runs as [ConflictRun];
      const span = ({ column, first, last }: ConflictRun): string =>
        [...new Set([first, last])].map((row) => numberOf({ column, row })).join(' to ');
      const values = groupedBy(runs, ({ key }) => key).flatMap((alike) =>
        (alike[0] as ConflictRun).clashes.map((clash) => ({ ...clash, cells: alike.map(span).join(', ') })),
      );
      const tiles = counted(
        runs.reduce((count, run) => count + run.last - run.first + 1, 0),
        'tile',
      );
      const fields = listFields(values.map(({ name }) => name));
      const what =
        cause === 'changed'
          ? `both sides changed the ${fields}`
          : `${otherSide(winner)} changed the ${fields}, in a part that ${winner} cropped`;
      yield { subject: 'tile', description: `${tiles}: ${what}`, values, cell: { column, row: first } };
    }
  }

  #linkNeighbours(geometry: Geometry): void {
    const runs = this.#runs;
    const link = (a: ConflictRun, b: ConflictRun | undefined): void => {
      if (b?.cause === a.cause && touch(a, b, geometry) && rootOf(a) !== rootOf(b))
        rootOf(a).parent = rootOf(b);
    };
    // The index of the first run in the previous column that is not too far up to touch the current run.
    let start = 0;
    for (const [index, run] of runs.entries()) {
      link(run, runs[index - 1]);
      const isPast = ({ column, last }: ConflictRun): boolean =>
        column < run.column - 1 || (column < run.column && last < run.first - 1);
      while (isPast(runs[start] as ConflictRun)) start++;
      for (
        let at = start;
        (runs[at] as ConflictRun).column < run.column && (runs[at] as ConflictRun).first <= run.last + 1;
        at++
      )
        link(run, runs[at]);
    }
  }
}

/** Whether the nearest cells of two runs are one step apart. */
function touch(a: ConflictRun, b: ConflictRun, geometry: Geometry): boolean {
  const within = ({ first, last }: ConflictRun, row: number): number => Math.min(last, Math.max(first, row));
  const row = within(a, b.first);
  return geometry.distance({ column: a.column, row }, { column: b.column, row: within(b, row) }) === 1;
}

function groupedBy(runs: readonly ConflictRun[], keyOf: (run: ConflictRun) => unknown): ConflictRun[][] {
  const groups = new Map<unknown, ConflictRun[]>();
  for (const run of runs) addTo(groups, keyOf(run), run);
  return [...groups.values()];
}
