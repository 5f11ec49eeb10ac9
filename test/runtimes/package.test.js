// The package as a consumer gets it: packed, installed elsewhere, and run on every runtime.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, context } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../helpers.js';
import { launchChromium, project, RUNTIMES, run, serve } from './tools.js';

const { folder, remove } = project();
const MODES = ['native', 'polyfill'];
let tarball;

beforeAll(() => {
  // The build has just run; packing it again would pull it from under the other tests.
  const [{ filename }] = JSON.parse(
    run(root, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder),
  );
  tarball = join(folder, filename);
  run(folder, 'npm', 'install', tarball);
  for (const name of ['conformance', 'load', 'on-server', 'in-browser'])
    copyFileSync(`${root}test/runtimes/${name}.js`, join(folder, `${name}.js`));
  for (const name of ['island.wxx', 'deno.mjs']) copyFileSync(`${root}examples/${name}`, join(folder, name));
});
afterAll(remove);

function expectAllPassed(results) {
  expect(Object.entries(results).filter(([, outcome]) => outcome !== 'ok')).toEqual([]);
  expect(Object.keys(results)).toHaveLength(10);
}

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

describe.each(Object.entries(RUNTIMES))('%s', (_, command) => {
  test.each(MODES)('conforms, with %s streams', (mode) => {
    expectAllPassed(JSON.parse(run(folder, ...command, 'on-server.js', 'island.wxx', mode)));
  });
});

test('Node 24 runs the command without the compile cache', () => {
  expect(run(folder, ...RUNTIMES['Node 24'], 'node_modules/.bin/wxx', 'validate', 'island.wxx')).toContain(
    '0 errors',
  );
});

describe('Chromium', () => {
  let browser;
  let server;
  let origin;
  beforeAll(async () => {
    writeFileSync(join(folder, 'index.html'), '<!doctype html><script src="out/in-browser.js"></script>');
    server = await context({
      absWorkingDir: folder,
      entryPoints: ['in-browser.js'],
      bundle: true,
      outdir: 'out',
      write: false,
    });
    origin = `http://127.0.0.1:${(await server.serve({ host: '127.0.0.1', port: 0, servedir: folder })).port}`;
    browser = await launchChromium();
  });
  afterAll(() => Promise.all([browser?.close(), server?.dispose()]));

  async function inPage(job, mode) {
    const page = await browser.newPage();
    await page.goto(origin);
    return page.evaluate(job, mode);
  }

  test.each(MODES)('conforms in a page, with %s streams', async (mode) => {
    expectAllPassed(await inPage((streams) => runCases(streams), mode));
  });

  test.each(MODES)('conforms in a service worker, with %s streams', async (mode) => {
    const askWorker = async (streams) => {
      const { installing } = await navigator.serviceWorker.register('out/in-browser.js');
      installing.postMessage(streams);
      return new Promise((resolve) => {
        navigator.serviceWorker.onmessage = ({ data }) => resolve(data);
      });
    };
    expectAllPassed(await inPage(askWorker, mode));
  });
});

test('the Deno example serves converted maps', async () => {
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

test('the types narrow records by their kind', () => {
  const program = `import { type MapRecord, readMap, ReadMapStream } from 'wxx-streams';
    export const x = (record: MapRecord): number | undefined => (record.kind === 'feature' ? record.label?.location?.x : 0);
    // @ts-expect-error: a flag is not text
    export const wrong: MapRecord = { kind: 'shape', isGMOnly: 'true' };
    export const records: ReadableStream<MapRecord> = new Blob([]).stream().pipeThrough(new ReadMapStream());
    export const name: string = (await readMap(new Uint8Array())).getTile(0, 0).terrain;`;
  writeFileSync(join(folder, 'use.ts'), program);
  expect(
    run(
      folder,
      `${root}node_modules/.bin/tsc`,
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.ts',
    ),
  ).toBe('');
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
