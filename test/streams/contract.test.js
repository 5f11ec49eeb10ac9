// What every stage promises a programmer: its class, its chunks, its results and its options.

import { runInNewContext } from 'node:vm';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  all,
  bytes,
  collect,
  cut,
  failure,
  ISLAND,
  listening,
  MARSH,
  parse,
  streamOf,
  swap,
  text,
  utf16be,
  wxx,
} from '../helpers.js';
import { createStage, STAGE_NAMES } from '../stages.js';

test.each(STAGE_NAMES)('%s is a TransformStream, and refuses to be transferred', (name) => {
  const stage = createStage(name);
  expect(stage).toBeInstanceOf(TransformStream);
  expect(() => structuredClone(stage, { transfer: [stage] })).toThrow();
});

const resultOf = (stage) => stage.report ?? stage.detected;

test.each(STAGE_NAMES.filter((name) => resultOf(createStage(name))))(
  '%s rejects its result after a cancel',
  async (name) => {
    for (const reason of [undefined, 'enough', new Error('enough')]) {
      const stage = createStage(name);
      await stage.readable.cancel(reason);
      expect((await failure(resultOf(stage))).code).toBe('CANCELLED');
    }
  },
);

test.each([
  ['keepNotes', (options) => new wxx.PlayerStream(options), { keepnotes: true }],
  ['left', (options) => new wxx.ResizeStream(options), { lefft: 2, top: 1 }],
  ['columns', wxx.createMap, { columns: 1, rows: 1, colums: 2 }],
])('an unknown option is a warning that suggests %s', (nearest, make, given) => {
  const options = listening(given);
  make(options);
  expect(options.warnings).toEqual([expect.stringContaining(nearest)]);
});

describe('the seven stages', () => {
  const seven = () =>
    ['Gunzip', 'BomSniff', 'Utf16Decoder', 'XmlHeader', 'VersionDispatch', 'Utf16Encoder', 'Gzip'].map(
      (name) => new wxx[`${name}Stream`](),
    );

  test.each([
    ['big-endian', utf16be(`\ufeff${MARSH}`)],
    ['big-endian without a BOM', utf16be(MARSH)],
    ['little-endian', Buffer.from(`\ufeff${MARSH}`, 'utf16le')],
    ['little-endian without a BOM', Buffer.from(MARSH, 'utf16le')],
  ])('read UTF-16 that is %s', async (_, input) => {
    for (const size of [1, 5000]) {
      const copy = await bytes(cut(gzipSync(input, { level: 0 }), size), ...seven());
      expect(gunzipSync(copy).equals(utf16be(`\ufeff${MARSH}`))).toBe(true);
    }
  });

  test.each([
    [/utf-8/i, Buffer.from(MARSH)],
    [/utf-8/i, Buffer.from(`\ufeff${MARSH}`)],
    [
      /utf-32/i,
      Buffer.from(Uint32Array.from(`\ufeff${MARSH}`, (character) => character.codePointAt(0)).buffer),
    ],
  ])('name %s, and the stage that reads it (%#)', async (encoding, input) => {
    const { message } = await failure(all([gzipSync(input)], ...seven()));
    expect(message).toMatch(encoding);
    expect(message).toContain('DecodeWxxStream');
  });
});

describe('bytes, on a map of over 1 MB', async () => {
  const noise = Array.from({ length: 260_000 }, (_, at) =>
    Math.abs((Math.sin(at) * 1e9) | 0).toString(36),
  ).join('');
  const xml = swap(MARSH, '<b>fine', `${noise}<b>fine`);
  const [wide, records] = [utf16be(`\ufeff${xml}`), await parse(xml)];
  const file = gzipSync(wide);
  const table = Buffer.from(
    await text(wxx.createMap({ columns: 180, rows: 180 }).records(), new wxx.CsvWriterStream()),
  );
  const picture = await bytes(records, new wxx.PngRenderStream());

  test.each([
    ['GunzipStream', [...cut(file, 300_000)]],
    ['GunzipStream', [...cut(file, 300_000)], { engine: 'pako' }],
    ['BomSniffStream', [...cut(wide, 300_000)]],
    ['GzipStream', [wide]],
    ['GzipStream', [wide], { fast: true }],
    ['Utf16EncoderStream', [xml]],
    ['Utf32EncoderStream', [xml]],
    ['EncodeWxxStream', [xml]],
    ['WriteMapStream', records],
    ['PngRenderStream', records, { scale: 300 }],
  ])('what %s emits may be transferred (%#)', async (name, input, options) => {
    const taken = [];
    for await (const chunk of streamOf(input).pipeThrough(new wxx[name](options))) {
      expect([chunk.constructor, chunk.length]).toEqual([Uint8Array, chunk.buffer.byteLength]);
      taken.push(structuredClone(chunk, { transfer: [chunk.buffer] }));
    }
    expect(Buffer.concat(taken).equals(await bytes(input, new wxx[name](options)))).toBe(true);
    expect(file.length).toBeGreaterThan(1e6);
  });

  const digest = (chunks) =>
    typeof chunks[0] === 'string'
      ? chunks.join('')
      : chunks[0] instanceof Uint8Array
        ? Buffer.concat(chunks).toString('latin1')
        : JSON.stringify(chunks);

  test.each([
    ['GunzipStream', file],
    ['GunzipStream', file, { engine: 'pako' }],
    ['BomSniffStream', wide],
    ['GzipStream', wide],
    ['GzipStream', wide, { fast: true }],
    ['Utf16DecoderStream', wide],
    ['Utf32DecoderStream', await bytes([xml], new wxx.Utf32EncoderStream())],
    ['DecodeWxxStream', file],
    ['ReadMapStream', file],
    ['ValidateStream', file.subarray(0, -1)],
    ['RepairStream', file],
    ['ImportStream', table],
    ['ImportStream', picture],
  ])('%s takes one buffer of another realm again and again (%#)', async (name, input, options) => {
    const stage = new wxx[name](options);
    const output = collect(stage.readable);
    const writer = stage.writable.getWriter();
    const buffer = runInNewContext('new Uint8Array(70001)');
    for (const chunk of [input.subarray(0, 3), ...cut(input.subarray(3), buffer.length)]) {
      buffer.set(chunk);
      await writer.write(chunk.length === buffer.length ? buffer.buffer : buffer.subarray(0, chunk.length));
      buffer.fill(0xaa);
    }
    await writer.close();
    expect(digest(await output) === digest(await all([input], new wxx[name](options)))).toBe(true);
  });
});

test('JSON keeps a U+FEFF in a string, and its errors have a line and a column', async () => {
  const xml = swap(MARSH, 'title="Mill"', 'title="\ufeffMill\\\ufeff"');
  const json = await text(await parse(xml), new wxx.JsonWriterStream({ ndjson: true }));
  expect((await wxx.readMap(Buffer.from(json))).notes[0].title).toBe('\ufeffMill\\\ufeff');
  const { position } = await failure(
    wxx.readMap(Buffer.from(swap(json, '{"kind":"header"', '{"kind";"header"'))),
  );
  expect(position).toMatchObject({ line: 2, column: 8 });
});

test('readMap takes any iterable of bytes or of records', async () => {
  async function* slowly() {
    yield* cut(ISLAND, 1000);
  }
  const records = await all([ISLAND], new wxx.ReadMapStream());
  for (const source of [slowly(), records, streamOf(records)])
    expect(ISLAND.equals(await wxx.writeMap(await wxx.readMap(source)))).toBe(true);
});
