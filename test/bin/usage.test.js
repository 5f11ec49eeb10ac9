import { expect, test } from 'vitest';
import { SAMPLE_FILES as FILES, workspace } from '../cli.js';
import { MARSH, swap } from '../helpers.js';

test('--level picks the tiles of info, CSV and a picture', () => {
  const second =
    '<tiles viewLevel="CONTINENT" tilesWide="1" tilesHigh="1">\n<tilerow>\n0\t7\t0\t0\t0\tZ\n</tilerow>\n</tiles>\n';
  const { wxx } = workspace({ 'two.xml': swap(MARSH, '<mapkey', `${second}<mapkey`) });
  expect(JSON.parse(wxx('info two.xml --json --level continent').out).terrain).toEqual({
    'Classic/Hills': 1,
  });
  expect(wxx('convert two.xml --to csv --level CONTINENT').out).toMatch(
    /color\n0,0,Classic\/Hills,7,[^\n]*\n$/,
  );
  expect(wxx('render two.xml --level CONTINENT').out).toContain('viewBox="-20 -20 100 92"');
  expect(wxx('render two.xml --level KINGDOM').err).toMatch(/WORLD.*CONTINENT/);
});

test.each([
  ['inf', 'Did you mean info?'],
  ['info --jsno', 'Did you mean --json?'],
  ['convert map.wxx', '--to wxx|xml'],
  ['convert map.wxx --to pdf', 'Allowed choices'],
  ['convert map.wxx --target 1.195', 'UNSUPPORTED_WXML_VERSION'],
  ['resize map.wxx', '--left'],
  ['resize map.wxx --left 1', 'use 0 or 2'],
  ['resize map.wxx --left 1.5', 'whole number'],
  ['paste map.wxx map.wxx --at 4', 'COLUMN,ROW'],
  ['paste - - --at 0,0', 'Only one'],
  ['replace map.wxx --text nothing', 'OLD=NEW'],
  ['new --columns 2 --rows 2 --orientation round', 'COLUMNS, ROWS, SQUARE'],
  ['new --columns 2 --rows 2 --target 9', '1.73, 1.74'],
  ['render map.wxx --region 1', 'COLUMN,ROW,COLUMNS,ROWS'],
  ['render map.wxx --terrain-only --legend', 'does not apply'],
])('"wxx %s" is bad usage', (words, hint) => {
  expect(workspace(FILES).wxx(words)).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining(hint),
  });
});

test.each([
  ['absent.wxx', 'no such file'],
  ['.', 'a folder'],
])('names the trouble with reading %s', (path, words) => {
  expect(workspace().wxx(['decode', path])).toMatchObject({ status: 1, err: expect.stringContaining(words) });
});
