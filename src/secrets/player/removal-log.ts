import { add, type Tally } from '../../core/tally.ts';
import type { PlayerDecision, PlayerOptions } from './options.ts';

/** Makes the words for a thing, such as `note "Mill" at 4,2 (004.002)`. It is called only if someone will read them. */
export type Subject = () => string;

/** Counts what a player copy leaves out, for the report, and tells `onDecision` of each decision. */
export class RemovalLog {
  readonly removed: Tally = {};
  /** How many removals there have been, tags aside. If it grows while a record is cleaned, that record lost something. */
  total = 0;
  readonly #onDecision: PlayerOptions['onDecision'];

  constructor({ onDecision }: PlayerOptions) {
    this.#onDecision = onDecision;
  }

  count(noun: string, amount = 1): void {
    add(this.removed, noun, amount);
    if (noun !== 'tag') this.total += amount;
  }

  tell(action: PlayerDecision['action'], subject: Subject, reason?: string): void {
    this.#onDecision?.({ action, subject: subject(), ...(reason && { reason }) });
  }
}
