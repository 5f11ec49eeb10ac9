// The page, in Chromium from disk: reading hexes, searching, and what can be read on the map.
import { expect, test } from 'vitest';
import { ISLAND, MARSH, pack, swap } from '../helpers.js';
import { edited, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

test("a dropped map shows its picture and its notes, and none of a note's HTML runs", async () => {
  const table = await openPage();
  const html = '<img src="picture.png" onerror="top.ran=1"><script>top.ran=1</script>';
  await table.drop('body', ['marsh.wxx', pack(swap(MARSH, '<b>fine', `${html}<b>fine`))]);
  await table.panel.getByRole('link', { name: 'Mill' }).click();
  await table.panel.getByText('Otter bread').waitFor();
  expect(await table.picture()).toContain('Otter');
  expect(await table.page.evaluate(() => window.ran)).toBeUndefined();
});

test('a click reads a hex, and a search brings a place into view', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.page.mouse.click(...(await table.locator(ISLAND))(11, 7));
  await table.panel.getByText('Hex 011.007').waitFor();
  for (let step = 0; step < 5; step++) await table.button('Zoom in').click();
  const isInView = async () => (await table.locator(ISLAND))(3, 6)[0] > 0;
  expect(await isInView()).toBe(false);
  await table.panel.getByRole('searchbox').fill('gullh');
  await table.page.keyboard.press('Enter');
  await expect.poll(isInView).toBe(true);
});

test('a result shows the words around the match, and opens the note at the match, with the query kept', async () => {
  const filler = '<p>Nothing happens for a long while.</p>'.repeat(60);
  const text = `${filler}<p>At dusk the ferryman rows to the Große <b>Br</b>ücke and waits there.</p>${filler}`;
  const file = await edited(ISLAND, (map) =>
    map.addNote({ parent: map.at('Oxlea').features[0], title: 'Diary', body: { text } }),
  );
  const table = await openPage();
  await table.open(file);
  const search = table.panel.getByRole('searchbox');
  await search.fill('grosse bruck');
  expect(await table.text('.snippet')).toMatch(/^….{20,45}the Große Brücke and waits there\. Nothing .*…$/);
  expect(await table.text('.snippet mark')).toBe('Große Brück');
  await table.panel.getByRole('link', { name: 'Diary' }).click();
  const marks = table.panel.locator('article mark');
  expect(await marks.allTextContents()).toEqual(['Große ', 'Br', 'ück']);
  await table.panel.locator('.things').waitFor();
  const { y } = await marks.first().boundingBox();
  expect([y > 200 && y < 780, await search.inputValue()]).toEqual([true, 'grosse bruck']);
  await table.button(/Back to the results/).click();
  expect(await table.text('#explore h2')).toBe('1 result');
});

test('names can be read at every zoom and do not cover each other, and numbers show only when they can be read', async () => {
  const table = await openPage({ viewport: { width: 900, height: 600 } });
  await table.open(ISLAND);
  const look = async () => {
    await table.drawn();
    return table.page.evaluate(() => {
      const pixelsOf = (text) => {
        const { a, b } = text.getScreenCTM();
        return Number.parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
      };
      const names = [...document.querySelectorAll('#map .names text')];
      const level = names
        .filter((text) => text.getScreenCTM().b === 0)
        .map((text) => text.getBoundingClientRect());
      const shareBy = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]);
      const overlap = (a, b) =>
        a !== b && shareBy(a, b, 'left', 'right') > 4 && shareBy(a, b, 'top', 'bottom') > 6;
      const number = document.querySelector('#map [data-layer="Hex numbers"] text');
      return {
        count: names.length,
        smallest: Math.min(...names.map(pixelsOf)),
        overlaps: level.some((a) => level.some((b) => overlap(a, b))),
        number: number.getBoundingClientRect().width > 0 ? pixelsOf(number) : 'hidden',
      };
    });
  };
  const looks = [];
  for (const button of ['Zoom out', 'Zoom out', 'Fit', 'Zoom in', 'Zoom in', 'Zoom in']) {
    await table.button(button).click();
    looks.push(await look());
  }
  for (const { count, smallest, overlaps, number } of looks) {
    expect([count > 3, smallest > 11.9, overlaps]).toEqual([true, true, false]);
    if (number !== 'hidden') expect(number).toBeGreaterThan(7.8);
  }
  expect([looks[2].number, looks[5].number]).toEqual(['hidden', expect.any(Number)]);
});

test('the panel folds away, and a notice never lies over the map', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  const boxOf = (selector) => table.page.locator(selector).boundingBox();
  await table.drop('body', ['empty.wxx', []]);
  await table.page.getByRole('alert').waitFor();
  expect((await boxOf('.notice.error')).x).toBeGreaterThanOrEqual((await boxOf('#map')).width);
  await table.button('Panel').click();
  const map = await boxOf('#map');
  expect([map.width, await table.page.getByRole('tab').count()]).toEqual([1280, 0]);
  expect((await boxOf('.notice.error')).y).toBeGreaterThanOrEqual(map.y + map.height);
});
