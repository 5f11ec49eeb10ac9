// How a map is spread over paper. What the pages hold is checked with poppler in test/runtimes/print.test.js.
import { expect, test } from 'vitest';
import { MARGIN, OVERLAP, paperSize, pointsOf, tilingOf } from '../../../src/render/print/paper.ts';
import { randomOf, seeds } from '../../generate.js';
import { collect, wxx } from '../../helpers.js';

test.each(seeds(30))('sheets cover the map, fit their pages, and overlap their neighbours (%i)', (seed) => {
  const { between, pick } = randomOf(seed);
  const map = { width: between(20, 5000), height: between(20, 5000) };
  const { page, columns, rows, sheets } = tilingOf(paperSize(pick(['A4', 'a3', 'letter', 'Tabloid'])), map);
  expect(new Set(sheets.map(({ name }) => name)).size).toBe(columns * rows);
  for (const [index, { column, row, part }] of sheets.entries()) {
    expect(part.left).toBe(column === 0 ? 0 : sheets[index - 1].part.right - OVERLAP);
    expect(part.top).toBe(row === 0 ? 0 : sheets[index - columns].part.bottom - OVERLAP);
    expect([part.right === map.width, part.bottom === map.height]).toEqual([
      column === columns - 1,
      row === rows - 1,
    ]);
    expect(part.right - part.left).toBeLessThanOrEqual(page.width - 2 * MARGIN);
    expect(part.bottom - part.top).toBeLessThanOrEqual(page.height - 2 * MARGIN);
  }
});

test('the paper is turned if that takes fewer pages', () => {
  expect(tilingOf(paperSize('A4'), { width: 760, height: 500 })).toMatchObject({
    page: { width: 842 },
    columns: 1,
    rows: 1,
  });
});

test('a length has a unit', () => {
  for (const inch of ['1in', '25.4mm', ' 2.54 CM']) expect(pointsOf(inch)).toBeCloseTo(72);
  for (const cellSize of ['1', 25, '0mm', '-1in', '1ft', '1,5in', ''])
    expect(() => new wxx.PdfRenderStream({ cellSize })).toThrow('such as 1in or 25mm');
});

test.each([
  ['A0', 841, 1189],
  ['a1', 594, 841],
  ['A2', 420, 594],
  ['A5', 148, 210],
  ['legal', 216, 356],
  ['24x36in', 610, 914],
  [' 70 X 50 cm', 500, 700],
  ['100x5080mm', 100, 5080],
])('the paper %s is %i by %i mm', (paper, ...sides) => {
  const { width, height } = paperSize(paper);
  expect([width, height].map((points) => Math.round((points * 25.4) / 72))).toEqual(sides);
});

test.each([
  ['A9', 'such as 24x36in'],
  ['24x36', 'such as 24x36in'],
  ['constructor', 'A0, A1'],
  ['99x200mm', 'from 100mm to 200in'],
  ['9x201in', 'from 100mm to 200in'],
])('the paper %s is refused', (paper, reason) => {
  expect(() => new wxx.PdfRenderStream({ paper })).toThrow(reason);
});

test('too many pages are refused before the tiles are read', async () => {
  const records = wxx.createMap({ columns: 400, rows: 400 }).records()[Symbol.iterator]();
  let columns = 0;
  const source = new ReadableStream({
    pull(controller) {
      const { value } = records.next();
      if (value.kind === 'tileColumn') columns++;
      controller.enqueue(value);
    },
  });
  const pages = collect(source.pipeThrough(new wxx.PdfRenderStream({ cellSize: '1in' })));
  await expect(pages).rejects.toThrow(/take [\d,]+ pages, and the limit is 200/);
  expect(columns).toBeLessThan(20);
});
