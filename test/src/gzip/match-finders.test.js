// The law: the search in WebAssembly chooses the same symbols as the one in TypeScript.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFinder } from '../../../src/gzip/exact/match-finder.ts';
import { parseLazily } from '../../../src/gzip/exact/match-parser.ts';
import { createSimdFinder } from '../../../src/gzip/exact/simd-finder.ts';
import { FUZZ_TIMEOUT, fuzzSettings, MARSH, utf16be } from '../../helpers.js';
import { generate, PARTS } from './data.js';

/** Each keeps what earlier inputs left in it, as a thread's finder does. */
const [plain, simd] = [createFinder(700_000), createSimdFinder()];

function symbolsOf(finder, data) {
  const symbols = new Int32Array(data.length);
  finder.load(data, false);
  return symbols.subarray(0, parseLazily(finder, data, 0, data.length, symbols, 16).count);
}

function expectSameSymbols(data) {
  const [expected, actual] = [plain, simd].map((finder) => symbolsOf(finder, data));
  expect([actual.length, actual.findIndex((symbol, at) => symbol !== expected[at])]).toEqual([
    expected.length,
    -1,
  ]);
  return actual;
}

test('they agree on any data', FUZZ_TIMEOUT, () => {
  fc.assert(
    fc.property(PARTS, (parts) => void expectSameSymbols(generate(parts))),
    fuzzSettings(150),
  );
});

test('they agree on a map in each encoding, wherever it ends', () => {
  for (const text of [utf16be(MARSH), Buffer.from(MARSH, 'utf16le'), Buffer.from(MARSH)]) {
    expectSameSymbols(text);
    // The rest of the text is still in the finders, and must not count.
    for (let length = 700; length > 500; length--) expectSameSymbols(text.subarray(0, length));
  }
});

/** Bytes that share nothing with the letters, and then each text at its position. */
function dataWith(length, texts) {
  const data = Buffer.alloc(length, 0xff);
  for (const [at, text] of Object.entries(texts)) data.write(text, Number(at));
  return data;
}

const distancesOfMatches = (symbols, length) =>
  [...symbols].filter((symbol) => symbol > 255 && (symbol & 255) + 3 === length).map((symbol) => symbol >> 8);

test.each([
  ['the newest candidate may lie at the very limit', { 9: 'abcdefg1', 32515: 'abcdefg2' }, [32_506]],
  ['but no further', { 9: 'abcdefg1', 32516: 'abcdefg2' }, []],
  ['and an older one may not', { 9: 'abcdefg1', 99: 'abc', 32515: 'abcdefg2' }, []],
  ['position 0 is no candidate', { 0: 'abcdefg1', 50: 'abcdefg2' }, []],
  ['nor is a position whose lowest 16 bits look near', { 9: 'abcdefg1', 65600: 'abcdefg2' }, []],
])('%s', (_, texts, distances) => {
  const data = dataWith(66_000, texts);
  // Each text gets a byte of its own before it, so that no match starts earlier.
  for (const [index, at] of Object.keys(texts).entries()) data[at - 1] = index;
  expect(distancesOfMatches(expectSameSymbols(data), 7)).toEqual(distances);
});

test('there is no WebAssembly finder where compiling is forbidden', () => {
  const { Module } = WebAssembly;
  WebAssembly.Module = class {
    constructor() {
      throw new WebAssembly.CompileError('Wasm code generation disallowed by embedder');
    }
  };
  try {
    expect(createSimdFinder()).toBeUndefined();
  } finally {
    WebAssembly.Module = Module;
  }
});
