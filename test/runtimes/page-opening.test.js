// The page: files that are damaged, or are no map.
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { ISLAND, MARSH, pack, swap, xmlOf } from '../helpers.js';
import { command, expectSame, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

test("a damaged map gets the command's repair, and what is lost is said first", async () => {
  const broken = ISLAND.subarray(0, 3000);
  const expected = command('repair a.wxx', { 'a.wxx': broken });
  const table = await openPage();
  await table.drop('body', ['world.wxx', broken]);
  const offer = await table.page.getByRole('dialog', { name: 'world.wxx is damaged' }).innerText();
  expect(offer).toContain('The end of the file is missing');
  expect(offer).not.toContain('Open as it is');
  expect(offer).toContain(/(?<=Lost: )Whatever followed.*/.exec(expected.err)[0]);
  expectSame(await table.download('Repair and download'), expected);
  await table.page.getByRole('heading', { name: 'world-repaired', exact: true }).waitFor();
  await table.drawn();
});

test('a fault that only Worldographer minds may be left as it is', async () => {
  const table = await openPage();
  await table.drop('body', ['world.wxx', pack(swap(await xmlOf(ISLAND), 'titleScale="', 'titleScale=" '))]);
  await table.button('Open as it is').click();
  await table.drawn();
  expect(await table.text('h1')).toBe('world');
});

test.each([
  ['an empty file', Buffer.alloc(0), /empty/],
  ['a letter', Buffer.from('Dear players,'), /not a Worldographer map/],
  [
    'a map past a limit',
    pack(swap(MARSH, '<features>', `<features>${'<a>'.repeat(300)}`)),
    /more than this page can read/,
  ],
])('%s gets our message, with no flag, and the open map stays', async (_, file, message) => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.drop('body', ['bad.wxx', file]);
  const said = await table.page.locator('[role=alert], dialog[open]').textContent();
  expect(said).toMatch(message);
  expect(said).not.toMatch(/--|maxDepth/);
  await table.page.keyboard.press('Escape');
  await expect.poll(table.picture).toContain('Oxlea');
  expect(await table.page.getByRole('alert').count()).toBeLessThan(2);
});

test("the offer of a repair has no programmer's word until its details are unfolded", async () => {
  const table = await openPage();
  await table.drop('body', [
    'world.wxx',
    pack((await xmlOf(ISLAND)).replace(']]></notetext>', ']]]></notetext>')),
  ]);
  const dialog = table.page.getByRole('dialog');
  expect(await dialog.innerText()).not.toMatch(/CDATA|XML|Java|</);
  await dialog.getByText('Technical details').click();
  expect(await dialog.innerText()).toContain('CDATA');
});

test('a dropped folder, and too many maps, are explained', async () => {
  const table = await openPage();
  const input = await table.page.context().newCDPSession(table.page);
  const data = { items: [], files: [workspace({ 'a.wxx': ISLAND }).folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await input.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
  expect(await table.text('[role=alert]')).toMatch(/is a folder\s+Open it, and drop the map/);
  await table.drop('body', ...['a', 'b', 'c'].map((name) => [`${name}.wxx`, ISLAND]));
  expect(await table.text('[role=alert]:first-child')).toContain(
    'Drop one map to open it, or two to compare them.',
  );
});

test('a drawing that was cancelled leaves the terrain, and can be asked for again', async () => {
  const table = await openPage();
  await table.page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      // The page's warm-up draws the example without edits.
      if (message.job !== 'draw' || !message.input) return postMessage.call(this, message);
      Worker.prototype.postMessage = postMessage;
      document.body.classList.add('stalled');
    };
  });
  await table.drop('body', ['world.wxx', ISLAND]);
  await table.page.locator('.stalled').waitFor();
  await table.page.locator('.work', { hasText: 'Drawing' }).getByRole('button').click();
  expect(await table.page.locator('#map img').count()).toBe(1);
  await table.button('Draw the map').click();
  await expect.poll(table.picture).toContain('Oxlea');
});
