import type { Cell } from '../map/space/geometry.ts';

/** One difference between two maps. */
export interface MapChange {
  type: 'added' | 'removed' | 'moved' | 'edited' | 'reordered';
  /** What changed, in the singular: `tile`, `feature`, `note`, `layer` and so on. */
  subject: string;
  /** The whole change as a sentence. */
  description: string;
  /** The values that differ. `before` or `after` is absent where there is no one value to give. */
  fields?: { name: string; before?: string; after?: string }[];
  /** For a thing: its cell in its own view level, or if it was removed, the one that it had. */
  cell?: Cell;
  /** For a thing that is in another cell than before: the one that it left. */
  previousCell?: Cell;
  /** For a resize: how far the content has moved. All cells of other changes are those of the later map. */
  shift?: Cell;
  /** For tiles: how many, the first few of them, and the corners of the box around them all. */
  tiles?: { count: number; cells: Cell[]; from: Cell; to: Cell };
}
