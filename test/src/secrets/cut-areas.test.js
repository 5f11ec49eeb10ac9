// The geometry of a fill that fog cuts: its pieces, their holes, and what is too small to keep.
import { expect, test } from 'vitest';
import { FoggedArea, pointWithin } from '../../../src/secrets/player/cut-areas.ts';

const ring = (...corners) => corners.map(([x, y]) => ({ x, y }));
const box = (left, top, right, bottom) => ring([left, top], [right, top], [right, bottom], [left, bottom]);
const sidesOf = (points) => points.map((to, at) => [points.at(at - 1), to]);
const areaOf = (points) => sidesOf(points).reduce((sum, [a, b]) => sum + (a.x * b.y - b.x * a.y) / 2, 0);
const lengthOf = (points) =>
  sidesOf(points).reduce((sum, [a, b]) => sum + Math.hypot(a.x - b.x, a.y - b.y), 0);
const piecesOf = (rings, fog, rule) => new FoggedArea(rings, rule, fog).unfoggedPieces();
const areasOf = (...given) =>
  piecesOf(...given)
    .map((piece) => Math.round(areaOf(piece)))
    .sort((a, b) => a - b);

test('corners are rounded to a hundredth, with no minus zero and none in the middle of a side', () => {
  const [piece] = piecesOf(
    [ring([0, 0], [50, 0], [100.123, 0], [100.123, 80], [0, 80])],
    [box(-9, 40, 200, 90)],
  );
  expect(piece.toSorted((a, b) => a.x - b.x || a.y - b.y)).toEqual(
    ring([0, 0], [0, 40], [100.12, 0], [100.12, 40]),
  );
});

test('a corner that is far beyond any map is brought within reach, on either side', () => {
  const xs = piecesOf([box(-1e300, 0, 1e300, 10)], [box(0, -5, 10, 15)]).flatMap((piece) =>
    piece.map(({ x }) => x),
  );
  expect([...new Set(xs)].sort((a, b) => a - b)).toEqual([-1e9, 0, 10, 1e9]);
});

test.each([
  [1, false],
  [1.5, true],
])('an overlap or a piece of %d square units counts: %s', (size, counts) => {
  expect(new FoggedArea([box(0, 0, 10, 10)], undefined, [box(9, 10 - size, 20, 20)]).reachesIntoFog()).toBe(
    counts,
  );
  expect(piecesOf([box(0, 0, 10, size)], [box(1, -5, 20, 20)])).toHaveLength(Number(counts));
});

test('a ring within a ring is a hole only by the even-odd rule', () => {
  const rings = [box(0, 0, 100, 100), box(10, 10, 20, 20)];
  expect([areasOf(rings, [], 'EVEN_ODD'), areasOf(rings, [], 'NON_ZERO')]).toEqual([[9900], [10_000]]);
});

test.each([
  [3, 4],
  [887, 4],
  [3, 986],
  [887, 986],
])('a hole at %i,%i is joined to the nearest corner of its piece, by the shortest line', (x, y) => {
  const [piece, ...others] = piecesOf([box(0, 0, 900, 1000)], [box(x, y, x + 10, y + 10)]);
  expect([others, areaOf(piece), Math.round(lengthOf(piece))]).toEqual([[], 899_900, 3800 + 40 + 2 * 5]);
});

test('each hole goes to the smallest piece around it, and never to a piece within it or beside it', () => {
  const nested = [0, 100, 200, 300, 400].map((edge) => box(edge, edge, 1000 - edge, 1000 - edge));
  for (const rings of [nested, nested.toReversed()])
    expect(areasOf([box(2000, 0, 2700, 700), ...rings], [], 'EVEN_ODD')).toEqual([
      40_000, 200_000, 360_000, 490_000,
    ]);
});

test.each([0, 1, 2, 3])(
  'a hole that touches the edge of its piece, and another piece, stays in its own (%i)',
  (turns) => {
    const turned = (points) =>
      Array.from({ length: turns }).reduce((all) => all.map(({ x, y }) => ({ x: -y, y: x })), points);
    const pieces = [box(100, 100, 400, 400), ring([400, 250], [600, 150], [600, 350])];
    const hole = ring([400, 250], [300, 200], [300, 280]);
    // Pieces that touch may be given as one.
    expect([[20_000, 86_000], [106_000]]).toContainEqual(areasOf(pieces.map(turned), [turned(hole)]));
  },
);

test.each([0, 1, 2])(
  'the point that places a hole is 16 units within the middle of its longest side (%i)',
  (start) => {
    const corners = ring([1000, 2000], [1300, 2400], [1300, 2000]);
    const { x, y } = pointWithin([...corners.slice(start), ...corners.slice(0, start)]);
    expect([x, y]).toEqual([expect.closeTo(1150 + 16 * 0.8), expect.closeTo(2200 - 16 * 0.6)]);
  },
);
