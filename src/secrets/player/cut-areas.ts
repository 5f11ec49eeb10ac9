/** Cuts filled shapes where they run into fog. This file, with its library, is loaded only for a map that has such a shape. */
import {
  difference,
  FillRule,
  intersect,
  PointInPolygonResult,
  pointInPolygon,
  trimCollinear,
} from 'clipper2-ts';
import type { Point } from '../../map/schema/values.ts';
import { signedArea } from '../../map/things/outline.ts';

type Ring = Point[];

/** The library works on whole numbers, so it is given ten-thousandths of a unit. What it gives back is rounded to hundredths. */
const SCALE = 10_000;
const KEPT_SCALE = 100;
/** A piece of less than one square unit, of the 90,000 in a square cell, is left out. */
const SPECK = 1;
/** Far beyond any map, and still within the numbers that the library takes. */
const FARTHEST = 1e9;
/**
 * The library can lose or add a whole region where sides lie exactly on one another, as they do in a shape that is
 * snapped to the grid. So each corner is moved by up to this much, which the rounding takes back.
 */
const NUDGE = 16;

function scaled(ring: readonly Point[]): Ring {
  const scale = (value: number): number => Math.round(Math.max(-FARTHEST, Math.min(FARTHEST, value)) * SCALE);
  return ring.map(({ x, y }) => ({ x: scale(x), y: scale(y) }));
}

/** The nudges follow no pattern, and are the same in every run: they come from Park and Miller's generator. */
function nudged(rings: readonly Ring[]): Ring[] {
  let state = 1;
  const nudge = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return (state % (2 * NUDGE + 1)) - NUDGE;
  };
  return rings.map((ring) => ring.map(({ x, y }) => ({ x: x + nudge(), y: y + nudge() })));
}

/** In the map's own units again, without the corners that only the nudges made. */
function unscaled(ring: Ring): Ring {
  const round = (value: number): number => Math.round((value * KEPT_SCALE) / SCALE) || 0;
  const rounded = ring.map(({ x, y }) => ({ x: round(x), y: round(y) }));
  return trimCollinear(rounded).map(({ x, y }) => ({ x: x / KEPT_SCALE, y: y / KEPT_SCALE }));
}

function sidesOf(ring: Ring): { from: Point; to: Point; length: number }[] {
  return ring.map((to, index) => {
    const from = ring.at(index - 1) as Point;
    return { from, to, length: Math.hypot(to.x - from.x, to.y - from.y) };
  });
}

function contains(ring: Ring, { x, y }: Point): boolean {
  return pointInPolygon({ x: Math.round(x), y: Math.round(y) }, ring) !== PointInPolygonResult.IsOutside;
}

/** A point just within a hole, beside its longest side. Its corners will not do, since they can touch other pieces. */
export function pointWithin(hole: Ring): Point {
  const { from, to, length } = sidesOf(hole).reduce((a, b) => (b.length > a.length ? b : a));
  const inwards = { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
  return { x: (from.x + to.x) / 2 + inwards.x * NUDGE, y: (from.y + to.y) / 2 + inwards.y * NUDGE };
}

function nearestCorner(ring: Ring, to: Point): number {
  let nearest = 0;
  let least = Infinity;
  ring.forEach(({ x, y }, index) => {
    const distance = (x - to.x) ** 2 + (y - to.y) ** 2;
    if (distance < least) [nearest, least] = [index, distance];
  });
  return nearest;
}

/** A polygon of the format has one ring. So that ring runs to the hole, round it, and back along the same line. */
function withHole(ring: Ring, hole: Ring): Ring {
  const exit = nearestCorner(ring, hole[0] as Point);
  const entry = nearestCorner(hole, ring[exit] as Point);
  return ring.slice(0, exit + 1).concat(hole.slice(entry), hole.slice(0, entry + 1), ring.slice(exit));
}

/** Gives each hole to the smallest piece around it. The library marks a hole by a negative area. */
function piecesOf(rings: readonly Ring[]): Ring[] {
  const measured = rings.map((outline) => ({ outline, area: signedArea(outline), joined: outline }));
  const pieces = measured.filter(({ area }) => area > 0);
  const smallestFirst = pieces.toSorted((a, b) => a.area - b.area);
  for (const hole of measured.filter(({ area }) => area < 0)) {
    const point = pointWithin(hole.outline);
    const piece = smallestFirst.find(({ outline, area }) => area > -hole.area && contains(outline, point));
    if (piece) piece.joined = withHole(piece.joined, hole.outline);
  }
  return pieces.map(({ joined }) => joined);
}

/** Rings in the map's own units again, without the specks. */
function withoutSpecks(rings: readonly Ring[]): Ring[] {
  return rings.map(unscaled).filter((ring) => signedArea(ring) > SPECK);
}

/** The area that a shape fills, and the outlines of the fogged cells around it. */
export class FoggedArea {
  readonly #area: Ring[];
  readonly #fog: Ring[];

  constructor(rings: readonly Ring[], fillRule: string | undefined, foggedCells: readonly Ring[]) {
    const rule = fillRule === 'EVEN_ODD' ? FillRule.EvenOdd : FillRule.NonZero;
    // Taking nothing away applies the fill rule, and leaves rings that do not cross.
    this.#area = difference(nudged(rings.map(scaled)), [], rule);
    this.#fog = foggedCells.map(scaled);
  }

  reachesIntoFog(): boolean {
    return withoutSpecks(intersect(this.#area, this.#fog, FillRule.NonZero)).length > 0;
  }

  /** What is left outside the fog. Each piece is one ring, with its holes joined to it. */
  unfoggedPieces(): Ring[] {
    return withoutSpecks(piecesOf(difference(this.#area, this.#fog, FillRule.NonZero)));
  }
}
