import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasScript, workspace } from '../cli.js';
import { MARSH, pack, root } from '../helpers.js';

const MAP = pack(MARSH);
const LIFT = 'column,row,gmOnly,elevation\n4,2,false,\n0,0,,77\n';

test('says what changed by kind and field, and --dry-run says only that', () => {
  const { wxx, read } = workspace({
    'map.wxx': MAP,
    'lift.csv': LIFT,
    'new.csv': 'hex,name\n001.001,Newton\n',
  });
  const dry = wxx('import lift.csv --onto map.wxx -o map.wxx --dry-run');
  expect([dry.out, read('map.wxx')]).toEqual(['Would change 2 tiles (elevation 1, gmOnly 1).\n', MAP]);
  expect(wxx('import lift.csv --onto map.wxx -o map.wxx').err).toMatch(
    /was secret: 1 tile.*\nwxx: Changed 2 tiles/,
  );
  expect(wxx('import lift.csv --onto map.wxx -o map.wxx').err).toBe('wxx: Changed nothing.\n');
  expect(wxx('import new.csv --onto map.wxx -o map.wxx').err).toBe(
    'wxx: Added 1 feature, and changed nothing.\n',
  );
  expect(wxx('import new.csv --dry-run').out).toBe(
    'Would make a map of 2 x 2, with 1 feature from the input.\n',
  );
});

test.skipIf(!hasScript)('on a terminal, asks before it reveals a secret', () => {
  const { sh, read } = workspace({ 'map.wxx': MAP, 'lift.csv': LIFT, 'plain.csv': 'hex,icy\n000.000,yes\n' });
  const answering = (answer, words) =>
    sh(`echo ${answer} | script -qec 'wxx import --onto map.wxx ${words}' /dev/null`);
  const refused = answering('n', 'lift.csv -o map.wxx');
  expect([refused.status, refused.out, read('map.wxx')]).toEqual([
    1,
    expect.stringMatching(/1 tile.*\[y\/N]/s),
    MAP,
  ]);
  expect(answering('n', 'plain.csv -o other.wxx').status).toBe(0);
  expect(answering('n', 'lift.csv -o sure.wxx --yes').status).toBe(0);
  expect([answering('y', 'lift.csv -o map.wxx').status, read('map.wxx')]).toEqual([0, read('sure.wxx')]);
});

test('--bom marks a table for Excel, and --encoding names a code page', () => {
  const { wxx } = workspace({ 'map.wxx': MAP });
  const marked = wxx('convert map.wxx --table places --bom');
  expect(marked.out).toBe(`\ufeff${wxx('convert map.wxx --table places').out}`);
  expect(wxx('import --onto map.wxx --dry-run', marked.bytes).out).toBe(
    'Would add nothing, and change nothing.\n',
  );
  expect(wxx('convert map.wxx --to json --bom').status).toBe(2);
  const table = Buffer.from('hex,name\n001.001,\xcc\xee\xf1\xf2\n', 'latin1');
  expect(wxx('import --encoding windows-1251 --to xml', table).out).toContain('>Мост<');
  expect(wxx('import --encoding klingon', table)).toMatchObject({
    status: 2,
    err: expect.stringContaining('"klingon"'),
  });
});

const CASES = `${root}../shared/cases`;

test.skipIf(!existsSync(CASES))('the shared cases come out right', () => {
  const { wxx } = workspace();
  const run = (name, flags = '--to csv') => wxx(`import ${CASES}/import/${name} ${flags}`);
  expect(run('two-line-name.csv', `--onto ${CASES}/town.wxx --dry-run`).out).toBe(
    'Would add 1 note, and change nothing.\n',
  );
  expect(run('grid-leading-empty-rows.csv').out).toContain('\n2,3,Classic/Hills,');
  expect(run('no-data.png').out).toContain('\n0,0,Classic/Water Ocean Deep,');
  expect(run('metres-16bit.png').err).toContain('--stretch');
  expect(run('metres-16bit.png', '--stretch --to csv').out).toMatch(/\n0,0,Classic\/Water.*Mountains/s);
  expect(run('colour-ramp.png').err).toContain('not grey');
  expect(['interlaced-4bit.png', 'short-row.png'].map((name) => run(name).status)).toEqual([0, 1]);
});
