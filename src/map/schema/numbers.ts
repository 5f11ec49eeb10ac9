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
  if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e21)
    return Number.isInteger(value) ? `${value}.0` : `${value}`;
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

/** As Java reads one, so `1.5f` is a decimal. A number that is not finite gives nothing. */
export function parseDecimal(text: string): number | undefined {
  const value = Number(/^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i.exec(text.trim())?.[1]);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether Java reads as a decimal what `parseDecimal` does not: `NaN`, an infinity, or hexadecimal. */
export function isUnusualDecimal(text: string): boolean {
  return /^[+-]?(NaN|Infinity|(\d+(\.\d*)?|\.\d+)[eE]\+?\d+[fFdD]?|0[xX][\da-fA-F.]+[pP][+-]?\d+[fFdD]?)$/.test(
    text.trim(),
  );
}

/** Whether it fits Java's 32 bits. */
export function isInteger(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** It reads past a space, which Java does not; `validate` and the writer see to that. */
export function parseInteger(text: string): number | undefined {
  const value = /^[+-]?\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
  return isInteger(value) ? value || 0 : undefined;
}

/** Reads exactly `count` numbers between commas. */
export function parseDecimals(text: string, count: number): number[] | undefined {
  const values = text.split(',', count + 1).map(parseDecimal);
  return values.length === count && !values.includes(undefined) ? (values as number[]) : undefined;
}

export function rounded(value: number, decimals: number): number {
  return Number.isInteger(value) ? value || 0 : Number(value.toFixed(decimals)) || 0;
}
