import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { readHeights } from '../../../src/import/read-heights.ts';
import { HeightMapImportStream } from '../../../streams/import/height-map-import-stream.ts';
import { randomOf } from '../../generate.js';
import { collect, streamOf } from '../../helpers.js';
import { imported, warning } from './helpers.js';
import { CHANNELS, chunkOf, headerOf, PNG_FORMS, picture, pngOf, scanlinesOf, times } from './png-files.js';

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

test('the stage for height maps names what is no PNG', async () => {
  const read = (text) => collect(streamOf([Buffer.from(text)]).pipeThrough(new HeightMapImportStream()));
  await expect(read('GIF89a')).rejects.toThrow(/a GIF picture/);
  await expect(read('hex,name')).rejects.toThrow(/must be a whole PNG/);
});

// The second row of a 2 x 2 picture has the Paeth filter. Its last byte is stored as 0, so it shows the prediction.
test.each([
  ['left, which ties with the corner', { left: 80, above: 110, corner: 100 }, 80],
  ['above, which ties with the corner', { left: 110, above: 80, corner: 100 }, 80],
  ['the corner', { left: 90, above: 110, corner: 100 }, 100],
  ['left', { left: 60, above: 105, corner: 100 }, 60],
  ['above', { left: 105, above: 60, corner: 100 }, 60],
])('the Paeth filter predicts %s', (_, { left, above, corner }, predicted) => {
  const file = pngOf({ width: 2, height: 2, data: Buffer.from([0, corner, above, 4, left - corner, 0]) });
  expect([...decode(file).data]).toEqual([corner, above, left, predicted]);
  expect(heightsOf(file)).toEqual(close([corner, above, left, predicted].map((grey) => grey / 255)));
});

const SIGNATURE = pngOf(SMALL).subarray(0, 8);
const fileOf = (...chunks) => Buffer.concat([SIGNATURE, ...chunks, chunkOf('IEND', [])]);
const headerWith = (index, byte) =>
  chunkOf(
    'IHDR',
    headerOf({ width: 4, height: 4 })
      .subarray(8, -4)
      .fill(byte, index, index + 1),
  );

test.each([
  ['a width of 0', fileOf(headerWith(3, 0)), /^The PNG has no pixels \(offset 16\)/],
  [
    'a colour type of 1',
    fileOf(headerWith(9, 1)),
    /^The PNG is damaged or cut short: .*does not exist \(offset 24\)/,
  ],
  ['a compression of 1', fileOf(headerWith(10, 1)), /does not exist/],
  ['a filter method of 1', fileOf(headerWith(11, 1)), /does not exist/],
  ['an interlacing of 2', fileOf(headerWith(12, 2)), /does not exist/],
  ['another chunk first', fileOf(chunkOf('tEXt', Buffer.alloc(13))), /start with a header/],
  ['a long header', fileOf(chunkOf('IHDR', Buffer.alloc(14))), /start with a header/],
  ['a cut in a chunk', pngOf(SMALL).subarray(0, -14), /ends early/],
  [
    'invalid deflate data',
    fileOf(headerWith(3, 4), chunkOf('IDAT', [0x78, 0x9c, 7, 0, 0])),
    /invalid block type/,
  ],
])('the reader refuses %s', (_, file, message) => {
  expect(() => readHeights(file)).toThrow(
    expect.objectContaining({ code: 'INVALID_IMAGE', message: warning(message) }),
  );
});

test('a pixel counts as 16 bytes against the limit', () => {
  const read = (maxUnpackedBytes) => readHeights(pngOf(SMALL), { limits: { maxUnpackedBytes } });
  expect(read(256).width).toBe(4);
  expect(() => read(255)).toThrow(/maxUnpackedBytes/);
});

test('only a pixel with all three channels of the transparent colour is low', () => {
  const pixels = [
    [
      [255, 255, 255],
      [0, 255, 255],
      [255, 0, 255],
      [255, 255, 0],
    ],
  ];
  const file = pngOf({ pixels, type: 2, chunks: [chunkOf('tRNS', [0, 255, 0, 255, 0, 255])] });
  expect(heightsOf(file)).toEqual(close([0, 0.701, 0.413, 0.886]));
});
