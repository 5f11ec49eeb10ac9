/** Turns bytes into the literals and matches that classic zlib chooses at level 6. */
import { createFinder, type MatchFinder, SHORTEST } from './match-finder.ts';
import { createSimdFinder } from './simd-finder.ts';

/** How far a match may look back. */
export const HISTORY = 32768;
/** More than the parser may read past the position where it is told to stop. */
export const OVERRUN = 1024;
/** The most that is parsed at a time. */
export const SEGMENT = 704 * 1024;
/** Marks a literal that gave way to a longer match at the next byte. After it, the parser still holds that match. */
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
 * Parses from `from` to the first position at or past `stop` where no match is held back. The result depends only
 * on the input, so any thread can compute it. The input is one segment, with its history and its overrun.
 * With `fast`, each match is taken at once, and the finder may pass over some.
 */
export function parseMatches(
  input: Uint8Array,
  from: number,
  stop: number,
  symbols: Int32Array,
  fast = false,
): Parse {
  const resumed = last?.input === input && last.end === from ? last : undefined;
  // An even base keeps the odd positions odd.
  const base = resumed?.base ?? Math.max(0, from - HISTORY) & ~1;
  const bytes = input.subarray(base);
  shared ??= createSimdFinder() ?? createFinder(HISTORY + SEGMENT + 2 * OVERRUN);
  if (!resumed) shared.load(bytes, fast);
  const { count, end } = parseLazily(
    shared,
    bytes,
    from - base,
    stop - base,
    symbols,
    fast ? SHORTEST : TAKEN_AT_ONCE,
  );
  last = { input, base, end: base + end };
  return { count, end: last.end };
}

/** Holds back each match shorter than `takenAtOnce`, and writes it only if the next byte has no longer one. */
export function parseLazily(
  finder: MatchFinder,
  bytes: Uint8Array,
  from: number,
  stop: number,
  symbols: Int32Array,
  takenAtOnce: number,
): Parse {
  const { length } = bytes;
  let count = 0;
  let at = from;
  let held = NO_MATCH;
  let distance = 0;
  while (at < stop || held > NO_MATCH) {
    const next = held > NO_MATCH ? at + 1 : at;
    let found =
      length - next >= SHORTEST && held < takenAtOnce ? finder.find(next, held, length - next) : NO_MATCH;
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
