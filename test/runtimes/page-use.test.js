// The page for everyone: by keyboard, by touch, on a large map and in each browser.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeLargeMap } from '../../benchmarks/large-map.mjs';
import { workspace } from '../cli.js';
import { ISLAND, MARSH, pack, swap } from '../helpers.js';
import { BROWSERS } from './browsers.js';
import { PAGE, pagesInChromium } from './page.js';
import { modules, project } from './tools.js';

const openPage = pagesInChromium();
const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

test('the keyboard alone opens a map, reads a hex, paints fog and downloads it', async () => {
  const table = await openPage();
  const { page } = table;
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function tabTo(id, key = 'Tab') {
    for (let step = 0; step < 20 && (await page.evaluate(() => document.activeElement.id)) !== id; step++)
      await press(key);
    expect(await page.evaluate(() => document.activeElement.id)).toBe(id);
  }
  await tabTo('example');
  await press('Enter');
  await table.drawn();
  await press('ArrowLeft', 'ArrowLeft', 'ArrowUp');
  const heading = table.panel.getByRole('heading', { name: /^Hex 01\d\.00\d$/ });
  const [number] = /[\d.]+/.exec(await heading.innerText());
  await tabTo('explore-tab');
  await press('ArrowRight');
  await tabTo('hide-all');
  await press('Enter');
  await tabTo('radius', 'Shift+Tab');
  await press('ArrowRight');
  await tabTo('map', 'Shift+Tab');
  await press('Space');
  await tabTo('download-fog');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Enter')]);
  const expected = workspace({ 'a.wxx': ISLAND }).wxx(`fog a.wxx --hide all --reveal ${number} --radius 1`);
  expect(readFileSync(await download.path()).equals(expected.bytes)).toBe(true);
});

test('one finger paints, and two zoom without painting', async () => {
  const table = await openPage(PHONE);
  const { page } = table;
  await table.open(ISLAND);
  await table.tab('Fog');
  await table.button('Hide all').click();
  const at = await table.locator(ISLAND);
  await page.touchscreen.tap(...at(11, 7));
  const { width } = await page.locator('#sheet').boundingBox();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...points) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  await touch('touchStart', at(8, 8));
  await touch('touchStart', at(8, 8), at(12, 8));
  await touch('touchMove', at(8, 8), at(16, 8));
  await touch('touchEnd');
  await expect.poll(async () => (await page.locator('#sheet').boundingBox()).width / width).toBeCloseTo(2, 1);
  expect(await table.text('#seen')).toBe('Your players see 1 of 390 hexes.');
});

test.each([
  ['a desktop, in light', {}],
  ['a phone, in dark', { ...PHONE, colorScheme: 'dark' }],
])('axe finds nothing serious on any screen, and nothing overflows: %s', async (_, options) => {
  const table = await openPage(options);
  const { page } = table;
  const axe = readFileSync(`${modules}/axe-core/axe.min.js`, 'utf8');
  async function check(screen) {
    for (const frame of page.frames()) {
      await frame.evaluate(axe);
      const { violations, passes } = await frame.evaluate(() =>
        window.axe.run({ iframes: false, preload: false }),
      );
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(passes.length).toBeGreaterThan(3);
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${screen}: ${id}: ${html}`)),
      ).toEqual([]);
    }
    const overflowing = () =>
      [...document.querySelectorAll('html, header, #welcome, [role=tabpanel], dialog')]
        .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
        .map(({ id, tagName }) => id || tagName);
    expect(await page.evaluate(overflowing), screen).toEqual([]);
  }
  const renamed = (name) => pack(swap(MARSH, 'Otter', name));
  await check('welcome');
  await table.drop('body', 'broken.wxx', ISLAND.subarray(0, 3000));
  await table.button('Repair').waitFor();
  await check('damaged');
  await table.button('Cancel').click();
  await table.open(renamed('Beaver'));
  await table.panel.getByRole('link', { name: 'Mill' }).click();
  await page.getByText('Layers', { exact: true }).click();
  await check('explore');
  await table.tab('Fog');
  await table.button('Hide all').click();
  await check('fog');
  await table.tab('Download');
  await page.getByText('What a player copy leaves out').click();
  await table.download(/^Tabletop scene/);
  await table.drawn();
  await check('download');
  await table.tab('Compare');
  await check('compare');
  await table.choose('Add a second map', 'theirs.wxx', renamed('Stoat'));
  await table.button('Swap').waitFor();
  await check('changes');
  await table.choose('Add the older save', 'base.wxx', pack(MARSH));
  await table.button('Download the merged map').waitFor();
  await table.drawn();
  await table.drop('body', 'empty.wxx', []);
  await page.getByRole('alert').waitFor();
  await check('merged, with an error');
});

describe("the benchmark's campaign", () => {
  async function campaign() {
    const { folder, remove } = project();
    onTestFinished(remove);
    await writeLargeMap(join(folder, 'campaign.wxx'), 200, 200, 20_000);
    return readFileSync(join(folder, 'campaign.wxx'));
  }

  test('shows progress, never puts all its places on the page, and can be searched, painted and cancelled', async () => {
    const [table, file] = await Promise.all([openPage(), campaign()]);
    const { page } = table;
    await page.evaluate(() => {
      window.painted = new Set();
      const watch = () => {
        window.painted.add(document.querySelector('.work progress')?.value);
        requestAnimationFrame(watch);
      };
      watch();
    });
    await table.open(file);
    expect(await page.evaluate(() => window.painted.size)).toBeGreaterThan(5);
    expect(await page.locator('#sheet *').count()).toBe(1);

    await table.panel.getByRole('searchbox').fill('101.100');
    await page.keyboard.press('Enter');
    const number = page.locator('#sheet text', { hasText: '101.100' }).first();
    const [box, [x, y]] = [await number.boundingBox(), (await table.locator(file))(101, 100)];
    expect(Math.abs(box.x + box.width / 2 - x)).toBeLessThan(2);
    expect(Math.abs(box.y - y)).toBeLessThan(20);
    expect(await page.locator('#sheet *').count()).toBeLessThan(10_000);

    await table.tab('Download');
    const downloads = [];
    page.on('download', (download) => downloads.push(download.suggestedFilename()));
    await table.button(/^Full picture/).click();
    await table.button('Cancel').click();
    await table.drawn();
    await expect.poll(() => page.workers().length).toBe(1);

    await table.tab('Fog');
    await table.button('Hide all').click();
    await page.mouse.click(x, y);
    expect(await table.text('#seen')).toBe('Your players see 1 of 40,000 hexes.');
    await page.getByLabel('Players’ view').check();
    await table.button('Cancel').click();
    await table.button('Draw the map').waitFor();
    expect([await table.picture(), downloads]).toEqual(['', []]);
  }, 300_000);
});

/** Runs inside the page, where there is no driver to click for us. */
async function useInPage(numbers, address) {
  const until = async (find) => {
    while (!find()) await new Promise((resolve) => setTimeout(resolve, 50));
    return find();
  };
  const report = (results) =>
    fetch(address, { method: 'POST', mode: 'no-cors', body: JSON.stringify(results) });
  addEventListener('error', ({ message }) => report(message));
  addEventListener('unhandledrejection', ({ reason }) => report(String(reason)));
  until(() => document.querySelector('.notice.error')).then((notice) => report(notice.textContent));
  const click = (id) => document.getElementById(id).click();
  const picture = () => document.querySelector('#sheet svg')?.textContent;
  const panel = () => document.querySelector('iframe')?.contentDocument;

  const data = new DataTransfer();
  data.items.add(new File([Uint8Array.from(numbers)], 'world.wxx'));
  Object.assign(document.getElementById('file'), { files: data.files }).dispatchEvent(new Event('change'));
  const yours = await until(picture);
  (await until(() => [...panel().links].find((link) => link.text === 'Oxlea'))).click();
  await until(() => panel().querySelector('h2').textContent === 'Hex 011.007');
  const isPanelAlone = panel().querySelector('svg').getBoundingClientRect().width === 0;
  click('players-view');
  const players = await until(picture);

  const made = [];
  URL.createObjectURL = (blob) => `#${made.push(blob)}`;
  HTMLAnchorElement.prototype.click = () => {};
  const downloads = [];
  for (const button of [...document.querySelectorAll('#for-players button')].slice(0, 2)) {
    button.click();
    downloads.push([...new Uint8Array(await (await until(() => made[downloads.length])).arrayBuffer())]);
  }
  report({ yours, players, isPanelAlone, downloads });
}

test.each(['Firefox', 'WebKit'])(
  '%s opens a map from disk, shows both views and makes downloads',
  async (name) => {
    const server = createServer(async (request, response) => {
      server.emit('results', await json(request));
      response.end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const address = `http://127.0.0.1:${server.address().port}`;
    const script = `(${useInPage})(${JSON.stringify([...ISLAND])}, '${address}')`;
    const allowed = `connect-src ${address}; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
    const { folder, remove } = project();
    onTestFinished(remove);
    const path = join(folder, 'wxx.html');
    writeFileSync(
      path,
      `${swap(readFileSync(PAGE, 'utf8'), 'script-src', allowed)}<script>${script}</script>`,
    );
    onTestFinished(await BROWSERS[name](pathToFileURL(path).href, folder));

    const [results] = await once(server, 'results');
    expect(results).toMatchObject({ yours: expect.stringContaining('Wyrm'), isPanelAlone: true });
    expect(results.players).toMatch(/^(?!.*Wyrm).*Oxlea/s);
    const [copy, picture] = results.downloads.map((numbers) => Buffer.from(numbers));
    expect(copy.equals(workspace({ 'a.wxx': ISLAND }).wxx('player a.wxx').bytes)).toBe(true);
    expect(picture.toString('latin1', 1, 4)).toBe('PNG');
  },
);
