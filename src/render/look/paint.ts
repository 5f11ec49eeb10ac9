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

export interface Part {
  path: string;
  style: Style;
}
