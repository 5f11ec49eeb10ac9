/** What a tiled map's pages say besides the map: where to cut, where to join, and where each one goes. */

import { counted } from '../../core/wording.ts';
import type { Point } from '../../map/schema/values.ts';
import { BLACK, WHITE } from '../look/colors.ts';
import { formatNumber, formatPoint, rectangle } from '../path-data.ts';
import type { Box, Pen, Style, TextStyle } from '../pen.ts';
import { MARGIN, OVERLAP, printableArea, type Sheet, type Tiling } from './paper.ts';

const CUT: Style = { stroke: BLACK, width: 0.6, cap: 'butt' };
const JOIN: Style = { ...CUT, dash: [2, 2] };
const CAPTION: TextStyle = { size: 8, color: BLACK, anchor: 'start' };
/** A tick starts this far from the map, and is this long. */
const TICK_GAP = 2;
const TICK = 12;
const CROSS = 'm-5 0h10m-5-5v10';
/** The room that the first page keeps for its words. */
export const HEADING_HEIGHT = 76;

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

export function drawSheetMarks(pen: Pen, sheet: Sheet, { page, columns, rows, sheets }: Tiling): void {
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
  pen.text([{ text, x: MARGIN + OVERLAP, y: printableArea(page).bottom + 13 }], CAPTION);
}

export interface Overview {
  title: string;
  /** As the user gave it, and in points. */
  cellSize: string;
  cellPoints: number;
  /** From the map at true size to the first page. */
  place(point: Point): Point;
}

/** The words of the first page, and the outline and name of each sheet over its small map. */
export function drawOverviewMarks(
  pen: Pen,
  { page, columns, rows, sheets }: Tiling,
  overview: Overview,
): void {
  const { left, top, right } = printableArea(page);
  pen.text([{ text: overview.title, x: left, y: top + 12 }], { ...CAPTION, size: 15, bold: true });
  const words = [
    `${counted(sheets.length, 'sheet')}, ${columns} across and ${rows} down. Print at 100%, not "fit to page": a cell is ${overview.cellSize} across.`,
    'Cut each sheet along its solid ticks. Lay it on the dashed ticks of the sheets to its left and above, cross on cross.',
  ];
  pen.text(
    words.map((text, line) => ({ text, x: left, y: top + 29 + 12 * line })),
    { ...CAPTION, size: 9 },
  );
  const caption = `This bar is ${overview.cellSize} long.`;
  if (overview.cellPoints < right - left - 120) {
    const length = formatNumber(overview.cellPoints);
    pen.path(`M${left} ${top + 53}v8m0-4h${length}m0-4v8`, CUT);
    pen.text([{ text: caption, x: left + overview.cellPoints + 6, y: top + 60 }], CAPTION);
  }
  for (const { name, part } of sheets) {
    const from = overview.place({ x: part.left, y: part.top });
    const to = overview.place({ x: part.right, y: part.bottom });
    pen.path(rectangle({ left: from.x, top: from.y, right: to.x, bottom: to.y }), CUT);
    const size = Math.max(5, Math.min(18, (to.x - from.x) / 3, (to.y - from.y) / 2));
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 + size / 3 };
    pen.text([{ text: name, ...middle }], {
      size,
      color: BLACK,
      bold: true,
      halo: { color: WHITE, width: size / 4 },
    });
  }
}
