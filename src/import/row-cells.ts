import { quote } from '../core/wording.ts';
import { parseCell } from '../map/context/cell-finder.ts';
import { type Cell, cellName, compareCells } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { HexTexts } from './hex-texts.ts';
import { type TableLayout, textIn } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { RowFault, readWhole } from './table-values.ts';

const COLUMN_AND_ROW = /^-?\d{1,9}\s*,\s*\d{1,9}$/;
/** A number such as `014.020`, which no spreadsheet has shortened. */
const FULL_NUMBER = /^0\d+\.\d{3}$/;

const isPlaceName = (text: string): boolean => /\p{L}/u.test(text) && !/^\d/.test(text);

export function sameCell(a: Cell | undefined, b: Cell | undefined): boolean {
  return a && b ? compareCells(a, b) === 0 : a === b;
}

/**
 * Finds the cell of a row. A row can give it in two ways: by `column` and `row`, or by a hex text. That is the column
 * `number` or `cell`, with a printed number, `COLUMN,ROW` or the name of a place.
 */
export class RowCells {
  readonly #layout: TableLayout;
  readonly #map: WxxMap | undefined;
  readonly #numbers: HexNumbers;
  readonly #hexTexts: HexTexts;

  constructor(layout: TableLayout, map: WxxMap | undefined) {
    this.#layout = layout;
    this.#map = map;
    this.#numbers = new HexNumbers(map?.grid);
    this.#hexTexts = new HexTexts(this.#numbers, {
      hasMap: map !== undefined,
      cutAtCommas: layout.delimiter === ',',
    });
  }

  hexText(row: TableRow): string {
    return textIn(this.#layout, row, 'number') || textIn(this.#layout, row, 'cell');
  }

  /** Each row must be seen before the hex text of any is read, unless that `standsAlone`. */
  see(row: TableRow): void {
    if (!this.#hasColumnAndRowInOne(row)) this.#hexTexts.see(this.hexText(row));
  }

  /** Whether the row's cell can be read without a look at the other rows. */
  standsAlone(row: TableRow): boolean {
    const text = this.hexText(row);
    return text === '' || FULL_NUMBER.test(text);
  }

  byColumnAndRow(row: TableRow): Cell | undefined {
    const [across, down] = [textIn(this.#layout, row, 'column'), textIn(this.#layout, row, 'row')];
    if (across === '' && down === '') return undefined;
    return { column: readWhole('column', across), row: readWhole('row', down) };
  }

  /** The cells that the hex text can mean as a number. */
  meanings(row: TableRow): Cell[] {
    const text = this.hexText(row);
    return this.#hasColumnAndRowInOne(row) ? [parseCell(text) as Cell] : this.#hexTexts.meanings(text);
  }

  /** The one cell that the hex text means. */
  byHexText(row: TableRow): Cell | undefined {
    const text = this.hexText(row);
    if (text === '') return undefined;
    const meanings = this.meanings(row);
    if (meanings.length === 0) {
      if (this.#map && isPlaceName(text)) return this.#map.findCell(text);
      const example = this.#numbers.format({ column: 4, row: 2 });
      throw new RowFault(`${quote(text)} is not a hex number such as ${quote(example)}`);
    }
    const onMap = meanings.filter((cell) => this.#map?.geometry.contains(cell) ?? true);
    if (onMap.length <= 1) return onMap[0] ?? meanings[0];
    const choices = onMap.map((cell) => this.#numbers.format(cell)).join(' or ');
    throw new RowFault(
      `${quote(text)} could be ${choices}, since a spreadsheet drops the last zeros of a number; format that column as text, and write the number in full`,
    );
  }

  /** Whether the hex text can mean this cell. */
  agreesWith(row: TableRow, cell: Cell): boolean {
    const text = this.hexText(row);
    if (this.#map && isPlaceName(text)) return sameCell(this.byHexText(row), cell);
    return this.meanings(row).some((meant) => sameCell(meant, cell));
  }

  /** Whether it did so when the map was numbered from 0 or 1, before a resize kept the numbers with their terrain. */
  agreedBeforeResize(row: TableRow, cell: Cell): boolean {
    const formerCorners = [0, 1].map((first) => this.#numbers.cellOf(first, first));
    if (formerCorners.some((corner) => sameCell(corner, { column: 0, row: 0 }))) return false;
    return formerCorners.some((corner) =>
      this.agreesWith(row, { column: corner.column + cell.column, row: corner.row + cell.row }),
    );
  }

  /** The cell of a row, which must be the same in both ways. It gives nothing if the row has neither. */
  cellOf(row: TableRow): Cell | undefined {
    const cell = this.byColumnAndRow(row);
    if (!cell) return this.byHexText(row);
    const text = this.hexText(row);
    if (text === '' || this.agreesWith(row, cell)) return cell;
    throw new RowFault(
      `The column and row are ${this.#numbers.describe(cell)}, but the number is ${quote(text)}; clear one of them`,
    );
  }

  /** The same cell, if the map has it, or a new map can. */
  checked(cell: Cell | undefined): Cell {
    if (!cell) throw new RowFault('The row does not say where it belongs');
    if (this.#map) return this.#map.findCell(cell);
    if (cell.column >= 0 && cell.row >= 0) return cell;
    throw new RowFault(`The cell ${cellName(cell)} is outside the map, whose columns and rows count from 0`);
  }

  /** Under the heading `cell`, a comma is never a decimal mark. */
  #hasColumnAndRowInOne(row: TableRow): boolean {
    return textIn(this.#layout, row, 'number') === '' && COLUMN_AND_ROW.test(this.hexText(row));
  }
}
