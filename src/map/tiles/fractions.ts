import type { WarningOptions } from '../../core/error.ts';

/** Warns once when a program writes an elevation that is not a whole number. The value itself is kept. */
export class FractionWarning {
  #onWarning: WarningOptions['onWarning'];

  constructor({ onWarning }: WarningOptions) {
    this.#onWarning = onWarning;
  }

  /** `before` is the elevation that it replaces. A fraction that was there already is not the program's doing. */
  check(elevation: number | undefined, before?: number): void {
    if (elevation === before || !Number.isFinite(elevation) || Number.isInteger(elevation)) return;
    this.#onWarning?.(
      `The elevation ${elevation} is not a whole number. It is kept, but Worldographer saves only whole ones and may not read it; round it.`,
    );
    this.#onWarning = undefined;
  }
}
