import {
  chmodSync,
  chownSync,
  createReadStream,
  existsSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { openMap, saveMap, saveVault } from '../../streams/node.ts';
import { workspace } from '../cli.js';
import { codeOf, collect, ISLAND, root, streamOf, wxx } from '../helpers.js';

test('a map can be saved over the file that it is being read from', async () => {
  const { path } = workspace({ 'map.wxx': ISLAND });
  chmodSync(path('map.wxx'), 0o640);
  await saveMap(
    pathToFileURL(path('map.wxx')),
    openMap(path('map.wxx')).pipeThrough(new wxx.ResizeStream({ right: 1 })),
  );
  expect((await wxx.readMap(createReadStream(path('map.wxx')))).columns).toBe(27);
  expect(statSync(path('map.wxx')).mode & 0o777).toBe(0o640);
});

test.skipIf(process.getuid?.() !== 0)('a user who cannot keep the owner keeps the group (needs root)', () => {
  const { folder, path, node } = workspace({ 'map.wxx': ISLAND });
  chownSync(path('map.wxx'), 0, 4321);
  chmodSync(path('map.wxx'), 0o664);
  chmodSync(folder, 0o777);
  const program = `const { openMap, saveMap } = await import(${JSON.stringify(`${root}dist/node/node.js`)});
    await saveMap('warm.wxx', openMap('map.wxx'));
    process.setgroups([4321]);
    process.setgid(1234);
    process.setuid(1234);
    await saveMap('map.wxx', openMap('map.wxx'));`;
  expect(node(['--input-type=module', '-e', program]).err).toBe('');
  expect(statSync(path('map.wxx'))).toMatchObject({ uid: 1234, gid: 4321 });
});

test('a failure leaves the old file, and no other', async () => {
  const { path, read, folder } = workspace({ 'map.wxx': ISLAND, 'cut.wxx': ISLAND.subarray(0, 3000) });
  expect(await codeOf(saveMap(path('map.wxx'), openMap(path('cut.wxx'))))).toBe('TRUNCATED');
  expect(await codeOf(saveMap(path('map.png'), openMap(path('map.wxx'))))).toBe('INVALID_ARGUMENT');
  await expect(collect(openMap(path('absent.wxx')))).rejects.toMatchObject({ code: 'ENOENT' });
  expect([read('map.wxx'), readdirSync(folder).sort()]).toEqual([ISLAND, ['cut.wxx', 'map.wxx']]);
});

test.each([
  ['xml', '<?xml'],
  ['json', '{"for'],
  ['ndjson', '{"for'],
])('a name that ends in .%s gets that format', async (extension, start) => {
  const { path, read } = workspace();
  await saveMap(path(`map.${extension}`), await wxx.readMap(ISLAND));
  await saveMap(path('map.wxx'), openMap(path(`map.${extension}`)));
  expect([read(`map.${extension}`).toString('utf8', 0, 5), read('map.wxx')]).toEqual([start, ISLAND]);
});

describe('saveVault', () => {
  const files = (pages) => streamOf(Object.entries(pages).map(([path, text]) => ({ path, text })));

  test('renews and removes its own pages, and never one that the user changed or made', async () => {
    const { folder, path, read } = workspace({ 'Mine.md': 'my own' });
    await saveVault(folder, files({ 'A.md': 'a', 'B.md': 'b', 'Lore/C.md': 'c', 'Lore/D.md': 'd' }));
    for (const name of ['B.md', 'Lore/D.md']) writeFileSync(path(name), 'changed');
    const report = await saveVault(folder, files({ 'A.md': 'new', 'B.md': 'new', 'Mine.md': 'new' }));
    expect(report).toEqual({ written: 1, removed: 1, kept: ['Lore/D.md', 'B.md', 'Mine.md'] });
    expect(['A.md', 'B.md', 'Lore/D.md', 'Mine.md'].map((name) => String(read(name)))).toEqual([
      'new',
      'changed',
      'changed',
      'my own',
    ]);
    expect(existsSync(path('Lore/C.md'))).toBe(false);
  });

  test("takes every page for the user's once its manifest is gone", async () => {
    const { folder, path } = workspace();
    await saveVault(folder, files({ 'A.md': 'a' }));
    rmSync(path('.wxx-vault.json'));
    expect((await saveVault(folder, files({ 'A.md': 'new' }))).kept).toEqual(['A.md']);
  });
});
