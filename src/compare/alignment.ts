/** Finds how far a resize has moved a map's content: it gathers a few likely shifts, and tries each on all tiles. */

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

/** This many things of each kind are enough to vote. */
export const MAX_LANDMARKS = 2000;
/** Of each kind of vote, this many winners are tried. */
const MAX_CANDIDATES = 4;
/** No map is this many cells across. */
const FARTHEST = 1e8;

/** Fewer things than this may all have been moved alike by hand. */
export const LEAST_WITNESSES = 3;

export const NO_SHIFT: Cell = { column: 0, row: 0 };

/** One of the two maps. */
export interface Aligned {
  hashes: TileHashes;
  someThings(): Iterable<PlacedRecord>;
}

export interface Alignment {
  /** What to add to a cell of the earlier map to get the same place in the later one. */
  shift: Cell;
  /** False if another shift fits just as well, as on a map of nothing but sea. */
  certain: boolean;
  /** True if it beats the next by only a thing or two, which may have been moved by hand. */
  narrow?: boolean;
}

/** Counts how many witnesses name each shift. */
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

  /** The shift that all witnesses name, if there are enough of them. */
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

/** The shifts that most runs of tiles have made, the commonest first. */
export function likelyShifts(before: TileRuns, after: TileRuns): Cell[] {
  const votes = new Votes();
  for (const [hash, from] of before.starts) {
    const to = after.starts.get(hash);
    if (from && to) votes.add(between(from, to));
  }
  return votes.winners();
}

/** Where each thing is that can be known wherever it stands, because no other is like it. */
function* landmarksOf(things: Iterable<PlacedRecord>): Waiting<Map<number, Point | undefined>> {
  const places = new Map<number, Point | undefined>();
  yield* breathing(things, (thing) => {
    const form = thing.kind === 'shape' ? formOf(thing) : '';
    const key = fingerprint(
      'uuid' in thing && isUuid(thing.uuid) ? thing.uuid : `${thing.kind} ${nameOf(thing)} ${form}`,
    );
    places.set(key, places.has(key) ? undefined : anchorOf(thing));
  });
  return places;
}

function* votesOfThings(before: Aligned, after: Aligned, orientation: Orientation): Waiting<Votes> {
  const geometry = new Geometry(orientation, 0, 0);
  const later = yield* landmarksOf(after.someThings());
  const votes = new Votes();
  for (const [key, from] of yield* landmarksOf(before.someThings())) {
    const to = later.get(key);
    const shift = from && to && geometry.pointToCell(to.x - from.x + HALF, to.y - from.y + HALF);
    if (shift && Math.abs(shift.column) + Math.abs(shift.row) < FARTHEST) votes.add(shift);
  }
  return votes;
}

/** Painted tiles that agree, less tiles that differ. */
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
    return !now || old.every((print, row) => print === (now[row + shift.row] ?? print));
  });
}

/** A shift by an odd number of hex lines would change which hexes touch, so no resize makes one. */
function keepsStagger({ column, row }: Cell, orientation: Orientation): boolean {
  return orientation === 'SQUARE' || (orientation === 'COLUMNS' ? column : row) % 2 === 0;
}

/** Fewer painted tiles than this may have been painted again elsewhere by hand. */
const LEAST_PROOF = 16;

/** A map that kept its size has moved only if much of it says so: a quarter of all, or half of what is painted. */
function provesShift(score: number, { count, painted }: TileHashes): boolean {
  return score > count / 4 || (score >= LEAST_PROOF && score > painted / 2);
}

export function* align(before: Aligned, after: Aligned, orientation: Orientation): Waiting<Alignment> {
  const growth = between(sizeOf(before.hashes), sizeOf(after.hashes));
  const resized = isShifted(growth);
  const witnesses = yield* votesOfThings(before, after, orientation);
  // On a map of nothing but sea, only the things show that one edge gained what the other lost.
  const { unanimous } = witnesses;
  if (
    !resized &&
    unanimous &&
    keepsStagger(unanimous, orientation) &&
    fitsWholly(before.hashes, after.hashes, unanimous)
  )
    return { shift: unanimous, certain: true };
  const things = resized ? witnesses : new Votes();
  const guesses = [
    NO_SHIFT,
    ...things.winners(),
    ...likelyShifts(
      yield* before.hashes.runs(before.hashes.count),
      yield* after.hashes.runs(before.hashes.count),
    ),
    between(before.hashes.firstPainted(), after.hashes.firstPainted()),
    // All the change was at the top left, or at the left, or at the top.
    growth,
    { ...NO_SHIFT, column: growth.column },
    { ...NO_SHIFT, row: growth.row },
  ];
  const distinct = new Map(guesses.map((shift) => [cellName(shift), shift])).values();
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
