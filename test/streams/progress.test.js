import { getEventListeners } from 'node:events';
import fs, { readdirSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openMap, saveMap } from '../../streams/node.ts';
import { workspace } from '../cli.js';
import { codeOf, collect, cut, ISLAND, listening, pause, streamOf, text, wxx } from '../helpers.js';

const MAP = wxx.createMap({ columns: 300, rows: 200 });
const XML = Buffer.from(await text(MAP.records(), new wxx.XmlWriterStream()));
const RECORDS = [...MAP.records()].length;

const JOBS = {
  readMap: [(_, options) => wxx.readMap(XML, options), 'bytes', XML.length],
  openMap: [(path, options) => collect(openMap(path('map.xml'), options)), 'bytes', XML.length],
  writeMap: [(_, options) => wxx.writeMap(MAP, options), 'records', RECORDS],
  saveMap: [(path, options) => saveMap(path('old.wxx'), MAP, options), 'records', RECORDS],
};

describe.each(Object.entries(JOBS))('%s', (_, [job, unit, total]) => {
  const setUp = () => workspace({ 'map.xml': XML, 'old.wxx': ISLAND });

  test('reports progress up to its total, and lets go of the signal', async () => {
    const reports = [];
    const { signal } = new AbortController();
    const options = listening({ signal, onProgress: (progress) => reports.push(progress) });
    await job(setUp().path, options);
    const done = reports.map((report) => report.done);
    expect(new Set(done).size).toBeGreaterThan(2);
    expect(reports).toEqual(done.toSorted((a, b) => a - b).map((done) => ({ unit, done, total })));
    expect([done.at(-1), options.warnings, getEventListeners(signal, 'abort')]).toEqual([total, [], []]);
  });

  test.each([
    ['before it starts', undefined],
    ['at its first report', () => true],
    ['at its last report', ({ done }) => done === total],
  ])('fails with the reason of a signal that aborts %s, and changes nothing', async (_, when) => {
    const { path, read, folder } = setUp();
    const controller = new AbortController();
    const reason = new Error('Enough');
    if (!when) controller.abort(reason);
    const onProgress = (progress) => when?.(progress) && controller.abort(reason);
    await expect(job(path, { signal: controller.signal, onProgress })).rejects.toBe(reason);
    expect([read('old.wxx'), readdirSync(folder).sort()]).toEqual([ISLAND, ['map.xml', 'old.wxx']]);
  });

  test.each([
    ['first', () => true],
    ['last', ({ done }) => done === total],
  ])('fails with an async onProgress that fails at its %s report, and changes nothing', async (_, when) => {
    const { path, read } = setUp();
    const reason = new Error('No connection');
    const onProgress = async (progress) => {
      await pause(1);
      if (when(progress)) throw reason;
    };
    await expect(job(path, { onProgress })).rejects.toBe(reason);
    expect(read('old.wxx')).toEqual(ISLAND);
  });

  test('refuses a controller in place of its signal', async () => {
    const attempt = async () => job(setUp().path, { signal: new AbortController() });
    expect(await codeOf(attempt())).toBe('INVALID_ARGUMENT');
  });
});

test.each([
  ['a Blob', () => new Blob([XML]), XML.length],
  ['a Response', () => new Response(XML, { headers: { 'content-length': XML.length } }), XML.length],
  ['a stream', () => streamOf(cut(XML, 100_000)), undefined],
  ['a list of records', () => [...MAP.records()], RECORDS],
])('readMap takes the total from %s', async (_, source, total) => {
  const reports = [];
  await wxx.readMap(source(), { onProgress: (progress) => reports.push(progress) });
  expect([reports[0].total, reports.at(-1).total]).toEqual([total, total ?? XML.length]);
});

test('a signal ends the wait for a source that has stalled, and cancels it', async () => {
  const { path, folder } = workspace();
  for (const job of [wxx.readMap, (source, options) => saveMap(path('new.wxx'), source, options)]) {
    const cancel = vi.fn();
    const stalled = new ReadableStream({ cancel });
    await expect(job(stalled, { signal: AbortSignal.timeout(10) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await pause();
    expect([cancel.mock.calls.length, readdirSync(folder)]).toEqual([1, []]);
  }
});

describe('while a save waits for the disk', () => {
  function onSync(action) {
    const { fsync } = fs;
    const spy = vi.spyOn(fs, 'fsync').mockImplementation((fd, done) => {
      action(fd);
      fsync(fd, done);
    });
    onTestFinished(() => spy.mockRestore());
  }

  test('a signal still keeps the old file', async () => {
    const { path, read, folder } = workspace({ 'old.wxx': ISLAND });
    const controller = new AbortController();
    onSync(() => controller.abort());
    await expect(saveMap(path('old.wxx'), MAP, { signal: controller.signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect([read('old.wxx'), readdirSync(folder)]).toEqual([ISLAND, ['old.wxx']]);
  });

  test('the file is synced before the rename, and its folder after', async () => {
    const { path } = workspace();
    const synced = [];
    onSync((fd) => synced.push([fs.fstatSync(fd).isDirectory(), fs.existsSync(path('new.wxx'))]));
    await saveMap(path('new.wxx'), MAP);
    expect(synced).toEqual([
      [false, false],
      [true, true],
    ]);
  });
});
