import { describe, expect, test } from 'vitest';
import { generateMap, randomOf, seeds } from '../../generate.js';
import {
  changes,
  collect,
  diff,
  EARLY,
  edit,
  ISLAND,
  MARSH,
  modelOf,
  parse,
  swap,
  UNKNOWN,
  write,
  wxx,
  xmlOf,
} from '../../helpers.js';
import { repeats } from '../../modes.js';

const textconv = async (xml) => (await parse(xml, new wxx.TextconvStream())).join('');
const renumber = (index) => 7 - Number(index);

test.each([
  [
    'scroll and zoom',
    (xml) => xml.replace('hScrollbarPos="12.5"', 'hScrollbarPos="99"').replace('46.18', '80.0'),
  ],
  ['note order', (xml) => xml.replace(/(<note .*?<\/note>)\n(<note .*<\/note>)/s, '$2\n$1')],
  [
    'spelling',
    (xml) =>
      xml
        .replaceAll('150.0', '150')
        .replace('&#233;', 'é')
        .replace('4242', '4242.0')
        .replaceAll('\n', '\r\n'),
  ],
  [
    'renumbered terrain',
    (xml) =>
      xml
        .replace(/<terrainmap>.*/, (table) => table.replace(/\d/g, renumber))
        .replace(/^\d(?=\t)/gm, renumber),
  ],
])('%s is no change', async (_, change) => {
  expect(change(MARSH)).not.toBe(MARSH);
  expect(await changes(MARSH, change(MARSH))).toEqual([]);
  expect(await textconv(change(MARSH))).toBe(await textconv(MARSH));
});

test.each([
  ['1\t12.5', '0\t12.5', '1 tile from Flat Swamp to Hills, at 1,0 (001.000)'],
  ['4242', '1', '1 tile changed elevation from 4242 to 1, at 4,2 (004.002)'],
  [
    /x="825" y="600"/g,
    'x="1050" y="450"',
    'feature "Keep 🐉 🐉 城 of Reeds" moved from 3,1 (003.001) to 4,1 (004.001)',
  ],
  ['<p>HUSH</p>', '<p>Gone</p>', 'note "HUSH gold" at 4,2 (004.002) edited: paragraph from "HUSH" to "Gone"'],
  [/<label .*HUSH trap.*\n/, '', 'label "HUSH trap" at 4,0 (004.000) removed'],
  [/(<maplayer .*\n)(<maplayer .*\n)/, '$2$1', '4 layers in a different order'],
  [/uuid="u-([89])"/g, 'uuid="v-$1"', 'new UUIDs for 2 lore entries'],
])("tells %j in a map-maker's words", async (from, to, description) => {
  expect(await changes(MARSH, swap(MARSH, from, to))).toEqual([description]);
});

test('gives many tiles as a box, with data for programs', async () => {
  const xml = await edit(MARSH, new wxx.ReplaceTerrainStream([['Flat Swamp', 'Hills']]));
  expect(await diff(MARSH, xml)).toMatchObject([
    {
      subject: 'tile',
      fields: [{ name: 'terrain', after: 'Classic/Hills' }],
      tiles: { count: 12, from: { column: 0, row: 0 }, to: { column: 5, row: 3 } },
    },
  ]);
});

test('tells a change of size, either way', async () => {
  const larger = await edit(MARSH, new wxx.ResizeStream({ right: 2, bottom: 1 }));
  expect(await changes(MARSH, larger)).toEqual([
    'the map grew from 6 x 4 to 8 x 5: 2 columns added at the right, 1 row added at the bottom',
  ]);
  expect(await changes(larger, MARSH)).toHaveLength(1);
});

test.each([MARSH, EARLY, UNKNOWN])('any one edit shows, in diff and in textconv (%#)', async (xml) => {
  const printed = await textconv(xml);
  const start = xml.indexOf('?>');
  const values = [
    ...xml.matchAll(/(?<=(\w+) ?= ?["'])[^"']*|(?<=\t)-?[\d.]+(?=[\t\n])|(?<=>|CDATA\[|-- )[A-Za-z][\w ]+/g),
  ].filter((_, at) => at % repeats(7, 1) === 0);
  let tried = 0;
  for (const { 0: value, 1: name, index } of values) {
    if (index < start || /Scrollbar|hex(Width|Height)|release|tiles(Wide|High)/.test(name)) continue;
    const other =
      { true: 'false', false: 'true', 0: '1', 1: '0' }[value] ??
      (/\d/.test(value) ? value.replace(/\d(?=\D*$)/, (digit) => (digit === '0' ? '1' : '0')) : `${value}x`);
    const edited = xml.slice(0, index) + other + xml.slice(index + value.length);
    const found = await changes(xml, edited).catch((error) => error);
    if (found instanceof wxx.WxxError || value.includes('E-')) continue;
    tried++;
    expect(found, `${name}: ${value} to ${other}`).not.toEqual([]);
    expect(await textconv(edited)).not.toBe(printed);
  }
  expect(tried).toBeGreaterThan(values.length / 2);
});

describe('after a resize', async () => {
  const island = await xmlOf(ISLAND);
  const grown = await edit(island, new wxx.ResizeStream({ left: 4, top: 3 }));

  test('there is one line, either way', async () => {
    expect(await changes(island, grown)).toEqual([expect.stringMatching(/grew.*4.*left.*3.*top/)]);
    expect(await changes(grown, island)).toHaveLength(1);
  });

  test('other changes are listed in the new cells', async () => {
    const [, ...others] = await changes(island, swap(grown, '>Oxlea<', '>Oxford<'));
    expect(others).toEqual([expect.stringContaining('"Oxford" at 15,10 (015.010) edited')]);
  });
});

test('a shape is matched by its outline, and its points are counted', async () => {
  const map = wxx.createMap({ columns: 30, rows: 3 });
  const [, road] = [0, 2].map((row) =>
    map.addShape({ through: Array.from({ length: 30 }, (_, column) => ({ column, row })) }),
  );
  const before = await write([...map.records()]);
  road.points.splice(0, 10);
  map.shapes.reverse();
  expect(await changes(before, await write([...map.records()]))).toContainEqual(
    expect.stringContaining('lost 10 points'),
  );
});

describe('the matcher', () => {
  const drawn = async (...roads) => {
    const map = wxx.createMap({ columns: 30, rows: 30 });
    for (const road of roads) map.addShape({ tags: 'road', through: road.map(([x, y]) => ({ x, y })) });
    return write(map.records());
  };
  const road = [
    [100, 100],
    [900, 400],
    [2000, 300],
    [3000, 900],
  ];
  const far = [
    [100, 5000],
    [3000, 5200],
  ];

  test.each([
    [
      [
        [120, 90],
        [1500, 900],
        [2980, 930],
      ],
    ],
    [
      [
        [2980, 930],
        [1500, 200],
        [1000, 300],
        [600, 100],
        [120, 90],
      ],
    ],
  ])('knows a road that was drawn again between the same ends (%#)', async (again) => {
    const found = await diff(await drawn(road, far), await drawn(again, far));
    expect(found.map(({ type }) => type)).toEqual(['edited']);
  });

  test('does not take a road elsewhere for the same one', async () => {
    expect((await diff(await drawn(road), await drawn(far))).map(({ type }) => type)).toEqual([
      'removed',
      'added',
    ]);
  });

  test.each(seeds(9))('knows each thing of map %i after one edit to it', async (seed) => {
    const { xml } = generateMap(seed, { levels: 1, columns: 9, rows: 9 });
    const edits = {
      moved: (thing, map) => map.move(thing, { x: 77.5, y: 1234.5 }),
      edited: (thing) =>
        Object.assign(
          thing.label ?? thing,
          thing.kind === 'note'
            ? { title: 'New' }
            : thing.kind === 'shape'
              ? { tags: 'New' }
              : { text: 'New' },
        ),
    };
    for (const list of ['features', 'labels', 'shapes', 'notes']) {
      for (const [type, change] of Object.entries(edits)) {
        const map = await modelOf(xml);
        change(map[list].at(-1), map);
        expect(new Set((await diff(xml, await write(map.records()))).map((found) => found.type))).toEqual(
          new Set([type]),
        );
      }
    }
  });
});

test('the spaces that a save adds to the rulers are no change', async () => {
  const saved = (rulers) =>
    swap(MARSH, '<information ', `<information rulers="${rulers}" `).replace(
      /(rulers=".*?".*?) rulers=".*?"/,
      '$1',
    );
  expect(await changes(saved('Ann, Bo'), saved('Ann,    Bo'))).toEqual([]);
  expect(await textconv(saved('Ann,    Bo'))).toBe(await textconv(saved('Ann, Bo')));
  expect(await changes(saved('Ann, Bo'), saved('Ann, Cy'))).toHaveLength(1);
});

test('maps too large to hold are still compared tile by tile', async () => {
  const [before, after] = [0, 1].map(() => wxx.createMap({ columns: 400, rows: 300, terrain: 'Hills' }));
  after.setTile(399, 7, { terrain: 'Mountains', gmOnly: true });
  const found = await collect(wxx.streamMap(after).pipeThrough(new wxx.DiffStream(wxx.streamMap(before))));
  expect(found.map(({ description }) => description)).toEqual([
    '1 tile from Hills to Mountains, at 399,7 (399.007)',
    '1 tile changed gmOnly from 0 to 1, at 399,7 (399.007)',
  ]);
});

test.each(seeds(18))('any resize of map %i is told as that, and as what it dropped', async (seed) => {
  const { xml } = generateMap(seed, { levels: 1, columns: 12, rows: 10 });
  const { between } = randomOf(seed);
  const sides = {
    left: 2 * between(-2, 2),
    top: 2 * between(-1, 2),
    right: between(-3, 3) || 1,
    bottom: between(-2, 2),
  };
  const [resize, ...others] = await diff(xml, await edit(xml, new wxx.ResizeStream(sides)));
  expect(resize.shift).toEqual({ column: sides.left + 0, row: sides.top + 0 });
  expect(others.filter(({ type }) => type !== 'removed')).toEqual([]);
});
