import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { generateMap } from '../generate.js';
import { root } from '../helpers.js';
import { DALE, mapWith } from '../src/hexcrawl/notes.js';

const FILES = { 'dale.xml': mapWith(DALE) };

test("the game master's key is refused by the players' vault", () => {
  const { wxx, sh } = workspace(FILES);
  expect(wxx('key dale.xml --player --vault shared').status).toBe(0);
  expect(wxx('key dale.xml --vault shared')).toMatchObject({
    status: 2,
    err: expect.stringContaining("is the players'"),
  });
  expect(sh('grep -rlE "HUSH|Lair" shared').status).toBe(1);
});

test('a secret heading is in no page, and the headings after it stay', () => {
  const { sh } = workspace(FILES);
  const { out } = sh(
    'wxx key dale.xml --player --keep-notes --secret-heading hooks --vault v; cat v/*.* v/*/*',
  );
  expect(out).toContain("## Roads\n\n[[Hex 002.001|Wren's_Rest]]");
  expect(out).not.toMatch(/HUSH|Hooks|If pressed/);
});

test('a vault keeps applying its secret headings, and says so', () => {
  const { wxx, sh, path } = workspace(FILES);
  cpSync(`${root}test/fixtures/vault-2`, path('v'), { recursive: true });
  expect(wxx('key dale.xml --player --keep-notes --secret-heading Roads --vault v').err).toContain(
    'The vault v remembers that "Hooks", "For the GM" are secret headings, so they stay out.',
  );
  expect(sh('grep -rE "HUSH|House_Orm" v').status).toBe(1);
});

test('a manifest that is a link to another file leaves that file alone', () => {
  const { wxx, path, read } = workspace({ ...FILES, 'mine.txt': 'mine' });
  cpSync(path('dale.xml'), path('vault/dale.xml'));
  symlinkSync('../mine.txt', path('vault/.wxx-vault.json'));
  expect(wxx('key dale.xml --vault vault')).toMatchObject({
    status: 2,
    err: expect.stringContaining('leads out of'),
  });
  expect([String(read('mine.txt')), readdirSync(path('vault')).length]).toEqual(['mine', 2]);
});

test('a vault of the first release becomes just what a new one is', () => {
  const { wxx, sh, path } = workspace(FILES);
  cpSync(`${root}test/fixtures/vault-1`, path('old'), { recursive: true });
  expect(wxx('key dale.xml --vault old').err).toMatch(/^wxx: Wrote \d files in old, and removed 1 .*\n$/);
  wxx('key dale.xml --vault new');
  expect(sh('diff -r -x .wxx-vault.json old new')).toMatchObject({ status: 0, out: '' });
});

test.each(['key', 'key --vault vault', 'render --to html'])('%s says what it leaves out', (command) => {
  const { wxx } = workspace({ 'two.xml': generateMap(2, { levels: 2, things: 9 }).xml });
  expect(wxx(`${command} two.xml`).err).toMatch(
    /view level "WORLD", and leaves out \d+ places? and \d+ notes? of "CONTINENT"/,
  );
});

test('only the jobs that write Markdown load its library', () => {
  const spy = "process.on('exit', () => console.error(Object.keys(require.cache).join()));";
  const { node } = workspace({ ...FILES, 'spy.cjs': spy });
  const loads = (words) =>
    node(['-r', './spy.cjs', `${root}dist/wxx.cjs`, ...words.split(' '), 'dale.xml']).err.includes(
      'mdast-util-to-markdown',
    );
  expect(['key', 'hex 1,1', 'render --to html', 'convert --to geojson'].map(loads)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
