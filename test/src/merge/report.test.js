// What the report and the markers say.
import { describe, expect, test } from 'vitest';
import { edited } from '../../edits.js';
import { generateMap } from '../../generate.js';
import { codesOf, modelOf, swap } from '../../helpers.js';
import { descriptions, markersOf, markerText, merge, mergeEdits, smallMap } from './merging.js';

const naming = (text) => (map) => Object.assign(map.features[0].label, { text });
const removing = (list) => (map) => map.remove(map[list][0]);
const both =
  (...edits) =>
  (map) =>
    edits.map((change) => change(map));
const tile = (cell, fields) => (map) => map.setTile(map.findCell(cell), fields);

test('the report says what each side did', async () => {
  const ours = both(
    naming('Fort'),
    removing('shapes'),
    tile('0,0', { crops: 5, gmOnly: true }),
    tile('1,0', { icy: true }),
  );
  const theirs = both(removing('shapes'), tile('1,0', { icy: true }), (map) => {
    map.move(map.labels[0], '5,5');
    map.addLabel({ text: 'Fen', at: '0,1' });
    map.grid.numberSize = 31;
  });
  const result = await mergeEdits(null, ours, theirs);
  const road = {
    type: 'removed',
    subject: 'shape',
    name: 'road',
    count: 1,
    description: 'shape "road" removed',
  };
  expect(result.ours).toStrictEqual([
    {
      type: 'edited',
      subject: 'feature',
      name: 'Fort',
      count: 1,
      description: 'feature "Fort" edited: name',
      fields: ['label.text'],
    },
    road,
    {
      type: 'edited',
      subject: 'tile',
      count: 2,
      description: '2 tiles edited: GM-only, crops, icy',
      fields: ['gmOnly', 'crops', 'icy'],
    },
  ]);
  expect(descriptions(result.theirs)).toEqual([
    'label "Moor" edited: place',
    'label "Fen" added',
    road.description,
    'grid edited: numberSize',
    '1 tile edited: icy',
  ]);
});

test.each([
  ['ours', 'edited', 1],
  ['theirs', 'removed', 0],
])(
  'if one side edited what the other removed, and %s is preferred, it is %s',
  async (prefer, type, count) => {
    const result = await mergeEdits(
      null,
      (map) => Object.assign(map.shapes[0], { opacity: 0.5 }),
      removing('shapes'),
      { prefer },
    );
    expect([descriptions(result[prefer]), result.map.shapes.length]).toEqual([
      [`shape "road" ${type}`],
      count,
    ]);
    const [{ number, values }] = result.conflicts;
    expect([number, values.find(({ name }) => name === 'opacity')]).toEqual([
      '000.004',
      { name: 'opacity', ours: '0.5' },
    ]);
    expect(values.find(({ name }) => name === 'points')).toMatchObject({
      name: 'points',
      base: expect.stringMatching(/x 150, y 1350; x 375, y 1500; /),
    });
    expect(values.map(({ name }) => name)).not.toContain('fillTexture');
  },
);

test('a marker stands in the hex of its conflicts, and says what each version had', async () => {
  const saying = (text) => (map) => Object.assign(map.notes[0].body, { text });
  const ours = both(naming('Fort'), saying('<html><body><p>Dry.</p></body></html>'));
  const { map, conflicts } = await mergeEdits(null, ours, both(naming(''), saying('')));
  expect(conflicts[0]).toStrictEqual({
    subject: 'feature',
    name: 'Fort',
    description: 'feature "Fort": both sides changed its name',
    values: [{ name: 'label.text', base: 'Keep', ours: 'Fort', theirs: '' }],
    cell: { column: 2, row: 2 },
    number: '002.002',
    level: 'WORLD',
  });
  expect(markersOf(map)).toMatchObject([
    {
      isGMOnly: true,
      isPlaceFreely: true,
      location: { x: 660, y: 690 },
      color: { r: 0.85 },
      label: { isGMOnly: true },
    },
  ]);
  expect(markerText(map).split(/(?<=<\/(?:h2|blockquote)>)|(?=<h2>)/)).toEqual([
    '<h2>002.002: feature "Fort": both sides changed its name</h2>',
    '<p>name: The base had "Keep". Ours has "Fort". Theirs had nothing.</p>',
    '<h2>002.002: note "Cellar": both sides changed its text</h2>',
    '<p>text. The base had:</p><blockquote><p>Damp.</p></blockquote>',
    '<p>text. Ours has:</p><blockquote><p>Dry.</p></blockquote>',
    '<p>text. Theirs had:</p><blockquote>(nothing)</blockquote>',
    expect.stringContaining('In a git rebase, theirs is your own commit'),
  ]);
});

describe('a marker from an earlier merge', async () => {
  const base = await smallMap();
  const theirs = await edited(base, naming('Hold'));
  const marked = async () => (await merge(base, await edited(base, naming('Fort')), theirs)).xml;

  test('is not made again, even with the advice of an earlier release', async () => {
    const old = swap(
      await marked(),
      /Here the map has ours[^<]*/,
      'The map has ours. Change it as you see fit, and then delete this marker.',
    );
    expect(await codesOf((await merge(base, old, theirs)).xml)).toEqual(['MERGE_CONFLICT']);
  });

  test('keeps its UUID and key apart from those of a new one in its hex', async () => {
    const map = await modelOf((await merge(base, await marked(), await edited(base, naming('Tor')))).xml);
    const sizeOf = (list, field) => new Set(list.map((record) => record[field])).size;
    expect([sizeOf(map.features, 'uuid'), sizeOf(map.notes, 'key'), sizeOf(map.notes, 'parent')]).toEqual([
      3, 3, 3,
    ]);
  });
});

test('tiles in conflict that touch are one conflict, and conflicts in no hex come last', async () => {
  const painting = (crops) => (map) => {
    for (const cell of ['0,0', '0,1', '0,4', '1,1', '2,2', '1,5', '3,0', '4,3', '5,3', '5,5'])
      map.setTile(map.findCell(cell), { crops });
    map.setTile(map.findCell('0,2'), { color: { r: crops / 10, g: 0, b: 0, a: 1 } });
    map.header.triangleSize = crops;
  };
  const { conflicts, map } = await mergeEdits(null, painting(1), painting(2), { prefer: 'theirs' });
  expect(
    conflicts.map(({ number, description }) => `${number} ${description.replace('both sides changed ', '')}`),
  ).toEqual([
    '000.000 5 tiles: the crops, colour',
    '000.004 1 tile: the crops',
    '001.005 1 tile: the crops',
    '003.000 1 tile: the crops',
    '004.003 2 tiles: the crops',
    '005.005 1 tile: the crops',
    'null map: its settings',
  ]);
  expect(conflicts[0].values).toEqual([
    { name: 'crops', base: '0', ours: '1', theirs: '2', cells: '000.000 to 000.001, 001.001, 002.002' },
    { name: 'color', base: 'none', ours: '0.1,0,0,1', theirs: '0.2,0,0,1', cells: '000.002' },
  ]);
  expect([
    map.getTile(map.findCell('0,0')).crops,
    map.getTile(map.findCell('0,2')).color.r,
    map.header.triangleSize,
  ]).toEqual([2, 0.2, 2]);
});

test('a colour that theirs took off a tile is gone', async () => {
  const red = tile('1,1', { color: { r: 1, g: 0, b: 0, a: 1 } });
  const { map } = await mergeEdits(red, tile('1,1', { crops: 3 }), tile('1,1', { color: null }));
  expect(map.getTile(map.findCell('1,1'))).toMatchObject({ color: null, crops: 3 });
});

test('the unknown content of a column is one value', async () => {
  const base = await smallMap();
  const odd = (value) => swap(base, '<tilerow>', `<tilerow odd="${value}">`);
  const clash = await merge(base, odd(1), odd(2), { prefer: 'theirs' });
  expect([clash.xml.match(/odd="\d"/g), clash.ours, clash.conflicts]).toMatchObject([
    ['odd="2"'],
    [],
    [
      {
        number: '000.000',
        description: 'both sides changed the unknown content of tile column 0',
        values: [{ ours: 'odd="1"' }],
      },
    ],
  ]);
  const alike = await merge(base, odd(1), odd(1));
  expect([descriptions(alike.theirs), alike.conflicts]).toEqual([
    ['the unknown content of tile column 0'],
    [],
  ]);
});

test('a conflict in a lower view level is marked there', async () => {
  const { xml } = generateMap(9, { levels: 2, columns: 2, rows: 2, things: 0, fog: 0 });
  const raising = (height) => swap(xml, /(viewLevel="CONTINENT".*?<tilerow>\s*\d+\t)-?\d+/s, `$1${height}`);
  const result = await merge(xml, raising(7), raising(8));
  expect(result.conflicts).toMatchObject([{ level: 'CONTINENT', number: '000.000' }]);
  expect(markersOf(await modelOf(result.xml))).toMatchObject([{ location: { viewLevel: 'CONTINENT' } }]);
});
