// Our deflater against pako's port of classic zlib. `npm run fuzz` runs the property for far longer.
import { inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../../src/core/codec.ts';
import { BlockWriter } from '../../../src/gzip/exact/block-writer.ts';
import { ExactDeflater } from '../../../src/gzip/exact/deflater.ts';
import { buildCode } from '../../../src/gzip/exact/huffman.ts';
import { cut, FUZZ_TIMEOUT, fuzzSettings, MARSH, utf16be } from '../../helpers.js';
import { repeats } from '../../modes.js';
import { classic, generate, PARTS } from './data.js';

const deflate = (chunks, options) => Buffer.concat([...run(new ExactDeflater(options), chunks)]);

function expectSameAsZlib(data, size = Infinity, segmentSize) {
  expect(deflate(cut(data, size), { segmentSize }).equals(classic(data))).toBe(true);
}

const SEGMENT_SIZES = fc.oneof(fc.constant(undefined), fc.integer({ min: 2000, max: 70_000 }));

test('writes the bytes of classic zlib for any data, at any size of chunk and segment', FUZZ_TIMEOUT, () => {
  const property = fc.property(
    PARTS,
    fc.integer({ min: 100, max: 300_000 }),
    SEGMENT_SIZES,
    (parts, ...sizes) => expectSameAsZlib(generate(parts), ...sizes),
  );
  fc.assert(property, fuzzSettings(150));
});

test('with fast, the data comes back, and no earlier input changes the bytes', FUZZ_TIMEOUT, () => {
  const property = fc.property(PARTS, SEGMENT_SIZES, (parts, segmentSize) => {
    const data = generate(parts);
    const packed = deflate([data], { fast: true, segmentSize });
    expect(inflateRawSync(packed).equals(data)).toBe(true);
    // This leaves even positions of the same bytes in the finder.
    deflate([data]);
    expect(deflate(cut(data, 999), { fast: true, segmentSize }).equals(packed)).toBe(true);
  });
  fc.assert(property, fuzzSettings(80));
});

test('writes a distance whose code and extra bits overflow a word', () => {
  // The counts of the near distances are Fibonacci's, so that the one far distance gets a code of 15 bits.
  const counts = [2, 3];
  while (counts.length < 16) counts.push(counts.at(-1) + counts.at(-2));
  const near = counts.flatMap((count, index) =>
    Array(count).fill((2 ** (index >> 1) * (2 + (index & 1))) << 8),
  );
  const start = [...Array(32_767).keys()].map((at) => (at * at) % 251);
  // Each further literal shifts the far distance within its byte.
  for (let literals = 0; literals < 8; literals++) {
    const symbols = [...start, ...near, ...start.slice(0, literals), (32_767 << 8) | 40, 7];
    const data = [];
    for (const symbol of symbols) {
      if (symbol < 256) data.push(symbol);
      else for (let left = (symbol & 255) + 3; left > 0; left--) data.push(data.at(-(symbol >> 8)));
    }
    const [writer, bytes] = [new BlockWriter(), Uint8Array.from(data)];
    const blocks = [...writer.add(Int32Array.from(symbols), bytes, 0), ...writer.end(bytes, bytes.length)];
    expect(inflateRawSync(Buffer.concat(blocks)).equals(bytes)).toBe(true);
  }
});

test('writes them for every short length, and around the end of a block and of a step', () => {
  const text = utf16be(MARSH.repeat(14));
  const noise = generate([{ length: 17_000, seed: 1, range: 256, copyShare: 0 }]);
  for (let length = 0; length < 300; length += repeats(length < 20 ? 1 : 7, 1))
    expectSameAsZlib(text.subarray(0, length));
  for (let length = 16_378; length < 16_400; length++) expectSameAsZlib(noise.subarray(0, length));
  for (let length = 163_836; length < 163_844; length += repeats(3, 1))
    expectSameAsZlib(Buffer.concat([text, text]).subarray(0, length));
});

/** One block with no three bytes repeated, so all literals. The counts of the rare ones are Fibonacci's. */
function lopsided(seed) {
  const rare = [1, 2];
  while (rare.length < 12) rare.push(rare.at(-1) + rare.at(-2));
  const pool = [...rare, ...Array(40).fill(377)].flatMap((count, byte) => Array(count).fill(byte));
  const draws = fc.sample(fc.noBias(fc.nat()), { numRuns: 2 * pool.length, seed });
  const seen = new Set();
  const data = [];
  // A byte that would make a repeat stays in the pool for a later draw, which keeps the counts exact.
  while (pool.length > 0 && draws.length > 0) {
    const index = draws.pop() % pool.length;
    const three = String([data.at(-2), data.at(-1), pool[index]]);
    if (!seen.has(three)) data.push(...pool.splice(index, 1));
    seen.add(three);
  }
  return Uint8Array.from(data);
}

test.each([1, 2, 3, 4].slice(0, repeats(2, 4)))(
  'shortens codes of more than 15 bits as classic zlib does, seed %i',
  (seed) => {
    const data = lopsided(seed);
    const counts = new Uint16Array(257).fill(1, 256);
    for (const byte of data) counts[byte]++;
    expect(Math.max(...buildCode(counts, 30).lengths)).toBeGreaterThan(15);
    expectSameAsZlib(data);
  },
);
