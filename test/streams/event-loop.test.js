// Other tasks get their turn. Each job here would go on for ever, or for minutes, if a timer could not stop it.

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MapDiff } from '../../src/compare/diff.ts';
import { BREATH, feed, Pause } from '../../src/core/codec.ts';
import { atlasWriter } from '../../src/hexcrawl/atlas/atlas.ts';
import { vaultWriter } from '../../src/hexcrawl/vault.ts';
import { parseHtml } from '../../src/html/parse-html.ts';
import { Merger } from '../../src/merge/merge.ts';
import { fullPngRenderer } from '../../src/render/png/banded-png.ts';
import { pdfRenderer } from '../../src/render/print/pdf.ts';
import { loadCanvas } from '../../streams/node/skia-canvas.ts';
import { Stage } from '../../streams/plumbing/stage.ts';
import { collect, streamOf, wxx } from '../helpers.js';

/** Yields until a timer has run, and fails if none does. */
function* untilATimerRuns(item) {
  let ran = false;
  setTimeout(() => (ran = true), 1);
  for (const start = Date.now(); !ran; yield item)
    if (Date.now() - start > 10_000) throw new Error('No timer ran');
}

function mapWith(places) {
  const map = wxx.createMap({ columns: 30, rows: 30 });
  for (let at = 0; at < places; at++)
    map.addFeature({ type: 'Settlement Town', at: { column: at % 30, row: Math.floor(at / 30) } });
  return map;
}

const drain = (stream) => stream.pipeTo(new WritableStream());
const plainSource = (iterator) =>
  new ReadableStream({
    pull(controller) {
      const { done, value } = iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });

test.each([
  ['a source', () => streamOf(untilATimerRuns(1))],
  [
    'a stage with no output',
    () => plainSource(untilATimerRuns(1)).pipeThrough(new Stage({ push: () => [], end: () => [] })),
  ],
  [
    'a stage with much output',
    () => streamOf([1]).pipeThrough(new Stage({ push: untilATimerRuns, end: () => [] })),
  ],
  [
    'a stage that breathes',
    () => streamOf([]).pipeThrough(new Stage({ push: () => [], end: () => untilATimerRuns(BREATH) })),
  ],
])('%s lets a timer run', async (_, make) => {
  await expect(drain(make())).resolves.toBeUndefined();
});

test.each([
  ['text', 'x'.repeat(2 ** 21)],
  ['bytes', new Uint8Array(2 ** 21)],
])('a codec gets a long chunk of %s in parts', async (_, chunk) => {
  const lengths = await collect(
    streamOf([chunk]).pipeThrough(new Stage({ push: (part) => [part.length], end: () => [] })),
  );
  expect(Math.max(...lengths)).toBeLessThanOrEqual(2 ** 18);
  expect(lengths.reduce((sum, length) => sum + length)).toBe(2 ** 21);
});

test('AbortSignal.timeout stops a pipeline that starts at streamMap', async () => {
  const records = wxx.streamMap(wxx.createMap({ columns: 2000, rows: 1000 }));
  const piped = records
    .pipeThrough(new wxx.JsonWriterStream())
    .pipeTo(new WritableStream(), { signal: AbortSignal.timeout(1) });
  await expect(piped).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('a signal stops pako within one small chunk that gives no record', async () => {
  const blank = gzipSync(Buffer.alloc(2 ** 24, '<!-- a comment -->'.padEnd(4096)));
  const file = Buffer.concat([gzipSync('<!-- start -->'), blank, gzipSync('<broken')]);
  const reading = wxx.readMap(file, { engine: 'pako', signal: AbortSignal.timeout(1) });
  await expect(reading).rejects.toMatchObject({ name: 'TimeoutError' });
});

test.each([
  ['a diff', (records) => new MapDiff(records)],
  ['a merge', (records) => new Merger({ base: records, theirs: records, onPlan() {}, onReport() {} })],
])('%s takes breaths while it looks for a shift, even if nothing differs', (_, makeCodec) => {
  const breathsFor = (places) => {
    const records = [...mapWith(places).records()];
    const codec = makeCodec(records);
    Array.from(feed(records, codec));
    return [...codec.end()].filter((item) => item === BREATH).length;
  };
  expect(breathsFor(900)).toBeGreaterThanOrEqual(breathsFor(1) + 20);
});

test.each([
  ['a PNG', (options) => fullPngRenderer(options, loadCanvas)],
  ['a PDF', (options) => pdfRenderer(options, loadCanvas)],
  ['a vault', vaultWriter],
  ['an atlas', (options) => atlasWriter(options, parseHtml)],
])('%s takes more breaths for more places', (_, makeCodec) => {
  const breathsFor = (places) => {
    const codec = makeCodec({ scale: 4 });
    Array.from(feed(mapWith(places).records(), codec));
    let breaths = 0;
    for (const item of codec.end()) {
      if (item === BREATH) breaths++;
      else if (item instanceof Pause) break;
    }
    return breaths;
  };
  expect(breathsFor(900)).toBeGreaterThanOrEqual(breathsFor(1) + 3);
});
