import { escapeValue } from '../../xml/escape.ts';
import { drawable } from '../text.ts';

/** Escapes text for an SVG. All text from a map must go through this. */
export function svgText(text: string): string {
  return escapeValue(drawable(text), '1.0');
}
