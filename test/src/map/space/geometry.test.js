import * as honeycomb from 'honeycomb-grid';
import { describe, expect, test } from 'vitest';
import { HexNumbers } from '../../../../src/map/space/hex-numbers.ts';
import { wxx } from '../../../helpers.js';
import { repeats } from '../../../modes.js';

const [COLUMNS, ROWS] = [9, 8];
const CELLS = Array.from({ length: COLUMNS * ROWS }, (_, at) => ({
  column: at % COLUMNS,
  row: Math.floor(at / COLUMNS),
}));
const names = (cells) => cells.map(({ column, col, row }) => `${column ?? col},${row}`).sort();

describe.each([
  ['COLUMNS', 'flat'],
  ['ROWS', 'pointy'],
])('a %s map agrees with honeycomb-grid', (orientation, theirName) => {
  const ours = new wxx.Geometry(orientation, COLUMNS, ROWS);
  const Hex = honeycomb.defineHex({ orientation: theirName.toUpperCase(), offset: -1 });
  const theirs = new honeycomb.Grid(Hex, honeycomb.rectangle({ width: COLUMNS, height: ROWS }));
  const hexOf = ({ column, row }) => ({ col: column, row });
  const distance = (a, b) => theirs.distance(hexOf(a), hexOf(b));

  test('on distances, and each line is a shortest walk', () => {
    for (const from of CELLS.filter((_, at) => at % repeats(7, 1) === 0)) {
      for (const to of CELLS) {
        const line = ours.line(from, to);
        expect([ours.distance(from, to), line.length - 1]).toEqual(Array(2).fill(distance(from, to)));
        expect([line[0], line.at(-1)]).toEqual([from, to]);
        expect(line.slice(1).every((cell, at) => distance(cell, line[at]) === 1 && ours.contains(cell))).toBe(
          true,
        );
      }
    }
  });

  test.each([1, 2, 5])('on the cells at and within %i', (radius) => {
    for (const cell of CELLS) {
      const ring = theirs.traverse(honeycomb.ring({ center: hexOf(cell), radius })).toArray();
      const disc = theirs.traverse(honeycomb.spiral({ start: hexOf(cell), radius })).toArray();
      expect([names(ours.ring(cell, radius)), names(ours.within(cell, radius))]).toEqual([
        names(ring),
        names(disc),
      ]);
      if (radius === 1) expect(names(ours.neighbors(cell))).toEqual(names(ring));
    }
  });
});

test('a cell, a point and two numbers mean the same, and nothing else is taken', () => {
  const geometry = new wxx.Geometry('COLUMNS', 9, 8);
  const expected = geometry.neighbors(3, 2);
  expect(geometry.neighbors({ column: 3, row: 2 })).toEqual(expected);
  expect(geometry.neighbors({ x: 830, y: 890 })).toEqual(expected);
  for (const wrong of [
    [],
    [3],
    ['3', '2'],
    [[3, 2]],
    [{ col: 3, row: 2 }],
    [null],
    [{ x: Number.NaN, y: 1 }],
  ])
    expect(() => geometry.neighbors(...wrong), JSON.stringify(wrong)).toThrow(wxx.WxxError);
});

test.each([
  [{}, '014.028'],
  [{ numberFirstCol: 1, numberFirstRow: 1, numberPrePad: 'NO', numberSeparator: '-' }, '15-29'],
  [{ numberOrder: 'ROW_COL', numberPrePad: 'ZERO', numberSeparator: '' }, '2814'],
  [{ numberFirstCol: -20 }, '-006.028'],
])('with %j, the number of 14,28 is %s', (grid, number) => {
  const numbers = new HexNumbers(grid);
  expect([numbers.format({ column: 14, row: 28 }), numbers.parse(number)]).toEqual([
    number,
    [{ column: 14, row: 28 }],
  ]);
});

test.each(['COLUMNS', 'ROWS', 'SQUARE'])('two numbers may be NaN, which is on no %s map', (orientation) => {
  const geometry = new wxx.Geometry(orientation, 4, 4);
  expect(geometry.contains(Number.NaN, 1)).toBe(false);
  expect(geometry.pointToCell(Number.NaN, Number.NaN)).toEqual({ column: Number.NaN, row: Number.NaN });
  expect(geometry.neighbors(Number.NaN, 1)).toEqual([]);
});
