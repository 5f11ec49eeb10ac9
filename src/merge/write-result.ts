/** Gives out the records of the result: one side as it stands, or the merged map. */

import type { PackedThing } from '../compare/thing-packer.ts';
import { type Output, Pause } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import { blankName } from '../map/schema/names.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { eraOf } from '../map/schema/versions.ts';
import { contentsOfThings, insertContents, levelKey, ownThings } from './insert-contents.ts';
import type { ThingTriple } from './matched-things.ts';
import type { MergeInput } from './merge-input.ts';
import { movedIntoFrame } from './normalized-maps.ts';
import type { MergePlan } from './plan.ts';
import { BLANK } from './tile-view.ts';

function* columnsUpTo(
  count: number,
  columnAt: (column: number) => Waiting<TileColumnRecord | undefined>,
): Output<MapRecord> {
  for (let column = 0; column < count; column++) yield (yield* columnAt(column)) as TileColumnRecord;
}

/** The records of one map, just as they came. */
export function writeInput(input: MergeInput): Output<MapRecord> {
  const contents = ownThings(input);
  for (const [level, { columns }] of input.levels.entries())
    contents.set(
      levelKey(level),
      columnsUpTo(columns, (column) => input.column(level, column)),
    );
  return insertContents(input.records, contents, input.countBefore);
}

/** For each terrain id, its index in the result's table. Our indexes stay, and new terrain is added to the table. */
function terrainIndexes({ map, levels, ids }: MergePlan, ours: MergeInput): number[] {
  const indexes: number[] = [];
  for (const [index, name] of ours.context.terrain.names) indexes[ids.of(name)] ??= index;
  for (const id of levels.flatMap(({ dryRun }) => [...dryRun.usedTerrain]))
    indexes[id] ??= map.terrainIndex(id === BLANK ? blankName(eraOf(map.header)) : (ids.names[id] as string));
  return indexes;
}

/** The tiles are merged, and the things unpacked, as they are written. What the result reveals is known only at the end. */
export function* writeMerged(plan: MergePlan, ours: MergeInput, options: WarningOptions): Output<MapRecord> {
  const { map, things, levels, sizes, frame, orientation, revealCheck } = plan;
  const resultOf = (triple: ThingTriple): PackedThing => triple.result as PackedThing;
  const contents = contentsOfThings(things.triples.filter(resultOf), resultOf, (triple) => {
    const record = movedIntoFrame(things.packer.unpack(resultOf(triple)), frame, orientation);
    revealCheck.checkThing(triple, record);
    return record;
  });
  const format = { indexes: terrainIndexes(plan, ours), hasEarlyField: eraOf(map.header) === 'early' };
  for (const [at, level] of levels.entries()) {
    const columns = columnsUpTo(sizes[at]?.columns ?? 0, (column) =>
      level.mergedColumn(column, format, revealCheck.reveals),
    );
    contents.set(levelKey(at), columns);
  }
  for (const record of insertContents([...map.records()], contents, ours.countBefore)) {
    if (!(record instanceof Pause)) revealCheck.see(record);
    yield record;
  }
  revealCheck.warn(options);
}
