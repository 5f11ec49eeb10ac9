import { PackedText } from '../gzip/packed-text.ts';
import type { TileColumnRecord, UnknownContent } from '../map/schema/records.ts';
import { type Color, isColor } from '../map/schema/values.ts';
import { createTiles, resourcesWithin, TILE_FIELDS, type TileField } from '../map/tiles/tile-column.ts';
import { formatTiles } from '../map/tiles/tile-writer.ts';
import { PackedNumbers, Palette } from './packed-numbers.ts';

/** A column's unknown content and unusual spelling, which its numbers do not hold. Nearly all columns have neither. */
interface Remainder extends UnknownContent {
  spelling?: PackedText;
}

/** The tiles of one view level, in as few bytes as their values need. */
export class TileStore {
  readonly columns: number;
  readonly rows: number;
  readonly #fields = Object.fromEntries(TILE_FIELDS.map((field) => [field, new PackedNumbers()])) as Record<
    TileField,
    PackedNumbers
  >;
  readonly #earlyField = new PackedNumbers();
  readonly #hasEarlyField = new PackedNumbers();
  readonly #colors = new PackedNumbers();
  readonly #palette = new Palette<Color>();
  readonly #remainders = new Map<number, Remainder>();

  constructor(columns: number, rows: number) {
    this.columns = columns;
    this.rows = rows;
  }

  get(field: TileField, column: number, row: number): number {
    return this.#fields[field].get(column * this.rows + row);
  }

  set(field: TileField, column: number, row: number, value: number): void {
    this.#fields[field].set(column * this.rows + row, value);
  }

  getColor(column: number, row: number): Color | null {
    const color = this.#palette.values[this.#colors.get(column * this.rows + row)];
    return color ? { ...color } : null;
  }

  setColor(column: number, row: number, color: Color | null): void {
    const number = color
      ? this.#palette.numberOf(`${color.r},${color.g},${color.b},${color.a}`, { ...color })
      : 0;
    this.#colors.set(column * this.rows + row, number);
  }

  /** Keeps a column's tiles, and not their spelling. */
  storeNumbers(record: TileColumnRecord): void {
    const { column, earlyField } = record;
    const copy = (values: ArrayLike<number>, numbers: PackedNumbers): void => {
      for (let row = 0; row < values.length; row++) {
        if (values[row] !== 0) numbers.set(column * this.rows + row, values[row] as number);
      }
    };
    for (const field of TILE_FIELDS) copy(record[field], this.#fields[field]);
    if (earlyField) {
      copy(earlyField, this.#earlyField);
      this.#hasEarlyField.set(column, 1);
    }
    for (const [row, color] of record.colors) this.setColor(column, row, color);
  }

  /** `newline` is the document's own, which the writer will use for a column that has no source. */
  store(record: TileColumnRecord, newline: string): void {
    const { column, source, unknownAttributes, unknownChildren } = record;
    this.storeNumbers(record);
    const usual = (): string => `\n<tilerow>${formatTiles(record)}</tilerow>`.replaceAll('\n', newline);
    // The writer carries a resource that is out of range only if the source shows that it was there before.
    const stray = !resourcesWithin(record, 127);
    const unusual =
      stray || (source?.text && (![...record.colors.values()].every(isColor) || source.text !== usual()));
    if (unusual || unknownAttributes || unknownChildren) {
      const spelling = unusual ? new PackedText(source?.text || usual()) : undefined;
      this.#remainders.set(column, { spelling, unknownAttributes, unknownChildren });
    }
  }

  load(column: number): TileColumnRecord {
    const tiles = createTiles(this.rows);
    const copy = (numbers: PackedNumbers, values: { [row: number]: number }): void => {
      for (let row = 0; row < this.rows; row++) values[row] = numbers.get(column * this.rows + row);
    };
    for (const field of TILE_FIELDS) copy(this.#fields[field], tiles[field]);
    if (this.#hasEarlyField.get(column)) {
      tiles.earlyField = new Float64Array(this.rows);
      copy(this.#earlyField, tiles.earlyField);
    }
    for (let row = 0; row < this.rows; row++) {
      const color = this.getColor(column, row);
      if (color) tiles.colors.set(row, color);
    }
    const { spelling, ...unknown } = this.#remainders.get(column) ?? {};
    return { kind: 'tileColumn', column, ...tiles, ...unknown, source: { text: spelling?.toString() ?? '' } };
  }
}
