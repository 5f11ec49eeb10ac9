// `wxx merge` as the driver of a real git.
import { describe, expect, test } from 'vitest';
import { BY_HAND, islandWith, islandWithNote, repository } from '../git.js';
import { ISLAND } from '../helpers.js';

const OXFORD = islandWith(['Oxlea', 'Oxford']);
const OXBRIDGE = islandWith(['Oxlea', 'Oxbridge']);
const ON_ROWS = islandWith(['hexOrientation="COLUMNS"', 'hexOrientation="ROWS"']);

test('changes to different things merge without help', async () => {
  const { sh, diverge, xml } = repository();
  diverge(OXFORD, islandWith(['Reedby', 'Rushby']));
  const { status, err } = sh('git merge other');
  expect([status, err]).toEqual([0, expect.stringMatching(/^wxx: From ours: .*\nwxx: From theirs: .*\n$/)]);
  expect((await xml()).match(/>(Oxford|Rushby)</g)).toHaveLength(2);
});

test('paragraphs that both add to a note are both kept, and the command says so', async () => {
  const { sh, diverge, xml } = repository('wxx git-setup', islandWithNote('<p>One.</p>'));
  diverge(islandWithNote('<p>One.</p><p>Two.</p>'), islandWithNote('<p>One.</p><p>Three.</p>'));
  expect(sh('git merge other')).toMatchObject({
    status: 0,
    err: expect.stringMatching(/note .*both are kept/),
  });
  expect(await xml()).toContain('<p>One.</p><p>Two.</p><p>Three.</p>');
});

test('a conflict leaves a map with a marker, and says what to do', async () => {
  const { sh, diverge, must, xml } = repository();
  diverge(OXFORD, OXBRIDGE);
  const { err } = sh('git merge other');
  expect([err, must('git status --short')]).toEqual([
    expect.stringContaining('delete the markers, and "git add"'),
    'UU world.wxx\n',
  ]);
  expect(await xml()).toMatch(/>Oxford<.*Theirs had "Oxbridge"/s);
});

test.each([
  ['a refusal', ON_ROWS, /CANNOT_MERGE/],
  ['a damaged save', ISLAND.subarray(0, 3000), /^wxx: theirs: The file is truncated/],
])('after %s the file is ours, and the message warns against adding it', (_, theirs, cause) => {
  const { sh, diverge, read } = repository();
  diverge(OXFORD, theirs);
  const { status, err } = sh('git merge other');
  expect([status, err, read('world.wxx')]).toEqual([1, expect.stringMatching(cause), OXFORD]);
  expect(err).toContain('"git add" would drop all that theirs changed');
});

describe('two people rename a town, each merges the other and keeps their own name, and they merge again', () => {
  function mergeAgain(setUp) {
    const repo = repository(setUp);
    repo.diverge(OXFORD, OXBRIDGE);
    repo.must(`git merge -qs ours other; git checkout -q other; git merge -qs ours main^; git checkout -q main
      test $(git merge-base --all main other | wc -l) = 2`);
    return { ...repo, ...repo.sh('git merge other') };
  }

  test('it is a conflict, with both names', async () => {
    const { status, err, xml } = mergeAgain('wxx git-setup');
    expect(err).toMatch(/warning: .*the base is an older save.*From theirs: only what is in conflict/s);
    expect([status, await xml()]).toEqual([1, expect.stringMatching(/>Oxford<.*Theirs had "Oxbridge"/s)]);
  });

  test('a set-up by hand drops one name, and so gets a warning', async () => {
    const { status, err, xml } = mergeAgain(BY_HAND);
    expect([status, new Set((await xml()).match(/Oxford|Oxbridge/g)).size]).toEqual([0, 1]);
    expect(err).toMatch(/warning: .*can drop a change.*Run "wxx git-setup"/);
  });
});

test.each([
  ['git', 'wxx git-setup'],
  ['Git LFS', "git lfs install --local --skip-repo; git lfs track '*.wxx'; wxx git-setup"],
])('in %s, a change that is undone after each has merged the other stays undone', async (_, setUp) => {
  const { sh, must, diverge, xml } = repository(setUp);
  diverge(OXFORD, islandWith(['Reedby', 'Rushby']));
  must(`git merge -q other; git checkout -q other; git merge -q main^; git checkout -q main
    wxx replace world.wxx --text Oxford=Oxlea -o world.wxx; git commit -qam undo
    test $(git merge-base --all main other | wc -l) = 2`);
  expect(sh('git merge other')).toMatchObject({ status: 0, err: expect.not.stringContaining('warning') });
  expect((await xml()).match(/(?<=>)(Oxlea|Oxford|Reedby|Rushby)(?=<)/g).sort()).toEqual(['Oxlea', 'Rushby']);
});

describe('in a rebase', () => {
  test.each(['--merge', '--apply'])(
    "with %s, the command and the marker say that the user's own change is only in the note",
    async (backend) => {
      const { sh, diverge, xml } = repository();
      diverge(OXFORD, OXBRIDGE);
      const { status, err } = sh(`git rebase ${backend} other`);
      expect([status, err]).toEqual([
        1,
        expect.stringMatching(/"theirs" is your own commit.*your own change is only in the note/s),
      ]);
      expect(await xml()).toMatch(/>Oxbridge<.*Theirs had "Oxford".*rebase, theirs is your own commit/s);
    },
  );

  test("a refusal names the command that brings the user's commit back, and it does", () => {
    const { sh, diverge, must, read } = repository();
    diverge(OXFORD, ON_ROWS);
    const { err } = sh('git rebase other');
    expect(read('world.wxx')).toEqual(ON_ROWS);
    // The manual's way to get at both sides.
    must('git checkout --theirs world.wxx; cp world.wxx mine.wxx; git checkout --ours world.wxx');
    expect([read('mine.wxx'), read('world.wxx')]).toEqual([OXFORD, ON_ROWS]);
    const [, wayBack] = /would drop your work\. "(.*?)" brings it back/.exec(err);
    must(wayBack);
    expect(read('world.wxx')).toEqual(OXFORD);
  });
});
