import { describe, expect, test } from 'vitest';
import { mergeSequence } from '../../../src/merge/merge-sequence.ts';
import { PARAGRAPHS } from '../../../src/merge/sequence-edits.ts';
import { edited, thingIn } from '../../edits.js';
import { generateMap, randomOf, seeds } from '../../generate.js';
import { modelOf } from '../../helpers.js';
import { differences, markersOf, merge, mergeEdits } from './merging.js';

describe("a note's text", () => {
  // A digit is a heading of that level, and # is a second heading of level 2.
  const tagOf = (letter) => (/[\d#]/.test(letter) ? `h${Number(letter) || 2}` : 'p');
  const block = (letter) => `<${tagOf(letter)}>${letter}</${tagOf(letter)}>`;
  const html = (letters) => `<html><body>${[...letters].map(block).join('&#10;')}</body></html>`;
  const saying = (letters) => (map) => Object.assign(map.notes[0].body, { text: html(letters) });

  test.each([
    ['abc', 'Abc', 'aBc', 'ABc', 0],
    ['abc', 'xabc', 'Abc', 'xAbc', 0],
    ['abc', 'abC', 'abcx', 'abCx', 0],
    ['abc', 'ac', 'abC', 'aC', 0],
    ['abc', 'aBc', 'aBC', 'aBC', 0],
    ['abc', 'Abc', 'XbC', 'AbC', 1],
    ['abc', 'abcx', 'abcy', 'abcxy', 0],
    ['abc', 'ac', 'aBc', 'ac', 1],
    // What one side adds under a heading never comes out from under it.
    ['a2b1c', 'a1c', 'a2bx1c', 'a1c', 1],
    ['a2b1c', 'a2bx1c', 'a1c', 'a2bx1c', 1],
    ['a2bc', 'abc', 'a2bcx', 'abc', 1],
    ['a2bc', 'a2b#c', 'a2bcx', 'a2b#c', 1],
    ['2b3c', '2b#d', '2b3cx', '2b#d', 1],
    ['a2bc', 'a#bc', 'a2bcx', 'a#bc', 1],
    ['a2bc', 'a2bcx', 'a#bc', 'a2bcx', 1],
    // Other changes of headings go with the other side's.
    ['a2b1c', 'a1c', 'ax2b1cy', 'ax1cy', 0],
    ['a2bc', 'a2b3c', 'a2bcx', 'a2b3cx', 0],
    ['abc', '1abc', 'abC', '1abC', 0],
    ['2b1c', '2bx1c', '#b1c2y', '2bx1c', 1],
    // A paragraph that both have is never lost, or there twice.
    ['2a#bc', '2a#bcx', '#bc2a', '#bcx2a', 0],
    ['ab2c', 'ab2cx', 'axb2c', 'ab2cx', 1],
    ['abcde', 'aBcde', 'acdbe', 'aBcde', 1],
    ['abcdef', 'acdbef', 'acdefb', 'acdbef', 1],
    ['abcde', 'acdeb', 'abCde', 'aCdeb', 0],
  ])('%s with %s and %s gives %s', async (base, ours, theirs, expected, conflicts) => {
    const result = await mergeEdits(saying(base), saying(ours), saying(theirs));
    const { text } = result.map.notes[0].body;
    expect([text.replace(/<.*?>|&#10;/g, ''), result.conflicts.length]).toEqual([expected, conflicts]);
  });
});

test.each(seeds(9))(
  'a merged text has each paragraph as often as one side has, whatever they did (%i)',
  (seed) => {
    const random = randomOf(seed);
    const base = [...'abcdefgh'].map((letter, at) => (at % 3 ? `<p>${letter}</p>` : `<h2>${letter}</h2>`));
    function changed() {
      const items = [...base];
      const anywhere = () => random.between(0, items.length - 1);
      for (let step = 0; step < 2; step++) {
        const taken = items.splice(anywhere(), random.between(0, 2));
        items.splice(anywhere(), 0, ...random.pick([taken, [], [`<p>${random.pick(['x', 'y'])}</p>`]]));
      }
      return items;
    }
    for (let round = 0; round < 50; round++) {
      const [ours, theirs] = [changed(), changed()];
      const { merged, clashes, combined } = mergeSequence({ base, ours, theirs }, 'ours', PARAGRAPHS);
      const countIn = (items, item) => items.filter((own) => own === item).length;
      for (const item of [...ours, ...theirs]) {
        const counts = [countIn(ours, item), countIn(theirs, item)];
        expect(countIn(merged, item)).toBeGreaterThanOrEqual(Math.min(...counts));
        // Two additions that are both kept may have a paragraph in common, under different headings.
        expect(countIn(merged, item)).toBeLessThanOrEqual(
          combined ? counts[0] + counts[1] : Math.max(...counts),
        );
        if (clashes.length === 0 && !base.includes(item)) expect(merged).toContain(item);
      }
    }
  },
);

test("the rows of a note's table merge one by one", async () => {
  const { xml, notes } = generateMap(9, { levels: 1 });
  const withRows = (...cells) =>
    edited(xml, (map) =>
      Object.assign(thingIn(map, notes[0]), {
        tables: [{ key: 'Roll', rows: cells.map((cell, at) => [`${at}`, cell]) }],
      }),
    );
  const result = await merge(
    await withRows('a', 'b'),
    await withRows('A', 'b'),
    await withRows('a', 'B', 'c'),
  );
  expect(await differences(await withRows('A', 'B', 'c'), result.xml)).toEqual([]);
});

test('a row that is added to a table whose columns were swapped is a conflict, and is marked only once', async () => {
  const { xml, notes } = generateMap(9, { levels: 1 });
  const withTable = ([headingA, headingB], ...rows) =>
    edited(xml, (map) => Object.assign(thingIn(map, notes[0]), { tables: [{ headingA, headingB, rows }] }));
  const base = await withTable(['Ware', 'Price'], ['Rope', '1']);
  const theirs = await withTable(['Ware', 'Price'], ['Rope', '1'], ['Ale', '2']);
  const first = await merge(base, await withTable(['Price', 'Ware'], ['1', 'Rope']), theirs);
  expect(first.conflicts).toHaveLength(1);
  expect(markersOf(await modelOf((await merge(base, first.xml, theirs)).xml))).toHaveLength(1);
});
