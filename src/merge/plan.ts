import { describeResize } from '../compare/describe-resize.ts';
import { titleOf } from '../compare/items.ts';
import { BREATH } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import type { Orientation, Region } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import { WxxMap } from '../model/wxx-map.ts';
import { CommonGround } from './common-ground.ts';
import { fill, fillThings } from './fill-map.ts';
import { isSameFrame, mergeFrames, withEdgesOf } from './frames.ts';
import { checkKinship, checkLayouts, framesAt, haveOneFrame, originsOf } from './kinship.ts';
import { Ledger } from './ledger.ts';
import { LevelMerge } from './level-merge.ts';
import { makeReport } from './make-report.ts';
import { mergeLore } from './merge-lore.ts';
import { mergeList } from './merge-records.ts';
import { mergeSettings } from './merge-settings.ts';
import { ThingMerger } from './merge-things.ts';
import type { MergeReport } from './report.ts';
import { warnOfRevealed } from './revealed.ts';
import type { Save, SavedLevel } from './save.ts';
import { mergeLayer, SecretKeeper } from './secrets.ts';
import { withUuidsApart } from './shared-uuids.ts';
import { SIDES, type Side, type Versions } from './three-way.ts';
import { TerrainIds } from './tile-view.ts';

/** All that is known of the result before the first of its records is written. */
export interface Plan {
  /** Without its tiles and its markers. */
  map: WxxMap;
  sizes: SavedLevel[];
  levels: LevelMerge[];
  ids: TerrainIds;
  report: MergeReport;
  /** The sides that did more than save the map again. */
  changed: Record<Side, boolean>;
}

/** The levels that were gone through while the three maps were read side by side. */
export interface InStep {
  levels: LevelMerge[];
  ids: TerrainIds;
}

function* surveyLevels(
  saves: Versions<Save>,
  orientation: Orientation,
  winner: Side,
  options: WarningOptions,
): Waiting<InStep> {
  for (const save of Object.values(saves)) yield* save.holdTiles();
  const origins = yield* originsOf(saves, orientation, options);
  const ids = new TerrainIds();
  const levels = saves.ours.levels.map(
    (_, level) => new LevelMerge(saves, level, framesAt(saves, level, origins), ids, winner),
  );
  for (const level of levels) yield* level.survey();
  return { levels, ids };
}

/** Works the whole merge out. It throws `CANNOT_MERGE` if that cannot be done safely. */
export function* planMerge(
  saves: Versions<Save>,
  winner: Side,
  inStep: InStep | undefined,
  options: WarningOptions,
): Waiting<Plan> {
  const orientation = checkLayouts(saves);
  const { levels, ids } = inStep ?? (yield* surveyLevels(saves, orientation, winner, options));
  const [first] = levels;
  const frames = first?.frames ?? framesAt(saves, 0);
  const ledger = new Ledger(winner);
  const ground = new CommonGround(saves, frames, orientation, ledger);

  yield BREATH;
  const layers = mergeList(ground.listsOf('layer'), ledger, { fields: mergeLayer });
  const secrets = new SecretKeeper(saves, layers);
  const things = new ThingMerger({
    ledger,
    orientation,
    frames,
    secrets,
    layerOf: (record) => ground.extraLayerOf(secrets.originalOf(record)),
    numberOf: (cell) => saves.ours.context.numbers.format(cell),
  });
  const { onWarning } = options;
  yield* things.lineUp(withUuidsApart(ground.things(secrets), { orientation, secrets, onWarning }));
  for (const side of SIDES) {
    yield BREATH;
    checkKinship(side, things.counts(side), first?.changes[side], !isSameFrame(frames.base, frames[side]));
  }

  const frame = first && !haveOneFrame(frames) ? settleFrame(first, things, ledger) : frames.ours;
  const sizes = saves.ours.levels.map((level, at) =>
    at === 0 ? { ...level, columns: frame.columns, rows: frame.rows } : level,
  );
  if (!inStep) for (const level of levels) yield* level.tryIn(level === first ? frame : level.frames.ours);

  const map = new WxxMap(ground.framed(mergeSettings(ground.records, ledger), frame));
  yield BREATH;
  fill(map, 'layer', layers);
  fill(map, 'lore', mergeLore(ground.listsOf('lore'), ledger));
  for (const kind of ['labelStyle', 'shapeStyle'] as const)
    fill(map, kind, mergeList(ground.listsOf(kind), ledger));
  const merged = yield* things.merge(frame, !haveOneFrame(frames));
  const secret = yield* fillThings(map, merged, { ground, secrets, frame, onWarning });

  const allFrames = levels.map((level): [Versions<Region>, Region] => [
    level.frames,
    level === first ? frame : level.frames.ours,
  ]);
  yield BREATH;
  warnOfRevealed(saves, { map, sizes, frames: allFrames }, secret, options);
  for (const thing of things.hiddenAndReplaced()) {
    onWarning?.(
      `One side made the ${titleOf(thing)} secret, and the other removed it. If it was only renamed and moved there, hide it again.`,
    );
  }

  yield BREATH;
  const report = makeReport(ledger, { levels, sizes, orientation, frame, numbers: new HexNumbers(map.grid) });
  const changed = { ours: ledger.hasChanged('ours'), theirs: ledger.hasChanged('theirs') };
  return { map, sizes, levels, ids, report, changed };
}

/** The result's frame. A crop that would take the winner's changes is not made, which is a conflict. */
function settleFrame(level: LevelMerge, things: ThingMerger, ledger: Ledger): Region {
  const { frames } = level;
  const { winner, loser } = ledger;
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
    ledger.conflicts.push({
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
      ledger.changes[side].push({ type: 'resized', subject: 'map', count: 1, description: resizeOf(side) });
  }
  return frame;
}
