import { crc32, inflateSync } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { Frame } from '../../../src/render/frame.ts';
import { css } from '../../../src/render/look/colors.ts';
import { terrainLook } from '../../../src/render/look/terrain-look.ts';
import { codeOf, collect, EARLY, MARSH, modelOf, parse, swap, UNKNOWN, wxx } from '../../helpers.js';

const svg = async (xml, options) => (await parse(xml, new wxx.SvgRenderStream(options))).join('');

function readSvg(text) {
  const found = { tags: new Set(), texts: [] };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => found.tags.add(name));
  parser.on('text', (value) => value.trim() && found.texts.push(value));
  parser.write(text).close();
  return found;
}

async function png(xml, options) {
  const file = Buffer.concat(await parse(xml, new wxx.PngRenderStream(options)));
  const data = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    const chunk = file.subarray(at + 4, at + 8 + file.readUInt32BE(at));
    expect(file.readUInt32BE(at + 4 + chunk.length)).toBe(crc32(chunk));
    if (chunk.toString('latin1', 0, 4) === 'IDAT') data.push(chunk.subarray(4));
  }
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  const pixels = inflateSync(Buffer.concat(data));
  expect(pixels).toHaveLength(height * (1 + 4 * width));
  const start = ({ x, y }) => Math.floor(y) * (1 + 4 * width) + 1 + 4 * Math.floor(x);
  return { width, height, at: (point) => `#${pixels.toString('hex', start(point), start(point) + 4)}` };
}

describe('SVG', () => {
  test.each([MARSH, EARLY, UNKNOWN])(
    'is well-formed with every option, and has only drawing in it (%#)',
    async (xml) => {
      const text = await svg(xml, { grid: true, coordinates: true, legend: true });
      const { tags, texts } = readSvg(text);
      expect(['svg', 'defs', 'clipPath', 'g', 'path', 'use', 'title', 'text', 'tspan']).toEqual(
        expect.arrayContaining([...tags]),
      );
      expect(texts).toContain('1,1');
      expect(text).not.toMatch(/NaN|undefined/);
    },
  );

  test('keeps map text as text', async () => {
    expect(readSvg(await svg(MARSH)).texts).toEqual(
      expect.arrayContaining(['<script>boo()</script> ]]>', "Otter's Café & Mill", 'of Reeds']),
    );
  });

  test("draws curves, a tile's own colour, and extra terrain", async () => {
    const text = await svg(MARSH);
    expect(text).toContain('d="M30 0C60 86.67 120 121.33 165.02 156"');
    expect(text).toContain('<path fill="#000000" d="M30 182');
    expect(text).toContain(`<path fill="${css(terrainLook('Flat Beach').color)}" d="M120 78`);
  });

  test('stacks the layers, and leaves hidden ones out', async () => {
    const order = (text) =>
      ['stroke="#6b6248"', 'C60 86.67', 'Otter', 'boo()'].map((mark) => text.indexOf(mark));
    const text = await svg(MARSH);
    expect(order(text)).toEqual(order(text).sort((a, b) => a - b));
    expect(text).not.toContain('Military Camp');
    const [land, stream] = order(
      await svg(swap(MARSH, 'stream" mapLayer="Above Terrain', 'stream" mapLayer="Below All')),
    );
    expect(stream).toBeLessThan(land);
  });

  test('draws only a region', async () => {
    const { texts } = readSvg(
      await svg(MARSH, { region: { column: 3, row: 1, columns: 1, rows: 9 }, coordinates: true }),
    );
    expect(texts).toEqual(['3,1', '3,2', '3,3', 'Keep 🐉 🐉 城', 'of Reeds', 'Military Castle']);
    expect(await codeOf(svg(MARSH, { region: { column: 6, row: 0, columns: 1, rows: 1 } }))).toBe(
      'INVALID_ARGUMENT',
    );
  });

  test('warns when it is too large for a browser', async () => {
    const warnings = [];
    const stage = new wxx.SvgRenderStream({ onWarning: (message) => warnings.push(message) });
    await collect(wxx.streamMap(wxx.createMap({ columns: 510, rows: 500 })).pipeThrough(stage));
    expect(warnings).toEqual([expect.stringMatching(/--region.*PNG/)]);
  });
});

describe('PNG', () => {
  test.each([
    ['COLUMNS', 30, 143, 117],
    ['ROWS', 30, 169, 98],
    ['SQUARE', 4, 24, 16],
  ])('puts each terrain of a %s map in its place', async (orientation, scale, width, height) => {
    const xml = MARSH.replace('"COLUMNS"', `"${orientation}"`).replace(
      /<extraTerrain>.*<\/extraTerrain>/s,
      '',
    );
    const [picture, map] = [await png(xml, { scale }), await modelOf(xml)];
    const frame = new Frame(map.geometry, undefined, scale);
    expect([picture.width, picture.height]).toEqual([width, height]);
    expect(picture.at(frame.centerOf(0, 3))).toBe('#000000ff');
    for (let column = 1; column < 4; column++) {
      for (let row = 0; row < 4; row++) {
        expect(picture.at(frame.centerOf(column, row))).toBe(
          `${css(terrainLook(map.getTile(column, row).terrain).color)}ff`,
        );
      }
    }
  });

  test('draws extra terrain, leaves the corners clear, and refuses an absurd size', async () => {
    const picture = await png(MARSH, { scale: 60 });
    expect([picture.at({ x: 120, y: 78 }), picture.at({ x: 0, y: 0 })]).toEqual([
      `${css(terrainLook('Flat Beach').color)}ff`,
      '#00000000',
    ]);
    expect(await codeOf(png(MARSH, { scale: 1e5 }))).toBe('INVALID_ARGUMENT');
  });
});

test('the palette goes by the words of a name', () => {
  expect(terrainLook('Classic/Flat Forest Deciduous')).toEqual(terrainLook('my dark forest'));
  expect(terrainLook('Research Station').low).toBe(false);
  expect(terrainLook('Zorb')).toEqual(terrainLook('Classic/Zorb'));
  expect(terrainLook('Zorb').color).not.toBe(terrainLook('Blorp').color);
});

test('land that ends at Blank tiles has no shore', async () => {
  const map = wxx.createMap({ columns: 3, rows: 3, orientation: 'SQUARE' });
  map.setTile(1, 1, { terrain: 'Hills' });
  map.setTile(2, 1, { terrain: 'Water Sea' });
  const text = (await collect(wxx.streamMap(map).pipeThrough(new wxx.SvgRenderStream()))).join('');
  // Two strokes towards the sea, and the outlines of seven Blank tiles.
  expect(text.match(/m-?30 -?30l/g)).toHaveLength(2 + 7);
});

test('the tiles of a map of several batches are all there, with the shore between batches', async () => {
  const map = wxx.createMap({ columns: 130, rows: 1000, orientation: 'SQUARE', terrain: 'Water Sea' });
  for (const column of [0, 39, 40, 80, 129]) map.setTile(column, column + 1, { terrain: 'Hills' });
  const text = (await collect(wxx.streamMap(map).pipeThrough(new wxx.SvgRenderStream()))).join('');
  const count = (pattern) => text.match(pattern).length;
  expect(count(/h61v61/g)).toBe(130_000);
  expect(count(/<use href="#wxx-tiles/g)).toBe(3 * 4);
  // Two strokes on each side of five islands, but for the two sides on the rim.
  expect(count(/m-?30 -?30l/g)).toBe(2 * (5 * 4 - 2));
});
