// Ink must leave a map that a party can draw on. These tests measure how dark each part of it is.
import { beforeAll, describe, expect, test } from 'vitest';
import { text, wxx } from '../../helpers.js';
import { drawn, RED } from './pictures.js';

const inInk = (map, options) =>
  drawn(map.records(), new wxx.FullPngRenderStream({ style: 'ink', scale: 60, ...options }));
const squares = (terrain, side = 4) =>
  wxx.createMap({ columns: side, rows: side, orientation: 'SQUARE', terrain });

/** The mean darkness of a box, from 0 to 1. */
function darkness({ data, width }, [left, top, right, bottom] = [0, 0, 240, 240]) {
  let sum = 0;
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++) sum += 255 - data[4 * (y * width + x)];
  return sum / 255 / ((right - left) * (bottom - top));
}

function fogged(map, isFog) {
  for (let column = 0; column < 4; column++)
    for (let row = 0; row < 4; row++) map.setTile(column, row, { gmOnly: isFog(column) });
  return map;
}

describe('terrain', () => {
  let farmland;
  beforeAll(async () => {
    farmland = darkness(await inInk(squares('Flat Farmland')));
  });

  test('that is open is nearly white, but not blank', () => {
    expect(farmland).toBeGreaterThan(0);
    expect(farmland).toBeLessThan(0.005);
  });

  test.each(['Flat Forest Deciduous', 'Hills', 'Mountains', 'Flat Swamp', 'Water Sea'])(
    '%s stands out from it',
    async (terrain) => {
      expect(darkness(await inInk(squares(terrain)))).toBeGreaterThan(5 * farmland);
    },
  );
});

test('fog is blank but for a faint grid, and has a clear edge', async () => {
  const picture = await inInk(
    fogged(squares('Mountains'), (column) => column > 0),
    { fog: true, grid: true },
  );
  const [cell, grid, edge] = [
    [125, 65, 175, 115],
    [179, 65, 181, 115],
    [59, 65, 61, 115],
  ].map((box) => darkness(picture, box));
  expect([cell, grid > 0, grid < 0.15, edge > 0.35]).toEqual([0, true, true, true]);
});

test.each([
  [
    'a road',
    [40, 33, 200, 35],
    (map) => map.addShape({ through: ['0,0', '3,0'], strokeColor: RED, strokeWidth: 0.09 }),
  ],
  [
    'a marker',
    [156, 34, 158, 38],
    (map) => map.addFeature({ type: 'Settlement Town', at: { x: 885, y: 180 } }),
  ],
])('%s has white around it, even in mountains', async (_, beside, add) => {
  const map = squares('Mountains');
  expect(darkness(await inInk(map), beside)).toBeGreaterThan(0.1);
  add(map);
  expect(darkness(await inInk(map), beside)).toBeLessThan(0.01);
});

test('a translucent ward is far fainter than a wall, and puts no lines on a building', async () => {
  const map = squares('Blank');
  map.layers.unshift({ kind: 'layer', name: 'Zones', isVisible: true, opacity: 0.25 });
  const line = { strokeColor: { r: 0.3, g: 0.3, b: 0.3, a: 1 }, strokeWidth: 0.2 };
  map.addShape({
    type: 'Polygon',
    through: ['0,0', '3,0', '3,2', '0,2'],
    fillColor: RED,
    mapLayer: 'Zones',
    ...line,
  });
  map.addShape({ through: ['0,3', '3,3'], ...line });
  const picture = await inInk(map);
  const [ward, wall] = [30, 210].map((y) => darkness(picture, [60, y - 5, 180, y + 5]));
  expect([ward > 0.05, ward < 0.25, wall]).toEqual([true, true, 1]);
  const inside = Array.from({ length: 80 * 80 }, (_, at) => picture.at(60 + (at % 80), 50 + at / 80));
  expect([...new Set(inside)]).toEqual([expect.stringMatching(/^24\d,/)]);
});

test.each([{ strokeTexture: 'Water' }, { strokeColor: { r: 0.55, g: 0.7, b: 0.85, a: 1 } }])(
  'a river of %j is a tinted band between banks',
  async (paint) => {
    const map = squares('Blank');
    map.addShape({ through: ['0,0', '3,0'], strokeWidth: 0.2, ...paint });
    const picture = await inInk(map);
    const [bank, water] = [24, 30].map((y) => darkness(picture, [60, y, 180, y + 1]));
    expect([bank > 0.5, water]).toEqual([true, 0.2]);
  },
);

test('a label that cannot be seen in colour is not printed in black', async () => {
  const map = squares('Blank');
  map.addLabel({ text: 'Hidden', at: '1,1', color: { ...RED, a: 0 } });
  expect(await text(map.records(), new wxx.SvgRenderStream({ style: 'ink' }))).not.toContain('Hidden');
});
