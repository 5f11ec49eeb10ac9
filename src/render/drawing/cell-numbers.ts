/** The hex numbers and the coordinates: in every cell, or along the edges of the map if they do not fit there. */

import type { Cell, Orientation } from '../../map/space/geometry.ts';
import { cellName } from '../../map/space/geometry.ts';
import type { HexNumbers } from '../../map/space/hex-numbers.ts';
import type { Frame } from '../frame.ts';
import type { Box, Pen, Steps, TextLine, TextStyle } from '../pen.ts';
import { estimateWidth, lineOfText } from '../text.ts';

/** One way to number the cells. */
export interface CellNumbers {
  /** Its name as a layer that a viewer can switch. */
  layer: string;
  atTop: boolean;
  ofCell(cell: Cell): string;
  /** The half of a cell's number that names its column, or its row. */
  ofLine(axis: keyof Cell, index: number): string;
}

export function coordinateNumbers(atTop: boolean): CellNumbers {
  return { layer: 'Coordinates', atTop, ofCell: cellName, ofLine: (_axis, index) => String(index) };
}

export function printedNumbers(numbers: HexNumbers): CellNumbers {
  const zero = numbers.cellOf(0, 0);
  return {
    layer: 'Hex numbers',
    atTop: numbers.atTop,
    ofCell: (cell) => lineOfText(numbers.format(cell)),
    ofLine(axis, index) {
      const value = index - zero[axis];
      return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(numbers.digits, '0');
    },
  };
}

/** The size of a number in its cell, in units of the drawing, unless it has to be enlarged. */
export const CELL_TEXT_SIZE = 7.5;
/** A larger or wider number would cross its cell's sides, or run into its marker. */
const LARGEST_IN_CELL = 13;
const WIDEST_IN_CELL: Record<Orientation, number> = { COLUMNS: 42, ROWS: 42, SQUARE: 56 };
/** How far the baseline of a number at the bottom of a cell is below the centre. */
const BASELINE_IN_CELL: Record<Orientation, number> = { COLUMNS: 23, ROWS: 19, SQUARE: 25 };
/** In ems. */
const DIGIT_HEIGHT = 0.73;
const EDGE_GAP = 0.5;

const lastCellOf = ({ column, row, columns, rows }: Frame): Cell => ({
  column: column + columns - 1,
  row: row + rows - 1,
});

export function fitsInCells(numbers: CellNumbers, frame: Frame, size: number): boolean {
  if (size <= CELL_TEXT_SIZE) return true;
  const width = estimateWidth(numbers.ofCell(lastCellOf(frame)), { size });
  return size <= LARGEST_IN_CELL && width <= WIDEST_IN_CELL[frame.geometry.orientation];
}

/** Draws the number of each cell in view that `isWanted` accepts. */
export function* drawNumbersInCells(
  pen: Pen,
  frame: Frame,
  view: Box,
  { numbers, style, isWanted }: { numbers: CellNumbers; style: TextStyle; isWanted(cell: Cell): boolean },
): Steps {
  const { orientation } = frame.geometry;
  // An enlarged number moves towards the middle of a hex, where there is more room.
  const inset = orientation === 'SQUARE' ? 0 : Math.min(3, style.size - CELL_TEXT_SIZE);
  const edge = BASELINE_IN_CELL[orientation] - inset;
  const drop = numbers.atTop ? DIGIT_HEIGHT * style.size - edge : edge;
  const { columns, rows } = frame.cellsIn(view);
  for (let column = columns.from; column < columns.to; column++) {
    const lines: TextLine[] = [];
    for (let row = rows.from; row < rows.to; row++) {
      if (!isWanted({ column, row })) continue;
      const { x, y } = frame.centerOf(column, row);
      lines.push({ x, y: y + drop, text: numbers.ofCell({ column, row }) });
    }
    if (lines.length > 0) pen.text(lines, style);
    yield;
  }
}

function widestOfLines(numbers: CellNumbers, frame: Frame, size: number): number {
  const texts = [frame, lastCellOf(frame)].flatMap(({ column, row }) => [
    numbers.ofLine('column', column),
    numbers.ofLine('row', row),
  ]);
  return Math.max(...texts.map((text) => estimateWidth(text, { size })));
}

/** The room that numbers along the edges need on each side of the map. */
export function edgeMargin(all: readonly CellNumbers[], frame: Frame, size: number): number {
  return Math.max(0, ...all.map((numbers) => widestOfLines(numbers, frame, size) + 2 * EDGE_GAP * size));
}

/** The first of 1, 2, 5, 10, 20 and so on that is at least `least`. */
function roundStride(least: number): number {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return ([1, 2, 5].find((digit) => digit * power >= least) ?? 10) * power;
}

/**
 * Numbers the columns above and below the map, and the rows at its sides. Of two ways to number, the first gets the
 * top and the left. Where the lines are too close for a number each, every second, fifth or tenth has one.
 */
export function drawNumbersAtEdges(
  pen: Pen,
  frame: Frame,
  all: readonly CellNumbers[],
  style: TextStyle,
): void {
  const [near, far = near] = all;
  if (!near || !far) return;
  const last = lastCellOf(frame);
  const { size } = style;
  const [gap, halfDigit] = [EDGE_GAP * size, (DIGIT_HEIGHT * size) / 2];
  const pitch = { column: frame.width / frame.columns, row: frame.height / frame.rows };
  const linesOf = (numbers: CellNumbers, axis: keyof Cell): { index: number; text: string }[] => {
    const stride = roundStride((1.1 * size) / pitch[axis]);
    return Array.from({ length: last[axis] - frame[axis] + 1 }, (_, step) => frame[axis] + step)
      .map((index) => ({ index, text: numbers.ofLine(axis, index) }))
      .filter(({ text }) => Number(text) % stride === 0);
  };
  const drawRows = (numbers: CellNumbers, column: number, x: number, align: TextStyle['align']): void => {
    const yOf = (row: number): number => frame.centerOf(column, row).y + halfDigit;
    pen.text(
      linesOf(numbers, 'row').map(({ index, text }) => ({ text, x, y: yOf(index) })),
      { ...style, align },
    );
  };
  const drawColumns = (numbers: CellNumbers, row: number, y: number, isAbove: boolean): void => {
    const lines = linesOf(numbers, 'column').map(({ index, text }) => ({
      text,
      x: frame.centerOf(index, row).x,
    }));
    if (widestOfLines(numbers, frame, size) + gap <= pitch.column) {
      pen.text(
        lines.map((line) => ({ ...line, y: isAbove ? y : y + 2 * halfDigit })),
        style,
      );
      return;
    }
    // The numbers are wider than the columns, so they read upwards.
    pen.beginGroup({ placement: { x: 0, y, rotation: -90 } });
    pen.text(
      lines.map(({ text, x }) => ({ text, x: 0, y: x + halfDigit })),
      { ...style, align: isAbove ? 'left' : 'right' },
    );
    pen.endGroup();
  };
  drawColumns(near, frame.row, -gap, true);
  drawRows(near, frame.column, -gap, 'right');
  drawRows(far, last.column, frame.width + gap, 'left');
  drawColumns(far, last.row, frame.height + gap, false);
}
