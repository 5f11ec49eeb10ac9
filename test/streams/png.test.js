// The built entry, since the font lies beside that.

import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { FullPngRenderStream } from '../../dist/node/png.js';
import { bytes, listening, wxx } from '../helpers.js';
import { repeats } from '../modes.js';

async function draw(map, stage) {
  const { width, height, data } = decode(await bytes(map.records(), stage));
  const at = (x, y) =>
    data
      .subarray(4 * (y * width + x))
      .subarray(0, 3)
      .join();
  return { width, height, at };
}

/** The middle of all the pure red in a box of the picture. */
function centerOfRed({ width, height, at }, left, top) {
  const sum = { x: 0, y: 0, count: 0 };
  for (let y = top; y < height; y++) {
    for (let x = left; x < width; x++)
      if (at(x, y) === '255,0,0')
        Object.assign(sum, { x: sum.x + x + 0.5, y: sum.y + y + 0.5, count: sum.count + 1 });
  }
  return [sum.x / sum.count, sum.y / sum.count];
}

const RED = { r: 1, g: 0, b: 0, a: 1 };
const SIZE = 30;
const ACROSS_POINTS = (2 * SIZE) / Math.sqrt(3);
/** An even number. The fuzz runs take more, which shows a smaller drift. */
const CELLS = repeats(30, 100);
const LAST = CELLS - 1;
const FAR = [ACROSS_POINTS * (0.5 + 0.75 * LAST), SIZE * CELLS];

describe.each([
  ['COLUMNS', FAR, 5],
  ['ROWS', FAR.toReversed(), 3],
  ['SQUARE', [SIZE * (LAST + 0.5), SIZE * (LAST + 0.5)], 1],
])('for a tabletop, on a %s map', (orientation, expected, type) => {
  test.each([FullPngRenderStream, wxx.PngRenderStream])(
    'the far corner is within a pixel (%#)',
    async (Stage) => {
      const map = wxx.createMap({ columns: CELLS, rows: CELLS, orientation, terrain: 'Water Sea' });
      map.setTile(LAST, LAST, { terrain: 'Blank', color: RED });
      let settings;
      const picture = await draw(
        map,
        new Stage({ tabletop: true, scale: SIZE, onTabletop: (given) => (settings = given) }),
      );
      const center = centerOfRed(picture, picture.width - 100, picture.height - 100);
      expect(Math.hypot(center[0] - expected[0], center[1] - expected[1])).toBeLessThan(1);
      expect(settings).toMatchObject({
        width: picture.width,
        height: picture.height,
        foundry: { type, size: SIZE },
      });
    },
  );
});

test('a line runs unbroken through every band', async () => {
  const map = wxx.createMap({ columns: 20, rows: 20, orientation: 'SQUARE', terrain: 'Hills' });
  map.addShape({ through: ['0,0', '19,19'], strokeColor: RED, strokeWidth: 0.1 });
  const { at, height } = await draw(map, new FullPngRenderStream({ scale: 100 }));
  expect(height).toBe(2000);
  expect(new Set(Array.from({ length: 1900 }, (_, step) => at(50 + step, 50 + step)))).toEqual(
    new Set(['255,0,0']),
  );
});

test('labels are drawn with our font, and only a character that no font has is named', async () => {
  const map = wxx.createMap({ columns: 3, rows: 3, orientation: 'SQUARE' });
  map.addLabel({ text: 'Ж', at: '1,1', scale: 80, color: RED });
  map.addLabel({ text: 'é\u200d \u{10fffd}', at: '0,0' });
  const options = listening();
  const [x, y] = centerOfRed(await draw(map, new FullPngRenderStream(options)), 0, 0);
  expect(Math.hypot(x - 150, y - 150)).toBeLessThan(5);
  expect(options.warnings).toEqual([expect.stringMatching(/have no \S+ \(U\+10FFFD\), so/)]);
});

test('a map that is too large for the rest gets its terrain, and a picture past the limit is refused', async () => {
  const options = listening({ scale: 1 });
  const map = wxx.createMap({ columns: 600, rows: 500, orientation: 'SQUARE' });
  expect((await draw(map, new FullPngRenderStream(options))).width).toBe(600);
  expect(options.warnings).toEqual([expect.stringContaining('only terrain')]);
  await expect(
    draw(map, new FullPngRenderStream({ scale: 900, region: { column: 0, row: 0, columns: 90, rows: 9 } })),
  ).rejects.toThrow('too large');
});
