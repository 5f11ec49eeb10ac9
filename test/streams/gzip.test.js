import { createHash } from 'node:crypto';
import { crc32, deflateRawSync, gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { crc32 as ourCrc32 } from '../../src/gzip/crc32.ts';
import { all, bytes, codeOf, cut, failure, MARSH, pause, pipe, utf16be, wxx } from '../helpers.js';
import { liveBufferBytes } from '../memory.js';
import { repeats } from '../modes.js';

const DATA = utf16be(MARSH);
const FILE = gzipSync(DATA);
const noise = (length) => createHash('shake256', { outputLength: length }).update('seed').digest();

function flipped(file, at) {
  const copy = Buffer.from(file);
  copy[(at + copy.length) % copy.length] ^= 0xff;
  return copy;
}

function withAllHeaderFields() {
  const header = Buffer.from([
    0x1f,
    0x8b,
    8,
    30,
    0,
    0,
    0,
    0,
    0,
    3,
    3,
    0,
    1,
    0,
    2,
    ...Buffer.from('map.xml\0a comment\0'),
  ]);
  const check = Buffer.alloc(2);
  check.writeUInt16LE(crc32(header) & 0xffff);
  return Buffer.concat([header, check, deflateRawSync(DATA), FILE.subarray(-8)]);
}

describe.each(['pako', 'zlib'])('GunzipStream on %s', (engine) => {
  const gunzip = (chunks, limits) => bytes(chunks, new wxx.GunzipStream({ engine, limits }));

  test('works at every chunk size (fflate#74)', async () => {
    for (const size of [
      ...Array.from({ length: repeats(9, 24) }, (_, index) => index + 1),
      FILE.length - 8,
      FILE.length,
    ]) {
      expect((await gunzip(cut(FILE, size))).equals(DATA)).toBe(true);
    }
  });

  test.each([1, 7, FILE.length, FILE.length - 8, 1e6])(
    'reads every member, in chunks of %i (pako#35)',
    async (size) => {
      const file = Buffer.concat([FILE, gzipSync(''), Buffer.alloc(3), gzipSync('tail')]);
      expect((await gunzip(cut(file, size))).equals(Buffer.concat([DATA, Buffer.from('tail')]))).toBe(true);
    },
  );

  test('reads zero padding (fflate#207)', async () => {
    expect((await gunzip([FILE, Buffer.alloc(5000)])).equals(DATA)).toBe(true);
  });

  test('reads all optional header fields', async () => {
    expect((await gunzip(cut(withAllHeaderFields(), 3))).equals(DATA)).toBe(true);
  });

  test('fails wherever the file is cut (pako#247)', async () => {
    const file = gzipSync('a short text, a short text');
    for (let offset = 1; offset < file.length; offset++) {
      expect(await failure(gunzip([file.subarray(0, offset)]))).toMatchObject({
        code: 'TRUNCATED',
        position: { offset },
      });
    }
  });

  test.each([
    ['EMPTY_INPUT', Buffer.alloc(0), 0],
    ['NOT_GZIP', Buffer.from('<map/>'), 0],
    ['CORRUPT_GZIP', flipped(FILE, 2), 0],
    ['CORRUPT_GZIP', Buffer.concat([FILE.subarray(0, 10), Buffer.alloc(20, 0xff)]), 0],
    ['BAD_CHECKSUM', flipped(withAllHeaderFields(), 17), 0],
    ['BAD_CHECKSUM', flipped(FILE, -6), FILE.length - 8],
    ['BAD_LENGTH', flipped(FILE, -4), FILE.length - 4],
    ['TRAILING_JUNK', Buffer.concat([FILE, Buffer.from('\0\0junk')]), FILE.length + 2],
  ])('reports %s (fflate#181 for the length)', async (code, file, offset) => {
    for (const size of [1, 1e6])
      expect(await failure(gunzip(cut(file, size)))).toMatchObject({ code, position: { offset } });
  });

  test('expands one chunk only as fast as it is read', async () => {
    const bomb = gzipSync(Buffer.alloc(50e6));
    const before = await liveBufferBytes();
    const reader = pipe([bomb], new wxx.GunzipStream({ engine })).getReader();
    const { value } = await reader.read();
    await pause(100);
    expect(value.length).toBeLessThanOrEqual(128 * 1024);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(10e6);
    await reader.cancel();
  });

  test('reads input that spans several windows', async () => {
    const data = noise(900_000);
    expect((await gunzip([gzipSync(data), FILE])).equals(Buffer.concat([data, DATA]))).toBe(true);
  });

  test('limits the unpacked bytes', async () => {
    expect(await codeOf(gunzip([FILE], { maxUnpackedBytes: DATA.length - 1 }))).toBe('LIMIT_EXCEEDED');
    expect(await gunzip([FILE], { maxUnpackedBytes: DATA.length })).toHaveLength(DATA.length);
  });
});

test('both engines say the same of any damage', async () => {
  for (let at = 0; at < FILE.length; at += repeats(53, 5)) {
    const outcomes = ['pako', 'zlib'].map((engine) =>
      bytes([flipped(FILE, at)], new wxx.GunzipStream({ engine })).then(crc32, (error) => error.message),
    );
    const [first, second] = await Promise.all(outcomes);
    expect(first).toBe(second);
  }
});

describe('GzipStream', () => {
  test("writes Worldographer's header, and the same bytes at any chunk size", async () => {
    const data = Buffer.concat([DATA, noise(70_000), ...Array(30).fill(DATA)]);
    const whole = await bytes([data], new wxx.GzipStream());
    expect(whole.subarray(0, 10).toString('hex')).toBe('1f8b08000000000000ff');
    expect(gunzipSync(whole).equals(data)).toBe(true);
    for (const size of [repeats(509, 61), 4096, 65_537])
      expect((await bytes(cut(data, size), new wxx.GzipStream())).equals(whole)).toBe(true);
  });

  test.each([0, 1, 2 ** 20, 7e6])('with fast, puts %i bytes in one standard member', async (length) => {
    const data = Buffer.alloc(length, noise(20_000));
    const file = await bytes(cut(data, 300_001), new wxx.GzipStream({ fast: true }));
    expect(gunzipSync(file).equals(data)).toBe(true);
    expect(file.readUInt32LE(file.length - 4)).toBe(length);
    // Without the block before as its dictionary, each block would store the noise again.
    expect(file.length).toBeLessThan(25_000 + length / 80);
  });

  test('refuses text', async () => {
    expect(await codeOf(all(['text'], new wxx.GzipStream()))).toBe('INVALID_ARGUMENT');
  });
});

test('our CRC is that of zlib', () => {
  for (let length = 0; length < 40; length++) {
    const data = noise(50).subarray(3, 3 + length);
    expect(ourCrc32(data, 99)).toBe(crc32(data, 99));
  }
});
