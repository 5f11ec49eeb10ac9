// The package as a consumer gets it: packed, and installed elsewhere.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../helpers.js';
import { consumer, modules, project, RUNTIMES, run, serve } from './tools.js';

const { folder, tarball } = consumer();
const home = join(folder, 'node_modules/wxx-streams');
const read = (name) => readFileSync(join(home, name), 'utf8');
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

test('Node 24 runs the command', () => {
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

const pages = () =>
  ['README.md', ...readdirSync(join(home, 'docs')).map((name) => `docs/${name}`)].filter((page) =>
    page.endsWith('.md'),
  );

test('every link between the pages works in an install', () => {
  const targets = pages().flatMap((page) => {
    const prose = read(page).replace(/```.*?```|`[^`]*`/gs, '');
    return [...prose.matchAll(/(?:\]\(|src=")(?!\w+:)([^)"#]+)/g)].map(([, link]) => join(page, '..', link));
  });
  expect(targets).toContain('docs/runtimes.md');
  expect(targets.filter((target) => !existsSync(join(home, target)))).toEqual([]);
});

test('an install has every example that the pages cite, and they run from there', () => {
  const cited = pages().flatMap((page) => read(page).match(/\bexamples\/[\w./-]*\w/g) ?? []);
  expect(cited).toContain('examples/island.wxx');
  expect(cited.filter((path) => !existsSync(join(home, path)))).toEqual([]);
  run(folder, 'node', join(home, 'examples/make-island.mjs'), 'made.wxx');
  expect(readFileSync(join(folder, 'made.wxx'))).toEqual(readFileSync(join(home, 'examples/island.wxx')));
});

test.each([
  ['polyfill.js', ['web-streams-polyfill']],
  ['wxx-service-worker.js', ['clipper2-ts', 'entities', 'htmlparser2', 'pako']],
  ['wxx-streams.js', ['diff', 'mdast-util-to-markdown', 'pako', 'papaparse', 'zwitch']],
])('the standalone %s carries our licence and those of its libraries', (name, libraries) => {
  const code = read(`dist/standalone/${name}`);
  for (const place of [root, ...libraries.map((library) => `${root}node_modules/${library}/`)]) {
    const licence = readdirSync(place).find((file) => /^licen[cs]e/i.test(file));
    expect(code.includes(readFileSync(place + licence, 'utf8').trim()), place).toBe(true);
  }
  expect(code.includes('Gailly and Mark Adler')).toBe(libraries.includes('pako'));
});

test('the package carries the notices of what it bundles, and of zlib and the font', () => {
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

async function bundle(contents) {
  const stdin = { contents, resolveDir: folder };
  return (await build({ stdin, bundle: true, minify: true, format: 'esm', write: false })).outputFiles[0];
}

test('the browser entry has no node: import', async () => {
  const { text } = await bundle("export * from 'wxx-streams'; export * from 'wxx-streams/service-worker'");
  expect(text).not.toMatch(/["']node:/);
});

describe('the weight', () => {
  test('an install has at most 12 packages, with ours and the canvas', () => {
    const [, ...packages] = run(folder, 'npm', 'ls', '--all', '--parseable').trim().split('\n');
    expect(packages.map((path) => basename(path))).toEqual(expect.arrayContaining(['wxx-streams', 'canvas']));
    expect(packages.length, packages.join()).toBeLessThanOrEqual(12);
  });

  test('the package unpacks to less than 12 MB, and has no compile cache', () => {
    const [{ unpackedSize, files }] = JSON.parse(run(folder, 'npm', 'pack', '--dry-run', '--json', tarball));
    expect(unpackedSize).toBeLessThan(12e6);
    expect(files.filter(({ path }) => /^dist\/.*cache/.test(path))).toEqual([]);
  });

  const SEVEN = [
    'Gunzip',
    'BomSniff',
    'Utf16Decoder',
    'XmlHeader',
    'VersionDispatch',
    'Utf16Encoder',
    'Gzip',
  ];

  test.each([
    ['DecodeWxxStream', 20, "export { DecodeWxxStream } from 'wxx-streams'"],
    ['the seven stages', 22, `export { ${SEVEN.map((name) => `${name}Stream`)} } from 'wxx-streams'`],
    ['the service worker', 190, "export * from 'wxx-streams/service-worker'"],
  ])('a bundle of %s is under %i KB gzipped', async (_, kilobytes, contents) => {
    expect(gzipSync((await bundle(contents)).contents).length).toBeLessThan(1000 * kilobytes);
  });

  test('the standalone service worker is under 190 KB gzipped, with its licences', () => {
    expect(gzipSync(read('dist/standalone/wxx-service-worker.js')).length).toBeLessThan(190_000);
  });
});

test('no lock file names a registry', () => {
  for (const lock of ['package-lock.json', 'test/runtimes/package-lock.json'])
    expect(readFileSync(root + lock, 'utf8')).not.toContain('"resolved"');
});
