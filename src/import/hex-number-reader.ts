/**
 * Reads the hex numbers in a table. A spreadsheet takes a number such as `014.020` for a decimal, and saves it
 * shortened, as `14.02`. So `14.1` may stand for `014.001` or for `014.100`, and the other rows help to decide.
 */

import type { Cell } from '../map/space/geometry.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';

/** One or two whole numbers, with a dot or a comma between them. */
const DECIMAL = /^(-?\d{1,9})(?:\s*([.,])\s*(\d{1,9}))?$/;
/** Other ways to write a column and a row, accepted for a new map: `0402`, `4-2`, `4:2`, `4/2` or `4 2`. */
const COMMON_FORMS = [/^(\d\d)(\d\d)$/, /^(\d{1,3})[-:/ ](\d{1,3})$/];

/** A spreadsheet drops leading and trailing zeros, so a number that has one has not been shortened. */
const hasOuterZero = (whole: string, fraction: string): boolean =>
  /^0\d/.test(whole) || fraction.endsWith('0');

/** Whether `text` is the hex number `exported`, either unchanged or as a spreadsheet would respell it. */
export function isSameNumber(text: string, exported: string): boolean {
  if (text === exported) return true;
  if (!DECIMAL.test(exported)) return false;
  const asDecimal = String(Number(exported.replace(',', '.')));
  // In a locale where the separator groups thousands, `014.020` becomes 14020 or 14.020, and `000.001` becomes 1.
  const asThousands = exported.replace(/^0+(?=\d)/, '');
  const asWhole = String(Number(exported.replace(/[.,]/, '')));
  const hasThousands = /[.,]\d{3}$/.test(exported);
  return text.replace(',', '.') === asDecimal || (hasThousands && [asThousands, asWhole].includes(text));
}

export interface HexNumberReaderOptions {
  /** Whether the import is onto an existing map. Otherwise `COMMON_FORMS` are accepted too. */
  hasMap: boolean;
  /** Whether the table's delimiter is a comma. If so, a comma within a number is not a decimal mark. */
  isCommaDelimited: boolean;
}

export class HexNumberReader {
  readonly #numbers: HexNumbers;
  readonly #options: HexNumberReaderOptions;
  /** Some number of the table has a zero that a spreadsheet would have dropped. */
  #someAreIntact = false;
  /** Some number, such as `14.02`, can only have come from a spreadsheet. */
  #someAreShortened = false;

  constructor(numbers: HexNumbers, options: HexNumberReaderOptions) {
    this.#numbers = numbers;
    this.#options = options;
  }

  /** Notes whether a number shows that a spreadsheet has shortened the table's numbers, or that it has not. */
  survey(text: string): void {
    const [, whole = '', fraction = ''] = /^(\d+)[.,](\d+)$/.exec(text) ?? [];
    if (hasOuterZero(whole, fraction)) this.#someAreIntact = true;
    else if (fraction.startsWith('0') && fraction.length <= this.#numbers.digits)
      this.#someAreShortened = true;
  }

  /** Every cell that a number can stand for, whether it is on the map or not. */
  possibleCells(text: string): Cell[] {
    const numbers = this.#numbers;
    const [, whole, mark, fraction = ''] = DECIMAL.exec(text) ?? [];
    if (mark === ',') {
      if (numbers.separator === ',') return [numbers.cellOf(Number(whole), Number(fraction))];
      const isDecimalComma = numbers.separator === '.' && !this.#options.isCommaDelimited;
      if (!isDecimalComma) return [{ column: Number(whole) || 0, row: Number(fraction) }];
    }
    for (const form of this.#options.hasMap ? [] : COMMON_FORMS) {
      const [, column, row] = form.exec(text) ?? [];
      if (row !== undefined) return [{ column: Number(column), row: Number(row) }];
    }
    if (whole === undefined) return numbers.parse(text);
    if (numbers.separator === '') return numbers.parse(text.padStart(2 * numbers.digits, '0'));
    if (numbers.separator !== '.') return numbers.parse(text);
    return this.#possibleFractions(whole, fraction).map((restored) =>
      numbers.cellOf(Number(whole), Number(restored)),
    );
  }

  /** The digits that may have followed the dot before a spreadsheet dropped their trailing zeros. */
  #possibleFractions(whole: string, fraction: string): string[] {
    const { digits } = this.#numbers;
    const isPadded = digits > 1;
    if (fraction === '') {
      const mayBeShortened = !this.#someAreIntact && (this.#options.hasMap || this.#someAreShortened);
      return mayBeShortened && !hasOuterZero(whole, fraction) ? ['0'] : [];
    }
    if (hasOuterZero(whole, fraction) || (isPadded && fraction.length >= digits)) return [fraction];
    const padded = fraction.padEnd(digits, '0');
    // Nobody types `14.02` for `014.002`, so such a number is shortened, whatever the other rows show.
    if (isPadded && fraction.startsWith('0')) return [padded];
    if (this.#someAreIntact) return [fraction];
    if (!isPadded) return [fraction, `${fraction}0`, `${fraction}00`];
    return this.#someAreShortened ? [padded] : [fraction, padded];
  }
}
