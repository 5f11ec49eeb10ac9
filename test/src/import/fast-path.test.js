// The fast path for our own tables of tiles must read what the general path reads.
import { expect, test, vi } from 'vitest';
import { limitsOf } from '../../../src/core/limits.ts';
import { PlainCsv } from '../../../src/import/plain-csv.ts';
import { StagedTiles } from '../../../src/import/staged-tiles.ts';
import { collect, streamOf, write, wxx } from '../../helpers.js';
import { rowsOf } from './helpers.js';

const HEADER = 'column,row,terrain,elevation,icy,gmOnly,animal,brick,crops,gems,lumber,metals,rock,color\n';
const GOOD = '0,0,Hills,5,false,false,0,0,0,0,0,0,0,\n';
/** The importer reads its first 64 KB by the general path. A blank line of that length gets past them. */
const PADDING = `${' '.repeat(64 * 1024)}\n`;

function take(text, size) {
  const staged = new StagedTiles(limitsOf({}));
  return { staged, taken: new PlainCsv(staged, size).take(text) };
}

/** The map or the error for some lines, and how many of the lines the fast path took. */
async function importLines(lines, header = HEADER, delimiter = ',') {
  const spy = vi.spyOn(PlainCsv.prototype, 'take');
  const chunks = [header + PADDING, lines].map((text) => Buffer.from(text.replaceAll(',', delimiter)));
  const records = collect(streamOf(chunks).pipeThrough(new wxx.ImportStream()));
  const result = await records.then(write, (error) => error.message);
  const fastLines = spy.mock.results.reduce((sum, { value }) => sum + value[1], 0);
  spy.mockRestore();
  return { result, fastLines };
}

test('reads every field, and an elevation of -7 as -7', async () => {
  const lines = `${GOOD}1,0,Märsh 山,-7,true,false,1,2,3,4,5,6,100,\n0,1,Hills,9999999,false,true,0,0,0,0,0,0,0,\n1,1,Hills,-0,true,true,9,0,0,0,0,0,0,\n`;
  const [fast, general] = [await importLines(lines), await importLines(lines, HEADER, '\t')];
  expect([fast.fastLines, general.fastLines, fast.result]).toEqual([4, 0, general.result]);
  expect((await rowsOf(fast.result, 'tiles')).map((row) => Object.values(row).join())).toEqual([
    '0,0,Classic/Hills,5,false,false,0,0,0,0,0,0,0,',
    '0,1,Classic/Hills,9999999,false,true,0,0,0,0,0,0,0,',
    '1,0,Märsh 山,-7,true,false,1,2,3,4,5,6,100,',
    '1,1,Classic/Hills,0,true,true,9,0,0,0,0,0,0,',
  ]);
});

const withField = (index, text) =>
  `${'1,0,Hills,5,false,false,0,0,0,0,0,0,0,'.split(',').with(index, text).join()}\n`;

test.each([
  [0, ''],
  [0, '-1'],
  [0, '0'],
  [1, ''],
  [1, '0 '],
  [2, ''],
  [2, ' Hills'],
  [2, '"Hills"'],
  [2, 'Hi\x01lls'],
  [2, "'=Hills"],
  [3, ''],
  [3, '1.5'],
  [3, '12345678'],
  [3, '5:'],
  [3, '/5'],
  [4, 'TRUE'],
  [4, 'truer'],
  [4, ''],
  [5, 'falsy'],
  [5, 'abcde'],
  [5, 'falsetto'],
  [6, '101'],
  [12, '-1'],
  [13, '#ff0000'],
])('leaves a line whose field %i is %j to the general path', async (index, text) => {
  const lines = GOOD + withField(index, text) + GOOD.replace('0,0', '2,0');
  const [fast, general] = [await importLines(lines), await importLines(lines, HEADER, '\t')];
  expect([fast.fastLines, fast.result]).toEqual([1, general.result]);
});

test('is not used for our columns in another order', async () => {
  const header = HEADER.replace('icy,gmOnly', 'gmOnly,icy');
  const { result, fastLines } = await importLines('0,0,Hills,5,true,false,0,0,0,0,0,0,0,\n', header);
  expect([fastLines, await rowsOf(result, 'tiles')]).toMatchObject([0, [{ gmOnly: 'true', icy: 'false' }]]);
});

test.each(['2,0', '0,3'])('stops at %s, which is off the map', (cell) => {
  const lines = GOOD.replace('0,0', '1,2') + GOOD.replace('0,0', cell);
  expect(take(lines, { columns: 2, rows: 3 }).taken).toEqual([GOOD.length, 1]);
});

test('counts characters and not bytes, and leaves an unfinished line', () => {
  const line = GOOD.replace('Hills', '山'.repeat(40));
  const { staged, taken } = take(line + GOOD.replace('0,0', '1,0').trimEnd());
  expect([taken, staged.count]).toEqual([[line.length, 1], 1]);
});

test('does not take a name for another with the same hash', () => {
  const { staged, taken } = take(GOOD.replace('Hills', 'Aa') + GOOD.replace('0,0,Hills', '1,0,BB'));
  expect([taken[1], staged.terrainNames]).toEqual([1, ['Aa']]);
});

test('does not read what a longer text has left in its buffer', () => {
  const fastPath = new PlainCsv(new StagedTiles(limitsOf({})), undefined);
  fastPath.take(GOOD.repeat(3));
  expect(fastPath.take('1,0,Hil')).toEqual([0, 0]);
});
