// What the command refuses to write, and where.
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasScript, workspace } from '../cli.js';
import { MARSH, pack } from '../helpers.js';

const FILES = { 'map.wxx': pack(MARSH), 'map.xml': MARSH };

test.each([
  ['render map.wxx -o map.wxx', 'map.svg'],
  ['render map.wxx --to svg -o other.wxx', 'other.svg'],
  ['convert map.xml --to csv -o map.xml', 'map.csv'],
  ['info map.wxx -o map.wxx', 'map.txt'],
  ['key map.wxx -o map.wxx', 'map.md'],
  ['player map.wxx -o hand.png', 'wxx render'],
  ['render map.wxx -o map.jpg', 'svg, png, html, pdf'],
  ['decode map.wxx -o map.json', 'map.xml'],
])('"%s" is refused, and suggests %s', (words, suggestion) => {
  const { wxx, read, folder } = workspace(FILES);
  expect(wxx(words)).toMatchObject({ status: 2, err: expect.stringContaining(suggestion) });
  expect([readdirSync(folder), read('map.wxx'), String(read('map.xml'))]).toEqual([
    Object.keys(FILES),
    ...Object.values(FILES),
  ]);
});

test('--to writes a format under any name but that of a map', () => {
  const { wxx, read } = workspace(FILES);
  expect(wxx('render map.wxx --to svg -o map.jpg').status).toBe(0);
  expect(String(read('map.jpg'))).toMatch(/^<svg/);
});

test('neither a link nor a redirection gets round the rule', () => {
  const { sh, read } = workspace(FILES);
  for (const line of [
    'ln -s map.wxx link.svg; wxx render map.wxx -o link.svg',
    'wxx render -o map.xml --to svg < map.xml',
  ])
    expect(sh(line).status).toBe(2);
  expect([read('map.wxx'), String(read('map.xml'))]).toEqual(Object.values(FILES));
});

test('".." after a linked folder leads where the file system says', () => {
  const { wxx, path } = workspace(FILES);
  mkdirSync(path('far/inner'), { recursive: true });
  symlinkSync('far/inner', path('near'));
  symlinkSync('../out.xml', path('far/inner/link.xml'));
  expect(wxx('decode map.wxx -o near/link.xml').status).toBe(0);
  expect(readdirSync(path('far'))).toEqual(['inner', 'out.xml']);
});

describe.each(['player map.wxx -o map.wxx', 'new --columns 2 --rows 2 -o map.wxx'])('"%s"', (words) => {
  test.skipIf(!hasScript).each([
    ['n', true],
    ['y', false],
  ])('asks on a terminal, and hears %s', (answer, unchanged) => {
    const { sh, read } = workspace(FILES);
    expect(sh(`(echo ${answer}; sleep 1) | script -qec 'wxx ${words}' /dev/null`).out).toContain('[y/N]');
    expect(read('map.wxx').equals(FILES['map.wxx'])).toBe(unchanged);
  });

  test('goes on in a script', () => {
    const { wxx, read } = workspace(FILES);
    expect([wxx(words).status, read('map.wxx').equals(FILES['map.wxx'])]).toEqual([0, false]);
  });
});
