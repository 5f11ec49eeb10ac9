/**
 * What a drawing is made of. The picture of a map is described once, in these terms; one pen writes it as SVG, and
 * another draws it on a canvas. Paths are SVG path data, and every number that reaches a pen is finite.
 */

import { BREATH } from '../core/codec.ts';
import type { Waiting } from '../core/start-late.ts';
import type { Point } from '../map/schema/values.ts';
import type { Rgb } from './look/colors.ts';
import type { Part, Style } from './look/paint.ts';

export { type Part, type Style, TEXTURE_SIZE, type Texture } from './look/paint.ts';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A small drawing that stands in many places. A pen may prepare each such object once. */
export interface Figure {
  title?: string;
  parts: readonly Part[];
}

/** Scales, then turns clockwise by degrees, then moves. */
export interface Placement extends Point {
  rotation?: number;
  scale?: Point;
}

export interface TextStyle {
  size: number;
  color: Rgb;
  /** Of the letters and their halo. @default 1 */
  alpha?: number;
  /** A stroke under the letters. */
  halo?: { color: Rgb; width: number; alpha?: number };
  bold?: boolean;
  italic?: boolean;
  serif?: boolean;
  /** @default 'middle' */
  anchor?: 'start' | 'end';
}

/** One line of text, with the point on its baseline where it is anchored. */
export interface TextLine extends Point {
  text: string;
}

export interface Group {
  /** The group is drawn whole, and then made this faint. @default 1 */
  opacity?: number;
  clip?: Box;
  placement?: Placement;
  /** The name under which a viewer may switch it on and off. */
  layer?: string;
  hidden?: boolean;
}

export interface Pen {
  /** A style with a texture needs `bounds`, which hold as much of the path as shows. */
  path(path: string, style: Style, bounds?: Box): void;
  /** A relative path, once from each point. */
  stamp(path: string, points: readonly Point[], style: Style): void;
  figure(figure: Figure, placement: Placement): void;
  /** With a `placement`, the lines are one label. */
  text(lines: readonly TextLine[], style: TextStyle, placement?: Placement): void;
  beginGroup(group: Group): void;
  endGroup(): void;
}

/** Drawing that stops now and then, so that whoever holds the pen can pass on what it has so far. */
export type Steps = Iterable<void>;

export function* inGroup(pen: Pen, group: Group, steps: Steps): Steps {
  pen.beginGroup(group);
  yield* steps;
  pen.endGroup();
}

/** Draws it all, and lets other tasks run between the steps. */
export function* drawAll(steps: Steps): Waiting<void> {
  for (const _ of steps) yield BREATH;
}

/** The fonts that are asked for, in order. */
export const SANS_FONTS = "'Noto Sans', Arial, sans-serif";
export const SERIF_FONTS = "Georgia, 'Times New Roman', 'Liberation Serif'";
