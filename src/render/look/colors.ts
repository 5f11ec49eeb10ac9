import type { Color } from '../../map/schema/values.ts';

/** `0xRRGGBB`. */
export type Rgb = number;

export const PAPER: Rgb = 0xf4ecd8;
export const INK: Rgb = 0x33291f;
export const WHITE: Rgb = 0xffffff;
export const BLACK: Rgb = 0x000000;

/** From white at 0 to black at 1. */
export function grey(darkness: number): Rgb {
  return mix(WHITE, BLACK, darkness);
}

/** Each from 0 to 255. */
export function channelsOf(color: Rgb): [red: number, green: number, blue: number] {
  return [color >> 16, (color >> 8) & 255, color & 255];
}

export function mix(a: Rgb, b: Rgb, amount: number): Rgb {
  const channel = (shift: number): number =>
    Math.round(((a >> shift) & 255) * (1 - amount) + ((b >> shift) & 255) * amount) << shift;
  return channel(16) | channel(8) | channel(0);
}

/** From 0 to 1. NaN is 0. */
const unit = (value: number): number => (value > 0 ? Math.min(1, value) : 0);

export function alphaOf({ a }: Color): number {
  return unit(a);
}

export function rgbOf({ r, g, b }: Color): Rgb {
  return (Math.round(unit(r) * 255) << 16) | (Math.round(unit(g) * 255) << 8) | Math.round(unit(b) * 255);
}

/** `base` shows through `color` as far as that is transparent. */
export function paintedOver(base: Rgb, color: Color): Rgb {
  return mix(base, rgbOf(color), alphaOf(color));
}

export function css(color: Rgb): string {
  return `#${color.toString(16).padStart(6, '0')}`;
}

export function brightness(color: Rgb): number {
  return (0.3 * (color >> 16) + 0.59 * ((color >> 8) & 255) + 0.11 * (color & 255)) / 255;
}

/** A muted colour that depends only on the name. */
export function colorOfUnknown(words: string): Rgb {
  let hash = 0;
  for (let at = 0; at < words.length; at++) hash = Math.imul(hash ^ words.charCodeAt(at), 0x9e3779b1) >>> 1;
  const wave = (third: number): number =>
    0.68 + 0.13 * Math.cos(((hash % 360) / 180 + (2 * third) / 3) * Math.PI);
  return rgbOf({ r: wave(0), g: wave(1), b: wave(2), a: 1 });
}

/** The words of a terrain's, a feature's or a texture's name, without a prefix such as `Classic/`. */
export function wordsOfName(name: string): string {
  return name
    .slice(name.lastIndexOf('/') + 1)
    .toLowerCase()
    .replace(/[_-]/g, ' ');
}
