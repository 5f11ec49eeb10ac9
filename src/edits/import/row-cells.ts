import { quote } from '../../core/wording.ts';
import { withoutApostrophe } from '../../formats/csv/cells.ts';
import { parseCell } from '../../map/context/cell-finder.ts';
import { type Cell, cellName, compareCells } from '../../map/space/geometry.ts';
import { HexNumbers } from '../../map/space/hex-numbers.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import type { TableLayout } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { RowFault, readWhole } from './table-values.ts';

/** Finds the cell of a row, though a spreadsheet may have taken its hex number for a decimal. */
export class RowCells {
  readonly #layout: TableLayout;
  readonly #map: WxxMap | undefined;
  readonly #numbers: HexNumbers;
  /** What other rows show of the numbers: that they are as they were typed, or that they have lost their zeros. */
  #shown = { typed: false, shortened: false };

  constructor(layout: TableLayout, map: WxxMap | undefined) {
    this.#layout = layout;
    this.#map = map;
    this.#numbers = new HexNumbers(map?.grid);
  }

  text({ cells }: TableRow, field: string): string {
    return withoutApostrophe((cells[this.#layout.fields.get(field) ?? -1] ?? '').trim());
  }

  /** Learns from a row what has become of the hex numbers. */
  see(row: TableRow): void {
    const [, whole = '', fraction = ''] =
      /^(\d+)[.,](\d+)$/.exec(this.text(row, 'number') || this.text(row, 'cell').replace(',', ' ')) ?? [];
    if (/^0\d/.test(whole) || fraction.endsWith('0')) this.#shown.typed = true;
    else if (fraction.startsWith('0') && fraction.length <= this.#numbers.digits)
      this.#shown.shortened = true;
  }

  /** Whether the row's cell is plain without knowing all the other rows. */
  isPlain(row: TableRow): boolean {
    const text = this.text(row, 'number') || this.text(row, 'cell');
    return text === '' || /^0\d+\.\d{3}$/.test(text);
  }

  /**
   * A row may give its cell in two ways. If they disagree, the one that was changed counts: that is the one which
   * is not `present`. With `lenient`, the column and row do. It gives nothing if the row has neither.
   */
  cellOf(row: TableRow, present?: Cell, lenient = false): Cell | undefined {
    const plain = this.#byNumbers(row);
    const meanings = this.#meanings(row);
    const same = (a: Cell | undefined, b: Cell | undefined): boolean =>
      Boolean(a && b && compareCells(a, b) === 0);
    const text = this.text(row, 'number') || this.text(row, 'cell');
    if (
      plain &&
      (text === '' || lenient || meanings.some((cell) => same(cell, plain) || same(cell, present)))
    )
      return plain;
    if (text === '') return undefined;
    if (meanings.length === 0) {
      if (this.#map && /\p{L}/u.test(text) && !/^\d/.test(text)) return this.#map.findCell(text);
      throw new RowFault(
        `${quote(text)} is not a hex number such as ${quote(this.#numbers.format({ column: 4, row: 2 }))}`,
      );
    }
    if (plain && !same(plain, present))
      throw new RowFault(
        `The column and row are ${this.#numbers.describe(plain)}, but the number is ${quote(text)}; clear one of them`,
      );
    const onMap = meanings.filter((cell) => this.#map?.geometry.contains(cell) ?? true);
    if (onMap.length <= 1) return onMap[0] ?? meanings[0];
    const choices = onMap.map((cell) => this.#numbers.format(cell)).join(' or ');
    throw new RowFault(
      `${quote(text)} could be ${choices}, since a spreadsheet drops the last zeros of a number; format that column as text, and write the number in full`,
    );
  }

  /** The same cell, if a map can have it. */
  checked(cell: Cell | undefined): Cell {
    if (!cell) throw new RowFault('The row does not say where it belongs');
    if (this.#map) return this.#map.geometry.contains(cell) ? cell : this.#map.findCell(cell);
    if (cell.column >= 0 && cell.row >= 0) return cell;
    throw new RowFault(`The cell ${cellName(cell)} is outside the map, whose columns and rows count from 0`);
  }

  #byNumbers(row: TableRow): Cell | undefined {
    const [column, line] = [this.text(row, 'column'), this.text(row, 'row')];
    return column === '' && line === ''
      ? undefined
      : { column: readWhole('column', column), row: readWhole('row', line) };
  }

  #meanings(row: TableRow): Cell[] {
    const numbers = this.#numbers;
    const number = this.text(row, 'number');
    const text = number || this.text(row, 'cell');
    const [, first = '', mark, second = ''] = /^(-?\d{1,9})(?:\s*([.,])\s*(\d{1,9}))?$/.exec(text) ?? [];
    if (mark === ',' && (!number || this.#layout.delimiter === ',' || numbers.separator !== '.'))
      return [
        number && numbers.separator === ','
          ? numbers.cellOf(Number(first), Number(second))
          : (parseCell(text) as Cell),
      ];
    if (!this.#map && /^(\d{4}|\d{1,3}[-:/ ]\d{1,3})$/.test(text)) {
      const [, a, b] = /^(\d+?)\D?(\d\d|(?<=\D)\d+)$/.exec(text) ?? [];
      return [{ column: Number(a), row: Number(b) }];
    }
    if (numbers.separator === '' && first) return numbers.parse(text.padStart(2 * numbers.digits, '0'));
    if (numbers.separator !== '.' || !first) return numbers.parse(text);
    const { typed, shortened } = this.#shown;
    const cellWith = (digits: number): Cell =>
      numbers.cellOf(Number(first), Number(second.padEnd(digits, '0')));
    if (/^0\d/.test(first) || second.endsWith('0') || (second.length >= numbers.digits && numbers.digits > 1))
      return [cellWith(0)];
    if (second === '') return typed || (!this.#map && !shortened) ? [] : [cellWith(1)];
    // Zeros are lost only by a spreadsheet, and nobody else writes a half with one zero too few in front.
    if (numbers.digits > 1)
      return second.startsWith('0') || (shortened && !typed)
        ? [cellWith(numbers.digits)]
        : typed
          ? [cellWith(0)]
          : [cellWith(0), cellWith(numbers.digits)];
    return typed ? [cellWith(0)] : [0, 1, 2].map((zeros) => cellWith(second.length + zeros));
  }
}
