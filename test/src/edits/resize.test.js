import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateMap, randomOf, seeds } from '../../generate.js';
import {
  changes,
  codesOf,
  EARLY,
  edit,
  failure,
  listening,
  MARSH,
  modelOf,
  problemsOf,
  SEEDED,
  swap,
  UNKNOWN,
  write,
  wxx,
} from '../../helpers.js';
import { repeats } from '../../modes.js';

const resize = (xml, margins) => edit(xml, new wxx.ResizeStream(margins));

test('everything moves with its tile', async () => {
  const xml = await resize(MARSH, { left: 2, top: 1, bottom: 2 });
  const [before, after] = [await modelOf(MARSH), await modelOf(xml)];
  expect([after.columns, after.rows, after.getTile(0, 0).terrain]).toEqual([8, 7, 'Blank']);
  expect(after.getTile(6, 3)).toEqual(before.getTile(4, 2));
  expect(after.features[0]).toMatchObject({
    location: { x: 600, y: 750 },
    label: { location: { x: 600, y: 750 } },
  });
  expect(after.shapes[0].points[1]).toEqual({
    type: 'c',
    x: 1275.1,
    y: 1200,
    cx1: 750,
    cy1: 800,
    cx2: 1050,
    cy2: 1000,
  });
  expect(after.notes[0]).toMatchObject({ key: 'WORLD,600.0,750.0', location: { x: 600, y: 750 } });
  expect(xml).toContain('location="900.0,600.0"');
});

test('a classic note moves, and new tiles take the form of 1.195', async () => {
  const xml = await resize(EARLY, { left: 1, top: 2 });
  expect(xml).toContain('key="WORLD,600.0,825.0" viewLevel="WORLD" x="600.0" y="825.0"');
  expect(xml.match(/\t0\.75\t/g)).toHaveLength(12);
});

test('cropping drops and counts what falls wholly off', async () => {
  const stage = new wxx.ResizeStream({ right: -2, top: -1 });
  const xml = await edit(MARSH, stage);
  expect(await stage.report).toEqual({
    columns: 4,
    rows: 3,
    dropped: { tile: 12, feature: 2, label: 2, shape: 1, note: 1 },
  });
  expect(await problemsOf(xml)).toEqual([]);
  expect(xml).toContain('tags="stream"');
});

test('keeps what was off the map already, and the text of what does not move', async () => {
  const xml = swap(MARSH, 'x="825" y="600"', 'x="-900" y="600"');
  const tail = (text) => text.slice(text.indexOf('</tiles>'));
  expect(tail(await resize(xml, { right: 1 }))).toBe(tail(xml));
});

test('growing and cropping back restores the content', async () => {
  const maps = fc.constantFrom(MARSH, EARLY, UNKNOWN, swap(MARSH, '"COLUMNS"', '"SQUARE"'));
  const property = fc.asyncProperty(
    maps,
    fc.nat(3),
    fc.nat(3),
    fc.nat(5),
    fc.nat(5),
    async (xml, across, down, right, bottom) => {
      const grown = await resize(xml, { left: 2 * across, top: 2 * down, right, bottom });
      expect(await codesOf(grown)).toEqual(await codesOf(xml));
      expect(
        await changes(
          xml,
          await resize(grown, { left: -2 * across, top: -2 * down, right: -right, bottom: -bottom }),
        ),
      ).toEqual([]);
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: repeats(8, 60) });
});

test.each([
  [MARSH, { left: 3 }, 'INVALID_ARGUMENT', 'use 2 or 4'],
  [EARLY, { top: -1 }, 'INVALID_ARGUMENT', 'use -2 or 0'],
  [MARSH, { left: -6, right: 9 }, 'INVALID_ARGUMENT', 'all of the 6 x 4'],
  [MARSH, { bottom: 1e6 }, 'LIMIT_EXCEEDED', 'column'],
  [swap(MARSH, 'FLAT', 'ICOSAHEDRAL'), { right: 1 }, 'NOT_IMPLEMENTED', 'ICOSAHEDRAL'],
  [swap(MARSH, /<tiles.*<\/tiles>/s, '$&$&'), { right: 1 }, 'NOT_IMPLEMENTED', 'view levels'],
  [
    swap(MARSH, 'viewLevel="WORLD" x="825"', 'viewLevel="KINGDOM" x="825"'),
    { right: 1 },
    'NOT_IMPLEMENTED',
    'view levels',
  ],
  [swap(MARSH, 'tilesWide="6"', 'tilesWide="7"'), { right: 1 }, 'TILE_COUNT_MISMATCH', 'tilesWide'],
])('refuses what would give a wrong map (%#)', async (xml, margins, code, words) => {
  const error = await failure(resize(xml, margins));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
});

test('takes a region, and a terrain for new cells', async () => {
  const cropped = await edit(
    MARSH,
    new wxx.ResizeStream({ region: { column: 2, row: 1, columns: 3, rows: 2 } }),
  );
  expect(cropped).toBe(await edit(MARSH, new wxx.ResizeStream({ left: -2, top: -1, right: -1, bottom: -1 })));
  const grown = await modelOf(await edit(MARSH, new wxx.ResizeStream({ right: 1, terrain: 'Water Ocean' })));
  expect(grown.getTile(6, 3).terrain).toBe('Classic/Water Ocean');
});

test.each([
  [false, '002.002', [expect.stringContaining('--keep-numbers')]],
  [true, '000.001', []],
])('with keepNumbers %s, the mill ends up in %s', async (keepNumbers, number, warnings) => {
  const options = listening({ left: 2, top: 1, keepNumbers });
  const map = await modelOf(await edit(MARSH, new wxx.ResizeStream(options)));
  expect([map.at('Otter').number, options.warnings]).toEqual([number, warnings]);
});

test('the map key moves with the map', async () => {
  const keyed = swap(MARSH, '<mapkey ', '<mapkey positionx="10.0" positiony="20.0" ');
  expect(await edit(keyed, new wxx.ResizeStream({ left: 2, top: 1 }))).toContain(
    'positionx="460.0" positiony="320.0"',
  );
});

test.each(seeds(30))('each cell has the fog of the nearest old one (%i)', async (seed) => {
  const { xml, levels } = generateMap(seed, { levels: 1, columns: 6, rows: 5, fog: 0.5 });
  const { between } = randomOf(seed);
  const within = (index, count) => Math.max(0, Math.min(count - 1, index));
  const [left, top, right, bottom] = [2 * between(-1, 1), 2 * between(-1, 1), between(-2, 2), between(-2, 2)];
  for (const margins of [
    { left, top, right, bottom },
    { left: 2, top: 2, right: 1, bottom: 3 },
  ]) {
    const map = await modelOf(await resize(xml, margins));
    for (const { column, row, tile } of map.cells())
      expect(tile.gmOnly).toBe(
        levels[0].tiles[within(column - margins.left, 6)][within(row - margins.top, 5)].gmOnly,
      );
  }
});

test('a crop names what it takes the fog from', async () => {
  const map = wxx.createMap({ columns: 6, rows: 1, orientation: 'SQUARE', terrain: 'Hills' });
  map.setTile(5, 0, { gmOnly: true });
  const inn = map.addFeature({ type: 'Building Tower', name: 'Inn', at: '0,0' });
  map.addNote({ parent: inn, title: 'Tunnel', at: '5,0', text: 'It leads east.' });
  map.addShape({ through: ['0,0', '5,0'], tags: 'East road' });
  map.addShape({ through: ['0,0', '4,0'], tags: 'Lane' });
  const warningsOf = async (margins) => {
    const options = listening(margins);
    await resize(await write([...map.records()]), options);
    return options.warnings;
  };
  expect(await warningsOf({ right: -2 })).toEqual([
    'The crop takes the fog from what lies beyond the new rim: 1 shape, 1 note. Check shape "East road", note "Tunnel".',
  ]);
  expect(await warningsOf({ region: { column: 0, row: 0, columns: 4, rows: 1 } })).toHaveLength(1);
  expect(await warningsOf({ left: -1, right: 2, keepNumbers: true })).toEqual([]);
});
