import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { firstCases, workspace } from '../cli.js';
import { islandWith } from '../git.js';
import { bytes, hasShared, ISLAND, SHARED, wxx } from '../helpers.js';

const renamed = (name) => islandWith(['Oxlea', name]);
const resized = (left) =>
  bytes([ISLAND], new wxx.ReadMapStream(), new wxx.ResizeStream({ left }), new wxx.WriteMapStream());
const withSides = (ours, theirs) => workspace({ 'base.wxx': ISLAND, 'ours.wxx': ours, 'theirs.wxx': theirs });

test('a clean merge exits with 0, and says what came from each side', async () => {
  const { wxx: run, read } = withSides(await resized(2), renamed('Oxford'));
  const { status, err } = run('merge base.wxx ours.wxx theirs.wxx -o ours.wxx');
  expect([status, err]).toEqual([
    0,
    expect.stringMatching(/From ours: the map grew.*\n.*From theirs: edited 1 feature/),
  ]);
  expect((await wxx.readMap(read('ours.wxx'))).findCell('Oxford')).toEqual({ column: 13, row: 7 });
});

test('a conflict exits with 1 and is listed by hex number, and --prefer settles it', () => {
  const { wxx: run } = withSides(renamed('Oxford'), renamed('Oxbridge'));
  const { status, err } = run('merge base.wxx ours.wxx theirs.wxx -o out.wxx');
  expect([status, err]).toEqual([
    1,
    expect.stringContaining('011.007  feature "Oxford": both sides changed its name'),
  ]);
  expect(run('validate out.wxx').out).toContain('MERGE_CONFLICT');
  const settled = run('merge base.wxx ours.wxx theirs.wxx --prefer theirs --json -o out.wxx');
  expect(settled.status).toBe(0);
  expect(JSON.parse(settled.out).conflicts[0].values).toEqual([
    { name: 'label.text', base: 'Oxlea', ours: 'Oxford', theirs: 'Oxbridge' },
  ]);
  expect(run('diff theirs.wxx out.wxx').status).toBe(0);
});

test.each([
  ['base.wxx ours.wxx theirs.wxx', 'CANNOT_MERGE'],
  ['base.wxx ours.wxx missing.wxx', 'missing.wxx'],
  ['cut.wxx ours.wxx theirs.wxx', 'cut.wxx'],
])('trouble exits with 2, and writes nothing: %s', async (files, cause) => {
  const { wxx: run, sh, path } = withSides(await resized(2), await resized(-2));
  sh('head -c 2000 base.wxx > cut.wxx');
  const { status, err } = run(`merge ${files} -o out.wxx`);
  expect([status, err, existsSync(path('out.wxx'))]).toEqual([2, expect.stringContaining(cause), false]);
});

test("if one side did nothing, the result is the other's very bytes, whoever packed them", () => {
  const theirs = renamed('Oxford');
  const { wxx: run } = workspace({ 'base.wxx': ISLAND, 'theirs.wxx': theirs });
  expect(run('merge base.wxx base.wxx theirs.wxx').bytes).toEqual(theirs);
  expect(run('merge base.wxx - base.wxx', theirs).bytes).toEqual(theirs);
});

describe.skipIf(!hasShared)('the shared cases', () => {
  test.each(firstCases(1, ['', 'rulers-']))(
    'what %ssecond-save changes is no change for diff, textconv and merge',
    (prefix) => {
      const [first, second] = ['first', 'second'].map((name) =>
        readFileSync(`${SHARED}../cases/${prefix}${name}-save.wxx`),
      );
      const { wxx: run, read } = workspace({ 'first.wxx': first, 'second.wxx': second });
      expect([run('diff first.wxx second.wxx').status, run('textconv first.wxx').out]).toEqual([
        0,
        run('textconv second.wxx').out,
      ]);
      run('replace first.wxx --text Orm=Arn --text Ford=Weir -o edited.wxx');
      expect(run('merge first.wxx second.wxx edited.wxx')).toMatchObject({
        status: 0,
        bytes: read('edited.wxx'),
      });
    },
  );
});
