import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, codeOf, cut, failure, SEEDED, text, utf16be, wxx } from '../helpers.js';

function utf32(string, little) {
  const points = [...string].map((character) => character.codePointAt(0));
  const buffer = Buffer.from(Uint32Array.from(points).buffer);
  return little ? buffer : buffer.swap32();
}

const ENCODINGS = [
  ['utf-16be', wxx.Utf16EncoderStream, wxx.Utf16DecoderStream, 'big-endian', utf16be],
  [
    'utf-16le',
    wxx.Utf16EncoderStream,
    wxx.Utf16DecoderStream,
    'little-endian',
    (string) => Buffer.from(string, 'utf16le'),
  ],
  [
    'utf-32be',
    wxx.Utf32EncoderStream,
    wxx.Utf32DecoderStream,
    'big-endian',
    (string) => utf32(string, false),
  ],
  [
    'utf-32le',
    wxx.Utf32EncoderStream,
    wxx.Utf32DecoderStream,
    'little-endian',
    (string) => utf32(string, true),
  ],
];

const someText = fc.string({
  unit: fc.constantFrom('a', '<', '\n', 'é', '山', '🏰', '𝄞', '\ufeff', '\ufffd', 'plain ASCII'),
  maxLength: 30,
});
const someCuts = fc.array(fc.nat(7), { maxLength: 40 });

function* cutAt(whole, sizes) {
  let at = 0;
  for (const size of sizes) {
    yield whole.slice(at, at + size);
    at += size;
  }
  yield whole.slice(at);
}

describe.each(ENCODINGS)('%s', (name, Encoder, Decoder, byteOrder, encode) => {
  test('text survives any split, in both directions (iconv-lite#250, #393)', async () => {
    const property = fc.asyncProperty(someText, someCuts, async (string, sizes) => {
      const expected = encode(`\ufeff${string}`);
      expect(await bytes(cutAt(string, sizes), new Encoder({ byteOrder }))).toEqual(expected);
      expect(await text(cutAt(expected, sizes), new Decoder())).toBe(string);
    });
    await fc.assert(property, SEEDED);
  });

  test('a pair survives the edge of an internal slice', async () => {
    const string = `a${'🏰'.repeat(100_000)}`;
    expect(await text([string], new Encoder({ byteOrder }), new Decoder())).toBe(string);
  });

  test('only a leading U+FEFF is a BOM, even when it is split (bun#25495)', async () => {
    expect(await text(cut(encode('\ufeff\ufeffa\ufeff'), 1), new Decoder())).toBe('\ufeffa\ufeff');
  });

  test('follows the BOM policy', async () => {
    expect(await text([encode('\ufeffa')], new Decoder({ byteOrder, bom: 'ignore' }))).toBe('\ufeffa');
    expect(await text([encode('a')], new Decoder({ byteOrder }))).toBe('a');
    expect(await codeOf(text([encode('a')], new Decoder({ byteOrder, bom: 'expect' })))).toBe('MISSING_BOM');
    expect(await bytes(['a'], new Encoder({ byteOrder, bom: 'ignore' }))).toEqual(encode('a'));
  });

  test.each(['ab\ud83cc', 'ab\udff0c', 'ab\ud83c'])('handles the lone surrogate in %j', async (string) => {
    const file = encode(`\ufeff${string}`);
    const replaced = string.replace(/[\ud800-\udfff]/, '\ufffd');
    for (const size of [1, 100]) {
      const position = { offset: encode('\ufeffab').length };
      expect(await failure(text(cut(file, size), new Decoder()))).toMatchObject({
        code: 'LONE_SURROGATE',
        position,
      });
      expect(await text(cut(file, size), new Decoder({ loneSurrogates: 'replace' }))).toBe(replaced);
      expect(await text(cut(file, size), new Decoder({ loneSurrogates: 'preserve' }))).toBe(string);
      expect((await failure(bytes(cut(string, size), new Encoder()))).position).toEqual({ offset: 2 });
      expect(await bytes(cut(string, size), new Encoder({ byteOrder, loneSurrogates: 'preserve' }))).toEqual(
        file,
      );
      expect(await bytes(cut(string, size), new Encoder({ byteOrder, loneSurrogates: 'replace' }))).toEqual(
        encode(`\ufeff${replaced}`),
      );
    }
  });

  test('reports a missing final byte', async () => {
    expect(await codeOf(text([encode('\ufeffab').subarray(0, -1)], new Decoder()))).toBe(
      'MISSING_FINAL_BYTE',
    );
  });

  test.each([true, false])('is found by BomSniffStream, with bom: %s', async (bom) => {
    const file = encode(`${bom ? '\ufeff' : ''}<?xml`);
    const sniffer = new wxx.BomSniffStream();
    expect(await bytes(cut(file, 1), sniffer)).toEqual(file);
    expect(await sniffer.detected).toEqual({ encoding: name, bom });
  });
});

test.each([
  ['\ufeff<a', true],
  ['<', false],
  ['', false],
])('BomSniffStream finds UTF-8 in %j', async (string, bom) => {
  const sniffer = new wxx.BomSniffStream();
  await bytes([Buffer.from(string)], sniffer);
  expect(await sniffer.detected).toEqual({ encoding: 'utf-8', bom });
});

test('gives the known MD5 of UTF-16LE', async () => {
  const encoded = await bytes(
    ['Hello, playground'],
    new wxx.Utf16EncoderStream({ byteOrder: 'little-endian', bom: 'ignore' }),
  );
  expect(createHash('md5').update(encoded).digest('hex')).toBe('8f4a54c6ac7b88936e990256cc9d335b');
});

test('refuses UTF-32 beyond Unicode', async () => {
  expect(await codeOf(text([Buffer.from([0, 0x11, 0, 0])], new wxx.Utf32DecoderStream()))).toBe(
    'INVALID_ENCODING',
  );
});

test('refuses a mistyped option', () => {
  expect(() => new wxx.Utf16DecoderStream({ byteOrder: 'le' })).toThrow('big-endian, little-endian');
});

test.each([
  ['overlong', [0xc0, 0xaf]],
  ['overlong', [0xe0, 0x80, 0xaf]],
  ['surrogate', [0xed, 0xa0, 0x80]],
  ['cut short', [0xe2, 0x82]],
  ['cut short', [0xe9, 0x20]],
  ['beyond Unicode', [0xf4, 0x90, 0x80, 0x80]],
  ['cannot start', [0x80]],
])('invalid UTF-8 is named: %s', async (cause, bad) => {
  const start = Buffer.from('<map note="a real \ufffd is fine">');
  for (const size of [1, 100]) {
    const error = await failure(text(cut(Buffer.from([...start, ...bad]), size), new wxx.DecodeWxxStream()));
    expect(error).toMatchObject({ code: 'INVALID_UTF8', position: { offset: start.length } });
    expect(error.message).toContain(cause);
  }
});
