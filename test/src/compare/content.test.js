// What a record says, apart from how it is spelled.
import { describe, expect, test } from 'vitest';
import {
  contentOf,
  entriesOf,
  isOrdered,
  saySame,
  showNode,
  showValue,
} from '../../../src/compare/content.ts';
import { RECORDS } from '../../../src/map/schema/elements.ts';

const text = (text) => ({ type: 'text', text });
const element = (name, attributes = {}, ...children) => ({ type: 'element', name, attributes, children });

test('the order of notes, styles and extra terrain means nothing, and that of other things does', () => {
  expect(['note', 'labelStyle', 'shapeStyle', 'extraTerrain'].filter(isOrdered)).toEqual([]);
  expect(['feature', 'label', 'shape', 'layer', 'lore'].every(isOrdered)).toBe(true);
});

test.each([
  [0.1 + 0.2, '0.3'],
  [1.2345678, '1.234568'],
  [false, 'false'],
  [null, 'null'],
  [{ a: 0.5, b: 0.25, g: 0, r: 1 }, '1,0,0.25,0.5'],
  [{ y: 2, x: 1 }, '1,2'],
  [[['Bread', '1 cp'], ['Ale']], 'Bread\t1 cp\nAle'],
])('the value %j is shown as %j', (value, shown) => {
  expect(showValue(value)).toBe(shown);
});

test.each([
  [text('\n wet \t'), 'wet'],
  [{ type: 'cdata', text: ' <wet> ' }, '<wet>'],
  [{ type: 'comment', text: ' wet ' }, '<! wet >'],
  [
    element('sky', { b: '"', a: '1' }, element('sun'), text(' up ')),
    '<sky a="1" b="\\""><sun></sun>up</sky>',
  ],
])('the unknown node %j is shown as %j', (node, shown) => {
  expect(showNode(node)).toBe(shown);
});

describe('the entries of a record', () => {
  const entriesFor = (record) => entriesOf(RECORDS[record.kind], record);
  const unusual = (record) => entriesFor(record).filter(([, , usual]) => !usual);

  test('mark a default, whether it is given or left out', () => {
    expect(entriesFor({ kind: 'layer' })).toContainEqual(['isVisible', 'true', true]);
    expect(entriesFor({ kind: 'layer', isVisible: true })).toContainEqual(['isVisible', 'true', true]);
    expect(entriesFor({ kind: 'layer', isVisible: false })).toContainEqual(['isVisible', 'false']);
  });

  test('have a path to each child, with a number where there may be many', () => {
    expect(unusual({ kind: 'feature', label: { text: 'Inn' } })).toContainEqual(['label.text', 'Inn']);
    expect(unusual({ kind: 'shape', points: [{ x: 5 }, { x: 7 }] })).toContainEqual(['points[1].x', '7']);
  });

  test('leave out an attribute that is absent and has no default', () => {
    expect(unusual({ kind: 'layer' })).toEqual([]);
    expect(unusual({ kind: 'layer', name: 'undefined' })).toEqual([['name', 'undefined']]);
  });

  test('have an empty text where there is none', () => {
    expect(entriesFor({ kind: 'label' })).toContainEqual(['text', '']);
  });

  test('end with unknown attributes by name, and unknown children in their order', () => {
    const unknown = { unknownAttributes: { z: '1', a: '2' }, unknownChildren: [text('b'), text('a')] };
    expect(unusual({ kind: 'layer', name: 'Top', ...unknown })).toEqual([
      ['name', 'Top'],
      ['@a', '2'],
      ['@z', '1'],
      ['unknown[0]', 'b'],
      ['unknown[1]', 'a'],
    ]);
  });

  test('give no default for a value that could not be read', () => {
    const visibility = (fields) =>
      entriesFor({ kind: 'layer', unknownAttributes: { isVisible: 'maybe' }, ...fields }).filter(([path]) =>
        path.endsWith('isVisible'),
      );
    expect(visibility({})).toEqual([['@isVisible', 'maybe']]);
    expect(visibility({ isVisible: false })).toContainEqual(['isVisible', 'false']);
  });
});

describe('two records', () => {
  test.each([
    ['header', { hScrollbarPos: 1 }, { hScrollbarPos: 2 }],
    ['mapKey', { viewlevel: 'WORLD' }, { viewlevel: 'null' }],
    ['lore', { type: 'Religion', uuid: 'a' }, { type: 'Religion', uuid: 'b' }],
    ['lore', { rulers: 'Ann,Bo,   Cy, ' }, { rulers: 'Ann, Bo, Cy,' }],
    ['note', { key: 'WORLD,150.0,450.00000001' }, { key: 'WORLD,150,450' }],
    ['unknown', { node: text(' wet') }, { node: text('wet ') }],
  ])('of the kind %s say the same with %j and %j', (kind, a, b) => {
    expect(saySame({ kind, ...a }, { kind, ...b })).toBe(true);
  });

  test.each([
    ['mapKey', { viewlevel: 'CONTINENT' }, { viewlevel: 'null' }],
    ['mapKey', { titleText: 'WORLD' }, { titleText: 'null' }],
    ['lore', { type: 'Nation', uuid: 'a' }, { type: 'Nation', uuid: 'b' }],
    ['lore', { type: 'Religion', title: 'Sun' }, { type: 'Religion', title: 'Moon' }],
    ['feature', { type: 'Religion', uuid: 'a' }, { type: 'Religion', uuid: 'b' }],
    ['lore', { title: 'Ann,Bo' }, { title: 'Ann, Bo' }],
    ['note', { key: 'WORLD,150,450' }, { key: 'WORLD,150,451' }],
    ['note', { key: 'WORLD,150,450' }, { key: 'CONTINENT,150,450' }],
    ['note', { title: 'WORLD,150.0,450.0' }, { title: 'WORLD,150,450' }],
    ['note', { tables: [{ key: 'WORLD,1.0,2.0' }] }, { tables: [{ key: 'WORLD,1,2' }] }],
    ['unknown', { node: text('wet') }, { node: text('dry') }],
  ])('of the kind %s differ with %j and %j', (kind, a, b) => {
    expect(saySame({ kind, ...a }, { kind, ...b })).toBe(false);
  });

  test('differ if just one is absent', () => {
    const layer = { kind: 'layer' };
    expect([saySame(layer, undefined), saySame(undefined, layer)]).toEqual([false, false]);
    expect(saySame(undefined, undefined)).toBe(true);
  });
});

test('the rulers and the key of a note are shown in one plain form', () => {
  expect(entriesOf(RECORDS.lore, { rulers: 'Ann,Bo  ' })).toContainEqual(['rulers', 'Ann, Bo']);
  expect(entriesOf(RECORDS.note, { key: 'WORLD,1.50,2.0' })).toContainEqual(['key', 'WORLD,1.5,2']);
});

test('the end of a map says nothing', () => {
  expect(contentOf({ kind: 'end' })).toBe('');
});
