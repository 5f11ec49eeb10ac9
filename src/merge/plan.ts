/** Works out the whole merge before anything is written. `merge.ts` lists the steps. */

import type { HeldLevel } from '../compare/held-map.ts';
import { BREATH } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import type { Orientation, Region } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import { allOf } from '../model/map-records.ts';
import { WxxMap } from '../model/wxx-map.ts';
import { replaceList, resizeSettings, restoreUsedLayers, separateNoteKeys } from './assemble-result.ts';
import { checkLayouts, checkSharedHistory } from './check-mergeable.ts';
import { MergeRevealCheck, warnOfHiddenAndReplaced } from './check-reveals.ts';
import { chooseFrame } from './choose-frame.ts';
import { findOrigins, framesAt } from './find-frames.ts';
import { haveSameFrame, isSameFrame } from './frames.ts';
import { mergeLayer, SecretKeeper } from './keep-secrets.ts';
import { makeReport } from './make-report.ts';
import { MatchedThings } from './matched-things.ts';
import { TypeUses } from './merge-custom-types.ts';
import type { MergeInput } from './merge-input.ts';
import { LevelMerger } from './merge-level.ts';
import { MergeLog } from './merge-log.ts';
import { mergeLore } from './merge-lore.ts';
import { mergeList } from './merge-records.ts';
import { mergeSettings } from './merge-settings.ts';
import { mergeThings } from './merge-things.ts';
import { type MapFrames, type NormalizedMaps, normalizeMaps } from './normalized-maps.ts';
import type { MergeReport } from './report.ts';
import { eachVersion, SIDES, type Side, type Versions } from './three-way.ts';
import { TerrainIds } from './tile-view.ts';

/** The tiles of all view levels. */
export interface TileMergers {
  levels: LevelMerger[];
  ids: TerrainIds;
}

export interface PlanOptions extends WarningOptions {
  /** The side whose version the result has in a conflict. */
  winner: Side;
  /** Given if the tiles were surveyed and tried out while the three maps were read side by side. */
  surveyed?: TileMergers | undefined;
}

/** All that is needed to write the merged map. */
export interface MergePlan extends TileMergers {
  /** Its settings, layers, lore and styles. It has no tiles, things or markers. */
  map: WxxMap;
  things: MatchedThings;
  /** Where its first view level lies, in the coordinates of our map. */
  frame: Region;
  orientation: Orientation;
  sizes: HeldLevel[];
  revealCheck: MergeRevealCheck;
  report: MergeReport;
  /** Whether each side did more than save the map again. */
  changed: Record<Side, boolean>;
}

/** What the steps after matching work on. */
interface MatchedMaps extends TileMergers, MapFrames {
  inputs: Versions<MergeInput>;
  maps: NormalizedMaps;
  things: MatchedThings;
  log: MergeLog;
}

/** It throws `CANNOT_MERGE` if the maps cannot be merged safely. */
export function* planMerge(inputs: Versions<MergeInput>, options: PlanOptions): Waiting<MergePlan> {
  const orientation = checkLayouts(inputs);
  const tiles = options.surveyed ?? (yield* surveyTiles(inputs, orientation, options));
  const matched = yield* matchMaps(inputs, tiles, orientation, options);
  const { levels, frames, things, log } = matched;
  const [first] = levels;
  const frame =
    first && !haveSameFrame(frames) ? yield* chooseFrame(first, things, orientation, log) : frames.ours;
  if (!options.surveyed)
    for (const level of levels) yield* level.tryOut(level === first ? frame : level.frames.ours);

  const revealCheck = new MergeRevealCheck(things, matched);
  const map = yield* mergeAllButTiles(matched, frame, revealCheck, options);
  yield BREATH;
  const sizes = inputs.ours.levels.map((level, at) =>
    at === 0 ? { ...level, columns: frame.columns, rows: frame.rows } : level,
  );
  const report = makeReport(log, { levels, sizes, orientation, frame, numbers: new HexNumbers(map.grid) });
  const changed = { ours: log.hasChanged('ours'), theirs: log.hasChanged('theirs') };
  return { ...tiles, map, things, frame, orientation, sizes, revealCheck, report, changed };
}

/** Lines up the cells of the three maps, and finds which tiles each side changed. */
function* surveyTiles(
  inputs: Versions<MergeInput>,
  orientation: Orientation,
  options: PlanOptions,
): Waiting<TileMergers> {
  for (const input of Object.values(inputs)) yield* input.holdTiles();
  const origins = yield* findOrigins(inputs, orientation, options);
  const ids = new TerrainIds();
  const levels = inputs.ours.levels.map(
    (_, level) => new LevelMerger(inputs, level, framesAt(inputs, level, origins), ids, options.winner),
  );
  for (const level of levels) yield* level.survey();
  return { levels, ids };
}

/** Finds which things of the three maps are the same, and refuses a side that does not descend from the base. */
function* matchMaps(
  inputs: Versions<MergeInput>,
  tiles: TileMergers,
  orientation: Orientation,
  options: PlanOptions,
): Waiting<MatchedMaps> {
  const [first] = tiles.levels;
  const frames = first?.frames ?? framesAt(inputs, 0);
  const log = new MergeLog(options.winner);
  const maps = yield* normalizeMaps(inputs, { frames, orientation }, log);
  const things = new MatchedThings(inputs.ours.packer);
  yield* things.match(maps.packed, orientation, log, options);
  for (const side of SIDES) {
    yield BREATH;
    checkSharedHistory(side, things, first?.changes[side], !isSameFrame(frames.base, frames[side]));
  }
  return { ...tiles, frames, orientation, inputs, maps, things, log };
}

/** Merges all that is not a tile. The merged things stay in `matched.things`, and the rest is returned. */
function* mergeAllButTiles(
  matched: MatchedMaps,
  frame: Region,
  { reveals }: MergeRevealCheck,
  options: WarningOptions,
): Waiting<WxxMap> {
  const { inputs, maps, things, levels, ids, orientation, log } = matched;
  const listsOf = <Kind extends MapRecord['kind']>(kind: Kind): Versions<RecordOf<Kind>[]> =>
    eachVersion(maps.records, (records) => allOf(records, kind));

  const layers = mergeList(listsOf('layer'), log, { mergeFields: mergeLayer });
  const secrets = new SecretKeeper(inputs, layers);
  yield* mergeThings(things, { log, orientation, secrets, numbers: inputs.ours.context.numbers });
  yield* separateNoteKeys(things);
  warnOfHiddenAndReplaced(things, options);

  yield BREATH;
  const terrain = levels.flatMap(({ dryRun }) =>
    Array.from(dryRun.usedTerrain, (id) => ids.names[id] as string),
  );
  const settings = mergeSettings(maps.records, new TypeUses(maps, things, terrain), log);
  const map = new WxxMap(resizeSettings(settings, frame, matched, maps.keepsNumbers));
  replaceList(map, 'layer', layers);
  yield* restoreUsedLayers(map, things, listsOf('layer'), options);
  replaceList(map, 'lore', mergeLore(listsOf('lore'), log, reveals));
  for (const kind of ['labelStyle', 'shapeStyle'] as const)
    replaceList(map, kind, mergeList(listsOf(kind), log));
  return map;
}
