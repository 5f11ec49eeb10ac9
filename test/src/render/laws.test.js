// What holds for every picture. The comparison with a browser is in test/runtimes/pictures.test.js.
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { clampOutline } from '../../../src/render/drawing/clamp-outline.ts';
import { fullPngRenderer } from '../../../src/render/png/banded-png.ts';
import { loadCanvas } from '../../../streams/node/skia-canvas.ts';
import { Stage } from '../../../streams/plumbing/stage.ts';
import { seeds } from '../../generate.js';
import { bytes, listening, text, wxx } from '../../helpers.js';
import { awkwardMap, drawn, RED, worstDifference } from './pictures.js';

test.each(seeds(18))('absurd numbers give a picture in every format (%i)', async (seed) => {
  const { records, options, scale } = await awkwardMap(seed, { absurd: true });
  const svg = await text(records, new wxx.SvgRenderStream(options));
  new SaxesParser().write(svg).close();
  expect(svg).not.toMatch(/NaN|Infinity|undefined|\de[+-]\d|#-/);
  const { data } = await drawn(records, new wxx.FullPngRenderStream({ ...options, scale }));
  expect(data.every((value, at) => at % 4 < 3 || value === 255)).toBe(true);
  const pdf = await bytes(records, new wxx.PdfRenderStream(options));
  expect(pdf.toString('latin1')).toMatch(/^%PDF.*%%EOF\s*$/s);
});

/** Its legend has a baseline that is exactly between two pixels. */
const HALFWAY_BASELINE = 13;

test.each([...new Set([...seeds(18), HALFWAY_BASELINE])])(
  'the pixels do not depend on where a picture is cut (%i)',
  async (seed) => {
    const { records, options, scale } = await awkwardMap(seed);
    const cutInto = (cuts) =>
      drawn(records, new Stage(fullPngRenderer({ ...options, scale }, loadCanvas, cuts)));
    const whole = await cutInto({ bandPixels: 2 ** 24, widestPiece: 4096 });
    const pieces = await cutInto({ bandPixels: whole.width * (17 + seed), widestPiece: 200 + seed });
    // A curve that is cut is smoothed a little differently, so a few pixels along it change, by a part of the contrast.
    const changed = whole.data.filter((value, at) => Math.abs(value - pieces.data[at]) > 8);
    expect(changed.length / whole.data.length).toBeLessThan(0.01);
    expect(worstDifference(whole, pieces, 1)).toBeLessThan(128);
    expect(worstDifference(whole, pieces, 8)).toBeLessThan(12);
  },
);

describe('what is far away', () => {
  async function pictureOf(shape) {
    const map = wxx.createMap({ columns: 6, rows: 6, orientation: 'SQUARE', terrain: 'Zorb' });
    map.shapes.push({ kind: 'shape', mapLayer: 'Above Terrain', ...shape });
    return drawn(map.records(), new wxx.FullPngRenderStream({ scale: 30 }));
  }

  test.each([1e4, 1e8, 1e14])('a line to %d keeps its direction', async (far) => {
    const points = [
      { x: 0, y: 0 },
      { x: 2 * far, y: far },
    ];
    const { at } = await pictureOf({ points, strokeColor: RED, strokeWidth: 0.2 });
    expect([at(40, 20), at(170, 85), at(170, 170) === '255,0,0']).toEqual(['255,0,0', '255,0,0', false]);
  });

  test.each([1e5, 1e12])('an area with corners at %d covers what it did', async (far) => {
    const points = [
      { x: -far, y: -far },
      { x: far, y: far },
      { x: -far, y: far },
    ];
    const { at } = await pictureOf({ type: 'Polygon', points, fillColor: RED, strokeWidth: 0 });
    expect([at(85, 95), at(2, 177), at(95, 85) === '255,0,0']).toEqual(['255,0,0', '255,0,0', false]);
  });

  test('an outline that stays near is left as it is', () => {
    const run = [
      [
        { x: -500, y: 3 },
        { x: 900, y: -700 },
        { x: 5, y: 5 },
        { x: 50, y: 1200 },
      ],
    ];
    expect(clampOutline(run, { left: 0, top: 0, right: 100, bottom: 100 })).toEqual(run);
  });
});

describe('a canvas that falsifies its pixels', () => {
  function pngWith(falsify, options) {
    const host = loadCanvas();
    function createBitmap(size) {
      const bitmap = host.createBitmap(size);
      return {
        context: bitmap.context,
        overlay: () => bitmap.overlay(),
        take: () => bitmap.take().map(falsify),
      };
    }
    const records = wxx.createMap({ columns: 2, rows: 2, terrain: 'Hills' }).records();
    return bytes(records, new Stage(fullPngRenderer(options, () => ({ ...host, createBitmap }))));
  }

  test.each([
    ['stripes', (_, at) => (37 * (at % 32)) % 256],
    ['white', () => 255],
  ])('to %s gives the terrain and a warning, and no ink', async (_, falsify) => {
    const options = listening({ scale: 20 });
    const terrain = await bytes(
      wxx.createMap({ columns: 2, rows: 2, terrain: 'Hills' }).records(),
      new wxx.PngRenderStream({ scale: 20 }),
    );
    expect(await pngWith(falsify, options)).toEqual(terrain);
    expect(options.warnings).toEqual([expect.stringMatching(/only terrain.*fingerprinting/)]);
    await expect(pngWith(falsify, { style: 'ink' })).rejects.toThrow('fingerprinting');
  });

  test('only in the lowest bit is good enough', async () => {
    const options = listening({ scale: 20 });
    await pngWith((value) => value ^ 1, options);
    expect(options.warnings).toEqual([]);
  });
});

test('no seam shows where a picture of one terrain is cut', async () => {
  const map = wxx.createMap({ columns: 12, rows: 12, terrain: 'Zorb' });
  for (const layer of map.layers) layer.opacity = 0.5;
  const cuts = { bandPixels: 7000, widestPiece: 100 };
  const { at } = await drawn(map.records(), new Stage(fullPngRenderer({ scale: 37 }, loadCanvas, cuts)));
  const inner = Array.from({ length: 250 * 250 }, (_, index) => at(40 + (index % 250), 40 + index / 250));
  expect(new Set(inner).size).toBe(1);
});
