// Backpressure, errors and cancellation, for every stage.
import zlib from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { bytes, collect, cut, ISLAND, MARSH, pack, parse, pause, utf16be, wxx } from '../helpers.js';

const COLUMN = `<tilerow>\n${'0\t0\t0\t0\t0\tZ\n'.repeat(6000)}</tilerow>`;
const START = `<?xml version='1.0'?><map version="1.77"><terrainmap>Hills\t0</terrainmap><tiles tilesWide="9000" tilesHigh="6000">`;
const [HEADER, TABLE, TILES, FIRST] = await parse(`${START}${COLUMN}</tiles></map>`);
const NOISE = Buffer.from(Array.from({ length: 100_000 }, (_, index) => (Math.sin(index) * 1e9) & 255));

const asText = (index) => (index === 0 ? START : COLUMN);
const asFile = (index) => (index === 0 ? pack(START) : zlib.gzipSync(utf16be(COLUMN)));
const asRecords = (index) => [HEADER, TABLE, TILES][index] ?? { ...FIRST, column: index - 3 };
const asNdjson = (index) =>
  `${JSON.stringify([{ format: 'wxx-streams', formatVersion: 1 }, HEADER, TABLE, TILES][index] ?? { kind: 'tileColumn', terrain: [0] })}\n`;

/** A stage, and chunk number `index` of an endless input for it. */
const STAGES = {
  Gunzip: [() => new wxx.GunzipStream(), asFile],
  'Gunzip on pako': [() => new wxx.GunzipStream({ engine: 'pako' }), asFile],
  Gzip: [() => new wxx.GzipStream(), () => NOISE],
  'Gzip, fast': [() => new wxx.GzipStream({ fast: true }), () => NOISE],
  BomSniff: [() => new wxx.BomSniffStream(), () => NOISE],
  Utf16Decoder: [() => new wxx.Utf16DecoderStream(), () => utf16be(COLUMN)],
  Utf32Decoder: [() => new wxx.Utf32DecoderStream(), () => Buffer.alloc(400)],
  Utf16Encoder: [() => new wxx.Utf16EncoderStream(), asText],
  Utf32Encoder: [() => new wxx.Utf32EncoderStream(), asText],
  XmlHeader: [() => new wxx.XmlHeaderStream(), asText],
  VersionDispatch: [
    () => new wxx.VersionDispatchStream({ stages: { classic: () => new TransformStream() } }),
    asText,
  ],
  DecodeWxx: [() => new wxx.DecodeWxxStream(), asFile],
  MapParser: [() => new wxx.MapParserStream(), asText],
  MapWriter: [() => new wxx.MapWriterStream(), asRecords],
  ReadMap: [() => new wxx.ReadMapStream(), asFile],
  JsonWriter: [() => new wxx.JsonWriterStream(), asRecords],
  JsonParser: [() => new wxx.JsonParserStream(), asNdjson],
  CsvWriter: [() => new wxx.CsvWriterStream(), asRecords],
  GeoJsonWriter: [() => new wxx.GeoJsonWriterStream(), asRecords],
  XmlWriter: [() => new wxx.XmlWriterStream(), asRecords],
  Fog: [() => new wxx.FogStream({ hide: ['1,1'] }), asRecords],
  ConvertVersion: [() => new wxx.ConvertVersionStream({ target: '2.06' }), asRecords],
  Resize: [() => new wxx.ResizeStream({ top: 1 }), asRecords],
  ReplaceText: [() => new wxx.ReplaceTextStream(String), asRecords],
  Textconv: [() => new wxx.TextconvStream(), asRecords],
  SvgRender: [() => new wxx.SvgRenderStream(), asRecords],
};

function endless(chunkAt) {
  const source = { pulls: 0 };
  source.cancelled = new Promise((cancel) => {
    source.stream = new ReadableStream({
      pull: (controller) => controller.enqueue(chunkAt(source.pulls++)),
      cancel,
    });
  });
  return source;
}

describe.each(Object.entries(STAGES))('%s', (_, [create, chunkAt]) => {
  test('stops pulling for a stalled reader, and cancels its source (deno#36275)', async () => {
    const source = endless(chunkAt);
    const reader = source.stream.pipeThrough(create()).getReader();
    await reader.read();
    await pause(100);
    expect(source.pulls).toBeLessThan(80);
    await reader.cancel('enough');
    expect(await source.cancelled).toBe('enough');
  });

  test('passes on an error of its source', async () => {
    const error = new Error('disk on fire');
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(chunkAt(0)),
      pull: (controller) => controller.error(error),
    });
    await expect(collect(source.pipeThrough(create()))).rejects.toBe(error);
  });

  test('cancels its source when it meets a bad chunk', async () => {
    const source = endless(() => 42);
    const error = await collect(source.stream.pipeThrough(create())).catch((reason) => reason);
    expect(error).toBeInstanceOf(wxx.WxxError);
    expect(await source.cancelled).toBe(error);
  });

  test('survives a cancel that races a write (node#62036)', async () => {
    const { readable, writable } = create();
    const writer = writable.getWriter();
    const outcomes = Promise.allSettled([
      writer.write(chunkAt(0)),
      readable.cancel('gone'),
      writer.write(chunkAt(1)),
    ]);
    await expect(writer.closed).rejects.toBe('gone');
    for (const { reason = 'gone' } of await outcomes) expect(reason).toBe('gone');
  });
});

test('an abort ends a write that a stalled reader holds up', async () => {
  const { readable, writable } = new wxx.GunzipStream();
  const writer = writable.getWriter();
  const write = writer.write(ISLAND).catch((reason) => reason);
  await pause();
  await writer.abort('stop').catch(() => {});
  expect(await write).toBe('stop');
  await expect(readable.getReader().read()).rejects.toBe('stop');
});

test.each(['cancel', 'abort'])('%s releases the zlib handle', async (way) => {
  const destroy = vi.spyOn(zlib.InflateRaw.prototype, 'destroy');
  const controller = new AbortController();
  const source = new ReadableStream({ start: (output) => output.enqueue(ISLAND.subarray(0, -20)) });
  const output = source.pipeThrough(new wxx.ReadMapStream(), { signal: controller.signal });
  const reader = output.getReader();
  await reader.read();
  expect(destroy).not.toHaveBeenCalled();
  if (way === 'cancel') await reader.cancel();
  else {
    controller.abort();
    reader.releaseLock();
    await expect(collect(output)).rejects.toMatchObject({ name: 'AbortError' });
  }
  await vi.waitFor(() => expect(destroy).toHaveBeenCalled());
  destroy.mockRestore();
});

test.each([
  ['DiffStream', (side) => new wxx.DiffStream(side)],
  ['ImportStream', (onto) => new wxx.ImportStream({ onto })],
  ['HexStream', (preview) => new wxx.HexStream('Mill', { preview })],
  ['PlayerStream', (preview) => new wxx.PlayerStream({ preview })],
])('cancelling %s cancels its second input too', async (_, create) => {
  const side = endless(asRecords);
  await create(side.stream).readable.cancel('enough');
  expect(await side.cancelled).toBe('enough');
});

test('a source may use its buffer again once a write is done', async () => {
  const stage = new wxx.DecodeWxxStream();
  const output = collect(stage.readable);
  const writer = stage.writable.getWriter();
  const buffer = Buffer.alloc(3);
  for (const chunk of cut(utf16be(MARSH), 3)) await writer.write(buffer.subarray(0, chunk.copy(buffer)));
  await writer.close();
  expect((await output).join('')).toBe(MARSH);
});

test('200 pipelines at once keep their maps apart', async () => {
  const maps = Array.from({ length: 200 }, (_, index) =>
    MARSH.replace('4242', String(index)).replace('Mill', `Mill ${index}`),
  );
  const copies = await Promise.all(
    maps.map((xml, index) => {
      const reader = new wxx.ReadMapStream({ engine: index % 2 ? 'pako' : 'zlib' });
      return bytes(cut(pack(xml), 200 + index), reader, new wxx.WriteMapStream({ fast: index % 3 === 0 }));
    }),
  );
  expect(copies.map((file) => zlib.gunzipSync(file).swap16().toString('utf16le').slice(1))).toEqual(maps);
});
