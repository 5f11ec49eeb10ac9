import { tidyName } from '../map/things/naming.ts';
import type { TextStyle } from './pen.ts';

/** What XML 1.0 cannot hold becomes U+FFFD. */
export function drawable(text: string): string {
  return text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu, '\ufffd');
}

/** A line of a map's text as every pen shows it. An SVG viewer collapses spaces, so we do that for all formats. */
export function lineOfText(text: string): string {
  return drawable(tidyName(text));
}

/** The blocks of Hebrew, Arabic and the other scripts that run from right to left. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Text runs in the direction of its first letter. That decides on which side its punctuation goes. */
export function directionOf(lines: readonly { text: string }[]): 'ltr' | 'rtl' {
  if (!lines.some(({ text }) => RIGHT_TO_LEFT.test(text))) return 'ltr';
  const [firstLetter = ''] = /\p{L}/u.exec(lines.map(({ text }) => text).join('')) ?? [];
  return RIGHT_TO_LEFT.test(firstLetter) ? 'rtl' : 'ltr';
}

/** The part of a text's style that decides its font. */
export type FontStyle = Pick<TextStyle, 'size' | 'bold' | 'italic' | 'serif'>;

/** Gives the width of one line. */
export type MeasureText = (text: string, style: FontStyle) => number;

/** In ems. */
function estimateCharacter(character: string): number {
  const isCjkOrEmoji = character >= '\u2e80';
  if (isCjkOrEmoji) return 1.05;
  if (" il.,:;'’!|jtfr".includes(character)) return 0.32;
  if ('mwMW'.includes(character)) return 0.9;
  return character < 'a' ? 0.64 : 0.58;
}

const ASCII_WIDTHS = Array.from({ length: 128 }, (_, code) => estimateCharacter(String.fromCharCode(code)));

/** The width of one line, for when the font is not known, as in an SVG. */
export function estimateWidth(text: string, { size, bold }: FontStyle): number {
  let width = 0;
  for (const character of text)
    width += ASCII_WIDTHS[character.charCodeAt(0)] ?? estimateCharacter(character);
  return width * size * (bold ? 1.07 : 1);
}
