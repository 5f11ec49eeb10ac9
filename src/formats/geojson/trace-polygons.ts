/** Joins the edges around an area into shells and holes that touch only as simple features may. */

import type { Point } from '../../map/schema/values.ts';
import { areaOf, type Edge, edgesOf, keyOf, sideOf } from './edges.ts';

/** Of the edges that leave where one arrives, that which turns furthest to the inside stays with the same piece. */
function tightestTurn(arriving: Edge, leaving: readonly Edge[]): Edge {
  const isTighter = (a: Edge, b: Edge): boolean => {
    const [sideOfA, sideOfB] = [sideOf(arriving, a.to), sideOf(arriving, b.to)];
    return sideOfA === sideOfB ? sideOf(b, a.to) > 0 : sideOfA > sideOfB;
  };
  return leaving.reduce((best, edge) => (isTighter(edge, best) ? edge : best));
}

/** The closed walks along the edges. */
function walksAlong(edges: readonly Edge[]): Point[][] {
  const leaving = new Map<string, Edge[]>();
  for (const edge of edges) leaving.set(keyOf(edge.from), [...(leaving.get(keyOf(edge.from)) ?? []), edge]);
  const unwalked = new Set(edges);
  const walks: Point[][] = [];
  for (const first of unwalked) {
    const walk: Point[] = [];
    let edge = first;
    while (unwalked.delete(edge)) {
      walk.push(edge.from);
      edge = tightestTurn(edge, leaving.get(keyOf(edge.to)) as Edge[]);
    }
    walks.push(walk);
  }
  return walks;
}

/** Cuts a walk into rings that each pass a corner only once. */
function ringsIn(walk: readonly Point[]): Point[][] {
  const rings: Point[][] = [];
  const path: Point[] = [];
  const placeInPath = new Map<string, number>();
  for (const corner of walk) {
    const earlier = placeInPath.get(keyOf(corner));
    if (earlier !== undefined) {
      const ring = path.splice(earlier);
      for (const passed of ring) placeInPath.delete(keyOf(passed));
      rings.push(ring);
    }
    placeInPath.set(keyOf(corner), path.push(corner) - 1);
  }
  return [...rings, path];
}

/** Rings share corners but no edges, so the middle of an edge tells. */
function holds(outer: readonly Point[], inner: readonly Point[]): boolean {
  const [a, b] = inner as [Point, Point];
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  const passesBeside = (edge: Edge): boolean => {
    const [starts, ends] = [edge.from.y > middle.y, edge.to.y > middle.y];
    return starts !== ends && sideOf(edge, middle) === (ends ? 1 : -1);
  };
  return edgesOf(outer).filter(passesBeside).length % 2 === 1;
}

/** Each polygon is a shell and then its holes. The edges must meet only at their ends, with the area on their inner side. */
export function polygonsFrom(edges: readonly Edge[]): Point[][][] {
  const rings = walksAlong(edges)
    .flatMap(ringsIn)
    .map((corners) => ({ corners, area: areaOf(corners) }));
  const smallestFirst = rings.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const polygons = smallestFirst.map(({ corners }) => [corners]);
  for (const { corners: hole } of rings.filter(({ area }) => area < 0))
    polygons.find(([shell]) => holds(shell as Point[], hole))?.push(hole);
  return polygons.reverse();
}
