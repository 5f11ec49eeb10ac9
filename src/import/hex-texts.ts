/** Reads the hex numbers of a table, though a spreadsheet may have taken them for decimals: `014.020` for `14.02`. */

import type { Cell } from '../map/space/geometry.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';

/** One or two whole numbers, with a dot or a comma between them. */
const DECIMAL = /^(-?\d{1,9})(?:\s*([.,])\s*(\d{1,9}))?$/;
/** What people write who have no map to copy from: `0402`, `4-2`, `4:2`, `4/2` or `4 2`. */
const COMMON_FORMS = [/^(\d\d)(\d\d)$/, /^(\d{1,3})[-:/ ](\d{1,3})$/];

/** A spreadsheet keeps no zero at the start or the end of a number. */
const hasOuterZero = (whole: string, fraction: string): boolean =>
  /^0\d/.test(whole) || fraction.endsWith('0');

/** Whether text is a number that was exported, as it was or as a spreadsheet spells it. */
export function isSameNumber(text: string, exported: string): boolean {
  if (text === exported) return true;
  if (!DECIMAL.test(exported)) return false;
  const asDecimal = String(Number(exported.replace(',', '.')));
  // Where the mark parts thousands, `014.020` becomes 14020 or 14.020, and `000.001` becomes 1.
  const asThousands = exported.replace(/^0+(?=\d)/, '');
  const asWhole = String(Number(exported.replace(/[.,]/, '')));
  const hasThousands = /[.,]\d{3}$/.test(exported);
  return text.replace(',', '.') === asDecimal || (hasThousands && [asThousands, asWhole].includes(text));
}

export interface HexTextOptions {
  /** Whether the numbers are those of a map that exists. A new map takes the common forms too. */
  hasMap: boolean;
  /** Whether the table is cut at commas, and so comes from where a comma is no decimal mark. */
  cutAtCommas: boolean;
}

export class HexTexts {
  readonly #numbers: HexNumbers;
  readonly #options: HexTextOptions;
  /** Some number of the table has a zero that a spreadsheet would have dropped. */
  #someAreIntact = false;
  /** Some number, such as `14.02`, can only have come from a spreadsheet. */
  #someAreShortened = false;

  constructor(numbers: HexNumbers, options: HexTextOptions) {
    this.#numbers = numbers;
    this.#options = options;
  }

  /** Learns from one number what has become of all. */
  see(text: string): void {
    const [, whole = '', fraction = ''] = /^(\d+)[.,](\d+)$/.exec(text) ?? [];
    if (hasOuterZero(whole, fraction)) this.#someAreIntact = true;
    else if (fraction.startsWith('0') && fraction.length <= this.#numbers.digits)
      this.#someAreShortened = true;
  }

  /** The cells, on the map or off it, that a number can mean. */
  meanings(text: string): Cell[] {
    const numbers = this.#numbers;
    const [, whole, mark, fraction = ''] = DECIMAL.exec(text) ?? [];
    if (mark === ',') {
      if (numbers.separator === ',') return [numbers.cellOf(Number(whole), Number(fraction))];
      const isDecimalComma = numbers.separator === '.' && !this.#options.cutAtCommas;
      if (!isDecimalComma) return [{ column: Number(whole) || 0, row: Number(fraction) }];
    }
    for (const form of this.#options.hasMap ? [] : COMMON_FORMS) {
      const [, column, row] = form.exec(text) ?? [];
      if (row !== undefined) return [{ column: Number(column), row: Number(row) }];
    }
    if (whole === undefined) return numbers.parse(text);
    if (numbers.separator === '') return numbers.parse(text.padStart(2 * numbers.digits, '0'));
    if (numbers.separator !== '.') return numbers.parse(text);
    return this.#fractionsMeant(whole, fraction).map((meant) => numbers.cellOf(Number(whole), Number(meant)));
  }

  /** What may have stood after the dot, before a spreadsheet dropped the zeros at its end. */
  #fractionsMeant(whole: string, fraction: string): string[] {
    const { digits } = this.#numbers;
    const isPadded = digits > 1;
    if (hasOuterZero(whole, fraction) || (isPadded && fraction.length >= digits)) return [fraction];
    if (fraction === '') {
      const mayBeShortened = !this.#someAreIntact && (this.#options.hasMap || this.#someAreShortened);
      return mayBeShortened ? ['0'] : [];
    }
    const refilled = fraction.padEnd(digits, '0');
    // Nobody types `14.02` for `014.002`, so that one is shortened whatever the other rows show.
    if (isPadded && fraction.startsWith('0')) return [refilled];
    if (this.#someAreIntact) return [fraction];
    if (!isPadded) return [fraction, `${fraction}0`, `${fraction}00`];
    return this.#someAreShortened ? [refilled] : [fraction, refilled];
  }
}
