/** The key to the terrain: a table with a cell of each terrain and its name. */

import { shorten } from '../../core/wording.ts';
import { plainName } from '../../map/schema/names.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Orientation } from '../../map/space/geometry.ts';
import type { TileLook } from '../look/terrain-look.ts';
import type { Box, Pen, Size } from '../pen.ts';
import { estimateWidth, lineOfText } from '../text.ts';
import { CELL_FILLS } from './cells.ts';
import { drawTiles } from './terrain.ts';
import type { Theme } from './theme.ts';

/** The size of its text below an SVG, in units of the drawing. All other lengths are in ems of that text. */
export const LEGEND_TEXT_SIZE = 14;
const ROW_HEIGHT = 2.7;
const SWATCH_MIDDLE = 1.85;
const CAPTION_START = 3.55;
const CAPTION_END = 1.15;
/** A cell of 60 units is drawn 2.36 ems wide. */
const SWATCH_SCALE = 2.36 / 60;

export interface LegendEntry {
  name: string;
  look: TileLook;
}

/** Its top-left corner, and how it is laid out. Entries fill it row by row. */
export interface LegendLayout extends Point {
  textSize: number;
  columns: number;
  columnWidth: number;
}

const captionOf = (name: string): string => lineOfText(shorten(plainName(name)));

/** The size of one entry that has room for any of the names, in ems. */
export function legendEntrySize(names: readonly string[]): Size {
  const widest = names.reduce((most, name) => Math.max(most, estimateWidth(captionOf(name), { size: 1 })), 0);
  return { width: CAPTION_START + widest + CAPTION_END, height: ROW_HEIGHT };
}

/** Lays a legend out below a picture, and gives the box that it takes. That is wider than the picture if one entry is. */
export function legendBelow(
  picture: Box,
  names: readonly string[],
  textSize: number,
): LegendLayout & { box: Box } {
  const entry = legendEntrySize(names);
  const columnWidth = entry.width * textSize;
  const columns = Math.max(1, Math.floor((picture.right - picture.left) / columnWidth));
  const y = picture.bottom + 1.15 * textSize;
  const box = {
    left: picture.left,
    // A gap, so that only a large marker at the rim is cut.
    top: picture.bottom + textSize / 2,
    right: Math.ceil(Math.max(picture.right, picture.left + columnWidth)),
    bottom: Math.ceil(y + (Math.ceil(names.length / columns) * entry.height + 0.4) * textSize),
  };
  return { x: picture.left, y, textSize, columns, columnWidth, box };
}

export function drawLegend(
  pen: Pen,
  entries: readonly LegendEntry[],
  { x: left, y: top, textSize, columns, columnWidth }: LegendLayout,
  { theme, orientation }: { theme: Theme; orientation: Orientation },
): void {
  const centers = [{ x: 0, y: 0 }];
  const scale = { x: SWATCH_SCALE * textSize, y: SWATCH_SCALE * textSize };
  for (const [index, { name, look }] of entries.entries()) {
    const x = left + (index % columns) * columnWidth;
    const y = top + (Math.floor(index / columns) + 0.5) * ROW_HEIGHT * textSize;
    pen.beginGroup({ placement: { x: x + SWATCH_MIDDLE * textSize, y, scale } });
    drawTiles(pen, [{ look, centers }], theme, orientation);
    pen.stamp(CELL_FILLS[orientation], centers, { stroke: theme.ink, strokeAlpha: 0.5 });
    pen.endGroup();
    const caption = { text: captionOf(name), x: x + CAPTION_START * textSize, y: y + 0.35 * textSize };
    pen.text([caption], { size: textSize, color: theme.ink, align: 'left' });
  }
}
