// Black and grey on white, with nothing told apart only by colour.
import { expect, test } from 'vitest';
import { TERRAIN_NAMES } from '../../../src/map/schema/built-in-names.ts';
import { seeds } from '../../generate.js';
import { text, wxx } from '../../helpers.js';
import { awkwardMap, drawn } from './pictures.js';

test.each(seeds(9))('there is no colour (%i)', async (seed) => {
  const { records, options } = await awkwardMap(seed);
  const svg = await text(records, new wxx.SvgRenderStream({ ...options, style: 'ink' }));
  const atlas = await text(records, new wxx.AtlasStream({ style: 'ink' }));
  for (const picture of [svg, /<svg xmlns.*?<\/svg>/s.exec(atlas)[0]])
    expect(picture.match(/"#[0-9a-f]{6}"/g).filter((color) => !/#(..)\1\1/.test(color))).toEqual([]);
});

/** Draws each case in a cell of its own, and gives those that look like an earlier one. */
async function lookalikes(cases, put) {
  const map = wxx.createMap({ columns: 2 * cases.length, rows: 1, orientation: 'SQUARE' });
  for (const [index, each] of cases.entries()) put(map, 2 * index, each);
  const { data, width } = await drawn(
    map.records(),
    new wxx.FullPngRenderStream({ style: 'ink', scale: 60 }),
  );
  const cellOf = (index) =>
    Array.from(
      { length: 52 * 52 },
      (_, at) => data[4 * ((4 + Math.floor(at / 52)) * width + 120 * index + 4 + (at % 52))],
    );
  const cells = cases.map((_, index) => cellOf(index));
  const alike = (a, b) => a.filter((value, at) => Math.abs(value - b[at]) > 25).length < 6;
  return cases.filter((_, index) => cells.slice(0, index).some((other) => alike(cells[index], other)));
}

const COLORS = [
  [1, 0, 0],
  [0, 1, 0],
  [0.3, 0.5, 1],
  [1, 1, 0],
  [1, 0, 1],
  [0.5, 0.5, 0.5],
  [0, 0, 0],
].map(([r, g, b]) => ({ r, g, b, a: 1 }));
const corners = (column) =>
  [
    [0, 0],
    [300, 0],
    [300, 300],
    [0, 300],
  ].map(([x, y]) => ({ x: 300 * column + x, y }));
const inset = (column) =>
  corners(column).map(({ x, y }) => ({
    x: 300 * column + 50 + ((x - 300 * column) * 2) / 3,
    y: 50 + (y * 2) / 3,
  }));
const across = (column) => [0, 300].map((x) => ({ x: 300 * column + x, y: 150 }));
const addShape = (map, fields) =>
  map.shapes.push({ kind: 'shape', mapLayer: 'Above Terrain', strokeWidth: 0, ...fields });
const area = (map, column, fields) => addShape(map, { type: 'Polygon', points: corners(column), ...fields });
const line = (strokeWidth) => (map, column, strokeColor) =>
  addShape(map, { points: across(column), strokeColor, strokeWidth });

test.each([
  [
    'terrains',
    [...TERRAIN_NAMES, 'Zorb', 'Blorp'],
    (map, column, terrain) => map.setTile(column, 0, { terrain }),
  ],
  [
    'tiles with colours, or ice',
    [{}, { icy: true }, ...COLORS.map((color) => ({ color }))],
    (map, column, tile) => map.setTile(column, 0, { terrain: 'Hills', ...tile }),
  ],
  [
    'translucent fills',
    COLORS,
    (map, column, color) => area(map, column, { fillColor: { ...color, a: 0.3 }, points: inset(column) }),
  ],
  ['fills', COLORS, (map, column, fillColor) => area(map, column, { fillColor })],
  [
    'textures',
    ['Wood', 'Dark Wood', 'Brick', 'Sand', 'Snow', 'Zorb'],
    (map, column, fillTexture) => area(map, column, { fillTexture }),
  ],
  ['rivers', [0.3, 0.4, 0.5].map((g) => ({ r: 0, g, b: 1, a: 1 })), line(0.12)],
  ['streets', COLORS, line(0.3)],
  ['thin lines', COLORS, line(0.03)],
  ['wide lines', COLORS, line(0.12)],
  [
    'markers',
    [undefined, ...COLORS],
    (map, column, color) => map.addFeature({ type: 'Settlement Town', at: { column, row: 0 }, color }),
  ],
  [
    'materials',
    ['Wood', 'Stone', 'Iron'],
    (map, column, material) =>
      map.addFeature({ type: `Battlemat/Chest ${material}`, at: { column, row: 0 } }),
  ],
])('%s differ', async (_, cases, put) => {
  expect(await lookalikes(cases, put)).toEqual([]);
});

test('the check for lookalikes finds one', async () => {
  expect(
    await lookalikes(['Hills', 'Hills'], (map, column, terrain) => map.setTile(column, 0, { terrain })),
  ).toEqual(['Hills']);
});

test('another style is refused', () => {
  for (const Stage of [wxx.SvgRenderStream, wxx.FullPngRenderStream, wxx.PdfRenderStream, wxx.AtlasStream])
    expect(() => new Stage({ style: 'sepia' })).toThrow('one of color, ink');
});
