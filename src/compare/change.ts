import type { Cell } from '../map/space/geometry.ts';

/**
 * A paragraph as a line of readable text. An added one has no `before`, and a removed one no `after`. If the two are
 * equal, only its markup changed.
 */
export interface ParagraphChange {
  before?: string;
  after?: string;
}

/** One difference between two maps. */
export interface MapChange {
  type: 'added' | 'removed' | 'moved' | 'edited' | 'reordered';
  /** What changed, in the singular: `tile`, `feature`, `note`, `layer` and so on. */
  subject: string;
  /** The name of what changed, such as `Oxlea`, or its type if it has no name. Tiles and settings have none. */
  name?: string;
  /** The whole change as a sentence. */
  description: string;
  /** The values that differ. `before` or `after` is absent if a map lacks the value, or tiles differ in it. */
  fields?: { name: string; before?: string; after?: string }[];
  /** For the text of a note or a lore entry: the paragraphs that differ. `fields` has the whole HTML. */
  paragraphs?: ParagraphChange[];
  /** For a thing: its cell in its own view level. A removed thing has the cell that it had. */
  cell?: Cell;
  /** For a thing that moved to another cell: the cell that it left. */
  previousCell?: Cell;
  /** For a resize: how far the content has moved. All cells of other changes are those of the later map. */
  shift?: Cell;
  /** For tiles: how many, the first few of them, and the corners of the box around them all. */
  tiles?: { count: number; cells: Cell[]; from: Cell; to: Cell };
  /** For tiles that are not in the map's first view level: the name of theirs. */
  level?: string;
}
