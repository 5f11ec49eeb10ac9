// The law: with the platform's stream in front, the output and the errors are those of pako alone.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { limitsOf } from '../../src/core/limits.ts';
import { Gunzip } from '../../src/gzip/gunzip.ts';
import { pakoInflateEngine } from '../../src/gzip/pako-inflater.ts';
import { PlatformGunzip } from '../../streams/engines/platform-gunzip.ts';
import { Stage } from '../../streams/plumbing/stage.ts';
import { cut, FUZZ_TIMEOUT, fuzzSettings, ISLAND, pipe } from '../helpers.js';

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
