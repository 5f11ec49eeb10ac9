/** Where a map lies on sheets of paper. All lengths are in points, of which an inch has 72. */

import { WxxError } from '../../core/error.ts';
import { oneOf } from '../../core/options.ts';
import { grouped, quote } from '../../core/wording.ts';
import type { Size } from '../canvas/canvas-host.ts';
import type { Box } from '../pen.ts';

/** Upright. */
const PAPERS = {
  A4: { width: 595, height: 842 },
  A3: { width: 842, height: 1191 },
  Letter: { width: 612, height: 792 },
  Tabloid: { width: 792, height: 1224 },
};

export type Paper = keyof typeof PAPERS;

/** Printers leave the edge of a sheet blank. The marks and captions stand in the inner half of this. */
export const MARGIN = 36;
/** Neighbouring pages both show a strip this wide. */
export const OVERLAP = 18;
export const MOST_PAGES = 200;

const POINTS_IN = { in: 72, cm: 72 / 2.54, mm: 72 / 25.4 };

/** Takes a name in any letter case. */
export function paperNamed(name: string = 'A4'): Size {
  const names = Object.keys(PAPERS) as Paper[];
  const found = names.find((known) => known.toLowerCase() === String(name).toLowerCase());
  return PAPERS[oneOf('paper', found ?? name, names)];
}

/** Reads a length such as `1in`, `25mm` or `2.5cm`. */
export function pointsOf(length: string): number {
  const [, amount, unit = ''] = /^\s*(\d*\.?\d+)\s*(in|cm|mm)\s*$/i.exec(String(length)) ?? [];
  const points = Number(amount) * POINTS_IN[unit.toLowerCase() as keyof typeof POINTS_IN];
  if (points >= POINTS_IN.mm && Number.isFinite(points)) return points;
  throw new WxxError(
    'INVALID_ARGUMENT',
    `A cell's size is a length of 1mm or more, such as 1in or 25mm, not ${quote(length)}`,
  );
}

const turned = ({ width, height }: Size): Size => ({ width: height, height: width });

/** The part of a page within its margins. */
export function printableArea({ width, height }: Size): Box {
  return { left: MARGIN, top: MARGIN, right: width - MARGIN, bottom: height - MARGIN };
}

/** The largest zoom at which something fits a box, and where its corner is when it is in the middle. */
export function fitInto(
  { left, top, right, bottom }: Box,
  { width, height }: Size,
): { x: number; y: number; zoom: number } {
  const zoom = Math.min((right - left) / width, (bottom - top) / height);
  return { x: (left + right - zoom * width) / 2, y: (top + bottom - zoom * height) / 2, zoom };
}

/** The paper, turned so that a picture comes out as large as it can. */
export function turnedToFit(paper: Size, picture: Size): Size {
  return picture.width > picture.height ? turned(paper) : paper;
}

/** One page of a tiled map. */
export interface Sheet {
  /** Its row's letters and its column's number, such as `B3`. */
  name: string;
  column: number;
  row: number;
  /** The part of the map that it shows, at true size. */
  part: Box;
}

export interface Tiling {
  page: Size;
  columns: number;
  rows: number;
  /** Row by row. */
  sheets: Sheet[];
}

/** `A` to `Z`, then `AA`. */
function lettersOf(row: number): string {
  return (row >= 26 ? lettersOf(Math.floor(row / 26) - 1) : '') + String.fromCharCode(65 + (row % 26));
}

/** Spreads a map of some true size over as few pages as it can. */
export function tilingOf(paper: Size, map: Size): Tiling {
  const stepOn = (side: number): number => side - 2 * MARGIN - OVERLAP;
  const pagesFor = (length: number, side: number): number =>
    Math.max(1, Math.ceil((length - OVERLAP) / stepOn(side) - 1e-9));
  const gridOn = (page: Size): Omit<Tiling, 'sheets'> => ({
    page,
    columns: pagesFor(map.width, page.width),
    rows: pagesFor(map.height, page.height),
  });
  const [upright, lying] = [gridOn(paper), gridOn(turned(paper))];
  const { page, columns, rows } =
    lying.columns * lying.rows < upright.columns * upright.rows ? lying : upright;
  if (columns * rows > MOST_PAGES) {
    throw new WxxError(
      'INVALID_ARGUMENT',
      `The map would take ${grouped(columns * rows)} pages, and the limit is ${MOST_PAGES}; choose a smaller cell size, larger paper, or a region`,
    );
  }
  const sheets = Array.from({ length: columns * rows }, (_, index): Sheet => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const [left, top] = [column * stepOn(page.width), row * stepOn(page.height)];
    const right = Math.min(map.width, left + stepOn(page.width) + OVERLAP);
    const bottom = Math.min(map.height, top + stepOn(page.height) + OVERLAP);
    return { name: `${lettersOf(row)}${column + 1}`, column, row, part: { left, top, right, bottom } };
  });
  return { page, columns, rows, sheets };
}
