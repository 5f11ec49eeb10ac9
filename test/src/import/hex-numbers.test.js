import { expect, test } from 'vitest';
import { HexNumberReader, isSameNumber } from '../../../src/import/hex-number-reader.ts';
import { HexNumbers } from '../../../src/map/space/hex-numbers.ts';
import { failure, swap } from '../../helpers.js';
import { faultsOf, imported, rowsOf, warning } from './helpers.js';

const cellsOf = async (table) =>
  (await rowsOf((await imported(table)).xml)).map(({ column, row }) => `${column},${row}`);

test.each([
  ['hex,name\n"4,2",A', ['4,2']],
  ['cell;name\n4,2;A', ['4,2']],
  ['hex;name\n4,02;A', ['4,20']],
  ['hex,name\n0402,A\n3-1,B', ['4,2', '3,1']],
  ['hex,name\n04.2,A\n1.10,B', ['4,2', '1,10']],
  ['hex,name\n1.012,A', ['1,12']],
  ['hex,name\n1.123,A\n01.02,B', ['1,123', '1,2']],
  ['hex,name\n1.02,A\n2.1,B\n3,C', ['1,20', '2,100', '3,0']],
])('reads the cells of %j', async (table, cells) => {
  expect(await cellsOf(table)).toEqual(cells);
});

const UNPADDED = { numberPrePad: 'NO' };

test.each([
  ['14.1', [], {}, '14,1 14,100'],
  ['14.1', ['014.001'], {}, '14,1'],
  ['14.1', ['3.10'], {}, '14,1'],
  ['14.1', ['3.02'], {}, '14,100'],
  ['14.1', ['3,002'], {}, '14,100'],
  ['14.1', ['3.0002', '3.21', 'x03.1', '3.10x'], {}, '14,1 14,100'],
  ['14.02', ['014.001'], {}, '14,20'],
  ['14.123', [], {}, '14,123'],
  ['14', [], {}, '14,0'],
  ['0004', [], {}, ''],
  ['14', ['014.001'], {}, ''],
  ['14 , 02', [], {}, '14,20'],
  ['-2.003', [], {}, '-2,3'],
  ['4-2', [], {}, ''],
  ['14.1', [], UNPADDED, '14,1 14,10 14,100'],
  ['14.1', ['3.10'], UNPADDED, '14,1'],
  ['4,2', [], { numberSeparator: ',', numberFirstCol: 1 }, '3,2'],
  ['4,2', [], { numberSeparator: '-', numberFirstCol: 1 }, '4,2'],
  ['4-2', [], { numberSeparator: '-', numberFirstCol: 1 }, '3,2'],
  ['4.2', [], { numberSeparator: '-' }, ''],
  ['402', [], { numberSeparator: '', numberPrePad: 'ZERO' }, '4,2'],
])('%j, beside %j on a map with %j, can be %j', (text, others, grid, cells) => {
  const numbers = new HexNumbers({ numberSeparator: '.', numberPrePad: 'DOUBLE_ZERO', ...grid });
  const reader = new HexNumberReader(numbers, { hasMap: true, isCommaDelimited: false });
  for (const other of others) reader.survey(other);
  expect(
    reader
      .possibleCells(text)
      .map(({ column, row }) => `${column},${row}`)
      .join(' '),
  ).toBe(cells);
});

test.each([
  ['014.020', ['014.020', '14.02', '14,02', '14.020', '14020'], ['14.2', '014.02', '1402']],
  ['000.001', ['0.001', '1'], ['.001', '0.1']],
  ['100.010', ['100.01', '100010'], ['1.010']],
  ['04,20', ['4.2', '4,2'], ['420', '4,20']],
  ['3-3', ['3-3'], ['NaN', '33']],
])('knows what a spreadsheet makes of %s', (exported, same, other) => {
  expect([...same, ...other].filter((text) => isSameNumber(text, exported))).toEqual(same);
});

test.each([
  ['hex,name\n14,A', '"14" is not a hex number such as "004.002".'],
  ['hex,name\n04021,A', warning('is not a hex number')],
  ['hex,name\n1234-2,A', warning('is not a hex number')],
  ['hex,name\nOxlea,A', warning('is not a hex number')],
  ['hex,name\n,A', 'The row does not say where it belongs.'],
  ['column,row,name\n1,,A', warning('^row is ""')],
  ['column,row,name\n,1,A', warning('^column is ""')],
  ['column,row,name\n0,-1,A', 'The cell 0,-1 is outside the map, whose columns and rows count from 0.'],
  ['column,row,hex,name\n1,1,002.002,A', warning('are 1,1 .*but the number is "002.002"; clear one')],
  ['column,row,hex,terrain\n1,1,002.002,Hills', warning('clear one of them')],
])('refuses the cell of %j', async (table, reason) => {
  expect((await failure(imported(table))).rows).toEqual([{ line: 2, reason }]);
});

test('a tile with a shortened number waits for the rows below it', async () => {
  const { report } = await imported('hex,terrain\n0.1,Hills\n000.002,Hills\n');
  expect([report.rows, report.tiles]).toEqual([3, 2]);
});

test('a row may give the name of a place for its cell', async () => {
  const { xml: onto } = await imported('hex,name\n001.002,Oxlea\n003.003,End\n');
  const { xml } = await imported('column,row,cell,name\n,,Oxlea,Inn\n1,2,Oxlea,Mill\n,,"2 , 1",Ford\n', onto);
  expect((await rowsOf(xml)).slice(2).map(({ number }) => number)).toEqual(['001.002', '001.002', '002.001']);
  expect(await faultsOf(imported('column,row,cell,name\n3,3,Oxlea,Mill\n,,1st,Inn\n', onto))).toEqual([2, 3]);
});

test.each(['03-Mar', 'Mar-33', '3. Sept.', '3/3/2025', '03:03:00'])(
  '%s is what a spreadsheet makes of 3-3, and no edit',
  async (date) => {
    const onto = swap(
      (await imported('hex,name\n003.003,A\n')).xml,
      'numberSeparator="."',
      'numberSeparator="-"',
    );
    const [row] = await rowsOf(onto);
    expect(await imported([{ ...row, number: date }], onto)).toMatchObject({ xml: onto, warnings: [] });
  },
);
