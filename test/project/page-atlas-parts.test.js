// The parts of an atlas, and the search of its panel. What it does in a browser is in test/runtimes.
import { expect, test } from 'vitest';
import { matchesIn, SearchIndex } from '../../src/hexcrawl/atlas/ui/search.ts';
import { MARSH, parse, wxx } from '../helpers.js';

const atlas = async (options) => (await parse(MARSH, new wxx.AtlasStream(options))).join('');

test.each([{}, { fog: true, region: { column: 1, row: 0, columns: 2, rows: 2 } }])(
  'each part alone is just as it stands in the whole atlas: %j',
  async (options) => {
    const [whole, picture, data] = await Promise.all(
      [undefined, 'picture', 'data'].map((part) => atlas({ ...options, part })),
    );
    expect(whole).toContain(
      `<div id="atlas">\n${picture}</div>\n<script type="application/json" id="atlas-data">${data}</script>`,
    );
    expect(picture).toMatch(/^<svg .*data-layer="Hex numbers".*<\/svg>\n$/s);
    expect(JSON.parse(data).region).toMatchObject(options.region ?? { column: 0, row: 0 });
  },
);

test('an unknown part is refused', () => {
  expect(() => new wxx.AtlasStream({ part: 'script' })).toThrow(
    'part must be one of picture, data, not "script"',
  );
});

test.each([
  ['Die Große Straße', 'STRASSE', ['Straße']],
  ['Cafe\u0301 and café', 'cafe', ['Cafe\u0301', 'café']],
  ['the  old\nmill', 'old mill', ['old\nmill']],
  ['🏰 Tam’s', "tam's", ['Tam’s']],
  ['anything', ' ', []],
])('in %j, the query %j matches %j', (text, query, expected) => {
  expect(matchesIn(text, query).map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});

test('matches in a title come before those in a text, and each entry comes once', () => {
  const entries = [
    { title: 'Diary', text: 'At the mill.' },
    { title: 'Mill', text: 'A mill.' },
    { title: 'Ford', text: '' },
  ];
  expect(new SearchIndex(entries).find('MILL').map(({ title }) => title)).toEqual(['Mill', 'Diary']);
});
