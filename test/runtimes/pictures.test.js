// The PNG beside Chromium's picture of the SVG, and the PNG that a browser's own canvas gives.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { brotliDecompressSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as built from '../../dist/node/index.js';
import { generateMap, seeds } from '../generate.js';
import { bytes, listening, pack, parse, root, text, wxx } from '../helpers.js';
import { awkwardMap, drawn, inOurFont, pixelsOf, worstDifference } from '../src/render/pictures.js';
import { launchChromium } from './browsers.js';

/** In no square of `SIDE` pixels may the mean of a colour differ by more than `TOLERANCE`, of 255. */
const SIDE = 12;
const TOLERANCE = 32;

const FACES = [
  ['400Regular', 400, 'normal'],
  ['700Bold', 700, 'normal'],
  ['400Regular_Italic', 400, 'italic'],
  ['700Bold_Italic', 700, 'italic'],
].map(([file, weight, style]) => {
  const data = brotliDecompressSync(readFileSync(`${root}dist/fonts/NotoSans_${file}.ttf.br`)).toString(
    'base64',
  );
  return `@font-face { font-family: 'Noto Sans'; font-weight: ${weight}; font-style: ${style}; src: url(data:font/ttf;base64,${data}) }`;
});

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

describe("the PNG and Chromium's picture of the SVG", () => {
  let page;
  beforeAll(async () => {
    page = await browser.newPage();
    // Unhinted, as in the PNG.
    await page.setContent(
      `<style>${FACES.join('')} body { margin: 0; text-rendering: geometricPrecision } svg { display: block; will-change: transform }</style><body>`,
    );
    await page.evaluate(() => Promise.all([...document.fonts].map((face) => face.load())));
  });

  /** The SVG without its margin, at the PNG's zoom. */
  async function inChromium(svg, { width, height }, scale) {
    await page.setViewportSize({ width, height });
    await page.evaluate(
      ([svg, width, height, zoom]) => {
        const picture = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
        const viewBox = `0 0 ${width / zoom} ${height / zoom}`;
        for (const [name, value] of Object.entries({ width, height, viewBox }))
          picture.setAttribute(name, value);
        document.body.replaceChildren(picture);
      },
      [svg, width, height, scale / 60],
    );
    return pixelsOf(await page.screenshot());
  }

  async function difference(forSvg, forPng, options, scale) {
    const png = await drawn(forPng, new built.FullPngRenderStream({ ...options, scale }));
    const svg = await text(forSvg, new built.SvgRenderStream(options));
    const shot = await inChromium(svg, png, scale);
    return worstDifference(png, shot, SIDE);
  }

  test.each(seeds(27))('match (%i)', async (seed) => {
    const { records, options, scale } = await awkwardMap(seed);
    // At a small scale, a PNG's legend is enlarged to stay readable.
    options.legend &&= scale >= 60;
    expect(await difference(records, records, options, scale)).toBeLessThan(TOLERANCE);
  });

  test('match in the punctuation of right-to-left names', async () => {
    const mapWith = (name) => {
      const map = wxx.createMap({ columns: 6, rows: 3, orientation: 'SQUARE' });
      map.addLabel({ text: `${name}\n-`, at: '3,1', scale: 70, textAlignment: 'RIGHT' });
      return [...map.records()];
    };
    // A letter that Arabic never joins, so that the choice of a fallback font matters little.
    const [name, reversed] = [mapWith('ا###'), mapWith('###ا')];
    expect(await difference(name, name, {}, 60)).toBeLessThan(2 * TOLERANCE);
    expect(await difference(name, reversed, {}, 60)).toBeGreaterThan(2 * TOLERANCE);
  });

  describe.each(['shape', 'label', 'feature'])('do not match when the PNG lacks one %s', (kind) => {
    test.each(seeds(3))('%i', async (seed) => {
      const choices = { columns: 8, rows: 6, levels: 1, things: 4, secrets: false };
      const records = await parse(
        inOurFont(generateMap(seed, choices).xml).replaceAll('scale="25.0"', 'scale="50.0"'),
      );
      const missing = records.findLast((record) => record.kind === kind);
      const others = records.filter((record) => record !== missing);
      expect(await difference(records, records, {}, 60)).toBeLessThan(TOLERANCE);
      expect(await difference(records, others, {}, 60)).toBeGreaterThan(TOLERANCE);
    });
  });
});

test("a PNG takes what our font lacks from the system's fonts", async () => {
  const pictures = [];
  for (const character of ['城', '山', '🐉', '\u{10fffd}']) {
    const map = wxx.createMap({ columns: 1, rows: 1 });
    map.addLabel({ text: character, at: '0,0', scale: 70 });
    const options = listening();
    const picture = await drawn(map.records(), new built.FullPngRenderStream(options));
    expect(options.warnings).toEqual(character === '\u{10fffd}' ? [expect.stringContaining('U+10FFFD')] : []);
    for (const other of pictures) expect(worstDifference(picture, other, 4)).toBeGreaterThan(100);
    pictures.push(picture);
  }
});

describe('in a browser', () => {
  // Without its labels, since a browser sets those in fonts of its own.
  const xml = generateMap(9, { columns: 9, rows: 7, levels: 1, secrets: false })
    .xml.replace(/<label .*?<\/label>/gs, '')
    .replace(
      '"Above Terrain" isVisible="true" opacity="1.0"',
      '"Above Terrain" isVisible="true" opacity="0.6"',
    );
  const SCRIPTS = {
    '/worker.js': `
      import { FullPngRenderStream, ReadMapStream } from './dist/browser/index.js';
      const records = (await fetch('/map.wxx')).body.pipeThrough(new ReadMapStream());
      postMessage(await new Response(records.pipeThrough(new FullPngRenderStream({ scale: 200, grid: true }))).arrayBuffer());`,
    '/falsified.js': `
      import { FullPngRenderStream, ReadMapStream } from './dist/browser/index.js';
      OffscreenCanvasRenderingContext2D.prototype.getImageData = (x, y, width, height) =>
        ({ data: new Uint8ClampedArray(4 * width * height).map((_, at) => 37 * (at % 32) % 256) });
      const warnings = [];
      const records = (await fetch('/map.wxx')).body.pipeThrough(new ReadMapStream());
      await new Response(records.pipeThrough(new FullPngRenderStream({ onWarning: (text) => warnings.push(text) }))).arrayBuffer();
      postMessage(warnings);`,
    '/service-worker.js': `
      import { handleWxxRequest } from './dist/browser/service-worker.js';
      addEventListener('activate', (event) => event.waitUntil(clients.claim()));
      addEventListener('fetch', (event) => {
        const response = handleWxxRequest(event.request);
        if (response) event.respondWith(response);
      });`,
  };
  const files = { '/': ['text/html', '<!doctype html>'], '/map.wxx': ['application/gzip', pack(xml)] };
  const server = createServer(({ url }, response) => {
    const [type, body] = files[url] ?? ['text/plain', ''];
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  let page;
  let expected;

  beforeAll(async () => {
    for (const [path, contents] of Object.entries(SCRIPTS)) {
      const { outputFiles } = await build({
        stdin: { contents, resolveDir: root },
        bundle: true,
        format: 'esm',
        minify: true,
        write: false,
      });
      files[path] = ['text/javascript', outputFiles[0].text];
    }
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    expected = pixelsOf(
      await bytes(await parse(xml), new built.FullPngRenderStream({ scale: 200, grid: true })),
    );
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });

  test('the bundle has neither Skia nor a font', () => {
    const [, code] = files['/worker.js'];
    expect(code).not.toMatch(/napi-rs|\.ttf|"node:/);
    expect(code.length).toBeLessThan(400_000);
  });

  test('a worker draws the whole picture', async () => {
    const file = await page.evaluate(async () => {
      const worker = new Worker('/worker.js', { type: 'module' });
      const { data } = await new Promise((onmessage, onerror) =>
        Object.assign(worker, { onmessage, onerror }),
      );
      return new Uint8Array(data);
    });
    expect(worstDifference(pixelsOf(file), expected, SIDE)).toBeLessThan(TOLERANCE);
  });

  test('a canvas that is falsified gives the terrain, and a warning', async () => {
    const warnings = await page.evaluate(async () => {
      const worker = new Worker('/falsified.js', { type: 'module' });
      return (await new Promise((onmessage, onerror) => Object.assign(worker, { onmessage, onerror }))).data;
    });
    expect(warnings).toEqual([expect.stringMatching(/only terrain.*fingerprinting/)]);
  });

  test('a service worker draws the whole picture', async () => {
    const file = await page.evaluate(async () => {
      const controlled = new Promise((resolve) =>
        navigator.serviceWorker.addEventListener('controllerchange', resolve),
      );
      await navigator.serviceWorker.register('/service-worker.js', { type: 'module' });
      await controlled;
      return new Uint8Array(await (await fetch('/map.wxx?as=png&scale=200&grid')).arrayBuffer());
    });
    expect(worstDifference(pixelsOf(file), expected, SIDE)).toBeLessThan(TOLERANCE);
  });
});
