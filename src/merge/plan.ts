import { describeResize } from '../compare/describe-resize.ts';
import { titleOf } from '../compare/items.ts';
import { BREATH } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import type { Orientation, Region } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import { WxxMap } from '../model/wxx-map.ts';
import { fill, fillThings } from './assemble-result.ts';
import { checkLayouts, checkSharedHistory, framesAt, haveSameFrame, originsOf } from './check-mergeable.ts';
import { warnOfRevealed } from './check-reveals.ts';
import { withUuidsApart } from './feature-uuids.ts';
import { isSameFrame, mergeFrames, withEdgesOf } from './frames.ts';
import { mergeLayer, SecretKeeper } from './keep-secrets.ts';
import { makeReport } from './make-report.ts';
import type { HeldLevel, MergeInput } from './merge-input.ts';
import { LevelMerger } from './merge-level.ts';
import { MergeLog } from './merge-log.ts';
import { mergeLore } from './merge-lore.ts';
import { mergeList } from './merge-records.ts';
import { mergeSettings } from './merge-settings.ts';
import { ThingMerger } from './merge-things.ts';
import { NormalizedMaps } from './normalized-maps.ts';
import type { MergeReport } from './report.ts';
import { SIDES, type Side, type Versions } from './three-way.ts';
import { TerrainIds } from './tile-view.ts';

/** All that is known of the result before the first of its records is written. */
export interface Plan {
  /** Without its tiles and its markers. */
  map: WxxMap;
  sizes: HeldLevel[];
  levels: LevelMerger[];
  ids: TerrainIds;
  report: MergeReport;
  /** The sides that did more than save the map again. */
  changed: Record<Side, boolean>;
}

/** The levels that were gone through while the three maps were read side by side. */
export interface InStep {
  levels: LevelMerger[];
  ids: TerrainIds;
}

function* surveyLevels(
  inputs: Versions<MergeInput>,
  orientation: Orientation,
  winner: Side,
  options: WarningOptions,
): Waiting<InStep> {
  for (const save of Object.values(inputs)) yield* save.holdTiles();
  const origins = yield* originsOf(inputs, orientation, options);
  const ids = new TerrainIds();
  const levels = inputs.ours.levels.map(
    (_, level) => new LevelMerger(inputs, level, framesAt(inputs, level, origins), ids, winner),
  );
  for (const level of levels) yield* level.survey();
  return { levels, ids };
}

/** Works the whole merge out. It throws `CANNOT_MERGE` if that cannot be done safely. */
export function* planMerge(
  inputs: Versions<MergeInput>,
  winner: Side,
  inStep: InStep | undefined,
  options: WarningOptions,
): Waiting<Plan> {
  const orientation = checkLayouts(inputs);
  const { levels, ids } = inStep ?? (yield* surveyLevels(inputs, orientation, winner, options));
  const [first] = levels;
  const frames = first?.frames ?? framesAt(inputs, 0);
  const log = new MergeLog(winner);
  const ground = new NormalizedMaps(inputs, frames, orientation, log);

  yield BREATH;
  const layers = mergeList(ground.listsOf('layer'), log, { mergeFields: mergeLayer });
  const secrets = new SecretKeeper(inputs, layers);
  const things = new ThingMerger({
    log,
    orientation,
    frames,
    secrets,
    layerOf: (record) => ground.extraLayerOf(secrets.originalOf(record)),
    numberOf: (cell) => inputs.ours.context.numbers.format(cell),
  });
  const { onWarning } = options;
  yield* things.matchVersions(withUuidsApart(ground.things(secrets), { orientation, secrets, onWarning }));
  for (const side of SIDES) {
    yield BREATH;
    checkSharedHistory(
      side,
      things.counts(side),
      first?.changes[side],
      !isSameFrame(frames.base, frames[side]),
    );
  }

  const frame = first && !haveSameFrame(frames) ? settleFrame(first, things, log) : frames.ours;
  const sizes = inputs.ours.levels.map((level, at) =>
    at === 0 ? { ...level, columns: frame.columns, rows: frame.rows } : level,
  );
  if (!inStep) for (const level of levels) yield* level.tryIn(level === first ? frame : level.frames.ours);

  const map = new WxxMap(ground.framed(mergeSettings(ground.records, log), frame));
  yield BREATH;
  fill(map, 'layer', layers);
  fill(map, 'lore', mergeLore(ground.listsOf('lore'), log));
  for (const kind of ['labelStyle', 'shapeStyle'] as const)
    fill(map, kind, mergeList(ground.listsOf(kind), log));
  const merged = yield* things.merge(frame, !haveSameFrame(frames));
  const secret = yield* fillThings(map, merged, { ground, secrets, frame, onWarning });

  const allFrames = levels.map((level): [Versions<Region>, Region] => [
    level.frames,
    level === first ? frame : level.frames.ours,
  ]);
  yield BREATH;
  warnOfRevealed(inputs, { map, sizes, frames: allFrames }, secret, options);
  for (const thing of things.hiddenAndReplaced()) {
    onWarning?.(
      `One side made the ${titleOf(thing)} secret, and the other removed it. If it was only renamed and moved there, hide it again.`,
    );
  }

  yield BREATH;
  const report = makeReport(log, { levels, sizes, orientation, frame, numbers: new HexNumbers(map.grid) });
  const changed = { ours: log.hasChanged('ours'), theirs: log.hasChanged('theirs') };
  return { map, sizes, levels, ids, report, changed };
}

/** The result's frame. A crop that would take the winner's changes is not made, which is a conflict. */
function settleFrame(level: LevelMerger, things: ThingMerger, log: MergeLog): Region {
  const { frames } = level;
  const { winner, loser } = log;
  const merged = mergeFrames(frames);
  const reach = things.reachBeyond(merged, winner);
  reach.addAll(level.changes[winner].reach);
  const contested = reach.beyond(merged);
  const resizeOf = (side: Side): string =>
    describeResize(frames.base, frames[side], {
      column: frames.base.column - frames[side].column,
      row: frames.base.row - frames[side].row,
    });
  for (const [edge, cell] of contested) {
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
    contested.map(([edge]) => edge),
  );
  for (const side of SIDES) {
    const undone = side === loser && isSameFrame(frame, frames[winner]) && contested.length > 0;
    if (!isSameFrame(frames.base, frames[side]) && !undone)
      log.changes[side].push({ type: 'resized', subject: 'map', count: 1, description: resizeOf(side) });
  }
  return frame;
}
