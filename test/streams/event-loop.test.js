// Other tasks get their turn. Each job here would go on for ever, or for minutes, if a timer could not stop it.

import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { BREATH } from '../../src/core/codec.ts';
import { Stage } from '../../streams/plumbing/stage.ts';
import { collect, streamOf, wxx } from '../helpers.js';

/** Yields until a timer has run, and fails if none does. */
function* untilATimerRuns(item) {
  let ran = false;
  setTimeout(() => (ran = true), 1);
  for (const start = Date.now(); !ran; yield item)
    if (Date.now() - start > 10_000) throw new Error('No timer ran');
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
