// The page for everyone: by keyboard, by touch, with a screen reader, and on a large map.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeLargeMap } from '../../benchmarks/large-map.mjs';
import { workspace } from '../cli.js';
import { ISLAND, MARSH, pack, swap } from '../helpers.js';
import { namesIn, pagesInChromium } from './page.js';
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
  const { width } = await table.box();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...points) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  await touch('touchStart', at(8, 8));
  expect(await table.text('#seen')).toBe('Your players see 1 of 390 hexes.');
  await touch('touchStart', at(8, 8), at(12, 8));
  await touch('touchMove', at(8, 8), at(16, 8));
  await touch('touchEnd');
  await expect.poll(async () => (await table.box()).width / width).toBeCloseTo(2, 1);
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
    await page.evaluate(axe);
    const { violations, passes } = await page.evaluate(() => window.axe.run({ preload: false }));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(passes.length).toBeGreaterThan(3);
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${screen}: ${id}: ${html}`))).toEqual(
      [],
    );
    const overflowing = () =>
      [...document.querySelectorAll('html, header, #welcome, [role=tabpanel], dialog')]
        .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
        .map(({ id, tagName }) => id || tagName);
    expect(await page.evaluate(overflowing), screen).toEqual([]);
  }
  const renamed = (name) => pack(swap(MARSH, 'Otter', name));
  await check('welcome');
  await table.drop('body', ['broken.wxx', ISLAND.subarray(0, 3000)]);
  await table.button('Repair and download').waitFor();
  await check('damaged');
  await table.button('Cancel').click();
  await table.open(renamed('Beaver'));
  await table.panel.getByRole('link', { name: 'Mill' }).click();
  await table.button('Hide this hex').waitFor();
  await page.getByText('Layers', { exact: true }).click();
  await check('explore');
  await table.preview();
  await check('preview');
  await page.getByLabel('Your view').check();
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
  await table.choose(/^Add the older save/, 'base.wxx', pack(MARSH));
  await table.button('Download the merged map').waitFor();
  await table.drawn();
  await table.drop('body', ['empty.wxx', []]);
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

  test('shows its terrain while it is read, never puts all its places on the page, and can be searched, painted and cancelled', async () => {
    const [table, file] = await Promise.all([openPage(), campaign()]);
    const { page } = table;
    await page.evaluate(() => {
      window.painted = new Set();
      const watch = () => {
        window.hadTerrainEarly ||=
          document.querySelector('#map img') && document.querySelector('.work progress[value]');
        window.painted.add(document.querySelector('.work progress')?.value);
        requestAnimationFrame(watch);
      };
      watch();
    });
    await table.open(file);
    expect(await page.evaluate(() => window.painted.size)).toBeGreaterThan(5);
    expect(await page.evaluate(() => Boolean(window.hadTerrainEarly))).toBe(true);
    expect(await page.locator('#map .pictures *').count()).toBe(1);
    expect((await namesIn(page.locator('#map'))).length).toBeLessThan(300);

    await table.panel.getByRole('searchbox').fill('101.100');
    await page.keyboard.press('Enter');
    for (const _step of [1, 2]) await table.button('Zoom in').click();
    await table.drawn();
    const number = page.locator('#map .pictures text', { hasText: '101.100' }).first();
    await number.waitFor();
    const [box, [x, y]] = [await number.boundingBox(), (await table.locator(file))(101, 100)];
    expect(Math.abs(box.x + box.width / 2 - x)).toBeLessThan(2);
    expect(Math.abs(box.y - y)).toBeLessThan(40);
    expect(await page.locator('#map *').count()).toBeLessThan(10_000);

    await table.tab('Download');
    const downloads = [];
    page.on('download', (download) => downloads.push(download.suggestedFilename()));
    await table.drawn();
    const workers = page.workers().length;
    await table.button(/^Full picture/).click();
    await table.button('Cancel').click();
    await table.drawn();
    await expect.poll(() => page.workers().length).toBe(workers - 1);

    await table.tab('Fog');
    await table.button('Hide all').click();
    await page.mouse.click(x, y);
    expect(await table.text('#seen')).toBe('Your players see 1 of 40,000 hexes.');
    expect(downloads).toEqual([]);
  }, 300_000);
});
