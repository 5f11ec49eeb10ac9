// `wxx textconv` on a damaged map. test/runtimes has its use in git log and git diff.
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { ISLAND } from '../helpers.js';

const CUT = ISLAND.subarray(0, 3000);

test('--keep-going ends the text with a line that names the damage', () => {
  expect(workspace().wxx('textconv --keep-going', CUT)).toMatchObject({
    status: 0,
    out: expect.stringMatching(/^tile 0,0: .*^This save cannot be read: .*\[TRUNCATED]\n$/ms),
  });
});

test('a script still gets exit code 1 for a damaged map, also where git runs the script', () => {
  const { wxx, sh } = workspace({ 'cut.wxx': CUT });
  expect(wxx('textconv cut.wxx')).toMatchObject({ status: 1, err: expect.stringMatching(/^wxx: cut.wxx: /) });
  expect(sh("git -c alias.check='!wxx textconv cut.wxx' check").status).toBe(1);
  expect(wxx('textconv --keep-going absent.wxx').status).toBe(1);
});
