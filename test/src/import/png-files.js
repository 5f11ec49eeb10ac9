// Writes PNG files without the code under test.
import { crc32, deflateSync } from 'node:zlib';

export function chunkOf(type, data) {
  const chunk = Buffer.concat([
    Buffer.alloc(4),
    Buffer.from(type, 'latin1'),
    Buffer.from(data),
    Buffer.alloc(4),
  ]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Each colour type with each depth that it may have. */
export const PNG_FORMS = [
  ...[1, 2, 4, 8, 16].map((depth) => ({ type: 0, depth })),
  ...[1, 2, 4, 8].map((depth) => ({ type: 3, depth })),
  ...[2, 4, 6].flatMap((type) => [8, 16].map((depth) => ({ type, depth }))),
];
/** The pass of each pixel in a block of 8 x 8, as the PNG specification draws it. */
const PASSES = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];

function filtered(row, above, step, filter) {
  const guess = (at) => {
    const [a, b, c] = [row[at - step] ?? 0, above[at] ?? 0, above[at - step] ?? 0];
    const nearest = [a, b, c].sort((x, y) => Math.abs(a + b - c - x) - Math.abs(a + b - c - y))[0];
    return [0, a, b, Math.floor((a + b) / 2), nearest][filter];
  };
  return [filter, ...row.map((byte, at) => (byte - guess(at)) & 255)];
}

/** The rows of a PNG before they are deflated, with every filter in turn. `pixels[y][x]` is a list of samples. */
export function scanlinesOf({ pixels, type = 0, depth = 8, interlaced = false }) {
  const bytesOf = (row) => {
    const bits = row.flat().map((sample) => sample.toString(2).padStart(depth, '0'));
    return bits
      .join('')
      .match(/.{1,8}/g)
      .map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
  };
  const pass = (name) => pixels.map((row, y) => row.filter((_, x) => PASSES[y % 8][x % 8] === name));
  const step = Math.ceil((CHANNELS[type] * depth) / 8);
  return (interlaced ? [...'1234567'].map(pass) : [pixels]).flatMap((part, index) => {
    const rows = part.filter((row) => row.length > 0).map(bytesOf);
    return rows.flatMap((row, at) => filtered(row, rows[at - 1] ?? [], step, (at + index) % 5));
  });
}

export function headerOf({ width, height, type = 0, depth = 8, interlaced = false }) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, type, 0, 0, Number(interlaced)]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return chunkOf('IHDR', header);
}

/** A PNG, made without the code under test. `chunks` go before its data, and `data` takes the place of its rows. */
export function pngOf({ chunks = [], data, ...picture }) {
  const packed = deflateSync(data ?? Buffer.from(scanlinesOf(picture)));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    headerOf({ width: picture.pixels?.[0].length, height: picture.pixels?.length, ...picture }),
    ...chunks,
    chunkOf('IDAT', packed.subarray(0, 5)),
    chunkOf('IDAT', packed.subarray(5)),
    chunkOf('IEND', []),
  ]);
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const picture = (width, height, pixelAt) => times(height, (y) => times(width, (x) => pixelAt(x, y)));
