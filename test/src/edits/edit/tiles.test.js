// Changing tiles: in a handler, and through the tile that `at` and `cells` give.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { listening, ofKind, parse, text, tilesOf, wxx } from '../../../helpers.js';
import { editWith, openWhole, xmlAfter } from '../helpers.js';

const RED = { r: 1, g: 0, b: 0, a: 1 };
const CHANGES = {
  terrain: 'Classic/Mountains',
  elevation: 5,
  icy: true,
  gmOnly: true,
  animal: 1,
  brick: 2,
  crops: 3,
  gems: 4,
  lumber: 5,
  metals: 6,
  rock: 7,
  color: RED,
};
const PLAIN = await xmlAfter(wxx.createMap({ columns: 1, rows: 2, terrain: 'Hills' }));
const FULL = await xmlAfter(wxx.createMap({ columns: 1, rows: 2, terrain: 'Hills' }), (map) =>
  map.setTile(0, 1, CHANGES),
);
const [HILLS, MOUNTAINS] = tilesOf((await openWhole(FULL)).map);

describe.each([false, true])('hold: %s', (hold) => {
  test('a handler can set or clear any one field', async () => {
    for (const field of Object.keys(CHANGES)) {
      const swapField = (tile) => (tile[field] = [MOUNTAINS, HILLS][tile.row][field]);
      const { map } = await editWith(FULL, { tile: swapField }, { hold });
      expect(tilesOf(map)).toEqual([
        { ...HILLS, [field]: MOUNTAINS[field] },
        { ...MOUNTAINS, [field]: HILLS[field] },
      ]);
    }
  });

  test('a colour can be changed in place', async () => {
    const { map } = await editWith(
      FULL,
      { tile: ({ color }) => Object.assign(color ?? {}, { g: 1 }) },
      { hold },
    );
    expect(map.getTile(0, 1).color).toEqual({ ...RED, g: 1 });
  });

  test.each([
    ['a tile', { tile: (tile) => (tile.elevation = 1.5) }, (map) => map.getTile(0, 1)],
    [
      'new extra terrain',
      { tiles: (_, map) => map.addExtraTerrain({ terrain: 'Hills', at: '0,0', elevation: 1.5 }) },
      (map) => map.extraTerrain[1],
    ],
    ['extra terrain', { extraTerrain: (tile) => (tile.elevation = 1.5) }, (map) => map.extraTerrain[0]],
  ])('a fraction in the elevation of %s is kept, with one warning', async (_, handlers, find) => {
    const xml = await xmlAfter((await openWhole(PLAIN)).map, (map) =>
      map.addExtraTerrain({ terrain: 'Hills', at: '0,1' }),
    );
    const { xml: result, map, warnings } = await editWith(xml, handlers, { hold });
    expect([find(map).elevation, warnings]).toEqual([
      1.5,
      [expect.stringContaining('1.5 is not a whole number')],
    ]);
    const touch = (tile) => (tile.icy = true);
    expect((await editWith(result, { tile: touch, extraTerrain: touch }, { hold })).warnings).toEqual([]);
  });
});

test('a column whose tiles were not changed is passed on as it is', async () => {
  const records = await parse(FULL);
  const tile = (given) => Object.assign(given, { color: given.color && { ...given.color } });
  const result = await wxx
    .streamMap({ records: () => records })
    .pipeThrough(new wxx.EditStream({ tile }, { terrains: [] }));
  const columns = [];
  for await (const record of result) if (record.kind === 'tileColumn') columns.push(record);
  expect(columns[0]).toBe(ofKind(records, 'tileColumn')[0]);
});

test('the writer warns once of fractions in columns that a program made', async () => {
  const records = await parse(PLAIN);
  const [column] = ofKind(records, 'tileColumn');
  column.elevation.fill(0.5);
  column.source = undefined;
  const options = listening();
  expect(await text(records, new wxx.MapWriterStream(options))).toContain('\t0.5\t');
  expect(options.warnings).toEqual([expect.stringContaining('0.5 is not a whole number')]);
});

describe.each([
  ['at', (map) => [map.at('0,0'), map.at('0,1')]],
  ['cells', (map) => map.cells()],
])('the tile that %s gives', (_, cellsOf) => {
  test('changes the map, field by field or whole', async () => {
    const { map, saved } = await openWhole(PLAIN);
    for (const cell of cellsOf(map)) {
      if (cell.row === 0) Object.assign(cell.tile, CHANGES, { terrain: 'Mountains' });
      else cell.tile = MOUNTAINS;
      cell.tile.color.g = 1;
      cell.tile.color.b = 1;
      expect(cell.tile).toEqual(map.getTile(cell));
    }
    expect(tilesOf(await saved())).toEqual(Array(2).fill({ ...MOUNTAINS, color: { ...RED, g: 1, b: 1 } }));
  });

  test('refuses a wrong value and a wrong field', async () => {
    const [{ tile }] = cellsOf((await openWhole(PLAIN)).map);
    expect(() => Object.assign(tile, { crops: 900 })).toThrow('"crops" cannot be 900');
    expect(() => Object.assign(tile, { terain: 'Hills' })).toThrow('terain');
    expect(tile).toEqual(HILLS);
  });

  test('keeps its values, so two can be swapped, and acts as a plain object', async () => {
    const { map } = await openWhole(FULL);
    const [first, second] = cellsOf(map);
    map.setTile(first, second.tile);
    map.setTile(second, first.tile);
    expect(tilesOf(map)).toEqual([MOUNTAINS, HILLS]);
    assert.deepEqual(second.tile, MOUNTAINS);
    expect([structuredClone(second).tile, inspect(second.tile)]).toEqual([MOUNTAINS, inspect(MOUNTAINS)]);
  });
});
