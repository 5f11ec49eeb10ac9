import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import 'wxx-streams/polyfill';
import * as wxx from 'wxx-streams';
import { type HandlerOptions, handleWxxRequest } from 'wxx-streams/service-worker';

export type Types = [
  [wxx.Cell, wxx.Color, wxx.ConvertVersionOptions, wxx.CreateMapOptions, wxx.DecodeWxxOptions],
  [
    wxx.EncodeWxxOptions,
    wxx.GunzipOptions,
    wxx.GzipOptions,
    wxx.JsonWriterOptions,
    wxx.Limits,
    wxx.MapChange,
  ],
  [wxx.MapInfo, wxx.MapRecord, wxx.MapVersion, wxx.Orientation, wxx.PasteOptions, wxx.PlayerStreamOptions],
  [
    wxx.PngOptions,
    wxx.Point,
    wxx.Position,
    wxx.Problem,
    wxx.ReadMapOptions,
    wxx.RecordOf<'note'>,
    wxx.Region,
  ],
  [wxx.RepairOptions, wxx.ResizeOptions, wxx.SvgOptions, wxx.Tile, wxx.UnicodeOptions, wxx.UnknownNode],
  [wxx.VersionDispatchOptions, wxx.Wxml, wxx.WxxErrorCode, wxx.XmlHeaderOptions],
];

const file = new Uint8Array(readFileSync('island.wxx'));
const onWarning = (message: string): void => assert.doesNotMatch(message, /no option/);
const limits: wxx.Limits = {
  maxDepth: 99,
  maxRecordSize: 1e6,
  maxRecordParts: 1e5,
  maxColumnTiles: 999,
  maxTiles: 1e6,
  maxUnpackedBytes: 1e8,
};

function streamOf<T>(...chunks: T[]): ReadableStream<T> {
  return new ReadableStream<T>({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
}

async function all<T>(stream: ReadableStream<T>): Promise<T[]> {
  const chunks: T[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return chunks;
}

const source = (bytes: Uint8Array = file) => streamOf<Uint8Array>(bytes);
const records = () =>
  source().pipeThrough(new wxx.ReadMapStream({ engine: 'pako', limits, loneSurrogates: 'error', onWarning }));
const textOf = async (stream: ReadableStream<string>) => (await all(stream)).join('');
const bytesOf = async (stream: ReadableStream<Uint8Array>) =>
  new Uint8Array(Buffer.concat(await all(stream)));
const mapOf = async (stream: ReadableStream<wxx.MapRecord>) =>
  wxx.readMap(stream.pipeThrough(new wxx.WriteMapStream({ fast: true })));
const edited = (stage: TransformStream<wxx.MapRecord, wxx.MapRecord>) => mapOf(records().pipeThrough(stage));
const sum = (tally: Record<string, number>) => Object.values(tally).reduce((a, b) => a + b, 0);

// The container
const bom = new wxx.BomSniffStream();
const header = new wxx.XmlHeaderStream({ encoding: 'utf-16' });
const dispatch = new wxx.VersionDispatchStream({
  stages: { classic: new TransformStream(), 2025: (_: wxx.MapVersion) => new TransformStream() },
  limits,
  onWarning,
});
const seven = source()
  .pipeThrough(new wxx.GunzipStream({ engine: 'zlib', limits }))
  .pipeThrough(bom)
  .pipeThrough(
    new wxx.Utf16DecoderStream({ byteOrder: 'big-endian', bom: 'use', loneSurrogates: 'preserve' }),
  )
  .pipeThrough(header)
  .pipeThrough(dispatch)
  .pipeThrough(new wxx.Utf16EncoderStream())
  .pipeThrough(new wxx.GzipStream({ fast: false }));
assert.deepEqual(await bytesOf(seven), file);
assert.deepEqual(
  [(await bom.detected).encoding, (await bom.detected).bom, (await header.detected).version],
  ['utf-16be', true, '1.1'],
);
const { family, version, release, schema }: wxx.MapVersion = await dispatch.detected;
assert.deepEqual([family, version, release, schema], ['2025', '2.06', '2025', '1.06']);

const xml = await textOf(
  source().pipeThrough(new wxx.DecodeWxxStream({ strict: true, encoding: 'utf-16', engine: 'pako', limits })),
);
assert.deepEqual(
  await bytesOf(
    streamOf(xml).pipeThrough(new wxx.EncodeWxxStream({ strict: true, fast: false, limits, onWarning })),
  ),
  file,
);
const wide = streamOf('a\u{1f409}').pipeThrough(new wxx.Utf32EncoderStream({ byteOrder: 'little-endian' }));
assert.equal(await textOf(wide.pipeThrough(new wxx.Utf32DecoderStream({ bom: 'expect' }))), 'a\u{1f409}');

// Whole buffers
const utf16: Uint8Array = wxx.gzipToUtf16(file, { limits });
const utf8: Uint8Array = wxx.utf16ToUtf8(utf16);
assert.deepEqual(wxx.utf16ToGzip(utf16), file);
assert.deepEqual([...wxx.utf8ToUtf16(utf8).subarray(0, 4)], [0xfe, 0xff, 0, 0x3c]);
const wxml: wxx.Wxml = wxx.utf8ToWxml(utf8, { limits, onWarning });
assert.deepEqual(
  [wxml.records[0]?.kind, typeof wxml.baseVersion, wxml.encode().length > 1000],
  ['header', 'string', true],
);
assert.equal(wxx.wxxToTmapV173(wxx.wxmlToWxx(wxml), { allowLoss: true, onWarning }).version, '1.73');
assert.equal(wxx.formatFloat(2), '2.0');

// Errors
const error: unknown = await wxx.readMap(file.slice(0, 999)).catch((reason: unknown) => reason);
assert(error instanceof wxx.WxxError && error instanceof Error);
assert.deepEqual([error.name, error.code, error.position?.offset], ['WxxError', 'TRUNCATED', 999]);
assert.equal(new wxx.WxxError('MALFORMED_XML', 'Mine', { line: 1, column: 2 }).reason, 'Mine');
export const codes: wxx.WxxErrorCode[] = [
  'EMPTY_INPUT',
  'NOT_A_MAP',
  'NOT_GZIP',
  'TRUNCATED',
  'CORRUPT_GZIP',
  'BAD_CHECKSUM',
  'BAD_LENGTH',
  'TRAILING_JUNK',
  'MISSING_BOM',
  'MISSING_FINAL_BYTE',
  'NOT_BIG_ENDIAN_UTF16',
  'LONE_SURROGATE',
  'INVALID_UTF8',
  'INVALID_ENCODING',
  'UNSUPPORTED_ENCODING',
  'MISSING_XML_HEADER',
  'INVALID_XML_HEADER',
  'MALFORMED_XML',
  'DOCTYPE_NOT_ALLOWED',
  'UNSUPPORTED_VERSION',
  'UNSUPPORTED_WXML_VERSION',
  'MALFORMED_TILE',
  'MALFORMED_TERRAIN_TABLE',
  'TILE_COUNT_MISMATCH',
  'UNKNOWN_TERRAIN',
  'INVALID_VALUE',
  'INVALID_RECORD',
  'INVALID_JSON',
  'CONTENT_LOSS',
  'INVALID_ARGUMENT',
  'LIMIT_EXCEEDED',
  'NOT_IMPLEMENTED',
];

// Records
const parsed = () => streamOf(xml).pipeThrough(new wxx.MapParserStream({ limits, onWarning }));
assert.equal(await textOf(parsed().pipeThrough(new wxx.MapWriterStream())), xml);
for (const ndjson of [false, true]) {
  const json = parsed().pipeThrough(new wxx.JsonWriterStream({ ndjson }));
  assert.equal((await mapOf(json.pipeThrough(new wxx.JsonParserStream({ limits })))).columns, 26);
}
const raised = await edited(
  new TransformStream<wxx.MapRecord, wxx.MapRecord>({
    transform(record, controller) {
      if (record.kind === 'tileColumn') record.elevation.fill(record.column);
      if (record.kind === 'feature' && record.label) record.label.text = record.label.text?.toUpperCase();
      controller.enqueue(record);
    },
  }),
);
assert.deepEqual([raised.getTile(7, 1).elevation, raised.features[0]?.label?.text], [7, 'HIGHMARKET']);

// A whole map
for (const form of [file.buffer, new Blob([file]), new Response(file), source()])
  assert.equal((await wxx.readMap(form)).rows, 15);
const map = await wxx.readMap(file, { limits });
assert.deepEqual(await wxx.writeMap(map, { fast: false }), file);
assert.deepEqual([map.columns, map.rows, map.header.hexOrientation], [26, 15, 'COLUMNS']);
assert.deepEqual(
  [map.layers, map.features, map.labels, map.shapes, map.notes, map.lore].map((list) => list.length),
  [8, 9, 6, 6, 2, 1],
);
assert.equal([...map.records()].length, (await all(wxx.streamMap(map))).length);
const color: wxx.Color = { r: 1, g: 0, b: 0, a: 1 };
map.setTile(1, 2, { terrain: 'Classic/Hills', elevation: 5, icy: true, gmOnly: true, gems: 3, color });
const inColumnOne: (row: number) => wxx.Tile = map.getTile.bind(map, 1);
assert.deepEqual(
  [inColumnOne(2).terrain, inColumnOne(2).gems, inColumnOne(2).color],
  ['Classic/Hills', 3, color],
);
map.setTile.bind(map, 1, 2)({ elevation: 6 });
const place: Parameters<wxx.WxxMap['getTile']> = [1, 2];
assert.equal(map.getTile.apply(map, place).elevation, 6);
assert(map.terrainNames.includes('Classic/Hills') && map.terrainIndex('Classic/Hills') >= 0);
map.features.push({
  kind: 'feature',
  type: 'Classic/Symbol Cave',
  location: { viewLevel: 'WORLD', ...map.geometry.cellToPoint(3, 3) },
});
assert.equal((await wxx.readMap(await wxx.writeMap(map))).features.length, 10);
const blank = wxx.createMap({
  columns: 4,
  rows: 2,
  orientation: 'COLUMNS',
  terrain: 'Classic/Hills',
  version: '2.06',
  limits,
});

// Geometry
const geometry = new wxx.Geometry('COLUMNS', 4, 3);
assert.deepEqual(
  [geometry.orientation, geometry.columns, geometry.rows, geometry.width, geometry.height],
  ['COLUMNS', 4, 3, 975, 1050],
);
assert.deepEqual(
  [geometry.contains(3, 2), geometry.contains(4, 2), geometry.contains(-1, 0)],
  [true, false, false],
);
assert.equal(geometry.contains(Number.NaN, 1), false);
assert.equal(geometry.contains(1, Number.POSITIVE_INFINITY), false);
const nowhere: wxx.Cell = geometry.pointToCell(Number.NaN, Number.NaN);
assert.deepEqual(Object.keys(nowhere).sort(), ['column', 'row']);
assert.deepEqual(
  [geometry.cellToPoint(1, 1), geometry.pointToCell(375, 600)],
  [
    { x: 375, y: 600 },
    { column: 1, row: 1 },
  ],
);
assert.deepEqual([geometry.offsetTo(2, 1), geometry.neighbors(1, 1).length], [{ x: 450, y: 300 }, 6]);
export const bound: [
  (row: number) => boolean,
  (row: number) => wxx.Point,
  (row: number) => wxx.Point,
  (y: number) => wxx.Cell,
  (row: number) => wxx.Cell[],
] = [
  geometry.contains.bind(geometry, 1),
  geometry.cellToPoint.bind(geometry, 1),
  geometry.offsetTo.bind(geometry, 1),
  geometry.pointToCell.bind(geometry, 1),
  geometry.neighbors.bind(geometry, 1),
];

// Edits
const resize = new wxx.ResizeStream({ left: 2, top: 0, right: -1, bottom: 1, limits, onWarning });
assert.equal((await edited(resize)).columns, 27);
assert.deepEqual(
  [(await resize.report).columns, (await resize.report).rows, sum((await resize.report).dropped) >= 0],
  [27, 16, true],
);
const paste = new wxx.PasteStream({ patch: blank, at: { column: 0, row: 0 }, allowLoss: true, onWarning });
assert.equal((await edited(paste)).getTile(0, 0).terrain, 'Classic/Hills');
assert.deepEqual([sum((await paste.report).pasted) > 0, sum((await paste.report).dropped)], [true, 0]);
const player = new wxx.PlayerStream({ keepNotes: false, keepLore: true, preview: records(), onWarning });
const handout = await edited(player);
assert.deepEqual(
  [handout.notes.length, handout.features.length < 9, sum((await player.report).removed) > 0],
  [0, true, true],
);
const terrain = new wxx.ReplaceTerrainStream(new Map([['Classic/Water Ocean', 'Classic/Hills']]), {
  onWarning,
});
assert.equal((await edited(terrain)).getTile(0, 0).terrain, 'Classic/Hills');
assert.equal(sum((await terrain.report).changed), 145);
const renaming = new wxx.ReplaceTextStream((text) => text.replace('Highmarket', 'Lowmarket'));
assert.equal((await edited(renaming)).features[0]?.label?.text, 'Lowmarket');
assert(sum((await renaming.report).changed) > 0);
assert.equal(
  (await edited(new wxx.ConvertVersionStream({ target: '1.77', allowLoss: true, onWarning }))).header.version,
  '1.77',
);
const cut = file.slice(0, 3000);
const repair = new wxx.RepairStream({ preview: source(cut), limits, onWarning });
assert.equal((await mapOf(source(cut).pipeThrough(repair))).columns, 26);
const { damage, lost, fixed, blankTiles } = await repair.report;
assert.deepEqual(
  [typeof damage, lost.length > 0, Array.isArray(fixed), typeof blankTiles],
  ['string', true, true, 'number'],
);

// Questions
const [info] = await all(records().pipeThrough(new wxx.MapInfoStream()));
assert.deepEqual(
  [info?.type, info?.orientation, info?.projection, info?.columns, info?.rows, info?.viewLevels],
  ['WORLD', 'COLUMNS', 'FLAT', 26, 15, ['WORLD']],
);
assert.deepEqual(
  [
    info?.counts.features,
    info?.terrain['Classic/Water Ocean'],
    info?.layers[0]?.name,
    info?.layers[0]?.visible,
  ],
  [9, 145, 'Labels', true],
);
const [problem] = await all(source(cut).pipeThrough(new wxx.ValidateStream({ engine: 'pako', limits })));
assert.deepEqual(
  [problem?.severity, problem?.code, typeof problem?.message, problem?.position?.offset],
  ['error', 'TRUNCATED', 'string', 3000],
);
const changes: wxx.MapChange[] = await all(wxx.streamMap(map).pipeThrough(new wxx.DiffStream(records())));
assert(
  changes.some(({ type, subject, description }) => type === 'added' && subject !== '' && description !== ''),
);
assert(
  changes.some(
    ({ tiles }) =>
      tiles?.count === 1 && tiles.cells[0]?.row === 2 && tiles.from.column === 1 && tiles.to.column === 1,
  ),
);
assert.match(await textOf(records().pipeThrough(new wxx.TextconvStream())), /Highmarket/);

// Tables and pictures
assert.match(
  await textOf(records().pipeThrough(new wxx.CsvWriterStream({ onWarning }))),
  /^\ufeff?column,row,/,
);
const region: wxx.Region = { column: 8, row: 8, columns: 4, rows: 4 };
assert.match(
  await textOf(
    records().pipeThrough(
      new wxx.SvgRenderStream({ region, grid: true, coordinates: true, legend: true, onWarning }),
    ),
  ),
  /<svg .*Highmarket/s,
);
const png = await bytesOf(
  records().pipeThrough(new wxx.PngRenderStream({ region, grid: true, scale: 8, onWarning })),
);
assert.deepEqual([...png.subarray(1, 4)], [80, 78, 71]);

// Routes
const handler: HandlerOptions = { fetch: () => new Response(file), limits };
assert.equal(handleWxxRequest(new Request('http://localhost/a.wxx'), handler), undefined);
for (const [query, type] of [
  ['as=xml', 'xml'],
  ['as=json&player', 'json'],
  ['as=ndjson', 'ndjson'],
  ['as=csv', 'csv'],
  ['as=svg&grid&coordinates=true&legend=false&region=1,1,4,4', 'svg'],
  ['as=png&scale=4', 'png'],
] as const) {
  const response = await handleWxxRequest(new Request(`http://localhost/a.wxx?${query}`), handler);
  assert.deepEqual(
    [response?.status, response?.headers.get('content-type')?.includes(type)],
    [200, true],
    query,
  );
}
assert.equal((await handleWxxRequest(new Request('http://localhost/a.wxx?as=none'), handler))?.status, 400);
