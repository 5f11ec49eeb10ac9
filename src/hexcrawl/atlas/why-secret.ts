import type { SecretReason } from '../../map/things/things.ts';

export const UNDER_FOG = 'under fog';

/** Why a thing is secret, in a game master's words. `layer` is the layer that the thing is on. */
export function whySecretInWords(reason: SecretReason, layer?: string): string {
  if (reason === 'on a GM-only tile') return UNDER_FOG;
  if (reason === 'its feature goes') return 'of a secret place';
  if (reason === 'on a hidden layer' && layer) return `on the hidden layer “${layer}”`;
  return reason === 'on a missing layer' && layer ? `on the missing layer “${layer}”` : reason;
}
