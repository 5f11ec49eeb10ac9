import { expect, test } from 'vitest';
import { resolveEncoding } from '../../../src/import/table-options.ts';
import { tableText } from '../../../src/import/table-text.ts';
import { cut } from '../../helpers.js';
import { imported, rowsOf, warning } from './helpers.js';

test.each([
  ['windows-1251', [0xcc, 0xee, 0xf1, 0xf2], 'Мост'],
  ['1250', [0xa3, 0xf3, 0x64, 0x9f], 'Łódź'],
  ['CP932', [0x8e, 0x52, 0x8f, 0xe9], '山城'],
])('reads a table in %s', async (encoding, bytes, name) => {
  const table = Buffer.concat([Buffer.from('hex,name\n001.001,'), Buffer.from(bytes)]);
  const { xml, warnings } = await imported(table, undefined, { encoding });
  expect([(await rowsOf(xml))[0].name, warnings]).toEqual([name, []]);
  expect((await imported(table)).warnings).toEqual([warning('--encoding')]);
  const marked = await imported(`\ufeffhex,name\n001.001,${name}`, undefined, { encoding });
  expect([marked.xml, marked.warnings]).toEqual([xml, [warning('marked as utf-8')]]);
});

test('names a stray byte in UTF-8, and does not garble the rest', async () => {
  const table = Buffer.concat([Buffer.from('hex,name\n001.001,Sébô Neçdô'), Buffer.from([0xeb, 10])]);
  await expect(imported(table)).rejects.toThrow(/not valid UTF-8.*--encoding.*31/);
});

test('a line end that is cut in two is one', () => {
  const codec = tableText({});
  const first = `${'a,'.repeat(3000)}\r`;
  const pieces = [first, '\nb\r', 'c', '\nd'].flatMap((text) => [...codec.push(Buffer.from(text))]);
  expect(pieces.join('').slice(6000)).toBe('\nb\nc\nd');
});

/** The text of some chunks of bytes, and the arguments of each warning. */
function decoded(chunks, options, flags) {
  const warnings = [];
  const codec = tableText(
    { ...options, onWarning: (message, parts) => warnings.push([message, parts]) },
    flags,
  );
  const pieces = [...chunks.flatMap((chunk) => [...codec.push(chunk)]), ...codec.end()];
  return { text: pieces.join(''), warnings };
}
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);
const FLAG = 'name its code page with --encoding (encoding), or save it as CSV UTF-8';

test.each([
  ['UTF-8', Buffer.from('a,é')],
  ['UTF-16LE', Buffer.from('\ufeffa,é', 'utf16le')],
  ['UTF-16BE', Buffer.from('\ufeffa,é', 'utf16le').swap16()],
  ['UTF-32LE', utf32('\ufeffa,é')],
  ['UTF-32BE', utf32('\ufeffa,é').swap32()],
])('reads %s a byte at a time', (_, bytes) => {
  expect(decoded([...cut(bytes, 1)])).toEqual({ text: 'a,é', warnings: [] });
});

test('the code page is chosen at the first letter beyond ASCII, however late that comes', () => {
  const start = 'a,b\n'.repeat(2000);
  expect(decoded([latin1(start), latin1('é,'), latin1('c')]).text).toBe(`${start}é,c`);
  expect(decoded([latin1(start), ...cut(Buffer.from('é,c'), 1)])).toEqual({
    text: `${start}é,c`,
    warnings: [],
  });
});

test('the fall back to windows-1252 advises the flag apart, where there is one', () => {
  const problem = 'The table is not UTF-8, so it was read as windows-1252';
  expect(decoded([latin1('é,b')], {}, { hasEncodingFlag: true }).warnings).toEqual([
    [
      `${problem}. If its letters look wrong, ${FLAG}.`,
      { problem, advice: `If its letters look wrong, ${FLAG}` },
    ],
  ]);
  expect(decoded([latin1('é,b')]).warnings[0][0]).toBe(
    `${problem}. If its letters look wrong, save it as CSV UTF-8.`,
  );
});

test.each([
  [
    '',
    {
      reason: `The table is not valid UTF-8; ${FLAG}`,
      problem: 'The table is not valid UTF-8',
      advice: FLAG,
    },
  ],
  ['\ufeff', { reason: 'The table is not valid UTF-8; save it again as CSV UTF-8', advice: undefined }],
])('invalid UTF-8 after %j is an error', (mark, parts) => {
  const bytes = Buffer.concat([Buffer.from(`${mark}ééé`), latin1('é,')]);
  expect(() => decoded([bytes], {}, { hasEncodingFlag: true })).toThrow(
    expect.objectContaining({ code: 'INVALID_UTF8', ...parts }),
  );
});

test('a mark that agrees with the named encoding gets no warning', () => {
  expect(decoded([Buffer.from('\ufeffé')], { encoding: ' 65001 ' })).toEqual({ text: 'é', warnings: [] });
});

test('knows the names that Windows gives to code pages', () => {
  expect(['874', 'cp936', 'Mac-Roman', 'latin-1'].map(resolveEncoding)).toEqual([
    'windows-874',
    'gbk',
    'macintosh',
    'windows-1252',
  ]);
  expect(() => resolveEncoding('klingon')).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT', message: warning('"klingon" is not known') }),
  );
});
