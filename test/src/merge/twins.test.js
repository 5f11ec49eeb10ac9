import { expect, test } from 'vitest';
import { isAlike } from '../../../src/core/alike.ts';
import { Twins } from '../../../src/merge/twins.ts';

const label = (number) => ({
  kind: 'label',
  text: `L${number}`,
  source: { text: `<label>L${number}</label>` },
});
const numbers = Array.from({ length: 40 }, (_, number) => number);

test.each([
  ['in order', numbers, 40],
  ['with gaps and additions', [0, 1, 99, 4, 98, 5], 4],
  ['twice', [0, 0], 1],
  ['in reverse', numbers.toReversed(), 36],
])('things that come %s are shared, each once, and none is changed', (_, order, count) => {
  const own = numbers.map(label);
  const twins = new Twins(own);
  const held = order.map((number) => twins.standIn(label(number)));
  expect(held).toEqual(order.map(label));
  expect(held.filter((record) => own.includes(record))).toHaveLength(count);
});

test('a thing that was edited after it was read is no twin', () => {
  const edited = { ...label(0), text: 'New' };
  expect(new Twins([label(0)]).standIn(edited)).toEqual(edited);
});

test.each([
  [{ a: [1, { b: 2 }] }, { a: [1, { b: 2 }] }, true],
  [{ a: undefined }, {}, true],
  [{ a: undefined }, { b: 1 }, false],
  [{ a: 1 }, { a: 1, b: 1 }, false],
  [[1], [1, 2], false],
  [[{ b: 2 }], [{ b: 3 }], false],
])('%j and %j are alike: %s', (a, b, alike) => {
  expect([isAlike(a, b), isAlike(b, a)]).toEqual([alike, alike]);
});
