import { expect, test } from 'vitest';
import { failure, listening } from '../../helpers.js';
import { faultsOf, imported, importedMap, rowsOf, terrainOf, warning } from './helpers.js';

test('a grid is the map as it was painted', async () => {
  const options = listening({ orientation: 'ROWS' });
  const map = await importedMap('Hills,water sea,\nHils,,Mountains\n', options);
  expect([map.geometry.orientation, terrainOf(map)]).toEqual([
    'ROWS',
    ['Hills', 'Hils', 'Water Sea', 'Blank', 'Blank', 'Mountains'],
  ]);
  expect(options.warnings).toEqual([expect.stringMatching(/Hils.*Hills/)]);
});

test('rows of empty cells at the top of a grid count, and empty lines do not', async () => {
  const tiles = await rowsOf((await imported('\n,,,\n,,,\n\n,,,\n,,Hills,\n,,,\nHills\n')).xml, 'tiles');
  const hills = tiles.filter(({ terrain }) => terrain.endsWith('Hills'));
  expect(hills.map(({ column, row }) => `${column},${row}`)).toEqual(['0,5', '2,3']);
});

test('a grid may have a title, and numbers along its edges', async () => {
  const { xml, warnings } = await imported('My world,,\n,A,B\n1,Hills,Mountains\n2,,Hills\n');
  expect(xml).toBe((await imported('Hills,Mountains\n,Hills\n')).xml);
  expect(warnings).toEqual([warning(/Line 1.*a title/), warning(/Line 2.*the columns/)]);
});

test("a grid may have only the user's own terrains, but not numbers or one column of them", async () => {
  expect((await imported('Ash,Bog\nBog,Ash\n')).report).toMatchObject({ kind: 'grid', tiles: 4 });
  for (const table of ['Ash,Bog\nBog,12\n', 'Ash\nBog\n'])
    await expect(imported(table)).rejects.toThrow(/no header/);
});

const paintedBy = async (table, onto) =>
  (await rowsOf((await imported(table, onto)).xml, 'tiles'))
    .map(({ terrain }) => terrain.replace('Classic/', ''))
    .join();

test.each([
  ['Hills\nHills,Blank', 'Hills,Hills,Blank,Blank'],
  ['Ash\nHills', 'Ash,Hills'],
  ['Z,AA,AB\nHills,Ash,Bog', 'Hills,Ash,Bog'],
  ['9,10\nHills,Ash', 'Hills,Ash'],
  ['A,C\nHills,Hills', 'A,Hills,C,Hills'],
  ['A,B', 'A,B'],
  ['A,Hills\nB,Hills', 'A,B,Hills,Hills'],
  [' 9 ,Hills\n10,Ash 2', 'Hills,Ash 2'],
  ['Hills,~', 'Hills,~'],
])('paints %j', async (table, terrains) => {
  expect(await paintedBy(table)).toBe(terrains);
});

test('a column of the terrains of the map is a grid', async () => {
  const { xml: onto } = await imported('Ash,Bog\nAsh,Bog\n');
  expect(await paintedBy('bog\n', onto)).toBe('Bog,Ash,Bog,Bog');
  expect(await faultsOf(imported('Ash,Ash\nAsh,Ash,Ash\n', onto))).toEqual([2]);
});

test('a number among terrains is a bad row', async () => {
  expect((await failure(imported('0,0,Hills\n0,1,Hills\n'))).rows[0]).toEqual({
    line: 1,
    reason: '"0" is not a terrain. A list of cells needs a header, such as column,row,terrain.',
  });
});

test('says what it skipped, and which rows stayed empty', async () => {
  expect((await imported(' My world ,\n,\n,\nHills,Hills\n')).warnings).toEqual([
    'Line 1, "My world", was taken for a title.',
    'Above line 4, 2 rows of empty cells stayed in the map, unpainted.',
  ]);
});
