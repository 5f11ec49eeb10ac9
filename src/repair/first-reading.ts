import { TextModeSigns } from '../container/text-mode.ts';
import { asBytes } from '../core/chunks.ts';
import { type Codec, chain, type Output, recovering } from '../core/codec.ts';
import type { WxxError } from '../core/error.ts';
import type { ParserOptions } from '../map/read/parser.ts';
import { RepairLog } from './repair-log.ts';
import { RepairSurvey } from './repair-survey.ts';
import { Salvager } from './salvage.ts';

/** One way to read the bytes, and what it found. */
export class Reading {
  /** Whether it undoes a transfer in text mode. */
  readonly textMode: boolean;
  readonly salvager: Salvager;
  readonly survey: RepairSurvey;
  readonly codec: Codec<Uint8Array, never>;
  /** Why nothing can be rescued this way. */
  failure: WxxError | undefined;

  constructor({ limits }: ParserOptions, withBackup: boolean, textMode: boolean) {
    this.textMode = textMode;
    this.salvager = new Salvager({ limits }, new RepairLog(), { textMode });
    this.survey = new RepairSurvey(withBackup);
    this.codec = recovering<Uint8Array, never>(chain(this.salvager, this.survey), (error) => {
      this.failure = error;
      return [];
    });
  }
}

/**
 * The first of a repair's two passes. Whether a transfer in text mode changed the line ends shows only at the
 * checksum, so the bytes are read both ways for as long as either may be right.
 */
export class FirstReading implements Codec<Uint8Array, never> {
  readonly #signs = new TextModeSigns();
  readonly #asItIs: Reading;
  readonly #undone: Reading;

  constructor(options: ParserOptions, withBackup: boolean) {
    this.#asItIs = new Reading(options, withBackup, false);
    this.#undone = new Reading(options, withBackup, true);
  }

  /** The reading that the second pass repeats. */
  get best(): Reading {
    const onlyUndonePasses = !this.#asItIs.salvager.verified && this.#undone.salvager.verified;
    return this.#signs.possible && onlyUndonePasses ? this.#undone : this.#asItIs;
  }

  get #possible(): Reading[] {
    return this.#signs.possible ? [this.#asItIs, this.#undone] : [this.#asItIs];
  }

  *push(chunk: Uint8Array): Output<never> {
    this.#signs.see(asBytes(chunk));
    for (const { codec } of this.#possible) yield* codec.push(chunk);
    if (this.#possible.every(({ failure }) => failure)) throw this.#asItIs.failure;
  }

  *end(): Output<never> {
    for (const { codec } of this.#possible) yield* codec.end();
    const { failure } = this.best;
    if (failure) throw this.#signs.explain(failure);
  }
}
