// Saves onto a file that is open. The system's refusals are simulated here; test/runtimes has real ones, under Wine.
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { openMap, saveMap } from '../../streams/node.ts';
import { WXX, workspace } from '../cli.js';
import { ISLAND, wxx } from '../helpers.js';

const { platform } = process;
const pretendToBe = (value) => Object.defineProperty(process, 'platform', { value });

afterEach(() => {
  vi.restoreAllMocks();
  pretendToBe(platform);
});

/** Makes a function of `fs` fail with `code`, the first `times` that it is called. Waits take no time. */
function failing(name, code, times) {
  const real = fs[name];
  const { setTimeout } = globalThis;
  vi.spyOn(globalThis, 'setTimeout').mockImplementation((task) => setTimeout(task));
  let calls = 0;
  return vi.spyOn(fs, name).mockImplementation((...given) => {
    // Of the calls to open a file, only the one that asks whether the old file may be written.
    const applies = name !== 'openSync' || given[1] === fs.constants.O_WRONLY;
    if (applies && calls++ < times) throw Object.assign(new Error(code), { code, syscall: name });
    return real(...given);
  });
}

async function saveOverOld(options) {
  const { path, read, folder } = workspace({ 'map.wxx': 'old' });
  const error = await saveMap(path('map.wxx'), await wxx.readMap(ISLAND), options).catch((error) => error);
  return { error, isSaved: read('map.wxx').equals(ISLAND), files: fs.readdirSync(folder) };
}

test.each([
  ['renameSync', 'EPERM'],
  ['renameSync', 'EACCES'],
  ['renameSync', 'EBUSY'],
  ['openSync', 'EBUSY'],
])('on Windows, a save outlasts a moment in which %s fails with %s', async (name, code) => {
  pretendToBe('win32');
  failing(name, code, 3);
  expect(await saveOverOld()).toEqual({ error: undefined, isSaved: true, files: ['map.wxx'] });
});

test('a file that stays held is left as it was, and the error says why', async () => {
  pretendToBe('win32');
  failing('renameSync', 'EPERM', Infinity);
  const { error, ...outcome } = await saveOverOld();
  expect([error.code, error.cause.code, error.message, outcome]).toEqual([
    'EBUSY',
    'EPERM',
    expect.stringMatching(/map.wxx: another program has it open/),
    { isSaved: false, files: ['map.wxx'] },
  ]);
});

test.each([
  ['linux', 'renameSync'],
  ['win32', 'openSync'],
])('on %s, EPERM from %s means no permission, and is not tried again', async (system, name) => {
  pretendToBe(system);
  failing(name, 'EPERM', 1);
  expect(await saveOverOld()).toMatchObject({ error: { code: 'EPERM' }, isSaved: false });
});

test('an abort while the save waits keeps the old file', async () => {
  const controller = new AbortController();
  vi.spyOn(fs, 'renameSync').mockImplementationOnce(() => {
    controller.abort();
    throw Object.assign(new Error(), { code: 'EBUSY' });
  });
  const outcome = await saveOverOld({ signal: controller.signal });
  expect(outcome).toMatchObject({ error: { name: 'AbortError' }, isSaved: false, files: ['map.wxx'] });
});

test('a temporary file that cannot be removed does not hide why the save failed', async () => {
  failing('renameSync', 'ENOSPC', 1);
  failing('rmSync', 'EBUSY', 1);
  expect((await saveOverOld()).error.code).toBe('ENOSPC');
});

/** Linux lists the open files of a process there. */
const hasProc = fs.existsSync('/proc/self/fd');

function isOpen(fs, path) {
  const links = fs.readdirSync('/proc/self/fd').map((fd) => `/proc/self/fd/${fd}`);
  return links.some((link) => fs.existsSync(link) && fs.readlinkSync(link) === path);
}

test.skipIf(!hasProc)('openMap has closed its file when its records end', async () => {
  const path = workspace({ 'map.wxx': ISLAND }).path('map.wxx');
  const states = new Set();
  const onProgress = () => void states.add(isOpen(fs, path));
  await wxx.readMap(openMap(path, { onProgress }));
  expect([...states].at(-1)).toBe(false);
});

test
  .skipIf(!hasProc)
  .each([
    'fog a.wxx --reveal Oxlea -o a.wxx',
    'import row.csv --onto a.wxx -o a.wxx',
    'merge b.wxx b.wxx a.wxx -o a.wxx',
    'paste b.wxx a.wxx --at 0,0 -o a.wxx',
  ])('"wxx %s" closes the file before it replaces it', (words) => {
  const strictRename = `const fs = require('node:fs');
    const { renameSync } = fs;
    fs.renameSync = (from, to) => (${isOpen})(fs, to) ? process.exit(9) : renameSync(from, to);`;
  const files = { 'a.wxx': ISLAND, 'b.wxx': ISLAND, 'row.csv': 'hex,icy\n000.000,yes\n' };
  const { node } = workspace({ ...files, 'strict.cjs': strictRename });
  expect(node(['-r', './strict.cjs', WXX, ...words.split(' ')]).status).toBe(0);
});
