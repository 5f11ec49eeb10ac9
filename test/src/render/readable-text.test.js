// The smallest size of text: names, numbers, the legend and the title.
import { describe, expect, test } from 'vitest';
import { randomOf, seeds } from '../../generate.js';
import { parse, text, wxx } from '../../helpers.js';
import { kingdomXml, PLACES } from '../../kingdom.js';
import { collisions, textOfPdf, textOfPng } from './written-text.js';

const smallestOf = (lines) => Math.min(...lines.map(({ size }) => size));
const find = (lines, wanted) => lines.find(({ text }) => text === wanted);
/** Open land, so that a map of many cells is quick to draw. */
const plain = (columns, rows, orientation = 'SQUARE') =>
  wxx.createMap({ columns, rows, orientation, terrain: 'Zorb' });
const QUICK = { grid: false, numbers: false };

test('on A4, all text of a kingdom is 6 points or more, on the page, and covers no other text', async () => {
  const options = { legend: true, title: 'The Realm', style: 'ink' };
  const { lines, pages, warnings } = await textOfPdf(await parse(kingdomXml()), options);
  expect(warnings).toEqual([]);
  expect(smallestOf(lines)).toBeGreaterThanOrEqual(6);
  expect(collisions(lines)).toEqual([]);
  const [{ width, height }] = pages;
  const offPage = lines.filter(
    (box) => Math.min(box.left, box.top, width - box.right, height - box.bottom) < 18,
  );
  expect(offPage).toEqual([]);
  const count = (wanted) => lines.filter(({ text }) => text === wanted).length;
  const names = [...PLACES.map(([name]) => name), 'The Realm', 'Flat Marsh'];
  expect(names.map(count)).toEqual(names.map(() => 1));
  expect([count('049'), count('049.049')]).toEqual([4, 0]);
  // The legend costs the map nothing: it is as wide as the page allows, and the legend is below it.
  const [topLeft, ...others] = lines.filter(({ text }) => text === '049');
  expect(topLeft.left).toBeGreaterThan(width - 50);
  expect(find(lines, 'Flat Farmland').top).toBeGreaterThan(Math.max(...others.map(({ bottom }) => bottom)));
});

test.each(seeds(18))(
  'each name of a crowded map is readable, or is counted as left out (%i)',
  async (seed) => {
    const { between, pick } = randomOf(seed);
    const map = plain(60, 70, pick(['COLUMNS', 'ROWS', 'SQUARE']));
    for (let index = 0; index < 150; index++) {
      const [name, at] = [
        `${pick(['Il', 'Wommow', 'Ville'])} N${index}`,
        { column: between(0, 19), row: between(0, 19) },
      ];
      if (index % 5 === 0)
        map.addLabel({ text: name, at, scale: pick([5, 40]), isBold: true, rotate: pick([0, 90]) });
      else
        map.addFeature({
          type: 'Settlement Town',
          name,
          at,
          labelPosition: between(0, 359),
          labelDistance: pick([50, -50]),
        });
    }
    const { lines, warnings } = await textOfPdf(map.records(), QUICK);
    expect(warnings).toEqual([expect.stringMatching(/^Left out \d+ names .*"\w+ N\d+".* more; .*--paper/)]);
    expect(lines.length + Number(/\d+/.exec(warnings[0]))).toBe(150);
    expect(lines.length).toBeGreaterThan(25);
    expect(smallestOf(lines)).toBeGreaterThanOrEqual(6);
    expect(collisions(lines)).toEqual([]);
    expect(Math.min(...lines.map(({ left }) => left))).toBeGreaterThanOrEqual(36);
  },
);

describe('an enlarged name', () => {
  /** A cell is 8 points, and the middle of 30,30 is at 281.4,405. */
  async function placeOf(fields, more = () => {}) {
    const map = plain(65, 65);
    map.addFeature({ type: 'Settlement Town', name: 'Oxlea', at: '30,30', ...fields });
    more(map);
    const { left, top, right, bottom } = find((await textOfPdf(map.records(), QUICK)).lines, 'Oxlea');
    const side = (low, high, middle) => (high < middle - 2 ? -1 : Number(low > middle + 2));
    expect(Math.hypot((left + right) / 2 - 281.4, (top + bottom) / 2 - 405)).toBeLessThan(25);
    return [side(left, right, 281.4), side(top, bottom, 405)];
  }

  test.each([
    [{ labelPosition: 180, labelDistance: 50 }, [0, 1]],
    [{ labelPosition: 180, labelDistance: -50 }, [0, -1]],
    [{ labelPosition: 90, labelDistance: 50 }, [1, 0]],
    [{ labelPosition: 315, labelDistance: 50 }, [-1, -1]],
  ])('with %j is on that side of its marker', async (fields, side) => {
    expect(await placeOf(fields)).toEqual(side);
  });

  test.each([
    ['another marker', (map) => map.addFeature({ type: 'Settlement Town', at: '30,31' })],
    ['a large label', (map) => map.addLabel({ text: 'Shire', at: '30,31', scale: 80 })],
    [
      'a small label that is larger in the map',
      (map) => map.addLabel({ text: 'Big', at: '30,31', scale: 60 }),
    ],
  ])('makes way for %s', async (_, more) => {
    expect(await placeOf({}, more)).not.toEqual([0, 1]);
  });
});

test.each([0, 30, 90])(
  'a label at the rim that is rotated by %i moves in, so that it is whole',
  async (rotate) => {
    const map = plain(6, 6);
    map.addLabel({ text: 'The Long Road', at: '0,0', scale: 50, rotate });
    const [{ left, top }] = (await textOfPng(map.records(), { scale: 60 })).lines;
    expect(Math.min(left, top)).toBeGreaterThan(0);
  },
);

test('a name that is wider than the picture is left out, and not cut', async () => {
  const map = plain(1, 150);
  map.addLabel({ text: 'The Long Road', at: '0,9' });
  const { lines, warnings } = await textOfPdf(map.records(), QUICK);
  expect([lines, warnings]).toEqual([[], [expect.stringContaining('1 name that had no room')]]);
});

test.each([
  ['at the default size', {}, 10],
  ['with a scale', { scale: 20 }, 5],
  ['for a tabletop', { tabletop: true, scale: 20, legend: false }, 5],
])('the size of text in a PNG %s', async (_, options, pixels) => {
  const map = plain(200, 4);
  map.addFeature({ type: 'Settlement Town', name: 'Oxlea', at: '9,1' });
  const { lines } = await textOfPng(map.records(), { legend: true, ...options });
  expect(find(lines, 'Oxlea').size).toBeCloseTo(pixels, 1);
  if (!options.tabletop) expect(find(lines, 'Zorb').size).toBeCloseTo(10, 1);
});

describe('numbers', () => {
  const textsOf = async (map, options) => {
    const { lines } = await textOfPdf(map.records(), { ...QUICK, numbers: true, ...options });
    const written = lines.filter(({ method }) => method === 'fillText');
    expect(smallestOf(written)).toBeGreaterThanOrEqual(6);
    expect(collisions(written)).toEqual([]);
    return written.map(({ text }) => text);
  };

  test('grow in their cells while they fit', async () => {
    expect(await textsOf(plain(20, 2))).toContain('019.001');
  });

  test("along the edges are the map's own, with the coordinates opposite", async () => {
    const map = plain(40, 2, 'ROWS');
    Object.assign(map.grid, { numberFirstCol: 101, numberFirstRow: -1, numberOrder: 'ROW_COL' });
    const texts = await textsOf(map, {
      coordinates: true,
      region: { column: 1, row: 0, columns: 39, rows: 2 },
    });
    const run = (first) => Array.from({ length: 39 }, (_, step) => String(first + step));
    expect(texts).toEqual([...run(102), '-001', '000', '0', '1', ...run(1)]);
  });

  test('are thinned out where the lines are too close', async () => {
    expect((await textsOf(plain(400, 3))).slice(0, 3)).toEqual(['000', '005', '010']);
  });

  test('get a margin in a PNG', async () => {
    const { lines } = await textOfPng(plain(200, 4).records(), { numbers: true });
    expect(Math.min(...lines.flatMap(({ left, top }) => [left, top]))).toBeGreaterThan(2);
    expect(lines.filter(({ text }) => text === '199')).toHaveLength(2);
  });
});

describe('the legend on a page', () => {
  function mapWith(terrains, columns, rows) {
    const map = plain(columns, rows);
    for (let index = 0; index < terrains; index++)
      map.setTile(index % columns, Math.floor(index / columns), { terrain: `Land ${index}` });
    return map.records();
  }

  test('is beside a tall map', async () => {
    const { lines } = await textOfPdf(mapWith(20, 4, 12), { ...QUICK, legend: true });
    expect([lines.length, Math.min(...lines.map(({ left }) => left)) > 300, smallestOf(lines)]).toEqual([
      21,
      true,
      9,
    ]);
  });

  test('warns when it has no room for every terrain', async () => {
    const { lines, warnings } = await textOfPdf(mapWith(120, 12, 12), {
      ...QUICK,
      legend: true,
      paper: 'A5',
    });
    expect(warnings).toEqual([expect.stringContaining(`only ${lines.length} of 121 terrains`)]);
    expect([smallestOf(lines), collisions(lines)]).toEqual([6, []]);
  });
});

test('a long title is made to fit, and the name of the document is not printed', async () => {
  const linesWith = async (options) =>
    (await textOfPdf(plain(2, 3).records(), { ...QUICK, ...options })).lines;
  const [[long], [endless]] = [
    await linesWith({ title: 'Wide '.repeat(20) }),
    await linesWith({ title: 'Wide '.repeat(99) }),
  ];
  expect([long.text.endsWith('Wide'), endless.text.endsWith('…'), endless.size]).toEqual([true, true, 6]);
  for (const { right } of [long, endless]) expect(Math.abs(right - 554)).toBeLessThan(7);
  expect(await linesWith({ documentName: 'secret-plans' })).toEqual([]);
});

describe('a tiled map', () => {
  test('has each name as text once, at its own size, even across sheets', async () => {
    const map = plain(10, 3);
    const names = Array.from({ length: 10 }, (_, column) => `Quite a long name ${column}`);
    for (const [column, name] of names.entries())
      map.addLabel({ text: name, at: { column, row: column % 3 }, scale: 50 });
    const { lines } = await textOfPdf(map.records(), { ...QUICK, cellSize: '1in', paper: 'A5' });
    const written = lines.filter(({ text }) => text.startsWith('Quite'));
    expect(written.map(({ text }) => text).sort()).toEqual(names);
    expect(new Set(written.map(({ size }) => Math.round(size)))).toEqual(new Set([36]));
  });

  test('has a readable cover, however small its sheets are there', async () => {
    const options = { ...QUICK, legend: true, cellSize: '1in', paper: '100x100mm', documentName: 'mat' };
    const { lines } = await textOfPdf(plain(90, 1).records(), options);
    const written = lines.filter(({ method }) => method === 'fillText');
    expect(written.filter(({ page }) => page === 0).map(({ text }) => text)).toEqual(
      expect.arrayContaining(['mat', 'A1', 'Zorb']),
    );
    expect([
      smallestOf(written) >= 6,
      collisions(written),
      written.filter(({ right }) => right > 266),
    ]).toEqual([true, [], []]);
  });
});

test.each([
  ['שלום!', 'rtl'],
  ['(1) مدينة.', 'rtl'],
  ['Fort שלום!', 'ltr'],
  ['12!', 'ltr'],
])('%s runs %s', async (name, direction) => {
  const map = plain(6, 2);
  map.addLabel({ text: `${name}\n-`, at: '3,0', textAlignment: 'RIGHT' });
  expect(find((await textOfPng(map.records(), { scale: 30 })).lines, name).direction).toBe(direction);
  expect(await text(map.records(), new wxx.SvgRenderStream())).toContain(
    direction === 'rtl' ? ' direction="rtl" text-anchor="start"' : '"stroke" text-anchor="end"',
  );
});
