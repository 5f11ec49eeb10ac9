import type { WarningOptions } from '../../core/error.ts';
import type { Tally } from '../../core/tally.ts';
import type { MapContext } from '../../map/context/map-context.ts';
import type { Cell } from '../../map/space/geometry.ts';
import type { Patch } from './patch.ts';
import type { RevealCheck } from './reveal-check.ts';

export interface PasteReport {
  pasted: Tally;
  /** What fell outside the base. */
  dropped: Tally;
  /** With `update`: the base's things that the patch had in another form. */
  replaced?: Tally;
}

/** What the steps of a paste count. `Paster` reports it, and warns of it, at the end. */
export interface PasteTallies extends Required<PasteReport> {
  /** With `update`: what the base has in the patch's area and the patch lacks. */
  notInPatch: Tally;
  /** With `update`: the name of each lore entry, style and custom type of the base that was replaced. */
  overwritten: string[];
}

/** What every step of one paste is given. */
export interface PasteJob extends WarningOptions {
  patch: Patch;
  /** What the base's records have said so far. */
  base: MapContext;
  /** The cell of the base that the patch's first cell lands on. */
  at: Cell;
  update: boolean;
  tallies: PasteTallies;
  reveals: RevealCheck;
}
