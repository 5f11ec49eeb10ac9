/**
 * Finds how far a resize has shifted a map's content. A file does not say at which edges it was resized, so this gathers
 * a few candidate shifts, by votes from things and from runs of tiles, and scores each candidate against all the tiles.
 */

import { fingerprint } from '../core/fingerprints.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { Point } from '../map/schema/values.ts';
import { type Cell, cellName, Geometry, HALF, type Orientation } from '../map/space/geometry.ts';
import { formOf } from '../map/things/identity.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { anchorOf } from '../map/things/placement.ts';
import { type TileHashes, type TileRuns, UNPAINTED } from './tile-hashes.ts';

/** Only this many things of each kind vote. */
export const MAX_LANDMARKS = 2000;
/** This many of the shifts that things vote for are scored, and as many of those that tiles vote for. */
const MAX_CANDIDATES = 4;
/** A vote for a longer shift, in cells, comes from a broken position. */
const MAX_SHIFT = 1e8;

/** It takes this many things that moved alike to show a shift. Fewer may have been moved by hand. */
export const LEAST_WITNESSES = 3;

export const NO_SHIFT: Cell = { column: 0, row: 0 };

/** Where a thing is, and a key for the thing that does not depend on that. */
export interface Landmark {
  key: number;
  position: Point | undefined;
}

export function landmarkOf(thing: PlacedRecord): Landmark {
  const form = thing.kind === 'shape' ? formOf(thing) : '';
  const name = 'uuid' in thing && isUuid(thing.uuid) ? thing.uuid : `${thing.kind} ${nameOf(thing)} ${form}`;
  return { key: fingerprint(name), position: anchorOf(thing) };
}

/** What `align` needs of each map. */
export interface Alignable {
  hashes: TileHashes;
  landmarks(): Iterable<Landmark>;
}

export interface Alignment {
  /** What to add to a cell of the earlier map to get the same place in the later one. */
  shift: Cell;
  /** False if another shift fits just as well, as on a map of nothing but sea. */
  certain: boolean;
  /** True if the shift beats the second best by only a thing or two, which may have been moved by hand. */
  narrow?: boolean;
}

/** Counts the votes for each shift. */
class Votes {
  readonly #tally = new Map<string, { shift: Cell; count: number }>();

  add(shift: Cell): void {
    const entry = this.#tally.get(cellName(shift)) ?? { shift, count: 0 };
    entry.count++;
    this.#tally.set(cellName(shift), entry);
  }

  countOf(shift: Cell): number {
    return this.#tally.get(cellName(shift))?.count ?? 0;
  }

  /** The shift that got all the votes, if there were enough of them. */
  get unanimous(): Cell | undefined {
    const [only, other] = this.#tally.values();
    return only && !other && only.count >= LEAST_WITNESSES ? only.shift : undefined;
  }

  winners(): Cell[] {
    const ranked = [...this.#tally.values()].sort((a, b) => b.count - a.count);
    return ranked.slice(0, MAX_CANDIDATES).map(({ shift }) => shift);
  }
}

const between = (from: Cell, to: Cell): Cell => ({ column: to.column - from.column, row: to.row - from.row });
const sizeOf = ({ columns, rows }: TileHashes): Cell => ({ column: columns.length, row: rows });

export function isShifted({ column, row }: Cell): boolean {
  return column !== 0 || row !== 0;
}

/** Each run of tiles that both maps have votes for the shift between its two places. The best shift comes first. */
export function likelyShifts(before: TileRuns, after: TileRuns): Cell[] {
  const votes = new Votes();
  for (const [hash, from] of before.starts) {
    const to = after.starts.get(hash);
    if (from && to) votes.add(between(from, to));
  }
  return votes.winners();
}

/** The position of each landmark, by its key. A key that two things share has no position. */
function* positionsIn(map: Alignable): Waiting<Map<number, Point | undefined>> {
  const positions = new Map<number, Point | undefined>();
  yield* breathing(map.landmarks(), ({ key, position }) =>
    positions.set(key, positions.has(key) ? undefined : position),
  );
  return positions;
}

function* votesOfThings(before: Alignable, after: Alignable, orientation: Orientation): Waiting<Votes> {
  const geometry = new Geometry(orientation, 0, 0);
  const later = yield* positionsIn(after);
  const votes = new Votes();
  for (const [key, from] of yield* positionsIn(before)) {
    const to = later.get(key);
    const shift = from && to && geometry.pointToCell(to.x - from.x + HALF, to.y - from.y + HALF);
    if (shift && Math.abs(shift.column) + Math.abs(shift.row) < MAX_SHIFT) votes.add(shift);
  }
  return votes;
}

/** The score of a shift: the number of tiles that agree and are not Blank, less the number that differ. */
function agreement(before: TileHashes, after: TileHashes, shift: Cell): number {
  const [from, to] = [Math.max(0, -shift.row), Math.min(before.rows, after.rows - shift.row)];
  let score = 0;
  before.columns.forEach((old, column) => {
    const now = after.columns[column + shift.column];
    if (!now) return;
    for (let row = from; row < to; row++) {
      if (old[row] !== now[row + shift.row]) score--;
      else if (old[row] !== UNPAINTED) score++;
    }
  });
  return score;
}

/** Whether the two maps overlap under a shift, and no tile differs there. */
function fitsWholly(before: TileHashes, after: TileHashes, shift: Cell): boolean {
  if (Math.abs(shift.column) >= before.columns.length || Math.abs(shift.row) >= before.rows) return false;
  return before.columns.every((old, column) => {
    const now = after.columns[column + shift.column];
    return !now || old.every((hash, row) => hash === (now[row + shift.row] ?? hash));
  });
}

/** A shift by an odd number of hex lines would change which hexes touch, so no resize makes one. */
function keepsStagger({ column, row }: Cell, orientation: Orientation): boolean {
  return orientation === 'SQUARE' || (orientation === 'COLUMNS' ? column : row) % 2 === 0;
}

/** A lower score may come from a few tiles that were painted again elsewhere by hand. */
const MIN_SCORE = 16;

/** A map that kept its size counts as shifted only if the score reaches a quarter of its tiles, or half of those not Blank. */
function provesShift(score: number, { count, painted }: TileHashes): boolean {
  return score > count / 4 || (score >= MIN_SCORE && score > painted / 2);
}

export function* align(before: Alignable, after: Alignable, orientation: Orientation): Waiting<Alignment> {
  const growth = between(sizeOf(before.hashes), sizeOf(after.hashes));
  const resized = isShifted(growth);
  const thingVotes = yield* votesOfThings(before, after, orientation);
  // On a map of nothing but sea, only the things show that one edge gained what the other lost.
  const { unanimous } = thingVotes;
  if (
    !resized &&
    unanimous &&
    keepsStagger(unanimous, orientation) &&
    fitsWholly(before.hashes, after.hashes, unanimous)
  )
    return { shift: unanimous, certain: true };
  const things = resized ? thingVotes : new Votes();
  const candidates = [
    NO_SHIFT,
    ...things.winners(),
    ...likelyShifts(
      yield* before.hashes.runs(before.hashes.count),
      yield* after.hashes.runs(before.hashes.count),
    ),
    between(before.hashes.firstPainted(), after.hashes.firstPainted()),
    // The map may have changed only at the top and left, only at the left, or only at the top.
    growth,
    { ...NO_SHIFT, column: growth.column },
    { ...NO_SHIFT, row: growth.row },
  ];
  const distinct = new Map(candidates.map((shift) => [cellName(shift), shift])).values();
  const scored: { shift: Cell; score: number }[] = [];
  const tryShift = (shift: Cell): void => {
    if (keepsStagger(shift, orientation))
      scored.push({ shift, score: agreement(before.hashes, after.hashes, shift) + things.countOf(shift) });
  };
  yield* breathing(distinct, tryShift, 1);
  const [best = { shift: NO_SHIFT, score: 0 }, second] = scored
    .filter(({ shift, score }) => resized || !isShifted(shift) || provesShift(score, before.hashes))
    .sort((a, b) => b.score - a.score);
  const unmoved = !resized && !isShifted(best.shift);
  const lead = unmoved || !second ? Infinity : best.score - second.score;
  return { shift: best.shift, certain: lead > 0, narrow: lead < LEAST_WITNESSES };
}
