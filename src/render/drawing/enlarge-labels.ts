/**
 * Makes the labels of a fitted picture large enough to read. Labels that are large enough already stay where they are.
 * The others are enlarged, the most important first, and each takes the first free place near its point. A label that
 * finds no place is left out.
 */

import type { Point } from '../../map/schema/values.ts';
import type { Frame } from '../frame.ts';
import { boxAround, rotatedSize } from '../path-data.ts';
import type { Box, Size, Steps } from '../pen.ts';
import type { MeasureText } from '../text.ts';
import type { ItemList } from './item-list.ts';
import {
  keptInside,
  type LabelItem,
  type LabelLook,
  type Labels,
  reachOfLabel,
  sizeOfLabel,
} from './labels.ts';
import type { LetteredLayer } from './layer-contents.ts';
import { OccupancyGrid } from './occupancy-grid.ts';

/** The bits of the occupancy grid. */
const LABEL = 1;
const MARKER = 2;
const SQUARES_IN_AN_EM = 4;
/** Kept free at each end of a label, in ems, so that two names do not read as one. */
const END_GAP = 0.3;
/** An enlarged label lies across several cells, with their glyphs and roads, so it needs a wider halo. */
const HALO_GAIN = 1.3;
const LABELS_IN_A_STEP = 256;
/** Below, above, right, left and then the corners, in radians clockwise from straight up. */
const OTHER_ANGLES = [4, 0, 2, 6, 3, 5, 1, 7].map((eighths) => (eighths * Math.PI) / 4);

interface SmallLabel {
  list: ItemList<LabelLook>;
  index: number;
  look: LabelLook;
}

export interface Enlargement {
  frame: Frame;
  labels: Labels;
  /** The smallest size of text, in units of the drawing. */
  smallest: number;
  measure: MeasureText;
  onLeftOut(text: string): void;
}

/** Changes the layers' lists of labels in place. */
export function* enlargeLabels(
  layers: readonly LetteredLayer[],
  { frame, labels, smallest, measure, onLeftOut }: Enlargement,
): Steps {
  const small: SmallLabel[] = [];
  for (const layer of layers) {
    for (const list of layer.labels.values()) {
      yield* list.eachIn(frame.box, (item, index) => {
        const { look } = item;
        // Secret and covered labels are skipped, since enlarging could move them into view.
        if (look.style.size < smallest && !look.isSecret && !layer.isCovered(labels.centerOf(item)))
          small.push({ list, index, look });
      });
    }
  }
  if (small.length === 0) return;

  const grid = new OccupancyGrid(frame, smallest / SQUARES_IN_AN_EM);
  for (const { markers } of layers)
    yield* markers.eachIn(frame.box, (marker) => grid.take(boxAround(marker, marker.look.halfSize), MARKER));
  for (const list of layers.flatMap((layer) => [...layer.labels.values()])) {
    yield* list.eachIn(frame.box, (item) => {
      const { look, text } = item;
      if (look.style.size < smallest || look.isSecret) return;
      for (const box of boxesOf(labels.centerOf(item), sizeOfLabel(text, look, measure), look.rotation))
        grid.take(box, LABEL);
    });
  }

  // The map shows what matters most by the size of its text, and then of its markers.
  const markerWidth = ({ look }: SmallLabel): number => look.position?.clearance.x ?? 0;
  small.sort((a, b) => b.look.style.size - a.look.style.size || markerWidth(b) - markerWidth(a));
  for (const [count, { list, index }] of small.entries()) {
    if (count % LABELS_IN_A_STEP === 0) yield;
    const item = list.at(index) as LabelItem;
    item.look = enlarged(item.look, smallest);
    const size = sizeOfLabel(item.text, item.look, measure);
    size.width += 2 * END_GAP * smallest;
    item.look.placedAt = takePlace(item, size, grid, frame);
    if (item.look.placedAt)
      list.restyle(index, { ...item, reach: reachOfLabel(item, item.look.placedAt, size.height) });
    else {
      list.remove(index);
      onLeftOut(item.text);
    }
  }
}

function enlarged(look: LabelLook, size: number): LabelLook {
  const { style, lineStep } = look;
  const factor = size / style.size;
  const halo = style.halo && { ...style.halo, width: style.halo.width * factor * HALO_GAIN };
  // Line spacing is not in proportion to the text, so a tiny label's would become huge.
  return {
    ...look,
    style: { ...style, size, halo },
    lineStep: Math.min(1.5 * size, Math.max(size, lineStep * factor)),
  };
}

/** A label covers a marker only if it has no other place, and never covers another label. */
function takePlace(item: LabelItem, size: Size, grid: OccupancyGrid, frame: Frame): Point | undefined {
  const { rotation } = item.look;
  const bounds = rotatedSize(size, rotation);
  if (bounds.width > frame.width || bounds.height > frame.height) return undefined;
  const places = placesNear(item, bounds).map((place) => keptInside(place, bounds, frame));
  // A free label was put where it is on purpose, so it does not move for a marker.
  for (const obstacles of item.look.position ? [LABEL | MARKER, LABEL] : [LABEL]) {
    const place = places.find((center) =>
      boxesOf(center, size, rotation).every((box) => grid.isFree(box, obstacles)),
    );
    if (!place) continue;
    for (const box of boxesOf(place, size, rotation)) grid.take(box, LABEL);
    return place;
  }
  return undefined;
}

/** Where the middle of a label may go, best first: where the map has it, and then on each side of its point. */
function placesNear({ x, y, look }: LabelItem, { width, height }: Size): Point[] {
  const { position, style } = look;
  const { x: halfWidth, y: halfHeight } = position?.clearance ?? { x: 0, y: 0 };
  // The occupancy grid rounds the marker and the label outwards, by up to one square between them.
  const gap = style.size / SQUARES_IN_AN_EM;
  const toward = (angle: number, distance = 0): Point => {
    // The direction is stretched to a square, so that a label at a corner clears the marker too.
    const [across, down] = [Math.sin(angle), -Math.cos(angle)];
    const stretch = 1 / Math.max(Math.abs(across), Math.abs(down));
    return {
      x: x + across * (stretch * (halfWidth + gap + width / 2) + distance),
      y: y + down * (stretch * (halfHeight + gap + height / 2) + distance),
    };
  };
  const others = OTHER_ANGLES.map((angle) => toward(angle));
  if (!position) return [{ x, y }, ...others];
  const { angle, distance } = position;
  const beyondMarker = Math.max(0, Math.abs(distance) - Math.max(halfWidth, halfHeight) - height / 2);
  return [toward(distance < 0 ? angle + Math.PI : angle, beyondMarker), ...others];
}

/** Upright boxes that cover a label. A rotated label gets a chain of them, since one box would be mostly empty. */
function boxesOf(center: Point, size: Size, rotation: number): Box[] {
  const links = rotation === 0 ? 1 : Math.min(32, Math.ceil(size.width / size.height) || 1);
  const linkWidth = size.width / links;
  const { width, height } = rotatedSize({ width: linkWidth, height: size.height }, rotation);
  const radians = (rotation * Math.PI) / 180;
  const boxes: Box[] = [];
  for (let link = 0; link < links; link++) {
    const along = (link + 0.5 - links / 2) * linkWidth;
    const middle = { x: center.x + along * Math.cos(radians), y: center.y + along * Math.sin(radians) };
    boxes.push(boxAround(middle, { x: width / 2, y: height / 2 }));
  }
  return boxes;
}
