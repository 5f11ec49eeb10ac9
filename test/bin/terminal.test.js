import { describe, expect, test } from 'vitest';
import { SAMPLE_FILES as FILES, hasScript, workspace } from '../cli.js';
import { MARSH, swap } from '../helpers.js';

const HOSTILE = swap(MARSH, /HUSH|Mill/g, '&#27;]0;x&#7;&#155;31m&#8238;');
const ESCAPES = /[\x07\x1b\x9b\u202e]/;

test.each([
  'info',
  'textconv',
  'diff map.wxx -',
  'validate',
  'convert --target 1.77 --allow-loss -o /dev/null',
])('%s prints no escape sequence', (words) => {
  const { out, err } = workspace(FILES).wxx(words, swap(HOSTILE, /(?<=<maplayer name=")&/, 'x&'));
  expect(out + err).toContain('\\u001b');
  expect(out + err).not.toMatch(ESCAPES);
});

describe.skipIf(!hasScript)('on a terminal (skipped without script)', () => {
  const onTerminal = (command, files) =>
    workspace({ ...FILES, ...files }).sh(`script -qec '${command}' /dev/null`);

  test.each(['encode map.wxx', 'player map.wxx', 'render --to png map.wxx'])(
    '%s refuses to print binary',
    (words) => {
      expect(onTerminal(`wxx ${words}`)).toMatchObject({
        status: 2,
        out: expect.stringContaining('-o FILE'),
      });
    },
  );

  test('a missing input gets a hint, and no wait', () => {
    expect(onTerminal('wxx info')).toMatchObject({
      status: 2,
      out: expect.stringContaining('Name a file'),
    });
  });

  test.each([
    'decode raw.xml',
    'convert --to csv bad.xml',
    'convert --to json bad.xml',
    'info --json bad.xml',
  ])('%s prints no escape sequence', (words) => {
    const { out } = onTerminal(`wxx ${words}`, {
      'bad.xml': HOSTILE,
      'raw.xml': '<map>\x1b[31m\u009b</map>',
    });
    expect(out).toContain('\\u009b');
    expect(out).not.toMatch(ESCAPES);
  });
});
