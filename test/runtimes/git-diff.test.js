// `wxx textconv` under a real git.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BY_HAND, islandWith, islandWithNote, repository } from '../git.js';
import { ISLAND } from '../helpers.js';

const CUT = ISLAND.subarray(0, 3000);

test('git diff has a line for each changed tile and value', () => {
  const out = repository().must(
    'wxx replace world.wxx --terrain "Flat Swamp=Flat Farmland" --text Oxlea=Oxford -o world.wxx; git diff',
  );
  expect(out).toMatch(
    /^-tile 12,11: Classic\/Flat Swamp.*^\+tile 12,11: Classic\/Flat Farmland.*^\+ {2}label.text: Oxford$/ms,
  );
});

test('git diff shows only the changed paragraph of a long note, as readable text', () => {
  const days = Array.from(
    { length: 200 },
    (_, day) => `<p style="margin:0">Day ${day}: rain &amp; <b>mud</b>.</p>`,
  );
  const { commit, must } = repository('wxx git-setup', islandWithNote(days.join('')));
  commit(islandWithNote(days.with(77, days[77].replace('rain', 'snow')).join('')));
  expect(must('git diff HEAD^').match(/^[+-] .*/gm)).toEqual([
    expect.stringMatching(/^- +Day 77: rain & mud\.[^<]*$/),
    expect.stringMatching(/^\+ +Day 77: snow & mud\.[^<]*$/),
  ]);
});

test.each([
  ['by git-setup', 'wxx git-setup'],
  ['by hand', BY_HAND],
])('git log -p names a damaged and an empty save, and goes on, in a clone set up %s', (_, setUp) => {
  const { commit, must } = repository(setUp);
  for (const save of [CUT, '', islandWith(['Oxlea', 'Oxford'])]) commit(save);
  expect(must('git log -p').match(/^\+(This save cannot be read: The \w+ is \w+|.*: Ox\w+$)/gm)).toEqual([
    '+  label.text: Oxford',
    '+This save cannot be read: The input is empty',
    '+This save cannot be read: The file is truncated',
    '+  label.text: Oxlea',
  ]);
});

test('git diff names the damage in the working file; in a clone set up by hand, it points to git-setup', () => {
  const { sh, must, path } = repository(BY_HAND);
  writeFileSync(path('world.wxx'), CUT);
  expect(sh('git diff').err).toMatch(/Run "wxx git-setup".*\n.*truncated/);
  expect(must('wxx git-setup; git diff')).toMatch(/^\+This save cannot be read: .*\[TRUNCATED]$/m);
});
