import type { WarningOptions } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import type { LabelStyle } from '../../map/schema/records.ts';
import { standardStyles } from '../../map/schema/styles.ts';

/** A map's styles come last, so a new label takes the usual size of its style, and a warning says if that was wrong. */
export class LateStyles {
  readonly #options: WarningOptions;
  readonly #assumed = new Map<string | undefined, number | undefined>();

  constructor(options: WarningOptions) {
    this.#options = options;
  }

  sizeOf(name: string): number | undefined {
    if (!this.#assumed.has(name)) {
      const usual = standardStyles().find((style) => style.name === name);
      this.#assumed.set(name, usual?.kind === 'labelStyle' ? usual.scale : undefined);
    }
    return this.#assumed.get(name);
  }

  check({ name, scale }: LabelStyle): void {
    if (!this.#assumed.has(name) || this.#assumed.get(name) === scale) return;
    this.#options.onWarning?.(
      `New labels did not get the size ${scale} of this map's style ${quote(name)}, which came after them. Give them a scale, or the stage { hold: true }.`,
    );
  }
}
