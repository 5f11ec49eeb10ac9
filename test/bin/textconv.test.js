// `wxx textconv` on a damaged map. test/runtimes has its use in git log and git diff.
import { expect, test } from 'vitest';
import { writeLargeMap } from '../../benchmarks/large-map.mjs';
import { workspace } from '../cli.js';
import { ISLAND } from '../helpers.js';

const CUT = ISLAND.subarray(0, 3000);

test('--keep-going ends the text with a line that names the damage', async () => {
  const { wxx, path, read } = workspace();
  await writeLargeMap(path('large.wxx'), 100, 100);
  const { status, out } = wxx('textconv --keep-going', read('large.wxx').subarray(0, -100));
  expect([status, out.includes('\ntile 0,0: '), out.split('\n').at(-2)]).toEqual([
    0,
    true,
    expect.stringMatching(/^This save cannot be read: .*\[TRUNCATED]$/),
  ]);
});

test('a script still gets exit code 1 for a damaged map, also where git runs the script', () => {
  const { wxx, sh } = workspace({ 'cut.wxx': CUT });
  expect(wxx('textconv cut.wxx')).toMatchObject({ status: 1, err: expect.stringMatching(/^wxx: cut.wxx: /) });
  expect(sh("git -c alias.check='!wxx textconv cut.wxx' check").status).toBe(1);
  expect(wxx('textconv --keep-going absent.wxx').status).toBe(1);
});
