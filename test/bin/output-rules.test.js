// What the command refuses to write, and where.
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { WXX, workspace } from '../cli.js';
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

test('two files are told apart where their ids differ by less than a double can hold, as on NTFS', () => {
  const largeIds = `const fs = require('node:fs');
    const ids = [];
    for (const name of ['statSync', 'fstatSync']) {
      const real = fs[name];
      fs[name] = (file, options) => {
        const stats = real(file, options);
        if (!stats?.isFile()) return stats;
        if (!ids.includes(String(stats.ino))) ids.push(String(stats.ino));
        const id = 2n ** 62n + BigInt(ids.indexOf(String(stats.ino)));
        return Object.assign(stats, { ino: options?.bigint ? id : Number(id) });
      };
    }`;
  const { node } = workspace({ ...FILES, 'old.txt': 'old', 'large-ids.cjs': largeIds });
  const exitCodeOf = (words) => node(['-r', './large-ids.cjs', WXX, ...words.split(' ')]).status;
  expect(
    ['info map.xml -o old.txt', 'validate old.txt -o old.txt', 'repair map.xml -o map.xml'].map(exitCodeOf),
  ).toEqual([0, 2, 2]);
});
