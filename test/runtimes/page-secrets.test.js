// The page: why a thing is secret, revealing and hiding one, and what the preview and the handouts hold.
import { expect, test } from 'vitest';
import { generateMap } from '../generate.js';
import { ISLAND, pack, xmlOf } from '../helpers.js';
import { edited, expectSame, namesIn, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

const rows = (table) =>
  table.panel
    .locator('.things li > div')
    .allInnerTexts()
    .then((all) => all.map((row) => row.replaceAll('\n', '|')));

test('a lair says why it is secret, is marked on the map, and can be revealed, with undo', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  const hasBadge = () =>
    table.page.evaluate(() => {
      const canvas = document.querySelector('#map .overlay');
      const pixels = new Uint32Array(
        canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      );
      return pixels.includes(0xff1c3096);
    });
  await expect.poll(hasBadge).toBe(true);
  await table.clickCell(ISLAND, 2, 12);
  await table.button('Hide this hex').click();
  await expect
    .poll(() => rows(table))
    .toEqual(['Other Badlands|under fog', 'Wyrm’s Rest|Symbol Cave|GM-only']);
  await table.button('Reveal Wyrm’s Rest').click();
  await expect.poll(() => rows(table)).toContain('Wyrm’s Rest|Symbol Cave|under fog');
  await table.button('Reveal this hex').click();
  await expect.poll(() => rows(table)).toEqual(['Other Badlands', 'Wyrm’s Rest|Symbol Cave']);
  await expect.poll(hasBadge).toBe(false);
  expect(await namesIn(await table.preview())).toContain('Wyrm’s Rest');
  await table.page.getByLabel('Your view').check();
  await table.tab('Fog');
  const revealed = await edited(ISLAND, (map) =>
    Object.assign(map.at('2,12').features[0], { isGMOnly: false }),
  );
  expectSame(await table.download('Download the changed map'), { bytes: revealed });
  for (const _step of ['the hex', 'the lair']) await table.button('Undo').click();
  await table.tab('Explore');
  await expect.poll(() => rows(table)).toContain('Wyrm’s Rest|Symbol Cave|GM-only');
});

test('a thing on a hidden layer is revealed alone, and a secret name takes a step of its own', async () => {
  const file = await edited(ISLAND, (map) => {
    for (const [name, at] of [
      ['Crypt', '5,5'],
      ['Vault', '7,5'],
    ]) {
      const feature = map.addFeature({ type: 'Building Tower', name, at, mapLayer: 'Plots' });
      feature.label.mapLayer = 'Plots';
    }
    map.layers.find(({ name }) => name === 'Plots').isVisible = false;
  });
  const table = await openPage();
  await table.open(file);
  await table.clickCell(file, 5, 5);
  await expect.poll(() => rows(table)).toContain('Crypt|Building Tower|on the hidden layer “Plots”');
  await table.button('Reveal Crypt').click();
  await expect.poll(() => rows(table)).toContain('Crypt|Its name|on the hidden layer “Plots”');
  await table.button('Reveal Crypt').click();
  await expect.poll(() => namesIn(table.page.locator('#map'))).toContain('Crypt');
  const preview = await table.preview();
  expect(await namesIn(preview)).toContain('Crypt');
  expect(await preview.innerHTML()).not.toMatch(/Vault|Plots/);
});

test('the preview has nothing else on the screen, no key or drop leads out of it, and it looks where you did', async () => {
  const table = await openPage();
  const { page } = table;
  await table.open(ISLAND, 'the-wyrm-wins.wxx');
  await table.clickCell(ISLAND, 2, 12);
  await table.button('Hide this hex').click();
  await table.button('Zoom in').click();
  const zoomOf = async (root) =>
    (await root.locator('.pictures').boundingBox()).height / (await root.boundingBox()).height;
  const yourZoom = await zoomOf(page.locator('#map'));
  const preview = await table.preview();
  await page.keyboard.press('Control+z');
  await table.drop('body', ['broken.wxx', ISLAND.subarray(0, 3000)]);
  expect(await zoomOf(preview)).toBeCloseTo(yourZoom);
  expect(await page.getByRole('button').allInnerTexts()).toEqual([
    'Players’ window',
    '+',
    '−',
    'Fit',
    'Full screen',
  ]);
  expect(`${await page.title()} ${await table.text('body')} ${await preview.innerHTML()}`).toMatch(
    /^(?!.*wyrm).*Oxlea/is,
  );
  const borrowed = (uses) =>
    uses.filter((use) => !use.ownerSVGElement.contains(document.querySelector(use.href.baseVal)));
  expect(await preview.locator('use').count()).toBeGreaterThan(5);
  expect(await preview.locator('use').evaluateAll(borrowed)).toEqual([]);
  await page.getByLabel('Your view').check();
  await table.button('Reveal this hex').waitFor();
});

test('a layer that is switched off leaves the preview and each handout, and stays in your own map', async () => {
  const withLabelsHidden = await edited(ISLAND, (map) => {
    map.layers.find(({ name }) => name === 'Labels').isVisible = false;
  });
  const table = await openPage();
  const pictureOf = async () => {
    await table.tab('Download');
    return (await table.download(/^Picture/)).bytes;
  };
  await table.open(withLabelsHidden, 'hidden.wxx');
  await table.page.getByText('Layers', { exact: true }).click();
  await table.page.getByRole('group', { name: 'Only in your view' }).getByLabel('Labels').check();
  expect(await namesIn(table.page.locator('#map'))).toContain('The Glass Sea');
  const expected = await pictureOf();

  await table.open(ISLAND);
  await table.page.getByRole('group', { name: 'For you and your players' }).getByLabel('Labels').uncheck();
  expect((await pictureOf()).equals(expected)).toBe(true);
  expect(await xmlOf((await table.download(/^Player copy/)).bytes)).not.toContain('The Glass Sea');
  await table.tab('Fog');
  expectSame(await table.download('Download the changed map'), { bytes: ISLAND });
  expect(await (await table.preview()).innerHTML()).not.toContain('The Glass Sea');
});

test('a player copy has nothing of the levels that the page cannot show', async () => {
  const map = generateMap(3, { columns: 9, rows: 7, fog: 0, levels: 2, things: 12, secrets: false });
  const table = await openPage();
  await table.open(pack(map.xml));
  await table.tab('Download');
  const copy = await xmlOf((await table.download(/^Player copy No secrets/)).bytes);
  const things = [...map.features, ...map.labels];
  expect(new Set(things.map(({ level }) => level)).size).toBe(2);
  expect(things.filter(({ token }) => copy.includes(token))).toEqual(
    things.filter(({ level }) => level === 'WORLD'),
  );
  const secondLevel = copy.slice(copy.indexOf('viewLevel="CONTINENT" tiles'), copy.lastIndexOf('</tiles>'));
  expect(new Set(secondLevel.match(/^\d+\t-?\d+/gm)).size).toBe(1);
});

test('a copy that keeps undrawn names is not called free of secrets, on the page or in its name', async () => {
  const table = await openPage();
  await table.open(await edited(ISLAND, (map) => Object.assign(map.header, { showFeatureLabels: false })));
  await table.tab('Download');
  const { name } = await table.download(/^Player copy May hold secrets/);
  expect(name).toBe('world-player-may-hold-secrets.wxx');
  expect(await table.text('.notice.warning')).toContain('may be a secret');
  expect(await table.page.locator('#for-players .safe:visible').count()).toBe(3);
});

test('what a player copy leaves out is named, with why', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.tab('Fog');
  await table.page.getByLabel('Hide', { exact: true }).check();
  await table.clickCell(ISLAND, 11, 7);
  await table.tab('Download');
  await table.page.getByText('What a player copy leaves out').click();
  expect(await table.text('#left-out')).toMatch(/Oxlea.*: under fog/);
  expect(await table.text('#left-out')).toMatch(/Wyrm’s Rest.*: GM-only/);
});
