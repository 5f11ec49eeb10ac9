// The flags, reports and exit codes of the tools. Their stages have tests of their own.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { WXX, workspace } from '../cli.js';
import { ISLAND, MARSH, pack, swap } from '../helpers.js';

const FILES = { 'map.wxx': pack(MARSH), 'island.wxx': ISLAND, 'cut.wxx': pack(MARSH).subarray(0, 900) };

test('find exits as grep does', () => {
  const { wxx } = workspace(FILES);
  expect(
    ['find cafe map.wxx', 'find zorb map.wxx', 'find zorb cut.wxx'].map((words) => wxx(words).status),
  ).toEqual([0, 1, 2]);
  expect(JSON.parse(wxx('find --json cafe map.wxx').out)).toEqual([
    { kind: 'feature', name: "Otter's Café & Mill", column: 0, row: 1, number: '000.001' },
  ]);
  expect(JSON.parse(wxx('find --json zorb map.wxx').out)).toEqual([]);
});

test('hex takes a name from a pipe, and refuses an ambiguous one with the choices', () => {
  const { wxx } = workspace(FILES);
  expect(wxx('hex Otter', FILES['map.wxx']).out).toMatch(/000\.001.*Flat Swamp.*Otter bread/s);
  expect(wxx('hex HUSH map.wxx')).toMatchObject({
    status: 2,
    err: expect.stringMatching(/HUSH den.*004\.002/s),
  });
});

test('fog reads a journal, and player then gives what the party knows', () => {
  const { sh } = workspace({ ...FILES, 'journal.txt': '\ufeff# Day one\r\nOxlea\r\n\r\n009.009\r\n' });
  const { out } = sh(
    'wxx fog island.wxx --reveal-list journal.txt --hide all | wxx player | wxx convert --table places',
  );
  expect(
    out
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',')[2])
      .sort(),
  ).toEqual(['Highmarket', 'Oxlea']);
});

test('player --dry-run names what would go and stay, and writes no map', () => {
  const { out } = workspace(FILES).wxx('player map.wxx --dry-run');
  expect(out).toMatch(/Would go.*"HUSH den" at 4,2 \(004\.002\).*Would stay.*Otter/s);
});

test('validate takes several files', () => {
  const { status, out } = workspace(FILES).wxx('validate --json map.wxx cut.wxx');
  expect([status, JSON.parse(out).map(({ problems }) => problems.length)]).toEqual([1, [0, 1]]);
});

test('replace names each text and terrain that it has doubts about', () => {
  const { err } = workspace(FILES).wxx([
    'replace',
    'map.wxx',
    '--text=Otter=Stoat',
    '--text=Zorb=x',
    '--terrain= Hills = Mountans ',
  ]);
  expect(err).toMatch(/"Mountans".*"Mountains".*"Zorb"/s);
  expect(err).not.toContain('Otter');
});

test('info shows the view level and what is GM-only', () => {
  expect(workspace(FILES).wxx('info map.wxx').out).toMatch(
    /24 tiles, 1 GM-only.*View level +WORLD.*Features +5, 2 GM-only/s,
  );
});

test('import lists every bad row, and writes nothing', () => {
  const { wxx, read } = workspace(FILES);
  const { status, err } = wxx(
    'import --onto map.wxx -o map.wxx',
    'hex,name\n009.009,Far\n001.001,Near\nx1,Odd\n',
  );
  expect([status, read('map.wxx')]).toEqual([1, FILES['map.wxx']]);
  expect(err).toMatch(/line 2.*outside.*line 4.*x1/s);
});

test('key --player --vault writes no secret', () => {
  const { sh } = workspace(FILES);
  const { out } = sh('wxx key map.wxx --player --keep-notes --vault v; find v -type f -print -exec cat {} +');
  expect(out).toMatch(/^(?!.*HUSH).*Otter bread/s);
});

test('render --tabletop prints the settings beside the picture', () => {
  const { wxx, read } = workspace(FILES);
  expect(wxx('render map.wxx --tabletop --scale 70 -o scene.png').err).toMatch(
    /Foundry.*Columns - Even.*70.*Owlbear.*Roll20/s,
  );
  expect(read('scene.png').readUInt32BE(20)).toBe(4.5 * 70);
});

test('--level picks the tiles of info, CSV and a picture', () => {
  const second =
    '<tiles viewLevel="CONTINENT" tilesWide="1" tilesHigh="1">\n<tilerow>\n0\t7\t0\t0\t0\tZ\n</tilerow>\n</tiles>\n';
  const { wxx } = workspace({ 'two.xml': swap(MARSH, '<mapkey', `${second}<mapkey`) });
  expect(JSON.parse(wxx('info two.xml --json --level continent').out).terrain).toEqual({
    'Classic/Hills': 1,
  });
  expect(wxx('convert two.xml --to csv --level CONTINENT').out).toMatch(
    /color\n0,0,Classic\/Hills,7,[^\n]*\n$/,
  );
  expect(wxx('render two.xml --level CONTINENT').out).toContain('viewBox="-20 -20 100 92"');
  expect(wxx('render two.xml --level KINGDOM').err).toMatch(/WORLD.*CONTINENT/);
});

test('the compile cache never runs code that differs from the file', () => {
  const { path, node } = workspace(FILES);
  cpSync(dirname(WXX), path('dist'), { recursive: true });
  expect(existsSync(path(`dist/quick-${process.version}-${process.platform}-${process.arch}.cache`))).toBe(
    true,
  );
  writeFileSync(
    path('dist/quick.cjs'),
    swap(readFileSync(path('dist/quick.cjs'), 'utf8'), 'View level', 'Same width'),
  );
  expect(node(['dist/wxx.cjs', 'info', 'map.wxx']).out).toContain('Same width');
});
