import { tidyName } from '../map/things/naming.ts';

/** What XML 1.0 cannot hold becomes U+FFFD. */
export function drawable(text: string): string {
  return text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu, '\ufffd');
}

/** A line of a map's text as every pen shows it. An SVG viewer joins spaces, so we do that for all. */
export function lineOfText(text: string): string {
  return drawable(tidyName(text));
}

function widthOf(character: string): number {
  const isCjkOrEmoji = character >= '\u2e80';
  if (isCjkOrEmoji) return 1.05;
  if (" il.,:;'’!|jtfr".includes(character)) return 0.32;
  if ('mwMW'.includes(character)) return 0.9;
  return character < 'a' ? 0.64 : 0.58;
}

/** A guess, since the viewer chooses the font. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += widthOf(character);
  return width * size;
}
