import { add, type Tally } from '../../core/tally.ts';
import type { PlayerDecision, PlayerOptions } from './options.ts';

/** Makes the words for a thing, such as `note "Mill" at 4,2 (004.002)`. It is called only if someone will read them. */
export type Subject = () => string;

/** Counts what is removed, and tells `onDecision`. */
export class Ledger {
  readonly removed: Tally = {};
  /** How often anything but tags has been removed. It shows whether the record at hand has lost something. */
  losses = 0;
  readonly #onDecision: PlayerOptions['onDecision'];

  constructor({ onDecision }: PlayerOptions) {
    this.#onDecision = onDecision;
  }

  count(noun: string, amount = 1): void {
    add(this.removed, noun, amount);
    if (noun !== 'tag') this.losses++;
  }

  tell(action: PlayerDecision['action'], subject: Subject, reason?: string): void {
    this.#onDecision?.({ action, subject: subject(), ...(reason && { reason }) });
  }
}
