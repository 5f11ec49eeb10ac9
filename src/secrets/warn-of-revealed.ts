import type { WarningOptions } from '../core/error.ts';
import { describeTally, type Tally } from '../core/tally.ts';

/** For an edit that takes values from elsewhere, which may be out of date. */
export function warnOfRevealed(revealed: Tally, { onWarning }: WarningOptions): void {
  if (Object.keys(revealed).length > 0)
    onWarning?.(`This shows players what was secret: ${describeTally(revealed)}.`);
}
