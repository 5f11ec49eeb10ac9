// The page: painting fog, and not losing it.
import { expect, test } from 'vitest';
import { generateMap, ORIENTATIONS } from '../generate.js';
import { ISLAND, MARSH, pack, wxx } from '../helpers.js';
import { command, edited, expectSame, foggedCells, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

test.each(ORIENTATIONS)(
  'clicks, drags, a radius, undo and redo give the map that wxx fog does: %s',
  async (orientation) => {
    const file = pack(generateMap(7, { orientation, columns: 13, rows: 11, fog: 0.3, levels: 1 }).xml);
    const table = await openPage();
    const { page } = table;
    await table.open(file);
    expect(await table.tinted(file)).toEqual(await foggedCells(file));
    await table.tab('Fog');
    const at = await table.locator(file);
    await table.button('Hide all').click();
    await page.getByLabel('Radius').fill('1');
    await page.mouse.move(...at(2, 4));
    await page.mouse.down();
    await page.mouse.move(...at(9, 7));
    await page.mouse.up();
    await page.mouse.click(...at(10, 1));
    await table.button('Undo').click();
    await page.mouse.click(...at(4, 9));
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    await table.button('Redo').click();
    await page.getByLabel('Hide', { exact: true }).check();
    await page.getByLabel('Radius').fill('0');
    await page.mouse.click(...at(9, 7));

    const revealed = command('fog a.wxx --hide all --reveal 2,4>9,7 --radius 1', { 'a.wxx': file }).bytes;
    const expected = command('fog a.wxx --hide 9,7', { 'a.wxx': revealed });
    expectSame(await table.download('Download the changed map'), expected);
    expect(await table.tinted(file)).toEqual(await foggedCells(expected.bytes));
    await table.tab('Download');
    expectSame(await table.download(/^Player copy/), command('player a.wxx', { 'a.wxx': expected.bytes }));
  },
);

test('"Reveal all" asks first', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.hideAll();
  await table.button('Reveal all').click();
  await table.page.keyboard.press('Enter');
  expect(await table.text('#seen')).toContain(' 0 of 390');
  await table.button('Reveal all').click();
  await table.button('Reveal the whole map').click();
  await expect.poll(() => table.text('#seen')).toContain('390 of 390');
});

test('unsaved fog is not lost without a warning, and saved fog needs none', async () => {
  const table = await openPage();
  const { page } = table;
  const warnsOnLeaving = () =>
    page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await table.open(ISLAND);
  await table.tab('Fog');
  expect(await warnsOnLeaving()).toBe(false);
  await table.button('Hide all').click();
  expect(await warnsOnLeaving()).toBe(true);
  await table.drop('body', ['marsh.wxx', pack(MARSH)]);
  await table.button('Go back').click();
  expect(await table.text('#seen')).toContain('0 of 390');
  await table.download('Download the changed map');
  expect(await warnsOnLeaving()).toBe(false);
  await table.button('Undo').click();
  expect(await warnsOnLeaving()).toBe(true);
  await table.drop('body', ['marsh.wxx', pack(MARSH)]);
  await table.button('Lose it and open').click();
  await page.getByRole('heading', { name: 'marsh' }).waitFor();
  expect(await warnsOnLeaving()).toBe(false);
});

test('"Download and open" saves the fog, under a name that says it holds secrets', async () => {
  const table = await openPage();
  await table.open(ISLAND, 'isle.wxx');
  await table.hideAll();
  await table.drop('body', ['marsh.wxx', pack(MARSH)]);
  const download = await table.download('Download and open');
  expect([download.name, (await foggedCells(download.bytes)).length]).toEqual(['isle-gm-secrets.wxx', 390]);
  await table.page.getByRole('heading', { name: 'marsh' }).waitFor();
});

test('the fog and a hidden place are carried over to a newer save, though it was resized', async () => {
  const later = command('resize a.wxx --left 2', {
    'a.wxx': await edited(ISLAND, (map) => map.setTile(12, 8, { terrain: 'Flat Snowfields' })),
  }).bytes;
  const table = await openPage();
  await table.open(ISLAND);
  await table.clickCell(ISLAND, 11, 7);
  await table.button('Hide Oxlea').click();
  await table.hideAll();
  await table.page.getByLabel('Radius').fill('1');
  await table.clickCell(ISLAND, 11, 7);
  await table.drop('body', ['later.wxx', later]);
  await table.button('Carry it over').click();
  await table.page.getByRole('heading', { name: 'later' }).waitFor();
  await table.drawn();
  await table.tab('Fog');
  const { bytes } = await table.download('Download the changed map');
  const expected = command('fog a.wxx --hide all --reveal 13,7 --radius 1', { 'a.wxx': later }).bytes;
  expect(await foggedCells(bytes)).toEqual(await foggedCells(expected));
  expect((await wxx.readMap(bytes)).at('Oxlea').features[0].isGMOnly).toBe(true);
});

test('what an earlier evening hid is carried over too, and the question says what will differ', async () => {
  const fogged = (map, area) => command(`fog a.wxx --hide all --reveal ${area}`, { 'a.wxx': map }).bytes;
  const hidden = await edited(ISLAND, (map) =>
    Object.assign(map.at('Oxlea').features[0], { isGMOnly: true }),
  );
  const table = await openPage();
  await table.open(fogged(hidden, '11,7,2,1'));
  await table.drop('body', ['later.wxx', fogged(ISLAND, '11,7,1,4')]);
  await table.button('Carry it over').waitFor();
  expect(await table.page.locator('#carry-remarks p').allTextContents()).toEqual([
    'These stay hidden, although this save shows them: Oxlea.',
    'Your fog will cover 3 hexes that this save shows.',
    'This save’s own fog will cover 1 hex that players could see.',
  ]);
  await table.button('Carry it over').click();
  await table.page.getByRole('heading', { name: 'later' }).waitFor();
  await table.drawn();
  await table.tab('Fog');
  const { bytes } = await table.download('Download the changed map');
  expect((await wxx.readMap(bytes)).at('Oxlea').features[0].isGMOnly).toBe(true);
});
