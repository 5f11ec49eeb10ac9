import type { Rgb } from './colors.ts';

/** Lines that repeat every `TEXTURE_SIZE` units, counted from the drawing's origin. */
export interface Texture {
  path: string;
  color: Rgb;
  width: number;
}

export const TEXTURE_SIZE = 60;

/** How a path is painted: first its fill, then its texture, then its stroke. */
export interface Style {
  fill?: Rgb;
  /** Of the fill and the texture. @default 1 */
  fillAlpha?: number;
  evenOdd?: boolean;
  texture?: Texture;
  stroke?: Rgb;
  /** @default 1 */
  strokeAlpha?: number;
  /** @default 1 */
  width?: number;
  /** @default 'round' */
  cap?: 'butt' | 'square';
  /** @default 'round' */
  join?: 'miter' | 'bevel';
  dash?: readonly number[];
}

export interface StyledPath {
  path: string;
  style: Style;
}

/** The path data of a circle. */
export const circleAt = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;

/** The same as a relative path, around the current point. */
export const circleHere = (r: number): string => `m${circleAt(0, 0, r).slice(1)}`;
