/** Turns bytes into the literals and matches that classic zlib chooses at level 6. */
import { MatchFinder, SHORTEST } from './match-finder.ts';

/** What a match may look back into, and more than the parser may read past its stop. */
export const HISTORY = 32768;
export const OVERRUN = 1024;
/** Marks a literal that gave way to a longer match at the next byte. The parser's state is not fresh after one. */
export const DEFERRED = 1 << 30;
/** What is indexed at a time, so that the index stays in the processor's cache. */
const WINDOW = 176 * 1024;
/** A match of this length is taken without looking for a better one at the next byte. */
const TAKEN_AT_ONCE = 16;
/** Beyond this distance, the shortest match costs more than its literals. */
const TOO_FAR_FOR_SHORTEST = 4096;
const NO_MATCH = SHORTEST - 1;

/** How many bytes a symbol stands for. A symbol is a literal byte, or `distance << 8 | length - 3`. */
export function spanOf(symbol: number): number {
  return symbol < 256 || symbol >= DEFERRED ? 1 : (symbol & 255) + SHORTEST;
}

/** A run of symbols, and the position after it. */
export interface Parse {
  count: number;
  end: number;
}

export class MatchParser {
  readonly #window: Uint8Array;
  readonly #finder: MatchFinder;

  /** `most` is the length of the longest input, if that is known to be short. */
  constructor(most = Infinity) {
    this.#window = new Uint8Array(Math.min(most, HISTORY + WINDOW) + 2 * OVERRUN);
    this.#finder = new MatchFinder(this.#window);
  }

  /**
   * Parses from a fresh state at `from` until the state is fresh again at or past `stop`. The result depends
   * only on the bytes, so any thread can compute it. They must end with the input, or `OVERRUN` past `stop`.
   */
  parse(bytes: Uint8Array, from: number, stop: number, symbols: Int32Array): Parse {
    const parse = { count: 0, end: from };
    while (parse.end < stop) {
      const base = Math.max(0, parse.end - HISTORY);
      const until = Math.min(stop, parse.end + WINDOW);
      const part = bytes.subarray(base, until + OVERRUN);
      this.#window.set(part);
      this.#finder.index(part.length);
      parse.end -= base;
      this.#parseWindow(parse, until - base, part.length, symbols);
      parse.end += base;
    }
    return parse;
  }

  /** Lazy matching: a match is written only if the next byte has no longer one. */
  #parseWindow(parse: Parse, stop: number, length: number, symbols: Int32Array): void {
    const finder = this.#finder;
    const bytes = this.#window;
    let { count, end: at } = parse;
    let held = NO_MATCH;
    let distance = 0;
    while (at < stop || held > NO_MATCH) {
      const next = held > NO_MATCH ? at + 1 : at;
      let found =
        length - next >= SHORTEST && held < TAKEN_AT_ONCE ? finder.find(next, held, length - next) : NO_MATCH;
      if (found === SHORTEST && finder.distance > TOO_FAR_FOR_SHORTEST) found = NO_MATCH;
      if (found > held) {
        if (held > NO_MATCH) symbols[count++] = (bytes[at++] as number) | DEFERRED;
        held = found;
        distance = finder.distance;
      } else if (held > NO_MATCH) {
        symbols[count++] = (distance << 8) | (held - SHORTEST);
        at += held;
        held = NO_MATCH;
      } else symbols[count++] = bytes[at++] as number;
    }
    parse.count = count;
    parse.end = at;
  }
}
