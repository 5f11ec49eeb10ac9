import { expect, test } from 'vitest';
import {
  EARLY,
  KEEP,
  MARSH,
  modelOf,
  parse,
  player,
  problemsOf,
  streamOf,
  swap,
  UNKNOWN,
  write,
  wxx,
} from '../../helpers.js';

test.each([{}, KEEP])('leaves no secret, in the file or in the records, with %j', async (options) => {
  const records = await parse(MARSH, new wxx.PlayerStream(options));
  expect(JSON.stringify(records)).not.toMatch(/HUSH|4242/);
  const xml = await write(records);
  expect(await problemsOf(xml)).toEqual([]);
  expect(await player(xml, options)).toBe(xml);
  const map = await modelOf(xml);
  expect(map.features.map(({ uuid }) => uuid)).toEqual(['u-1', 'u-2', 'u-4']);
  expect([map.notes.length, map.lore.length]).toEqual(options === KEEP ? [1, 1] : [0, 0]);
  expect(map.getTile(4, 2)).toEqual(wxx.createMap({ columns: 1, rows: 1 }).getTile(0, 0));
});

test('reports what it removed', async () => {
  const stage = new wxx.PlayerStream();
  await parse(MARSH, stage);
  expect((await stage.report).removed).toEqual({
    'terrain name': 1,
    'hidden layer': 1,
    'GM-only tile': 1,
    feature: 2,
    'feature label': 1,
    'extra terrain tile': 1,
    label: 1,
    shape: 1,
    note: 2,
    'lore entry': 2,
    'label style': 1,
    'shape style': 1,
    tag: 1,
  });
});

test.each([MARSH, EARLY, UNKNOWN, MARSH.replaceAll('\n', '\r\n')])(
  'gives the same with a preview as without (%#)',
  async (xml) => {
    expect(await player(xml, { preview: streamOf(await parse(xml)) })).toBe(await player(xml));
  },
);

test('leaves untouched records as they were', async () => {
  const xml = await player(MARSH);
  for (const spelling of ['Keep 🐉 &#128009;', '12.5\t0\t0\t4\t0\t0', '3.552713678800501E-15'])
    expect(xml).toContain(spelling);
});

test('uses Empty in 1.195', async () => {
  expect(await player(EARLY, KEEP)).toBe(swap(EARLY, '1\t-3\t0.75\t0\t1\t2', '0\t0\t0.75\t0\t0\t0'));
});

test.each([
  ['a flagged note', 'title="Mill"', 'title="HUSH" isGMOnly="true"'],
  ['flagged lore', 'rulers="Ása"', 'rulers="HUSH" isGMOnly="true"'],
  ['an unreadable flag', 'isGMOnly="true" tags', 'isGMOnly="yes" tags'],
  ['a flagged unknown element', '<labels>', '<labels><trap isGMOnly="true">HUSH</trap>'],
  ['a comment', '<p type="m"', '<!-- HUSH --><p type="m"'],
  ['a comment before the root', '<map ', '<!-- HUSH --><map '],
  [
    'a hidden extra terrain layer',
    'Above Terrain">\n\t\t<terrainAndLocation name="Classic/Flat Beach',
    'HUSH plans"><terrainAndLocation name="HUSH',
  ],
])('removes %s', async (_, from, to) => {
  expect(await player(swap(MARSH, from, to), KEEP)).not.toContain('HUSH');
});

test('removes a note that comes before its secret feature', async () => {
  const [notes] = /<notes>.*<\/notes>/s.exec(MARSH);
  expect(
    await player(MARSH.replace(notes, '').replace('<features>', `${notes}<features>`), KEEP),
  ).not.toContain('HUSH');
});

test('leaves unknown content out, and names it', async () => {
  const warnings = [];
  const xml = await player(UNKNOWN, { onWarning: (message) => warnings.push(message) });
  expect(xml).not.toMatch(/portal|weather|loose|third|aura|moss|<!--/);
  expect(await problemsOf(xml)).not.toContainEqual(expect.objectContaining({ severity: 'error' }));
  expect(warnings).toEqual([expect.stringMatching(/^Left out, .*era of <map>, <weather>.* more, /)]);
});
