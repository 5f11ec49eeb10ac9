// Backpressure, errors and cancellation, for every stage.

import { readFileSync } from 'node:fs';
import zlib from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { bytes, collect, cut, ISLAND, MARSH, pack, parse, pause, root, utf16be, wxx } from '../helpers.js';
import { repeats } from '../modes.js';
import { createStage, STAGE_NAMES } from '../stages.js';

const COLUMN = `<tilerow>\n${'0\t0\t0\t0\t0\tZ\n'.repeat(6000)}</tilerow>`;
const START = `<?xml version='1.0'?><map version="1.77"><terrainmap>Hills\t0</terrainmap><tiles tilesWide="9000" tilesHigh="6000">`;
const [HEADER, TABLE, TILES, FIRST] = await parse(`${START}${COLUMN}</tiles></map>`);
const NOISE = Buffer.from(Array.from({ length: 100_000 }, (_, index) => (Math.sin(index) * 1e9) & 255));

const asText = (index) => (index === 0 ? START : COLUMN);
const asFile = (index) => (index === 0 ? pack(START) : zlib.gzipSync(utf16be(COLUMN)));
const asRecords = (index) => [HEADER, TABLE, TILES][index] ?? { ...FIRST, column: index - 3 };
const asNdjson = (index) =>
  `${JSON.stringify([{ format: 'wxx-streams', formatVersion: 1 }, HEADER, TABLE, TILES][index] ?? { kind: 'tileColumn', terrain: [0] })}\n`;

const asTable = (index) => Buffer.from(index === 0 ? 'column,row,terrain\n' : `0,${index},Hills\n`);
const asPicture = (index) =>
  index === 0 ? readFileSync(`${root}docs/terrain.png`).subarray(0, 33) : Buffer.alloc(0);

/** Chunk number `index` of an endless input, for each stage that reads anything but records. */
const INPUTS = {
  GunzipStream: asFile,
  GzipStream: () => NOISE,
  BomSniffStream: () => NOISE,
  Utf16DecoderStream: () => utf16be(COLUMN),
  Utf32DecoderStream: () => Buffer.alloc(400),
  Utf16EncoderStream: asText,
  Utf32EncoderStream: asText,
  XmlHeaderStream: asText,
  VersionDispatchStream: asText,
  DecodeWxxStream: asFile,
  EncodeWxxStream: asText,
  MapParserStream: asText,
  ReadMapStream: asFile,
  ValidateStream: asFile,
  RepairStream: asFile,
  JsonParserStream: asNdjson,
  ImportStream: asTable,
  TableImportStream: asTable,
  HeightMapImportStream: asPicture,
};

/** These have little or nothing to say until the input ends, so a reader cannot hold them back. */
const LATE_SPEAKERS =
  /^(Atlas|Diff|Find|FullPngRender|Hex|.*Import|Key|MapInfo|Merge|PdfRender|Player|PngRender|Repair|Validate|Vault)Stream$/;
/** These pack many chunks of this input into one of their output. */
const PACKERS = ['EncodeWxxStream', 'WriteMapStream'];

const STAGES = [
  ...STAGE_NAMES.map((name) => [name, () => createStage(name), INPUTS[name] ?? asRecords]),
  ['GunzipStream on pako', () => new wxx.GunzipStream({ engine: 'pako' }), asFile],
  ['GzipStream, fast', () => new wxx.GzipStream({ fast: true }), () => NOISE],
  [
    'VersionDispatchStream with a stage',
    () => new wxx.VersionDispatchStream({ stages: { classic: () => new TransformStream() } }),
    asText,
  ],
];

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

test.each(STAGES.filter(([name]) => !LATE_SPEAKERS.test(name)))(
  '%s stops pulling for a stalled reader (deno#36275)',
  async (name, create, chunkAt) => {
    const source = endless(chunkAt);
    const reader = source.stream.pipeThrough(create()).getReader();
    await reader.read();
    await pause(100);
    expect(source.pulls).toBeLessThan(PACKERS.includes(name) ? 400 : 80);
    await reader.cancel('enough');
    expect(await source.cancelled).toBe('enough');
  },
);

describe.each(STAGES)('%s', (_, create, chunkAt) => {
  test('cancels its source when its reader cancels', async () => {
    const source = endless(chunkAt);
    const reader = source.stream.pipeThrough(create()).getReader();
    const read = reader.read();
    await vi.waitFor(() => expect(source.pulls).toBeGreaterThan(1), { interval: 1, timeout: 30_000 });
    await reader.cancel('enough');
    await read;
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
  await vi.waitFor(() => expect(destroy).toHaveBeenCalled(), { timeout: 30_000 });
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

test('many pipelines at once keep their maps apart', async () => {
  const maps = Array.from({ length: repeats(40, 200) }, (_, index) =>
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
