/** Finds where each of the three maps lies, in the coordinates of our map. They differ only if a side was resized. */

import { align, NO_SHIFT } from '../compare/alignment.ts';
import type { WarningOptions } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import type { Cell, Orientation, Region } from '../map/space/geometry.ts';
import type { MergeInput } from './merge-input.ts';
import { eachVersion, refusal, type Side, type Versions } from './three-way.ts';

/** A projection fixes the size of its map, and it is not known how the cells of several view levels line up. */
export function canBeResized({ levels, context }: MergeInput): boolean {
  return levels.length === 1 && (context.header.mapProjection ?? 'FLAT') === 'FLAT';
}

/** Without `origins`, all three start at the same cell. */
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

/** Where the top-left cell of each map is. The tiles must be held. */
export function* findOrigins(
  inputs: Versions<MergeInput>,
  orientation: Orientation,
  { onWarning }: WarningOptions,
): Waiting<Versions<Cell> | undefined> {
  if (!canBeResized(inputs.ours)) return undefined;
  function* shiftOf(side: Side): Waiting<Cell> {
    const { shift, certain, narrow } = yield* align(inputs.base, inputs[side], orientation);
    if (!certain)
      throw refusal(
        `The size of ${side} has changed, and nothing on it shows at which edges, so its cells cannot be lined up with the base's`,
      );
    if (narrow)
      onWarning?.(
        `Very little on the map shows at which edges ${side} was resized. Check that the other side's changes are in the right hexes.`,
      );
    return shift;
  }
  const [ours, theirs] = [yield* shiftOf('ours'), yield* shiftOf('theirs')];
  return {
    base: ours,
    ours: NO_SHIFT,
    theirs: { column: ours.column - theirs.column, row: ours.row - theirs.row },
  };
}
