import { expect, test } from 'vitest';
import {
  all,
  changes,
  codeOf,
  EARLY,
  edit,
  failure,
  listening,
  MARSH,
  modelOf,
  problemsOf,
  swap,
  wxx,
} from '../../helpers.js';

const convert = async (xml, target, options) =>
  edit(xml, new wxx.ConvertVersionStream({ target, ...options }));
const PORTABLE = MARSH.replace(/\t<mapLayer.*<\/mapLayer>\n/s, '').replace(/\/n<table.*<\/table>/s, '');

test('within a family, only the version changes', async () => {
  expect(await convert(MARSH, '2.09')).toBe(swap(MARSH, '"2.06"', '"2.09"'));
});

test('down to classic, names, directions and notes take their old form', async () => {
  const xml = await convert(PORTABLE, '1.77');
  expect(xml).toMatch(/^<\?xml version='1.0'.*\n<map type="WORLD" version="1.77"/);
  // No built-in feature has this name, so it stays as it is.
  expect(xml.match(/Classic\/[\w ]+/g)).toEqual(['Classic/Natural Cave']);
  expect(xml).not.toMatch(/Scrollbar|opacity|extraTerrain|dropShadow|lineCap|originalViewLevel/);
  expect(xml).toContain('labelPosition="6:00"');
  expect(xml).toContain('<note key="WORLD,150.0,450.0" viewLevel="WORLD" x="150.0" y="450.0" parent');
  expect(await problemsOf(xml)).toEqual([]);
});

test('down and up again restores all but a preset of the tools', async () => {
  expect(await changes(PORTABLE, await convert(await convert(PORTABLE, '1.73'), '2.06'))).toEqual([
    'terrain blur added',
    'shape style "Path" edited: lineCap from "SQUARE" to "ROUND"',
  ]);
});

test('up from 1.195', async () => {
  const xml = await convert(EARLY, '2.06');
  expect(xml).toContain('<terrainmap>Classic/Hills\t1\tBlank\t0</terrainmap>');
  expect(xml).toContain('\n1\t900\t1\t0\t8\t1\t2\t3\t4\t5\t6\n');
  expect(xml).toMatch(
    /<blurTerrainBG.*<\/tiles>\n<mapkey.*<\/features>\n<extraTerrain>\n<\/extraTerrain>\n<notes>/s,
  );
  const map = await modelOf(xml);
  expect([map.features[0].labelPosition, map.notes[0].location]).toEqual([
    90,
    { viewLevel: 'WORLD', x: 300, y: 375 },
  ]);
});

test.each([
  [MARSH, '2 extra terrain tiles, 1 note table'],
  [swap(PORTABLE, 'opacity="1.0"', 'opacity="0.5"'), '1 layer opacity value'],
  [swap(PORTABLE, '"180.0"', '"180.1"'), '1 exact label direction'],
  [swap(PORTABLE, 'HUSH den', 'den&#7;'), '1 control character'],
  [swap(EARLY, '0.75', '0.5'), '1 unusual 1.195 tile value'],
])('a loss fails unless it is allowed (%#)', async (xml, loss) => {
  const error = await failure(convert(xml, '1.74'));
  expect([error.code, error.message]).toEqual([
    'CONTENT_LOSS',
    expect.stringContaining(`cannot hold ${loss};`),
  ]);
  const warnings = [];
  expect(
    await problemsOf(
      await convert(xml, '1.74', { allowLoss: true, onWarning: (message) => warnings.push(message) }),
    ),
  ).toEqual([]);
  expect(warnings[0]).toContain(loss);
});

test.each([
  [MARSH, '1.195'],
  [MARSH, '2.6'],
  [swap(MARSH, '2.06', '2.50'), '2.06'],
])('refuses an unknown end (%#)', async (xml, target) => {
  expect(await codeOf(convert(xml, target))).toBe('UNSUPPORTED_WXML_VERSION');
});

test('what only 2.09 has is a loss below it', async () => {
  const xml = swap(
    swap(MARSH, '"2.06"', '"2.09"'),
    '<label  mapLayer="Labels"',
    '<label  lineSpacing="4.0" mapLayer="Labels"',
  );
  expect((await failure(edit(xml, new wxx.ConvertVersionStream({ target: '2.08' })))).message).toContain(
    'lineSpacing',
  );
});

test.each([
  ['SIMPLE', 0],
  ['COAST', 1],
])('the extra lines of a %s stroke make %i losses in classic', async (strokeType, losses) => {
  const map = wxx.createMap({ columns: 2, rows: 2 });
  map.addShape({ through: ['0,0', '1,1'], strokeType, extraLineWidth: 9 });
  const options = listening({ target: 'classic', allowLoss: true });
  await all(map.records(), new wxx.ConvertVersionStream(options));
  expect(options.warnings).toHaveLength(losses);
});

test('only a built-in name gains its prefix', async () => {
  const map = wxx.createMap({ columns: 2, rows: 1, version: 'classic', terrain: 'Flat Swamp' });
  map.setTile(1, 0, { terrain: 'Flat Mooncrust' });
  const { terrainNames } = await wxx.readMap(
    await all(map.records(), new wxx.ConvertVersionStream({ target: '2025' })),
  );
  expect(terrainNames).toEqual(['Classic/Flat Swamp', 'Flat Mooncrust']);
});

test('what only the 2025 release can hide stays secret in classic', async () => {
  const map = wxx.createMap({ columns: 3, rows: 3 });
  map.addLabel({ text: 'Hush', at: '0,0', mapLayer: 'Faded' });
  map.addLabel({ text: 'Shown', at: '0,0' });
  map.layers[0].opacity = 0;
  map.layers[1].opacity = 0.5;
  map.addNote({ at: '1,1', isWorld: false });
  map.addNote({ at: '2,2', isKingdom: false });
  const stage = new wxx.ConvertVersionStream({ target: 'classic', allowLoss: true });
  const classic = await wxx.readMap(wxx.streamMap(map).pipeThrough(stage));
  expect([...classic.labels, ...classic.notes].map((thing) => classic.isSecret(thing))).toEqual([
    true,
    false,
    true,
    false,
  ]);
});
