// Numbers, flags and colours as people and spreadsheets spell them, and the error that lists bad rows.
import { expect, test } from 'vitest';
import { withAdvice } from '../../../src/core/advice.ts';
import { WxxError } from '../../../src/core/error.ts';
import { RowFault, RowFaults } from '../../../src/import/row-faults.ts';
import {
  readColor,
  readFlag,
  readNumber,
  readResource,
  readWholeNumber,
} from '../../../src/import/table-values.ts';

test.each([
  [true, ['true', 'TRUE', 'Yes', 'y', 'x', '1', '1.0', '1,00', 'WAHR', 'vrai', 'verdadero']],
  [false, ['false', 'No', 'n', '0', '0.0', '0,00', 'FALSCH', 'faux', 'falso']],
])('reads %s', (value, texts) => {
  expect(texts.map((text) => readFlag('icy', text))).toEqual(texts.map(() => value));
});

test.each(['maybe', 'untrue', 'trues', 'not', 'ono', '1.5', '100', '000'])('%s is no flag', (text) => {
  expect(() => readFlag('icy', text)).toThrow(`icy is "${text}", and must be true or false`);
});

test.each([
  ['-7', -7],
  ['\u22127', -7],
  ['-0', 0],
  ['1,5', 1.5],
  ['1.500', 1.5],
  ['0,500', 0.5],
  ['1234,500', 1234.5],
  ['1,5000', 1.5],
  ['\uff0d\uff11\uff12', -12],
  ['1 500', 1500],
  ["12'500'000.5", 12_500_000.5],
  ['-1\u202f500,25', -1500.25],
  ['1,500.25', 1500.25],
  ['-123,500,000.5', -123_500_000.5],
  ['+12,500,000', 12_500_000],
  ['1.500,25', 1500.25],
  ['-123.500.000,5', -123_500_000.5],
  ['+12.500.000', 12_500_000],
])('reads the number %j', (text, value) => {
  expect(readNumber('elevation', text, false)).toBe(value);
});

test.each([
  'high',
  '5f',
  '5D',
  '1 50',
  '1 5000',
  '7\u2212',
  '1,50,000',
  '1.50.000',
  '0,500,000',
  '0.500.000',
  '1234,500,000',
  '1234.500.000',
  '1,500,000,5',
  '1.500.000.5',
])('%j is no number', (text) => {
  expect(() => readNumber('elevation', text, true)).toThrow(/^elevation is ".*", and must be a number$/);
});

test.each(['1,500', '-123,500', '1.500', '+123.500'])('%s could be two numbers', (text) => {
  expect(() => readNumber('elevation', text, true)).toThrow(/could part thousands or decimals/);
});

test.each([
  ['0.500', 0.5],
  ['1234.500', 1234.5],
  ['1.5000', 1.5],
])('%s is a decimal even where a dot may group thousands', (text, value) => {
  expect(readNumber('elevation', text, true)).toBe(value);
});

test('a row, a column and a resource are whole numbers', () => {
  expect([readWholeNumber('row', '3,0'), readResource('gems', '3.0')]).toEqual([3, 3]);
  expect(() => readWholeNumber('row', '1.5')).toThrow(/^row is "1.5", and must be a whole number$/);
  expect(() => readWholeNumber('row', '1.000')).toThrow(/thousands/);
  expect(() => readResource('gems', '1.000')).toThrow(/thousands/);
  expect(() => readResource('gems', '128')).toThrow(
    'gems is "128", and must be a whole number from 0 to 100',
  );
});

test('reads a colour as channels or in hex', () => {
  expect(['#FF0000', '#00ff0000', '0,0,1,0.5', 'null'].map(readColor)).toEqual([
    { r: 1, g: 0, b: 0, a: 1 },
    { r: 0, g: 1, b: 0, a: 0 },
    { r: 0, g: 0, b: 1, a: 0.5 },
    null,
  ]);
  for (const text of ['red', '#ff00', 'x#ff0000', '#ff0000f'])
    expect(() => readColor(text)).toThrow(`color is "${text}", and must be r,g,b,a from 0 to 1, or #rrggbb`);
});

function errorOf(errorsByLine) {
  const faults = new RowFaults();
  try {
    for (const [line, error] of errorsByLine)
      faults.attempt(line, () => {
        throw error;
      });
    faults.throwIfAny();
  } catch (error) {
    return error;
  }
}

test('bad rows are listed by line, and the error has the advice of the first', () => {
  const advised = new WxxError('INVALID_ARGUMENT', withAdvice('Early', '; try --this'));
  expect(
    errorOf([
      [9, new RowFault('Late')],
      [4, advised],
    ]),
  ).toMatchObject({
    code: 'INVALID_TABLE',
    message:
      'The table has 2 bad rows, so nothing was imported. The first: Early; try --this (line 4, column 1).',
    advice: 'try --this',
    rows: [
      { line: 4, reason: 'Early; try --this.' },
      { line: 9, reason: 'Late.' },
    ],
  });
});

test.each([
  [1000, 'The table has 1,000 bad rows, so'],
  [1001, 'The table has 1,001 bad rows, of which the first 1,000 are listed, so'],
])('of %i bad rows, 1,000 are listed', (count, start) => {
  const fault = new RowFault('Bad');
  const { message, rows } = errorOf(Array.from({ length: count }, (_, line) => [line + 1, fault]));
  expect([message.slice(0, start.length), rows.length]).toEqual([start, 1000]);
});

test('a limit and a bug are not bad rows', () => {
  const [limit, bug] = [new WxxError('LIMIT_EXCEEDED', 'Too large'), new TypeError('Bug')];
  expect(errorOf([[3, limit]])).toMatchObject({ code: 'LIMIT_EXCEEDED', position: { line: 3, column: 1 } });
  expect(errorOf([[3, bug]])).toBe(bug);
});
