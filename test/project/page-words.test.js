// The page's own sentences for changes, conflicts and errors.
import { expect, test } from 'vitest';
import { describeChange, describeConflict, describeMergeChange } from '../../app/worker/change-words.ts';
import { explain, withoutAdvice } from '../../app/worker/wording.ts';
import { collect, ISLAND, wxx } from '../helpers.js';

async function island(change = () => {}) {
  const map = await wxx.readMap(ISLAND);
  change(map);
  return map;
}

const oxlea = (map) => map.at('11,7').features[0];

test.each([
  [(map) => map.setTile(2, 3, { gmOnly: true }), '1 tile hidden, at 002.003'],
  [
    (map) => map.setTile(11, 7, { terrain: 'Hills' }),
    '1 tile changed from “Flat Farmland” to “Hills”, at 011.007',
  ],
  [
    (map) => map.geometry.within({ column: 5, row: 5 }, 2).map((cell) => map.setTile(cell, { gems: 77 })),
    '19 tiles changed in resources, between 003.003 and 007.007',
  ],
  [
    (map) => Object.assign(oxlea(map).label, { text: 'isGMOnly 1,2 (old)' }),
    'feature “isGMOnly 1,2 (old)” at 011.007 changed: name from “Oxlea” to “isGMOnly 1,2 (old)”',
  ],
  [
    (map) => Object.assign(oxlea(map), { isGMOnly: true, rotate: 9, isFillHexBottom: true }),
    'feature “Oxlea” at 011.007 changed: made GM-only; rotation and other settings',
  ],
  [
    (map) => Object.assign(map.shapes[0], { isSnapVertices: true }),
    /^shape “.*” at [\d.]+ changed: other settings$/,
  ],
  [(map) => Object.assign(map.grid, { numberSize: 3 }), 'grid changed: other settings'],
  [
    (map) => Object.assign(map.at('2,12').notes[0].body, { text: '<p>The wyrm is awake.</p>' }),
    'note “The hoard” at 002.012 changed: “The wyrm sleeps on the lost crown.” rewritten as “The wyrm is awake.”',
  ],
])('change %# is told in plain words', async (change, expected) => {
  const later = await island(change);
  const changes = await collect(
    wxx.streamMap(later).pipeThrough(new wxx.DiffStream(wxx.streamMap(await island()))),
  );
  expect(changes.map((each) => describeChange(each, (cell) => later.hexNumber(cell)))).toEqual([
    typeof expected === 'string' ? expected : expect.stringMatching(expected),
  ]);
});

test("a merge's changes and conflicts are told in plain words", async () => {
  const ours = await island((map) => {
    oxlea(map).label.text = 'Oxford';
    map.shapes[0].isSnapVertices = true;
    map.remove(map.at('Reedby').features[0]);
  });
  const theirs = await island((map) => {
    oxlea(map).label.text = 'Oxley';
    map.at('Reedby').features[0].rotate = 5;
    map.setTile(2, 3, { gmOnly: true });
  });
  const stage = new wxx.MergeStream({ base: wxx.streamMap(await island()), theirs: wxx.streamMap(theirs) });
  await collect(wxx.streamMap(ours).pipeThrough(stage));
  const report = await stage.report;
  expect(report.conflicts.map(describeConflict)).toEqual([
    'feature “Oxford” at 011.007 changed in both maps: name (“Oxford” here, “Oxley” in the other map)',
    'feature “Reedby” at 014.010 removed here, and changed in the other map',
  ]);
  expect(report.ours.map(describeMergeChange)).toContain('shape “river” changed: other settings');
  expect(report.theirs.map(describeMergeChange)).toEqual(['1 tile changed: fog']);
});

test('an error has a plain cause, and neither it nor a warning has advice for a terminal', async () => {
  const { readMap } = await import('wxx-streams');
  const error = await readMap(ISLAND, { limits: { maxDepth: 2 } }).catch((error) => error);
  expect(error.message).toContain('--max-depth');
  expect(explain(error)).toEqual({
    text: 'The file holds more than this page can read.',
    detail: 'There are more than 2 levels of nesting.',
  });
  expect(
    withoutAdvice('It is large; try --region.', { problem: 'It is large', advice: 'try --region' }),
  ).toBe('It is large.');
  expect(withoutAdvice('The note "--fast" stays.', undefined)).toBe('The note "--fast" stays.');
});
