import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { writeLargeMap } from '../../benchmarks/large-map.mjs';
import { WXX, workspace } from '../cli.js';
import { MARSH, pack } from '../helpers.js';

const FILES = { 'map.wxx': pack(MARSH), 'old.xml': 'old' };
const UTF8 = MARSH.replace('utf-16', 'utf-8');

test('a failure leaves the old file, and no other', () => {
  const { wxx, read, folder } = workspace(FILES);
  expect(wxx('decode -o old.xml', pack(MARSH).subarray(0, -1)).status).toBe(1);
  expect([read('old.xml').toString(), readdirSync(folder)]).toEqual(['old', ['map.wxx', 'old.xml']]);
});

test('-o keeps the mode, and follows a link, even one to nothing', () => {
  const { sh, read, path } = workspace(FILES);
  const script =
    'chmod 640 old.xml; ln -s old.xml a; ln -s new.xml b; wxx decode map.wxx -o a; wxx decode map.wxx -o b; test -L a -a -L b';
  expect(sh(script).status).toBe(0);
  expect([
    read('old.xml').toString(),
    read('new.xml').toString(),
    statSync(path('old.xml')).mode & 0o777,
  ]).toEqual([UTF8, UTF8, 0o640]);
});

test('-o may be the input, /dev/stdout, /dev/null or a pipe', () => {
  const { sh } = workspace(FILES);
  const script = `wxx decode map.wxx -o map.wxx; wxx decode map.wxx -o /dev/null; wxx decode map.wxx -o /dev/stdout >> old.xml
    cat old.xml; mkfifo pipe; wxx decode <(cat map.wxx) -o pipe & cat pipe; wait`;
  expect(sh(script)).toMatchObject({ status: 0, out: `old${UTF8}${UTF8}` });
});

test('a write that fails half-way leaves the input whole', () => {
  const { sh, read, folder } = workspace(FILES);
  expect(sh('ulimit -f 2; wxx decode map.wxx -o map.wxx')).toMatchObject({
    status: 1,
    err: 'wxx: Cannot write map.wxx: the file would be too large.\n',
  });
  expect([read('map.wxx'), readdirSync(folder)]).toEqual([FILES['map.wxx'], ['map.wxx', 'old.xml']]);
});

test.skipIf(!existsSync('/dev/full'))('a full disk is named', () => {
  expect(workspace(FILES).sh('wxx decode map.wxx > /dev/full')).toMatchObject({
    status: 1,
    err: expect.stringContaining('the disk is full'),
  });
});

let large;

/** A map that takes long enough to save for a signal to arrive meanwhile. It is made once. */
async function largeMap() {
  if (!large) {
    const { path, read } = workspace();
    await writeLargeMap(path('large.wxx'), 900, 900);
    large = read('large.wxx');
  }
  return large;
}

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])(
  '%s in the middle of -o onto the input leaves it whole',
  async (signal) => {
    const before = await largeMap();
    const { path, read, folder } = workspace({ 'map.wxx': before });
    const child = spawn(process.execPath, [WXX, 'resize', 'map.wxx', '--right', '1', '-o', 'map.wxx'], {
      cwd: folder,
    });
    const hasBegun = (name) => name.endsWith('.tmp') && statSync(path(name)).size > 0;
    await vi.waitUntil(() => readdirSync(folder).some(hasBegun), { timeout: 30_000, interval: 5 });
    child.kill(signal);
    expect((await once(child, 'exit'))[1]).toBe(signal);
    expect(read('map.wxx').equals(before)).toBe(true);
    expect(readdirSync(folder)).toHaveLength(signal === 'SIGKILL' ? 2 : 1);
  },
);

test('a closed pipe ends the command quietly', () => {
  expect(workspace().sh('wxx new --columns 900 --rows 900 --to csv | head -c 6')).toMatchObject({
    status: 0,
    out: 'column',
    err: '',
  });
});

test('a failed command ends though its stdin stays open', async () => {
  const child = spawn(process.execPath, [WXX, 'info']);
  child.stdin.write(`<map version="1.73"></wrong>${' '.repeat(100)}`);
  expect((await once(child, 'exit'))[0]).toBe(1);
});
