import { TextModeSigns } from '../container/text-mode.ts';
import { asBytes } from '../core/chunks.ts';
import { type Codec, chain, type Output, recovering } from '../core/codec.ts';
import type { WxxError } from '../core/error.ts';
import type { ParserOptions } from '../map/read/parser.ts';
import { RepairLog } from './repair-log.ts';
import { RepairSurvey } from './repair-survey.ts';
import { Salvager } from './salvager.ts';

/** An attempt to read the bytes in one way, with what it has found. */
export class ReadAttempt {
  /** Whether this attempt turns CR LF back into LF, to undo a file transfer in text mode. */
  readonly textMode: boolean;
  readonly salvager: Salvager;
  readonly survey: RepairSurvey;
  readonly codec: Codec<Uint8Array, never>;
  /** Set if this attempt can rescue nothing. */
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
 * The first of a repair's two passes. Only the checksum at the end shows whether a transfer in text mode has changed
 * the line ends. So while that is possible, the bytes are read both as they are and with that change undone.
 */
export class SurveyPass implements Codec<Uint8Array, never> {
  readonly #textModeSigns = new TextModeSigns();
  readonly #unchanged: ReadAttempt;
  readonly #textModeUndone: ReadAttempt;

  constructor(options: ParserOptions, withBackup: boolean) {
    this.#unchanged = new ReadAttempt(options, withBackup, false);
    this.#textModeUndone = new ReadAttempt(options, withBackup, true);
  }

  /** The attempt that the second pass repeats. */
  get best(): ReadAttempt {
    const onlyUndonePasses = !this.#unchanged.salvager.verified && this.#textModeUndone.salvager.verified;
    return this.#textModeSigns.possible && onlyUndonePasses ? this.#textModeUndone : this.#unchanged;
  }

  get #liveAttempts(): ReadAttempt[] {
    return this.#textModeSigns.possible ? [this.#unchanged, this.#textModeUndone] : [this.#unchanged];
  }

  *push(chunk: Uint8Array): Output<never> {
    this.#textModeSigns.see(asBytes(chunk));
    for (const { codec } of this.#liveAttempts) yield* codec.push(chunk);
    if (this.#liveAttempts.every(({ failure }) => failure)) throw this.#unchanged.failure;
  }

  *end(): Output<never> {
    for (const { codec } of this.#liveAttempts) yield* codec.end();
    const { failure } = this.best;
    if (failure) throw this.#textModeSigns.explain(failure);
  }
}
