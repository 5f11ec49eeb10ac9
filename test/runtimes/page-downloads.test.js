// The page's downloads, held against the command's output.
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { generateMap } from '../generate.js';
import { ISLAND, pack, wxx } from '../helpers.js';
import { command, edited, expectSame, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

const SAME_AS = [
  [/^Player copy No secrets/, 'world-player.wxx', 'player world.wxx'],
  [/^Atlas No secrets/, 'world-player.html', 'render world.wxx --player --explored --to html'],
  [/^Full atlas Holds secrets/, 'world-gm-secrets.html', 'render world.wxx --to html'],
  [/^Hex key Holds secrets/, 'world-key-gm-secrets.md', 'key world.wxx'],
  [
    /^Spreadsheet of places Holds secrets/,
    'world-places-gm-secrets.csv',
    'convert world.wxx --table places --bom',
  ],
  [
    /^Spreadsheet of terrain Holds secrets/,
    'world-terrain-gm-secrets.csv',
    'convert world.wxx --table tiles --bom',
  ],
];

test.each([
  ['the island', ISLAND],
  ['a map with fog', pack(generateMap(3, { columns: 9, rows: 7, fog: 0.3, levels: 1 }).xml)],
])("are the command's, and say whether they hold secrets: %s", async (_, file) => {
  const table = await openPage();
  await table.open(file);
  await table.tab('Download');
  for (const [button, name, words] of SAME_AS) {
    const download = await table.download(button);
    expect(download.name).toBe(name);
    expectSame(download, command(words, { 'world.wxx': file }));
    expect(await table.text('#notices')).not.toMatch(/--[a-z]/);
  }
});

test("the players' pictures do not depend on a secret, and yours does", async () => {
  const renamed = await edited(ISLAND, (map) => {
    map.features.find(({ label }) => label?.text.startsWith('Wyrm')).label.text = 'Elsewhere';
  });
  const table = await openPage();
  const pictures = [];
  for (const [name, file] of Object.entries({ 'one.wxx': ISLAND, 'other.wxx': renamed })) {
    await table.open(file, name);
    await table.tab('Download');
    for (const button of [/^Picture No secrets/, /^Tabletop scene No secrets/, /^Full picture Holds secrets/])
      pictures.push((await table.download(button)).bytes);
  }
  expect([0, 1, 2].map((index) => pictures[index].equals(pictures[index + 3]))).toEqual([true, true, false]);
});

test("the players' picture is cropped to what they have explored, as the command's is", async () => {
  const files = {
    'a.wxx': command('fog a.wxx --hide all --reveal Oxlea --radius 2', { 'a.wxx': ISLAND }).bytes,
  };
  const table = await openPage();
  await table.open(files['a.wxx']);
  await table.tab('Download');
  const { width, height } = decode((await table.download(/^Picture/)).bytes);
  const expected = decode(command('render a.wxx --player --explored --grid --to png', files).bytes);
  expect([width, height]).toEqual([expected.width, expected.height]);
  expect(width).toBeLessThan(1000);
});

test("a tabletop scene has the command's size and grid settings", async () => {
  const table = await openPage();
  await table.open(ISLAND);
  await table.tab('Download');
  const { width, height } = decode((await table.download(/^Tabletop scene/)).bytes);
  const { err } = command('render a.wxx --player --tabletop --to png', { 'a.wxx': ISLAND });
  expect(err).toContain(`The picture is ${width} x ${height} pixels`);
  const shown = (await table.text('#grid-settings')).replace(/[“”]/g, '"').replaceAll('×', 'x');
  const settings = err.match(/"[^"]+"|grid size \d+|\d+ x \d+|\d+ pixels a cell/g);
  expect(settings.length).toBeGreaterThan(6);
  for (const setting of settings) expect(shown).toContain(setting);
});

test('the scene of a very large map gets a smaller scale', async () => {
  const table = await openPage();
  await table.open(await wxx.writeMap(wxx.createMap({ columns: 800, rows: 2, orientation: 'SQUARE' })));
  await table.tab('Download');
  const { width, height } = decode((await table.download(/^Tabletop scene/)).bytes);
  expect([width, height]).toEqual([16_000, 40]);
  expect(await table.text('#grid-settings')).toContain('grid size 20');
  expect(await table.text('#notices')).toContain('20 pixels a cell');
});

test('printing gives the whole map and nothing else, on one page, however it is zoomed', async () => {
  const table = await openPage();
  const { page } = table;
  await table.open(ISLAND);
  await table.tab('Download');
  for (let step = 0; step < 4; step++) await table.button('Zoom in').click();
  const printed = async () =>
    workspace({ 'map.pdf': await page.pdf() }).sh('pdfinfo map.pdf; pdftotext map.pdf -').out;
  const yours = await printed();
  expect(yours).toMatch(/^Pages: +1$/m);
  for (const text of ['000.000', '025.014', 'Wyrm']) expect(yours).toContain(text);
  expect(yours).not.toMatch(/Download|Layers/);

  await page.evaluate(
    () => Object.assign(window, { print: () => document.body.classList.add('printing') }) && undefined,
  );
  await table.button(/^Print No secrets/).click();
  await page.locator('.printing').waitFor();
  expect(await printed()).toMatch(/^(?!.*(Wyrm|world|Fit)).*Pages: +1\n.*Gullhaven/s);
  await table.button(/^Full print Holds secrets/).waitFor();
});
