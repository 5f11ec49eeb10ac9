// Each job of the page, in Chromium from disk. What it downloads is held against the command's output.
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { inPlainWords } from '../../app/worker/wording.ts';
import { workspace } from '../cli.js';
import { generateMap, ORIENTATIONS } from '../generate.js';
import { collect, ISLAND, MARSH, pack, swap, wxx, xmlOf } from '../helpers.js';
import { pagesInChromium } from './page.js';

const openPage = pagesInChromium();

/** What `wxx WORDS` prints, in a folder with these files. */
const command = (words, files) => workspace(files).wxx(words);

function expectSame(download, expected) {
  expect(expected.bytes.length, expected.err).toBeGreaterThan(0);
  expect(download.bytes.equals(expected.bytes), download.name).toBe(true);
}

async function edited(file, change) {
  const map = await wxx.readMap(file);
  change(map);
  return Buffer.concat(await collect(wxx.streamMap(map).pipeThrough(new wxx.WriteMapStream())));
}

async function foggedCells(file) {
  const map = await wxx.readMap(file);
  return [...map.cells()]
    .filter((cell) => map.getTile(cell).gmOnly)
    .map(({ column, row }) => `${column},${row}`);
}

describe('exploring', () => {
  test("a dropped map shows its picture and its notes, and none of a note's HTML runs", async () => {
    const table = await openPage();
    const html = '<img src="picture.png" onerror="top.ran=1"><script>top.ran=1</script>';
    await table.drop('body', 'marsh.wxx', pack(swap(MARSH, '<b>fine', `${html}<b>fine`)));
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

  test("the players' view has no secret, from the moment of the switch, and is seen from the same place", async () => {
    const table = await openPage();
    await table.open(ISLAND);
    await table.button('Zoom in').click();
    const place = await table.page.locator('#sheet').boundingBox();
    expect(await table.picture()).toContain('Wyrm');
    const atOnce = await table.page.evaluate(() => {
      document.getElementById('players-view').click();
      return document.querySelectorAll('#sheet > *, iframe').length;
    });
    expect(atOnce).toBe(0);
    await table.drawn();
    for (const shown of [await table.picture(), await table.panel.locator('html').innerHTML()])
      expect([shown.includes('Oxlea'), shown.includes('Wyrm')]).toEqual([true, false]);
    expect(await table.page.locator('#sheet').boundingBox()).toEqual(place);
  });

  test("the players' view keeps no chosen hex, and no tab or key leads out of it", async () => {
    const table = await openPage();
    const { page } = table;
    await table.open(ISLAND);
    await table.panel.getByRole('link', { name: 'Oxlea' }).first().click();
    await table.panel.getByRole('heading', { name: 'Hex 011.007' }).waitFor();
    await page.getByLabel('Players’ view').check();
    await table.drawn();
    await table.panel.getByRole('link', { name: 'Oxlea' }).first().waitFor();
    expect(await table.panel.getByRole('heading', { name: 'Hex 011.007' }).count()).toBe(0);
    await page.getByRole('tab', { name: 'Explore' }).press('ArrowLeft');
    expect(await page.getByRole('tab').allTextContents()).toEqual(['Explore', 'Fog', 'Download']);
    expect(await page.getByRole('tab', { selected: true }).textContent()).toBe('Download');
    expect(await page.getByLabel('Players’ view').isChecked()).toBe(true);
  });

  test("the next map opens in the players' view too, with its own fog", async () => {
    const file = pack(generateMap(3, { columns: 9, rows: 7, fog: 0.3, levels: 1 }).xml);
    const table = await openPage();
    await table.open(file, 'first.wxx');
    await table.page.getByLabel('Players’ view').check();
    await table.open(ISLAND);
    expect(await table.picture()).not.toContain('Wyrm');
    await table.open(file, 'first.wxx');
    await table.page.getByLabel('Your view').check();
    await table.drawn();
    expect(await table.tinted(file)).toEqual(await foggedCells(file));
  });

  test('a layer can be switched off, and stays off in the other view', async () => {
    const table = await openPage();
    await table.open(ISLAND);
    await table.page.getByText('Layers', { exact: true }).click();
    await table.page.getByLabel('Terrain Land').uncheck();
    await table.page.getByLabel('Players’ view').check();
    await table.drawn();
    expect(await table.page.locator('[data-layer="Terrain Land"]').getAttribute('display')).toBe('none');
  });
});

describe('fog', () => {
  test.each(ORIENTATIONS)(
    'clicks, drags, a radius and undo give the map that wxx fog does: %s',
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

  test("in the players' view, what is revealed appears", async () => {
    const table = await openPage();
    await table.open(ISLAND);
    await table.tab('Fog');
    await table.button('Hide all').click();
    await table.page.getByLabel('Players’ view').check();
    await table.drawn();
    expect(await table.picture()).not.toContain('Oxlea');
    await table.page.getByLabel('Radius').fill('1');
    await table.page.mouse.click(...(await table.locator(ISLAND))(11, 7));
    await table.drawn();
    expect(await table.picture()).toContain('Oxlea');
    expect(await table.text('#seen')).toBe('Your players see 7 of 390 hexes.');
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
    await table.drop('body', 'marsh.wxx', pack(MARSH));
    await table.button('Go back').click();
    expect(await table.text('#seen')).toContain('0 of 390');
    await table.download('Download the changed map');
    expect(await warnsOnLeaving()).toBe(false);
    await table.button('Undo').click();
    expect(await warnsOnLeaving()).toBe(true);
    await table.drop('body', 'marsh.wxx', pack(MARSH));
    await table.button('Lose it and open').click();
    await page.getByRole('heading', { name: 'marsh' }).waitFor();
    expect(await warnsOnLeaving()).toBe(false);
  });
});

describe('downloads', () => {
  const SAME_AS = [
    [/^Player copy No secrets/, 'world-player.wxx', 'player world.wxx'],
    [/^Atlas No secrets/, 'world-player.html', 'render world.wxx --player --explored --to html'],
    [/^Full atlas Holds secrets/, 'world-gm.html', 'render world.wxx --to html'],
    [/^Hex key Holds secrets/, 'world-gm-key.md', 'key world.wxx'],
    [/^Spreadsheet of places Holds secrets/, 'world-gm-places.csv', 'convert world.wxx --table places --bom'],
    [
      /^Spreadsheet of terrain Holds secrets/,
      'world-gm-terrain.csv',
      'convert world.wxx --table tiles --bom',
    ],
  ];

  test.each([
    ['the island', ISLAND],
    ['a map with fog and two levels', pack(generateMap(3, { columns: 9, rows: 7, fog: 0.3, levels: 2 }).xml)],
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
      for (const button of [
        /^Picture No secrets/,
        /^Tabletop scene No secrets/,
        /^Full picture Holds secrets/,
      ])
        pictures.push((await table.download(button)).bytes);
    }
    expect([0, 1, 2].map((index) => pictures[index].equals(pictures[index + 3]))).toEqual([
      true,
      true,
      false,
    ]);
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

  test('a player copy that may still hold a secret says so, and names no flag', async () => {
    const unknown = Array.from({ length: 30 }, (_, index) => ` privateRemark${index}="the heir lives"`).join(
      '',
    );
    const table = await openPage();
    await table.open(pack(swap(await xmlOf(ISLAND), '<feature ', `<feature${unknown} `)));
    await table.tab('Download');
    await table.download(/^Player copy/);
    expect(await table.text('.notice.warning:last-child')).toMatch(/take note.*privateRemark0.* more\./s);
    expect(await table.text('#notices')).not.toContain('--');
  });

  test('what a player copy leaves out is named, until the players look', async () => {
    const table = await openPage();
    await table.open(ISLAND);
    await table.tab('Download');
    await table.page.getByText('What a player copy leaves out').click();
    const { out } = command('player a.wxx --dry-run', { 'a.wxx': ISLAND });
    const going = out.split('\n\n')[0].split('\n  ').slice(1);
    expect(going.join()).toContain('Wyrm');
    await table.page.locator('#left-out li').first().waitFor();
    for (const line of going) expect(await table.text('#left-out')).toContain(inPlainWords(line).slice(1));
    await table.page.getByLabel('Players’ view').check();
    expect(await table.text('#download')).not.toContain('Wyrm');
  });

  test('printing gives the whole map and nothing else, on one page, however it is zoomed', async () => {
    const table = await openPage();
    const { page } = table;
    await table.open(ISLAND);
    await table.tab('Download');
    for (let step = 0; step < 4; step++) await table.button('Zoom in').click();
    const { out } = workspace({ 'map.pdf': await page.pdf() }).sh('pdfinfo map.pdf; pdftotext map.pdf -');
    expect(out).toMatch(/^Pages: +1$/m);
    for (const corner of ['000.000', '025.014']) expect(out).toContain(corner);
    expect(out).not.toMatch(/Download|Layers/);
    await page.evaluate(() =>
      addEventListener('beforeprint', () => Object.assign(window, { printed: true })),
    );
    await table.button(/^Print Holds secrets/).click();
    expect(await page.evaluate(() => window.printed)).toBe(true);
  });
});

describe('a second map', () => {
  const lowerCase = (text) => inPlainWords(text).trim().toLowerCase().split('\n');
  const listed = async (table) =>
    lowerCase((await table.page.locator('.change :last-child').allInnerTexts()).join('\n'));

  test("has the command's changes, with every changed cell marked, in either direction", async () => {
    const flooded = [];
    const later = await edited(ISLAND, (map) => {
      for (const cell of map.geometry.within({ column: 20, row: 12 }, 2)) {
        map.setTile(cell, { terrain: 'Flat Snowfields' });
        flooded.push(`${cell.column},${cell.row}`);
      }
      map.move(map.at('Oxlea').features[0], { column: 12, row: 8 });
      map.remove(map.at('Gullhaven').features[0]);
      map.addFeature({ type: 'Building Tower', name: 'Fen Watch', at: '13,10' });
    });
    const files = { 'old.wxx': ISLAND, 'new.wxx': later };
    const table = await openPage();
    await table.open(later, 'new.wxx');
    await table.tab('Compare');
    await table.choose('Add a second map', 'old.wxx', ISLAND);
    await table.button('Swap').waitFor();
    expect(await listed(table)).toEqual(lowerCase(command('diff old.wxx new.wxx', files).out));
    expect(await table.tinted(later)).toEqual(['3,6', '11,7', '12,8', '13,10', ...flooded]);
    await table.button('Swap').click();
    await table.page.getByText('Changes marked on old.wxx').waitFor();
    await table.drawn();
    expect(await listed(table)).toEqual(lowerCase(command('diff new.wxx old.wxx', files).out));
    expect(await table.picture()).toContain('Gullhaven');
    await table.tab('Explore');
    await table.drawn();
    expect([await table.tinted(later), (await table.picture()).includes('Fen Watch')]).toEqual([[], true]);
  });

  test('after a resize, only the new cells are marked', async () => {
    const later = command('resize a.wxx --left 2', { 'a.wxx': ISLAND }).bytes;
    const table = await openPage();
    await table.open(later);
    await table.tab('Compare');
    await table.drop('#compare', 'old.wxx', ISLAND);
    await table.button('Swap').waitFor();
    const marked = await table.tinted(later);
    expect([marked.length, marked.every((cell) => /^[01],/.test(cell))]).toEqual([30, true]);
  });

  test('a change on another view level is listed, but not marked on this one', async () => {
    const { xml } = generateMap(3, { columns: 9, rows: 7, fog: 0, levels: 2 });
    const later = await edited(pack(xml), (map) => {
      const tower = map.addFeature({ type: 'Building Tower', name: 'Elsewhere', at: '2,2' });
      tower.location.viewLevel = [...xml.matchAll(/<tiles viewLevel="(\w+)"/g)][1][1];
      map.addFeature({ type: 'Building Tower', name: 'Here', at: '4,4' });
    });
    const table = await openPage();
    await table.open(later);
    await table.tab('Compare');
    await table.choose('Add a second map', 'old.wxx', pack(xml));
    await table.page.getByRole('heading', { name: '2 changes' }).waitFor();
    expect(await table.tinted(later)).toEqual(['4,4']);
  });

  test('with the older save, it merges as the command does, and marks the conflict', async () => {
    const change = (terrain, name, at) =>
      edited(ISLAND, (map) => {
        map.setTile({ column: 5, row: 5 }, { terrain });
        map.addFeature({ type: 'Building Tower', name, at });
      });
    const files = {
      'base.wxx': ISLAND,
      'ours.wxx': await change('Hills', 'Our Tower', '13,10'),
      'theirs.wxx': await change('Flat Swamp', 'Their Tower', '7,8'),
    };
    const table = await openPage();
    await table.open(files['ours.wxx'], 'ours.wxx');
    await table.tab('Compare');
    await table.choose('Add a second map', 'theirs.wxx', files['theirs.wxx']);
    await table.choose('Add the older save', 'base.wxx', ISLAND);
    await table.page.getByRole('heading', { name: 'Merged, with 1 conflict' }).waitFor();
    await table.drawn();
    expect(await table.picture()).toContain('Their Tower');
    expect(await table.tinted(ISLAND)).toEqual(['5,5']);
    expectSame(
      await table.download('Download the merged map'),
      command('merge base.wxx ours.wxx theirs.wxx', files),
    );
  });
});

describe('a bad file', () => {
  test("a damaged map gets the command's repair, and what is lost is said first", async () => {
    const broken = ISLAND.subarray(0, 3000);
    const expected = command('repair a.wxx', { 'a.wxx': broken });
    const table = await openPage();
    await table.drop('body', 'world.wxx', broken);
    const offer = await table.page.getByRole('dialog', { name: 'world.wxx is damaged' }).innerText();
    expect(offer).toContain('truncated');
    expect(offer).not.toContain('Open as it is');
    for (const loss of expected.err.match(/(?<=Lost: ).*/g)) expect(offer).toContain(inPlainWords(loss));
    expectSame(await table.download('Repair and download'), expected);
    await table.drawn();
    expect(await table.text('h1')).toBe('world-repaired');
  });

  test('a fault that only Worldographer minds may be left as it is', async () => {
    const table = await openPage();
    await table.drop('body', 'world.wxx', pack(swap(await xmlOf(ISLAND), 'titleScale="', 'titleScale=" ')));
    await table.button('Open as it is').click();
    await table.drawn();
    expect(await table.text('h1')).toBe('world');
  });

  test.each([
    ['an empty file', Buffer.alloc(0), /empty/],
    ['a letter', Buffer.from('Dear players,'), /not (a|XML)/],
    [
      'a map past a limit',
      pack(swap(MARSH, '<features>', `<features>${'<a>'.repeat(300)}`)),
      /256 levels of nesting/,
    ],
  ])('%s gets our message, with no flag, and the open map stays', async (_, file, message) => {
    const table = await openPage();
    await table.open(ISLAND);
    await table.drop('body', 'bad.wxx', file);
    const said = await table.page.locator('[role=alert], dialog[open]').innerText();
    expect(said).toMatch(message);
    expect(said).not.toMatch(/--|maxDepth/);
    expect(await table.picture()).toContain('Oxlea');
  });
});
