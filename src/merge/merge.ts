/**
 * The three-way merge of two changed copies of a map, "ours" and "theirs", with the "base" that both started from. In a
 * conflict the "winner" (ours, unless the caller prefers theirs) stays in the map. The steps, in order:
 *
 *  1. Read the three maps into their short form (`merge-input.ts`).
 *  2. Refuse maps whose layouts differ (`check-mergeable.ts`). This step and those up to 9 are run by `plan.ts`.
 *  3. Find where each map lies after a resize (`find-frames.ts`), and which tiles each side changed (`merge-level.ts`).
 *  4. Bring the maps to one version and to our coordinates (`normalized-maps.ts`).
 *  5. Match their things (`matched-things.ts`, `match-versions.ts`), and refuse maps that share no history.
 *  6. Choose the size of the result (`choose-frame.ts`), and merge the tiles once to find their conflicts (`merge-tiles.ts`).
 *  7. Merge the things (`merge-things.ts`), settings (`merge-settings.ts`), lore (`merge-lore.ts`), layers and styles.
 *     Each record goes through `merge-records.ts`, each field through `merge-fields.ts`, and each text that both sides
 *     changed through `merge-sequence.ts`, where `combine-additions.ts` orders what both added at one place.
 *     `keep-secrets.ts` keeps disputed secrets secret.
 *  8. Mend what two sound changes break together (`assemble-result.ts`).
 *  9. Make the report (`make-report.ts`) from the changes and conflicts that each step logged (`merge-log.ts`).
 * 10. If only one side changed anything, write that side as it stands. Otherwise add a marker for each conflict
 *     (`markers.ts`), write the merged map (`write-result.ts`), and warn of what it reveals (`check-reveals.ts`).
 */

import { ThingPacker } from '../compare/thing-packer.ts';
import type { Codec, Output, Pause } from '../core/codec.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import { grouped } from '../core/wording.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { framesAt } from './find-frames.ts';
import { haveSameFrame } from './frames.ts';
import { addMarkers } from './markers.ts';
import { MergeInput, nextColumn } from './merge-input.ts';
import { LevelMerger } from './merge-level.ts';
import { type MergePlan, planMerge, type TileMergers } from './plan.ts';
import type { MergeReport } from './report.ts';
import { eachVersion, otherSide, refusal, SIDES, type Side, type Versions } from './three-way.ts';
import { MAX_RUNS } from './tile-conflicts.ts';
import { TerrainIds } from './tile-view.ts';
import { writeInput, writeMerged } from './write-result.ts';

export interface MergerOptions extends WarningOptions {
  base: Output<MapRecord>;
  theirs: Output<MapRecord>;
  /** A second reading of each map, so that the tiles of large ones need not be held. */
  again?: Versions<Output<MapRecord>> | undefined;
  prefer?: Side | undefined;
  /** Called before the first record is written. `sameAs` is given if the result is one side as it stands. */
  onPlan(sameAs: Side | undefined): void;
  onReport(report: MergeReport): void;
}

/** There is no `plan` if the maps could not be merged, but one side can stand for the result. */
interface Outcome {
  plan?: MergePlan;
  sameAs: Side | undefined;
  report: MergeReport;
}

/** The piped input is the `ours` map. `base` and `theirs` are options. */
export class Merger implements Codec<MapRecord, MapRecord> {
  readonly #options: MergerOptions;
  readonly #winner: Side;
  readonly #inputs: Versions<MergeInput>;
  readonly #sources: Record<'base' | 'theirs', Iterator<MapRecord | Pause>>;
  /** Large maps are surveyed as they are read side by side. This is dropped if they prove small, or of different sizes. */
  #surveyed: TileMergers | undefined = { levels: [], ids: new TerrainIds() };

  constructor(options: MergerOptions) {
    const packer = new ThingPacker({ keepsSpelling: true });
    this.#options = options;
    this.#winner = options.prefer ?? 'ours';
    this.#inputs = eachVersion(options.again ?? {}, (again) => new MergeInput(packer, again));
    this.#sources = { base: options.base[Symbol.iterator](), theirs: options.theirs[Symbol.iterator]() };
  }

  push(record: MapRecord): Output<MapRecord> {
    const { ours } = this.#inputs;
    ours.see(record);
    if (record.kind !== 'tileColumn') return [];
    if (ours.holdsTiles) this.#surveyed = undefined;
    return this.#surveyed ? this.#surveyColumn(record, this.#surveyed) : [];
  }

  *end(): Output<MapRecord> {
    for (const version of ['base', 'theirs'] as const) while (yield* this.#nextColumn(version));
    const { plan, sameAs, report } = yield* this.#plan();
    if (plan && !sameAs) this.#checkConflictCount(plan);
    this.#options.onPlan(sameAs);
    if (sameAs) yield* writeInput(this.#inputs[sameAs]);
    else if (plan) {
      if (!this.#options.prefer) yield* addMarkers(plan);
      yield* writeMerged(plan, this.#inputs.ours, this.#options);
    }
    this.#options.onReport(report);
  }

  #nextColumn(version: 'base' | 'theirs'): Waiting<TileColumnRecord | undefined> {
    return nextColumn(this.#sources[version], (record) => this.#inputs[version].see(record));
  }

  /** Reads the columns of the base and theirs that go with one of ours, and surveys the three. */
  *#surveyColumn(ours: TileColumnRecord, { levels, ids }: TileMergers): Waiting<void> {
    const [base, theirs] = [yield* this.#nextColumn('base'), yield* this.#nextColumn('theirs')];
    const at = this.#inputs.ours.levels.length - 1;
    const frames = framesAt(this.#inputs, at);
    if (!base || !theirs || !haveSameFrame(frames)) {
      this.#surveyed = undefined;
      return;
    }
    levels[at] ??= new LevelMerger(this.#inputs, at, frames, ids, this.#winner);
    levels[at].surveyAndTryOut(ours.column, { base, ours, theirs });
  }

  *#plan(): Waiting<Outcome> {
    const { levels = [] } = this.#surveyed ?? {};
    const isSurveyValid =
      levels.length === this.#inputs.ours.levels.length && !levels.some((level) => level.mayBeShifted);
    try {
      const plan = yield* planMerge(this.#inputs, {
        winner: this.#winner,
        surveyed: isSurveyValid ? this.#surveyed : undefined,
        onWarning: this.#options.onWarning,
      });
      return { plan, sameAs: this.#unmergedResult(plan), report: plan.report };
    } catch (error) {
      const sameAs = isRefusal(error) ? yield* this.#onlyChangedSide() : undefined;
      if (!sameAs) throw error;
      const change = {
        type: 'edited',
        subject: 'map',
        count: 1,
        description: 'the map was replaced',
      } as const;
      return { sameAs, report: { ours: [], theirs: [], conflicts: [], [sameAs]: [change] } };
    }
  }

  /** The side that is the result as it stands, because the other changed nothing. If neither did, the one that was saved again. */
  #unmergedResult({ changed, levels }: MergePlan): Side | undefined {
    if (changed.ours || changed.theirs) return SIDES.find((side) => !changed[otherSide(side)]);
    const { base, ours } = this.#inputs;
    return levels.some(({ isOursRespelled }) => isOursRespelled) || !areSpelledAlike(base, ours)
      ? 'ours'
      : 'theirs';
  }

  /** After a refusal, use the only side that changed. If both changed in the same way, use ours. */
  *#onlyChangedSide(): Waiting<Side | undefined> {
    const { base, ours, theirs } = this.#inputs;
    if ((yield* haveSameContent(base, theirs)) || (yield* haveSameContent(ours, theirs))) return 'ours';
    return (yield* haveSameContent(base, ours)) ? 'theirs' : undefined;
  }

  #checkConflictCount({ levels }: MergePlan): void {
    if (!levels.some(({ dryRun }) => dryRun.conflicts.overflowed)) return;
    const many = `More than ${grouped(MAX_RUNS)} stretches of tiles are in conflict`;
    const advice =
      '--prefer (prefer) would keep one side in every conflict, and drop what the other did there';
    if (!this.#options.prefer) throw refusal(`${many}, which is too many to mark`, advice);
    this.#options.onWarning?.(`${many}; the report has only the first of them.`);
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof WxxError && error.code === 'CANNOT_MERGE';
}

/** Whether all the records but the tile columns have the same source text, in the same order. */
function areSpelledAlike(a: MergeInput, b: MergeInput): boolean {
  const spellingsOf = ({ records, packed }: MergeInput): (string | undefined)[] => [
    ...records.map(({ source }) => source?.text),
    ...[...packed.values()].flat().map(({ spelling }) => spelling),
  ];
  const [first, second] = [spellingsOf(a), spellingsOf(b)];
  return first.length === second.length && first.every((text, at) => text === second[at]);
}

/** Plans a merge in which only `after` may have changed, to see whether it did. */
function* haveSameContent(before: MergeInput, after: MergeInput): Waiting<boolean> {
  try {
    const { changed } = yield* planMerge({ base: before, ours: after, theirs: before }, { winner: 'ours' });
    return !changed.ours;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}
