import { chownSync, cpSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLE_FILES, workspace } from '../cli.js';
import { root, swap } from '../helpers.js';

const NAME = `info-${process.version}-${process.platform}-${process.arch}`;

/** An install of the quick commands that has never run. The user's own cache folder is `home`. */
function freshInstall() {
  const space = workspace(SAMPLE_FILES);
  for (const name of ['wxx.cjs', 'quick.cjs']) cpSync(`${root}dist/${name}`, space.path(`dist/${name}`));
  const info = (map = 'map.wxx') =>
    space.sh(`XDG_CACHE_HOME=$PWD/home '${process.execPath}' dist/wxx.cjs info ${map}`);
  return { ...space, info, idOf: (name) => statSync(space.path(name)).ino };
}

test('the first run that succeeds makes the cache, and the next one uses it', () => {
  const { info, path, idOf } = freshInstall();
  expect([info('cut.wxx').status, existsSync(path('dist/cache'))]).toEqual([1, false]);
  const { out } = info();
  const id = idOf(`dist/cache/${NAME}`);
  expect([info().out, idOf(`dist/cache/${NAME}`), readdirSync(path('dist/cache'))]).toEqual([
    out,
    id,
    [NAME],
  ]);
});

test('a cache never runs code that differs from the script', () => {
  const { info, path, read } = freshInstall();
  info();
  writeFileSync(path('dist/quick.cjs'), swap(String(read('dist/quick.cjs')), 'View level', 'Same width'));
  expect(info().out).toContain('Same width');
});

test("where the install cannot take the cache, it goes to the user's folder, or nowhere", () => {
  const { info, path, sh } = freshInstall();
  sh('touch dist/cache home');
  expect(info()).toMatchObject({ status: 0, err: '' });
  sh('rm home');
  info();
  expect(readdirSync(path('home/wxx-streams'))).toEqual([NAME]);
});

test.skipIf(process.getuid?.() !== 0)("another user's cache is replaced, not run (needs root)", () => {
  const { info, path } = freshInstall();
  info();
  chownSync(path(`dist/cache/${NAME}`), 1234, 1234);
  info();
  expect(statSync(path(`dist/cache/${NAME}`)).uid).toBe(0);
});
