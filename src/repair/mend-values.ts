import type { AttributeFault } from '../map/check/attribute-faults.ts';
import { parseDecimal } from '../map/schema/numbers.ts';
import { COLOR, type Color, INTEGER, MOST_RESOURCE, parseChannels } from '../map/schema/values.ts';

export function clampColor({ r, g, b, a }: Color): Color {
  const clamp = (channel: number): number => Math.min(1, Math.max(0, channel));
  return { r: clamp(r), g: clamp(g), b: clamp(b), a: clamp(a) };
}

/**
 * Chooses the replacement for an unreadable attribute. `exact` is true if nothing is lost, as when `4.0` becomes `4`.
 * Otherwise the value is the nearest valid one, or the attribute's default.
 */
export function mendedValue({ text, attribute, field }: AttributeFault): { value: unknown; exact: boolean } {
  const { type, initial } = attribute;
  const hasDecimalComma = /^[^,.]*,[^,.]*$/.test(text);
  const number = parseDecimal(hasDecimalComma ? text.replace(',', '.') : text);
  if (type === COLOR) {
    const color = parseChannels(text);
    if (color) return { value: clampColor(color), exact: false };
    if (text.trim() === '') return { value: null, exact: true };
  } else if (number !== undefined) {
    const value = type === INTEGER ? Math.round(number) : number;
    if (type.accepts(value)) return { value, exact: value === number && !text.includes(',') };
  }
  // An unreadable flag must not turn a secret into something that players see.
  if (/^(is)?GMOnly$/i.test(field)) return { value: true, exact: false };
  return { value: field === 'isVisible' ? false : initial, exact: false };
}

export function clampResource(amount: number): number {
  return Math.min(MOST_RESOURCE, Math.max(0, amount));
}
