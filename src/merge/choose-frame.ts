/** Decides the size of the merged map, and what happens to the changes in a part that one side cropped. */

import { saySame } from '../compare/content.ts';
import { describeResize } from '../compare/describe-resize.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { Geometry, type Orientation, type Region } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { anchorCell, isOnMap } from '../map/things/placement.ts';
import { Extremes, isSameFrame, mergeFrames, withEdgesOf } from './frames.ts';
import { type MatchedThings, mayHaveChanged, type ThingTriple } from './matched-things.ts';
import type { LevelMerger } from './merge-level.ts';
import type { MergeLog } from './merge-log.ts';
import { allValues } from './merge-records.ts';
import { movedIntoFrame, shiftFromBase } from './normalized-maps.ts';
import { SIDES, type Side, type Version, type Versions } from './three-way.ts';

/** Which things a crop removes. */
class CroppedThings {
  readonly #things: MatchedThings;
  readonly #frames: Versions<Region>;
  readonly #orientation: Orientation;

  constructor(things: MatchedThings, frames: Versions<Region>, orientation: Orientation) {
    this.#things = things;
    this.#frames = frames;
    this.#orientation = orientation;
  }

  /** A side's version of a thing, if that side added or changed it on its own map, and it lies outside `frame`. */
  changeOutside(frame: Region, triple: ThingTriple, side: Side): PlacedRecord | undefined {
    const own = mayHaveChanged(triple, side) ? this.#things.peek(triple[side]) : undefined;
    if (!own || this.#isIn(frame, own, side) || !this.#isIn(this.#frames[side], own, side)) return undefined;
    return saySame(this.#things.peek(triple.base), own) ? undefined : own;
  }

  /** Whether a side lacks a thing only because it cropped a part of the base that `frame` keeps. */
  wasCroppedFrom(frame: Region, triple: ThingTriple, side: Side): boolean {
    const base = triple[side] ? undefined : this.#things.peek(triple.base);
    if (!base || this.#isIn(this.#frames[side], base, 'base')) return false;
    return this.#isIn(this.#frames.base, base, 'base') && this.#isIn(frame, base, 'base');
  }

  #isIn(frame: Region, record: PlacedRecord, version: Version): boolean {
    const holder = this.#things.positionHolder(record, version);
    const geometry = new Geometry(this.#orientation, frame.columns, frame.rows);
    return isOnMap(geometry, movedIntoFrame(holder, frame, this.#orientation));
  }
}

/** For a map that a side resized. Returns where the result lies, in the coordinates of our map. */
export function* chooseFrame(
  level: LevelMerger,
  things: MatchedThings,
  orientation: Orientation,
  log: MergeLog,
): Waiting<Region> {
  const { frames } = level;
  const { winner, loser } = log;
  const cropped = new CroppedThings(things, frames, orientation);
  const withBothResizes = mergeFrames(frames);

  const winnersChanges = new Extremes();
  yield* breathing(things.triples, (triple) => {
    const thing = cropped.changeOutside(withBothResizes, triple, winner);
    const cell = thing && anchorCell(things.positionHolder(thing, winner), orientation);
    if (cell) winnersChanges.add(cell.column, cell.row);
  });
  winnersChanges.addAll(level.changes[winner].changedCells);
  const frame = rejectCrops(withBothResizes, winnersChanges, frames, log);

  // Go backwards, so that each note is checked before this loop resets its feature.
  yield* breathing(things.triples.toReversed(), (triple) => {
    const lost = cropped.changeOutside(frame, triple, loser);
    if (lost) {
      const what = `${loser} ${triple.base ? 'changed' : 'added'} it in a part that ${winner} cropped`;
      log.conflict(lost, what, allValues(things.unpack(triple)), things.positionHolder(lost, loser));
    }
    // Undo the loser's change in a cropped part, and restore the things that a rejected crop removed.
    if (lost || cropped.wasCroppedFrom(frame, triple, loser)) triple[loser] = triple.base;
  });
  return frame;
}

/** A crop that would remove the winner's changes is a conflict, and is not made. This also logs the resizes that are made. */
function rejectCrops(
  merged: Region,
  winnersChanges: Extremes,
  frames: Versions<Region>,
  log: MergeLog,
): Region {
  const { winner, loser } = log;
  const resizeOf = (side: Side): string =>
    describeResize(frames.base, frames[side], shiftFromBase(frames.base, frames[side]));
  const rejected = winnersChanges.beyond(merged);
  for (const [edge, cell] of rejected) {
    const description = `${loser} cropped the map at the ${edge}, where ${winner} has changes, so that crop is not made`;
    log.conflicts.push({
      subject: 'map',
      description,
      values: [{ name: 'size', [loser]: resizeOf(loser) }],
      cell,
    });
  }
  const frame = withEdgesOf(
    merged,
    frames[winner],
    rejected.map(([edge]) => edge),
  );
  for (const side of SIDES) {
    const isWhollyRejected = side === loser && rejected.length > 0 && isSameFrame(frame, frames[winner]);
    if (!isSameFrame(frames.base, frames[side]) && !isWhollyRejected)
      log.changes[side].push({ type: 'resized', subject: 'map', count: 1, description: resizeOf(side) });
  }
  return frame;
}
