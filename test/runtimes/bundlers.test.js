// Every query, through a service worker that each bundler has built, and through the files that need no bundler.
import { copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { PARAMETERS } from '../../streams/http/conversion.ts';
import { handleWxxRequest } from '../../streams/service-worker.ts';
import { ISLAND, root, text, wxx } from '../helpers.js';
import { launchChromium } from './browsers.js';
import { consumer, site } from './tools.js';

const { folder } = consumer();

/** The island, with a fill that fog cuts. */
const island = await wxx.readMap(ISLAND);
const fillColor = { r: 0, g: 0.5, b: 0, a: 1 };
island.addShape({ type: 'Polygon', fillColor, through: ['5,5', '12,5', '12,11', '5,11'] });
for (let row = 0; row < island.rows; row++) island.setTile(8, row, { gmOnly: true });
const MAP = await wxx.writeMap(island);

const QUERIES = [
  ...['xml', 'json', 'ndjson', 'csv', 'geojson', 'svg', 'png'].flatMap((format) => [
    `as=${format}`,
    `as=${format}&player`,
  ]),
  ...['tiles', 'places', 'notes'].map((table) => `as=csv&table=${table}&level=WORLD`),
  'as=svg&grid&numbers&coordinates&legend&region=4,4,9,9',
  'as=svg&tabletop&scale=40',
  'as=svg&player&explored&style=ink',
  'as=png&grid&scale=12',
];

const BUNDLERS = {
  async esbuild(entry, outdir) {
    const options = { entryPoints: { worker: entry }, outdir, bundle: true, splitting: true, format: 'esm' };
    expect((await esbuild({ ...options, logLevel: 'error' })).warnings).toEqual([]);
  },
  Vite: (input, outDir) =>
    vite({
      root: folder,
      configFile: false,
      logLevel: 'error',
      build: { outDir, minify: false, rollupOptions: { input, output: { entryFileNames: 'worker.js' } } },
    }),
  async webpack(entry, path) {
    const options = {
      mode: 'production',
      optimization: { minimize: false },
      context: folder,
      entry,
      output: { path, filename: 'worker.js' },
    };
    expect((await promisify(webpack)(options)).compilation.errors).toEqual([]);
  },
};

let browser;
beforeAll(async () => {
  writeFileSync(join(folder, 'map.wxx'), MAP);
  copyFileSync(`${root}test/runtimes/in-bundle.js`, join(folder, 'in-bundle.js'));
  cpSync(join(folder, 'node_modules/wxx-streams/dist/standalone'), join(folder, 'plain'), {
    recursive: true,
  });
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function open(place, html = '') {
  writeFileSync(join(folder, place, 'index.html'), `<!doctype html><meta charset="utf-8">${html}`);
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`${(await site(folder)).origin}/${place}/index.html`);
  return page;
}

/** A page under the control of this worker. */
async function controlledBy(place, script, type) {
  const page = await open(place);
  await page.evaluate(
    async ([script, type]) => {
      const controlled = new Promise((resolve) =>
        navigator.serviceWorker.addEventListener('controllerchange', resolve),
      );
      await navigator.serviceWorker.register(script, { type });
      await controlled;
    },
    [script, type],
  );
  return page;
}

const fetchIn = (page, address) =>
  page.evaluate(async (address) => {
    const response = await fetch(address);
    return [response.status, await response.text()];
  }, address);

async function expectEveryQuery(page) {
  for (const query of QUERIES) {
    const request = new Request(`http://localhost/map.wxx?${query}`);
    const expected = await (await handleWxxRequest(request, { fetch: () => new Response(MAP) })).text();
    const [status, body] = await fetchIn(page, `/map.wxx?${query}`);
    // Each runtime has its own canvas, so two PNGs agree only as far as their size.
    const end = query.startsWith('as=png') ? 24 : undefined;
    expect([status, body.slice(0, end)], query).toEqual([200, expected.slice(0, end)]);
  }
}

test('the queries use every parameter', () => {
  const used = new Set(QUERIES.flatMap((query) => [...new URLSearchParams(query).keys()]));
  expect(PARAMETERS.filter((name) => !used.has(name))).toEqual([]);
});

test('the map has a fill that fog cuts', async () => {
  const actions = [];
  await text(
    [MAP],
    new wxx.ReadMapStream(),
    new wxx.PlayerStream({ onDecision: ({ action }) => actions.push(action) }),
  );
  expect(actions).toContain('cut');
});

test('no browser file calls import()', () => {
  const calling = ['browser', 'standalone'].flatMap((part) => {
    const home = join(folder, 'node_modules/wxx-streams/dist', part);
    const scripts = readdirSync(home, { recursive: true }).filter((name) => name.endsWith('.js'));
    return scripts.filter((name) => /(?<![#.\w])import\(/.test(readFileSync(join(home, name), 'utf8')));
  });
  expect(calling).toEqual([]);
});

test.each(Object.entries(BUNDLERS))(
  'a service worker from %s answers every query, and runs the stages',
  async (name, bundle) => {
    await bundle(join(folder, 'in-bundle.js'), join(folder, name));
    const page = await controlledBy(name, 'worker.js', name === 'webpack' ? 'classic' : 'module');
    await expectEveryQuery(page);
    const key = await text([MAP], new wxx.ReadMapStream(), new wxx.KeyStream());
    expect(await fetchIn(page, '/stages')).toEqual([200, `26 ${key}`]);
  },
);

test('the ready-made service worker answers every query', async () => {
  await expectEveryQuery(await controlledBy('plain', 'wxx-service-worker.js', 'classic'));
});

test('the self-contained module works in a service worker', async () => {
  const worker = readFileSync(join(folder, 'in-bundle.js'), 'utf8').replace(
    /'wxx-streams.*'/g,
    "'./wxx-streams.js'",
  );
  writeFileSync(join(folder, 'plain/own.js'), worker);
  await expectEveryQuery(await controlledBy('plain', 'own.js', 'module'));
});

test('the self-contained module works from a plain script, where timers still run', async () => {
  const script = `import './polyfill.js';
    import { createMap, readMap, writeMap } from './wxx-streams.js';
    const map = await readMap(await fetch('/map.wxx'));
    const large = createMap({ columns: 2000, rows: 1000 });
    const stopped = await writeMap(large, { signal: AbortSignal.timeout(1) }).catch((error) => error);
    document.body.textContent = [map.columns, (await writeMap(map)).length, stopped.name].join();`;
  const page = await open('plain', `<body><script type="module">${script}</script>`);
  await expect.poll(() => page.innerText('body'), { timeout: 60_000 }).toBe(`26,${MAP.length},TimeoutError`);
});
