/** Cuts lines where they run into fog. */

import type { Point } from '../schema/values.ts';
import type { Level } from './levels.ts';
import { pointAlong, type Segment, splitSegment } from './outline.ts';

/** A line is tried at steps of this length, a thirtieth of a cell, so it can miss only a smaller corner of fog. */
const STEP = 10;
const MOST_STEPS = 100_000;
/** How often a step is halved to find the fog's edge within it. */
const HALVINGS = 16;
/** A cut stops this share of a step short of the edge, so that its end lies in the open cell. */
const MARGIN = 0.05;

/** A part of a segment, in shares of the way: 0 is the segment's start, and 1 its end. */
interface Span {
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

/** The share at which the open part ends, between one share that is open and one that is in fog. */
function edgeBetween(open: number, fogged: number, isOpen: (share: number) => boolean): number {
  const margin = (open - fogged) * MARGIN;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (open + fogged) / 2;
    if (isOpen(middle)) open = middle;
    else fogged = middle;
  }
  return open + margin;
}

function openSpans(segment: Segment, level: Level): Span[] {
  const isOpen = (share: number): boolean => !level.isDeepInFog(pointAlong(segment, share));
  const steps = stepsAlong(segment);
  const spans: Span[] = [];
  let from = 0;
  let wasOpen = isOpen(0);
  for (let step = 1; step <= steps; step++) {
    const [before, here] = [(step - 1) / steps, step / steps];
    const nowOpen = isOpen(here);
    if (wasOpen && !nowOpen) spans.push({ from, to: edgeBetween(before, here, isOpen) });
    if (!wasOpen && nowOpen) from = edgeBetween(here, before, isOpen);
    wasOpen = nowOpen;
  }
  if (wasOpen) spans.push({ from, to: 1 });
  // The margins leave nothing of a span that only grazes the open.
  return spans.filter((span) => span.from < span.to);
}

function partOf(segment: Segment, { from, to }: Span): Segment {
  const [head] = splitSegment(segment, to);
  return splitSegment(head, from / to)[1];
}

export interface OpenLine {
  /** Each is drawn without lifting the pen. */
  runs: Segment[][];
  isShorter: boolean;
}

/** What is left of a shape's line outside the fog. */
export function openLine(subpaths: readonly Segment[][], level: Level): OpenLine {
  const runs: Segment[][] = [];
  let isShorter = false;
  for (const segments of subpaths) {
    let penIsDown = false;
    for (const segment of segments) {
      const spans = openSpans(segment, level);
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
