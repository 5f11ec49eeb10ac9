// These import only the vault's own code, so that they are quick enough for `npm run mutate`.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PageNames } from '../../../src/hexcrawl/page-names.ts';
import { saveVault, secretHeadingsOfVault } from '../../../streams/node/write-vault.ts';
import { streamOf } from '../../../streams/plumbing/sources.ts';

const MANIFEST = 'vault/.wxx-vault.json';
/** Written by the release 6bf7f71. It never changes. */
const FIRST_VAULT = fileURLToPath(new URL('../../fixtures/vault-1', import.meta.url));
/** A players' vault that remembers two secret headings. It never changes. */
const SECOND_VAULT = fileURLToPath(new URL('../../fixtures/vault-2', import.meta.url));

/** A folder that will hold `vault`, and what stands beside it. */
function desk() {
  const folder = fs.mkdtempSync(join(tmpdir(), 'wxx-vault-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  const read = (name) => fs.readFileSync(path(name), 'utf8');
  const write = (name, text) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), text);
  };
  const save = (pages, options) =>
    saveVault(
      path('vault'),
      streamOf(Object.entries(pages).map(([path, text]) => ({ path, text }))),
      options,
    );
  const link = (name, target) => {
    fs.mkdirSync(path('vault'), { recursive: true });
    fs.rmSync(path(name), { recursive: true, force: true });
    fs.symlinkSync(path(target), path(name));
  };
  const everything = () =>
    Object.fromEntries(
      fs
        .readdirSync(folder, { recursive: true })
        .filter((name) => fs.lstatSync(path(name)).isFile())
        .map((name) => [name, read(name)]),
    );
  const manifest = () => JSON.parse(read(MANIFEST));
  async function expectRefusal(saving, words) {
    const before = everything();
    await expect(saving()).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining(words),
    });
    expect(everything()).toEqual(before);
  }
  return { path, read, write, save, link, everything, manifest, expectRefusal };
}

describe("a vault that is the players'", () => {
  test.each([{ player: false }, undefined])('refuses a key with the options %j', async (options) => {
    const { save, expectRefusal } = desk();
    await save({ 'A.md': 'known' }, { player: true });
    await expectRefusal(() => save({ 'A.md': 'secret', 'B.md': 'secret' }, options), "is the players'");
    expect((await save({ 'A.md': 'more' }, { player: true })).written).toBe(1);
    await expectRefusal(() => save({}, options), '--player');
  });

  test.each([
    ['a merge has broken its manifest', (text) => `<<<<<<< ours\n${text}`],
    ['its manifest has no files', () => '{"player" :true}'],
  ])('stays so when %s', async (_, damage) => {
    const { save, read, write, expectRefusal } = desk();
    await save({ 'A.md': 'known' }, { player: true });
    write(MANIFEST, damage(read(MANIFEST)));
    await expectRefusal(() => save({ 'B.md': 'secret' }), "is the players'");
  });

  test("can be made of the game master's, with one warning", async () => {
    const { save, everything, manifest } = desk();
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    await save({ 'A.md': 'secret' }, { player: false, onWarning });
    await save({ 'A.md': 'secret', 'B.md': 'secret' }, { player: false, onWarning });
    await save({ 'A.md': 'secret', 'B.md': 'secret' });
    expect([manifest().player, warnings]).toEqual([false, []]);
    for (const _run of [1, 2]) {
      await save({ 'A.md': 'known' }, { player: true, onWarning });
      expect(warnings).toEqual([expect.stringContaining("the players' from now on")]);
    }
    expect(Object.values(everything()).join()).not.toContain('secret');
  });

  test('can be made with nobody to warn', async () => {
    const { save, manifest } = desk();
    await save({}, { player: false });
    await save({}, { player: true });
    expect(manifest().player).toBe(true);
  });

  test('is not missed quietly through a misspelled option', async () => {
    const warnings = [];
    await desk().save({}, { players: true, onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([expect.stringContaining('players')]);
  });
});

describe('the secret headings of a vault', () => {
  const withHeadings = (...secretHeadings) => ({ player: true, secretHeadings });

  test('are remembered, in their first spelling, and no later key may lack one', async () => {
    const { save, path, manifest, expectRefusal } = desk();
    expect(secretHeadingsOfVault(path('vault'))).toEqual([]);
    await save({ 'A.md': 'known' }, withHeadings('Hooks', 'hooks'));
    await save({ 'A.md': 'known' }, withHeadings('"A]\\', 'HOOKS:'));
    expect([secretHeadingsOfVault(path('vault')), manifest().secretHeadings]).toEqual(
      Array(2).fill(['Hooks', '"A]\\']),
    );
    await expectRefusal(() => save({ 'A.md': 'secret' }, withHeadings('a')), 'keeps "Hooks" secret');
    await expectRefusal(() => save({ 'A.md': 'secret' }, { player: true }), 'Give secretHeadings');
    await expectRefusal(() => save({}, withHeadings(7)), 'must be some text');
  });

  test.each([
    [
      '<<<<<<<\n"secretHeadings": [\n"A",\n=======\n"B"\n>>>>>>>\n], "x": "y", "secretHeadings" : ["A", "C"',
      ['A', 'B', 'C'],
    ],
    ['{"secretHeadings": "A",\n"files": {}}', ['A']],
    ['{"secretHeadings": null, "files": {}}', []],
  ])('are found in the damaged manifest %j', (text, headings) => {
    const { path, write } = desk();
    write(MANIFEST, text);
    expect(secretHeadingsOfVault(path('vault'))).toEqual(headings);
  });

  test('are read from a stored vault, and an older one has none', async () => {
    const { save, path } = desk();
    fs.cpSync(SECOND_VAULT, path('vault'), { recursive: true });
    const headings = secretHeadingsOfVault(path('vault'));
    expect([headings, secretHeadingsOfVault(FIRST_VAULT)]).toEqual([['Hooks', 'For the GM'], []]);
    expect(await save({ 'Index.md': 'new' }, withHeadings(...headings))).toEqual({
      written: 1,
      removed: 5,
      kept: [],
    });
  });
});

describe('a link', () => {
  test.each([
    [MANIFEST, 'beside/mine.json'],
    [MANIFEST, 'beside/none.json'],
    ['vault/Lore', 'beside'],
    ['vault/Lore', '.'],
    ['vault/Lore', 'vault-too'],
    ['vault/Lore', 'none'],
  ])('from %s to %s is refused before anything is written', async (name, target) => {
    const { save, write, link, expectRefusal } = desk();
    for (const file of ['beside/mine.json', 'vault-too/mine.json']) write(file, '{}');
    link(name, target);
    await expectRefusal(() => save({ 'A.md': 'a', 'Lore/B.md': 'b' }), 'leads out of the vault');
  });

  test('is not followed to remove a page', async () => {
    const { save, write, link, expectRefusal } = desk();
    await save({ 'Lore/B.md': 'b' });
    write('beside/B.md', 'b');
    link('vault/Lore', 'beside');
    await expectRefusal(() => save({}), '"Lore" leads out');
  });

  test("in place of a page is the user's, whatever the manifest says", async () => {
    const { save, read, write, link, manifest } = desk();
    await save({ 'A.md': 'a', 'B.md': 'a', 'C.md': 'a' });
    write('mine.md', 'a');
    write(MANIFEST, JSON.stringify({ files: { ...manifest().files, 'C.md': 'not a file' } }));
    for (const name of ['A', 'B', 'C']) link(`vault/${name}.md`, 'mine.md');
    expect(await save({ 'A.md': 'new', 'C.md': 'new' })).toEqual({
      written: 0,
      removed: 0,
      kept: ['B.md', 'A.md', 'C.md'],
    });
    expect(read('mine.md')).toBe('a');
  });

  test('is followed to the vault itself, and within it', async () => {
    const { save, read, write, link } = desk();
    write('real/..kept/mine.md', '');
    link('vault', 'real');
    link('vault/Lore', 'real/..kept');
    await save({ 'Lore/B.md': 'b' });
    expect(read('real/..kept/B.md')).toBe('b');
  });

  test('is not needed to leave the vault, and a path that does is refused too', async () => {
    const { save, expectRefusal } = desk();
    await expectRefusal(() => save({ '../new/A.md': 'a' }), 'leads out of the vault');
  });
});

describe('removing', () => {
  test.each([
    '../mine.md',
    'Lore/../../mine.md',
    'Mine/a.md',
    'Lore/Mine/a.md',
    'world.wxx',
    'a.md.bak',
    '.obsidian/a.md',
  ])('spares %s, though the manifest has its hash', async (name) => {
    const { save, read, write, manifest } = desk();
    await save({ 'A.md': 'same' });
    write(`vault/${name}`, 'same');
    write(MANIFEST, JSON.stringify({ files: { [name]: manifest().files['A.md'] } }));
    expect(await save({})).toEqual({ written: 0, removed: 0, kept: [] });
    expect(read(`vault/${name}`)).toBe('same');
  });

  test('takes only pages that are as they were written, line ends aside', async () => {
    const { save, path, write, everything, manifest } = desk();
    const pages = ['map.svg', 'Hexes/A.md', 'Lore/B.md', 'Lore/C.md', 'Lore/D.md'];
    await save(Object.fromEntries(pages.map((name) => [name, 'a\nb\n'])));
    write('vault/Lore/B.md', 'a\r\nb\r\n');
    write('vault/Lore/C.md', 'a\nb\nmine\n');
    fs.rmSync(path('vault/Lore/D.md'));
    expect(await save({})).toEqual({ written: 0, removed: 3, kept: ['Lore/C.md'] });
    expect(Object.keys(everything()).sort()).toEqual([MANIFEST, 'vault/Lore/C.md']);
    expect(Object.keys(manifest().files)).toEqual(['Lore/C.md']);
  });
});

test('a second run writes nothing, and a page that is ours again is renewed', async () => {
  const { save, read, write } = desk();
  expect((await save({ 'A.md': 'a', 'Lore/B.md': 'b' })).written).toBe(2);
  write(MANIFEST, `\ufeff${read(MANIFEST)}`);
  write('vault/A.md', 'mine');
  expect(await save({ 'A.md': 'a2', 'Lore/B.md': 'b' })).toEqual({ written: 0, removed: 0, kept: ['A.md'] });
  write('vault/A.md', 'a');
  expect(await save({ 'A.md': 'a2', 'Lore/B.md': 'b' })).toEqual({ written: 1, removed: 0, kept: [] });
  expect(read('vault/A.md')).toBe('a2');
});

test('the pages before a failure are remembered', async () => {
  const { save, write, manifest } = desk();
  write('vault/Lore', 'a file');
  await expect(save({ 'A.md': 'a', 'Lore/B.md': 'b' }, { player: true })).rejects.toThrow();
  expect(manifest()).toEqual({ player: true, files: { 'A.md': expect.any(String) } });
});

test.each([true, false, undefined])(
  'the first release of vaults is updated with player: %s',
  async (player) => {
    const { save, path, read, write, manifest } = desk();
    fs.cpSync(FIRST_VAULT, path('vault'), { recursive: true });
    write('vault/Hexes/Hex 004.002.md', 'mine');
    const onWarning = (warning) => expect.fail(warning);
    const report = await save({ 'Index.md': 'new', 'Hexes/Hex 001.001.md': 'new' }, { player, onWarning });
    expect(report).toEqual({ written: 2, removed: 5, kept: ['Hexes/Hex 004.002.md'] });
    expect([read('vault/Index.md'), manifest().player]).toEqual(['new', player]);
  },
);

test.each([
  [
    ['Mill', 'mill', 'MÍLL'],
    ['Mill', 'mill 2', 'MÍLL 3'],
  ],
  [
    ['a/b:  [[c]]\n#d', '. .e. .', '???'],
    ['a b c d', 'e', 'Untitled'],
  ],
  [
    ['CON', 'lpt1 .txt', 'com7', 'Conan', 'Falcon'],
    ['_CON', '_lpt1 .txt', '_com7', 'Conan', 'Falcon'],
  ],
  [
    ['🐉'.repeat(51), 'e\u0301'],
    ['🐉'.repeat(50), '\xe9'],
  ],
])('the titles %j get the names %j', (titles, expected) => {
  const names = new PageNames();
  expect(titles.map((title) => names.claim(title))).toEqual(expected);
});
