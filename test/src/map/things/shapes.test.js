import { expect, test } from 'vitest';
import { cellName, Geometry } from '../../../../src/map/space/geometry.ts';
import {
  flattened,
  isFilled,
  isStroked,
  pointAlong,
  signedArea,
  splitSegment,
  subpathsOf,
  textureOf,
} from '../../../../src/map/things/outline.ts';
import { cellsOfShape, touchesCell } from '../../../../src/map/things/shape-cells.ts';

const points = (...numbers) =>
  numbers.filter((_, at) => at % 2 === 0).map((x, at) => ({ x, y: numbers[2 * at + 1] }));
const subpath = (...numbers) =>
  points(...numbers).map((point, at) => (at === 0 ? { ...point, type: 'm' } : point));
const INK = { r: 0, g: 0, b: 0, a: 1 };
const area = (more, ...list) => ({ type: 'Polygon', fillColor: INK, points: list.flat(), ...more });
const OUTER = subpath(10, 10, 1490, 10, 1490, 1490, 10, 1490);
const RIM = '0,0 0,1 0,2 0,3 0,4 1,0 1,4 2,0 2,4 3,0 3,4 4,0 4,1 4,2 4,3 4,4';
const ALL = Array.from({ length: 25 }, (_, at) => `${Math.floor(at / 5)},${at % 5}`).join(' ');
const bend = (more) => ({
  points: [
    { x: 150, y: 150 },
    { type: 'c', x: 250, y: 150, ...more },
  ],
});

test.each([
  ['a line', { points: points(150, 750, 1000, 750) }, '0,2 1,2 2,2 3,2'],
  ['a line drawn up and to the left', { points: points(700, 500, 100, 150) }, '0,0 1,0 1,1 2,1'],
  ['a line that cuts a corner', { points: points(290, 305, 305, 290) }, '0,0 0,1 1,0'],
  ['a line from far away', { points: points(450, -1e15, 450, 1e15) }, '1,0 1,1 1,2 1,3 1,4'],
  ['a line off the map', { points: points(-50, -50, 9000, -50) }, ''],
  ['a line to no number', { points: points(150, 150, 450, 150, Infinity, 150) }, '0,0 1,0'],
  ['two lines', { points: [...subpath(10, 10, 20, 20), ...subpath(1400, 1400, 1410, 1410)] }, '0,0 4,4'],
  ['a curve that bulges down', bend({ cx1: 150, cy1: 900, cx2: 250, cy2: 150 }), '0,0 0,1'],
  ['a curve that bulges right', bend({ cx2: 900, cy2: 150 }), '0,0 1,0'],
  ['an outline', { type: 'Polygon', points: OUTER }, RIM],
  ['a fill', area({}, OUTER), ALL],
  ['a fill around the map', area({}, subpath(-900, -900, 9000, -900, 9000, 9000, -900, 9000)), ALL],
  ['a triangle', area({}, subpath(-3000, -1000, 1700, -1000, -3000, 3700)), '0,0 0,1 0,2 1,0 1,1 2,0'],
  [
    'a hole that runs the other way',
    area({}, OUTER, subpath(550, 550, 550, 950, 950, 950, 950, 550)),
    ALL.replace('2,2 ', ''),
  ],
  ['a ring within a ring', area({}, OUTER, subpath(550, 550, 950, 550, 950, 950, 550, 950)), ALL],
  [
    'the same by the even-odd rule',
    area({ fillRule: 'EVEN_ODD' }, OUTER, subpath(550, 550, 950, 550, 950, 950, 550, 950)),
    ALL.replace('2,2 ', ''),
  ],
  ['nothing', {}, ''],
])('the cells of %s', (_, shape, expected) => {
  const geometry = new Geometry('SQUARE', 5, 5);
  const touched = geometry
    .within({ column: 0, row: 0 }, 9)
    .filter((cell) => touchesCell(shape, geometry, cell));
  expect([cellsOfShape(shape, geometry), touched].map((cells) => cells.map(cellName).join(' '))).toEqual([
    expected,
    expected,
  ]);
});

test('a move starts a new run, and a polygon closes each', () => {
  const list = [
    ...subpath(0, 0, 1, 0),
    { x: 5 },
    { y: 5 },
    ...subpath(7, 7),
    ...subpath(2, 2, 2, 3),
    ...subpath(4, 4, 5, 5, 4, 4),
  ];
  expect(subpathsOf({ points: list }).map(flattened)).toEqual([
    points(0, 0, 1, 0),
    points(2, 2, 2, 3),
    points(4, 4, 5, 5, 4, 4),
  ]);
  expect(subpathsOf({ type: 'Polygon', points: list }).map(flattened)).toEqual([
    points(0, 0, 1, 0, 0, 0),
    points(2, 2, 2, 3, 2, 2),
    points(4, 4, 5, 5, 4, 4),
  ]);
});

test('a curve is followed, split and flattened alike', () => {
  const curve = points(8, 16, 0, 80, 160, 240, 320, 0);
  expect(
    subpathsOf({ points: [curve[0], { type: 'c', ...curve[3], cx1: 0, cy1: 80, cx2: 160, cy2: 240 }] }),
  ).toEqual([[curve]]);
  const quarter = { x: 30.875, y: 74.25 };
  const [before, after] = splitSegment(curve, 0.25);
  expect([pointAlong(curve, 0.25), before.at(-1), after[0], flattened([curve])[4]]).toEqual([
    quarter,
    quarter,
    quarter,
    quarter,
  ]);
  expect([pointAlong(after, 1 / 3).x, flattened([curve]).length]).toEqual([
    expect.closeTo(pointAlong(curve, 0.5).x),
    17,
  ]);
  expect(pointAlong(points(10, 20, 50, 100), 0.25)).toEqual({ x: 20, y: 40 });
});

test.each([
  [{ fillColor: INK }, true],
  [{ fillColor: { ...INK, a: 0 }, type: 'Polygon', fillTexture: 'null' }, false],
  [{ type: 'Polygon', fillTexture: 'Moss' }, true],
  [{ fillTexture: 'Moss', points: points(0, 0, 1, 1, 2, 0, 0, 0) }, true],
  [{ fillTexture: 'Moss', points: points(0, 0, 1, 1, 0, 0) }, false],
  [{ fillTexture: 'Moss', points: points(0, 0, 1, 1, 2, 0, 0, 1) }, false],
  [{ fillTexture: 'Moss', points: points(0, 0, 1, 1, 2, 0, 1, 0) }, false],
])('%j is filled: %s', (shape, filled) => {
  expect(isFilled(shape)).toBe(filled);
});

test('a line needs a width, and a colour or a texture', () => {
  const shapes = [
    { strokeColor: INK },
    { strokeTexture: 'Rock' },
    { strokeColor: INK, strokeWidth: 0 },
    { strokeColor: null, strokeTexture: '' },
  ];
  expect([...shapes.map(isStroked), textureOf('Rock')]).toEqual([true, true, false, false, 'Rock']);
});

test('a ring that runs clockwise has a positive area', () => {
  expect([signedArea(points(1, 1, 5, 1, 5, 4)), signedArea(points(5, 4, 5, 1, 1, 1))]).toEqual([6, -6]);
});
