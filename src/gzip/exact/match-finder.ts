/** The deflater's search for matches, in JavaScript. It runs where WebAssembly cannot, and finds what `simd-finder.ts` does. */

import { viewOf } from '../../core/chunks.ts';

export const SHORTEST = 3;
const LONGEST = 258;
/** Classic zlib keeps this much input ahead, and so looks back a little less than 32 KB. */
const LOOKAHEAD = LONGEST + SHORTEST + 1;
const FARTHEST = 32768 - LOOKAHEAD;

// The settings of level 6.
const CANDIDATES = 128;
const CANDIDATES_AFTER_GOOD = 32;
const GOOD = 8;
const ENOUGH = 128;

export interface MatchFinder {
  /** How far back the last match that `find` reported lies. */
  distance: number;
  /** Starts afresh on a copy of these bytes. With `fast`, the finder may pass over some matches. */
  load(bytes: Uint8Array, fast: boolean): void;
  /**
   * The length of the best match at `at` if it is longer than `toBeat`, and otherwise no more than that. No call
   * may lie before the last one.
   */
  find(at: number, toBeat: number, available: number): number;
}

/**
 * The search in TypeScript. It tries the same earlier positions as classic zlib, in the same order. zlib links
 * positions of equal hash into chains, where each load must wait for the last. Here each hash has a ring of its latest
 * positions, so the processor can try several at once. Text has few hashes, and the other rings are never touched.
 *
 * This is a closure and not a class, since V8 compiles the arrays and numbers of a lone closure in as constants.
 */
export function createFinder(capacity: number): MatchFinder {
  const HASHES = 32768;
  const RING = CANDIDATES;
  const nextHash = (hash: number, byte: number): number => ((hash << 5) ^ byte) & (HASHES - 1);
  // A search may read a little past the data.
  const bytes = new Uint8Array(capacity + LOOKAHEAD);
  const view = viewOf(bytes);
  const rings = new Int32Array(HASHES * RING);
  /** How many positions each hash has had. */
  const counts = new Int32Array(HASHES);
  /** The first position that is not yet in its ring. */
  let indexed = 0;

  /** Puts the positions before `at` into their rings, and gives the hash of `at`. */
  const indexUpTo = (at: number): number => {
    let position = indexed | 0;
    let hash = nextHash(
      nextHash(bytes[position] as number, bytes[position + 1] as number),
      bytes[position + 2] as number,
    );
    for (; position < at; position = (position + 1) | 0) {
      const count = counts[hash] as number;
      counts[hash] = (count + 1) | 0;
      rings[(hash * RING) | (count & (RING - 1))] = position;
      hash = nextHash(hash, bytes[(position + 3) | 0] as number);
    }
    indexed = position;
    return hash;
  };

  const commonLength = (a: number, b: number): number => {
    for (let length = 0; length < LONGEST; length += 4) {
      const difference = view.getInt32(a + length, true) ^ view.getInt32(b + length, true);
      if (difference !== 0)
        return Math.min(LONGEST, length + ((31 - Math.clz32(difference & -difference)) >> 3));
    }
    return LONGEST;
  };

  const finder: MatchFinder = {
    distance: 0,
    load(given) {
      bytes.set(given);
      counts.fill(0);
      // Position 0 is never a match.
      indexed = 1;
    },
    find(at, toBeat, available) {
      const hash = indexUpTo(at);
      const ring = hash * RING;
      const oldest = Math.max(0, at - FARTHEST);
      const enough = Math.min(ENOUGH, available);
      let place = (counts[hash] as number) - 1;
      const lastPlace = Math.max(-1, place - (toBeat >= GOOD ? CANDIDATES_AFTER_GOOD : CANDIDATES));
      let candidate = rings[ring | (place & (RING - 1))] as number;
      // Only the first candidate may lie at the very limit.
      if (place < 0 || candidate < oldest) return 0;
      let best = toBeat;
      // A better match must agree in the four bytes that end just past the best one, or in its first three.
      let probe = Math.max(0, best - 3);
      let mask = best < SHORTEST ? 0xffffff : -1;
      let wanted = view.getInt32(at + probe, true);
      do {
        if (((view.getInt32((candidate + probe) | 0, true) ^ wanted) & mask) === 0) {
          const length = commonLength(candidate, at);
          if (length > best) {
            best = length;
            finder.distance = at - candidate;
            if (length >= enough) break;
            probe = length - 3;
            mask = -1;
            wanted = view.getInt32(at + probe, true);
          }
        }
        place = (place - 1) | 0;
        candidate = rings[ring | (place & (RING - 1))] as number;
      } while (candidate > oldest && place > lastPlace);
      return Math.min(best, available);
    },
  };
  return finder;
}
