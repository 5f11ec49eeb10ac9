// The examples as `npm run viewer` serves them. The page's jobs are in the page-*.test.js files.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { root } from '../helpers.js';
import { launchChromium } from './browsers.js';
import { serve } from './tools.js';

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

async function openPage(path) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const requests = [];
  context.on('request', (request) => requests.push(request.url()));
  const page = await context.newPage();
  await page.goto(`${server.origin}/${path}`);
  return { page, requests };
}

test('the page works from a static host, and asks it for nothing but itself', async () => {
  const { page, requests } = await openPage('viewer/');
  await page.click('#example');
  await page.getByRole('link', { name: 'Oxlea' }).click();
  await page.getByText('Hex 011.007').waitFor();
  const [window] = await Promise.all([page.waitForEvent('popup'), page.click('#players-window')]);
  await window.locator('.names text', { hasText: 'Oxlea' }).waitFor();
  expect(requests.filter((url) => !url.startsWith('blob:'))).toEqual([`${server.origin}/viewer/`]);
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
