import { withAdvice } from '../../core/advice.ts';
import { detach } from '../../core/chunks.ts';
import { type WarningOptions, warnWithAdvice } from '../../core/error.ts';
import { grouped } from '../../core/wording.ts';
import type { PlayerOptions } from './options.ts';

/** The characters that a warning spends on naming things. */
const ROOM = 160;
/** Keeps memory flat. A caller with `onDecision` is making a full list, and gets every name. */
const MOST_NAMES = 1000;

/** Gathers the things that one warning is about. The warning names the first few, and the report can list them all. */
export class WarningList {
  readonly #names = new Set<string>();
  readonly #opening: string;
  readonly #most: number;
  #hasOverflowed = false;

  /** `opening` starts the warning. */
  constructor(opening: string, { onDecision }: PlayerOptions) {
    this.#opening = opening;
    this.#most = onDecision ? Infinity : MOST_NAMES;
  }

  get names(): string[] {
    return [...this.#names];
  }

  add(name: string): void {
    if (this.#names.has(name)) return;
    if (this.#names.size < this.#most) this.#names.add(detach(name));
    else this.#hasOverflowed = true;
  }

  /** Says nothing if the list is empty. */
  warn(options: WarningOptions): void {
    const [first, ...rest] = this.#names;
    if (first === undefined) return;
    let named = first;
    while (rest.length > 0 && `${named}, ${rest[0]}`.length <= ROOM) named += `, ${rest.shift()}`;
    const more = `, and ${this.#hasOverflowed ? 'over ' : ''}${grouped(rest.length)} more`;
    if (rest.length === 0) options.onWarning?.(`${this.#opening}: ${named}.`);
    else
      warnWithAdvice(
        options,
        withAdvice(`${this.#opening}: ${named}${more}`, ', which "player --dry-run" lists'),
      );
  }
}
