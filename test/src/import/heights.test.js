import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { readHeights } from '../../../src/import/read-heights.ts';
import { ORIENTATIONS, randomOf } from '../../generate.js';
import { CHANNELS, chunkOf, headerOf, imported, PNG_FORMS, pngOf, rowsOf, scanlinesOf } from './helpers.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const picture = (width, height, pixelAt) => times(height, (y) => times(width, (x) => pixelAt(x, y)));
const heightsOf = (file, options) => {
  const { width, height, at } = readHeights(file, options);
  return picture(width, height, at).flat();
};
const close = (values) => values.map((value) => expect.closeTo(value, 9));
const luma = ([red, green, blue]) => 0.299 * red + 0.587 * green + 0.114 * blue;

test.each(PNG_FORMS)('reads colour type $type at depth $depth, interlaced or not', ({ type, depth }) => {
  const random = randomOf(100 * type + depth);
  const most = 2 ** depth - 1;
  for (const [width, height] of [
    [1, 1],
    [3, 2],
    [11, 13],
  ]) {
    const pixels = picture(width, height, () => times(CHANNELS[type], () => random.between(0, most)));
    const palette = times(type === 3 ? most + 1 : 0, () => times(3, () => random.between(0, 255)));
    const clear = pixels[0][0];
    const chunks = {
      0: [
        chunkOf(
          'tRNS',
          clear.flatMap((sample) => [sample >> 8, sample & 255]),
        ),
      ],
      3: [chunkOf('PLTE', palette.flat()), chunkOf('tRNS', [51])],
      4: [chunkOf('tEXt', [65, 0, 66])],
    };
    const truth = pixels.flat().map((pixel) => {
      if (type === 3) return (luma(palette[pixel[0]]) / 255) * (pixel[0] === 0 ? 0.2 : 1);
      const alpha = type >= 4 ? pixel.at(-1) / most : Number(String(pixel) !== String(clear));
      return (alpha * (pixel.length < 3 ? pixel[0] : luma(pixel))) / most;
    });
    for (const interlaced of [false, true]) {
      const file = pngOf({ pixels, type, depth, interlaced, chunks: chunks[{ 2: 0, 6: 4 }[type] ?? type] });
      expect(heightsOf(file)).toEqual(close(truth));
    }
  }
});

test('the PNGs of these tests are the same to another reader', () => {
  const pixels = picture(11, 13, (x, y) => [(x * 37 + y * y * 11) % 256]);
  for (const interlaced of [false, true])
    expect([...decode(pngOf({ pixels, interlaced })).data]).toEqual(pixels.flat(2));
});

test.each(ORIENTATIONS)('the top left of the picture is the top left of a map of %s', async (orientation) => {
  const file = pngOf({
    pixels: picture(40, 40, (x, y) => [x < 20 ? (y < 20 ? 255 : 0) : y < 20 ? 153 : 51]),
  });
  const { xml, report, warnings } = await imported(file, undefined, { orientation, columns: 6 });
  const tiles = await rowsOf(xml, 'tiles');
  const corners = [0, report.rows - 1, tiles.length - report.rows, tiles.length - 1].map((at) => tiles[at]);
  expect(corners.map(({ terrain, elevation }) => `${terrain} ${elevation}`)).toEqual([
    'Classic/Mountains Snowcapped 7000',
    'Classic/Water Ocean Deep -3000',
    'Classic/Hills 3000',
    'Classic/Water Sea -1000',
  ]);
  expect([report.rows, warnings]).toEqual([{ COLUMNS: 5, ROWS: 7, SQUARE: 6 }[orientation], []]);
  expect((await imported(file, xml)).report.changed).toEqual({});
});

test('warns of a sliver of the range, which stretch spreads without counting what is transparent', async () => {
  const chunks = [chunkOf('tRNS', [255, 255])];
  const file = pngOf({ pixels: [[[400], [900], [2400], [65_535]]], depth: 16, chunks });
  expect((await imported(file)).warnings).toEqual([expect.stringMatching(/0.6% to 3.7%.*--stretch/)]);
  expect((await imported(file, undefined, { stretch: true })).warnings).toEqual([]);
  expect(heightsOf(file, { stretch: true })).toEqual(close([0, 0.25, 1, 0]));
  expect(heightsOf(pngOf({ pixels: [[[51], [51]]] }), { stretch: true })).toEqual(close([0.2, 0.2]));
});

test('warns of colours, but not of a tinge or a speck', async () => {
  const warningsOf = async (pixelAt) =>
    (await imported(pngOf({ pixels: picture(50, 1, pixelAt), type: 2 }))).warnings;
  expect(await warningsOf((x) => [5 * x, 5 * x, 255 - 5 * x])).toEqual([expect.stringContaining('not grey')]);
  expect(await warningsOf((x) => [5 * x, 5 * x + 4, x === 0 ? 255 : 5 * x])).toEqual([]);
});

const SMALL = { pixels: picture(4, 4, (x, y) => [60 * x + y]) };
const ROWS = Buffer.from(scanlinesOf(SMALL));
const flipped = (file, at) => Buffer.from(file).fill(file[at] ^ 1, at, at + 1);

test.each([
  ['one byte too many', pngOf({ ...SMALL, data: Buffer.concat([ROWS, Buffer.alloc(1)]) }), /more data/],
  ['one byte too few', pngOf({ ...SMALL, data: ROWS.subarray(0, -1) }), /less data/],
  ['a large header and no data', pngOf({ width: 9000, height: 9000, data: ROWS }), /less data/],
  ['a second header', pngOf({ ...SMALL, chunks: [headerOf({ width: 1e5, height: 1e5 })] }), /second header/],
  ['no end', pngOf(SMALL).subarray(0, -12), /ends early/],
  ['half a header', pngOf(SMALL).subarray(0, 20), /start with a header/],
  ['a flipped bit', flipped(pngOf(SMALL), 43), /checksum of its chunk "IDAT"/],
  ['a depth of 3', pngOf({ ...SMALL, depth: 3, data: ROWS }), /does not exist/],
  ['a filter of 5', pngOf({ ...SMALL, data: Buffer.from(ROWS).fill(5, 0, 1) }), /filter/],
  ['no palette', pngOf({ ...SMALL, type: 3 }), /palette/],
  ['a chunk that must be understood', pngOf({ ...SMALL, chunks: [chunkOf('CgBI', [])] }), /"CgBI"/],
])('refuses a PNG with %s', async (_, file, message) => {
  await expect(imported(file)).rejects.toMatchObject({
    code: 'INVALID_IMAGE',
    message: expect.stringMatching(message),
  });
});

const raw = (Type, heightAt) =>
  Buffer.from(Type.from({ length: 10_000 }, (_, at) => heightAt(Math.sin(at / 30))).buffer);

test.each([
  ['a BMP', Buffer.from(`BM\x36\x04\0\0\0\0\0\0\x36${'\0'.repeat(40)}`), /a BMP picture/],
  ['metres in 16 bits', raw(Uint16Array, (wave) => 1200 * wave + 1200), /raw heights/],
  ['all of 16 bits', raw(Uint16Array, (wave) => 30_001 * wave + 32_000), /raw heights/],
  ['a coast in 16 bits', raw(Uint16Array, (wave) => Math.max(0, 200 * wave)), /raw heights/],
  ['8 bits', raw(Uint8Array, (wave) => 50 * wave + 130), /raw heights/],
  ['floats', raw(Float32Array, (wave) => wave), /raw heights/],
])('names %s as what it is', async (_, file, message) => {
  await expect(imported(file)).rejects.toThrow(message);
  await expect(imported(file, undefined, { columns: 5 })).rejects.toThrow(message);
});
