import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';

/**
 * Spells a number as Worldographer does: no exponent, a digit after the point, and no more digits than
 * it takes to read back the same number.
 *
 * @example
 * assert.equal(formatFloat(1234567), '1234567.0');
 * assert.equal(formatFloat(1e-7), '0.0000001');
 */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) throw new WxxError('INVALID_VALUE', `${quote(value)} is not a finite number`);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const [mantissa = '', exponent] = String(Math.abs(value)).split('e');
  if (exponent === undefined) return sign + (mantissa.includes('.') ? mantissa : `${mantissa}.0`);
  const digits = mantissa.replace('.', '');
  const shift = Number(exponent);
  return sign + (shift < 0 ? `0.${'0'.repeat(-shift - 1)}${digits}` : `${digits.padEnd(shift + 1, '0')}.0`);
}

/** Like `formatFloat`, but a whole number has no point. */
export function formatNumber(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : formatFloat(value);
}

export function parseDecimal(text: string): number | undefined {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function parseInteger(text: string): number | undefined {
  const value = /^[+-]?\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isSafeInteger(value) ? value || 0 : undefined;
}

/** Reads exactly `count` numbers between commas. */
export function parseDecimals(text: string, count: number): number[] | undefined {
  const values = text.split(',', count + 1).map(parseDecimal);
  return values.length === count && !values.includes(undefined) ? (values as number[]) : undefined;
}

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) || 0;
}
