/**
 * What a drawing is made of. The picture of a map is described once, in these terms; one pen writes it as SVG, and
 * another draws it on a canvas. Paths are SVG path data, and every number that reaches a pen is finite.
 */

import { BREATH } from '../core/codec.ts';
import type { Waiting } from '../core/start-late.ts';
import type { Point } from '../map/schema/values.ts';
import type { Rgb } from './look/colors.ts';
import type { Style, StyledPath } from './look/paint.ts';

export { type Style, type StyledPath, TEXTURE_SIZE, type Texture } from './look/paint.ts';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A small drawing that is used in many places, such as a marker. A pen may cache it by its identity. */
export interface Figure {
  title?: string;
  parts: readonly StyledPath[];
}

/** Scales, then rotates clockwise by degrees, then moves. */
export interface Placement extends Point {
  rotation?: number;
  scale?: Point;
}

/** Where a label is. */
export interface LabelPlacement extends Placement {
  /** The point of the feature that it names, for a viewer that resizes names. */
  feature?: Point;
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
  /** Which end of a line is at its point, whatever its direction. By default its middle is. */
  align?: 'left' | 'right';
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
  /** A style with a texture needs `bounds`: a box around the visible part of the path. */
  path(path: string, style: Style, bounds?: Box): void;
  /** Repeats a relative path from each point. */
  stamp(path: string, points: readonly Point[], style: Style): void;
  figure(figure: Figure, placement: Placement): void;
  /** With a `placement`, the lines are one label. */
  text(lines: readonly TextLine[], style: TextStyle, placement?: LabelPlacement): void;
  beginGroup(group: Group): void;
  endGroup(): void;
}

/** Work that yields now and then, so that the caller can pass on its output or let other tasks run. */
export type Steps = Iterable<void>;

export function* inGroup(pen: Pen, group: Group, steps: Steps): Steps {
  pen.beginGroup(group);
  yield* steps;
  pen.endGroup();
}

/** Runs all the steps, and lets other tasks run between them. */
export function* drawAll(steps: Steps): Waiting<void> {
  for (const _ of steps) yield BREATH;
}

/** The fonts that are asked for, in order. */
export const SANS_FONTS = "'Noto Sans', Arial, sans-serif";
export const SERIF_FONTS = "Georgia, 'Times New Roman', 'Liberation Serif'";
