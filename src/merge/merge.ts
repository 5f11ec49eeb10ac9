/** The three-way merge: it reads all three maps, plans the result, and then writes that. */

import type { Codec, Output, Pause } from '../core/codec.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import { grouped } from '../core/wording.ts';
import { blankName } from '../map/schema/names.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { isEndOf } from '../map/schema/structure.ts';
import { eraOf } from '../map/schema/versions.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { framesAt, haveSameFrame } from './check-mergeable.ts';
import { addMarkers } from './markers.ts';
import { MergeInput, nextColumn } from './merge-input.ts';
import { LevelMerger } from './merge-level.ts';
import { type InStep, type Plan, planMerge } from './plan.ts';
import type { MergeReport } from './report.ts';
import { eachVersion, otherSide, refusal, SIDES, type Side, type Versions } from './three-way.ts';
import { MAX_RUNS } from './tile-conflicts.ts';
import { BLANK, TerrainIds } from './tile-view.ts';

export interface MergerOptions extends WarningOptions {
  base: Output<MapRecord>;
  theirs: Output<MapRecord>;
  again?: Versions<Output<MapRecord>> | undefined;
  prefer?: Side | undefined;
  /** Hears, before the first record, which side the result is as it stands, if it is one. */
  onPlan(sameAs: Side | undefined): void;
  onReport(report: MergeReport): void;
}

/** Its input is ours. */
export class Merger implements Codec<MapRecord, MapRecord> {
  readonly #options: MergerOptions;
  readonly #winner: Side;
  readonly #inputs: Versions<MergeInput>;
  readonly #sources: Record<'base' | 'theirs', Iterator<MapRecord | Pause>>;
  /** For large maps, as long as they have the same size. */
  #inStep: InStep | undefined = { levels: [], ids: new TerrainIds() };

  constructor(options: MergerOptions) {
    this.#options = options;
    this.#winner = options.prefer ?? 'ours';
    this.#inputs = eachVersion(options.again ?? {}, (again) => new MergeInput(again));
    this.#sources = { base: options.base[Symbol.iterator](), theirs: options.theirs[Symbol.iterator]() };
  }

  push(record: MapRecord): Output<MapRecord> {
    const { ours } = this.#inputs;
    ours.see(record);
    if (record.kind !== 'tileColumn') return [];
    if (ours.holdsTiles) this.#inStep = undefined;
    return this.#inStep ? this.#step(record, this.#inStep) : [];
  }

  *end(): Output<MapRecord> {
    const inputs = this.#inputs;
    for (const version of ['base', 'theirs'] as const) {
      inputs[version].shareWith(inputs.ours);
      while (yield* this.#nextColumn(version));
    }
    const { plan, sameAs, report } = yield* this.#plan();
    this.#options.onPlan(sameAs);
    if (sameAs) yield* recordsOf(inputs[sameAs]);
    else if (plan) yield* this.#merged(plan);
    this.#options.onReport(report);
  }

  #nextColumn(version: 'base' | 'theirs'): Waiting<TileColumnRecord | undefined> {
    return nextColumn(this.#sources[version], (record) => this.#inputs[version].see(record));
  }

  /** Reads the column of the other two maps that goes with one of ours. */
  *#step(ours: TileColumnRecord, { levels, ids }: InStep): Waiting<void> {
    const [base, theirs] = [yield* this.#nextColumn('base'), yield* this.#nextColumn('theirs')];
    const at = this.#inputs.ours.levels.length - 1;
    const frames = framesAt(this.#inputs, at);
    if (!base || !theirs || !haveSameFrame(frames)) {
      this.#inStep = undefined;
      return;
    }
    levels[at] ??= new LevelMerger(this.#inputs, at, frames, ids, this.#winner);
    levels[at].seeInStep(ours.column, { base, ours, theirs });
  }

  *#plan(): Waiting<{ plan?: Plan; sameAs: Side | undefined; report: MergeReport }> {
    const { levels = [] } = this.#inStep ?? {};
    const inStepHolds =
      levels.length === this.#inputs.ours.levels.length && !levels.some((level) => level.mayBeShifted);
    try {
      const plan = yield* planMerge(
        this.#inputs,
        this.#winner,
        inStepHolds ? this.#inStep : undefined,
        this.#options,
      );
      return { plan, sameAs: this.#onlyChanger(plan), report: plan.report };
    } catch (error) {
      const sameAs = isRefusal(error) ? yield* this.#wholeReplacer() : undefined;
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

  /** The side that is the result as it stands, because the other did nothing, or only saved the map again. */
  #onlyChanger({ changed, levels }: Plan): Side | undefined {
    if (changed.ours || changed.theirs) return SIDES.find((side) => !changed[otherSide(side)]);
    const { base, ours } = this.#inputs;
    const respelled =
      levels.some(({ respelled }) => respelled.ours) ||
      ours.records.length !== base.records.length ||
      ours.records.some(({ source }, at) => source?.text !== base.records[at]?.source?.text);
    return respelled ? 'ours' : 'theirs';
  }

  /** What cannot be merged need not be, if one side did nothing or both did the same. */
  *#wholeReplacer(): Waiting<Side | undefined> {
    const { base, ours, theirs } = this.#inputs;
    if ((yield* saySame(base, theirs)) || (yield* saySame(ours, theirs))) return 'ours';
    return (yield* saySame(base, ours)) ? 'theirs' : undefined;
  }

  *#merged({ map, sizes, levels, ids, report }: Plan): Output<MapRecord> {
    const { prefer, onWarning } = this.#options;
    if (levels.some(({ dryRun }) => dryRun.conflicts.overflowed)) {
      const many = `More than ${grouped(MAX_RUNS)} stretches of tiles are in conflict`;
      if (!prefer)
        throw refusal(
          `${many}, which is too many to mark`,
          '--prefer (prefer) would keep one side in every conflict, and drop what the other did there',
        );
      onWarning?.(`${many}; the report has only the first of them.`);
    }
    if (!prefer) addMarkers(map, report.conflicts, sizes);
    const era = eraOf(map.header);
    const indexes: number[] = [];
    for (const [index, name] of this.#inputs.ours.context.terrain.names) indexes[ids.of(name)] ??= index;
    for (const id of levels.flatMap(({ dryRun }) => [...dryRun.usedTerrain]))
      indexes[id] ??= map.terrainIndex(id === BLANK ? blankName(era) : (ids.names[id] as string));
    yield* withColumns(map.records(), sizes, this.#inputs.ours, (level, column) =>
      (levels[level] as LevelMerger).column(column, (id) => indexes[id] as number, era === 'early'),
    );
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof WxxError && error.code === 'CANNOT_MERGE';
}

function* saySame(before: MergeInput, after: MergeInput): Waiting<boolean> {
  try {
    const { changed } = yield* planMerge(
      { base: before, ours: after, theirs: before },
      'ours',
      undefined,
      {},
    );
    return !changed.ours;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}

function recordsOf(save: MergeInput): Output<MapRecord> {
  return withColumns(save.records, save.levels, save, (level, column) => save.column(level, column));
}

/** Puts the columns back among the other records. `save` knows how many stand before one that lies between them. */
function* withColumns(
  records: Iterable<MapRecord>,
  sizes: readonly LevelSize[],
  save: MergeInput,
  columnAt: (level: number, column: number) => Waiting<TileColumnRecord | undefined>,
): Output<MapRecord> {
  let level = -1;
  let next = 0;
  for (const record of records) {
    const all = sizes[level]?.columns ?? 0;
    const due = isEndOf(record, 'tiles') ? all : Math.min(all, save.columnsBefore.get(record) ?? 0);
    while (next < due) yield (yield* columnAt(level, next++)) as TileColumnRecord;
    if (record.kind === 'tiles') [level, next] = [level + 1, 0];
    yield record;
  }
}
