import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { writeLargeMap } from '../../benchmarks/large-map.mjs';
import { MARSH, pack, root, swap, xmlOf } from '../helpers.js';
import { launchChromium } from './browsers.js';
import { project, serve } from './tools.js';

let browser;
let server;
beforeAll(async () => {
  server = await serve(root, 'npm', 'run', '--silent', 'viewer', '--', '0');
  browser = await launchChromium();
});
afterAll(async () => {
  server?.stop();
  await browser?.close();
});

async function openPage(path = 'viewer/') {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const requests = [];
  context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  const page = await context.newPage();
  await page.goto(`${server.origin}/${path}`);
  return { page, requests };
}

const ready = (page) => page.locator('#status', { hasText: 'Ready' }).waitFor({ timeout: 100_000 });

async function drop(page, bytes) {
  const transfer = (numbers) => {
    const data = new DataTransfer();
    data.items.add(new File([Uint8Array.from(numbers)], 'marsh.wxx'));
    return data;
  };
  await page.dispatchEvent('body', 'drop', {
    dataTransfer: await page.evaluateHandle(transfer, [...bytes]),
  });
}

test('a dropped map shows its picture, summary, notes and problems; nothing runs or leaves', async () => {
  const { page, requests } = await openPage();
  const attack =
    '<img src="/leak" onerror="window.ran=1"><script>window.ran=1</script><a href="javascript:window.ran=1">';
  await drop(page, pack(swap(swap(MARSH, '<b>fine', `${attack}<b>fine`), 'uuid="u-2"', 'uuid="u-1"')));
  await ready(page);
  await page.getByRole('link', { name: 'Mill' }).click();
  await page.getByText('Otter bread').waitFor();
  expect(await page.locator('svg').getAttribute('width')).toBe('325');
  expect(await page.locator('article').innerText()).toContain('Otter’s flour — [picture]fine');
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
  await page.click('#about');
  expect(await page.locator('#summary').innerText()).toContain('6 × 4');
  expect(await page.locator('#problems').innerText()).toContain('repeats the UUID');
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  expect(
    requests.filter((request) => !/^GET (blob:|http:\/\/127\.0\.0\.1:\d+\/viewer\/)/.test(request)),
  ).toEqual([]);
});

test('downloads XML, JSON, an atlas and a player copy', async () => {
  const { page } = await openPage();
  await drop(page, pack(MARSH));
  await ready(page);
  await page.click('#about');
  const download = async (name) => {
    const [started] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name, exact: true }).click(),
    ]);
    return readFileSync(await started.path());
  };
  expect((await download('XML')).toString()).toBe(MARSH.replace('utf-16', 'utf-8'));
  expect(JSON.parse(await download('JSON')).features).toHaveLength(5);
  expect(String(await download('Atlas'))).toContain('<title>marsh</title>');
  expect(await xmlOf(await download('Player copy'))).toMatch(/^(?!.*HUSH).*Otter/s);
});

test("opens the example by keyboard, and has a players' view", async () => {
  const { page } = await openPage();
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await ready(page);
  expect(await page.locator('#atlas').innerHTML()).toContain('Wyrm');
  await page.check('#player');
  await expect.poll(() => page.locator('#atlas').innerHTML()).toMatch(/^(?!.*Wyrm).*Oxlea/s);
});

test('says what is wrong with a damaged map', async () => {
  const { page } = await openPage();
  await drop(page, pack(MARSH).subarray(0, 900));
  expect(await page.locator('#status.error').innerText()).toContain('truncated');
  await page.click('#about');
  expect(await page.locator('#problems').innerText()).toContain('truncated');
});

test('shows progress on the large map, and draws frames meanwhile', async () => {
  const { folder, remove } = project();
  onTestFinished(remove);
  await writeLargeMap(join(folder, 'large.wxx'), 1920, 1080);
  const { page } = await openPage();
  await page.evaluate(() => {
    window.painted = new Set();
    const watch = () => {
      const { hidden, value } = document.getElementById('progress');
      if (!hidden && value > 0) window.painted.add(value);
      requestAnimationFrame(watch);
    };
    watch();
  });
  await page.setInputFiles('#file', join(folder, 'large.wxx'));
  await ready(page);
  expect(await page.evaluate(() => window.painted.size)).toBeGreaterThan(3);
  expect(await page.locator('svg image').count()).toBe(1);
});

test('the service worker example shows a map through a plain <img>', async () => {
  const { page } = await openPage('service-worker/');
  await page.waitForFunction(() => document.querySelector('img').naturalWidth > 0);
  const statuses = await page.evaluate(() =>
    Promise.all(
      ['island.wxx', 'island.wxx?as=png', 'absent.wxx?as=png'].map(
        async (path) => (await fetch(`/${path}`)).status,
      ),
    ),
  );
  expect(statuses).toEqual([200, 200, 404]);
});
