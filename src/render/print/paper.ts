/** Sizes of paper, and how a map at true size is spread over sheets. All lengths are in points, of which an inch has 72. */

import { withAdvice } from '../../core/advice.ts';
import { WxxError } from '../../core/error.ts';
import { grouped, quote } from '../../core/wording.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Box, Size } from '../pen.ts';

const PAPERS = {
  A0: { width: 2384, height: 3370 },
  A1: { width: 1684, height: 2384 },
  A2: { width: 1191, height: 1684 },
  A3: { width: 842, height: 1191 },
  A4: { width: 595, height: 842 },
  A5: { width: 420, height: 595 },
  Letter: { width: 612, height: 792 },
  Legal: { width: 612, height: 1008 },
  Tabloid: { width: 792, height: 1224 },
};

/** A name, or a size such as `24x36in` or `500x700mm`. */
export type Paper = keyof typeof PAPERS | `${number}x${number}${'in' | 'cm' | 'mm'}`;

/** The smallest size of text in print. */
export const SMALLEST_POINTS = 6;
/** Printers leave the edge of a sheet blank. The marks and captions stand in the inner half of this margin. */
export const MARGIN = 36;
/** Neighbouring pages both show a strip this wide. */
export const OVERLAP = 18;
export const MOST_PAGES = 200;

const POINTS_IN = { in: 72, cm: 72 / 2.54, mm: 72 / 25.4 };

/** Smaller paper has no room for the words of a cover, and no PDF has a larger page. */
const SHORTEST_SIDE = 100 * POINTS_IN.mm;
const LONGEST_SIDE = 200 * POINTS_IN.in;

const pointsIn = (unit: string): number => POINTS_IN[unit.toLowerCase() as keyof typeof POINTS_IN];

/** The size of a paper in portrait. It takes a name in any letter case, or a size. */
export function paperSize(paper: string = 'A4'): Size {
  const named = Object.entries(PAPERS).find(([name]) => name.toLowerCase() === String(paper).toLowerCase());
  if (named) return named[1];
  const [, a, b, unit] = /^\s*(\d*\.?\d+)\s*[x×]\s*(\d*\.?\d+)\s*(in|cm|mm)\s*$/i.exec(String(paper)) ?? [];
  if (!unit) {
    const names = Object.keys(PAPERS).join(', ');
    throw new WxxError(
      'INVALID_ARGUMENT',
      `The paper is one of ${names}, or a size such as 24x36in, not ${quote(paper)}`,
    );
  }
  const sides = [a, b].map((side) => Number(side) * pointsIn(unit));
  const [width, height] = [Math.min(...sides), Math.max(...sides)];
  if (width >= SHORTEST_SIDE - 1e-6 && height <= LONGEST_SIDE + 1e-6) return { width, height };
  throw new WxxError(
    'INVALID_ARGUMENT',
    `Each side of the paper is from 100mm to 200in long, unlike ${quote(paper)}`,
  );
}

/** Reads a length such as `1in`, `25mm` or `2.5cm`. */
export function pointsOf(length: string): number {
  const [, amount, unit = ''] = /^\s*(\d*\.?\d+)\s*(in|cm|mm)\s*$/i.exec(String(length)) ?? [];
  const points = Number(amount) * pointsIn(unit);
  if (points >= POINTS_IN.mm && Number.isFinite(points)) return points;
  throw new WxxError(
    'INVALID_ARGUMENT',
    `A cell's size is a length of 1mm or more, such as 1in or 25mm, not ${quote(length)}`,
  );
}

export const landscape = ({ width, height }: Size): Size => ({ width: height, height: width });

/** The part of a page within its margins. */
export function printableArea({ width, height }: Size): Box {
  return { left: MARGIN, top: MARGIN, right: width - MARGIN, bottom: height - MARGIN };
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

/** How much of the map a page adds to the page before it, along a side of this length. */
const stepOn = (side: number): number => side - 2 * MARGIN - OVERLAP;

/** The one sheet that a point of the map belongs to. A strip that two sheets show is divided down its middle. */
export function sheetAt({ page, columns, rows, sheets }: Tiling, { x, y }: Point): Sheet | undefined {
  const indexOf = (length: number, side: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((length - OVERLAP / 2) / stepOn(side))));
  return sheets[indexOf(y, page.height, rows) * columns + indexOf(x, page.width, columns)];
}

/** Spreads a map of some true size over as few pages as it can. */
export function tilingOf(paper: Size, map: Size): Tiling {
  const pagesFor = (length: number, side: number): number =>
    Math.max(1, Math.ceil((length - OVERLAP) / stepOn(side) - 1e-9));
  const gridOn = (page: Size): Omit<Tiling, 'sheets'> => ({
    page,
    columns: pagesFor(map.width, page.width),
    rows: pagesFor(map.height, page.height),
  });
  const [portrait, sideways] = [gridOn(paper), gridOn(landscape(paper))];
  const { page, columns, rows } =
    sideways.columns * sideways.rows < portrait.columns * portrait.rows ? sideways : portrait;
  if (columns * rows > MOST_PAGES) {
    throw new WxxError(
      'INVALID_ARGUMENT',
      withAdvice(
        `The map would take ${grouped(columns * rows)} pages, and the limit is ${MOST_PAGES}`,
        '; choose a smaller cell size, larger paper, or a region',
      ),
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
