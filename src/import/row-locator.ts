import { quote } from '../core/wording.ts';
import { parseCell } from '../map/context/cell-finder.ts';
import { type Cell, cellName, compareCells } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { HexNumberReader } from './hex-number-reader.ts';
import { RowFault } from './row-faults.ts';
import { fieldText, type TableLayout } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { readWholeNumber } from './table-values.ts';

const COLUMN_AND_ROW = /^-?\d{1,9}\s*,\s*\d{1,9}$/;
/** A number such as `014.020`, which no spreadsheet has shortened. */
const FULL_NUMBER = /^0\d+\.\d{3}$/;

const isPlaceName = (text: string): boolean => /\p{L}/u.test(text) && !/^\d/.test(text);

export function sameCell(a: Cell | undefined, b: Cell | undefined): boolean {
  return a && b ? compareCells(a, b) === 0 : a === b;
}

/**
 * Finds the map cell that a table row refers to. A row can give it in two ways: by the columns `column` and `row`, or
 * by its "hex text". That is the value in the column `number` or `cell`: a hex number, `COLUMN,ROW`, or a place's name.
 */
export class RowLocator {
  readonly #layout: TableLayout;
  readonly #map: WxxMap | undefined;
  readonly #numbers: HexNumbers;
  readonly #numberReader: HexNumberReader;

  constructor(layout: TableLayout, map: WxxMap | undefined) {
    this.#layout = layout;
    this.#map = map;
    this.#numbers = new HexNumbers(map?.grid);
    this.#numberReader = new HexNumberReader(this.#numbers, {
      hasMap: map !== undefined,
      isCommaDelimited: layout.delimiter === ',',
    });
  }

  hexText(row: TableRow): string {
    return fieldText(this.#layout, row, 'number') || fieldText(this.#layout, row, 'cell');
  }

  /** Call this for every row before locating any, since an ambiguous hex number is read in the light of the others. */
  survey(row: TableRow): void {
    if (!this.#hasColumnCommaRow(row)) this.#numberReader.survey(this.hexText(row));
  }

  /** Whether a row's cell is unambiguous, so that it can be located before the other rows are surveyed. */
  canLocateAtOnce(row: TableRow): boolean {
    const text = this.hexText(row);
    return text === '' || FULL_NUMBER.test(text);
  }

  byColumnAndRow(row: TableRow): Cell | undefined {
    const [columnText, rowText] = [
      fieldText(this.#layout, row, 'column'),
      fieldText(this.#layout, row, 'row'),
    ];
    if (columnText === '' && rowText === '') return undefined;
    return { column: readWholeNumber('column', columnText), row: readWholeNumber('row', rowText) };
  }

  /** Every cell that the hex text can stand for, read as a number and not as a name. */
  possibleCells(row: TableRow): Cell[] {
    const text = this.hexText(row);
    return this.#hasColumnCommaRow(row) ? [parseCell(text) as Cell] : this.#numberReader.possibleCells(text);
  }

  /** The cell that the hex text stands for. It throws if several cells of the map would fit. */
  byHexText(row: TableRow): Cell | undefined {
    const text = this.hexText(row);
    if (text === '') return undefined;
    const cells = this.possibleCells(row);
    if (cells.length === 0) {
      if (this.#map && isPlaceName(text)) return this.#map.findCell(text);
      const example = this.#numbers.format({ column: 4, row: 2 });
      throw new RowFault(`${quote(text)} is not a hex number such as ${quote(example)}`);
    }
    const onMap = cells.filter((cell) => this.#map?.geometry.contains(cell) ?? true);
    if (onMap.length <= 1) return onMap[0] ?? cells[0];
    const choices = onMap.map((cell) => this.#numbers.format(cell)).join(' or ');
    throw new RowFault(
      `${quote(text)} could be ${choices}, since a spreadsheet drops the last zeros of a number; format that column as text, and write the number in full`,
    );
  }

  /** Whether the row's hex text can stand for `cell`. */
  agreesWith(row: TableRow, cell: Cell): boolean {
    const text = this.hexText(row);
    if (this.#map && isPlaceName(text)) return sameCell(this.byHexText(row), cell);
    return this.possibleCells(row).some((possible) => sameCell(possible, cell));
  }

  /**
   * Whether the hex text stood for `cell` when the map was numbered from 0 or 1. A resize with `keepNumbers` changes
   * the first number, after which the numbers of an older export disagree with its columns and rows.
   */
  agreedBeforeResize(row: TableRow, cell: Cell): boolean {
    const formerCorners = [0, 1].map((first) => this.#numbers.cellOf(first, first));
    if (formerCorners.some((corner) => sameCell(corner, { column: 0, row: 0 }))) return false;
    return formerCorners.some((corner) =>
      this.agreesWith(row, { column: corner.column + cell.column, row: corner.row + cell.row }),
    );
  }

  /** The cell of a row, or `undefined` if it gives none. It throws if the hex text disagrees with `column` and `row`. */
  cellOf(row: TableRow): Cell | undefined {
    const cell = this.byColumnAndRow(row);
    if (!cell) return this.byHexText(row);
    const text = this.hexText(row);
    if (text === '' || this.agreesWith(row, cell)) return cell;
    throw new RowFault(
      `The column and row are ${this.#numbers.describe(cell)}, but the number is ${quote(text)}; clear one of them`,
    );
  }

  /** Returns `cell`, and throws if it is missing or off the map. A new map grows to hold any cell that is not negative. */
  requireOnMap(cell: Cell | undefined): Cell {
    if (!cell) throw new RowFault('The row does not say where it belongs');
    if (this.#map) return this.#map.findCell(cell);
    if (cell.column >= 0 && cell.row >= 0) return cell;
    throw new RowFault(`The cell ${cellName(cell)} is outside the map, whose columns and rows count from 0`);
  }

  /** Whether the row has `COLUMN,ROW` in the column `cell`. There, unlike in `number`, a comma is never a decimal mark. */
  #hasColumnCommaRow(row: TableRow): boolean {
    return fieldText(this.#layout, row, 'number') === '' && COLUMN_AND_ROW.test(this.hexText(row));
  }
}
