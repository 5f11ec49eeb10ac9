import { expect, test } from 'vitest';
import { cluesOf } from '../../../../src/map/things/identity.ts';
import { matchByClues, matchRecords, Pairing } from '../../../../src/map/things/matcher.ts';

const place = (x, y = 0) => ({ x, y });
const feature = (uuid, text, x, type = 'Town') => ({
  kind: 'feature',
  uuid,
  type,
  location: place(x),
  ...(text && { label: { text } }),
});
const label = (text, x, y) => ({ kind: 'label', text, location: place(x, y) });
const note = (parent, title, x, text) => ({
  kind: 'note',
  parent,
  title,
  location: place(x),
  ...(text && { body: { text } }),
});
const shape = (tags, ...numbers) => ({
  kind: 'shape',
  tags,
  type: 'Path',
  points: numbers.filter((_, at) => at % 2 === 0).map((x, at) => place(x, numbers[2 * at + 1])),
});
const extra = (name, x, layer) => ({ kind: 'extraTerrain', name, location: place(x), layer });
const lore = (uuid, title, layer) => ({ kind: 'lore', uuid, title, layer });
const element = (name, attributes = {}) => ({
  kind: 'unknown',
  node: { type: 'element', name, attributes, children: [] },
});
const partners = (before, after) => [...matchRecords(before, after, ({ layer }) => layer).earlier];

const ROAD = shape('road', 0, 0, 500, 900, 1000, 0);

test.each([
  ['a feature by its UUID', feature('u', 'A', 1), feature('u', 'B', 2, 'Fort')],
  ['one with a new UUID by its name and place', feature('u', 'A', 1), feature('v', 'A', 1.0000001)],
  ['one without a UUID that moved', feature('null', 'A \nB', 1), feature('u', 'A B', 2, 'Fort')],
  ['one that was renamed', feature('u', 'A', 1), feature('', 'B', 1, 'Fort')],
  ['one without a name that moved', feature('', '', 1), feature('', '', 2)],
  ['a label that moved', label('A', 1), label('A', 2)],
  ['a label that was reworded', label('A', 1), label('B', 1)],
  ['a note that moved and was rewritten', note('p', 'A', 1, 'x'), note('p', 'A', 2, 'y')],
  ['a note that changed its feature', note('p', 'A', 1, 'x'), note('q', 'A', 1, 'y')],
  ['a note that went to another feature', note('p', 'A', 1, 'x'), note('q', 'A', 2, 'x')],
  ['a note that moved and was renamed', note('p', 'A', 1, 'x'), note('p', 'B', 2, 'x')],
  ['a note that was renamed and rewritten', note('p', 'A', 1, 'x'), note('p', 'B', 1, 'y')],
  ['a free note that moved', note('', 'A', 1), note('', 'A', 2)],
  ['a shape with new tags', ROAD, { ...ROAD, tags: 'trail' }],
  ['a shape that moved', ROAD, shape('road', 9000, 50, 9500, 950, 10_000, 50)],
  [
    'a shape with half of its points',
    shape('a', 0, 0, 1, 1, 2, 2, 3, 3),
    shape('b', 0, 0, 1, 1, 700, 7, 800, 8, 900, 9),
  ],
  ['a short line with one end moved', shape('a', 0, 0, 100, 0), shape('b', 0, 0, 900, 900, 800, 800)],
  ['a road drawn again between its ends', ROAD, shape('road', 10, 10, 500, -900, 990, 10)],
  ['the same from its other end', ROAD, shape('road', 990, 10, 500, -900, 10, 10)],
  [
    'a ring drawn again',
    shape('lake', 0, 0, 900, 0, 900, 900, 0, 0),
    shape('lake', 910, 910, 10, 890, 10, 10, 910, 910),
  ],
  ['extra terrain that was repainted', extra('A', 1, 'L'), extra('B', 1, 'L')],
  ['extra terrain that changed its layer', extra('Classic/A', 1, 'L'), extra('A', 1, 'M')],
  ['lore by its UUID', lore('u', 'A'), lore('u', 'B')],
  ['lore by its title', lore('u', 'A'), lore('v', 'A')],
  ['an unknown element that changed', element('a', { id: '1' }), element('a', { id: '2' })],
  ['a view level that was renamed', { kind: 'tiles', viewLevel: 'A' }, { kind: 'tiles', viewLevel: 'B' }],
  ['the grid', { kind: 'grid', numberSize: 1 }, { kind: 'grid' }],
])('it knows %s', (_, before, after) => {
  expect([partners([before], [after]), partners([after], [before])]).toEqual([[0], [0]]);
});

test.each([
  ['features with different UUIDs and one name', feature('u', 'A', 1), feature('v', 'A', 2)],
  ['features with different UUIDs at one place', feature('u', 'A', 1), feature('v', 'B', 1)],
  ['features with nothing in common', feature('null', '', 1), feature('null', '', 2, 'Fort')],
  ['labels with nothing in common', label('A', 1, 1), label('B', 1, 1.1)],
  ['labels a little apart', label('A', 1), label('B', 1.1)],
  ['notes of one title at different features', note('p', 'A', 1), note('q', 'A', 2)],
  ['different notes of one feature', note('p', 'A', 1), note('p', 'B', 2)],
  ['free notes without a title', note('', '', 1, 'x'), note('', '', 2, 'y')],
  ['shapes that only meet', ROAD, shape('road', 0, 0, -500, 100, -1000, 0)],
  [
    'shapes that share less than half',
    shape('a', 0, 0, 1, 1, 2, 2, 3, 3, 4, 4),
    shape('b', 0, 0, 1, 1, 700, 7, 800, 8, 900, 9),
  ],
  ['a river along a road', ROAD, shape('river', 10, 10, 500, 800, 990, 10)],
  ['roads that share only one end', ROAD, shape('road', 10, 10, 500, -900, 600, 10)],
  ['a shape without points', ROAD, { kind: 'shape', tags: 'road', type: 'Path' }],
  ['extra terrain elsewhere', extra('A', 1, 'L'), extra('A', 2, 'L')],
  ['other extra terrain on another layer', extra('A', 1, 'L'), extra('B', 1, 'M')],
  ['lore of one title in different entries', lore('null', 'A', '/x'), lore('null', 'A', '/y')],
  ['different lore', lore('u', 'A'), lore('v', 'B')],
  ['different unknown elements', element('a'), element('b')],
  [
    'a comment and a text',
    { kind: 'unknown', node: { type: 'comment' } },
    { kind: 'unknown', node: { type: 'text' } },
  ],
  ['different columns', { kind: 'tileColumn', column: 1 }, { kind: 'tileColumn', column: 2 }],
  ['different layers', { kind: 'layer', name: 'A' }, { kind: 'layer', name: 'B' }],
])('it keeps apart %s', (_, before, after) => {
  expect([partners([before], [after]), partners([after], [before])]).toEqual([[-1], [-1]]);
});

test.each([
  [
    'twins in their order',
    [label('A', 1), label('A', 1)],
    [label('A', 1), label('A', 1), label('A', 1)],
    [0, 1, -1],
  ],
  [
    'features with one UUID by their place',
    [feature('u', 'A', 1), feature('u', 'B', 2)],
    [feature('u', 'C', 2), feature('u', 'D', 1)],
    [1, 0],
  ],
  ['nothing by a clue that two earlier ones have', [label('A', 1), label('A', 2)], [label('A', 3)], [-1]],
  ['nothing by a clue that two later ones have', [label('A', 3)], [label('A', 1), label('A', 2)], [-1, -1]],
  [
    'two in one cell by their types',
    [feature('', 'A', 1), feature('', 'B', 1, 'Fort')],
    [feature('', 'C', 1, 'Fort'), feature('', 'D', 1)],
    [1, 0],
  ],
  [
    'notes of one title by their text',
    [note('p', 'A', 1, 'x'), note('p', 'A', 2, 'y'), note('q', 'A', 7, 'x'), note('p', 'B', 8, 'x')],
    [note('p', 'A', 3, 'x')],
    [0],
  ],
  [
    'view levels by name',
    [
      { kind: 'tiles', viewLevel: 'A' },
      { kind: 'tiles', viewLevel: 'B' },
    ],
    [{ kind: 'tiles', viewLevel: 'B' }],
    [1],
  ],
  ...['uuid', 'id', 'name'].map((key) => [
    `unknown elements by ${key}`,
    ['1', '2'].map((text) => element('a', { [key]: text })),
    [element('a', { [key]: '2' })],
    [1],
  ]),
  [
    'the shape that shares most',
    [shape('a', 0, 0, 1, 1, 50, 50), shape('b', 0, 0, 1, 1, 2, 2, 60, 60)],
    [shape('c', 0, 0, 1, 1, 2, 2), shape('d', 0, 0, 1, 1, 2, 2, 9, 9)],
    [1, 0],
  ],
  [
    'the nearest of two roads',
    [shape('road', 90, 90, 400, 700, 910, 90), ROAD],
    [shape('road', 10, 10, 500, -900, 990, 10)],
    [1],
  ],
  [
    'a road only once',
    [ROAD],
    [shape('road', 90, 90, 400, -700, 910, 90), shape('road', 10, 10, 500, -900, 990, 10)],
    [-1, 0],
  ],
])('it pairs %s', (_, before, after, expected) => {
  expect(partners(before, after)).toEqual(expected);
});

test('it can be held to sure clues, and says who is left', () => {
  const [before, after] = [
    [label('A', 1), label('B', 2)],
    [label('C', 9), label('A', 3), label('B', 2)],
  ];
  const pairing = new Pairing(2, 3);
  matchByClues(
    pairing,
    (at) => cluesOf(before[at]),
    (at) => cluesOf(after[at]),
    'sure',
  );
  expect([pairing.lost, pairing.gained, [...pairing.later]]).toEqual([[0], [0, 1], [-1, 2]]);
  expect([partners([], after), partners(before, [])]).toEqual([[-1, -1, -1], []]);
});
