/** What a tiled map's pages say besides the map: where to cut, where to join, and where each one goes. */

import { counted } from '../../core/wording.ts';
import type { Point } from '../../map/schema/values.ts';
import { BLACK, WHITE } from '../look/colors.ts';
import { boundsOf, boxAround, formatNumber, formatPoint, overlaps, rectangle } from '../path-data.ts';
import type { Box, Pen, Style, TextStyle } from '../pen.ts';
import { estimateWidth, type MeasureText } from '../text.ts';
import { drawCaption, TITLE_STYLE } from './captions.ts';
import { MARGIN, OVERLAP, printableArea, type Sheet, SMALLEST_POINTS, type Tiling } from './paper.ts';

const CUT: Style = { stroke: BLACK, width: 0.6, cap: 'butt' };
const JOIN: Style = { ...CUT, dash: [2, 2] };
const CAPTION: TextStyle = { size: 8, color: BLACK, align: 'left' };
/** A tick starts this far from the map, and is this long. */
const TICK_GAP = 2;
const TICK = 12;
const CROSS = 'm-5 0h10m-5-5v10';
/** The room that the cover keeps for its words. */
export const COVER_HEADING_HEIGHT = 88;

function ticksAtX(x: number, { top, bottom }: Box): string {
  return `M${formatPoint({ x, y: top - TICK_GAP })}v${-TICK}M${formatPoint({ x, y: bottom + TICK_GAP })}v${TICK}`;
}

function ticksAtY(y: number, { left, right }: Box): string {
  return `M${formatPoint({ x: left - TICK_GAP, y })}h${-TICK}M${formatPoint({ x: right + TICK_GAP, y })}h${TICK}`;
}

/** Where a sheet's part of the map lies on its page. */
export function areaOf({ part }: Sheet): Box {
  return {
    left: MARGIN,
    top: MARGIN,
    right: MARGIN + part.right - part.left,
    bottom: MARGIN + part.bottom - part.top,
  };
}

export function drawSheetMarks(
  pen: Pen,
  sheet: Sheet,
  { page, columns, rows, sheets }: Tiling,
  measure: MeasureText,
): void {
  const area = areaOf(sheet);
  const beside = (across: number, down: number): Sheet | undefined =>
    sheets.find(({ column, row }) => column === sheet.column + across && row === sheet.row + down);
  const neighbours = { left: beside(-1, 0), right: beside(1, 0), above: beside(0, -1), below: beside(0, 1) };
  if (neighbours.left) pen.path(ticksAtX(area.left, area), CUT);
  if (neighbours.above) pen.path(ticksAtY(area.top, area), CUT);
  if (neighbours.right) pen.path(ticksAtX(area.right - OVERLAP, area), JOIN);
  if (neighbours.below) pen.path(ticksAtY(area.bottom - OVERLAP, area), JOIN);

  // A cross in the middle of the overlap, at each end of each shared edge, is at one place of the map on both pages.
  const half = OVERLAP / 2;
  const corners: [x: number, y: number, isShared: unknown][] = [
    [area.left + half, area.top + half, neighbours.left ?? neighbours.above],
    [area.right - half, area.top + half, neighbours.right ?? neighbours.above],
    [area.left + half, area.bottom - half, neighbours.left ?? neighbours.below],
    [area.right - half, area.bottom - half, neighbours.right ?? neighbours.below],
  ];
  const crosses = corners.filter(([, , isShared]) => isShared).map(([x, y]) => ({ x, y }));
  pen.stamp(CROSS, crosses, { stroke: WHITE, width: 1.6 });
  pen.stamp(CROSS, crosses, CUT);

  const place = `row ${sheet.row + 1} of ${rows}, column ${sheet.column + 1} of ${columns}`;
  const others = Object.entries(neighbours).flatMap(([side, other]) =>
    other ? [`${side}: ${other.name}`] : [],
  );
  const text = [`Sheet ${sheet.name}`, place, ...others].join(' · ');
  const { right, bottom } = printableArea(page);
  const x = MARGIN + OVERLAP;
  drawCaption(pen, { text, x, y: bottom + 13, width: right - OVERLAP - x }, CAPTION, measure);
}

/** The first page of a tiled map, which shows how the sheets fit. */
export interface Cover {
  title: string;
  /** As the user gave it, and in points. */
  cellSize: string;
  cellPoints: number;
  /** Turns a point of the map at true size into a point on the cover. */
  place(point: Point): Point;
}

/** The title, the instructions, and a bar to check the printed size by. */
export function drawCoverHeading(
  pen: Pen,
  { page, columns, rows, sheets }: Tiling,
  cover: Cover,
  measure: MeasureText,
): void {
  const { left: x, top, right } = printableArea(page);
  const width = right - x;
  drawCaption(pen, { text: cover.title, x, y: top + 12, width }, TITLE_STYLE, measure);
  const instructions = [
    `${counted(sheets.length, 'sheet')}, ${columns} across and ${rows} down. A cell is ${cover.cellSize} across.`,
    'Print at 100%, not "fit to page". Cut each sheet along its solid ticks.',
    'Lay it on the dashed ticks of its neighbours, cross on cross.',
  ];
  for (const [line, text] of instructions.entries())
    drawCaption(pen, { text, x, y: top + 29 + 12 * line, width }, { ...CAPTION, size: 9 }, measure);
  if (cover.cellPoints > width - 120) return;
  pen.path(`M${x} ${top + 65}v8m0-4h${formatNumber(cover.cellPoints)}m0-4v8`, CUT);
  pen.text(
    [{ text: `This bar is ${cover.cellSize} long.`, x: x + cover.cellPoints + 6, y: top + 72 }],
    CAPTION,
  );
}

/** The outline and the name of each sheet, over the cover's small map. Where the names would collide, only some are printed. */
export function drawSheetOutlines(pen: Pen, { sheets }: Tiling, { place }: Cover): void {
  const boxOf = ({ part }: Sheet): Box =>
    boundsOf([place({ x: part.left, y: part.top }), place({ x: part.right, y: part.bottom })]);
  for (const sheet of sheets) pen.path(rectangle(boxOf(sheet)), CUT);
  const named: Box[] = [];
  for (const sheet of sheets) {
    const { left, top, right, bottom } = boxOf(sheet);
    const size = Math.max(SMALLEST_POINTS, Math.min(18, (right - left) / 3, (bottom - top) / 2));
    const style: TextStyle = { size, color: BLACK, bold: true, halo: { color: WHITE, width: size / 4 } };
    const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
    const box = boxAround(middle, { x: estimateWidth(sheet.name, style) / 2, y: size / 2 });
    if (named.some((other) => overlaps(box, other))) continue;
    named.push(box);
    pen.text([{ text: sheet.name, x: middle.x, y: middle.y + size / 3 }], style);
  }
}
