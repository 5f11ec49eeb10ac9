import { TextIndex } from '../../core/fingerprints.ts';
import type { Cell } from '../space/geometry.ts';

/** Where a feature stands. `level` counts the map's view levels from 0, and is -1 for none of them. */
export interface FeatureCell extends Cell {
  level: number;
}

const FIELDS = 3;
const NO_CELL: Cell = { column: Number.NaN, row: Number.NaN };

/** Where each feature stands, by its UUID, at about 50 bytes each. Of two with one UUID, the first counts. */
export class FeatureCells {
  readonly #index = new TextIndex();
  #cells = new Float64Array(64 * FIELDS);

  add(uuid: string, cell: Cell | undefined, level: number): void {
    const { column, row } = cell ?? NO_CELL;
    const number = this.#index.add(uuid);
    if (number === undefined) return;
    const at = number * FIELDS;
    if (at >= this.#cells.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.#cells);
      this.#cells = larger;
    }
    this.#cells[at] = column;
    this.#cells[at + 1] = row;
    this.#cells[at + 2] = level;
  }

  has(uuid: string): boolean {
    return this.#index.get(uuid) !== undefined;
  }

  /** Gives nothing for an unknown feature, or for one without a position. */
  get(uuid: string): FeatureCell | undefined {
    const number = this.#index.get(uuid);
    if (number === undefined) return undefined;
    const field = (offset: number): number => this.#cells[number * FIELDS + offset] as number;
    return Number.isNaN(field(0)) ? undefined : { column: field(0), row: field(1), level: field(2) };
  }
}
