/** Fits a line of text, such as a title, to the width of a page. */

import { BLACK } from '../look/colors.ts';
import type { Pen, TextStyle } from '../pen.ts';
import type { MeasureText } from '../text.ts';
import { SMALLEST_POINTS } from './paper.ts';

export const TITLE_STYLE: TextStyle = { size: 15, color: BLACK, bold: true };

/** A line of text that starts at a point on its baseline, and must not be wider than `width`. */
export interface Caption {
  text: string;
  x: number;
  y: number;
  width: number;
}

/** Shrinks a caption to its width. If it is still too long at the smallest size, its end is cut off. */
export function drawCaption(
  pen: Pen,
  { text, x, y, width }: Caption,
  style: TextStyle,
  measure: MeasureText,
): void {
  const size = Math.max(SMALLEST_POINTS, style.size * Math.min(1, width / measure(text, style)));
  const fitted: TextStyle = { ...style, size, align: 'left' };
  if (size === SMALLEST_POINTS && measure(text, fitted) > width) {
    let room = width - measure('…', fitted);
    const characters = [...text];
    const firstCut = characters.findIndex((character) => {
      room -= measure(character, fitted);
      return room < 0;
    });
    text = `${characters.slice(0, firstCut).join('')}…`;
  }
  pen.text([{ text, x, y }], fitted);
}
