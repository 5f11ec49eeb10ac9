import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { handleWxxRequest } from '../../streams/service-worker.ts';
import { collect, MARSH, pack, wxx } from '../helpers.js';

const FILE = pack(MARSH);
const get = (query, fetch = () => new Response(FILE), init = {}) =>
  handleWxxRequest(new Request(`http://localhost/a/map.wxx?${query}`, init), { fetch });
const LARGE = Buffer.concat(
  await collect(
    wxx.streamMap(wxx.createMap({ columns: 400, rows: 400 })).pipeThrough(new wxx.WriteMapStream()),
  ),
);

test.each([
  ['xml', 'application/xml', "<?xml version='1.1' encoding='utf-8'?>"],
  ['json', 'application/json', '{"format":"wxx-streams","formatVersion":1,'],
  ['ndjson', 'application/x-ndjson', '{"format":"wxx-streams","formatVersion":1}'],
  ['csv', 'text/csv', 'column,row'],
  ['geojson', 'application/geo+json', '{"type":"FeatureCollection"'],
  ['svg', 'image/svg+xml', '<svg '],
  ['png', 'image/png', '\ufffdPNG'],
])('serves %s', async (format, type, start) => {
  const upstream = {
    'cache-control': 'max-age=60',
    'content-length': String(FILE.length),
    etag: '"of the wxx"',
  };
  const response = await get(`as=${format}`, () => new Response(FILE, { headers: upstream }));
  const headers = Object.fromEntries(response.headers);
  expect([response.status, headers['content-type'].split(';')[0], headers['cache-control']]).toEqual([
    200,
    type,
    'max-age=60',
  ]);
  expect([headers['content-length'], headers.etag]).toEqual([undefined, undefined]);
  expect(headers['content-security-policy']).toContain('sandbox');
  expect((await response.text()).slice(0, start.length)).toBe(start);
});

test('leaves other requests alone', () => {
  for (const request of [
    new Request('http://localhost/map.wxx'),
    new Request('http://localhost/page?as=svg'),
    new Request('http://localhost/map.wxx?as=svg', { method: 'POST' }),
  ]) {
    expect(handleWxxRequest(request)).toBeUndefined();
  }
});

test("sends upstream the site's own query and credentials, and no range", async () => {
  let seen;
  const fetch = (request) => {
    seen = request;
    return new Response(FILE);
  };
  const response = await get('v=a%20b&as=svg&player', fetch, {
    headers: { authorization: 'mine', range: 'bytes=0-9' },
  });
  expect([seen.url, [...seen.headers]]).toEqual([
    'http://localhost/a/map.wxx?v=a%20b',
    [['authorization', 'mine']],
  ]);
  expect(await response.text()).not.toContain('HUSH');
});

test('copes with a server that removed the gzip layer', async () => {
  expect((await (await get('as=json', () => new Response(gunzipSync(FILE)))).json()).map.version).toBe(
    '2.06',
  );
});

test.each([
  ['as=json', () => new Response('No such map', { status: 404 }), 404, 'No such map'],
  ['as=json', () => Promise.reject(new TypeError('offline')), 502, 'offline'],
  ['as=json', () => new Response(FILE.subarray(0, -9)), 422, 'TRUNCATED'],
  ['as=svg', () => new Response('<!doctype html>'), 422, 'HTML page'],
  ['as=pdf', undefined, 400, 'xml, json'],
  ['as=svg&region=1,2', undefined, 400, 'COLUMN,ROW'],
  ['as=svg&player=maybe', undefined, 400, 'true or false'],
])('answers %s with the cause of its failure (%#)', async (query, fetch, status, words) => {
  const response = await get(query, fetch);
  expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(words)]);
});

test('errors a body that has begun', async () => {
  const response = await get('as=csv', () => new Response(LARGE.subarray(0, -9)));
  expect(response.status).toBe(200);
  await expect(response.text()).rejects.toThrow('truncated');
});

test.each(['GET', 'HEAD'])('stops the download when a %s needs no more', async (method) => {
  let source;
  const cancelled = new Promise((resolve) => {
    source = new ReadableStream({
      start: (controller) => controller.enqueue(LARGE.subarray(0, -9)),
      cancel: () => resolve(true),
    });
  });
  const response = await get('as=csv', () => new Response(source), { method });
  await response.body?.cancel();
  expect(await cancelled).toBe(true);
});

test("passes on the request's cache mode and the response's age", async () => {
  let mode;
  const fetch = ({ cache }) => {
    mode = cache;
    return new Response(FILE, { headers: { age: '42' } });
  };
  const response = await get('as=svg', fetch, { cache: 'reload' });
  expect([mode, response.headers.get('age')]).toEqual(['reload', '42']);
});

test('rebuilds an upstream error, which was decoded and redirected on its way', async () => {
  const headers = { 'content-encoding': 'gzip', 'content-length': '3', 'content-type': 'text/html' };
  const upstream = Object.defineProperty(
    new Response('No such map', { status: 404, headers }),
    'redirected',
    { value: true },
  );
  const response = await get('as=svg', () => upstream);
  expect([response.status, response.redirected, [...response.headers], await response.text()]).toEqual([
    404,
    false,
    [['content-type', 'text/html']],
    'No such map',
  ]);
});

test('serves the other tables, and draws a PNG with the stage that it is given', async () => {
  expect(await (await get('as=csv&table=notes')).text()).toMatch(/^title,.*\nMill,0,1,000\.001,/);
  const png = (options) => new wxx.PngRenderStream({ ...options, scale: 10 });
  const request = new Request('http://localhost/map.wxx?as=png');
  const response = await handleWxxRequest(request, { fetch: () => new Response(FILE), png });
  expect(Buffer.from(await response.arrayBuffer()).readUInt32BE(16)).toBe(48);
});

test('hop-by-hop headers go neither upstream nor back', async () => {
  const hop = {
    'keep-alive': 'timeout=5',
    connection: 'Keep-Alive, X-Hop',
    'x-hop': '1',
    upgrade: 'h2c',
    te: 'trailers',
  };
  const more = {
    trailer: 'x',
    'transfer-encoding': 'chunked',
    'proxy-authorization': 'a',
    'proxy-connection': 'close',
  };
  const headers = { ...hop, ...more, 'x-far': '1' };
  let sent;
  const upstream = (request) => {
    sent = request.headers;
    return new Response(null, { status: 404, headers });
  };
  const response = await get('as=json', upstream, { headers: { ...headers, expect: '100-continue' } });
  expect([[...sent.keys()], [...response.headers.keys()]]).toEqual([['x-far'], ['x-far']]);
});

test('only a failed download is blamed on the download', async () => {
  const failing = () =>
    new ReadableStream({ pull: (controller) => controller.error(new TypeError('reset')) });
  const broken = await get('as=json', () => new Response(failing()));
  expect([broken.status, await broken.text()]).toEqual([502, 'The map could not be fetched: reset\n']);

  const png = () => new TransformStream({ transform: () => Promise.reject(new TypeError('no canvas')) });
  const request = new Request('http://localhost/map.wxx?as=png');
  const ours = await handleWxxRequest(request, { fetch: () => new Response(FILE), png });
  expect([ours.status, await ours.text()]).toEqual([500, 'The map could not be converted: no canvas\n']);
});
