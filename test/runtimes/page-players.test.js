// The players' window, in Chromium from disk.
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { seeds } from '../generate.js';
import { ISLAND, MARSH, pack, wxx } from '../helpers.js';
import { COLUMNS, FIRST_FOGGED, generateSecretMap, ROWS, wordsIn } from '../secret-words.js';
import { command, edited, namesIn, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

/** Every message that the window has been sent, as text. Bytes are read as Latin-1. */
const receivedBy = (window) =>
  window.evaluate(() =>
    window.received.map((message) =>
      JSON.stringify(message, (_, value) =>
        ArrayBuffer.isView(value) ? new TextDecoder('latin1').decode(value) : value,
      ),
    ),
  );

/** Does something, and waits until the window has been sent the whole map anew. */
async function redrawnAfter(window, action) {
  const count = await window.evaluate(() => window.received.length);
  await action();
  await window.waitForFunction(
    (count) => window.received.slice(count).some(({ kind }) => kind === 'drawing'),
    count,
  );
}

const isOnMap = ({ column, row }) => column < COLUMNS && row >= 0 && row < ROWS;

test.each(seeds(12))(
  'no message holds a word that is secret, and every public name arrives: seed %i',
  async (seed) => {
    const { xml, words } = generateSecretMap(seed);
    const file = pack(xml);
    const table = await openPage();
    await table.open(file, `${words.find(({ hidden }) => hidden).word}.wxx`);
    const window = await table.playersWindow();
    const revealed = new Set();
    const isFogged = ({ column, row }) =>
      column >= FIRST_FOGGED &&
      !revealed.has(`${Math.min(column, COLUMNS - 1)},${Math.max(0, Math.min(row, ROWS - 1))}`);
    const isSecret = ({ hidden, cells }) => hidden || cells.some(isFogged);
    async function expectLaw() {
      const sent = wordsIn(`${(await receivedBy(window)).join()} ${await window.content()}`);
      expect(words.filter((entry) => isSecret(entry) && sent.has(entry.word))).toEqual([]);
      expect(words.filter((entry) => entry.isName && !isSecret(entry) && !sent.has(entry.word))).toEqual([]);
    }
    await expectLaw();

    // The game master looks at every secret, with the window following.
    await table.page.getByLabel('Players follow my view').check();
    await table.page.getByText('Layers', { exact: true }).click();
    for (const box of await table.page
      .getByRole('group', { name: 'Only in your view' })
      .getByRole('checkbox')
      .all())
      await box.check();
    await table.page.getByText('Layers', { exact: true }).click();
    const inYourView = wordsIn(await table.picture());
    expect(words.filter((entry) => isSecret(entry) && inYourView.has(entry.word)).length).toBeGreaterThan(10);
    await table.panel.getByRole('searchbox').fill('Zq');
    await table.page.keyboard.press('Enter');
    await table.tab('Download');
    await table.page.getByText('What a player copy leaves out').click();
    await table.tab('Explore');

    const foggedNames = words.filter(
      (entry) => entry.isName && !entry.hidden && isSecret(entry) && entry.cells.every(isOnMap),
    );
    expect(foggedNames.length).toBeGreaterThan(1);
    for (const { column, row } of foggedNames[seed % foggedNames.length].cells.filter(isFogged)) {
      revealed.add(`${column},${row}`);
      await table.panel.getByRole('searchbox').fill(`${column},${row}`);
      await table.page.keyboard.press('Enter');
      await redrawnAfter(window, () => table.button('Reveal this hex').click());
    }
    await expectLaw();
    const kinds = new Set(await window.evaluate(() => window.received.map(({ kind }) => kind)));
    expect([...kinds]).toEqual(expect.arrayContaining(['drawing', 'look']));
  },
);

test('two maps that differ only in their secrets send the very same messages', async () => {
  const fogged = command('fog a.wxx --hide all --reveal Oxlea --radius 3', { 'a.wxx': ISLAND }).bytes;
  const other = await edited(fogged, (map) => {
    map.remove(map.at('2,12').features[0]);
    map.addFeature({ type: 'Symbol Cave', name: 'Den', at: '12,7', isGMOnly: true });
    map.addFeature({ type: 'Settlement City', name: 'Far Town', at: '20,3' });
    map.setTile(20, 3, { terrain: 'Flat Snowfields' });
  });
  const messages = [];
  for (const file of [fogged, other]) {
    const table = await openPage();
    await table.open(file);
    messages.push(await receivedBy(await table.playersWindow()));
  }
  expect(messages[0].join()).toContain('Oxlea');
  expect(messages[1]).toEqual(messages[0]);
});

test('it follows a stroke while that is painted, and undo covers the hex and its name before anything is drawn', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.hideAll();
  const window = await table.playersWindow();
  expect(await namesIn(window)).toEqual([]);
  await table.page.mouse.move(...(await table.locator(ISLAND))(11, 7));
  await redrawnAfter(window, () => table.page.mouse.down());
  expect(await namesIn(window)).toEqual(['Oxlea']);
  await table.page.mouse.up();

  const { geometry } = await wxx.readMap(ISLAND);
  const { x, y } = geometry.cellToPoint(11, 7);
  const watchNextFrame = (share) => {
    const count = window.received.length;
    window.nextFrame = new Promise(function look(resolve) {
      if (window.received.length === count) return void requestAnimationFrame(() => look(resolve));
      const box = document.querySelector('.pictures').getBoundingClientRect();
      const context = document.querySelector('.overlay').getContext('2d');
      const [, , , opacity] = context.getImageData(
        box.x + share.x * box.width,
        box.y + share.y * box.height,
        1,
        1,
      ).data;
      resolve([window.received[count].kind, opacity, document.querySelector('.names').textContent]);
    });
  };
  await window.evaluate(watchNextFrame, { x: x / geometry.width, y: y / geometry.height });
  // With the workers silenced, only what needs no drawing can reach the window.
  await table.page.evaluate(() => Object.assign(Worker.prototype, { postMessage() {} }) && undefined);
  await table.button('Undo').click();
  expect(await window.evaluate(() => window.nextFrame)).toEqual(['cover', 255, '']);
});

test('a revealed hex is sent as a small patch, and one that is undone at once is never sent', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.hideAll();
  const window = await table.playersWindow();
  const at = await table.locator(ISLAND);
  await table.page.evaluate(() =>
    addEventListener('pointerdown', () => setTimeout(() => document.getElementById('undo').click()), {
      once: true,
    }),
  );
  await redrawnAfter(window, () => table.page.mouse.click(...at(3, 6)));
  await table.page.mouse.click(...at(11, 7));
  await window.waitForFunction(() => document.querySelector('.names').textContent === 'Oxlea');
  const messages = await receivedBy(window);
  expect(messages.join()).not.toContain('Gullhaven');
  const first = JSON.parse(messages.find((message) => message.includes('Oxlea')));
  expect(first).toMatchObject({ kind: 'patch', patch: { region: { columns: 9, rows: 9 } } });
});

test('it has its own pan and zoom, follows yours only if asked, and survives a reload', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  const window = await table.playersWindow();
  const width = async () => Math.round((await window.locator('.pictures').boundingBox()).width);
  const fitted = await width();
  expect(await window.getByRole('button').allInnerTexts()).toEqual(['+', '−', 'Fit', 'Full screen']);
  await table.button('Zoom in').click();
  await table.button('Zoom in').click();
  await table.drawn();
  expect(await width()).toBe(fitted);
  await window.getByRole('button', { name: 'Zoom out' }).click();
  expect(await width()).toBeLessThan(fitted);
  await table.page.getByLabel('Players follow my view').check();
  await expect.poll(width).toBeGreaterThan(1.2 * fitted);
  await window.getByRole('button', { name: 'Full screen' }).click();
  await window.waitForFunction(() => document.fullscreenElement);
  await window.reload();
  await expect.poll(() => namesIn(window)).toContain('Oxlea');
});

test('another map is not shown until it is asked for', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  const window = await table.playersWindow();
  await table.open(pack(MARSH), 'marsh.wxx');
  await window.getByText('Waiting for the game master').waitFor();
  expect([await namesIn(window), (await receivedBy(window)).join().includes('Otter')]).toEqual([[], false]);
  await table.button('Show this map to players').click();
  await expect.poll(async () => (await namesIn(window)).join()).toContain('Otter');
  await window.close();
  await table.page.getByLabel('Players follow my view').waitFor({ state: 'hidden' });
  expect((await namesIn(await table.playersWindow())).join()).toContain('Otter');
});

test('on a large map it gets names and close-ups, and those are of the player copy too', async () => {
  const map = wxx.createMap({ columns: 90, rows: 70, terrain: 'Flat Farmland' });
  map.addFeature({ type: 'Settlement City', name: 'Open Town', at: '45,35' });
  map.addFeature({ type: 'Symbol Cave', name: 'Secret Den', at: '46,36', isGMOnly: true });
  map.addFeature({ type: 'Symbol Cave', name: 'Secret Mine', at: '43,34' });
  map.setTile(43, 34, { gmOnly: true });
  const table = await openPage();
  await table.open(await wxx.writeMap(map));
  const window = await table.playersWindow();
  expect(await namesIn(window)).toEqual(['Open Town']);
  for (let step = 0; step < 5; step++) await window.getByRole('button', { name: 'Zoom in' }).click();
  await window.locator('.close-up use').first().waitFor();
  expect(await namesIn(window)).toEqual(['Open Town']);
  expect((await receivedBy(window)).join()).not.toMatch(/Secret|Cave/);
});

test('a blocked window is explained', async () => {
  const table = await openPage({ initScript: () => Object.assign(window, { open: () => null }) });
  await table.open(ISLAND);
  await table.button('Players’ window').click();
  expect(await table.text('[role=alert]')).toContain('Allow pop-ups');
});

test('patches give the picture that the whole drawing then gives', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.hideAll();
  await table.page.getByLabel('Radius').fill('2');
  const window = await table.playersWindow();
  await table.page.clock.install();
  await table.page.clock.pauseAt(Date.now() + 1000);
  for (const [index, cell] of [
    [3, 6],
    [9, 9],
    [11, 7],
    [25, 14],
  ].entries()) {
    await table.clickCell(ISLAND, ...cell);
    await window.locator('.patch').nth(index).waitFor();
  }
  const patched = decode(await window.screenshot());
  await redrawnAfter(window, () => table.page.clock.fastForward(10_000));
  const { data } = decode(await window.screenshot());
  expect([await window.locator('.patch').count(), (await namesIn(window)).includes('Highmarket')]).toEqual([
    0,
    true,
  ]);
  const differing = data.filter((value, index) => Math.abs(value - patched.data[index]) > 64);
  expect(differing.length / data.length).toBeLessThan(0.0005);
});
