// The order of layers and things, and the places of records that stand between them.

import { expect, test } from 'vitest';
import { matchShortLists } from '../../../src/merge/match-versions.ts';
import { edited } from '../../edits.js';
import { swap } from '../../helpers.js';
import { differences, merge, mergeEdits, smallMap } from './merging.js';

const swapping = (list, at) => (map) => map[list].splice(at, 2, map[list][at + 1], map[list][at]);
const paint = (map) => map.setTile(0, 0, { crops: 5 });
const layersOf = ({ layers }) =>
  layers
    .slice(0, 4)
    .map(({ name }) => name)
    .join(', ');
const labelled = (letters) => (map) => {
  const old = map.labels.splice(0);
  for (const text of letters) {
    const kept = old.find((label) => label.text === text);
    if (kept) map.labels.push(kept);
    else map.addLabel({ text, at: { x: 10 * text.charCodeAt(0), y: 100 } });
  }
};

test.each(['ours', 'theirs'])('a merge keeps the order of layers that %s made', async (side) => {
  const sides = [swapping('layers', 0), paint];
  const result = await mergeEdits(null, ...(side === 'ours' ? sides : sides.toReversed()));
  expect([layersOf(result.map), result.conflicts]).toEqual(['Grid, Labels, Features, Above Terrain', []]);
  expect(result[side]).toEqual([
    { type: 'reordered', subject: 'layer', count: 1, description: 'the order of each layer' },
  ]);
});

test.each([
  ['ours', 'theirs', 'Grid, Labels, Features, Above Terrain'],
  ['theirs', 'ours', 'Labels, Grid, Above Terrain, Features'],
])('two orders of layers conflict, and %s can be preferred', async (prefer, loser, expected) => {
  const result = await mergeEdits(null, swapping('layers', 0), swapping('layers', 2), { prefer });
  expect([layersOf(result.map), result[prefer].length, result[loser]]).toEqual([expected, 1, []]);
  expect(result.conflicts).toMatchObject([
    {
      subject: 'layer',
      description: 'both sides changed the order of the layers',
      cell: null,
      values: [{ name: 'order', [prefer]: expect.stringContaining(expected) }],
    },
  ]);
});

test('the same new order on both sides is no conflict', async () => {
  const alsoRemoving = (map) => [swapping('layers', 0)(map), map.layers.pop()];
  expect((await mergeEdits(null, swapping('layers', 0), alsoRemoving)).conflicts).toEqual([]);
});

test.each([
  ['abc', 'aXbc', 'aYbcZ', 'aXYbcZ'],
  ['abc', 'Xabc', 'Yabc', 'XYabc'],
  ['abc', 'abcX', 'cYab', 'cYXab'],
  ['abc', 'ac', 'abYc', 'aYc'],
  ['abc', 'aXbc', 'aXYbc', 'aXYbc'],
  ['abc', 'bac', 'acb', 'bac'],
])('the labels %s, %s and %s give %s', async (base, ours, theirs, expected) => {
  const { map, conflicts } = await mergeEdits(labelled(base), labelled(ours), labelled(theirs));
  expect([map.labels.map(({ text }) => text).join(''), conflicts]).toEqual([expected, []]);
});

test('a comment keeps its place between two labels, and between two columns', async () => {
  const plain = await edited(await smallMap(), labelled('ab'));
  const base = swap(swap(plain, '>a</label>', '$&<!-- one -->'), '</tilerow>', '$&<!-- two -->');
  const [ours, theirs] = [swap(base, '>Keep<', '>Fort<'), swap(base, '>b<', '>B<')];
  expect((await merge(base, ours, theirs)).xml).toBe(swap(ours, '>b<', '>B<'));
});

test('a section or a layer of extra terrain that only theirs has is added', async () => {
  const base = swap(await edited(await smallMap(), labelled('')), /<labels>\s*<\/labels>/, '');
  const adding = (map) => [
    labelled('a')(map),
    map.addExtraTerrain({ terrain: 'Hills', at: '1,1', layer: 'Above Water' }),
  ];
  const { xml } = await merge(base, await edited(base, paint), await edited(base, adding));
  expect(await differences(await edited(base, paint, adding), xml)).toEqual([]);
});

test.each([
  ['an addition comes after what its side removed', 'a b c', 'c', 'a b x', 'a b c x'],
  ['what each side removed keeps its old order', 's a b c t', 's b t', 's a c t', 's a b c t'],
  ['an addition stays before what follows it on its side', 's a t', 's x a t', 's a t y', 's x a t y'],
])('%s, whichever side is ours', (_, base, one, other, expected) => {
  const layers = (names) => names.split(' ').map((name) => ({ kind: 'layer', name }));
  const orderOf = (ours, theirs) =>
    matchShortLists({ base: layers(base), ours: layers(ours), theirs: layers(theirs) }, 'ours')
      .triples.map((triple) => (triple.ours ?? triple.theirs).name)
      .join(' ');
  expect([orderOf(one, other), orderOf(other, one)]).toEqual([expected, expected]);
});
