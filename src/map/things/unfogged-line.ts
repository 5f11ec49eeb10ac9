/** Cuts lines where they run into fog. */

import type { Point } from '../schema/values.ts';
import type { Level } from './levels.ts';
import { pointAlong, type Segment, splitSegment } from './outline.ts';

/** A line is tried at steps of this length, a thirtieth of a cell, so it can miss only a smaller corner of fog. */
const STEP = 10;
const MOST_STEPS = 100_000;
/** How often a step is halved to find the fog's edge within it. */
const HALVINGS = 16;
/** A cut stops this share of a step short of the edge, so that its end lies in the cell without fog. */
const MARGIN = 0.05;

/** A part of a segment, in shares of the way: 0 is the segment's start, and 1 its end. */
interface Stretch {
  from: number;
  to: number;
}

/** No part of a curve moves faster than its longest side would, taken as often as it has sides. */
function stepsAlong(segment: Segment): number {
  const sides = segment.slice(1).map((to, index) => {
    const from = segment[index] as Point;
    return Math.hypot(to.x - from.x, to.y - from.y);
  });
  return Math.min(MOST_STEPS, Math.ceil((sides.length * Math.max(...sides)) / STEP) || 1);
}

/** Finds the fog's edge by bisection, between a share of the way that is outside the fog and one that is in it. */
function edgeBetween(unfogged: number, fogged: number, isUnfogged: (share: number) => boolean): number {
  const margin = (unfogged - fogged) * MARGIN;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (unfogged + fogged) / 2;
    if (isUnfogged(middle)) unfogged = middle;
    else fogged = middle;
  }
  return unfogged + margin;
}

function unfoggedSpans(segment: Segment, level: Level): Stretch[] {
  const isUnfogged = (share: number): boolean => !level.isDeepInFog(pointAlong(segment, share));
  const steps = stepsAlong(segment);
  const spans: Stretch[] = [];
  let from = 0;
  let wasUnfogged = isUnfogged(0);
  for (let step = 1; step <= steps; step++) {
    const [before, here] = [(step - 1) / steps, step / steps];
    const nowUnfogged = isUnfogged(here);
    if (wasUnfogged && !nowUnfogged) spans.push({ from, to: edgeBetween(before, here, isUnfogged) });
    if (!wasUnfogged && nowUnfogged) from = edgeBetween(here, before, isUnfogged);
    wasUnfogged = nowUnfogged;
  }
  if (wasUnfogged) spans.push({ from, to: 1 });
  // The margins leave nothing of a span that only just leaves the fog.
  return spans.filter((span) => span.from < span.to);
}

function partOf(segment: Segment, { from, to }: Stretch): Segment {
  const [head] = splitSegment(segment, to);
  return splitSegment(head, from / to)[1];
}

export interface UnfoggedLine {
  /** Each is drawn without lifting the pen. */
  runs: Segment[][];
  isShorter: boolean;
}

/** What is left of a shape's line outside the fog. */
export function unfoggedLine(subpaths: readonly Segment[][], level: Level): UnfoggedLine {
  const runs: Segment[][] = [];
  let isShorter = false;
  for (const segments of subpaths) {
    let penIsDown = false;
    for (const segment of segments) {
      const spans = unfoggedSpans(segment, level);
      if (!spans.some(({ from, to }) => from === 0 && to === 1)) isShorter = true;
      for (const span of spans) {
        if (!penIsDown || span.from > 0) runs.push([]);
        runs.at(-1)?.push(partOf(segment, span));
      }
      penIsDown = spans.at(-1)?.to === 1;
    }
  }
  return { runs, isShorter };
}
