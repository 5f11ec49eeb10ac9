/** Reads values as spreadsheets and people spell them. Each throws a `RowFault` for text that it cannot take. */
import { placed, WxxError } from '../core/error.ts';
import { counted, grouped, quote } from '../core/wording.ts';
import { parseDecimal } from '../map/schema/numbers.ts';
import { COLOR, type Color, HEX_COLOR, MOST_RESOURCE } from '../map/schema/values.ts';
import { TableError } from './table-error.ts';

export class RowFault extends Error {}

const MOST_LISTED = 1000;

/** Gathers the faults of all rows, so that one error can list them. */
export class RowFaults {
  readonly #faults: [line: number, reason: string][] = [];
  #count = 0;

  /** Runs the reading of one row. */
  attempt(line: number, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (error instanceof WxxError && error.code === 'LIMIT_EXCEEDED')
        throw placed(error, { line, column: 1 });
      if (!(error instanceof RowFault || error instanceof WxxError)) throw error;
      if (this.#count++ < MOST_LISTED)
        this.#faults.push([line, error instanceof WxxError ? error.reason : error.message]);
    }
  }

  throwIfAny(): void {
    const [first] = this.#faults.sort((a, b) => a[0] - b[0]);
    if (!first) return;
    const problems = this.#faults.map(([line, reason]) => ({ line, reason: `${reason}.` }));
    const listedOnly =
      this.#count > MOST_LISTED ? `, of which the first ${grouped(MOST_LISTED)} are listed` : '';
    throw new TableError(
      `The table has ${counted(this.#count, 'bad row')}${listedOnly}, so nothing was imported. The first: ${first[1]}`,
      problems,
    );
  }
}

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
const COMMA_PARTS_THOUSANDS = /^[+-]?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,})$/;
/** `1.500,5` or `1.500.000`. */
const DOT_PARTS_THOUSANDS = /^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})$/;
/** `1,500` and `1.500`. */
const UNCLEAR_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const UNCLEAR_DOT = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

/** `commaIsDecimal` holds where cells are not cut at commas, as in the countries that write numbers so. */
export function readNumber(field: string, text: string, commaIsDecimal: boolean): number {
  let plain = text
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .replace(/^\u2212/, '-')
    .replace(SPACE_IN_THOUSANDS, '');
  if (COMMA_PARTS_THOUSANDS.test(plain)) plain = plain.replaceAll(',', '');
  else if (DOT_PARTS_THOUSANDS.test(plain)) plain = plain.replaceAll('.', '');
  else if (UNCLEAR_COMMA.test(plain) || (commaIsDecimal && UNCLEAR_DOT.test(plain))) {
    throw new RowFault(
      `${field} is ${quote(text)}, in which the mark could part thousands or decimals; write it without thousands marks, or with other than three decimals`,
    );
  }
  // Java takes `5f` and `5d` for numbers, and a table does not.
  const value = /[fd]$/i.test(plain) ? undefined : parseDecimal(plain.replace(',', '.'));
  if (value === undefined) throw new RowFault(`${field} is ${quote(text)}, and must be a number`);
  return value || 0;
}

export function readWhole(field: string, text: string, least = -Infinity, most = Infinity): number {
  const value = readNumber(field, text, true);
  if (Number.isSafeInteger(value) && value >= least && value <= most) return value;
  throw new RowFault(
    `${field} is ${quote(text)}, and must be a whole number${most < Infinity ? ` from 0 to ${MOST_RESOURCE}` : ''}`,
  );
}

export function readColor(text: string): Color | null {
  const hex = /^#([\da-f]{6})([\da-f]{2})?$/i.exec(text);
  const color = hex ? HEX_COLOR.parse(`0x${hex[1]}${hex[2] ?? 'ff'}`) : COLOR.parse(text);
  if (color === undefined)
    throw new RowFault(`color is ${quote(text)}, and must be r,g,b,a from 0 to 1, or #rrggbb`);
  return color;
}
