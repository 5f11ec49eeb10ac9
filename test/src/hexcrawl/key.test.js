import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../generate.js';
import { hasShared, parse, SHARED, text, wxx } from '../../helpers.js';
import { DALE, mapWith, pasted } from './notes.js';

const keyOf = async (xml, ...stages) => (await parse(xml, ...stages, new wxx.KeyStream())).join('');
const hexOf = async (xml, cell) => (await parse(xml, new wxx.HexStream(cell)))[0];
const vaultOf = async (xml, ...stages) =>
  Object.fromEntries(
    (await parse(xml, ...stages, new wxx.VaultStream())).map(({ path, text }) => [path, text]),
  );
async function atlasOf(xml, options) {
  const html = (await parse(xml, new wxx.AtlasStream(options))).join('');
  return JSON.parse(/id="atlas-data">(.*?)<\/script>/s.exec(html)[1]);
}
const pagesIn = (data) => [...JSON.stringify(data).matchAll(/"page":"(.*?)"/g)].map(([, page]) => page);

const dale = mapWith(DALE);

test('the key reads as the notes do, and says a title once', async () => {
  expect(await keyOf(dale)).toBe(`# Hex key

## 001.001 Harrowgate

Terrain: Hills

- **Harrowgate** (Settlement Village)

A toll town.

---

### Hooks

- **HUSH** The miller lies.

#### If pressed

HUSH He flees.

### Roads

Wren's_Rest | The_Guild | House_Orm

## 002.001 Wren's Rest

Terrain: Hills

- **Wren's Rest** (Settlement Village)

### Wanderers

| Die | | Finds |
| - | - | - |
| 4 | dawn | Boars |
| | dusk | Owls |

3. Crypt
   - Bats
4. Tower

**Toll:**&#x32; sp. **Beware** of ~~80 gp~~ 9 gp and 10² cp.

left

right

At <https://example.org/_a_/~b#c>.

## 004.002 Stonewatch

Terrain: Hills

- **Stonewatch** (Settlement Village)

### The watch

Twelve bows.

## 005.003 The Lair

Terrain: Hills

- **The Lair** (Settlement Village, GM-only)

### The hoard (GM-only)

HUSH Gold.

# Lore

## The Guild

### Seat

In the town.
`);
});

test('hex underlines headings, lines up tables, and has a note that is pinned elsewhere', async () => {
  const textAt = async (cell) => (await hexOf(dale, cell)).notes.map((note) => note.text).join();
  expect(await textAt('Harrowgate')).toMatch(/^A toll town\..*\nHooks\n=====\n.*\nIf pressed\n-{10}\n/s);
  expect(await textAt("Wren's Rest")).toContain(
    'Die |      | Finds\n4   | dawn | Boars\n    | dusk | Owls\n\n3. Crypt\n   - Bats\n4. Tower\n\nToll:2 sp. Beware of [struck out: 80 gp] 9 gp and 10² cp.',
  );
  expect([await textAt('Stonewatch'), await textAt('0,3')]).toEqual(['Twelve bows.', '']);
});

test("a note keeps its title where a hex has two names, and the place's own note comes first", async () => {
  const notes = ['Cellar', 'Mill'].map((title) => ({
    title,
    parent: 0,
    html: `<h2>${title}</h2>Of ${title}.`,
  }));
  const places = ['Mill', 'Ford'].map((name) => ({ name, at: [0, 0] }));
  expect(await keyOf(mapWith({ places, notes }))).toContain(
    '### Cellar\n\nOf Cellar.\n\n### Mill\n\nOf Mill.',
  );
  expect(await keyOf(mapWith({ places: places.slice(0, 1), notes }))).toContain(
    'Village)\n\nOf Mill.\n\n### Cellar\n\nOf Cellar.',
  );
});

test('a page of a vault has its facts, its text, its neighbours and links', async () => {
  const vault = await vaultOf(dale);
  expect(vault['Hexes/Hex 001.001.md']).toMatch(
    /^---\nnumber: "001.001"\ncolumn: 1\nrow: 1\nterrain: "Hills"\naliases: \["Harrowgate"\]\n---\n\n# Harrowgate\n\nTerrain.*\n## Hooks\n.*\n### If pressed\n/s,
  );
  expect(vault['Hexes/Hex 001.001.md']).toContain(
    "[[Hex 002.001|Wren's_Rest]] | [[The Guild|The_Guild]] | House_Orm\n\nNext to: [[Hex 002.001]]\n\n[[Index]]\n",
  );
  expect(vault['Lore/The Guild.md']).toBe(
    '---\ntitle: "The Guild"\ntype: "Information"\n---\n\n# The Guild\n\n## Seat\n\nIn [[Hex 001.001|the town]].\n\n[[Index]]\n',
  );
  expect(vault['Index.md']).toBe(
    "# Hex key\n\n![[map.svg]]\n\n## Hexes\n\n- [[Hex 001.001]] Harrowgate\n- [[Hex 002.001]] Wren's Rest\n- [[Hex 004.002]] Stonewatch\n- [[Hex 005.003]] The Lair\n\n## Lore\n\n- [[The Guild]]\n",
  );
});

test('the atlas is told why a place or a note is secret', async () => {
  const xml = dale.replace('mapLayer="Labels" isGMOnly="false"', 'mapLayer="Lost"');
  const { hexes } = await atlasOf(xml);
  const marks = hexes.map(({ places, notes }) =>
    [places[0], notes[0]].map(({ reason, layer }) => [reason, layer].join()),
  );
  expect(marks).toEqual([
    ['on a missing layer,Lost', 'its feature goes,'],
    [',', ','],
    [',', ','],
    ['GM-only,', 'its feature goes,'],
  ]);
});

describe('a link', () => {
  const linked = (html) =>
    mapWith({
      places: [
        { name: 'Home', at: [0, 0] },
        { name: 'Old \nMill', at: [3, 0] },
        { name: 'Ford', at: [4, 0] },
        { name: 'Ford', at: [5, 0] },
        { name: 'Lair', at: [5, 3], secret: true },
      ],
      labels: [
        { name: 'Old Mill', at: [3, 1] },
        { name: 'Mere', at: [3, 2] },
      ],
      notes: [
        { title: 'Roads', parent: 0, html },
        { title: 'Omen', at: [3, 3], html: '' },
      ],
      lore: [{ title: 'Home' }, { title: 'Gods: A/B' }],
    });
  const to = (href, words = 'x') => `<a href="${href}">${words}</a>`;

  test.each([
    [to('old_mill'), '[[Hex 003.000|x]]', '003.000'],
    [to('Places/Old%20Mill.md#Cellar'), '[[Hex 003.000|x]]', '003.000'],
    [to('obsidian://open?vault=V&amp;file=Old%20Mill'), '[[Hex 003.000|x]]', '003.000'],
    [to('Mere'), '[[Hex 003.002|x]]', '003.002'],
    [to('Omen'), '[[Hex 003.003|x]]', '003.003'],
    [to('Hex 004.000', 'Hex 004.000'), '[[Hex 004.000]]', '004.000'],
    [to('Home'), '[[Home|x]]', 'lore-1'],
    [pasted('Gods: A/B', 'x'), '[[Gods A B|x]]', 'lore-2'],
    [`!${to('Mere')}`, '\\![[Hex 003.002|x]]', '003.002'],
    [to('Mere', ']]&lt;b>'), '[\\]\\]\\<b>](../Hexes/Hex%20003.002.md)', '003.002'],
    [`<table><tr><th>a<th>${to('Mere')}</table>`, '| a | [[Hex 003.002\\|x]] |', '003.002'],
    [to('Ford'), 'x', undefined],
    [to('100%'), 'x', undefined],
    [to('#Cellar'), 'x', undefined],
  ])('%s is %s', async (html, inVault, inAtlas) => {
    expect((await vaultOf(linked(html)))['Hexes/Hex 000.000.md']).toContain(`## Roads\n\n${inVault}\n`);
    expect(pagesIn(await atlasOf(linked(html)))).toEqual(inAtlas ? [inAtlas] : []);
  });

  test('to what is left out is only its words', async () => {
    const xml = linked(pasted('Lair', 'a cave'));
    const vault = await vaultOf(xml, new wxx.PlayerStream({ keepNotes: true }));
    expect(vault['Hexes/Hex 000.000.md']).toContain('\na cave\n');
    const atlas = await atlasOf(xml, { region: { column: 0, row: 0, columns: 2, rows: 2 } });
    expect(JSON.stringify([vault, atlas])).not.toMatch(/Lair|005\.003\]|"page"/);
  });
});

test.each(seeds(9))('each place and note of map %i is there, or is counted in a warning', async (seed) => {
  const map = generateMap(seed, { levels: 1 + Math.sign(seed % 4) });
  const { name: level } = map.levels.at(seed % 2 ? 0 : -1);
  const leftOut = (things) => things.filter((thing) => thing.level !== level).length;
  const counts = { place: leftOut([...map.features, ...map.labels]), note: leftOut(map.notes) };
  for (const Stage of [wxx.KeyStream, wxx.VaultStream, wxx.AtlasStream]) {
    const warnings = [];
    const chunks = await parse(map.xml, new Stage({ level, onWarning: (warning) => warnings.push(warning) }));
    const output = chunks.map((chunk) => chunk.text ?? chunk).join('');
    for (const thing of [...map.features, ...map.labels, ...map.notes])
      expect(output.includes(thing.token)).toBe(thing.level === level);
    for (const [noun, count] of Object.entries(counts))
      expect(Number(new RegExp(`leaves out.* (\\d+) ${noun}`).exec(warnings.join())?.[1] ?? 0)).toBe(count);
  }
  const shown = (await atlasOf(map.xml, { level })).hexes.flatMap(({ notes }) => notes);
  for (const { name, secret } of map.notes.filter((note) => note.level === level))
    expect(shown.find(({ title }) => title === name).secret).toBe(secret);
});

test('hex and find say that a map has another view level', async () => {
  const map = generateMap(2, { levels: 2, things: 9 });
  const warnings = [];
  const options = { onWarning: (warning) => warnings.push(warning) };
  await parse(map.xml, new wxx.HexStream('0,0', options));
  await parse(map.xml, new wxx.FindStream('Q', options));
  expect(warnings).toEqual([
    expect.stringContaining('only the first'),
    expect.stringContaining('has no cell'),
  ]);
});

describe.skipIf(!hasShared)('valley-notes', () => {
  const xml = () => text([readFileSync(`${SHARED}../cases/valley-notes.wxx`)], new wxx.DecodeWxxStream());

  test('Ambermoot', async () => {
    const page = (await vaultOf(await xml()))['Hexes/Hex 006.006.md'];
    expect(page.match(/^#.*/gm)).toEqual(['# Ambermoot', '## Hooks', '### If pressed', '## Connections']);
    expect(page).toContain("[[Hex 002.004|Northwick]] | [[Hex 003.008|Tam's_Steading]] | House_Varrow\n");
    expect(pagesIn(await atlasOf(await xml()))).toEqual(['002.004', '003.008']);
  });

  test('The garrison', async () => {
    const cropped = await text(
      await parse(await xml(), new wxx.ResizeStream({ region: { column: 6, row: 5, columns: 5, rows: 4 } })),
      new wxx.MapWriterStream(),
    );
    for (const map of [await xml(), cropped]) {
      expect((await hexOf(map, 'Eastwatch')).notes).toMatchObject([{ title: 'The garrison' }]);
      expect(await keyOf(map)).toContain('**Eastwatch** (Military Fort)\n\n### The garrison');
      const { notes } = (await atlasOf(map)).hexes.find(({ places }) => places[0]?.name === 'Eastwatch');
      expect(notes).toMatchObject([{ title: 'The garrison' }]);
    }
  });

  test('Encounters', async () => {
    expect(await keyOf(await xml())).toContain(
      '| Roll | | Meets |\n| - | - | - |\n| 1 | day | Wolves |\n| | night | Bears |\n\n7. Cellar\n   - Rats\n8. Loft\n\n' +
        '**Price:**&#x35; gp. **Danger**. Hoard: ~~500 gp~~ 20 gp and 10³ cp.\n\none\n\ntwo\n\nSee <http://example.org/a_b>\n',
    );
  });
});
