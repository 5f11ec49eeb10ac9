import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { WXX, workspace } from '../cli.js';
import { BY_HAND, islandWith, repository } from '../git.js';
import { root } from '../helpers.js';

const RULE = '*.wxx diff=wxx merge=wxx -text';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test('sets up the clone from any of its folders, says what it changed, and changes nothing the second time', () => {
  const { sh, read } = workspace();
  const first = sh('git init -q; mkdir maps; cd maps; wxx git-setup');
  expect([first.status, first.err.split('\n')]).toEqual([
    0,
    [
      `wxx: Put "${RULE}" at the end of .gitattributes. Commit that file.`,
      'wxx: Set diff.wxx.textconv to "wxx textconv --keep-going".',
      'wxx: Set merge.wxx.driver to "wxx merge %O %A %B -o %A".',
      'wxx: Set merge.wxx.name to "Worldographer maps".',
      'wxx: Set merge.wxx.recursive to "wxx-ancestors".',
      'wxx: Set merge.wxx-ancestors.driver to "wxx merge %O %A %B -o %A --ancestors".',
      'wxx: Set merge.wxx-ancestors.name to "Common ancestors of Worldographer maps".',
      '',
    ],
  ]);
  const files = () => ['.gitattributes', '.git/config'].map(read);
  sh('echo "*.png binary" >> .gitattributes');
  const before = files();
  expect([sh('wxx git-setup').err, files()]).toEqual([
    'wxx: This clone is set up already. Nothing was changed.\n',
    before,
  ]);
});

test('replaces a set-up that was made by hand, and says what was there', () => {
  const { wxx, read } = repository(BY_HAND);
  const { err } = wxx('git-setup');
  expect(err.match(/(?<=Set )\S+/g)).toEqual([
    'diff.wxx.textconv',
    'merge.wxx.recursive',
    'merge.wxx-ancestors.driver',
    'merge.wxx-ancestors.name',
  ]);
  expect([err, String(read('.gitattributes'))]).toEqual([
    expect.stringContaining('; it was "wxx textconv".'),
    `${RULE}\n`,
  ]);
});

test.each([
  ['no last line end', '* text', `* text\n${RULE}\n`],
  ["cmd's quotes and line ends", "# é\r\n'*.wxx diff=wxx merge=wxx' \r\n", `# é\r\n${RULE}\r\n`],
  ["PowerShell's UTF-16", utf16('\ufeff# 山\r\n*.wxx diff=wxx\r\n'), `# 山\r\n${RULE}\r\n`],
  [
    'a line that PowerShell added in UTF-16',
    Buffer.concat([Buffer.from('# é\r\n'), utf16('*.wxx diff=wxx merge=wxx\r\n')]),
    `# é\r\n${RULE}\r\n`,
  ],
  ['a later rule for maps', `${RULE}\n*.wxx binary\n`, `*.wxx binary\n${RULE}\n`],
])("keeps the user's rules in a .gitattributes with %s", (_, before, after) => {
  const { sh, read } = workspace({ '.gitattributes': before });
  const { out, err } = sh('git init -q; wxx git-setup; git check-attr merge text -- a.wxx');
  expect([String(read('.gitattributes')), out, err.includes('UTF-16')]).toEqual([
    after,
    'a.wxx: merge: wxx\na.wxx: text: unset\n',
    Buffer.isBuffer(before),
  ]);
});

test('names the maps that a rule in another file takes from it', () => {
  const { err } = workspace().sh(
    'git init -q; mkdir old; echo "* binary" > old/.gitattributes; touch new.wxx old/é.wxx; wxx git-setup',
  );
  expect(err).toContain('overrides ours for "old/é.wxx". Add');
});

test('gives git whole paths where wxx is on the PATH only for this run, as under npx', () => {
  const { diverge, must } = repository(`tools="$PWD/.git/tools"; install="$tools/it's 100%A"
    mkdir -p "$install" "$tools/node_modules/.bin"
    ln -s "$(command -v git)" "$tools"; touch "$tools/node_modules/.bin/wxx"
    cp '${WXX}' "$install"; ln -s '${root}'{node_modules,dist/{command.cjs,libraries,node}} "$install"
    PATH="$tools/node_modules/.bin:$tools" '${process.execPath}' "$install/wxx.cjs" git-setup`);
  diverge(islandWith(['Oxlea', 'Oxford']), islandWith(['Reedby', 'Rushby']));
  expect(must('git config merge.wxx.driver')).toContain("it'\\''s 100%%A/wxx.cjs' merge");
  expect(must('git merge other; git diff HEAD^')).toMatch(/^\+.*Rushby/m);
});

test.each([
  ['outside a repository', 'wxx git-setup', 'not a git repository'],
  ['without git', `git init -q; PATH= '${process.execPath}' '${WXX}' git-setup`, 'not installed'],
  ['through a link', 'git init -q; ln -s target .gitattributes; wxx git-setup', 'symbolic link'],
])('writes nothing %s', (_, script, cause) => {
  const { sh, path } = workspace();
  expect(sh(script)).toMatchObject({ status: 1, err: expect.stringContaining(cause) });
  expect(existsSync(path('.gitattributes'))).toBe(false);
});
