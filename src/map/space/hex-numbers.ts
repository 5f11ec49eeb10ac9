import { printable } from '../../core/wording.ts';
import { type Cell, cellName, compareCells } from './geometry.ts';

const DIGITS = new Map([
  ['NO', 1],
  ['ZERO', 2],
  ['DOUBLE_ZERO', 3],
]);

/** What stands for a separator that we would not read back. */
const STAND_IN = '.';

/** The settings of a map's grid that say how its cells are numbered. */
export interface Numbering {
  numberFirstCol?: number;
  numberFirstRow?: number;
  numberOrder?: string;
  numberPosition?: string;
  numberPrePad?: string;
  numberSeparator?: string;
}

/** The numbers that the application prints in the cells, such as `014.028`. */
export class HexNumbers {
  /** As the application prints it. */
  readonly separator: string;
  /** The digits that each half is padded to. */
  readonly digits: number;
  readonly rowFirst: boolean;
  /** Whether the number stands at the top of its cell. */
  readonly atTop: boolean;
  readonly #first: Cell;
  /** The separator in the numbers that we write. */
  readonly #ownSeparator: string;

  constructor(grid: Numbering = {}) {
    this.separator = grid.numberSeparator ?? '.';
    this.digits = DIGITS.get(grid.numberPrePad ?? 'DOUBLE_ZERO') ?? 1;
    this.rowFirst = grid.numberOrder === 'ROW_COL';
    this.atTop = grid.numberPosition === 'TOP';
    this.#first = { column: grid.numberFirstCol ?? 0, row: grid.numberFirstRow ?? 0 };
    this.#ownSeparator = this.#wouldBeMisread() ? STAND_IN : this.separator;
  }

  /**
   * A cell's number, in a form that opens that cell again. On a map that prints `005,003` in the cell 4,2, it is
   * `005.003`, since a comma means COLUMN,ROW.
   */
  format(cell: Cell): string {
    return this.#join(cell, this.#ownSeparator);
  }

  /** A cell's number, exactly as the application prints it. */
  printed(cell: Cell): string {
    return this.#join(cell, this.separator);
  }

  /** A cell in both ways, for a message: `4,2 (004.002)`. */
  describe(cell: Cell): string {
    return `${cellName(cell)} (${printable(this.format(cell))})`;
  }

  /** The cell whose number has these two halves, in the order that they are printed. */
  cellOf(first: number, second: number): Cell {
    const [column, row] = this.rowFirst ? [second, first] : [first, second];
    return { column: column - this.#first.column, row: row - this.#first.row };
  }

  /** The cells, on the map or off it, that a number can mean. Without a separator there may be several. */
  parse(text: string): Cell[] {
    const cells = this.#split(text, this.separator);
    if (this.separator === '') return cells.filter((cell) => this.format(cell) === text);
    if (this.#ownSeparator === this.separator) return cells;
    // A spreadsheet makes 4.01 of 004.010, so the stand-in is read only with all its digits.
    return [...cells, ...this.#split(text, STAND_IN).filter((cell) => this.format(cell) === text)];
  }

  /** The order of the numbers. */
  compare(a: Cell, b: Cell): number {
    return (this.rowFirst && a.row - b.row) || compareCells(a, b);
  }

  /** `,` joins a column and a row, `..` two corners, and `>` the cells of a path. */
  #wouldBeMisread(): boolean {
    const isColumnAndRow = !this.rowFirst && this.#first.column === 0 && this.#first.row === 0;
    return this.separator === ',' ? !isColumnAndRow : /,|\.\.|>/.test(this.separator);
  }

  #join({ column, row }: Cell, separator: string): string {
    const [across, down] = [this.#pad(column + this.#first.column), this.#pad(row + this.#first.row)];
    return this.rowFirst ? down + separator + across : across + separator + down;
  }

  /** The cell for each way in which text is two whole numbers with a separator between them. */
  #split(text: string, separator: string): Cell[] {
    const cells: Cell[] = [];
    for (let at = 1; at < Math.min(12, text.length); at++) {
      const halves = [text.slice(0, at), text.slice(at + separator.length)];
      if (text.startsWith(separator, at) && halves.every((half) => /^-?\d{1,9}$/.test(half)))
        cells.push(this.cellOf(Number(halves[0]), Number(halves[1])));
    }
    return cells;
  }

  #pad(value: number): string {
    return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(this.digits, '0');
  }
}
