import { expect, test } from 'vitest';
import {
  changes,
  codeOf,
  collect,
  EARLY,
  edit,
  MARSH,
  modelOf,
  problemsOf,
  swap,
  write,
  wxx,
} from '../../../helpers.js';

const blank = async (options) =>
  write(await collect(wxx.streamMap(wxx.createMap({ columns: 12, rows: 9, ...options }))));
const paste = async (base, patch, column, row, options) =>
  edit(base, new wxx.PasteStream({ patch: await modelOf(patch), at: { column, row }, ...options }));

test('joins terrain, layers, objects and styles', async () => {
  const xml = await paste(await blank({ terrain: 'Hills' }), MARSH, 2, 1);
  const [map, patch] = [await modelOf(xml), await modelOf(MARSH)];
  expect(await problemsOf(xml)).toEqual([]);
  expect(map.getTile(6, 3)).toEqual(patch.getTile(4, 2));
  expect(map.terrainNames.toSorted()).toEqual(patch.terrainNames.toSorted());
  expect(map.layers.slice(0, 4).map(({ name, isVisible }) => [name, isVisible])).toEqual([
    ['Labels', true],
    ['Grid', true],
    ['HUSH plans', false],
    ['Features', true],
  ]);
  expect([map.features[0].location.x, map.notes[0].key, map.shapes.length, map.lore.length]).toEqual([
    600,
    'WORLD,600.0,750.0',
    2,
    1,
  ]);
  expect(xml).toMatch(
    /<mapLayer name="Above Terrain">.*location="900.0,600.0".*<labelstyle name="Town".*<\/text-config>/s,
  );
});

test('Blank is transparent, unless it has a colour of its own', async () => {
  const patch = wxx.createMap({ columns: 2, rows: 2 });
  patch.setTile(1, 1, { color: { r: 1, g: 0, b: 0, a: 1 } });
  const xml = await edit(MARSH, new wxx.PasteStream({ patch, at: { column: 0, row: 0 } }));
  const tiles = (await changes(MARSH, xml)).filter((line) => !/^(layer|\w+ style) .* added$/.test(line));
  expect(new Set(tiles.map((line) => line.split(', at ')[1]))).toEqual(new Set(['1,1 (001.001)']));
  expect((await modelOf(xml)).getTile(1, 1)).toEqual(patch.getTile(1, 1));
});

test('warns of things that land on a hidden layer', async () => {
  const warnings = [];
  const base = swap(MARSH, 'name="Features" isVisible="true"', 'name="Features" isVisible="false"');
  await paste(base, MARSH, 0, 0, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toContain('The base hides the layer "Features", on which 4 features landed.');
});

test('keeps UUIDs unique, with each note on its own feature', async () => {
  const xml = await paste(MARSH, MARSH, 0, 1);
  const map = await modelOf(xml);
  expect(await problemsOf(xml)).toEqual([]);
  expect(map.features.slice(0, 5).map(({ uuid }) => uuid)).toEqual(['u-1', 'u-2', 'u-3', 'u-4', 'u-5']);
  expect(map.notes[2].parent).toBe(map.features[5].uuid);
  expect(map.lore).toHaveLength(1);
});

test.each(['COLUMNS', 'ROWS', 'SQUARE'])(
  'at an odd cell of a %s map, the patch stays one rigid piece',
  async (orientation) => {
    const source = swap(MARSH, /(?<=hexOrientation=)"COLUMNS"/, `'${orientation}'`);
    const [map, patch] = [
      await modelOf(await paste(await blank({ orientation }), source, 3, 1)),
      await modelOf(source),
    ];
    const origin = map.geometry.cellToPoint(3, 1);
    for (let column = 0; column < patch.columns; column++) {
      for (let row = 0; row < patch.rows; row++) {
        const { x, y } = patch.geometry.cellToPoint(column, row);
        const cell = map.geometry.pointToCell(x + origin.x - 150, y + origin.y - 150);
        expect(map.getTile(cell.column, cell.row)).toEqual(patch.getTile(column, row));
      }
    }
    expect(map.features[0].location).toMatchObject({ x: origin.x, y: origin.y + 300 });
  },
);

test('counts what falls off the base', async () => {
  const stage = new wxx.PasteStream({ patch: await modelOf(MARSH), at: { column: -4, row: 0 } });
  await edit(await blank(), stage);
  expect(await stage.report).toMatchObject({
    pasted: { tile: 8, feature: 2 },
    dropped: { tile: 16, feature: 3 },
  });
});

test("converts the patch to the base's version, older or newer", async () => {
  const newer = await modelOf(await paste(await blank({ orientation: 'ROWS' }), EARLY, 0, 0));
  expect([newer.getTile(0, 1).terrain, newer.features[0].labelPosition]).toEqual(['Classic/Hills', 90]);
  const early = await paste(EARLY, await blank({ orientation: 'ROWS', terrain: 'Mountains' }), 1, 0);
  expect([(await modelOf(early)).getTile(1, 1).terrain, early.match(/\t0\.75\t/g).length]).toEqual([
    'Mountains',
    4,
  ]);
  expect(await codeOf(paste(await blank({ version: '1.77' }), MARSH, 0, 0))).toBe('CONTENT_LOSS');
});

test('refuses another orientation, a globe and a miss', async () => {
  expect(await codeOf(paste(MARSH, EARLY, 0, 0))).toBe('NOT_IMPLEMENTED');
  expect(await codeOf(paste(MARSH, swap(MARSH, 'FLAT', 'ICOSAHEDRAL'), 0, 0))).toBe('NOT_IMPLEMENTED');
  expect(await codeOf(paste(MARSH, MARSH, 6, 0))).toBe('INVALID_ARGUMENT');
});
