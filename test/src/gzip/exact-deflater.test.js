// Our deflater against pako's port of classic zlib. `npm run fuzz` runs the property for far longer.
import fc from 'fast-check';
import { deflateRaw } from 'pako';
import { expect, test } from 'vitest';
import { run } from '../../../src/core/codec.ts';
import { ExactDeflater, exactDeflateEngine } from '../../../src/gzip/exact/deflater.ts';
import { buildCode } from '../../../src/gzip/exact/huffman.ts';
import { parseMatches } from '../../../src/gzip/exact/match-parser.ts';
import { Stage } from '../../../streams/plumbing/stage.ts';
import { bytes, cut, FUZZ_TIMEOUT, fuzzSettings, MARSH, utf16be } from '../../helpers.js';

const classic = (data) => deflateRaw(data, { level: 6, legacyHash: true });

function expectSameAsZlib(data, size = Infinity) {
  const ours = Buffer.concat([...run(exactDeflateEngine.createDeflater(), cut(data, size))]);
  expect(ours.equals(classic(data))).toBe(true);
}

/** Random bytes of a given skew and range, with copies of earlier ones at about a given distance. */
function generate(parts) {
  const data = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const { length, seed, range, skewed, copyShare, copyLength, distance } of parts) {
    let state = seed;
    const random = () => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return (state + 1) / 2 ** 32;
    };
    for (const end = at + length; at < end; ) {
      if (random() >= copyShare)
        data[at++] = skewed ? -Math.log(random()) / Math.log(1 + 4 / range) : random() * range;
      else {
        const back = distance + Math.floor(random() * 4);
        for (let left = 3 + random() * copyLength; left >= 1 && at < end; left--, at++)
          data[at] = data[at - back] ?? 0;
      }
    }
  }
  return data;
}

const PARTS = fc.array(
  fc.record({
    length: fc.oneof(fc.nat(600), fc.noBias(fc.nat(120_000))),
    seed: fc.nat(),
    range: fc.constantFrom(1, 2, 4, 6, 20, 256),
    skewed: fc.boolean(),
    copyShare: fc.constantFrom(0, 0.001, 0.05, 0.9, 1),
    copyLength: fc.constantFrom(1, 20, 400),
    distance: fc.constantFrom(1, 300, 4095, 20_000, 32_504),
  }),
  { maxLength: 5 },
);

test('writes the bytes of classic zlib for any data, at any chunk size', FUZZ_TIMEOUT, () => {
  const property = fc.property(PARTS, fc.integer({ min: 100, max: 300_000 }), (parts, size) =>
    expectSameAsZlib(generate(parts), size),
  );
  fc.assert(property, fuzzSettings(150));
});

/** Parses each block from a guess, as a thread would. It is busy for every third, and fails after `lifetime`. */
function helpers(lifetime) {
  let left = lifetime;
  let offered = 0;
  return {
    capacity: 3,
    allocate: (size) => new ArrayBuffer(size),
    parse({ bytes, length, start, stop, symbols }) {
      if (++offered % 3 === 0) return undefined;
      return Promise.resolve(
        left-- > 0 ? parseMatches(bytes.subarray(0, length), start, stop, symbols) : undefined,
      );
    },
  };
}

async function expectSameInBlocks(data, blockSize, lifetime = Infinity) {
  const stage = new Stage(new ExactDeflater({ blockSize, startHelpers: () => helpers(lifetime) }));
  expect((await bytes(cut(data, 50_000), stage)).equals(classic(data)), `blocks of ${blockSize}`).toBe(true);
}

test('joins blocks into those bytes, also if the helpers fail on the way', FUZZ_TIMEOUT, async () => {
  const blockSize = fc.noBias(fc.integer({ min: 2000, max: 70_000 }));
  const property = fc.asyncProperty(PARTS, blockSize, fc.constantFrom(Infinity, 0, 2), (parts, ...rest) =>
    expectSameInBlocks(generate(parts), ...rest),
  );
  await fc.assert(property, fuzzSettings(80));
});

test.each([
  ['a run', Buffer.alloc(9000)],
  ['periodic data', Buffer.alloc(9000, utf16be('0\t0\t0\t0\t0\tZ\n'))],
  ['a map', utf16be(MARSH).subarray(0, 9000)],
  ['noise', generate([{ length: 9000, seed: 1, range: 4, copyShare: 0 }])],
])('joins %s with a cut at every place within the longest match', async (_, data) => {
  for (let blockSize = 2000; blockSize < 2260; blockSize++) await expectSameInBlocks(data, blockSize);
});

test('writes them for every short length, and around the end of a block and of the buffer', () => {
  const text = utf16be(MARSH.repeat(14));
  const noise = generate([{ length: 17_000, seed: 1, range: 256, copyShare: 0 }]);
  for (let length = 0; length < 300; length++) expectSameAsZlib(text.subarray(0, length));
  for (let length = 16_378; length < 16_400; length++) expectSameAsZlib(noise.subarray(0, length));
  for (let length = 163_836; length < 163_844; length++)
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

test.each([1, 2, 3, 4])('shortens codes of more than 15 bits as classic zlib does, seed %i', (seed) => {
  const data = lopsided(seed);
  const counts = new Uint16Array(257).fill(1, 256);
  for (const byte of data) counts[byte]++;
  expect(Math.max(...buildCode(counts, 30).lengths)).toBeGreaterThan(15);
  expectSameAsZlib(data);
});
