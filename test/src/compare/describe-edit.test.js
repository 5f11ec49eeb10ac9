// The words and the data that tell what became of one thing.
import { describe, expect, test } from 'vitest';
import { describeEdit } from '../../../src/compare/describe-edit.ts';
import { HexNumbers } from '../../../src/map/space/hex-numbers.ts';
import { changes, collect, MARSH, swap, wxx } from '../../helpers.js';

const HERE = { column: 1, row: 2 };
const THERE = { column: 3, row: 2 };

const item = (values, cell) => ({ noun: 'label', title: 'Inn', cell, entries: Object.entries(values) });
const changeOf = (before, after) => describeEdit(before, after, new HexNumbers());
const wordsFor = (before, after) => changeOf(item(before), item(after)).description;

describe('values', () => {
  test('that are the same in another order are no change', () => {
    expect(changeOf(item({ a: '1', b: '2' }), item({ b: '2', a: '1' }))).toBeUndefined();
  });

  test('are told as changed, removed or added', () => {
    const [before, after] = [item({ kept: '0', a: '1', b: '2' }), item({ kept: '0', a: '3', c: '4' })];
    expect(changeOf(before, after)).toEqual({
      type: 'edited',
      subject: 'label',
      description: 'Inn edited: a from "1" to "3"; b "2" removed; c "4" added',
      fields: [
        { name: 'a', before: '1', after: '3' },
        { name: 'b', before: '2' },
        { name: 'c', after: '4' },
      ],
    });
  });

  test.each([
    ['abcd', ''],
    ['abcde', '; and 1 other value'],
    ['abcdefg', '; and 3 other values'],
  ])('%s are spelled out up to the fourth, and all are in the data', (letters, rest) => {
    const change = changeOf(item({}), item(Object.fromEntries([...letters].map((name) => [name, '1']))));
    expect(change.description).toBe(`Inn edited: a "1" added; b "1" added; c "1" added; d "1" added${rest}`);
    expect(change.fields.map(({ name }) => name)).toEqual([...letters]);
  });

  test('are shown whole if they part within 30 characters', () => {
    const start = 'The road runs north to the old';
    expect(wordsFor({ text: `${start}er` }, { text: `${start} inn` })).toBe(
      `Inn edited: text from "${start}er" to "${start} inn"`,
    );
  });

  test.each([
    ['mill', 'inn'],
    ['', 'inn'],
    ['mill', ''],
  ])('are shown from 15 characters before they part, if that is later (%j, %j)', (was, is) => {
    const start = 'The road runs north to the old ';
    expect(wordsFor({ text: start + was }, { text: start + is })).toBe(
      `Inn edited: text from "…rth to the old ${was}" to "…rth to the old ${is}"`,
    );
  });
});

describe('a move', () => {
  test('to another cell names both cells', () => {
    expect(changeOf(item({ x: '1' }, HERE), item({ x: '2' }, THERE))).toStrictEqual({
      type: 'moved',
      subject: 'label',
      description: 'Inn moved from 1,2 (001.002) to 3,2 (003.002)',
      fields: [{ name: 'x', before: '1', after: '2' }],
      cell: THERE,
      previousCell: HERE,
    });
  });

  test('within a cell has no previous cell', () => {
    const change = changeOf(item({ x: '1' }, HERE), item({ x: '2' }, { ...HERE }));
    expect(change).toMatchObject({ description: 'Inn moved within 1,2 (001.002)', cell: HERE });
    expect(change).not.toHaveProperty('previousCell');
  });

  test.each([
    ['moved', ['y', 'location.x', 'label.location.y', 'points[0].cx1', 'points[1].cy2', 'key', 'location']],
    ['edited', ['opacity', 'type', 'location.scale', 'location.viewLevel', '@x']],
  ])('is told from an edit by the value that changed: %s', (type, names) => {
    for (const name of names)
      expect(changeOf(item({ [name]: '1' }, HERE), item({ [name]: '2' }, HERE)).type, name).toBe(type);
  });

  test('with another change is an edit, which still has both cells', () => {
    expect(changeOf(item({ x: '1', text: 'A' }, HERE), item({ x: '2', text: 'B' }, THERE))).toMatchObject({
      type: 'edited',
      description: 'Inn at 3,2 (003.002) edited: x from "1" to "2"; text from "A" to "B"',
      cell: THERE,
      previousCell: HERE,
    });
  });

  test.each([
    ['gains a position', item({}, HERE), item({ x: '1' }, HERE)],
    ['loses a position', item({ x: '1' }, HERE), item({}, HERE)],
    ['had no cell', item({ x: '1' }), item({ x: '2' }, HERE)],
    ['has no cell now', item({ x: '1' }, HERE), item({ x: '2' })],
  ])('is not what happens to a thing that %s', (_, before, after) => {
    const change = changeOf(before, after);
    expect(change.type).toBe('edited');
    expect('cell' in change).toBe(after.cell !== undefined);
    expect(change).not.toHaveProperty('previousCell');
  });
});

describe('an outline', () => {
  /** Each letter is a point of its own. */
  const pointsOf = (letters) =>
    [...letters].map((letter) => ({ x: 100 + letter.charCodeAt(0), y: 100 + (letter.charCodeAt(0) % 7) }));

  async function redrawn(before, after) {
    const [old, now] = [before, after].map((shape) => {
      const map = wxx.createMap({ columns: 1, rows: 1 });
      map.addShape({ tags: 'road', ...shape });
      return wxx.streamMap(map);
    });
    const found = await collect(now.pipeThrough(new wxx.DiffStream(old)));
    return found.map(({ description }) => description.replace('shape "road" at 0,0 (000.000) ', ''));
  }

  test.each([
    ['abcdef', 'abcXdef', 'gained 1 point'],
    ['abcdef', 'abef', 'lost 2 points'],
    ['abcdef', 'abXdef', '1 point moved'],
    ['abcdef', 'abXYZef', 'gained 1 point; 2 points moved'],
    ['abcdefgh', 'abXfgh', 'lost 2 points; 1 point moved'],
    ['abcdef', 'abdcef', 'its points are joined in another way'],
    ['abcbef', 'abcXef', 'its points changed'],
    ['abcdefghijklm', 'abcdefghijkXm', '1 point moved'],
  ])('from %s to %s is told as: %s', async (before, after, words) => {
    expect(await redrawn({ points: pointsOf(before) }, { points: pointsOf(after) })).toEqual([
      `edited: ${words}`,
    ]);
  });

  test('that gains a curve is told by its points alone', async () => {
    const curve = { type: 'c', x: 250, y: 150, cx1: 210, cy1: 110, cx2: 230, cy2: 130 };
    const points = pointsOf('abcdef');
    expect(await redrawn({ points }, { points: [...points, curve] })).toEqual(['edited: gained 1 point']);
  });

  test('is told before the other values of its shape', async () => {
    const before = { points: pointsOf('abcdef'), type: 'Path' };
    const after = { points: pointsOf('abcde'), type: 'Polygon' };
    expect(await redrawn(before, after)).toEqual(['edited: lost 1 point; type from "Path" to "Polygon"']);
  });

  test('that keeps its form has moved', async () => {
    const points = pointsOf('abc');
    const lower = points.map(({ x, y }) => ({ x, y: y + 20 }));
    expect(await redrawn({ points }, { points: lower })).toEqual(['shape "road" moved within 0,0 (000.000)']);
  });
});

test.each([
  ['key="Wares"', 'key="Prices"', 'edited: tables[0].key from "Wares" to "Prices"'],
  ['cx1="300.0"', 'cx1="400.0"', 'edited: its curves bend in another way'],
])('a change from %s to %s is told as what it is', async (from, to, words) => {
  expect(await changes(MARSH, swap(MARSH, from, to))).toEqual([expect.stringContaining(words)]);
});

test('a long text is not cut within a character', () => {
  const [before, after] = ['x', 'y'].map((end) => ({ text: `${'a'.repeat(20)}🐉${'b'.repeat(14)}${end}` }));
  expect(wordsFor(before, after)).toContain(`from "…${'b'.repeat(14)}x"`);
});
