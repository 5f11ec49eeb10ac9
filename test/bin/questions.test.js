// The question before a command replaces a map.
import { describe, expect, test } from 'vitest';
import { SAMPLE_FILES as FILES, hasScript, workspace } from '../cli.js';

describe.each([
  'wxx player map.wxx -o map.wxx',
  'wxx new --columns 2 --rows 2 -o map.wxx',
  'echo Hills,Hills | wxx import -o map.wxx',
  '(echo column,row,gmOnly; echo 4,2,false) | wxx import --onto map.wxx -o map.wxx',
])('"%s"', (command) => {
  test.skipIf(!hasScript).each([
    ['n', true],
    ['y', false],
  ])('asks on a terminal, and hears %s', (answer, unchanged) => {
    const { sh, read } = workspace(FILES);
    expect(sh(`echo ${answer} | script -qec '${command}' /dev/null`).out).toContain('[y/N]');
    expect(read('map.wxx').equals(FILES['map.wxx'])).toBe(unchanged);
  });

  test('goes on in a script', () => {
    const { sh, read } = workspace(FILES);
    expect([sh(command).status, read('map.wxx').equals(FILES['map.wxx'])]).toEqual([0, false]);
  });
});
