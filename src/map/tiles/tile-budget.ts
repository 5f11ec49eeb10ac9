import type { Position } from '../../core/error.ts';
import { checkLimit, type Limits } from '../../core/limits.ts';
import type { TilesRecord } from '../schema/records.ts';

export function checkSize(limits: Limits, columns: number, rows: number, position?: Position): void {
  checkLimit(limits, 'maxColumnTiles', rows, position);
  checkLimit(limits, 'maxTiles', columns * Math.max(1, rows), position);
}

/** Holds a map's tiles, both those declared and those present, to the limits. */
export class TileBudget {
  readonly #limits: Limits;
  #declared = 0;
  #present = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  declare({ tilesWide = 0, tilesHigh = 0, source }: TilesRecord): void {
    this.#declared += Math.max(0, tilesWide) * Math.max(1, tilesHigh);
    checkLimit(this.#limits, 'maxColumnTiles', tilesHigh, source);
    checkLimit(this.#limits, 'maxTiles', this.#declared, source);
  }

  count(rows: number, position?: Position): void {
    this.#present += rows;
    checkLimit(this.#limits, 'maxColumnTiles', rows, position);
    checkLimit(this.#limits, 'maxTiles', this.#present, position);
  }
}
