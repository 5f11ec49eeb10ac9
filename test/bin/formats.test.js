import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeLargeMap } from '../../benchmarks/large-map.mjs';
import { SAMPLE_FILES as FILES, firstCases, workspace } from '../cli.js';
import { bytes, wxx as library, MARSH } from '../helpers.js';

const UTF8 = MARSH.replace('utf-16', 'utf-8');

test('decode and encode give back the same file', () => {
  const { sh, wxx } = workspace(FILES);
  expect(sh('wxx decode < island.wxx | wxx encode > copy.wxx && cmp island.wxx copy.wxx')).toMatchObject({
    status: 0,
    err: '',
  });
  expect(wxx('decode map.wxx').out).toBe(UTF8);
  expect(gunzipSync(wxx('encode --fast', UTF8).bytes)).toEqual(gunzipSync(FILES['map.wxx']));
});

test('a map of many blocks gets the same bytes from the command as from the library', async () => {
  const { path, read, wxx } = workspace();
  await writeLargeMap(path('large.wxx'), 300, 400);
  const expected = await bytes([read('large.wxx')], new library.GunzipStream(), new library.GzipStream());
  expect(wxx('encode large.wxx').bytes.equals(expected)).toBe(true);
});

test('encode gives the place of a fault in the file as it is, and writes nothing', () => {
  const result = workspace().wxx('encode', '\n\n<map version="1.73">\n<a></map>');
  expect(result).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringMatching(/^wxx: stdin: .*line 4, column 4.*\[MALFORMED_XML]\n$/),
  });
});

test.each(firstCases(1, ['json', 'ndjson', 'xml']))(
  'convert goes to %s and back, and finds the kind from the bytes',
  (format) => {
    const { sh } = workspace(FILES);
    const script = `wxx convert map.wxx -o out.${format}; mv out.${format} odd.csv; wxx convert --to wxx < odd.csv | wxx diff map.wxx -`;
    expect(sh(script)).toMatchObject({ status: 0, out: '', err: '' });
  },
);

test('convert fails on a loss, unless it is allowed', async () => {
  const { wxx, read } = workspace(FILES);
  expect(wxx('convert map.wxx --target 1.77 -o map.wxx')).toMatchObject({
    status: 1,
    err: expect.stringContaining('--allow-loss'),
  });
  expect(read('map.wxx')).toEqual(FILES['map.wxx']);
  expect(wxx('convert map.wxx --target 1.77 --allow-loss -o map.wxx').status).toBe(0);
  expect((await library.readMap(read('map.wxx'))).header.version).toBe('1.77');
});
