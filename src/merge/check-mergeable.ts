/** Whether three maps can be merged at all, and how their cells line up. */

import { align, MAX_LANDMARKS, NO_SHIFT } from '../compare/alignment.ts';
import { TileHashes } from '../compare/tile-hashes.ts';
import type { WarningOptions } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import { quote } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { TileColumnRecord } from '../map/schema/records.ts';
import { type Cell, type Orientation, orientationOf, type Region } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { allOf } from '../model/map-records.ts';
import { isSameFrame } from './frames.ts';
import type { HeldLevel, MergeInput } from './merge-input.ts';
import { eachVersion, refusal, SIDES, type Side, type Version, type Versions } from './three-way.ts';
import type { TileChanges } from './tile-changes.ts';

function checkAlike(inputs: Versions<MergeInput>, what: string, show: (save: MergeInput) => string): void {
  const { base, ours, theirs } = eachVersion(inputs, show);
  if (base === ours && base === theirs) return;
  throw refusal(
    `The maps do not have the same ${what}: the base has ${base}, ours ${ours} and theirs ${theirs}`,
  );
}

/** The application writes each of these once. With two, it is not known which a side's change belongs to. */
const SINGLE_KINDS = ['terrainTable', 'grid', 'blur', 'mapKey'] as const;

function checkSingles({ records }: MergeInput, version: Version): void {
  const repeated = SINGLE_KINDS.find((kind) => allOf(records, kind).length > 1);
  if (repeated)
    throw refusal(`In ${version === 'base' ? 'the base' : version}, <${RECORDS[repeated].tag}> comes twice`);
}

/** Returns the orientation that all three have. */
export function checkLayouts(inputs: Versions<MergeInput>): Orientation {
  eachVersion(inputs, checkSingles);
  checkAlike(inputs, 'orientation', ({ context }) => quote(context.header.hexOrientation ?? 'COLUMNS'));
  checkAlike(inputs, 'projection', ({ context }) => quote(context.header.mapProjection ?? 'FLAT'));
  checkAlike(
    inputs,
    'view levels',
    ({ levels }) => levels.map(({ name }) => quote(name ?? '')).join(' and ') || 'none',
  );
  if (!canShift(inputs.ours))
    checkAlike(inputs, 'size, which a map with several view levels or a projection must keep', ({ levels }) =>
      levels.map(({ columns, rows }) => `${columns} x ${rows}`).join(' and '),
    );
  return orientationOf(inputs.ours.context.header.hexOrientation);
}

/** How the cells of several view levels line up is not known, and a projection fixes its map's size. */
function canShift({ levels, context }: MergeInput): boolean {
  return levels.length === 1 && (context.header.mapProjection ?? 'FLAT') === 'FLAT';
}

export function framesAt(
  inputs: Versions<MergeInput>,
  level: number,
  origins?: Versions<Cell>,
): Versions<Region> {
  return eachVersion(inputs, ({ levels }, version) => {
    const { columns = 0, rows = 0 } = levels[level] ?? {};
    return { ...(origins?.[version] ?? NO_SHIFT), columns, rows };
  });
}

export function haveSameFrame({ base, ours, theirs }: Versions<Region>): boolean {
  return isSameFrame(base, ours) && isSameFrame(base, theirs);
}

function* alignable(save: MergeInput): Waiting<Parameters<typeof align>[0]> {
  const hashes = new TileHashes();
  for (let column = 0; column < (save.levels[0] as HeldLevel).columns; column++)
    hashes.add((yield* save.column(0, column)) as TileColumnRecord, save.context.terrain.names);
  const someThings = (): PlacedRecord[] => save.records.filter(isPlaced).slice(0, 4 * MAX_LANDMARKS);
  return { hashes, someThings };
}

/** Where the first cell of each map is, in the cells of ours. The tiles must be held. */
export function* originsOf(
  inputs: Versions<MergeInput>,
  orientation: Orientation,
  { onWarning }: WarningOptions,
): Waiting<Versions<Cell>> {
  const shifts = { ours: NO_SHIFT, theirs: NO_SHIFT };
  const base = canShift(inputs.ours) ? yield* alignable(inputs.base) : undefined;
  for (const side of base ? SIDES : []) {
    const { shift, certain, narrow } = yield* align(
      base as NonNullable<typeof base>,
      yield* alignable(inputs[side]),
      orientation,
    );
    if (!certain)
      throw refusal(
        `The size of ${side} has changed, and nothing on it shows at which edges, so its cells cannot be lined up with the base's`,
      );
    if (narrow)
      onWarning?.(
        `Very little on the map shows at which edges ${side} was resized. Check that the other side's changes are in the right hexes.`,
      );
    shifts[side] = shift;
  }
  const { ours, theirs } = shifts;
  return {
    base: ours,
    ours: NO_SHIFT,
    theirs: { column: ours.column - theirs.column, row: ours.row - theirs.row },
  };
}

/** Of the things that stand on the maps. */
export interface ThingCounts {
  base: number;
  own: number;
  /** Whether the side has any of the base's, by its name and place, or by its UUID and something more. */
  keptAny: boolean;
}

/** Terrain that is this much alike, beyond chance, comes from one map. */
const LEAST_LIKENESS = 0.25;
/** Where all things were replaced by others, the terrain must speak more clearly. */
const CLEAR_LIKENESS = 0.75;

/**
 * A side descends from the base if it kept any of its things, or enough of its terrain. A resized one must have kept
 * its terrain in any case, or the shift that was found for it cannot be trusted.
 */
export function checkSharedHistory(
  side: Side,
  things: ThingCounts,
  tiles: TileChanges | undefined,
  resized: boolean,
): void {
  const replaced = things.base > 0 && things.own > 0 && !things.keptAny;
  const likeness = tiles?.likeness;
  const related =
    likeness === undefined
      ? !replaced || things.base === 1
      : likeness >= (replaced ? CLEAR_LIKENESS : LEAST_LIKENESS);
  if (related || (things.keptAny && !resized)) return;
  throw refusal(
    resized && things.keptAny
      ? `The size of ${side} has changed, and its tiles cannot be lined up with the base's`
      : `The base and ${side} share no history: they have no thing in common, and their terrain is not alike`,
  );
}
