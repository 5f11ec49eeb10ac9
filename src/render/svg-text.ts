import type { Point } from '../map/schema/values.ts';
import { escapeValue } from '../xml/escape.ts';

/** The short side of a cell in the picture. Sizes of text, lines and markers are fractions of it. */
export const UNIT = 52;

export function number(value: number): string {
  return String(Math.round(Math.min(1e9, Math.max(-1e9, value)) * 100) / 100);
}

export function pair({ x, y }: Point): string {
  return `${number(x)} ${number(y)}`;
}

/** The only way that text from a map enters a picture. What XML 1.0 cannot hold becomes U+FFFD. */
export function svgText(text: string): string {
  return escapeValue(
    text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu, '\ufffd'),
    '1.0',
  );
}

/** A guess, since the viewer chooses the font. CJK and emoji are about twice as wide as the rest. */
export function textWidth(text: string, size: number): number {
  return (text.length + text.replace(/[^\u2e80-\ud7ff\uf900-\uffff]+/g, '').length) * size * 0.56;
}
