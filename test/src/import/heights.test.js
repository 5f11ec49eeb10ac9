import { encode as encodePng } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { readHeights } from '../../../src/import/read-heights.ts';
import { HeightMapImportStream } from '../../../streams/import/height-map-import-stream.ts';
import { ORIENTATIONS } from '../../generate.js';
import { failure } from '../../helpers.js';
import { imported, importedMap, importedXml, rowsOf, terrainOf, warning } from './helpers.js';
import { chunkOf, picture, pngOf } from './png-files.js';

const heightsOf = (file, options) => {
  const { width, height, at } = readHeights(file, options);
  return picture(width, height, at).flat();
};

const close = (values) => values.map((value) => expect.closeTo(value, 9));

describe('a height map', () => {
  const ramp = (depth, channels = 1) => {
    const data = (depth === 8 ? Uint8Array : Uint16Array).from(
      { length: 100 * 20 * channels },
      (_, at) => (Math.floor(at / channels) % 100) * ((2 ** depth - 1) / 99) + 0.5,
    );
    return encodePng({ width: 100, height: 20, depth, channels, data });
  };

  test.each([[8], [16], [8, 3]])(
    'of %i bits gives the mean under each cell, from deep sea to snow (%#)',
    async (...form) => {
      const map = await importedMap(ramp(...form), { columns: 10, seaLevel: 0.5, orientation: 'SQUARE' });
      expect([map.columns, map.rows, map.getTile(0, 0).terrain, map.getTile(9, 1).terrain]).toEqual([
        10,
        2,
        'Classic/Water Ocean Deep',
        'Classic/Mountains Snowcapped',
      ]);
      for (let column = 0; column < 10; column++)
        expect(
          Math.abs(map.getTile(column, 0).elevation - ((10 * column + 4.5) / 99 - 0.5) * 10_000),
        ).toBeLessThan(10);
    },
  );

  test('is refused from its header if it is too large', async () => {
    const file = Buffer.from(ramp(8));
    file.fill(0x7f, 16, 24);
    expect((await failure(importedXml(file))).code).toBe('LIMIT_EXCEEDED');
  });
});

test.each(ORIENTATIONS)('the top left of the picture is the top left of a map of %s', async (orientation) => {
  const file = pngOf({
    pixels: picture(40, 40, (x, y) => [x < 20 ? (y < 20 ? 255 : 0) : y < 20 ? 153 : 51]),
  });
  const { xml, report, warnings } = await imported(file, undefined, { orientation, columns: 6 });
  const tiles = await rowsOf(xml, 'tiles');
  const corners = [0, report.rows - 1, tiles.length - report.rows, tiles.length - 1].map((at) => tiles[at]);
  expect(corners.map(({ terrain, elevation }) => `${terrain} ${elevation}`)).toEqual([
    'Classic/Mountains Snowcapped 7000',
    'Classic/Water Ocean Deep -3000',
    'Classic/Hills 3000',
    'Classic/Water Sea -1000',
  ]);
  expect([report.rows, warnings]).toEqual([{ COLUMNS: 5, ROWS: 7, SQUARE: 6 }[orientation], []]);
  expect((await imported(file, xml)).report.changed).toEqual({});
});

test('warns of a sliver of the range, which stretch spreads without counting what is transparent', async () => {
  const chunks = [chunkOf('tRNS', [255, 255])];
  const file = pngOf({ pixels: [[[400], [900], [2400], [65_535]]], depth: 16, chunks });
  expect((await imported(file)).warnings).toEqual([expect.stringMatching(/0.6% to 3.7%.*--stretch/)]);
  expect((await imported(file, undefined, { stretch: true })).warnings).toEqual([]);
  expect(heightsOf(file, { stretch: true })).toEqual(close([0, 0.25, 1, 0]));
  expect(heightsOf(pngOf({ pixels: [[[51], [51]]] }), { stretch: true })).toEqual(close([0.2, 0.2]));
});

test('warns of colours, but not of a tinge or a speck', async () => {
  const warningsOf = async (pixelAt) =>
    (await imported(pngOf({ pixels: picture(50, 1, pixelAt), type: 2 }))).warnings;
  expect(await warningsOf((x) => [5 * x, 5 * x, 255 - 5 * x])).toEqual([expect.stringContaining('not grey')]);
  expect(await warningsOf((x) => [5 * x, 5 * x + 4, x === 0 ? 255 : 5 * x])).toEqual([]);
});

test('each band of height has its terrain', async () => {
  const greys = [0, 30, 60, 76, 78, 100, 140, 170, 200, 250];
  const map = await importedMap(pngOf({ pixels: [greys.map((grey) => [grey])] }), { orientation: 'SQUARE' });
  expect(terrainOf(map)).toEqual([
    'Water Ocean Deep',
    'Water Ocean',
    'Water Sea',
    'Water Shoals',
    'Flat Beach',
    'Flat Grassland',
    'Flat Forest Deciduous',
    'Hills',
    'Mountains',
    'Mountains Snowcapped',
  ]);
});

test.each([
  [0, ['Flat Beach', 'Mountains Snowcapped']],
  [1, ['Water Ocean Deep', 'Flat Beach']],
])('a height of just the sea level %i is the beach', async (seaLevel, terrains) => {
  expect(
    terrainOf(await importedMap(pngOf({ pixels: [[[0], [255]]] }), { orientation: 'SQUARE', seaLevel })),
  ).toEqual(terrains);
});

test('a cell that is smaller than a pixel takes the pixel under its centre', async () => {
  const file = pngOf({
    pixels: [
      [[0], [51]],
      [[102], [255]],
    ],
  });
  const map = await importedMap(file, { orientation: 'SQUARE', columns: 6, seaLevel: 0 });
  expect(
    [
      [0, 0],
      [3, 2],
      [2, 3],
      [5, 5],
    ].map((cell) => map.getTile(...cell).elevation),
  ).toEqual([0, 2000, 4000, 10_000]);
});

test.each([
  ['COLUMNS', 26],
  ['ROWS', 36],
  ['SQUARE', 30],
])('a map of %s has the proportions of the picture', async (orientation, rows) => {
  const { report } = await imported(pngOf({ pixels: picture(1, 3, () => [9]) }), undefined, {
    orientation,
    columns: 10,
  });
  expect(report).toMatchObject({ kind: 'height map', columns: 10, rows, tiles: 10 * rows });
});

test('a wide picture gives 100 columns, and at least one row', async () => {
  const { report } = await imported(pngOf({ pixels: picture(400, 1, (x) => [x % 256]) }));
  expect([report.columns, report.rows]).toEqual([100, 1]);
});

test.each([{ seaLevel: -0.1 }, { seaLevel: 1.1 }, { seaLevel: '0.5' }, { columns: 0 }])(
  'refuses the option %j',
  (options) => {
    expect(() => new HeightMapImportStream(options)).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT', message: warning(Object.keys(options)[0]) }),
    );
  },
);
