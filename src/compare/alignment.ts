/** Finds how far a resize has moved a map's content. */

import { fingerprint } from '../core/fingerprints.ts';
import { counted, increment } from '../core/wording.ts';
import { parseCell } from '../map/context/cell-finder.ts';
import type { MapContext } from '../map/context/map-context.ts';
import { isBlankTerrain, plainName } from '../map/schema/names.ts';
import { type Cell, cellName, type LevelSize, type Orientation } from '../map/space/geometry.ts';
import type { TileArrays } from '../map/tiles/tile-column.ts';

/** A run of tiles that stands once in each map is taken for the same place. */
const RUN = 4;
const MOST_RUNS = 200_000;
const MOST_CANDIDATES = 4;

/** A number for each tile of one view level. Tiles that are Blank and no more have 0. */
export class TilePrints {
  readonly columns: Int32Array[] = [];
  rows = 0;

  add(tiles: TileArrays, context: MapContext): void {
    const prints = new Int32Array(tiles.terrain.length);
    let name = 0;
    for (let row = 0; row < prints.length; row++) {
      if (row === 0 || tiles.terrain[row] !== tiles.terrain[row - 1]) {
        const text = plainName(context.nameOf(tiles.terrain[row]));
        name = isBlankTerrain(text) ? 0 : fingerprint(text) | 1;
      }
      const amounts =
        (tiles.animal[row] as number) +
        131 * (tiles.crops[row] as number) +
        17_161 * (tiles.lumber[row] as number);
      prints[row] =
        name &&
        (Math.imul(name ^ (amounts << 1), 0x2c1b3c6d) +
          2 * Math.imul(tiles.elevation[row] as number, 0x297a2d39)) |
          1;
    }
    this.columns.push(prints);
    this.rows = prints.length;
  }

  /** Where each run starts, or null for one that stands twice. A large map gives only a sample. */
  runs(sampleMask: number): Map<number, Cell | null> {
    const runs = new Map<number, Cell | null>();
    this.columns.forEach((prints, column) => {
      for (let row = 0; row + Math.min(RUN, prints.length) <= prints.length; row++) {
        let hash = 0;
        for (let at = row; at < row + RUN; at++) hash = Math.imul(hash ^ (prints[at] ?? 0), 0x85ebca6b) >> 2;
        if (((hash >> 8) & sampleMask) === 0) runs.set(hash, runs.has(hash) ? null : { column, row });
      }
    });
    return runs;
  }

  /** The first column and the first row that are not all Blank. */
  corner(): Cell {
    const rows = this.columns.map((prints) => prints.findIndex(Boolean));
    return {
      column: Math.max(
        0,
        rows.findIndex((row) => row >= 0),
      ),
      row:
        rows.reduce((least, row) => (row < 0 ? least : Math.min(least, row)), this.rows) % (this.rows || 1),
    };
  }
}

const between = (from: Cell, to: Cell): Cell => ({ column: to.column - from.column, row: to.row - from.row });

function commonest(votes: Map<string, number>): Cell[] {
  return [...votes]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_CANDIDATES)
    .map(([name]) => parseCell(name) as Cell);
}

/** Painted tiles that agree, less tiles that differ. */
function agreement(before: TilePrints, after: TilePrints, shift: Cell): number {
  let score = 0;
  before.columns.forEach((old, column) => {
    const now = after.columns[column + shift.column];
    for (
      let row = Math.max(0, -shift.row);
      now && row < Math.min(old.length, now.length - shift.row);
      row++
    ) {
      score += old[row] !== now[row + shift.row] ? -1 : Number(old[row] !== 0);
    }
  });
  return score;
}

/** `thingVotes` counts, by `cellName`, how far the things that both maps have did move. */
export function findShift(
  before: TilePrints,
  after: TilePrints,
  orientation: Orientation,
  thingVotes: () => Map<string, number>,
): Cell {
  const none = { column: 0, row: 0 };
  const size = (prints: TilePrints): Cell => ({ column: prints.columns.length, row: prints.rows });
  const growth = between(size(before), size(after));
  const resized = growth.column !== 0 || growth.row !== 0;
  const mask = 2 ** Math.max(0, Math.ceil(Math.log2((before.columns.length * before.rows) / MOST_RUNS))) - 1;
  const votes = new Map<string, number>();
  const later = after.runs(mask);
  for (const [hash, from] of before.runs(mask)) {
    const to = later.get(hash);
    if (from && to) increment(votes, cellName(between(from, to)));
  }
  const things = resized ? thingVotes() : new Map<string, number>();
  const corners = [growth, { ...none, column: growth.column }, { ...none, row: growth.row }];
  const candidates = [
    none,
    ...commonest(things),
    ...commonest(votes),
    between(before.corner(), after.corner()),
    ...corners,
  ];
  const keepsStagger = ({ column, row }: Cell): boolean =>
    orientation === 'SQUARE' || (orientation === 'COLUMNS' ? column : row) % 2 === 0;
  let best = { shift: none, score: -Infinity };
  for (const shift of new Map(
    candidates.filter(keepsStagger).map((cell) => [cellName(cell), cell]),
  ).values()) {
    const score = agreement(before, after, shift) + (things.get(cellName(shift)) ?? 0);
    // A map that kept its size has moved only if much of it says so.
    const convincing =
      resized || cellName(shift) === '0,0' || score > (before.columns.length * before.rows) / 4;
    if (convincing && score > best.score) best = { shift, score };
  }
  return best.shift;
}

/** The sentence for a change of size, or a shift. */
export function describeResize(before: LevelSize, after: LevelSize, shift: Cell): string {
  const sides = [
    [shift.column, 'column', 'left'],
    [shift.row, 'row', 'top'],
    [after.columns - before.columns - shift.column, 'column', 'right'],
    [after.rows - before.rows - shift.row, 'row', 'bottom'],
  ] as const;
  const changed = sides.filter(([cells]) => cells !== 0);
  const verb = changed.every(([cells]) => cells > 0)
    ? 'grew'
    : changed.every(([cells]) => cells < 0)
      ? 'was cropped'
      : 'was resized';
  const details = changed.map(
    ([cells, noun, side]) =>
      `${counted(Math.abs(cells), noun)} ${cells > 0 ? 'added' : 'cut'} at the ${side}`,
  );
  return `the map ${verb} from ${before.columns} x ${before.rows} to ${after.columns} x ${after.rows}: ${details.join(', ')}`;
}
