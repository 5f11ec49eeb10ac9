/** Cuts filled shapes where they run into fog. It is loaded only when one does. */
import { difference, FillRule } from 'clipper2-ts';
import type { Point } from '../../map/schema/values.ts';
import { signedArea } from '../../map/things/outline.ts';

/** The library works on whole numbers. */
const PRECISION = 100;

const scaled = (ring: readonly Point[]): Point[] =>
  ring.map(({ x, y }) => ({ x: Math.round(x * PRECISION), y: Math.round(y * PRECISION) }));

/** A polygon of the format has one ring, so a hole is joined to the nearest corner by a cut of no width. */
function joinHole(outers: Point[][], hole: Point[]): void {
  let best = { distance: Infinity, outer: [] as Point[], at: 0, from: 0 };
  for (const outer of outers) {
    outer.forEach((a, at) => {
      hole.forEach((b, from) => {
        const distance = (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
        if (distance < best.distance) best = { distance, outer, at, from };
      });
    });
  }
  const { outer, at, from } = best;
  outers[outers.indexOf(outer)] = [
    ...outer.slice(0, at + 1),
    ...hole.slice(from),
    ...hole.slice(0, from + 1),
    ...outer.slice(at),
  ];
}

/** What is left of an area outside `covers`, as rings without holes. It gives nothing if they do not overlap. */
export function openAreas(
  rings: readonly Point[][],
  evenOdd: boolean,
  covers: readonly Point[][],
): Point[][] | undefined {
  const whole = difference(rings.map(scaled), [], evenOdd ? FillRule.EvenOdd : FillRule.NonZero);
  const left = difference(whole, covers.map(scaled), FillRule.NonZero);
  const total = (paths: Point[][]): number => paths.reduce((sum, ring) => sum + signedArea(ring), 0);
  if (total(whole) - total(left) < PRECISION ** 2) return undefined;
  const outers: Point[][] = left.filter((ring) => signedArea(ring) > PRECISION ** 2);
  for (const hole of outers.length > 0 ? left.filter((ring) => signedArea(ring) < 0) : [])
    joinHole(outers, hole);
  return outers.map((ring) => ring.map(({ x, y }) => ({ x: x / PRECISION, y: y / PRECISION })));
}
