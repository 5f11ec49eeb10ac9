import { WxxError } from '../../core/error.ts';

/** The error for an edit that cannot be made while the map streams past. `problem` has no full stop. */
export function needsHold(problem: string): WxxError {
  return new WxxError(
    'INVALID_ARGUMENT',
    `${problem}. Give the EditStream the option { hold: true }, which reads the whole map first`,
  );
}
