// Which tiles are held to look for a shift, and which are compared as they pass.
import { expect, test } from 'vitest';
import { changes, collect, diff, wxx } from '../../helpers.js';

/** A Blank map, with a block of 16 hills whose corner is at `column`, `row`. */
function mapOf(columns, rows, column, row) {
  const map = wxx.createMap({ columns, rows, orientation: 'SQUARE' });
  for (let at = 0; at < 16; at++) map.setTile(column + (at >> 2), row + (at % 4), { terrain: 'Hills' });
  return wxx.streamMap(map);
}

const shiftsOf = async (before, after) =>
  (await collect(after.pipeThrough(new wxx.DiffStream(before)))).map(
    ({ shift, subject }) => shift ?? subject,
  );

test('maps of one size are lined up if they have at most 100,000 tiles', async () => {
  expect(await shiftsOf(mapOf(100, 1000, 0, 0), mapOf(100, 1000, 5, 0))).toEqual([{ column: 5, row: 0 }]);
  expect(await shiftsOf(mapOf(100, 1001, 0, 0), mapOf(100, 1001, 5, 0))).toEqual(['tile', 'tile']);
});

test.each([
  [5, 0],
  [0, 5],
])('a larger map is still lined up if it grew by %i,%i', async (column, row) => {
  const grown = mapOf(100 + column, 1001 + row, column, row);
  expect(await shiftsOf(mapOf(100, 1001, 0, 0), grown)).toEqual([{ column, row }]);
});

/** A map of one row. Each view level is a list of elevations. */
function withLevels(...levels) {
  const column = (elevation) => `<tilerow>\n0\t${elevation}\t0\t0\t0\tZ\n</tilerow>`;
  const level = (heights, index) =>
    `<tiles viewLevel="${['WORLD', 'CONTINENT'][index]}" tilesWide="${heights.length}" tilesHigh="1">${heights.map(column).join('')}</tiles>`;
  return `<map version="1.77" hexOrientation="SQUARE"><terrainmap>Hills\t0</terrainmap>${levels.map(level).join('')}</map>`;
}

test('each column of a lower level is compared with its own, if the other map has it', async () => {
  const found = await diff(withLevels([1], [2, 3, 4]), withLevels([1], [2, 9, 4, 5]));
  expect(found.flatMap(({ fields }) => fields)).toEqual([
    { name: 'elevation', before: '3', after: '9' },
    { name: 'tilesWide', before: '3', after: '4' },
  ]);
});

test.each([
  ['a lower level', withLevels([1]), withLevels([1], [2, 3])],
  ['the only level', withLevels(), withLevels([1, 2])],
])('%s that comes or goes is one change', async (_, without, withIt) => {
  expect(await changes(without, withIt)).toEqual([expect.stringMatching(/ added$/)]);
  expect(await changes(withIt, without)).toEqual([expect.stringMatching(/ removed$/)]);
});
