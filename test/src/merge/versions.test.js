// Maps of different versions, and maps that were only saved again.
import { expect, test } from 'vitest';
import { edited } from '../../edits.js';
import { changes, EARLY, edit, swap, wxx } from '../../helpers.js';
import { descriptions, merge, smallMap } from './merging.js';

const paint = (column) => (map) => map.setTile(column, 0, { crops: 7 });
const converted = (xml, target) => edit(xml, new wxx.ConvertVersionStream({ target }));

test('three maps of version 1.195 give one, with the extra field of its tiles merged', async () => {
  const theirs = swap(EARLY, '\t0.75\t', '\t0.5\t');
  const { xml } = await merge(EARLY, await edited(EARLY, paint(0)), theirs);
  expect(await changes(await edited(theirs, paint(0)), xml)).toEqual([]);
});

test.each(['1.77', '2.06'])(
  'a side that went from 1.195 to %s gives the result its version',
  async (target) => {
    const sides = [await edited(EARLY, paint(0)), await converted(EARLY, target)];
    for (const [pair, upgrader] of [
      [sides, 'theirs'],
      [sides.toReversed(), 'ours'],
    ]) {
      const result = await merge(EARLY, ...pair);
      expect(await changes(await converted(sides[0], target), result.xml)).toEqual([]);
      expect(descriptions(result[upgrader])).toContain('map edited: version');
    }
  },
);

test.each([
  ['a setting', /hexWidth="[\d.]+"/, 'hexWidth="90.0"'],
  ['a thing', 'rotate="0.0"', 'rotate="0.00"'],
  ['a tile', /(<tilerow>\n\d+\t)/, '$10'],
])('if neither side changed anything, the result is the one that respelled %s', async (_, from, to) => {
  const base = await smallMap();
  const saved = swap(base, from, to);
  expect([(await merge(base, base, saved)).xml, (await merge(base, saved, base)).xml]).toEqual([
    saved,
    saved,
  ]);
});
