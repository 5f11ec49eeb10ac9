import { detach } from '../../core/chunks.ts';
import { plainName } from '../../map/schema/names.ts';
import type { Feature, Note } from '../../map/schema/records.ts';
import type { Point } from '../../map/schema/values.ts';
import type { Frame } from '../frame.ts';
import { type Rgb, rgbOf } from '../look/colors.ts';
import { DISC_RADIUS, type Marker, markerOf } from '../look/marker-look.ts';
import { clamped, rotatedSize, rotationOf } from '../path-data.ts';
import type { Figure, Pen } from '../pen.ts';
import type { Item } from './item-list.ts';
import { memoized } from './memoized.ts';
import type { Theme, Tint } from './theme.ts';

/** As percentages of a cell. */
const SMALLEST = 0.1;
const LARGEST = 100_000;
/** The small tag by which the application shows that there is a note. */
const NOTE_MARK = 'M10-19h5l2 2v6h-7z';
const NOTE_YELLOW: Rgb = 0xffff00;

export interface MarkerLook {
  figure: Figure;
  rotation?: number;
  scale?: Point;
  /** Half the width and height of the upright box around what it draws. */
  halfSize: Point;
  /** An icon, a door or a window is a symbol for a point. A building or a floor has an extent, which fog may hide. */
  isIcon: boolean;
  /** Only set in a picture with fog. */
  isSecret: boolean;
}

export function drawMarker(pen: Pen, { x, y, look }: Item<MarkerLook>): void {
  pen.figure(look.figure, { x, y, rotation: look.rotation, scale: look.scale });
}

/** A size that is absent, or not above zero, is the marker's own. */
function sizeOf({ scale = -1, scaleHt = -1 }: Feature, marker: Marker): Point {
  const proportion = marker.height / marker.width;
  let x = marker.width;
  if (scale > 0) x = scale;
  else if (scaleHt > 0) x = scaleHt / proportion;
  const y = scaleHt > 0 ? scaleHt : x * proportion;
  return { x: clamped(x, SMALLEST, LARGEST, marker.width), y: clamped(y, SMALLEST, LARGEST, marker.height) };
}

function halfSizeOf({ disc, span }: Marker, rotation: number, scale: Point): Point {
  const half = disc ? DISC_RADIUS : span / 2;
  const size = { width: half * Math.abs(scale.x), height: half * Math.abs(scale.y) };
  const { width, height } = rotatedSize(size, disc ? 0 : rotation);
  return { x: width, y: height };
}

/** Works out how features and notes are marked. Those of one type and colour share a figure. */
export class Markers {
  readonly #frame: Frame;
  readonly #markerOf: (type: string) => Marker | undefined = memoized(markerOf);
  readonly #lookOf: (
    data: [type: string, tint: Tint, rotation: number, scale: Point, isSecret: boolean],
  ) => MarkerLook;
  readonly #noteLook: (color: Rgb) => MarkerLook;

  constructor(frame: Frame, theme: Theme) {
    this.#frame = frame;
    const figureOf = memoized(([type, tint]: [string, Tint]): Figure => {
      return { title: detach(plainName(type)), parts: theme.marker(this.#markerOf(type) as Marker, tint) };
    });
    this.#lookOf = memoized(([type, tint, rotation, scale, isSecret]) => {
      const marker = this.#markerOf(type) as Marker;
      const isIcon = marker.disc !== undefined || /\b(door|window)\b/i.test(type);
      return {
        figure: figureOf([type, tint]),
        rotation,
        scale,
        halfSize: halfSizeOf(marker, rotation, scale),
        isIcon,
        isSecret,
      };
    });
    this.#noteLook = memoized((color) => {
      const style = { ...theme.patch(color, 1), stroke: theme.ink, width: 0.6 };
      // Players have no notes unless they are kept, so the mark of one never goes above the fog.
      return {
        figure: { parts: [{ path: NOTE_MARK, style }] },
        halfSize: { x: 0, y: 0 },
        isIcon: true,
        isSecret: true,
      };
    });
  }

  /** Gives nothing for scenery. */
  ofFeature(feature: Feature, { x, y }: Point, isSecret: boolean): Item<MarkerLook> | undefined {
    const { type = '', color, ringColor } = feature;
    const marker = this.#markerOf(type);
    if (!marker) return undefined;
    const size = sizeOf(feature, marker);
    const perPercent = this.#frame.unit / 100;
    const factor = (percent: number, flipped = false): number =>
      ((flipped ? -percent : percent) * perPercent) / marker.span;
    const scale = { x: factor(size.x, feature.isFlipHorizontal), y: factor(size.y, feature.isFlipVertical) };
    const tint = { color: color ? rgbOf(color) : undefined, ring: ringColor ? rgbOf(ringColor) : undefined };
    const reach = 0.8 * Math.max(size.x, size.y) * perPercent;
    return {
      x,
      y,
      reach: { x: reach, y: reach },
      look: this.#lookOf([type, tint, rotationOf(feature.rotate), scale, isSecret]),
      text: '',
    };
  }

  ofNote({ color }: Note, { x, y }: Point): Item<MarkerLook> {
    return {
      x,
      y,
      reach: { x: 20, y: 20 },
      look: this.#noteLook(color ? rgbOf(color) : NOTE_YELLOW),
      text: '',
    };
  }
}
