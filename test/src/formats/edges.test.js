import { expect, test } from 'vitest';
import { sideOf } from '../../../src/formats/geojson/edges.ts';

test('the side of an edge is exact where its products are too large for a float', () => {
  const far = 2 ** 39;
  const edge = { from: { x: 0, y: 0 }, to: { x: far + 1, y: far } };
  const points = [
    { x: far, y: far - 1 },
    { x: far + 2, y: far + 1 },
    { x: (far + 1) / 2, y: far / 2 },
  ];
  expect(points.map((point) => sideOf(edge, point))).toEqual([-1, 1, 0]);
});

test('a point that is too close to call is on the line', () => {
  const edge = { from: { x: 0, y: 0 }, to: { x: 1, y: 0.3 } };
  expect(sideOf(edge, { x: 3, y: 0.9 })).toBe(0);
});
