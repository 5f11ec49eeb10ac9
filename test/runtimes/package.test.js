// The package as a consumer gets it: packed, and installed elsewhere.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../helpers.js';
import { consumer, modules, project, RUNTIMES, run, serve } from './tools.js';

const { folder, tarball } = consumer();
const PERMISSION_FLAGS = { 20: '--experimental-permission', 22: '--permission', 24: '--permission' };

function expectInstalled(cwd) {
  expect(
    JSON.parse(run(cwd, 'npx', '--no', 'wxx', 'info', '--json', `${root}examples/island.wxx`)).columns,
  ).toBe(26);
  expect(
    run(
      cwd,
      'node',
      '--input-type=module',
      '-e',
      "console.log((await import('wxx-streams')).formatFloat(2))",
    ),
  ).toBe('2.0\n');
  expect(
    run(
      cwd,
      'node',
      '--input-type=commonjs',
      '-p',
      "require('wxx-streams').formatFloat(2) + require('wxx-streams/schema.json').type",
    ),
  ).toBe('2.0object\n');
}

test('Node 24 runs the command without the compile cache', () => {
  expect(run(folder, ...RUNTIMES['Node 24'], 'node_modules/.bin/wxx', 'validate', 'island.wxx')).toContain(
    '0 errors',
  );
});

test.each(Object.keys(RUNTIMES))('%s draws a PNG with the command, with no set-up', (name) => {
  const command =
    name === 'Deno' ? [...RUNTIMES.Deno, '--allow-env', '--allow-sys', '--allow-ffi'] : RUNTIMES[name];
  run(
    folder,
    ...command,
    'node_modules/wxx-streams/dist/wxx.cjs',
    'render',
    'island.wxx',
    '--scale',
    '20',
    '-o',
    `${name}.png`,
  );
  expect(readFileSync(join(folder, `${name}.png`)).readUInt32BE(16)).toBe(395);
});

test('under Deno, a missing permission is named', () => {
  const words = [
    'run',
    '--no-lock',
    '--no-prompt',
    '--allow-read',
    '--allow-env',
    'node_modules/wxx-streams/dist/wxx.cjs',
  ];
  const { status, stderr } = spawnSync(RUNTIMES.Deno[0], [...words, 'decode', 'island.wxx', '-o', 'x.xml'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^(?!.*bug).*--allow-write/s)]);
});

describe.each(Object.entries(PERMISSION_FLAGS))('under the permission model of Node %s', (version, flag) => {
  const command = ['node_modules/wxx-streams/dist/wxx.cjs', 'resize', 'island.wxx', '--right', '1'];
  const wxx = (allowed, output) =>
    spawnSync(
      `${modules}/node${version}/bin/node`,
      [flag, '--no-warnings', `--allow-fs-read=${folder}/*`, ...allowed, ...command, '-o', output],
      { cwd: folder, encoding: 'utf8' },
    );

  test('-o replaces a file, and keeps its mode', () => {
    const path = join(folder, `allowed-${version}.json`);
    writeFileSync(path, 'old', { mode: 0o640 });
    expect(wxx([`--allow-fs-write=${folder}/*`], path)).toMatchObject({
      status: 0,
      stderr: expect.not.stringMatching(/bug|Cannot/),
    });
    expect([JSON.parse(readFileSync(path)).tiles.tilesWide, statSync(path).mode & 0o777]).toEqual([
      27, 0o640,
    ]);
  });

  test('a missing permission is named', () => {
    expect(wxx([], 'refused.wxx')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^(?!.*bug).*--allow-fs-write/s),
    });
  });
});

test.each([20, 24])(
  "Node %s with V8's flags frozen finishes a job that is long enough to be tuned",
  (version) => {
    const words = [
      '--freeze-flags-after-init',
      'node_modules/.bin/wxx',
      'new',
      '--columns',
      '1200',
      '--rows',
      '900',
    ];
    run(folder, `${modules}/node${version}/bin/node`, ...words, '-y', '-o', 'large.wxx');
    expect(run(folder, 'node', 'node_modules/.bin/wxx', 'info', 'large.wxx')).toContain('1200 x 900');
  },
);

test('every link between the pages works in an install', () => {
  const home = join(folder, 'node_modules/wxx-streams');
  const pages = ['README.md', ...readdirSync(join(home, 'docs')).map((name) => `docs/${name}`)];
  const targets = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => {
      const prose = readFileSync(join(home, page), 'utf8').replace(/```.*?```|`[^`]*`/gs, '');
      return [...prose.matchAll(/(?:\]\(|src=")(?!\w+:)([^)"#]+)/g)].map(([, link]) =>
        join(page, '..', link),
      );
    });
  expect(targets).toContain('docs/runtimes.md');
  expect(targets.filter((target) => !existsSync(join(home, target)))).toEqual([]);
});

test('the package carries the notices of what it bundles, and of zlib and the font', () => {
  const read = (name) => readFileSync(join(folder, 'node_modules/wxx-streams', name), 'utf8');
  for (const name of ['commander', 'pako', 'string-width', 'papaparse', 'web-streams-polyfill'])
    expect(read('dist/LICENSES.txt')).toContain(name);
  expect(read('dist/fonts/OFL.txt')).toMatch(/SIL Open Font License/i);
  expect(read('NOTICES.md')).toMatch(/Gailly and Mark Adler.*must not be misrepresented/s);
});

test('the Deno example serves converted maps', async () => {
  copyFileSync(`${root}examples/deno.mjs`, join(folder, 'deno.mjs'));
  const { origin, stop } = await serve(folder, ...RUNTIMES.Deno, 'deno.mjs', '0');
  onTestFinished(stop);
  expect((await (await fetch(`${origin}/island.wxx?as=json`)).json()).tiles.tilesWide).toBe(26);
  expect((await fetch(`${origin}/absent.wxx?as=svg`)).status).toBe(404);
});

test('the command and the library work from the tarball', () => expectInstalled(folder));

test('the command and the library work from a git URL', { timeout: 300_000 }, () => {
  const other = project();
  onTestFinished(other.remove);
  run(other.folder, 'npm', 'install', `git+file://${root}`);
  expectInstalled(other.folder);
});

test('publint and attw are clean', () => {
  expect(run(root, 'npx', '--no', 'publint', '--strict', tarball)).toContain('All good');
  expect(run(root, 'npx', '--no', '--', 'attw', tarball, '--exclude-entrypoints', 'schema.json')).toContain(
    'No problems found',
  );
});

test('the browser entry has no node: import, and DecodeWxxStream alone is at most 20 KB gzipped', async () => {
  const bundle = async (contents) =>
    (
      await build({
        stdin: { contents, resolveDir: folder },
        bundle: true,
        minify: true,
        format: 'esm',
        write: false,
      })
    ).outputFiles[0];
  expect(
    (await bundle("export * from 'wxx-streams'; export * from 'wxx-streams/service-worker'")).text,
  ).not.toMatch(/["']node:/);
  expect(
    gzipSync((await bundle("export { DecodeWxxStream } from 'wxx-streams'")).contents).length,
  ).toBeLessThanOrEqual(20_000);
});

test('no lock file names a registry', () => {
  for (const lock of ['package-lock.json', 'test/runtimes/package-lock.json'])
    expect(readFileSync(root + lock, 'utf8')).not.toContain('"resolved"');
});
