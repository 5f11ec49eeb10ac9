// The rare branches of the engines on node:zlib. `../gzip.test.js` has their laws.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import zlib from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Pause } from '../../../src/core/codec.ts';
import { INFLATED_CHUNK } from '../../../src/gzip/engine.ts';
import { zlibCompressor } from '../../../streams/engines/zlib-compressor.ts';
import { ZlibInflater } from '../../../streams/engines/zlib-inflater.ts';
import { pause } from '../../helpers.js';

function spyOnZlib(name) {
  const spy = vi.spyOn(zlib, name);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** Runs one call of `inflate` to its end. */
async function inflate(inflater, input, more) {
  const steps = inflater.inflate(input, more);
  const sizes = [];
  for (let { done, value } = steps.next(); ; { done, value } = steps.next()) {
    if (done) return { ...value, sizes };
    if (value instanceof Pause) await value.until;
    else sizes.push(value.length);
  }
}

const sum = (sizes) => sizes.reduce((total, size) => total + size, 0);

test('the inflater gives all the output of its input, unless more input follows at once', async () => {
  const noise = createHash('shake256', { outputLength: 9000 }).update('seed').digest();
  const packed = zlib.deflateRawSync(noise, { level: 0 });
  for (const more of [false, true]) {
    const inflater = new ZlibInflater();
    const steps = inflater.inflate(packed.subarray(0, 4005), more);
    await steps.next().value.until;
    // The write has ended, and its output is waiting. This takes that output, or else returns.
    await pause(0);
    steps.next();
    const rest = await inflate(inflater, packed.subarray(4005), false);
    expect([rest.used, sum(rest.sizes)]).toEqual([5000, more ? 9000 : 5000]);
    inflater.close();
  }
});

test('zlib works only two buffers ahead of the reader, and stops when the inflater is closed', async () => {
  const created = spyOnZlib('createInflateRaw');
  const inflater = new ZlibInflater();
  const stream = created.mock.results[0].value;
  const sizes = [];
  stream.prependListener('data', ({ length }) => sizes.push(length));
  const steps = inflater.inflate(zlib.deflateRawSync(Buffer.alloc(40 * INFLATED_CHUNK)), false);
  steps.next();
  await once(stream, 'pause');
  expect(sizes).toEqual([4 * INFLATED_CHUNK, 4 * INFLATED_CHUNK]);
  inflater.close();
  expect(stream.destroyed).toBe(true);
});

test('closing an inflater wakes whoever waits for it, and one that never started closes too', async () => {
  const inflater = new ZlibInflater();
  const { until } = inflater.inflate(zlib.deflateRawSync('text'), false).next().value;
  inflater.close();
  expect(await Promise.race([until, Promise.resolve('asleep')])).toBeUndefined();
  expect(() => new ZlibInflater().close()).not.toThrow();
});

test("the compressor passes zlib's failure on", async () => {
  spyOnZlib('deflateRaw').mockImplementation((_, __, done) => done(new Error('Out of memory')));
  await expect(zlibCompressor().compress(new Uint8Array(9), true)).rejects.toThrow('Out of memory');
});

test('the inflater gives all its output when the deflate stream ends, although more input follows', async () => {
  const inflater = new ZlibInflater();
  const packed = zlib.deflateRawSync(Buffer.alloc(9000));
  const { used, sizes } = await inflate(inflater, Buffer.concat([packed, Buffer.from('trailer')]), true);
  expect([used, sum(sizes)]).toEqual([packed.length, 9000]);
  inflater.close();
});

test('the compressor primes a segment with a copy of the last 32 KB before it, since that buffer is filled again', async () => {
  const deflateRaw = spyOnZlib('deflateRaw');
  const compressor = zlibCompressor();
  const first = new Uint8Array(50_000).fill(1, -32_768);
  await compressor.compress(first, false);
  await compressor.compress(first.fill(2), true);
  const [before, after] = deflateRaw.mock.calls.map(([, { dictionary }]) => dictionary);
  expect([before, Buffer.alloc(32_768, 1).equals(after)]).toEqual([undefined, true]);
});
