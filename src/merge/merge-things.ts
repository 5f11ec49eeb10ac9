import { saySame, showValue } from '../compare/content.ts';
import { BREATH } from '../core/codec.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { Feature, MapRecord, Note } from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { Point } from '../map/schema/values.ts';
import { type Cell, Geometry, type Orientation, type Region } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { givenName } from '../map/things/naming.ts';
import { anchorCell, anchorOf, isOnMap, moved, parentOf } from '../map/things/placement.ts';
import type { ThingCounts } from './check-mergeable.ts';
import { Extremes } from './frames.ts';
import type { SecretKeeper } from './keep-secrets.ts';
import { type LayerOf, matchVersions, type Triple } from './match-versions.ts';
import type { FieldMerger } from './merge-fields.ts';
import type { MergeLog } from './merge-log.ts';
import { allValues, logOrder, mergeBySpec, mergeRecord, type OnBothSides } from './merge-records.ts';
import { eachVersion, otherSide, SIDES, type Side, type Version, type Versions } from './three-way.ts';

/** Features come first, since a note depends on its feature. */
const KINDS = ['feature', 'extraTerrain', 'label', 'shape', 'note'] as const satisfies PlacedRecord['kind'][];

type Things = Triple<PlacedRecord>;

/** A thing of the result, and the versions that it came from. */
export type MergedThing = [thing: PlacedRecord, versions: Things];

export interface ThingsSetting {
  log: MergeLog;
  orientation: Orientation;
  frames: Versions<Region>;
  secrets: SecretKeeper;
  layerOf: LayerOf;
  /** Prints a cell of ours. */
  numberOf(cell: Cell): string;
}

const wayBetween = (from: Point | undefined, to: Point | undefined): Point =>
  from && to ? { x: to.x - from.x, y: to.y - from.y } : { x: 0, y: 0 };

/** Merges all that stands on the map. Its positions are in the cells of ours. */
export class ThingMerger {
  readonly #setting: ThingsSetting;
  readonly #triples: Things[] = [];
  /** Each feature, by any UUID that it has in any version. */
  readonly #features = new Map<string | undefined, Triple<Feature>>();
  /** For each feature: the sides that added a note to it, or changed one. */
  readonly #notesTouched = new Map<Things, Set<Side>>();
  readonly #results = new Map<Things, PlacedRecord | undefined>();

  constructor(setting: ThingsSetting) {
    this.#setting = setting;
  }

  /** Finds which things of the three maps are the same. It comes before all else. */
  *matchVersions(records: Versions<readonly PlacedRecord[]>): Waiting<void> {
    const setting = this.#setting;
    for (const kind of KINDS) {
      const lists = eachVersion(records, (all) =>
        all.filter((record) => record.kind === kind).map((record) => this.#withOneParent(record)),
      );
      yield BREATH;
      const matched = yield* matchVersions(lists, setting.log.winner, setting.layerOf);
      logOrder(RECORDS[kind].noun, matched, setting.log);
      yield* breathing(matched.triples, (triple) => {
        this.#triples.push(triple);
        if (kind === 'feature') this.#knowFeature(triple as Triple<Feature>);
      });
    }
  }

  counts(side: Side): ThingCounts {
    const isKept = ({ base, [side]: own }: Things): boolean => {
      if (!base || !own) return false;
      const sameName = givenName(base) === givenName(own);
      const samePlace = showValue(anchorOf(base)) === showValue(anchorOf(own));
      const sameFeature =
        base.kind === 'feature' && own.kind === 'feature' && isUuid(base.uuid) && base.uuid === own.uuid;
      return (sameName && samePlace) || (sameFeature && (sameName || samePlace || base.type === own.type));
    };
    const count = (version: Version): number => this.#triples.filter((triple) => triple[version]).length;
    return { base: count('base'), own: count(side), keptAny: this.#triples.some(isKept) };
  }

  /** The cells of the things that a side changed, and that a frame would crop. */
  reachBeyond(frame: Region, side: Side): Extremes {
    const reach = new Extremes();
    for (const triple of this.#triples) {
      const cell =
        this.#isLostToCrop(triple, side, frame) &&
        anchorCell(this.#standing(triple[side] as PlacedRecord, side), this.#setting.orientation);
      if (cell) reach.add(cell.column, cell.row);
    }
    return reach;
  }

  *merge(result: Region, resized: boolean): Waiting<MergedThing[]> {
    if (resized) this.#allowForCrops(result);
    yield* breathing(this.#triples, (triple) => this.#noteTouches(triple));
    const merged: MergedThing[] = [];
    yield* breathing(this.#triples, (triple) => {
      if (!this.#followsFeature(triple)) return;
      const thing = mergeRecord(triple, this.#setting.log, {
        mergeFields: (versions, merger) => this.#mergeFields(versions, merger),
        markAt: (record) =>
          this.#results.get(this.#parentOf(record) ?? triple) ??
          this.#standing(record, triple.ours ? 'ours' : 'theirs'),
        conflictsWithRemoval: (side) =>
          this.#isEdited(triple, side) || this.#notesTouched.get(triple)?.has(side) === true,
      });
      if (thing?.kind === 'feature') this.#results.set(triple, thing);
      if (thing) merged.push([this.#carriedWithFeature(thing, triple), triple]);
    });
    return merged;
  }

  /**
   * The things that one side made secret and the other seems to have removed, while it added one of that kind that has
   * no UUID. That may be the same thing, changed beyond knowing.
   */
  hiddenAndReplaced(): PlacedRecord[] {
    const { secrets } = this.#setting;
    return SIDES.flatMap((hider) => {
      const other = otherSide(hider);
      const added = this.#triples.flatMap(({ base, [other]: own }) =>
        base || !own || ('uuid' in own && isUuid(own.uuid)) ? [] : own.kind,
      );
      const kinds = new Set(added);
      return this.#triples.flatMap(({ base, [hider]: own, [other]: gone }) =>
        base &&
        own &&
        !gone &&
        kinds.has(own.kind) &&
        secrets.isSecretIn(hider, own) &&
        !secrets.isSecretIn('base', base)
          ? own
          : [],
      );
    });
  }

  #knowFeature(triple: Triple<Feature>): void {
    for (const feature of [triple.ours, triple.theirs, triple.base])
      if (isUuid(feature?.uuid) && !this.#features.has(feature.uuid))
        this.#features.set(feature.uuid, triple);
  }

  #parentOf(record: PlacedRecord | undefined): Triple<Feature> | undefined {
    return record?.kind === 'note' ? this.#features.get(parentOf(record)) : undefined;
  }

  /** Two sides that add one town, or give it its first note, give it different UUIDs. Its notes then follow the result's. */
  #withOneParent(record: PlacedRecord): PlacedRecord {
    const { base, ours, theirs } = this.#parentOf(record) ?? {};
    if (!ours || !theirs) return record;
    const parent = ours.uuid === base?.uuid ? theirs.uuid : ours.uuid;
    return parent === parentOf(record)
      ? record
      : this.#setting.secrets.copied(record, { ...(record as Note), parent });
  }

  /** The record whose position counts in a version: a note's feature, if that has one. */
  #standing(record: PlacedRecord, version: Version): PlacedRecord {
    return this.#parentOf(record)?.[version] ?? record;
  }

  #isOn(frame: Region, record: PlacedRecord, version: Version): boolean {
    const geometry = new Geometry(this.#setting.orientation, frame.columns, frame.rows);
    const { x, y } = geometry.offsetTo(frame);
    return isOnMap(geometry, moved(this.#standing(record, version), { x: -x, y: -y }));
  }

  #isLostToCrop(triple: Things, side: Side, frame: Region): boolean {
    const own = triple[side];
    if (!own || this.#isOn(frame, own, side) || !this.#isOn(this.#setting.frames[side], own, side))
      return false;
    return !saySame(triple.base, own);
  }

  /** It goes from the last, so that a note is judged while its feature is still as each side has it. */
  #allowForCrops(result: Region): void {
    const { log, frames } = this.#setting;
    const { winner, loser } = log;
    for (const triple of this.#triples.toReversed()) {
      const { base, [loser]: lost } = triple;
      if (lost && this.#isLostToCrop(triple, loser, result)) {
        const what = `${loser} ${base ? 'changed' : 'added'} it in a part that ${winner} cropped`;
        log.conflict(lost, what, allValues(triple), this.#standing(lost, loser));
        triple[loser] = base;
      }
      // What went only with a crop stays, where that crop is not made.
      const cropped =
        base && !lost && !this.#isOn(frames[loser], base, 'base') && this.#isOn(frames.base, base, 'base');
      if (cropped && this.#isOn(result, base, 'base')) triple[loser] = base;
    }
  }

  /** A note that only went along with its feature was not edited. */
  #isEdited(triple: Things, side: Side): boolean {
    const { base, [side]: own } = triple;
    if (saySame(base, own)) return false;
    const parent = this.#parentOf(own);
    if (!base || !own || !parent?.base || !parent[side]) return true;
    const { x, y } = wayBetween(anchorOf(parent.base), anchorOf(parent[side]));
    return (x === 0 && y === 0) || !saySame(moved(base, wayBetween(anchorOf(base), anchorOf(own))), own);
  }

  #noteTouches(note: Things): void {
    for (const side of SIDES) {
      const parent = this.#parentOf(note[side]);
      if (!parent || parent[otherSide(side)] || note[otherSide(side)] || !this.#isEdited(note, side))
        continue;
      this.#notesTouched.set(parent, (this.#notesTouched.get(parent) ?? new Set()).add(side));
    }
  }

  /**
   * A note that one side removed along with its feature stays if that does. If the feature goes, so does the other
   * side's new note. Returns whether the note is still to be settled.
   */
  #followsFeature(note: Things): boolean {
    const keeper = SIDES.find((side) => note[side] && !note[otherSide(side)]);
    const parent = keeper && this.#parentOf(note[keeper]);
    if (!keeper || !parent?.base || parent[otherSide(keeper)]) return true;
    const kept = note[keeper] as PlacedRecord;
    if (this.#results.get(parent)) note[otherSide(keeper)] = note.base;
    else if (!note.base) {
      const what = `${keeper} added it to a feature that ${otherSide(keeper)} removed`;
      this.#setting.log.conflict(kept, what, allValues(note), this.#standing(kept, keeper));
      return false;
    }
    return true;
  }

  /** How far a note's feature has moved from where a version has it. */
  #wayOfFeature(note: PlacedRecord, version: Version): Point {
    const parent = this.#parentOf(note);
    const [from, to] = [parent?.[version], parent && this.#results.get(parent)];
    return wayBetween(from && anchorOf(from), to && anchorOf(to));
  }

  /** A note that only one side has goes where the other side moved its feature. */
  #carriedWithFeature(thing: PlacedRecord, { ours, theirs }: Things): PlacedRecord {
    if (thing.kind !== 'note' || (ours && theirs)) return thing;
    const way = this.#wayOfFeature(thing, ours ? 'ours' : 'theirs');
    return way.x || way.y ? moved(thing, way) : thing;
  }

  /** The place is settled first, and all versions are brought there, so that a move is no change of any other field. */
  #mergeFields(given: OnBothSides<PlacedRecord>, merger: FieldMerger): PlacedRecord {
    const { secrets } = this.#setting;
    if (given.ours.kind === 'shape') return secrets.kept(given, mergeBySpec(given, merger), merger);
    const carried = eachVersion(
      given,
      (record, version) => record && moved(record, this.#wayOfFeature(record, version)),
    );
    // Each side may have had to pin a new note a little aside.
    const cellOnly = given.ours.kind === 'note' && !given.base;
    const side = merger.choose(
      'place',
      eachVersion(carried, (record) => record && this.#showPlace(record, cellOnly)),
    );
    const place = anchorOf(carried[side] as PlacedRecord);
    const gathered = eachVersion(
      carried,
      (record) => record && moved(record, wayBetween(anchorOf(record), place)),
    );
    return secrets.kept(
      given,
      mergeBySpec(gathered as OnBothSides<MapRecord>, merger) as PlacedRecord,
      merger,
    );
  }

  #showPlace(record: PlacedRecord, cellOnly: boolean): string | undefined {
    const cell = anchorCell(record, this.#setting.orientation);
    const number = cell && this.#setting.numberOf(cell);
    return cellOnly ? number : number && `${number} (at ${showValue(anchorOf(record))})`;
  }
}
