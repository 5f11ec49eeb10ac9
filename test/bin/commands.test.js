import { gunzipSync } from 'node:zlib';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { writeLargeMap } from '../../benchmarks/large-map.mjs';
import { workspace } from '../cli.js';
import { bytes, ISLAND, wxx as library, MARSH, modelOf, pack, swap, UNKNOWN } from '../helpers.js';

const FILES = { 'map.wxx': pack(MARSH), 'island.wxx': ISLAND, 'cut.wxx': pack(MARSH).subarray(0, 900) };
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

test.each(['json', 'ndjson', 'xml'])(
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

describe('info', () => {
  test('aligns by display width', () => {
    const lines = workspace()
      .wxx('info', UNKNOWN)
      .out.split('\n')
      .filter((line) => /%|Share/.test(line));
    expect(lines).toHaveLength(5);
    expect(new Set(lines.map((line) => stringWidth(line))).size).toBe(1);
  });

  test('goes on after a bad map, and exits with 1', () => {
    const { status, out, err } = workspace(FILES).wxx('info --json map.wxx cut.wxx island.wxx');
    expect(JSON.parse(out).map(({ file, columns }) => [file, columns])).toEqual([
      ['map.wxx', 6],
      ['island.wxx', 26],
    ]);
    expect([status, err]).toEqual([1, expect.stringMatching(/^wxx: cut.wxx: The file is truncated/)]);
  });
});

test('validate exits with 1 only for an error', () => {
  const { wxx } = workspace();
  expect(wxx('validate', swap(MARSH, 'uuid="u-2"', 'uuid="u-1"'))).toMatchObject({
    status: 0,
    out: expect.stringMatching(/^stdin:54:1: warning: /),
  });
  const { status, out } = wxx('validate --json', swap(MARSH, '"-1"', '"-1.0"'));
  expect([status, JSON.parse(out)]).toMatchObject([
    1,
    { valid: false, errors: 1, problems: [{ position: { line: 49 } }] },
  ]);
  expect(JSON.parse(wxx('validate --json', MARSH).out)).toEqual({
    problems: [],
    valid: true,
    errors: 0,
    warnings: 0,
  });
});

test('player reads a pipe twice, and leaves nothing behind', () => {
  const { out, err } = workspace(FILES).sh(
    'mkdir tmp; cat map.wxx | TMPDIR=tmp wxx player --keep-notes --to xml; ls -A tmp',
  );
  expect(out).toMatch(/title="Mill".*<\/map>$/s);
  expect(out).not.toContain('HUSH');
  expect(err).toMatch(/^wxx: Removed .*2 features/m);
});

test('render --player shows no secret, in the legend either', () => {
  const { wxx } = workspace(FILES);
  expect(wxx('render --legend map.wxx').out).toContain('HUSH Crypt');
  expect(wxx('render --legend --player', FILES['map.wxx']).out).toMatch(/^<svg(?!.*HUSH).*Otter/s);
});

test('new, resize, paste and replace work in a pipeline', async () => {
  const { status, out } = workspace(
    FILES,
  ).sh(`wxx new --columns 12 --rows 8 --terrain Hills | wxx resize --left -2 --bottom 1 |
    wxx paste - map.wxx --at 2,1 --fast | wxx replace --terrain Hills=Mountains --text 'Otter=$&' --text 'Mill=Otter' --to xml`);
  const map = await modelOf(out);
  expect([status, map.columns, map.rows, map.getTile(0, 0).terrain]).toEqual([0, 10, 9, 'Classic/Mountains']);
  expect(map.features[0].label.text).toBe("$&'s Café & Otter");
});

test('diff exits as diff(1) does, and blames the right map', () => {
  const { wxx } = workspace(FILES);
  expect(wxx('diff map.wxx -', MARSH)).toMatchObject({ status: 0, out: '' });
  const { status, out } = wxx('diff --json map.wxx -', swap(MARSH, '4242', '1'));
  expect([status, JSON.parse(out)]).toMatchObject([1, { same: false, changes: [{ subject: 'tile' }] }]);
  for (const words of ['diff cut.wxx map.wxx', 'diff map.wxx cut.wxx'])
    expect(wxx(words)).toMatchObject({ status: 2, err: expect.stringContaining('cut.wxx:') });
  expect(wxx('diff map.wxx absent.wxx').status).toBe(2);
});

test('repair rescues a cut map, and never over its input', () => {
  const { wxx, sh, read } = workspace(FILES);
  expect(wxx('repair cut.wxx -o saved.wxx')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/Damage: .*Lost: /s),
  });
  expect(wxx('validate saved.wxx').status).toBe(0);
  for (const script of [
    'wxx repair cut.wxx -o ./cut.wxx',
    'ln -s cut.wxx link; wxx repair -o link < cut.wxx',
    'wxx repair cut.wxx >> cut.wxx',
  ]) {
    expect(sh(script).status).toBe(2);
  }
  expect(read('cut.wxx')).toEqual(FILES['cut.wxx']);
});

test.each([
  ['inf', 'Did you mean info?'],
  ['info --jsno', 'Did you mean --json?'],
  ['convert map.wxx', '--to wxx|xml'],
  ['convert map.wxx --to pdf', 'Allowed choices'],
  ['convert map.wxx --target 1.195', 'UNSUPPORTED_WXML_VERSION'],
  ['resize map.wxx', '--left'],
  ['resize map.wxx --left 1', 'use 0 or 2'],
  ['resize map.wxx --left 1.5', 'whole number'],
  ['paste map.wxx map.wxx --at 4', 'COLUMN,ROW'],
  ['paste - - --at 0,0', 'Only one'],
  ['replace map.wxx --text nothing', 'OLD=NEW'],
  ['new --columns 2 --rows 2 --orientation round', 'COLUMNS, ROWS, SQUARE'],
  ['new --columns 2 --rows 2 --target 9', '1.73, 1.74'],
  ['render map.wxx --region 1', 'COLUMN,ROW,COLUMNS,ROWS'],
  ['render map.wxx --terrain-only --legend', 'does not apply'],
])('"wxx %s" is bad usage', (words, hint) => {
  expect(workspace(FILES).wxx(words)).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining(hint),
  });
});

test.each([
  ['absent.wxx', 'no such file'],
  ['.', 'a folder'],
])('names the trouble with reading %s', (path, words) => {
  expect(workspace().wxx(['decode', path])).toMatchObject({ status: 1, err: expect.stringContaining(words) });
});
