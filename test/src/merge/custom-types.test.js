import { describe, expect, test } from 'vitest';
import { edited } from '../../edits.js';
import { changes, hasShared, swap } from '../../helpers.js';
import { merge, sharedCase, smallMap } from './merging.js';

const terrain = (type, attributes = 'color="1.0,0.0,0.0,1.0"', picture = 'AAAA') =>
  `<terraintype type="${type}" ${attributes}>${picture}</terraintype>`;
const defining = (xml, ...definitions) => swap(xml, '</terrain-config>', `${definitions.join('')}$&`);
const definitionsIn = (xml) => xml.match(/<(terrain|feature)type .*?<\/\1type>/g) ?? [];
const painted = (xml, column, terrain) => edited(xml, (map) => map.setTile(column, 0, { terrain }));
const base = await smallMap();

test('a terrain that both sides defined is there once, and a difference is a conflict', async () => {
  const green = terrain('Ash', 'color="0.0,1.0,0.0,1.0"');
  const { xml, conflicts } = await merge(
    base,
    defining(base, terrain('Ash')),
    defining(base, terrain('Bog'), green),
  );
  expect(definitionsIn(xml)).toEqual([terrain('Ash'), terrain('Bog')]);
  expect(conflicts).toMatchObject([
    {
      description: 'custom terrain "Ash": both sides added it, and differ in its colour',
      values: [{ theirs: '0.0,1.0,0.0,1.0' }],
    },
  ]);
});

test('one side may change its picture, and the other its attributes', async () => {
  const [start, ...sides] = [['a="1" b="1"'], ['a="2" c="1"'], ['a="1" b="1"', 'BBBB']].map((parts) =>
    defining(base, terrain('Ash', ...parts)),
  );
  for (const pair of [sides, sides.toReversed()]) {
    const { xml, conflicts } = await merge(start, ...pair);
    expect([definitionsIn(xml), conflicts]).toEqual([[terrain('Ash', 'a="2" c="1"', 'BBBB')], []]);
  }
});

test('diff knows a definition by its type, in any order, and does not print its picture', async () => {
  const before = defining(base, terrain('Ash'), terrain('Bog'), terrain('Ice'));
  const after = defining(base, terrain('Bog', undefined, 'BBBB'), terrain('Ash'), terrain('Fen'));
  expect(await changes(before, after)).toEqual([
    'custom terrain "Ice" removed',
    expect.stringMatching(/^custom terrain "Bog" edited: picture from "\w{8}" to "\w{8}"$/),
    'custom terrain "Fen" added',
  ]);
});

describe('a definition that one side dropped with its last use', async () => {
  const start = defining(await painted(base, 0, 'Ash'), terrain('Ash'));

  test.each([
    ['stays if the other painted with it', 'Ash', [terrain('Ash')]],
    ['goes if the other did not', 'Mountains', []],
  ])('%s', async (_, paint, expected) => {
    const other = await painted(start, 3, paint);
    for (const sides of [
      [base, other],
      [other, base],
    ]) {
      const { xml, conflicts } = await merge(start, ...sides);
      expect([definitionsIn(xml), conflicts]).toEqual([expected, []]);
    }
  });

  test('stays if the other placed a feature of that type, unless it was dropped while in use', async () => {
    const definition = '<featuretype type="Cairn">AAAA</featuretype>';
    const withCairn = (xml, at) => edited(xml, (map) => map.addFeature({ type: 'Cairn', at }));
    const inUse = await withCairn(base, '0,0');
    const defined = swap(inUse, '</feature-config>', `${definition}$&`);
    const ours = await withCairn(defined, '5,5');
    expect(definitionsIn((await merge(defined, ours, base)).xml)).toEqual([definition]);
    expect(definitionsIn((await merge(defined, ours, inUse)).xml)).toEqual([]);
  });
});

test.skipIf(!hasShared)('the shared case has a conflict, and one definition', async () => {
  const { xml, conflicts } = await merge(
    ...(await sharedCase('valley-notes', 'custom-types', 'merge/custom-types-green')),
  );
  expect([conflicts.map(({ name }) => name), xml.match(/<terraintype /g).length]).toEqual([
    ['Ashen Waste'],
    1,
  ]);
});
