// The page: comparing and merging maps.
import { expect, test } from 'vitest';
import { generateMap } from '../generate.js';
import { ISLAND, pack } from '../helpers.js';
import { command, edited, expectSame, pagesInChromium } from './page.js';

const openPage = pagesInChromium();

const listed = (table) => table.page.locator('.change :last-child').allInnerTexts();

test('lists the changes, with every changed cell marked, in either direction', async () => {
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
  const table = await openPage();
  await table.open(later, 'new.wxx');
  await table.tab('Compare');
  await table.choose('Add a second map', 'old.wxx', ISLAND);
  await table.button('Swap').waitFor();
  expect(await listed(table)).toEqual(
    expect.arrayContaining([
      'Feature “Gullhaven” at 003.006 removed',
      'Feature “Oxlea” moved from 011.007 to 012.008',
      'Feature “Fen Watch” at 013.010 added',
    ]),
  );
  expect(await table.tinted(later)).toEqual(['3,6', '11,7', '12,8', '13,10', ...flooded]);
  await table.button('Swap').click();
  await table.page.getByText('Changes marked on old.wxx').waitFor();
  await table.drawn();
  expect(await listed(table)).toContain('Feature “Gullhaven” at 003.006 added');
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
  await table.drop('#compare', ['old.wxx', ISLAND]);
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
  await table.choose(/^Add the older save/, 'base.wxx', ISLAND);
  await table.page.getByRole('heading', { name: 'Merged, with 1 conflict' }).waitFor();
  await table.drawn();
  expect(await table.picture()).toContain('Their Tower');
  expect(await table.tinted(ISLAND)).toEqual(['5,5']);
  const download = await table.download('Download the merged map');
  expect(download.name).toBe('ours-merged-gm-secrets.wxx');
  expectSame(download, command('merge base.wxx ours.wxx theirs.wxx', files));
});

test('of two dropped maps, the newer is opened and compared with the older', async () => {
  const later = await edited(ISLAND, (map) => map.addLabel({ text: 'New Moor', at: '5,5' }));
  const table = await openPage();
  await table.drop('body', ['old.wxx', ISLAND], ['notes.txt', [1]], ['new.wxx', later]);
  await table.button('Swap').waitFor();
  expect([await table.text('h1'), await listed(table)]).toEqual([
    'new',
    ['Label “New Moor” at 005.005 added'],
  ]);
});
