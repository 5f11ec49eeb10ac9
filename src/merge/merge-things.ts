/**
 * Merges each matched feature, extra tile, label, shape and note. Most of this file is about notes, which move with
 * their feature, and stay or go with it. All positions are in the coordinates of our map.
 */

import { saySame, showValue } from '../compare/content.ts';
import type { PackedThing } from '../compare/thing-packer.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import type { Point } from '../map/schema/values.ts';
import type { Orientation } from '../map/space/geometry.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { anchorCell, anchorOf, moved } from '../map/things/placement.ts';
import type { SecretKeeper } from './keep-secrets.ts';
import type { Triple } from './match-versions.ts';
import { isUnchanged, type MatchedThings, type ThingTriple } from './matched-things.ts';
import type { FieldMerger } from './merge-fields.ts';
import type { MergeLog } from './merge-log.ts';
import { allValues, mergeBySpec, mergeRecord, type OnBothSides } from './merge-records.ts';
import { eachVersion, otherSide, SIDES, type Side, type Version } from './three-way.ts';

export interface ThingMergeContext {
  log: MergeLog;
  orientation: Orientation;
  secrets: SecretKeeper;
  /** Those of our map. */
  numbers: HexNumbers;
}

/** How far a thing moves from one record's position to another's. */
function offsetBetween(from: PlacedRecord | undefined, to: PlacedRecord | undefined): Point {
  const [start, end] = [from && anchorOf(from), to && anchorOf(to)];
  return start && end ? { x: end.x - start.x, y: end.y - start.y } : { x: 0, y: 0 };
}

/** The side that has a thing, if only one does. */
function onlySideWith(triple: Triple<unknown>): Side | undefined {
  return SIDES.find((side) => triple[side] && !triple[otherSide(side)]);
}

/** Sets the `result` of each triple. */
export function* mergeThings(things: MatchedThings, context: ThingMergeContext): Waiting<void> {
  const merger = new ThingMerger(things, context);
  for (const triple of things.triples) if (isUnchanged(triple)) triple.result = triple.ours;
  const changed = things.triples.filter((triple) => !isUnchanged(triple));
  yield* breathing(changed, (triple) => merger.findEditedNote(triple));
  yield* breathing(changed, (triple) => merger.merge(triple));
}

class ThingMerger {
  readonly #things: MatchedThings;
  readonly #context: ThingMergeContext;
  /** The features that one side removed, while the other added a note to them or edited one. */
  readonly #withEditedNotes = new Set<ThingTriple>();

  constructor(things: MatchedThings, context: ThingMergeContext) {
    this.#things = things;
    this.#context = context;
  }

  /** Call it for every changed thing before `merge`. */
  findEditedNote(note: ThingTriple): void {
    const keeper = onlySideWith(note);
    const feature = keeper && this.#things.featureOf(this.#things.peek(note[keeper]));
    if (keeper && feature && !feature[otherSide(keeper)] && this.#isEdited(note, keeper))
      this.#withEditedNotes.add(feature);
  }

  /** Features must come before notes. */
  merge(triple: ThingTriple): void {
    const things = this.#things;
    const { log, secrets } = this.#context;
    if (!this.#followFeature(triple)) return;
    const versions = things.unpack(triple);
    const merged = mergeRecord(versions, log, {
      mergeFields: (both, merger) =>
        secrets.keepSecret(triple, both, this.#mergeFields(both, merger), merger),
      markAt: (record) =>
        things.peek(things.featureOf(record)?.result) ??
        things.positionHolder(record, triple.ours ? 'ours' : 'theirs'),
      conflictsWithRemoval: (side) => this.#isEdited(triple, side) || this.#withEditedNotes.has(triple),
    });
    if (!merged) return;
    const keeper = onlySideWith(triple);
    const placed = keeper ? this.#movedWithFeature(merged, keeper) : merged;
    const facts = (triple.ours ?? triple.theirs) as PackedThing;
    triple.result = things.packer.pack(secrets.keepOnRemovedLayer(versions, placed), facts);
  }

  /** Whether a side changed a thing. A note that only moved along with its feature was not edited. */
  #isEdited(triple: ThingTriple, side: Side): boolean {
    const things = this.#things;
    const [base, own] = [things.peek(triple.base), things.peek(triple[side])];
    if (saySame(base, own)) return false;
    const feature = things.featureOf(own);
    const { x, y } = offsetBetween(things.peek(feature?.base), things.peek(feature?.[side]));
    return !base || (x === 0 && y === 0) || !saySame(moved(base, offsetBetween(base, own)), own);
  }

  /**
   * For a note whose feature one side removed. If the feature stays after all, so do the notes that went with it. If it
   * goes, the other side's new notes go too, as a conflict. Returns whether the thing is still to be merged.
   */
  #followFeature(note: ThingTriple): boolean {
    const things = this.#things;
    const keeper = onlySideWith(note);
    const kept = keeper && things.peek(note[keeper]);
    const feature = things.featureOf(kept);
    if (!keeper || !kept || !feature?.base || feature[otherSide(keeper)]) return true;
    if (feature.result) note[otherSide(keeper)] = note.base;
    if (feature.result || note.base) return true;
    const what = `${keeper} added it to a feature that ${otherSide(keeper)} removed`;
    this.#context.log.conflict(
      kept,
      what,
      allValues(things.unpack(note)),
      things.positionHolder(kept, keeper),
    );
    return false;
  }

  /** One version of a note, moved as far as its feature has moved between that version and the result. */
  #movedWithFeature(record: PlacedRecord, version: Version): PlacedRecord {
    const feature = this.#things.featureOf(record);
    const by = offsetBetween(this.#things.peek(feature?.[version]), this.#things.peek(feature?.result));
    return by.x || by.y ? moved(record, by) : record;
  }

  /** A move changes several fields, but counts as one, `place`. So all versions are first moved to the merged place. */
  #mergeFields(given: OnBothSides<PlacedRecord>, merger: FieldMerger): PlacedRecord {
    if (given.ours.kind === 'shape') return mergeBySpec(given, merger);
    const versions = eachVersion(
      given,
      (record, version) => record && this.#movedWithFeature(record, version),
    );
    // A new note is pinned a little aside if another has its point, so two new notes in one cell are in the same place.
    const cellOnly = given.ours.kind === 'note' && !given.base;
    const side = merger.choose(
      'place',
      eachVersion(versions, (record) => record && this.#showPlace(record, cellOnly)),
    );
    const atOnePlace = eachVersion(
      versions,
      (record) => record && moved(record, offsetBetween(record, versions[side])),
    );
    return mergeBySpec(atOnePlace as OnBothSides<PlacedRecord>, merger);
  }

  #showPlace(record: PlacedRecord, cellOnly: boolean): string | undefined {
    const cell = anchorCell(record, this.#context.orientation);
    const number = cell && this.#context.numbers.format(cell);
    return cellOnly ? number : number && `${number} (at ${showValue(anchorOf(record))})`;
  }
}
