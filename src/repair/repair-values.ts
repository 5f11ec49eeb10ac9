import type { AttributeFault } from '../map/check/attribute-faults.ts';
import { parseDecimal } from '../map/schema/numbers.ts';
import { COLOR, type Color, INTEGER, MOST_RESOURCE, parseChannels } from '../map/schema/values.ts';

export function clampColor({ r, g, b, a }: Color): Color {
  const clamp = (channel: number): number => Math.min(1, Math.max(0, channel));
  return { r: clamp(r), g: clamp(g), b: clamp(b), a: clamp(a) };
}

/** The value for an attribute that cannot be read. It is `exact` if the text can have meant nothing else. */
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
