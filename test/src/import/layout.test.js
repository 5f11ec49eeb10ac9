import { expect, test } from 'vitest';
import { limitsOf } from '../../../src/core/limits.ts';
import { findLayout } from '../../../src/import/table-layout.ts';
import { RowSplitter } from '../../../src/import/table-rows.ts';
import { describeUnsupported } from '../../../src/import/unsupported-input.ts';
import { cut, failure, MARSH } from '../../helpers.js';
import { faultsOf, imported, importedXml, warning } from './helpers.js';

test.each([
  ['PK\x03\x04 and so on', /save the sheet as CSV/],
  [MARSH, /not a table/],
  ['terrain,elevation\nHills,1\n', /"column" and "row"/],
  ['', /empty/],
])('refuses what is no table (%#)', async (input, message) => {
  expect((await failure(importedXml(input))).message).toMatch(message);
});

test('warns of a column that it has no use for', async () => {
  const { warnings } = await imported('hex,name,Ruler\n001.001,A,B');
  expect(warnings).toEqual(['This is a table of places, which has no use for "Ruler".']);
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

const layoutOf = (head) => {
  const { fields, ...layout } = findLayout(head, limitsOf({}), {});
  return { ...layout, fields: [...fields.keys()].join() };
};

test.each([
  ['Col;Row;Colour', { kind: 'tiles', delimiter: ';', firstLine: 2, fields: 'column,row,color' }],
  ['Hex No.\tPlace\tNotes', { kind: 'places', delimiter: '\t', fields: 'number,name,note' }],
  ['A title\n\nHex number,name,Description,,', { firstLine: 4, fields: 'number,name,note' }],
  ['cell,GM only', { kind: 'tiles', fields: 'cell,gmOnly' }],
  ['uuid,tags,terrain', { kind: 'places', fields: 'uuid,tags' }],
  ['hex,name,title,parent,text', { kind: 'places', fields: 'number,name' }],
  ['hex,terrain,title,text', { kind: 'tiles', fields: 'number,terrain' }],
  ['"sep=|" \nhex|name', { delimiter: '|', firstLine: 3 }],
  ['sep=|\nHills|Hills', { kind: 'grid', delimiter: '|', firstLine: 2 }],
  ['Hills;Hills;Hills, bare\nHills;Hills', { kind: 'grid', delimiter: ';', firstLine: 1 }],
  ['Hills\nRock,Rock', { kind: 'grid', delimiter: ',' }],
  ['Hills', { kind: 'grid', delimiter: ',' }],
  ['a <b,{"c', { kind: 'grid' }],
  [`${'Hills\n'.repeat(19)}hex,name`, { kind: 'places', firstLine: 21 }],
  [`${'Hills\n'.repeat(20)}hex,name`, { kind: 'grid' }],
])('finds the layout of %j', (head, layout) => {
  expect(layoutOf(head)).toMatchObject(layout);
});

test.each([
  ['Title\ncolumn,terrain', /needs the columns "column" and "row".*\(line 2, column 1\)/],
  ['row,terrain', /needs the columns/],
  ['column,row', /needs a column "terrain" for tiles, or "name" for places/],
  ['hex,gmOnly,type', /needs a column "terrain"/],
  ['hex,name,place', /Two columns are both read as "name"/],
  [' Title ,hex,column,Parent,TEXT', /a table of notes/],
  [' \n<?xml', /XML, HTML or JSON/],
  ['{ "kind"', /XML, HTML or JSON/],
  ['{"kind"', /XML, HTML or JSON/],
])('refuses the header %j', (head, message) => {
  expect(() => layoutOf(head)).toThrow(
    expect.objectContaining({ code: 'INVALID_TABLE', message: warning(message) }),
  );
});

test.each([
  ['', 'The table is empty (line 1, column 1).'],
  ['hex,name\n', 'The table has no rows below its header.'],
])('%j is empty input', async (table, message) => {
  expect(await failure(imported(table))).toMatchObject({ code: 'EMPTY_INPUT', message });
});

test('a column without a heading gets no warning', async () => {
  expect((await imported('hex,name, \n001.001,A,\n')).warnings).toEqual([]);
});

test.each([
  ['\xd0\xcf\x11\xe0', 'a workbook'],
  ['\x89PNG', 'a PNG picture, and not a table'],
  ['\xff\xd8\xff', 'a JPEG picture; a height map must be a PNG'],
  ['II*\0', 'a TIFF'],
  ['MM\0+', 'a TIFF'],
  ['P5\n\n# by hand', 'a PGM'],
  ['P2 640 480', 'a PGM'],
  ['NCOLS   12', 'an ASCII grid'],
  ['%PDF', 'a picture or a document'],
  ['\x01\x02\x03\x04 abc', 'not text'],
])('knows a file that starts with %j', (start, words) => {
  expect(describeUnsupported(Buffer.from(start, 'latin1')).text).toContain(words);
});

test.each([
  ['a few control characters', Buffer.from('\x01\x02\x03')],
  ['some in a long table', Buffer.from(`\x01\x02\x03\x04${'a,b\n'.repeat(30)}`)],
  ['one long row', Buffer.from('Hills,'.repeat(1000))],
  ['one long column', Buffer.from('Hills\n'.repeat(1000))],
  ['UTF-16 without a mark', Buffer.from('hex,name\n1,2', 'utf16le')],
  [
    'UTF-32 without a mark',
    Buffer.from(Uint32Array.from('hex,name\n1,2', (letter) => letter.charCodeAt(0)).buffer),
  ],
  ['anything after a mark', Buffer.from('\ufeff\x01\x02\x03\x04')],
])('takes %s for text', (_, bytes) => {
  expect(describeUnsupported(bytes)).toBeUndefined();
});

test.each([
  ['\x1f\x8b', 'The input is compressed, as a map is, and not a table', 'a map to change goes in --onto'],
  ['<map/>', 'The input is XML, HTML or JSON, and not a table', '"wxx convert" reads a map'],
])('the advice for %j is a part of its own', async (input, problem, advice) => {
  const error = await failure(imported(Buffer.from(input, 'latin1')));
  expect(error).toMatchObject({ code: 'INVALID_TABLE', problem, advice, reason: `${problem}; ${advice}` });
});

test('rows know their lines, however the text is cut', () => {
  const table = 'a,"b\nc"\n , \n\n,\nd,e\n"f"g,h';
  for (const size of [1, 5, 100]) {
    const splitter = new RowSplitter(',', limitsOf({}));
    const rows = [
      ...[...cut(table, size)].flatMap((chunk) => splitter.read(chunk, false)),
      ...splitter.read('', true),
    ];
    expect(rows).toMatchObject([
      { cells: ['a', 'b\nc'], line: 1, emptyRowsAbove: 0, fault: undefined },
      { cells: ['d', 'e'], line: 6, emptyRowsAbove: 2 },
      { line: 7, emptyRowsAbove: 0, fault: warning('quote in this row is not closed') },
    ]);
  }
});

test('a row that never ends is held to the limit', () => {
  const splitter = new RowSplitter(',', limitsOf({ limits: { maxRecordSize: 10 } }));
  expect(splitter.read('a,b\n'.repeat(9), false)).toHaveLength(9);
  splitter.read('"a very long row', false);
  expect(() => splitter.read('!', false)).toThrow(/maxRecordSize.*line 10/);
});

test('a quote that is not closed is a bad row, and empty cells past the header are not', async () => {
  expect(await faultsOf(imported('hex,name\n001.001,A, ,\n001.002,"B\n'))).toEqual([3]);
});
