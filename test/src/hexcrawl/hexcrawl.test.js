import { describe, expect, test } from 'vitest';
import {
  all,
  codeOf,
  edit,
  ISLAND,
  MARSH,
  modelOf,
  parse,
  streamOf,
  swap,
  text,
  tilesOf,
  wxx,
} from '../../helpers.js';

describe('find', () => {
  test.each([
    ['CAFE', ['feature 000.001']],
    ['otter’s flour', ['note 000.001']],
    ['1 cp', ['note 000.001']],
    ['fenfolk', ['lore null']],
    ['asa', ['lore null']],
    ['boo()', ['label 002.000']],
    ['rsquo', []],
    ['title=', []],
  ])('%s is in %j', async (words, expected) => {
    const found = await parse(MARSH, new wxx.FindStream(words));
    expect(found.map(({ kind, number }) => `${kind} ${number}`)).toEqual(expected);
  });
});

test.each(['0,1', '000.001', "Otter's Café & Mill", 'otter', { column: 0, row: 1 }])(
  'hex shows all in %j',
  async (cell) => {
    for (const options of [{}, { preview: streamOf(await parse(MARSH)) }]) {
      expect(await parse(MARSH, new wxx.HexStream(cell, options))).toMatchObject([
        {
          number: '000.001',
          tile: { terrain: 'Classic/Flat Swamp', elevation: 1 },
          features: [{ name: "Otter's Café & Mill", type: 'Classic/Settlement Town' }],
          notes: [
            { title: 'Mill', text: expect.stringMatching(/^Otter’s flour — fine\n.*Otter bread \| 1 cp/s) },
          ],
        },
      ]);
    }
  },
);

describe('fog', () => {
  /** The rows of the map, with # for fog. */
  async function picture(options) {
    const tiles = tilesOf(await modelOf(await edit(MARSH, new wxx.FogStream(options))));
    return [0, 1, 2, 3]
      .map((row) => tiles.flatMap(({ gmOnly }, at) => (at % 4 === row ? '.#'[Number(gmOnly)] : [])).join(''))
      .join(' ');
  }

  test.each([
    [{ hide: ['1,0,2,2'] }, '.##... .##... ....#. ......'],
    [{ hide: ['002.001..1,0'], reveal: ['4,2'] }, '.##... .##... ...... ......'],
    [{ hide: ['0,0>0,3>2,3'], reveal: ['0,1'] }, '#..... ...... #...#. ###...'],
    [{ hide: ['all'], reveal: ['Otter'], radius: 1 }, '..#### ..#### .##### ######'],
  ])('%j', async (options, expected) => {
    expect(await picture(options)).toBe(expected);
  });

  test('changes only the flags', async () => {
    expect(await edit(MARSH, new wxx.FogStream({ reveal: ['all'] }))).toBe(
      swap(MARSH, '4242\t1\t1', '4242\t1\t0'),
    );
  });

  test.each(['6,0', '006.000', 'Atlantis', 'HUSH'])('refuses %s', async (area) => {
    expect(await codeOf(picture({ hide: [area] }))).toBe('INVALID_ARGUMENT');
  });
});

const HOSTILE = swap(
  swap(MARSH, 'title="Peoples"', 'title="../CON: [[x]] #1 &lt;img src=x&gt;&#10;--- *a*"'),
  '<b>fine',
  '<img src="http://localhost/x"><a href="javascript:x()">link</a> ![[Index]] [a](b) &lt;i&gt; | `c` <b>fine',
);

describe('the key', () => {
  test('has each hex in the order of the numbers, with tables, and then the lore', async () => {
    const key = await text(await parse(MARSH), new wxx.KeyStream());
    expect(key.match(/^## \d+\.\d+/gm).map((line) => line.slice(3))).toEqual([
      '000.001',
      '001.002',
      '002.000',
      '003.001',
      '004.000',
      '004.002',
      '005.000',
    ]);
    expect(key).toMatch(
      /Terrain: Flat Swamp.*### Mill.*\*\*fine\*\*.*\| Otter bread \| 1 cp \|.*# Lore.*### Fenfólk/s,
    );
  });

  test('goes by rows where the numbers do', async () => {
    const key = await text(
      await parse(swap(MARSH, 'numberSize', 'numberOrder="ROW_COL" numberSize')),
      new wxx.KeyStream(),
    );
    const numbers = key.match(/(?<=^## )\d+\.\d+/gm);
    expect(numbers).toEqual(numbers.toSorted());
    expect(numbers[0]).toBe('000.002');
  });

  test('keeps map text as text', async () => {
    const key = await text(await parse(HOSTILE), new wxx.KeyStream());
    expect(key.replace(/\\./g, '')).not.toMatch(/[<[`]|javascript|localhost|^---/m);
    expect(key).toContain('link');
  });
});

test.each([
  ['the island', ISLAND],
  ['hostile text', Buffer.from(HOSTILE)],
])('every link in the vault of %s resolves, and every name is safe', async (_, file) => {
  const files = await all([file], new wxx.ReadMapStream(), new wxx.VaultStream());
  const pages = files.map(({ path }) => path.replace(/^\w+\/|\.md$/g, ''));
  const links = files.flatMap((page) => page.text.match(/(?<=(?<!\\)\[\[).*?(?=\]\])/g) ?? []);
  expect(new Set(links)).toEqual(new Set(pages));
  expect(new Set(pages.map((page) => page.toLowerCase())).size).toBe(files.length);
  for (const { path } of files)
    expect(path).toMatch(/^((Hexes|Lore)\/)?[^./\\:*?"<>|#^[\]\n][^/\\:*?"<>|#^[\]\n]*$/);
});

test('an atlas for players holds no secret, and no markup of the map', async () => {
  const stages = [
    new wxx.PlayerStream({ keepNotes: true, keepLore: true, markFog: true }),
    new wxx.AtlasStream({ fog: true }),
  ];
  const html = await text(await parse(HOSTILE), ...stages);
  expect(html).toContain('Otter bread');
  expect(html).not.toMatch(/HUSH|4242|<img src|<script>(boo|Otter)|javascript:/);
});
