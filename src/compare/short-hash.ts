import { fingerprint } from '../core/fingerprints.ts';

/** Eight hex digits that stand in for a text which nobody would want to read, so that a change to it still shows. */
export function shortHash(text: string): string {
  return (fingerprint(text) >>> 0).toString(16).padStart(8, '0');
}
