import { TextIndex } from '../../core/fingerprints.ts';
import type { Cell } from '../space/geometry.ts';

/** Where a feature stands. `level` counts the map's view levels from 0, and is -1 for none of them. */
export interface Standing extends Cell {
  level: number;
}

const FIELDS = 3;

/** Where each feature stands, by its UUID, at about 50 bytes each. Of two with one UUID, the first counts. */
export class Parents {
  readonly #index = new TextIndex();
  #standings = new Float64Array(64 * FIELDS);

  add(uuid: string, { column, row }: Cell, level: number): void {
    const number = this.#index.add(uuid);
    if (number === undefined) return;
    const at = number * FIELDS;
    if (at >= this.#standings.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.#standings);
      this.#standings = larger;
    }
    this.#standings[at] = column;
    this.#standings[at + 1] = row;
    this.#standings[at + 2] = level;
  }

  get(uuid: string): Standing | undefined {
    const number = this.#index.get(uuid);
    if (number === undefined) return undefined;
    const field = (offset: number): number => this.#standings[number * FIELDS + offset] as number;
    return { column: field(0), row: field(1), level: field(2) };
  }
}
