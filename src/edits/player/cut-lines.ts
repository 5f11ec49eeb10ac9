/** Cuts lines where they run into fog. */

import type { Point } from '../../map/schema/values.ts';
import type { Level } from '../../map/things/levels.ts';
import { pointAlong, type Segment, splitSegment } from '../../map/things/outline.ts';

/** A line is tried at steps of this length, a thirtieth of a cell, so it can miss only a smaller corner of fog. */
const STEP = 10;
const MOST_STEPS = 100_000;
/** A wall on the edge between a fogged cell and a shown one is seen from the shown side. */
const EDGE = 0.01;

function isCovered(fog: Level, { x, y }: Point): boolean {
  return (
    fog.isFogged({ x: x + EDGE, y: y + EDGE }) &&
    fog.isFogged({ x: x - EDGE, y: y - EDGE }) &&
    fog.isFogged({ x: x + EDGE, y: y - EDGE }) &&
    fog.isFogged({ x: x - EDGE, y: y + EDGE })
  );
}

/** The shares of the way between which a segment is in the open. */
function openSpans(segment: Segment, fog: Level): [number, number][] {
  const longest = Math.max(
    ...segment
      .slice(1)
      .map(({ x, y }, index) => Math.hypot(x - (segment[index] as Point).x, y - (segment[index] as Point).y)),
  );
  const steps = Math.min(MOST_STEPS, Math.ceil(((segment.length - 1) * longest) / STEP) || 1);
  const covered = (share: number): boolean => isCovered(fog, pointAlong(segment, share));
  const spans: [number, number][] = [];
  let start = covered(0) ? undefined : 0;
  for (let step = 1; step <= steps; step++) {
    if (covered(step / steps) === (start === undefined)) continue;
    let [open, hidden] =
      start === undefined ? [step / steps, (step - 1) / steps] : [(step - 1) / steps, step / steps];
    for (let halving = 0; halving < 16; halving++) {
      if (covered((open + hidden) / 2)) hidden = (open + hidden) / 2;
      else open = (open + hidden) / 2;
    }
    // A cut stops a little short of the edge, so that its end lies in the open cell.
    const edge = open + (Math.sign(open - hidden) * 0.05) / steps;
    if (start === undefined) start = edge;
    else {
      spans.push([start, edge]);
      start = undefined;
    }
  }
  if (start !== undefined) spans.push([start, 1]);
  return spans.filter(([from, to]) => from < to);
}

/** The runs of a shape's line that are in the open, or nothing if the fog touches none of it. */
export function openRuns(subpaths: readonly Segment[][], fog: Level): Segment[][] | undefined {
  const runs: Segment[][] = [];
  let whole = true;
  for (const segments of subpaths) {
    let joined = false;
    for (const segment of segments) {
      const spans = openSpans(segment, fog);
      whole &&= spans.length === 1 && spans[0]?.[0] === 0 && spans[0][1] === 1;
      for (const [from, to] of spans) {
        if (!joined || from > 0) runs.push([]);
        const head = to < 1 ? splitSegment(segment, to)[0] : segment;
        runs.at(-1)?.push(from > 0 ? splitSegment(head, from / to)[1] : head);
      }
      joined = spans.at(-1)?.[1] === 1;
    }
  }
  return whole ? undefined : runs;
}
