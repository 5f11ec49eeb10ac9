import type { TextSet } from '../../core/fingerprints.ts';

/** The application writes `null` for a feature that has no UUID, and nothing for a note that has no parent. */
export function isUuid(value: unknown): value is string {
  return typeof value === 'string' && value !== '' && value !== 'null';
}

/** A UUID that depends only on `seed`, so that the same input always gives the same file. */
export function deriveUuid(seed: string): string {
  const digits = [0x811c9dc5, 0x27d4eb2f, 0x165667b1, 0x61c88647]
    .map((start) => {
      let hash = start;
      for (let at = 0; at < seed.length; at++) {
        hash = Math.imul(hash ^ seed.charCodeAt(at), 0x85ebca6b);
        hash ^= hash >>> 15;
      }
      return (Math.imul(hash, 0xc2b2ae35) >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
  return digits.replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}

/** Returns `uuid` if it is not taken, and otherwise one that is not. Either way it is now taken. `seed` varies the new one. */
export function claimUuid(uuid: string, taken: TextSet, seed = ''): string {
  let claimed = uuid;
  while (!taken.add(claimed)) claimed = deriveUuid(`${claimed} ${taken.size}${seed && ` ${seed}`}`);
  return claimed;
}
