// What poppler finds in our PDFs.

import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import * as built from '../../dist/node/index.js';
import { ORIENTATIONS, seeds } from '../generate.js';
import { bytes, parse, wxx } from '../helpers.js';
import { kingdomXml, PLACES } from '../kingdom.js';
import { awkwardMap, countOf, drawn, pixelsOf, RED, worstDifference } from '../src/render/pictures.js';

const poppler = (program, words, input) => execFileSync(program, words, { input, maxBuffer: 2 ** 28 });
const pdfOf = (records, options) => bytes(records, new built.PdfRenderStream(options));
const infoOf = (pdf) => String(poppler('pdfinfo', ['-'], pdf));
const textOf = (pdf, page = 1) =>
  String(poppler('pdftotext', ['-raw', '-f', page, '-l', page, '-', '-'], pdf));

/** Two pixels to a point. */
const DPI = 144;
const [MARGIN, OVERLAP] = [72, 36];

function pageOf(pdf, page, { x = 0, y = 0, width = 0, height = 0 } = {}) {
  const crop = ['-x', x, '-y', y, '-W', width, '-H', height];
  return pixelsOf(poppler('pdftoppm', ['-png', '-r', DPI, '-f', page, '-l', page, ...crop], pdf));
}

/** The middle of all pixels of a colour. */
function centerOf({ width, height, at }, color) {
  const sum = { x: 0, y: 0, count: 0 };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      if (at(x, y) === color) Object.assign(sum, { x: sum.x + x, y: sum.y + y, count: sum.count + 1 });
  }
  return { x: sum.x / sum.count, y: sum.y / sum.count };
}

test.each([
  [undefined, 3, 9, '595 x 842'],
  [undefined, 9, 3, '842 x 595'],
  ['A3', 9, 3, '1191 x 842'],
  ['Letter', 3, 9, '612 x 792'],
  ['24x36in', 9, 3, '2592 x 1728'],
  ['Tabloid', 3, 9, '792 x 1224'],
])('on %s paper, a map of %i x %i is one page of %s points', async (paper, columns, rows, size) => {
  const pdf = await pdfOf(wxx.createMap({ columns, rows }).records(), { paper });
  expect(infoOf(pdf)).toMatch(new RegExp(`Pages: +1\\n.*Page size: +${size} pts`, 's'));
});

test('it is lines and text, even on a translucent layer, and the text can be searched', async () => {
  const map = wxx.createMap({ columns: 6, rows: 6, terrain: 'Hills' });
  map.addFeature({ type: 'Settlement Town', name: 'Griffin Ford', at: '2,2' });
  map.addLabel({ text: 'Válmark 城', at: '4,4' });
  map.addShape({ type: 'Polygon', through: ['0,0', '5,0', '3,5'], fillTexture: 'Cobblestone' });
  for (const layer of map.layers) layer.opacity = 0.8;
  const pdf = await pdfOf(map.records(), { numbers: false });
  expect(textOf(pdf)).toMatch(/Griffin Ford.*Válmark\s+城/s);
  expect(
    String(poppler('pdfimages', ['-list', '-'], pdf))
      .trim()
      .split('\n'),
  ).toHaveLength(2);
});

test.each([{}, { cellSize: '10mm' }, { cellSize: '1in', paper: 'A1' }])(
  "each of a kingdom's names is in the text once, with %j",
  async (options) => {
    const pdf = await pdfOf(await parse(kingdomXml()), {
      style: 'ink',
      grid: false,
      numbers: false,
      ...options,
    });
    const text = String(poppler('pdftotext', ['-raw', '-', '-'], pdf));
    const counts = PLACES.map(([name]) => text.match(new RegExp(`(?<!Nether )${name}`, 'g'))?.length);
    expect(counts).toEqual(PLACES.map(() => 1));
  },
);

test("the grid and the numbers follow the map's switches, unless they are asked for", async () => {
  const shown = async (switches, options) => {
    const map = wxx.createMap({ columns: 3, rows: 3, orientation: 'SQUARE', terrain: 'Blank' });
    Object.assign(map.header, { showGrid: switches, showGridNumbers: switches });
    const pdf = await pdfOf(map.records(), { ...options, style: 'ink' });
    const middle = pageOf(pdf, 1, { x: 300, y: 600, width: 300, height: 100 });
    return {
      grid: countOf(middle, '255,255,255') < 300 * 100 - 300,
      numbers: textOf(pdf).includes('002.001'),
    };
  };
  const [on, off] = [true, false].map((value) => ({ grid: value, numbers: value }));
  expect([await shown(true), await shown(false), await shown(true, off), await shown(false, on)]).toEqual([
    on,
    off,
    off,
    on,
  ]);
});

describe.each(ORIENTATIONS)('at true size, a %s map', (orientation) => {
  test.each([
    ['1in', DPI],
    ['25mm', (25 * DPI) / 25.4],
  ])('has regular cells of %s', async (cellSize, pixels) => {
    const map = wxx.createMap({ columns: 7, rows: 7, orientation, terrain: 'Zorb' });
    map.setTile(1, 1, { color: RED });
    map.setTile(5, 5, { color: { r: 0, g: 0, b: 1, a: 1 } });
    const page = pageOf(await pdfOf(map.records(), { cellSize, grid: false, numbers: false }), 2);
    const [from, to] = [centerOf(page, '255,0,0'), centerOf(page, '0,0,255')];
    const stepOn = (staggered) => (orientation === staggered ? Math.sqrt(3) / 2 : 1) * pixels;
    expect(Math.abs(to.x - from.x - 4 * stepOn('COLUMNS'))).toBeLessThan(0.5);
    expect(Math.abs(to.y - from.y - 4 * stepOn('ROWS'))).toBeLessThan(0.5);
  });
});

test.each(seeds(6))(
  'neighbouring pages show the same strip, and each says where it goes (%i)',
  async (seed) => {
    const { records, options } = await awkwardMap(seed, { columns: 9, rows: 8 });
    // A label is text on one sheet and a path on the next, and poppler smooths those differently.
    for (const record of records)
      if (record.label ?? record.kind === 'label') (record.label ?? record).text = '';
    const pdf = await pdfOf(records, {
      ...options,
      region: undefined,
      grid: true,
      cellSize: '1.6in',
      title: 'Mat',
    });
    const [, across, down] = /(\d+) across and (\d+) down/.exec(textOf(pdf)).map(Number);
    const [, pages, wide, high] = /Pages: +(\d+).*Page size: +(\d+) x (\d+)/s.exec(infoOf(pdf)).map(Number);
    expect([pages, Math.min(across, down)]).toEqual([1 + across * down, 2]);
    expect(textOf(pdf)).toMatch(/^Mat\n.*^B2$/ms);
    expect(textOf(pdf, 3 + across)).toMatch(/Sheet B2 · row 2 of \d, column 2 of \d · left: B1.*above: A2/);

    // Without the outermost pixels, where the picture ends.
    const [width, height] = [2 * (wide - MARGIN) - 2, 2 * (high - MARGIN) - 2];
    const strip = (page, x, y, size) => pageOf(pdf, page, { x: MARGIN + 1 + x, y: MARGIN + 1 + y, ...size });
    const [upright, level] = [
      { width: OVERLAP - 2, height },
      { width, height: OVERLAP - 2 },
    ];
    const [right, bottom] = [
      strip(2, width + 2 - OVERLAP, 0, upright),
      strip(2, 0, height + 2 - OVERLAP, level),
    ];
    const differences = (slip) => [
      worstDifference(right, strip(3, slip, 0, upright), 2),
      worstDifference(bottom, strip(2 + across, 0, slip, level), 2),
    ];
    expect(Math.max(...differences(0))).toBeLessThan(12);
    expect(Math.min(...differences(2))).toBeGreaterThan(100);
  },
);

test('a name that crosses two sheets is in the same place on both', async () => {
  const map = wxx.createMap({ columns: 12, rows: 2, orientation: 'SQUARE', terrain: 'Zorb' });
  map.addLabel({ text: 'Wildwood Wildwood', at: { x: 2800, y: 150 }, scale: 40, color: RED });
  const pdf = await pdfOf(map.records(), { cellSize: '1in', paper: '11x11in', grid: false, numbers: false });
  const strip = (page, x) =>
    pageOf(pdf, page, { x: MARGIN + 1 + x, y: MARGIN + 20, width: OVERLAP - 2, height: 100 });
  const [left, right] = [strip(2, 10 * DPI - OVERLAP), strip(3, 0)];
  expect(countOf(right, '255,0,0')).toBeGreaterThan(50);
  expect(worstDifference(left, right, 8)).toBeLessThan(32);
});

test.each(seeds(6))('a page shows what the PNG does (%i)', async (seed) => {
  const { records, options } = await awkwardMap(seed, { columns: 6, rows: 6 });
  const shared = { ...options, legend: false, style: 'color' };
  const png = await drawn(records, new built.FullPngRenderStream({ ...shared, tabletop: true, scale: DPI }));
  const pdf = await pdfOf(records, { ...shared, cellSize: '1in' });
  const page = pageOf(pdf, 2, { x: MARGIN, y: MARGIN, width: png.width, height: png.height });
  expect(worstDifference(png, page, 24)).toBeLessThan(24);
});
