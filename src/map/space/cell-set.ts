/** Cells of a map, at a bit each. A column takes memory only once it has one. */
export class CellSet {
  size = 0;
  readonly #rows: number;
  readonly #columns: (Uint8Array | undefined)[] = [];

  constructor(rows: number) {
    this.#rows = rows;
  }

  add(column: number, row: number): void {
    if (this.has(column, row)) return;
    const bits = this.#columns[column] ?? new Uint8Array((this.#rows + 7) >> 3);
    this.#columns[column] = bits;
    bits[row >> 3] = (bits[row >> 3] as number) | (1 << (row & 7));
    this.size++;
  }

  has(column: number, row: number): boolean {
    return (((this.#columns[column]?.[row >> 3] ?? 0) >> (row & 7)) & 1) === 1;
  }
}
