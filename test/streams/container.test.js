import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  bytes,
  codeOf,
  cut,
  EARLY,
  failure,
  ISLAND,
  MARSH,
  pack,
  pipe,
  swap,
  text,
  utf16be,
  wxx,
  xmlOf,
} from '../helpers.js';

const withoutDeclaration = (xml) => xml.slice(xml.indexOf('\n') + 1);
const encode = (xml, options) => bytes(cut(xml, 1000), new wxx.EncodeWxxStream(options));

test.each([1, 13, 1e6])('the seven stages give back the file, in chunks of %i', async (size) => {
  const stages = [
    'Gunzip',
    'BomSniff',
    'Utf16Decoder',
    'XmlHeader',
    'VersionDispatch',
    'Utf16Encoder',
    'Gzip',
  ];
  expect(await bytes(cut(ISLAND, size), ...stages.map((name) => new wxx[`${name}Stream`]()))).toEqual(ISLAND);
});

describe('DecodeWxxStream', () => {
  test.each([
    ['gzipped twice', gzipSync(pack(MARSH))],
    ['not gzipped', utf16be(`\ufeff${MARSH}`)],
    ['UTF-16BE without a BOM', utf16be(MARSH)],
    ['UTF-16LE', gzipSync(Buffer.from(`\ufeff${MARSH}`, 'utf16le'))],
    ['UTF-16LE without a BOM', Buffer.from(MARSH, 'utf16le')],
    [
      'UTF-32LE',
      Buffer.from(Uint32Array.from(`\ufeff${MARSH}`, (character) => character.codePointAt(0)).buffer),
    ],
    ['UTF-8 that says utf-16', Buffer.from(MARSH)],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${MARSH}`)],
    ['blank lines first', Buffer.from(`\r\n\n  ${MARSH}`)],
    ['no declaration', Buffer.from(withoutDeclaration(MARSH))],
  ])('reads a map that is %s', async (_, file) => {
    for (const size of [3, 1e6]) expect(await text(cut(file, size), new wxx.DecodeWxxStream())).toBe(MARSH);
  });

  test.each([
    ['windows-1252', [0x80, 0x93, 0xe9], '€“é'],
    ['ISO-8859-1', [0xe9], 'é'],
    ['Shift_JIS', [0x8e, 0x52], '山'],
  ])('reads the code page %s', async (label, encoded, expected) => {
    const file = Buffer.from([
      ...Buffer.from(`\n<?xml version="1.0" encoding="${label}"?><map>`),
      ...encoded,
    ]);
    for (const size of [1, 1000]) {
      const xml = await text(cut(file, size), new wxx.DecodeWxxStream({ encoding: 'utf-8' }));
      expect(xml).toBe(`<?xml version="1.0" encoding="utf-8"?><map>${expected}`);
    }
  });

  test("adds the classic family's declaration, before a comment", async () => {
    const body = `<!-- mine -->\n${withoutDeclaration(EARLY)}`;
    expect(await xmlOf(Buffer.from(body))).toBe(`<?xml version='1.0' encoding='utf-16'?>\n${body}`);
  });

  test('passes any version, malformed XML and CRLF', async () => {
    const xml = "<?xml version='7' encoding='utf-16'?>\r\n<map release=\"2099\">\r\n<a & </b>";
    expect(await xmlOf(pack(xml))).toBe(xml);
  });

  test('gives all that precedes a truncation', async () => {
    const rescued = [];
    const stream = pipe([pack(MARSH).subarray(0, -8)], new wxx.DecodeWxxStream());
    const sink = new WritableStream({ write: (chunk) => void rescued.push(chunk) });
    expect(await codeOf(stream.pipeTo(sink))).toBe('TRUNCATED');
    expect(rescued.join('')).toBe(MARSH);
  });

  test.each([
    ['', 'EMPTY_INPUT', 'empty'],
    [gzipSync(''), 'EMPTY_INPUT', 'empty'],
    [' \n', 'EMPTY_INPUT', 'empty'],
    ['PK\x03\x04....', 'NOT_A_MAP', 'zip'],
    ['\x89PNG\r\n\x1a\n', 'NOT_A_MAP', 'PNG image'],
    ['\xff\xd8\xff\xe0', 'NOT_A_MAP', 'JPEG image'],
    ['\n<!DOCTYPE html><html>', 'NOT_A_MAP', 'HTML page'],
    ['version https://git-lfs.github.com/spec/v1\n', 'NOT_A_MAP', 'Git LFS pointer'],
    [Buffer.alloc(100), 'NOT_A_MAP', 'zero bytes'],
    ['Dear diary', 'NOT_A_MAP', 'Dear diary'],
    ['<?xml version="1.0" encoding="klingon"?><map/>', 'UNSUPPORTED_ENCODING', 'klingon'],
    [gzipSync(utf16be(`\ufeff${MARSH}`).subarray(0, -1)), 'MISSING_FINAL_BYTE', 'final byte'],
    [pack(`${MARSH}\ud800x`), 'LONE_SURROGATE', 'U+D800'],
  ])('names the cause in %j', async (input, code, words) => {
    const error = await failure(xmlOf(Buffer.from(input, 'latin1')));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  });

  test('blames the checksum, and not the garbage that damaged data unpacks to', async () => {
    const file = gzipSync(utf16be(`\ufeff${MARSH}`), { level: 0 });
    file[1001] = 0xd8;
    expect(await codeOf(text(cut(file, 100), new wxx.DecodeWxxStream()))).toBe('BAD_CHECKSUM');
  });

  test.each([
    [utf16be(`\ufeff${MARSH}`), 'NOT_GZIP'],
    [gzipSync(utf16be(MARSH)), 'MISSING_BOM'],
    [gzipSync(Buffer.from(`\ufeff${MARSH}`, 'utf16le')), 'NOT_BIG_ENDIAN_UTF16'],
    [pack(withoutDeclaration(MARSH)), 'MISSING_XML_HEADER'],
    [pack(MARSH), undefined],
  ])('with strict, case %#', async (file, code) => {
    const outcome = await text([file], new wxx.DecodeWxxStream({ strict: true })).catch(
      (error) => error.code,
    );
    expect(outcome).toBe(code ?? MARSH);
  });
});

describe('EncodeWxxStream', () => {
  test.each([
    ['utf-8 declared', swap(MARSH, 'utf-16', 'UTF-8')],
    ['a BOM and blank lines', `\ufeff\n\n${MARSH}`],
    ['no declaration', withoutDeclaration(MARSH)],
    ['keywords in capitals', swap(MARSH, '<?xml version', '<?XML VERSION')],
  ])("writes the application's container from text with %s", async (_, xml) => {
    expect(gunzipSync(await encode(xml)).equals(utf16be(`\ufeff${MARSH}`))).toBe(true);
  });

  test("gives the line and column in the user's own text", async () => {
    const error = await failure(encode('\r\n\r\n<map version="1.73">\r\n  <a></b>'));
    expect(error).toMatchObject({ code: 'MALFORMED_XML', position: { line: 4, column: 6 } });
  });

  test('refuses a DOCTYPE, another root, and with strict a missing declaration', async () => {
    expect(await codeOf(encode('<!DOCTYPE map><map/>'))).toBe('DOCTYPE_NOT_ALLOWED');
    expect(await codeOf(encode('<atlas/>'))).toBe('NOT_A_MAP');
    expect(await codeOf(encode(withoutDeclaration(MARSH), { strict: true }))).toBe('MISSING_XML_HEADER');
  });

  test('writes an unknown release back, with a warning', async () => {
    const warnings = [];
    const xml = swap(MARSH, 'release="2025"', 'release="2099"');
    expect(await xmlOf(await encode(xml, { onWarning: (message) => warnings.push(message) }))).toBe(xml);
    expect(warnings).toEqual([expect.stringContaining('2099')]);
  });
});
