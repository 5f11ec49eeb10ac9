import { describeResize } from '../../compare/describe-resize.ts';
import { titleOf } from '../../compare/items.ts';
import type { WarningOptions } from '../../core/error.ts';
import type { Waiting } from '../../core/start-late.ts';
import { counted, quote } from '../../core/wording.ts';
import type { Layer, MapRecord, Note, RecordOf } from '../../map/schema/records.ts';
import { type Cell, Geometry, type Orientation, type Region } from '../../map/space/geometry.ts';
import { HexNumbers } from '../../map/space/hex-numbers.ts';
import type { PlacedRecord } from '../../map/things/kinds.ts';
import { levelHolding } from '../../map/things/levels.ts';
import { anchorCell } from '../../map/things/placement.ts';
import { LISTS, type ListedRecord } from '../../model/map-records.ts';
import { keepKeyApart } from '../../model/thing-maker.ts';
import { WxxMap } from '../../model/wxx-map.ts';
import { CommonGround } from './common-ground.ts';
import { isSameFrame, mergeFrames, withEdgesOf } from './frames.ts';
import { checkKinship, checkLayouts, framesAt, haveOneFrame, originsOf } from './kinship.ts';
import { Ledger, listFields } from './ledger.ts';
import { LevelMerge } from './level-merge.ts';
import { mergeList, mergeLore } from './merge-records.ts';
import { mergeSettings } from './merge-settings.ts';
import { ThingMerger } from './merge-things.ts';
import type { MergeConflict, MergeReport } from './report.ts';
import { warnOfRevealed } from './revealed.ts';
import type { Save, SavedLevel } from './save.ts';
import { mergeLayer, SecretKeeper } from './secrets.ts';
import { SIDES, type Side, type Versions, whoChanged } from './three-way.ts';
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

function* surveyLevels(saves: Versions<Save>, orientation: Orientation, winner: Side): Waiting<InStep> {
  for (const save of Object.values(saves)) yield* save.holdTiles();
  const origins = yield* originsOf(saves, orientation);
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
  const { levels, ids } = inStep ?? (yield* surveyLevels(saves, orientation, winner));
  const [first] = levels;
  const frames = first?.frames ?? framesAt(saves, 0);
  const ledger = new Ledger(winner);
  const ground = new CommonGround(saves, frames, orientation, ledger);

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
  yield* things.lineUp(ground.things(secrets));
  for (const side of SIDES)
    checkKinship(side, things.counts(side), first?.changes[side], !isSameFrame(frames.base, frames[side]));

  const frame = first && !haveOneFrame(frames) ? settleFrame(first, things, ledger) : frames.ours;
  const sizes = saves.ours.levels.map((level, at) =>
    at === 0 ? { ...level, columns: frame.columns, rows: frame.rows } : level,
  );
  if (!inStep) for (const level of levels) yield* level.tryIn(level === first ? frame : level.frames.ours);

  const map = new WxxMap(ground.framed(mergeSettings(ground.records, ledger), frame));
  fill(map, 'layer', layers);
  fill(map, 'lore', mergeLore(ground.listsOf('lore'), ledger));
  for (const kind of ['labelStyle', 'shapeStyle'] as const)
    fill(map, kind, mergeList(ground.listsOf(kind), ledger));
  const secret: PlacedRecord[] = [];
  const placed = (yield* things.merge(frame, !haveOneFrame(frames))).map(
    ([thing, versions]): PlacedRecord => {
      const final = ground.intoFrame(secrets.keptOnLostLayer(versions, thing), frame);
      if (SIDES.every((side) => !versions[side] || secrets.isSecretIn(side, versions[side])))
        secret.push(final);
      const origin = secrets.originalOf((versions.ours ?? versions.theirs) as PlacedRecord);
      return final.kind === 'extraTerrain' ? map.putOnLayer(final, ground.extraLayerOf(origin)) : final;
    },
  );
  for (const kind of ['feature', 'extraTerrain', 'label', 'shape'] as const)
    fill(map, kind, ofKind(placed, kind));
  fill(map, 'note', withKeysApart(ofKind(placed, 'note'), ground.listsOf('note')));
  keepUsedLayers(map, placed, ground.listsOf('layer'), options);

  const allFrames = levels.map((level): [Versions<Region>, Region] => [
    level.frames,
    level === first ? frame : level.frames.ours,
  ]);
  warnOfRevealed(saves, { map, sizes, frames: allFrames }, secret, options);
  for (const thing of things.hiddenAndReplaced()) {
    options.onWarning?.(
      `One side made the ${titleOf(thing)} secret, and the other removed it. If it was only renamed and moved there, hide it again.`,
    );
  }

  const numbers = new HexNumbers(map.grid);
  const inResult = ({ column, row }: Cell): Cell => ({ column: column - frame.column, row: row - frame.row });
  for (const [at, level] of levels.entries())
    accountForTiles(level, at, ledger, orientation, (cell) => numbers.format(inResult(cell)));
  const conflicts = ledger.conflicts.map(({ thing, cell: given, level, ...rest }): MergeConflict => {
    const own = given ?? (thing && anchorCell(thing, orientation));
    const cell = own ? inResult(own) : null;
    const { name = null } = (thing ? levelHolding(sizes, thing) : sizes[level ?? 0]) ?? {};
    return { ...rest, cell, number: cell && numbers.format(cell), level: cell && name };
  });
  conflicts.sort((a, b) =>
    a.cell && b.cell ? numbers.compare(a.cell, b.cell) : Number(!a.cell) - Number(!b.cell),
  );
  const changed = { ours: ledger.hasChanged('ours'), theirs: ledger.hasChanged('theirs') };
  return { map, sizes, levels, ids, report: { ...ledger.changes, conflicts }, changed };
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

function accountForTiles(
  level: LevelMerge,
  at: number,
  ledger: Ledger,
  orientation: Orientation,
  numberOf: (cell: Cell) => string,
): void {
  for (const side of SIDES) {
    const { count, fields } = level.trial.taken[side];
    const description = `${counted(count, 'tile')} edited: ${listFields([...fields])}`;
    if (count > 0) ledger.changes[side].push({ type: 'edited', subject: 'tile', count, description });
  }
  for (const patch of level.trial.conflicts.patches(new Geometry(orientation, 0, 0), ledger.winner, numberOf))
    ledger.conflicts.push({ ...patch, level: at });
  for (const { column, shown } of level.extras) {
    const [subject, changer] = ['tile column', whoChanged(shown)];
    const description = `the unknown content of ${subject} ${column}`;
    for (const side of SIDES)
      if (changer === side || changer === 'both alike')
        ledger.changes[side].push({ type: 'edited', subject, count: 1, description });
    if (changer !== 'clash') continue;
    const values = [{ name: 'unknown content', ...shown }];
    ledger.conflicts.push({
      subject,
      description: `both sides changed ${description}`,
      values,
      cell: { column, row: 0 },
      level: at,
    });
  }
}

function ofKind<Kind extends MapRecord['kind']>(records: readonly MapRecord[], kind: Kind): RecordOf<Kind>[] {
  return records.filter((record): record is RecordOf<Kind> => record.kind === kind);
}

function fill(map: WxxMap, kind: ListedRecord['kind'], records: readonly ListedRecord[]): void {
  const list: ListedRecord[] = map[LISTS[kind]];
  list.length = 0;
  for (const record of records) list.push(record);
}

/** Each side may have pinned a note at one point. Notes that shared a key in a version already are left so. */
function withKeysApart(notes: Note[], versions: Versions<readonly Note[]>): Note[] {
  const keys = new Set(notes.map(({ key }) => key));
  if (keys.size === notes.length) return notes;
  const repeated = new Set<string | undefined>();
  for (const list of Object.values(versions)) {
    const seen = new Set<string | undefined>();
    for (const { key } of list) (seen.has(key) ? repeated : seen).add(key);
  }
  const taken = new Set<string | undefined>();
  return notes.map((given) => {
    const note = taken.has(given.key) && !repeated.has(given.key) ? { ...given } : given;
    if (note !== given) keepKeyApart(note, (key) => keys.has(key));
    taken.add(note.key);
    keys.add(note.key);
    return note;
  });
}

/** A layer that one side removed stays if the other put something on it, or that would be shown, or not at all. */
function keepUsedLayers(
  map: WxxMap,
  things: readonly PlacedRecord[],
  layers: Versions<readonly Layer[]>,
  { onWarning }: WarningOptions,
): void {
  const isIn = (list: readonly Layer[], { name }: Layer): boolean =>
    list.some((layer) => layer.name === name);
  for (const side of SIDES) {
    for (const [at, layer] of layers[side].entries()) {
      const liesOn = (thing: PlacedRecord): boolean =>
        map.layerOf(thing) === layer.name ||
        (thing.kind === 'feature' && thing.label?.mapLayer === layer.name);
      if (isIn(map.layers, layer) || !things.some(liesOn)) continue;
      map.layers.splice(Math.min(at, map.layers.length), 0, layer);
      onWarning?.(
        `One side removed the layer ${quote(layer.name)}, but it stays, because things still lie on it.`,
      );
    }
  }
}
