import type { Cell } from '../map/space/geometry.ts';
import type { Clash } from './three-way.ts';

/** A change that one side made, and that the result has. */
export interface MergeChange {
  type: 'added' | 'removed' | 'edited' | 'reordered' | 'resized';
  /** What changed, in the singular: `tile`, `feature`, `note`, `layer` and so on. */
  subject: string;
  /** Its name, such as `Oxlea`, or its type if it has no name. Tiles and settings have none. */
  name?: string;
  /** More than 1 only for tiles. */
  count: number;
  description: string;
  /** For an edit: the fields that changed, named as in a `MapChange`. A move is the one field `place`. */
  fields?: string[];
}

/** Something that the two sides changed in ways that cannot both be kept. */
export interface MergeConflict {
  subject: string;
  /** As in a `MergeChange`. */
  name?: string;
  /** Its cell in the result. Lore, layers, styles and settings have none, and a cropped cell is off the map. */
  cell: Cell | null;
  /** The cell's hex number, as the application prints it. */
  number: string | null;
  /** The view level of the cell. */
  level: string | null;
  description: string;
  /** What each version had. For tiles, `cells` says which tiles had it. */
  values: (Clash & { cells?: string })[];
}

export interface MergeReport {
  ours: MergeChange[];
  theirs: MergeChange[];
  /** In the order of their hex numbers. With `prefer` they are still listed, but have no markers. */
  conflicts: MergeConflict[];
  /** A sentence for each note or lore entry where both sides added at one place, and both were kept. Absent if none. */
  combined?: string[];
}
