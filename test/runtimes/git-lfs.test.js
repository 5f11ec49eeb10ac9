// Merges and diffs of maps that Git LFS stores, with a real git and git-lfs.
import { expect, test } from 'vitest';
import { islandWith, repository } from '../git.js';
import { ISLAND, xmlOf } from '../helpers.js';

const INSTALL = 'git lfs install --local --skip-repo';
const TRACK = `${INSTALL}; git lfs track '*.wxx'; wxx git-setup`;
const OXFORD = islandWith(['Oxlea', 'Oxford']);
const RUSHBY = islandWith(['Reedby', 'Rushby']);

/** The commit holds exactly the pointer of the working file, and that has the changes of both sides. */
async function expectMergedInLfs({ must, xml }) {
  expect((await xml()).match(/>(Oxford|Rushby)</g)).toHaveLength(2);
  expect(must('git cat-file blob HEAD:world.wxx')).toBe(must('git lfs pointer --file world.wxx'));
  expect(must('git status --short')).toBe('');
}

test('a clean merge is stored in LFS, and git diff shows it', async () => {
  const repo = repository(TRACK);
  repo.diverge(OXFORD, RUSHBY);
  expect(repo.must('mkdir .git/tmp; TMPDIR=$PWD/.git/tmp git merge -q other >&2; ls -A .git/tmp')).toBe('');
  await expectMergedInLfs(repo);
  expect(repo.must('git diff HEAD^')).toMatch(/^\+ {2}label.text: Rushby$/m);
});

test('a pointer that is shorter than ours is whole', async () => {
  const repo = repository(TRACK);
  repo.diverge(Buffer.concat([OXFORD, Buffer.alloc(1e6)]), RUSHBY);
  repo.must('git merge other');
  await expectMergedInLfs(repo);
});

test('a conflict leaves a map with its marker, and a refusal leaves ours', async () => {
  const { sh, must, diverge, commit, read, xml } = repository(TRACK);
  diverge(OXFORD, islandWith(['Oxlea', 'Oxbridge']));
  expect([sh('git merge other').status, await xml()]).toEqual([
    1,
    expect.stringMatching(/Theirs had "Oxbridge"/),
  ]);
  must('git merge --abort; git checkout -q other');
  commit(ISLAND.subarray(0, 3000));
  const { status, err } = sh('git checkout -q main; git merge other');
  expect([status, err, read('world.wxx')]).toEqual([
    1,
    expect.stringContaining('theirs: The file is'),
    OXFORD,
  ]);
});

test('a map that LFS lacks stops the merge, and leaves ours', () => {
  const { sh, must, diverge, read } = repository(TRACK);
  diverge(OXFORD, RUSHBY);
  must("rm .git/lfs/objects/*/*/$(git cat-file blob other:world.wxx | sed -n 's/oid sha256://p')");
  const { status, err } = sh('git merge other');
  expect([status, read('world.wxx')]).toEqual([1, OXFORD]);
  expect(err).toMatch(/"git lfs smudge" failed.*Nothing was merged/s);
});

test('a map that LFS does not track stays out of it', async () => {
  const { must, diverge, sh } = repository(`${INSTALL}; git lfs track 'large/*.wxx'; wxx git-setup`);
  diverge(OXFORD, RUSHBY);
  must('git merge other');
  expect(await xmlOf(sh('git cat-file blob HEAD:world.wxx').bytes)).toContain('>Rushby<');
});

test('after "git lfs track" on one branch, git-setup takes the maps back, and the merge is stored in LFS', async () => {
  const repo = repository();
  repo.diverge(OXFORD, RUSHBY);
  const { err } = repo.sh(`${TRACK}; git add --renormalize .; git commit -qm lfs`);
  expect(err).toMatch(/at the end of .gitattributes.*Git LFS goes on storing/s);
  expect(repo.wxx('git-setup').err).toContain('Nothing was changed');
  repo.must('git merge other');
  await expectMergedInLfs(repo);
});

test('git-setup warns where the maps are meant for LFS, and it is not set up', () => {
  const { wxx } = repository("echo '*.wxx filter=lfs diff=lfs merge=lfs -text' > .gitattributes");
  expect(wxx('git-setup').err).toMatch(/warning: .*"git lfs install"/);
});
