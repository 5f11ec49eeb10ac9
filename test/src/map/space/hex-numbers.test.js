import { expect, test } from 'vitest';
import { namesIn, parseArea, regionsOf } from '../../../../src/map/context/areas.ts';
import { CellFinder } from '../../../../src/map/context/cell-finder.ts';
import { HexNumbers } from '../../../../src/map/space/hex-numbers.ts';

function cellsMeantBy(text, grid) {
  const area = parseArea(text);
  const finder = new CellFinder(namesIn(area));
  finder.push({ kind: 'grid', ...grid });
  finder.push({ kind: 'tiles', tilesWide: 120, tilesHigh: 120 });
  return regionsOf(area, finder).map(({ column, row }) => ({ column, row }));
}

const ORIGINS = [{}, { numberFirstCol: -4 }, { numberFirstRow: 1 }, { numberOrder: 'ROW_COL' }];

test.each(['.', ',', ', ', ',,', '-', ' ', '..', '>', '/'])(
  'with the separator %j, the number that we write opens its own cell',
  (numberSeparator) => {
    for (const origin of ORIGINS) {
      for (const numberPrePad of ['NO', 'ZERO', 'DOUBLE_ZERO']) {
        const grid = { numberSeparator, numberPrePad, ...origin };
        for (const [column, row] of [
          [0, 0],
          [2, 10],
          [110, 104],
        ])
          expect(cellsMeantBy(new HexNumbers(grid).format({ column, row }), grid)).toEqual([{ column, row }]);
      }
    }
  },
);

test('a comma stays where the number is the column and the row', () => {
  expect(new HexNumbers({ numberSeparator: ',' }).describe({ column: 4, row: 2 })).toBe('4,2 (004,002)');
});

test('elsewhere it becomes a full stop, and both forms can be parsed', () => {
  const [numbers, cell] = [
    new HexNumbers({ numberSeparator: ',', numberFirstCol: -4 }),
    { column: 6, row: 10 },
  ];
  expect([numbers.describe(cell), numbers.printed(cell)]).toEqual(['6,10 (002.010)', '002,010']);
  expect(['002,010', '002.010', '2.01'].map((text) => numbers.parse(text))).toEqual([[cell], [cell], []]);
});

test('a number that is copied from the map, with its comma and its zeros, is not taken for COLUMN,ROW', () => {
  const grid = { numberSeparator: ',', numberFirstCol: -4 };
  expect(cellsMeantBy('002,010', grid)).toEqual([{ column: 6, row: 10 }]);
  expect(cellsMeantBy('2,10', grid)).toEqual([{ column: 2, row: 10 }]);
  expect(cellsMeantBy('100,101', grid)).toEqual([{ column: 100, row: 101 }]);
  expect(cellsMeantBy('002,010', { numberFirstCol: -4 })).toEqual([{ column: 2, row: 10 }]);
});
