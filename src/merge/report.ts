import type { Cell } from '../map/space/geometry.ts';
import type { Clash } from './three-way.ts';

/** Something that one side did, and that the result has. */
export interface MergeChange {
  type: 'added' | 'removed' | 'edited' | 'reordered' | 'resized';
  /** What it is, in the singular: `tile`, `feature`, `note`, `layer` and so on. */
  subject: string;
  /** More than 1 only for tiles. */
  count: number;
  description: string;
}

/** Something that the two sides changed in ways that do not go together. */
export interface MergeConflict {
  subject: string;
  /** The cell of the result. Lore, layers, styles and settings have none, and a cropped one is off the map. */
  cell: Cell | null;
  /** As the application hashes it. */
  number: string | null;
  /** The view level of the cell. */
  level: string | null;
  description: string;
  /** What each version had. For tiles, `cells` says which of them. */
  values: (Clash & { cells?: string })[];
}

export interface MergeReport {
  ours: MergeChange[];
  theirs: MergeChange[];
  /** By hex number. With `prefer` they are settled, and have no markers. */
  conflicts: MergeConflict[];
}
