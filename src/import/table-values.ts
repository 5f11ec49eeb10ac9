/** Parses values as spreadsheets and people spell them. Each function throws a `RowFault` for text that it cannot read. */

import { quote } from '../core/wording.ts';
import { parseDecimal } from '../map/schema/numbers.ts';
import { COLOR, type Color, HEX_COLOR, MOST_RESOURCE } from '../map/schema/values.ts';
import { RowFault } from './row-faults.ts';

/** Spreadsheets write `TRUE` and `FALSE` in the user's language, so German, French and Spanish are accepted too. */
export function readFlag(field: string, text: string): boolean {
  if (/^(true|yes|y|x|1|1[.,]0+|wahr|vrai|verdadero)$/i.test(text)) return true;
  if (/^(false|no|n|0|0[.,]0+|falsch|faux|falso)$/i.test(text)) return false;
  throw new RowFault(`${field} is ${quote(text)}, and must be true or false`);
}

/** Digits and signs as East Asian keyboards type them. */
const FULL_WIDTH = /[\uff0b-\uff19]/g;
/** As in `1 500` and `1'500`. */
const SPACE_IN_THOUSANDS = /(?<=\d)[ \xa0\u202f'\u2019](?=\d{3}(\D|$))/g;
/** `1,500.5` or `1,500,000`. */
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,})$/;
/** `1.500,5` or `1.500.000`. */
const GROUPED_BY_DOTS = /^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})$/;
/** In `1,500` and `1.500`, the mark could be a thousands separator or a decimal mark. */
const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const AMBIGUOUS_DOT = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

/**
 * `1,500` is always refused as ambiguous. Set `dotMayGroup` to refuse `1.500` too, as for a table with semicolons,
 * which comes from a country where a dot separates thousands.
 */
export function readNumber(field: string, text: string, dotMayGroup: boolean): number {
  let plain = text
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .replace(/^\u2212/, '-')
    .replace(SPACE_IN_THOUSANDS, '');
  if (GROUPED_BY_COMMAS.test(plain)) plain = plain.replaceAll(',', '');
  else if (GROUPED_BY_DOTS.test(plain)) plain = plain.replaceAll('.', '');
  else if (AMBIGUOUS_COMMA.test(plain) || (dotMayGroup && AMBIGUOUS_DOT.test(plain))) {
    throw new RowFault(
      `${field} is ${quote(text)}, in which the mark could part thousands or decimals; write it without thousands marks, or with other than three decimals`,
    );
  }
  // `parseDecimal` follows Java, which reads `5f` and `5d` as 5. In a table they are typing errors.
  const value = /[fd]$/i.test(plain) ? undefined : parseDecimal(plain.replace(',', '.'));
  if (value === undefined) throw new RowFault(`${field} is ${quote(text)}, and must be a number`);
  // This turns -0 into 0.
  return value || 0;
}

export function readWholeNumber(field: string, text: string): number {
  const value = readNumber(field, text, true);
  if (Number.isSafeInteger(value)) return value;
  throw new RowFault(`${field} is ${quote(text)}, and must be a whole number`);
}

/** A resource should be from 0 to 100, but a map can hold any signed byte, and its export must be read back. */
export function readResource(field: string, text: string): number {
  const value = readNumber(field, text, true);
  if (Number.isInteger(value) && value >= -128 && value <= 127) return value;
  throw new RowFault(`${field} is ${quote(text)}, and must be a whole number from 0 to ${MOST_RESOURCE}`);
}

export function readColor(text: string): Color | null {
  const hex = /^#([\da-f]{6})([\da-f]{2})?$/i.exec(text);
  const color = hex ? HEX_COLOR.parse(`0x${hex[1]}${hex[2] ?? 'ff'}`) : COLOR.parse(text);
  if (color === undefined)
    throw new RowFault(`color is ${quote(text)}, and must be r,g,b,a from 0 to 1, or #rrggbb`);
  return color;
}
