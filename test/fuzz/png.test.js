// Damages PNGs behind their checksums, so that the damage reaches the reader of height maps.
import { constants, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readHeights } from '../../src/import/read-heights.ts';
import { FUZZ_TIMEOUT, fuzzSettings, wxx } from '../helpers.js';
import { liveBufferBytes } from '../memory.js';
import { CHANNELS, chunkOf, headerOf, PNG_FORMS, pngOf, scanlinesOf } from '../src/import/png-files.js';
import { place } from './mutants.js';

const MEGABYTE = 2 ** 20;
/** What a file of at most 300 KB may add to the process, garbage included. */
const MOST_MEMORY = 48 * MEGABYTE;
const limits = { maxUnpackedBytes: 16 * MEGABYTE };
const SIGNATURE = pngOf({ pixels: [[[0]]] }).subarray(0, 8);
const BOMB = deflateSync(Buffer.alloc(256 * MEGABYTE), { strategy: constants.Z_RLE });

const dataOf = (chunk) => chunk.subarray(8, -4);
const size = fc.integer({ min: 1, max: 12 });
const claimedSize = fc.constantFrom(0, 1, 5, 1000, 65_536, 2 ** 31, 2 ** 32 - 1);

/** Each takes the parts of a picture: its `rows` before they are deflated, and its `chunks` as `[type, data]`. */
const damage = fc.oneof(
  fc.tuple(place, fc.nat(255)).map(
    ([at, byte]) =>
      (png) =>
        png.rows.splice(at % png.rows.length, 1, byte),
  ),
  fc.tuple(place, fc.nat(3)).map(
    ([at, gone]) =>
      (png) =>
        png.rows.splice(at % png.rows.length, gone, 0),
  ),
  fc.tuple(place, place, fc.nat(255)).map(([which, at, byte]) => ({ chunks }) => {
    const [, data] = chunks[which % chunks.length];
    if (data) data[at % data.length] = byte;
  }),
  fc.tuple(place, place, fc.nat(1)).map(([from, to, gone]) => ({ chunks }) => {
    const moved = chunks[from % chunks.length];
    chunks.splice(from % chunks.length, gone);
    chunks.splice(to % (chunks.length + 1), 0, moved);
  }),
  fc.tuple(claimedSize, claimedSize, fc.nat(1), fc.nat(1)).map(
    ([width, height, at, gone]) =>
      ({ chunks }) =>
        chunks.splice(at, gone, ['IHDR', dataOf(headerOf({ width, height }))]),
  ),
  fc.tuple(place, fc.constantFrom('IDAT', 'iCCP', 'zTXt', 'PLTE', 'tRNS')).map(
    ([at, type]) =>
      ({ chunks }) =>
        chunks.splice(1 + (at % chunks.length), 0, [type, Buffer.from(BOMB)]),
  ),
);

function fileOf({ type, depth }, width, height, interlaced, damages) {
  const pixel = (x, y) =>
    Array.from({ length: CHANNELS[type] }, (_, at) => (x * 4099 + y * 57 + at) % 2 ** depth);
  const pixels = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => pixel(x, y)),
  );
  const png = {
    rows: scanlinesOf({ pixels, type, depth, interlaced }),
    chunks: [
      ['IHDR', dataOf(headerOf({ width, height, type, depth, interlaced }))],
      ['PLTE', Buffer.alloc(768, 'abcdefg')],
      ['tRNS', Buffer.alloc(2 * CHANNELS[type])],
      ['IDAT'],
      ['IEND', Buffer.alloc(0)],
    ],
  };
  for (const harm of damages) harm(png);
  const packed = deflateSync(Buffer.from(png.rows));
  return Buffer.concat([SIGNATURE, ...png.chunks.map(([name, data = packed]) => chunkOf(name, data))]);
}

test('a PNG gives heights from 0 to 1 or a WxxError, in little memory', FUZZ_TIMEOUT, async () => {
  let [read, refused, readings] = [0, 0, 0];
  const property = fc.asyncProperty(
    fc.constantFrom(...PNG_FORMS),
    size,
    size,
    fc.boolean(),
    fc.array(damage, { maxLength: 2 }),
    fc.boolean(),
    async (form, width, height, interlaced, damages, stretch) => {
      const file = fileOf(form, width, height, interlaced, damages);
      // A reading costs a garbage collection, and only the bomb or a false header could take much memory.
      const isRisky =
        file.length > 10_000 ||
        file.indexOf(headerOf({ ...form, width, height, interlaced })) !== 8 ||
        file.lastIndexOf('IHDR') > 12;
      // The long run cannot afford one for each case, so it goes on with readings that may hold garbage.
      const before =
        isRisky && readings++ < 500 ? await liveBufferBytes() : process.memoryUsage().arrayBuffers;
      let heights;
      try {
        heights = readHeights(file, { limits, stretch });
      } catch (error) {
        if (!(error instanceof wxx.WxxError) || damages.length === 0) throw error;
      }
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MOST_MEMORY);
      if (!heights) return void refused++;
      read++;
      const all = Array.from({ length: heights.width * heights.height }, (_, at) =>
        heights.at(at % heights.width, Math.floor(at / heights.width)),
      );
      expect(all.filter((value) => !(value >= 0 && value <= 1))).toEqual([]);
    },
  );
  const settings = fuzzSettings(600);
  await fc.assert(property, settings);
  expect(Math.min(read, refused)).toBeGreaterThan(settings.numRuns / 6);
});

test('data far beyond what the header declares is refused before it is inflated', async () => {
  const parts = [SIGNATURE, headerOf({ width: 4, height: 4 }), chunkOf('IDAT', BOMB), chunkOf('IEND', [])];
  const file = Buffer.concat(parts);
  const before = await liveBufferBytes();
  expect(() => readHeights(file)).toThrow(/more data than its header says/);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(4 * MEGABYTE);
});
