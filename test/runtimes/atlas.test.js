// The atlas, opened from disk.
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Geometry } from '../../src/map/space/geometry.ts';
import { workspace } from '../cli.js';
import { firstSeeds } from '../generate.js';
import { ISLAND, MARSH, swap } from '../helpers.js';
import { DALE, generateNote, mapWith, wordsIn } from '../src/hexcrawl/notes.js';
import { launchChromium } from './browsers.js';

const ISLAND_CELLS = new Geometry('COLUMNS', 26, 15);

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function openAtlas(map, { hash = '', ...device } = {}) {
  const { wxx, path } = workspace();
  wxx('render -o atlas.html', map);
  const context = await browser.newContext({ offline: true, ...device });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const trouble = [];
  page.on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
  page.on('console', (message) => trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  await page.goto(pathToFileURL(path('atlas.html')).href + hash);
  const middleOf = async (column, row) => {
    const box = await page.locator('.pictures').boundingBox();
    const { x, y } = ISLAND_CELLS.cellToPoint(column, row);
    return [box.x + (x / ISLAND_CELLS.width) * box.width, box.y + (y / ISLAND_CELLS.height) * box.height];
  };
  return {
    page,
    trouble,
    middleOf,
    panel: () => page.locator('.content').innerText(),
    picture: () => page.locator('.pictures').boundingBox(),
  };
}

test('a click shows a hex, whose address opens it again', async () => {
  const { page, middleOf, panel, trouble } = await openAtlas(ISLAND);
  await page.mouse.click(...(await middleOf(9, 9)));
  expect(await panel()).toMatch(/Hex 009\.009.*Highmarket.*The Gilded Herring/s);
  expect(await (await openAtlas(ISLAND, { hash: new URL(page.url()).hash })).panel()).toBe(await panel());
  expect(trouble).toEqual([]);
});

test('it pans and zooms by pointer, and switches layers', async () => {
  const { page, picture } = await openAtlas(ISLAND);
  const fitted = await picture();
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(340, 300);
  await page.mouse.up();
  expect((await picture()).x).toBeCloseTo(fitted.x + 40);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await picture()).width).toBeGreaterThan(fitted.width);
  await page.getByText('Layers').click();
  await page.getByLabel('Labels').uncheck();
  expect(await page.locator('svg text', { hasText: 'The Glass Sea' }).isVisible()).toBe(false);
});

test('it works by keyboard alone', async () => {
  const { page, panel, picture } = await openAtlas(ISLAND);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const fitted = await picture();
  await press('Tab', 'ArrowRight', 'ArrowRight', 'ArrowUp', '+');
  expect([await panel(), (await picture()).width > fitted.width]).toEqual([
    expect.stringMatching(/Hex 01[34]\.006/),
    true,
  ]);
  await press('0');
  expect(await picture()).toEqual(fitted);
  await press('/', ...'YSOLDE');
  expect(await panel()).toMatch(/\d results?/);
  await page.getByRole('searchbox').fill('fish pie');
  await press('Enter');
  await expect.poll(panel).toContain('Hex 009.009');
  expect(await page.locator('article mark').allInnerTexts()).toEqual(['Fish pie']);
  await page.goBack();
  await expect.poll(panel).toMatch(/Hex 01[34]\.006/);
});

test('it fits a phone, where a tap shows a hex', async () => {
  const { page, middleOf, panel } = await openAtlas(ISLAND, {
    viewport: { width: 360, height: 700 },
    hasTouch: true,
    isMobile: true,
  });
  await page.touchscreen.tap(...(await middleOf(11, 7)));
  expect(await panel()).toContain('Oxlea');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('a note runs no script and loads nothing, and lore has its pages', async () => {
  const markup =
    '</script><img src="leak.png" onerror="window.ran=1"><a href="javascript:window.ran=1">go</a><style>*{background:url(leak)}</style>';
  const { page, panel, trouble } = await openAtlas(swap(MARSH, '<b>fine', `${markup}<b>fine`), {
    hash: '#000.001',
  });
  await page.getByText('go').last().click();
  expect(await panel()).toMatch(/Otter’s flour — \[picture\]gofine.*Otter bread\s+1 cp/s);
  await page.getByText('All places and lore').click();
  await page.getByRole('link', { name: 'Fenfólk' }).click();
  await expect.poll(panel).toContain('Ása');
  expect([await page.evaluate(() => window.ran), trouble]).toEqual([undefined, []]);
});

test('headings stay headings, links lead to hexes and lore, and a secret note is marked', async () => {
  const { page, panel, trouble } = await openAtlas(mapWith(DALE), { hash: '#001.001' });
  expect(await page.locator('article :is(h3, h4)').allInnerTexts()).toEqual(['Hooks', 'If pressed', 'Roads']);
  expect(await page.locator('article a').allInnerTexts()).toEqual(["Wren's_Rest", 'The_Guild']);
  await page.getByRole('link', { name: 'The_Guild' }).click();
  await page.getByRole('link', { name: 'the town' }).click();
  await page.getByRole('link', { name: "Wren's_Rest" }).click();
  await expect.poll(panel).toContain('Hex 002.001');
  const leftOf = async (name) => (await page.getByRole('cell', { name }).boundingBox()).x;
  expect(await leftOf('Owls')).toBe(await leftOf('Boars'));
  expect(await page.locator('article small').count()).toBe(0);
  await page.getByRole('searchbox').fill('gold');
  await page.keyboard.press('Enter');
  await expect.poll(() => page.locator('article small').allInnerTexts()).toEqual(['of a secret place']);
  expect(trouble).toEqual([]);
});

test('a note has the words that the browser itself shows for it', async () => {
  const notes = firstSeeds(150).map((seed) => ({ title: `Note ${seed}`, at: [0, 0], ...generateNote(seed) }));
  const { page } = await openAtlas(mapWith({ notes }), { hash: '#000.000' });
  const shown = await page.locator('article').allInnerTexts();
  const blank = await browser.newPage();
  onTestFinished(() => blank.close());
  await blank.setContent(
    `<!doctype html>${notes.map(({ title, html }) => `<main><h1>${title}</h1>${html.replaceAll('run()', '')}</main>`).join('')}`,
  );
  expect(shown.map(wordsIn)).toEqual((await blank.locator('main').allInnerTexts()).map(wordsIn));
});

test('it says why a place is secret', async () => {
  const fogged = workspace().wxx('fog --hide Oxlea', ISLAND).bytes;
  const { page, panel, middleOf } = await openAtlas(fogged, { hash: '#011.007' });
  expect(await panel()).toMatch(/Farmland \(under fog\)\s+Oxlea\s+Settlement Village, under fog/);
  await page.getByRole('button', { name: 'Fit' }).click();
  await page.mouse.click(...(await middleOf(2, 12)));
  expect(await panel()).toContain('Symbol Cave, GM-only');
});

test('printed, it shows the whole map on one page, without its buttons or its panel', async () => {
  const { page } = await openAtlas(ISLAND, { hash: '#011.007' });
  for (let step = 0; step < 4; step++) await page.getByRole('button', { name: 'Zoom in' }).click();
  const { out } = workspace({ 'map.pdf': await page.pdf() }).sh('pdfinfo map.pdf; pdftotext map.pdf -');
  expect(out).toMatch(/^Pages: +1$/m);
  for (const text of ['000.000', '025.014', 'Gullhaven', 'Merrow']) expect(out).toContain(text);
  expect(out).not.toMatch(/Layers|Fit|Search|Hex /);
});
