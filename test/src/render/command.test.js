// `wxx render`, as it is built.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../cli.js';
import { generateMap } from '../../generate.js';
import { ISLAND, pack, root } from '../../helpers.js';
import { pixelsOf } from './pictures.js';

const FILES = { 'island.wxx': ISLAND };

test('without the native build, a PNG has the terrain and a warning, and a PDF is refused', () => {
  const { path, node, wxx, read } = workspace(FILES);
  cpSync(`${root}dist`, path('dist'), { recursive: true });
  mkdirSync(path('node_modules'));
  for (const name of Object.keys(JSON.parse(readFileSync(`${root}package.json`)).dependencies))
    symlinkSync(`${root}node_modules/${name}`, path(`node_modules/${name}`));
  const render = (words) => node(['dist/wxx.cjs', 'render', 'island.wxx', ...words.split(' ')]);
  expect(render('--numbers -o bare.png')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/@napi-rs\/canvas.*only terrain/s),
  });
  wxx('render island.wxx --terrain-only -o terrain.png');
  expect(read('bare.png').equals(read('terrain.png'))).toBe(true);
  for (const words of ['-o map.pdf', '--style ink -o ink.png'])
    expect(render(words)).toMatchObject({ status: 1, err: expect.stringContaining('@napi-rs/canvas') });
});

test("under Node's permission model, the error names --allow-addons", () => {
  const { node } = workspace(FILES);
  const model = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const render = (format) =>
    node([model, '--allow-fs-read=*', `${root}dist/wxx.cjs`, 'render', 'island.wxx', '--to', format]);
  expect(render('pdf')).toMatchObject({ status: 1, err: expect.stringContaining('--allow-addons') });
  expect(render('png')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/only terrain.*--allow-addons/s),
  });
});

test('the island is drawn at a large scale', () => {
  const { wxx, read } = workspace(FILES);
  expect(wxx('render island.wxx --scale 200 --region 0,0,26,3 -o large.png')).toMatchObject({
    status: 0,
    err: '',
  });
  expect(read('large.png').readUInt32BE(16)).toBe(3950);
});

test("--explored crops the players' picture", () => {
  const { wxx } = workspace({
    'map.wxx': pack(generateMap(2, { columns: 13, rows: 11, levels: 1, fog: 1 }).xml),
  });
  wxx('fog map.wxx --reveal 6,5 -o map.wxx');
  const { width, height } = pixelsOf(wxx('render map.wxx --player --explored --scale 10 --to png').bytes);
  expect([width, height]).toEqual([50, 50]);
  expect(wxx('render map.wxx --player --explored').err).toBe('');
  wxx('fog map.wxx --reveal all -o map.wxx');
  expect(wxx('render map.wxx --player --explored').err).toContain('shows the whole map');
});

test('a PDF takes a size of paper and a title, and has the name of its file otherwise', () => {
  const { wxx } = workspace(FILES);
  const pdfWith = (words) => wxx(`render island.wxx --to pdf ${words}`).bytes.toString('latin1');
  expect(pdfWith('--paper 24x36in --title Merrow')).toMatch(/Title \(Merrow\).*MediaBox \[0 0 2592 1728\]/s);
  expect(pdfWith('--paper a5')).toContain('/Title (island)');
});

test("a player's picture warns that each view level has its own fog", () => {
  const { wxx } = workspace({ 'map.wxx': pack(generateMap(2, { levels: 2, fog: 0.5 }).xml) });
  expect(wxx('render map.wxx --player').err).toContain('Each view level has its own fog');
});

test.each([
  ['--explored -o a.png', '--player'],
  ['--paper A3 -o a.png', '--paper does not apply'],
  ['--cell-size 1in -o a.svg', '--cell-size does not apply'],
  ['--scale 20 -o a.pdf', '--scale does not apply'],
  ['--terrain-only --style ink -o a.png', '--style does not apply'],
  ['--no-grid -o a.html', 'its own switches'],
  ['--cell-size 1 -o a.pdf', '1in or 25mm'],
  ['--cell-size 12in -o a.pdf', 'the limit is 200'],
])('%s is refused', (words, reason) => {
  const { wxx, sh } = workspace(FILES);
  expect(wxx(`render island.wxx ${words}`)).toMatchObject({
    status: 2,
    err: expect.stringContaining(reason),
  });
  expect(sh('ls -A').out).toBe('island.wxx\n');
});
