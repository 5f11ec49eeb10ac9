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

const HASHES = 32768;

function nextHash(hash: number, byte: number): number {
  return ((hash << 5) ^ byte) & (HASHES - 1);
}

/**
 * Tries the same earlier positions as classic zlib, in the same order. zlib links positions of equal
 * hash into chains, where each load must wait for the last. Here they are sorted into one array, so the
 * processor can try several at once.
 */
export class MatchFinder {
  /** How far back the last match that `find` reported lies. */
  distance = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  /** Positions by hash, with a 0 before each hash's run to stop a search. Position 0 is never a match. */
  readonly #sorted: Int32Array;
  /** For each position, its place in `sorted`. */
  readonly #places: Int32Array;
  readonly #next = new Int32Array(HASHES);

  /** `bytes` must have room for a search to read a little past the data. */
  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#sorted = new Int32Array(bytes.length + HASHES);
    this.#places = new Int32Array(bytes.length);
  }

  index(length: number): void {
    const bytes = this.#bytes;
    const sorted = this.#sorted;
    const places = this.#places;
    const next = this.#next.fill(0);
    const start = nextHash(nextHash(0, bytes[0] as number), bytes[1] as number);
    for (let at = 2, hash = start; at < length; at++) {
      hash = nextHash(hash, bytes[at] as number);
      places[at - 2] = (next[hash] as number)++;
    }
    for (let hash = 0, place = 0; hash < HASHES; hash++) {
      const count = next[hash] as number;
      if (count === 0) continue;
      sorted[place++] = 0;
      next[hash] = place;
      place += count;
    }
    for (let at = 2, hash = start; at < length; at++) {
      hash = nextHash(hash, bytes[at] as number);
      const place = (next[hash] as number) + (places[at - 2] as number);
      places[at - 2] = place;
      sorted[place] = at - 2;
    }
  }

  /** The length of the best match at `at` if it is longer than `toBeat`, and otherwise no more than that. */
  find(at: number, toBeat: number, available: number): number {
    const view = this.#view;
    const sorted = this.#sorted;
    const oldest = Math.max(0, at - FARTHEST);
    const enough = Math.min(ENOUGH, available);
    let place = (this.#places[at] as number) - 1;
    const lastPlace = place - (toBeat >= GOOD ? CANDIDATES_AFTER_GOOD : CANDIDATES);
    let candidate = sorted[place] as number;
    // Only the first candidate may lie at the very limit.
    if (candidate === 0 || candidate < oldest) return 0;
    let best = toBeat;
    // A better match must agree in the four bytes that end just past the best one, or in its first three.
    let probe = Math.max(0, best - 3);
    let mask = best < SHORTEST ? 0xffffff : -1;
    let wanted = view.getInt32(at + probe, true);
    do {
      if (((view.getInt32(candidate + probe, true) ^ wanted) & mask) === 0) {
        const length = commonLength(view, candidate, at);
        if (length > best) {
          best = length;
          this.distance = at - candidate;
          if (length >= enough) break;
          probe = length - 3;
          mask = -1;
          wanted = view.getInt32(at + probe, true);
        }
      }
      place = (place - 1) | 0;
      candidate = sorted[place] as number;
    } while (candidate > oldest && place > lastPlace);
    return Math.min(best, available);
  }
}

function commonLength(view: DataView, a: number, b: number): number {
  for (let length = 0; length < LONGEST; length += 4) {
    const difference = view.getInt32(a + length, true) ^ view.getInt32(b + length, true);
    if (difference !== 0)
      return Math.min(LONGEST, length + ((31 - Math.clz32(difference & -difference)) >> 3));
  }
  return LONGEST;
}
