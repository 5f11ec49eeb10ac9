import { expect, test } from 'vitest';
import { EARLY, ISLAND, MARSH, swap, wxx } from '../../helpers.js';

const failsWith = (code) => expect.objectContaining({ code });

test('the byte functions undo each other', () => {
  const utf8 = wxx.utf16ToUtf8(wxx.gzipToUtf16(ISLAND));
  expect(Buffer.from(utf8).toString()).toMatch(/^<\?xml version='1.1' encoding='utf-16'\?>/);
  expect(Buffer.from(wxx.utf16ToGzip(wxx.utf8ToUtf16(utf8)))).toEqual(ISLAND);
});

test.each([
  ['utf16ToUtf8', [0xfe, 0xff, 0], 'MISSING_FINAL_BYTE'],
  ['utf16ToUtf8', [0xff, 0xfe, 0x41, 0], 'NOT_BIG_ENDIAN_UTF16'],
  ['utf16ToUtf8', [0, 0x41], 'MISSING_BOM'],
  ['utf16ToUtf8', [], 'MISSING_BOM'],
  ['utf8ToUtf16', [0xc0, 0x80], 'INVALID_UTF8'],
  ['gzipToUtf16', [1, 2, 3], 'NOT_GZIP'],
  ['utf8ToWxml', '<map version="1.73"/>', 'MISSING_XML_HEADER'],
  ['utf8ToWxml', '<?xml version="1.0"?><map version="9"/>', 'UNSUPPORTED_VERSION'],
])('%s(%j) is %s', (name, input, code) => {
  expect(() => wxx[name](Buffer.from(input))).toThrow(failsWith(code));
});

test('a document becomes a model, and the model a 1.73 document', () => {
  const wxml = wxx.utf8ToWxml(Buffer.from(EARLY));
  expect(wxml.baseVersion).toBe('1.195');
  const encoded = wxx.wxxToTmapV173(wxx.wxmlToWxx(wxml)).encode();
  const again = wxx.utf8ToWxml(encoded);
  expect([again.version, again.baseVersion]).toEqual(['1.73', '1.73']);
  expect(wxx.wxmlToWxx(again).getTile(0, 1)).toMatchObject({
    terrain: 'Hills',
    elevation: 900,
    icy: true,
    rock: 6,
  });
});

test('refuses an unknown document, and a silent loss', () => {
  const newer = wxx.utf8ToWxml(Buffer.from(swap(MARSH, '2.06', '2.99')));
  for (const wxml of [newer, {}, null])
    expect(() => wxx.wxmlToWxx(wxml)).toThrow(failsWith('UNSUPPORTED_WXML_VERSION'));
  expect(() => wxx.wxxToTmapV173(wxx.wxmlToWxx(wxx.utf8ToWxml(Buffer.from(MARSH))))).toThrow(
    failsWith('CONTENT_LOSS'),
  );
});
