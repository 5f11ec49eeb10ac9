import type { Cell } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';

/** The things of a map by cell, for one loop over its cells. */
export class CellIndex {
  readonly #rows: number;
  readonly #cellsOf: (thing: PlacedRecord) => Cell[];
  readonly #things = new Map<number, Set<PlacedRecord>>();
  readonly #places = new Map<PlacedRecord, number[]>();

  /** `cellsOf` gives the cells on the map that a thing is in now. */
  constructor(rows: number, cellsOf: (thing: PlacedRecord) => Cell[]) {
    this.#rows = rows;
    this.#cellsOf = cellsOf;
  }

  at(cell: Cell): PlacedRecord[] {
    return [...(this.#things.get(this.#keyOf(cell)) ?? [])];
  }

  /** Indexes a thing that is new, or that may have moved. */
  put(thing: PlacedRecord): void {
    const keys = this.#cellsOf(thing).map((cell) => this.#keyOf(cell));
    for (const key of this.#places.get(thing) ?? [])
      if (!keys.includes(key)) this.#things.get(key)?.delete(thing);
    this.#places.set(thing, keys);
    for (const key of keys) if (!this.#things.get(key)?.add(thing)) this.#things.set(key, new Set([thing]));
  }

  delete(thing: PlacedRecord): void {
    for (const key of this.#places.get(thing) ?? []) this.#things.get(key)?.delete(thing);
    this.#places.delete(thing);
  }

  #keyOf({ column, row }: Cell): number {
    return column * this.#rows + row;
  }
}
