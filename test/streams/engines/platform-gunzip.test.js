// The law: with the platform's stream in front, the output and the errors are those of pako alone.
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { limitsOf } from '../../../src/core/limits.ts';
import { Gunzip } from '../../../src/gzip/gunzip.ts';
import { pakoInflateEngine } from '../../../src/gzip/pako-inflater.ts';
import { PlatformGunzip } from '../../../streams/engines/platform-gunzip.ts';
import { Stage } from '../../../streams/plumbing/stage.ts';
import { all, bytes, cut, FUZZ_TIMEOUT, fuzzSettings, ISLAND, pause, pipe } from '../../helpers.js';

async function outcomeOf(codec, file, size) {
  const chunks = [];
  const error = await pipe(cut(file, size), new Stage(codec))
    .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }))
    .catch(({ code, message }) => [code, message]);
  return { error, output: Buffer.concat(chunks).toString('latin1') };
}

const flip = (at) => ISLAND.map((byte, index) => (index === at ? byte ^ 4 : byte));
const PLACE = fc.oneof(
  fc.nat(ISLAND.length - 1),
  fc.nat(11),
  fc.nat(9).map((back) => ISLAND.length - 1 - back),
);
const PART = fc.oneof(
  fc.constantFrom(ISLAND, ISLAND, gzipSync(''), Buffer.alloc(9), Buffer.from('junk')),
  PLACE.map((at) => ISLAND.subarray(0, at)),
  PLACE.map(flip),
);

test('any members, padding and damage give what pako gives', FUZZ_TIMEOUT, async () => {
  const property = fc.asyncProperty(
    fc.array(PART, { maxLength: 3 }),
    fc.constantFrom(41, 300, 4096, Infinity),
    fc.constantFrom(undefined, 3000),
    async (parts, size, mostKept) => {
      const file = Buffer.concat(parts);
      const ours = await outcomeOf(new PlatformGunzip(pakoInflateEngine, limitsOf({}), mostKept), file, size);
      expect(ours).toEqual(await outcomeOf(new Gunzip(pakoInflateEngine, limitsOf({})), file, size));
    },
  );
  await fc.assert(property, fuzzSettings(150));
});

test('pako carries on from the very byte that the platform had come to', async () => {
  const data = Buffer.concat(Array(3).fill(gunzipSync(ISLAND)));
  const file = gzipSync(data);
  const { reader, usedPako } = readerWith(file.length - 2000);
  const chunks = (async function* () {
    for (const chunk of cut(file, 3000)) yield await pause(2).then(() => chunk);
  })();
  const output = await all(chunks, new Stage(reader));
  expect([Buffer.concat(output).equals(data), usedPako()]).toEqual([true, true]);
  expect(output.filter(({ length }) => length === 0)).toEqual([]);
});

test('a sound file never reaches pako', async () => {
  const engine = { ...pakoInflateEngine, createInflater: vi.fn() };
  const { error, output } = await outcomeOf(new PlatformGunzip(engine, limitsOf({})), ISLAND, 1000);
  expect([error, output.slice(0, 4), engine.createInflater.mock.calls]).toEqual([
    undefined,
    '\xfe\xff\0<',
    [],
  ]);
});

test('the limit holds, with the same error', async () => {
  const limits = limitsOf({ limits: { maxUnpackedBytes: 500_000 } });
  const bomb = gzipSync(Buffer.alloc(2 ** 23));
  const ours = await outcomeOf(new PlatformGunzip(pakoInflateEngine, limits), bomb, Infinity);
  expect(ours.error).toEqual((await outcomeOf(new Gunzip(pakoInflateEngine, limits), bomb, Infinity)).error);
  expect([ours.error[0], ours.output.length <= 500_000]).toEqual(['LIMIT_EXCEEDED', true]);
});

/** Puts a stream made by `create` in the place of the platform's, and gives what that sees. */
function watchPlatform(create = (Real) => new Real('gzip')) {
  const Real = DecompressionStream;
  const seen = { writes: [], cancels: 0 };
  class Watched {
    constructor() {
      const { readable, writable } = create(Real);
      const [reader, writer] = [readable.getReader(), writable.getWriter()];
      const write = (chunk) => seen.writes.push(chunk.length) && writer.write(chunk);
      const cancel = () => ++seen.cancels && reader.cancel();
      this.writable = { getWriter: () => ({ write, close: () => writer.close() }) };
      this.readable = { getReader: () => ({ read: () => reader.read(), cancel }) };
    }
  }
  vi.stubGlobal('DecompressionStream', Watched);
  onTestFinished(() => void vi.unstubAllGlobals());
  return seen;
}

/** A reader, and whether it has handed over to pako. */
function readerWith(mostKept, limits) {
  const createInflater = vi.fn(pakoInflateEngine.createInflater);
  const reader = new PlatformGunzip({ ...pakoInflateEngine, createInflater }, limitsOf({ limits }), mostKept);
  return { reader, usedPako: () => createInflater.mock.calls.length > 0 };
}

test('the platform gets 16 KB at a time, which cannot expand to much over 16 MB, and only when that is read', async () => {
  const bomb = gzipSync(Buffer.alloc(40e6));
  const seen = watchPlatform();
  const output = pipe([bomb], new Stage(readerWith().reader)).getReader();
  await output.read();
  await pause();
  expect([bomb.length > 2 * 16_384, seen.writes]).toEqual([true, [16_384]]);
  await output.cancel();
  expect(seen.cancels).toBe(1);
});

/** A gzip file of exactly this length. A name in its header makes up what its data, stored as it is, leaves over. */
function storedFile(length) {
  const file = gzipSync(Buffer.alloc(Math.floor(0.99 * length) - 30), { level: 0 });
  const name = Buffer.alloc(length - file.length, 'n').fill(0, length - file.length - 1);
  return Buffer.concat([file.subarray(0, 10).fill(8, 3, 4), name, file.subarray(10)]);
}

test.each([
  [16 * 2 ** 20, false],
  [16 * 2 ** 20 + 1, true],
])('it keeps at most 16 MB of packed bytes: for %i, pako takes over: %s', async (length, takesOver) => {
  const { reader, usedPako } = readerWith();
  const file = storedFile(length);
  let unpacked = 0;
  for await (const chunk of pipe([file.subarray(0, 99), file.subarray(99)], new Stage(reader)))
    unpacked += chunk.length;
  expect([file.length, unpacked, usedPako()]).toEqual([length, file.readUInt32LE(length - 4), takesOver]);
});

test.each([
  [64, 1, false],
  [66, 1, true],
  [200, 256, false],
  [200, 128, true],
])('after %i chunks of %i bytes, pako takes over: %s', async (count, size, takesOver) => {
  const { reader, usedPako } = readerWith();
  const file = storedFile(count * size);
  const { error } = await outcomeOf(reader, file, size);
  expect([error, usedPako(), reader.verified]).toEqual([undefined, takesOver, true]);
});

test('empty chunks, and output right up to the limit, leave the platform at work', async () => {
  const data = gunzipSync(ISLAND);
  const { reader, usedPako } = readerWith(undefined, { maxUnpackedBytes: data.length });
  expect(reader.verified).toBe(false);
  const output = await bytes([...Array(99).fill(new Uint8Array(0)), ISLAND], new Stage(reader));
  expect([output.equals(data), usedPako()]).toEqual([true, false]);
});

test.each([
  ['junk', Buffer.concat([ISLAND, Buffer.from('junk')]), 'TRAILING_JUNK'],
  ['a missing end', ISLAND.subarray(0, -3), 'TRUNCATED'],
  ['a file of two bytes', ISLAND.subarray(0, 2), 'TRUNCATED'],
  ['zeros in place of a file', Buffer.alloc(8), 'NOT_GZIP'],
])('a platform that passes over %s is not believed', async (_, file, code) => {
  const flush = (stream) => void (file[0] && stream.enqueue(gunzipSync(ISLAND)));
  watchPlatform(() => new TransformStream({ transform() {}, flush }));
  const { reader } = readerWith();
  expect([(await outcomeOf(reader, file, Infinity)).error[0], reader.verified]).toEqual([code, false]);
});

test('damage is reported when the platform meets it, and not only at the end of the input', async () => {
  watchPlatform(() => new TransformStream({ transform: () => expect.fail('It is no gzip file') }));
  const { writable, readable } = new Stage(readerWith().reader);
  readable.pipeTo(new WritableStream()).catch(() => {});
  await expect(writable.getWriter().write(Buffer.from('junk'))).rejects.toMatchObject({ code: 'NOT_GZIP' });
});
