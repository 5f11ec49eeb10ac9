// The page: remembering a map in the browser.
import { expect, test } from 'vitest';
import { fixture, ISLAND, wxx } from '../helpers.js';
import { edited, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

const databases = (table) =>
  table.page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));

/** Runs in the page. It gives what the two stores hold, after putting `stores` into them. */
async function useStores({ database, stores }) {
  const opening = indexedDB.open(database);
  opening.onupgradeneeded = () => Object.keys(stores).map((name) => opening.result.createObjectStore(name));
  const done = (request) =>
    new Promise((resolve) => Object.assign(request, { onsuccess: () => resolve(request.result) }));
  const connection = await done(opening);
  const found = {};
  for (const [name, entries] of Object.entries(stores)) {
    const store = connection.transaction(name, 'readwrite').objectStore(name);
    for (const [id, value] of Object.entries(entries))
      store.put(
        name === 'files' ? Uint8Array.from(atob(value), (letter) => letter.charCodeAt(0)) : value,
        id,
      );
    found[name] = await done(store.getAll());
  }
  connection.close();
  return found.sessions;
}

/** Runs in the page. */
async function storedIds(database) {
  const done = (request) =>
    new Promise((resolve) => Object.assign(request, { onsuccess: () => resolve(request.result) }));
  const connection = await done(indexedDB.open(database));
  const ids = await done(connection.transaction('sessions').objectStore('sessions').getAllKeys());
  connection.close();
  return ids;
}

const STORED = JSON.parse(fixture('remembered-1.json'));
const storedSessions = (table) => table.page.evaluate(useStores, { ...STORED, stores: { sessions: {} } });

test('nothing is stored until it is chosen; then a reload offers the map, the fog and the view; Forget removes it all', async () => {
  const table = await openPage();
  const { page } = table;
  await table.open(ISLAND);
  await table.hideAll();
  expect(await databases(table)).toEqual([]);
  expect(await table.text('#about-remembering')).toMatch(/secrets.*Chrome.*any other page/);
  await page.getByLabel('Remember this map on this computer').check();
  await table.button('Forget').waitFor();
  await table.clickCell(ISLAND, 11, 7);
  await table.button('Zoom in').click();
  await expect.poll(async () => (await storedSessions(table))[0].view).not.toBeNull();
  const [stored] = await storedSessions(table);
  expect(Object.keys(stored).sort()).toEqual(Object.keys(Object.values(STORED.stores.sessions)[0]).sort());
  const box = await table.box();

  await page.reload();
  await table.button('Continue world').click();
  await table.drawn();
  expect(await table.text('#seen')).toBe('Your players see 1 of 390 hexes.');
  for (const side of ['x', 'y', 'width']) expect((await table.box())[side]).toBeCloseTo(box[side], 0);
  await table.button('Forget').click();
  await page.getByText('Forgotten.').waitFor();
  expect(await databases(table)).toEqual([]);
  expect(await table.text('#fog')).toContain('not saved yet');
});

test('what version 1 stored opens whole, and what a later version stored is left alone', async () => {
  const table = await openPage();
  const sessions = { ...STORED.stores.sessions, later: { version: 2 } };
  await table.page.evaluate(useStores, { ...STORED, stores: { ...STORED.stores, sessions } });
  await table.page.reload();
  await table.page.getByText('only a newer version of this page').waitFor();
  await table.button('Continue fen').click();
  await table.drawn();
  const map = await wxx.readMap((await table.download('Download the changed map')).bytes);
  expect(await table.text('#seen')).toBe('Your players see 9 of 20 hexes.');
  expect([map.getTile(0, 2).gmOnly, map.getTile(0, 3).gmOnly]).toEqual([true, false]);
  const things = [...map.features, map.features[0].label, ...map.labels, ...map.shapes];
  expect(things.map(({ isGMOnly, mapLayer }) => `${isGMOnly} ${mapLayer}`)).toEqual([
    'false Features',
    'true Features',
    'true Features',
    'true Labels',
    'true Above Terrain',
  ]);
  await table.page.getByText('Layers', { exact: true }).click();
  expect(await table.page.getByLabel('Above Terrain').isChecked()).toBe(false);
  expect(await storedSessions(table)).toContainEqual({ version: 2 });
});

test('a newer save takes over the fog of the remembered map, and its place in the store', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.hideAll();
  await table.page.getByLabel('Remember this map').check();
  await table.button('Forget').waitFor();
  await table.page.reload();
  await table.drop('body', [
    'later.wxx',
    await edited(ISLAND, (map) => map.setTile(5, 5, { terrain: 'Hills' })),
  ]);
  await table.button('Carry it over').click();
  await expect.poll(async () => (await storedSessions(table)).map(({ name }) => name)).toEqual(['later.wxx']);
  await table.page.reload();
  await table.button('Forget').click();
  await table.button('Forget it all').click();
  await expect.poll(() => databases(table)).toEqual([]);
});

test('where storage is refused, the page works, says so, and still warns of unsaved fog', async () => {
  const initScript = () =>
    Object.defineProperty(window, 'indexedDB', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
  const table = await openPage({ initScript });
  await table.open(ISLAND);
  await table.hideAll();
  await table.page.getByLabel('Remember this map').click();
  expect(await table.text('[role=alert]')).toContain('refuses to store it');
  expect(await table.page.getByLabel('Remember this map').isChecked()).toBe(false);
  expect(await table.text('#fog')).toContain('not saved yet');
});

test('a tab that another tab has overtaken stores nothing more, and says so', async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.hideAll();
  await table.page.getByLabel('Remember this map').click();
  await table.button('Forget').waitFor();
  await expect.poll(async () => (await storedSessions(table))[0]?.fogRuns).toEqual([0, 26 * 15]);
  const [id] = await table.page.evaluate(storedIds, STORED.database);
  const newer = { ...(await storedSessions(table))[0], savedAt: 1, fogRuns: [5, 385] };
  await table.page.evaluate(useStores, { ...STORED, stores: { sessions: { [id]: newer } } });
  await table.clickCell(ISLAND, 11, 7);
  await table.page.getByText('Another tab has gone on with it').first().waitFor();
  expect((await storedSessions(table))[0].fogRuns).toEqual([5, 385]);
});
