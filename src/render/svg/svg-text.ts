import { escapeValue } from '../../xml/escape.ts';
import { drawable } from '../text.ts';

/** The only way that text from a map enters an SVG. */
export function svgText(text: string): string {
  return escapeValue(drawable(text), '1.0');
}
