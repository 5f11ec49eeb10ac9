import { expect, test } from 'vitest';
import { mapHtmlText } from '../../../src/html/html-text.ts';
import { all, edit, fixture, listening, MARSH, parse, problemsOf, swap, write, wxx } from '../../helpers.js';

const terrain = (pairs, options) => edit(MARSH, new wxx.ReplaceTerrainStream(pairs, options));
const countsOf = async (xml) => (await parse(xml, new wxx.MapInfoStream()))[0].terrain;

test('a new terrain only renames the entry, with the prefix of the version', async () => {
  expect(await terrain([['Hills', 'Mountains']])).toBe(swap(MARSH, 'Classic/Hills', 'Classic/Mountains'));
  expect(await terrain([['Classic/Flat Beach', 'Glass']])).toBe(swap(MARSH, 'Classic/Flat Beach', 'Glass'));
});

test('a terrain that the map has absorbs the old one', async () => {
  const xml = await terrain([['Hills', 'Water Sea']]);
  expect(await countsOf(xml)).toEqual({ 'Classic/Flat Swamp': 12, 'Classic/Water Sea': 11, 'HUSH Crypt': 1 });
  expect([xml.includes('Hills'), await problemsOf(xml)]).toEqual([false, []]);
});

test('two terrains can swap', async () => {
  expect(
    await countsOf(
      await terrain([
        ['Hills', 'Flat Swamp'],
        ['Flat Swamp', 'Hills'],
      ]),
    ),
  ).toMatchObject({ 'Classic/Hills': 12, 'Classic/Flat Swamp': 5 });
});

test('warns of a terrain that is not there', async () => {
  const warnings = [];
  expect(await terrain([['Hils', 'Hills']], { onWarning: (message) => warnings.push(message) })).toBe(MARSH);
  expect(warnings).toEqual([expect.stringContaining('"Hils"')]);
});

test('text is replaced in labels, notes and tables, and never in markup', async () => {
  const xml = await edit(MARSH, new wxx.ReplaceTextStream((text) => text.replaceAll('Otter', '<Vole>')));
  expect(xml).toContain('&lt;Vole&gt;&apos;s Café');
  expect(xml).toContain(
    '<p title="Otter">&lt;Vole&gt;&rsquo;s flour &#8212; <b>fine</b></p><script>Otter()</script>',
  );
  expect(xml).toContain('<![CDATA[<Vole> bread\t');
});

test('the function sees all the prose and nothing else', async () => {
  const seen = [];
  expect(await edit(MARSH, new wxx.ReplaceTextStream((text) => seen.push(text) && text))).toBe(MARSH);
  expect(seen).toEqual(
    expect.arrayContaining(['Key', 'Mill', 'Otter’s flour — ', 'Wares', 'Price', '1 cp', 'Fenfólk', 'Ása']),
  );
  expect(seen.join()).not.toMatch(/Classic|Features|u-1|<p|stream/);
});

test.each([
  ['a <a href="x>a">a</a>', 'B <a href="x>a">B</a>'],
  ['a<!-- a > a -->a', 'B<!-- a > a -->B'],
  ['<STYLE>a{}</style>a &amp; a', '<STYLE>a{}</style>B &amp; B'],
  ['a < 3 <b a', 'B &lt; 3 <b a'],
  ["<i a=it's>a</i>", "<i a=it's>B</i>"],
])('finds the text in %s', (html, expected) => {
  expect(mapHtmlText(html, (text) => text.replaceAll('a', 'B'))).toBe(expected);
});

test('reaches the last headings of a table, also in JSON that holds them as unknown', async () => {
  const stored = swap(
    fixture('format-1/marsh.ndjson'),
    '"headingA":',
    '"unknownAttributes":{"headingH":"Otter"},"headingA":',
  );
  const records = await all(
    [stored],
    new wxx.JsonParserStream(),
    new wxx.ReplaceTextStream((words) => words.toUpperCase()),
  );
  expect(await write(records)).toContain('headingH="OTTER"');
});

test('several texts are replaced at once, and a name keeps its line break', async () => {
  const map = wxx.createMap({ columns: 2, rows: 2 });
  for (const text of ['The Blue \nHeron', 'Red and Blue']) map.addLabel({ text, at: '0,0' });
  const options = listening();
  const pairs = { 'Blue Heron': 'Grey Goose', Red: 'Blue', Blue: 'Red', Owl: 'Hen' };
  const records = await all(map.records(), new wxx.ReplaceTextStream(Object.entries(pairs), options));
  expect(records.filter(({ kind }) => kind === 'label').map(({ text }) => text)).toEqual([
    'The Grey \nGoose',
    'Blue and Red',
  ]);
  expect(options.warnings).toEqual([expect.stringContaining('"Owl" matched nothing')]);
});
