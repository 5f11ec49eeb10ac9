import type { RichText } from '../../html/rich-text.ts';
import type { Grid } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Cell, Orientation, Region } from '../../map/space/geometry.ts';
import type { ShownNote } from '../entries.ts';
import type { KeyedPlace } from '../gazetteer.ts';

/** What an atlas knows beside its picture. It is JSON in the page. */
export interface AtlasData {
  orientation: Orientation;
  /** The cells that the picture shows. */
  region: Region;
  /** The map position of the picture's origin, and its units for one of the map's. */
  origin: Point;
  scale: Point;
  grid: Pick<Grid, 'numberFirstCol' | 'numberFirstRow' | 'numberOrder' | 'numberPrePad' | 'numberSeparator'>;
  terrainNames: string[];
  /** Runs of the region's tiles, column by column: an index into the names, and a length. */
  terrain: number[];
  hexes: AtlasHex[];
  lore: { title: string; depth: number; content: RichText[] }[];
}

export interface AtlasHex {
  cell?: Cell | undefined;
  places: KeyedPlace[];
  notes: ShownNote[];
}
