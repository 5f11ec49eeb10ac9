import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { SAMPLE_FILES as FILES, workspace } from '../cli.js';
import { MARSH, swap, UNKNOWN } from '../helpers.js';

describe('info', () => {
  test('aligns by display width', () => {
    const lines = workspace()
      .wxx('info', UNKNOWN)
      .out.split('\n')
      .filter((line) => /%|Share/.test(line));
    expect(lines).toHaveLength(5);
    expect(new Set(lines.map((line) => stringWidth(line))).size).toBe(1);
  });

  test('goes on after a bad map, and exits with 1', () => {
    const { status, out, err } = workspace(FILES).wxx('info --json map.wxx cut.wxx island.wxx');
    expect(JSON.parse(out).map(({ file, columns }) => [file, columns])).toEqual([
      ['map.wxx', 6],
      ['island.wxx', 26],
    ]);
    expect([status, err]).toEqual([1, expect.stringMatching(/^wxx: cut.wxx: The file is truncated/)]);
  });
});

test('info shows the view level and what is GM-only', () => {
  expect(workspace(FILES).wxx('info map.wxx').out).toMatch(
    /24 tiles, 1 GM-only.*View level +WORLD.*Features +5, 2 GM-only/s,
  );
});

test('validate exits with 1 only for an error', () => {
  const { wxx } = workspace();
  expect(wxx('validate', swap(MARSH, 'uuid="u-2"', 'uuid="u-1"'))).toMatchObject({
    status: 0,
    out: expect.stringMatching(/^stdin:54:1: warning: /),
  });
  const { status, out } = wxx('validate --json', swap(MARSH, '"-1"', '"-1.0"'));
  expect([status, JSON.parse(out)]).toMatchObject([
    1,
    { valid: false, errors: 1, problems: [{ position: { line: 49 } }] },
  ]);
  expect(JSON.parse(wxx('validate --json', MARSH).out)).toEqual({
    problems: [],
    valid: true,
    errors: 0,
    warnings: 0,
  });
});

test('validate takes several files', () => {
  const { status, out } = workspace(FILES).wxx('validate --json map.wxx cut.wxx');
  expect([status, JSON.parse(out).map(({ problems }) => problems.length)]).toEqual([1, [0, 1]]);
});

test('diff exits as diff(1) does, and blames the right map', () => {
  const { wxx } = workspace(FILES);
  expect(wxx('diff map.wxx -', MARSH)).toMatchObject({ status: 0, out: '' });
  const { status, out } = wxx('diff --json map.wxx -', swap(MARSH, '4242', '1'));
  expect([status, JSON.parse(out)]).toMatchObject([1, { same: false, changes: [{ subject: 'tile' }] }]);
  for (const words of ['diff cut.wxx map.wxx', 'diff map.wxx cut.wxx'])
    expect(wxx(words)).toMatchObject({ status: 2, err: expect.stringContaining('cut.wxx:') });
  expect(wxx('diff map.wxx absent.wxx').status).toBe(2);
});

test('find exits as grep does', () => {
  const { wxx } = workspace(FILES);
  expect(
    ['find cafe map.wxx', 'find zorb map.wxx', 'find zorb cut.wxx'].map((words) => wxx(words).status),
  ).toEqual([0, 1, 2]);
  expect(JSON.parse(wxx('find --json cafe map.wxx').out)).toEqual([
    { kind: 'feature', name: "Otter's Café & Mill", column: 0, row: 1, number: '000.001' },
  ]);
  expect(JSON.parse(wxx('find --json zorb map.wxx').out)).toEqual([]);
});

test('hex takes a name from a pipe, and refuses an ambiguous one with the choices', () => {
  const { wxx } = workspace(FILES);
  expect(wxx('hex Otter', FILES['map.wxx']).out).toMatch(/000\.001.*Flat Swamp.*Otter bread/s);
  expect(wxx('hex HUSH map.wxx')).toMatchObject({
    status: 2,
    err: expect.stringMatching(/HUSH den.*004\.002/s),
  });
});
