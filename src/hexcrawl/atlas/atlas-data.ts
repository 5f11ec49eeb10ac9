import type { RichText } from '../../html/rich-text.ts';
import type { Cell, LevelSize, Orientation, Region } from '../../map/space/geometry.ts';
import type { Numbering } from '../../map/space/hex-numbers.ts';
import type { KeyedPlace } from '../gazetteer.ts';
import type { ShownNote } from '../note-and-lore-content.ts';

export interface MapSize extends LevelSize {
  orientation: Orientation;
}

/** All that an atlas holds besides its picture. It is JSON in the file, and the panel is built from it. */
export interface AtlasData {
  size: MapSize;
  /** The cells that the picture shows. */
  region: Region;
  grid: Numbering;
  terrainNames: string[];
  /** The region's tiles, column by column, as runs: an index into `terrainNames`, and then a length. */
  terrain: number[];
  hexes: AtlasHex[];
  lore: { title: string; depth: number; content: RichText[] }[];
}

export interface AtlasHex {
  /** Absent for the things that are off the map. */
  cell?: Cell | undefined;
  places: KeyedPlace[];
  notes: ShownNote[];
}
