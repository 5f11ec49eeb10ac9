/** The deflater's search for matches, in WebAssembly with SIMD. It finds what `match-finder.ts` does, but sooner. */

import code from './assembly/search.ts?wasm';
import type { MatchFinder } from './match-finder.ts';

/** The exports of `assembly/search.ts`. */
interface Search {
  memory: WebAssembly.Memory;
  reset(fast: boolean): void;
  find(at: number, toBeat: number, available: number): number;
}

/**
 * The search in WebAssembly. Gives nothing where that cannot be compiled: on workerd, under a content security
 * policy that forbids it, or without SIMD.
 */
export function createSimdFinder(): MatchFinder | undefined {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(code)));
    return finderOn(exports as object as Search);
  } catch {
    return undefined;
  }
}

function finderOn({ memory, reset, find }: Search): MatchFinder {
  const finder: MatchFinder = {
    distance: 0,
    load(bytes, fast) {
      new Uint8Array(memory.buffer).set(bytes);
      reset(fast);
    },
    find(at, toBeat, available) {
      const match = find(at, toBeat, available);
      finder.distance = match >> 9;
      return match & 511;
    },
  };
  return finder;
}
