// The law: however the segments are shared out and joined, the bytes are those of classic zlib.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMatches } from '../../../src/gzip/exact/match-parser.ts';
import { ThreadedDeflater } from '../../../src/gzip/exact/threaded-deflater.ts';
import { Stage } from '../../../streams/plumbing/stage.ts';
import { bytes, cut, FUZZ_TIMEOUT, fuzzSettings, MARSH, utf16be } from '../../helpers.js';
import { repeats } from '../../modes.js';
import { classic, generate, PARTS } from './data.js';

/** Parses each segment as a thread would. It is busy for every third, and fails after `lifetime` segments. */
function poolWith(lifetime) {
  let left = lifetime;
  let offered = 0;
  return {
    capacity: 3,
    allocations: 0,
    allocate(size) {
      this.allocations++;
      return new SharedArrayBuffer(size);
    },
    parse({ input, start, stop }, symbols) {
      if (++offered % 3 === 0) return undefined;
      return Promise.resolve(left-- > 0 ? parseMatches(input.subarray(), start, stop, symbols) : undefined);
    },
  };
}

/** The pool starts after `delay` segments. */
async function expectSameInSegments(data, segmentSize, lifetime = Infinity, delay = 0) {
  const pool = poolWith(lifetime);
  let asked = 0;
  const stage = new Stage(new ThreadedDeflater(() => (asked++ < delay ? undefined : pool), segmentSize));
  expect((await bytes(cut(data, 50_000), stage)).equals(classic(data)), `size ${segmentSize}`).toBe(true);
  return pool;
}

test('joins segments into those bytes, also if the pool starts late or fails', FUZZ_TIMEOUT, async () => {
  const property = fc.asyncProperty(
    PARTS,
    fc.noBias(fc.integer({ min: 2000, max: 70_000 })),
    fc.constantFrom(Infinity, 0, 2),
    fc.nat(2),
    (parts, ...rest) => expectSameInSegments(generate(parts), ...rest).then(() => true),
  );
  await fc.assert(property, fuzzSettings(80));
});

test.each([
  ['a run', Buffer.alloc(9000)],
  ['periodic data', Buffer.alloc(9000, utf16be('0\t0\t0\t0\t0\tZ\n'))],
  ['a map', utf16be(MARSH).subarray(0, 9000)],
  ['noise', generate([{ length: 9000, seed: 1, range: 4, copyShare: 0 }])],
])('joins %s with a cut at any place within the longest match', async (_, data) => {
  for (let size = 2000; size < 2260; size += repeats(13, 1)) await expectSameInSegments(data, size);
});

test('uses its shared memory again, so that memory stays flat', async () => {
  const pool = await expectSameInSegments(utf16be(MARSH.repeat(10)), 2000, Infinity, 2);
  expect(pool.allocations).toBeGreaterThan(0);
  expect(pool.allocations).toBeLessThanOrEqual(2 * (pool.capacity + 2));
});
