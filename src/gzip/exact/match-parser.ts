/** Turns bytes into the literals and matches that classic zlib chooses at level 6. */
import { createFinder, type MatchFinder, SHORTEST } from './match-finder.ts';

/** What a match may look back into, and more than the parser may read past its stop. */
export const HISTORY = 32768;
export const OVERRUN = 1024;
/** The most that is parsed at a time. */
export const BLOCK = 704 * 1024;
/** Marks a literal that gave way to a longer match at the next byte. The parser's state is not fresh after one. */
export const DEFERRED = 1 << 30;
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

/** One finder serves a whole thread. */
let shared: MatchFinder | undefined;
/** The last parse. One that carries on from there finds its history still loaded. */
let last: { input: Uint8Array; base: number; end: number } | undefined;

/**
 * Parses from a fresh state at `from` until the state is fresh again at or past `stop`. The result depends
 * only on the bytes, so any thread can compute it. They are one block, with its history and its overrun.
 */
export function parseMatches(input: Uint8Array, from: number, stop: number, symbols: Int32Array): Parse {
  const resumed = last?.input === input && last.end === from ? last : undefined;
  const base = resumed?.base ?? Math.max(0, from - HISTORY);
  const bytes = input.subarray(base);
  shared ??= createFinder(HISTORY + BLOCK + 2 * OVERRUN);
  if (!resumed) shared.load(bytes);
  const { count, end } = parseLazily(shared, bytes, from - base, stop - base, symbols);
  last = { input, base, end: base + end };
  return { count, end: last.end };
}

/** A match is written only if the next byte has no longer one. */
function parseLazily(
  finder: MatchFinder,
  bytes: Uint8Array,
  from: number,
  stop: number,
  symbols: Int32Array,
): Parse {
  const { length } = bytes;
  let count = 0;
  let at = from;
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
  return { count, end: at };
}
