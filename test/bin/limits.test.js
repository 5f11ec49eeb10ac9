import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { WXX, workspace } from '../cli.js';
import { MARSH, pack } from '../helpers.js';
import { IS_FUZZ } from '../modes.js';

const XML = '<map version="1.77"><terrainmap>Hills\t0</terrainmap>';
const JSON_START = '{"format":"wxx-streams","formatVersion":1,"map":{"version":"1.77"},';

/** `start`, and then about `megabytes` of `unit`, as gzip members that take little room. */
function bomb(start, unit = ' ', megabytes = 0, end = '') {
  const member = gzipSync(unit.repeat(Math.ceil(1e6 / unit.length)));
  return Buffer.concat([gzipSync(start), ...Array(megabytes).fill(member), gzipSync(end)]);
}

const inSmallHeap = (words, input) =>
  workspace().node(['--max-old-space-size=256', WXX, ...words.split(' ')], input);

const BOMBS = [
  ['nesting', () => bomb(XML, '<a>', 10), 'max-depth'],
  ['one text', () => bomb(`${XML}<notes><note><notetext><![CDATA[`, '山', 100), 'max-record-size'],
  ['one attribute', () => bomb(`${XML}<a b="`, 'x', 300), 'max-record-size'],
  ['one record', () => bomb(`${XML}<a>`, `<b>${'x'.repeat(9999)}</b>`, 300), 'max-record-size'],
  ['elements in a record', () => bomb(`${XML}<a>`, '<b/>', 100), 'max-record-parts'],
  ['cells in a table', () => bomb(`${XML}<notes><note><table>`, '\t\n', 40, '</table>'), 'max-record-parts'],
  ['comments before the root', () => bomb('', '<!---->', 100), 'max-record-parts'],
  [
    'attributes',
    () => bomb(`${XML}<a${Array.from({ length: 600_000 }, (_, index) => ` a${index}=""`).join('')}/>`),
    'max-record-parts',
  ],
  ['a declared column', () => bomb(`${XML}<tiles tilesWide="1" tilesHigh="2000000000">`), 'max-column-tiles'],
  ['a declared map', () => bomb(`${XML}<tiles tilesWide="2000000000" tilesHigh="9">`), 'max-tiles'],
  [
    'a real column',
    () => bomb(`${XML}<tiles tilesWide="1" tilesHigh="1"><tilerow>`, '0\t0\t0\t0\t0\tZ\n', 40, '</tilerow>'),
    'max-column-tiles',
  ],
  ['JSON nesting', () => bomb(`${JSON_START}"notes":[`, '[', 10), 'max-depth'],
  ['a JSON string', () => bomb(`${JSON_START}"notes":[{"title":"`, '\\n', 300), 'max-record-size'],
  ['a JSON list', () => bomb(`${JSON_START}"shapes":[{"points":[`, '{},', 100), 'max-record-parts'],
  ['a JSON column', () => bomb(`${JSON_START}"columns":[{"terrain":[`, '0,', 100), 'max-column-tiles'],
  [
    'a declared JSON map',
    () => bomb(`${JSON_START}"tiles":{"tilesWide":2000000000,"tilesHigh":9}}`),
    'max-tiles',
  ],
  ['reordered JSON', () => bomb('{"labels":[', '{},', 100), 'max-record-parts'],
];

/** Each of the other cases takes up to seconds to reach a limit that one of these reaches too. */
const QUICK = [
  'nesting',
  'one attribute',
  'cells in a table',
  'a declared column',
  'a declared map',
  'a real column',
  'JSON nesting',
  'a JSON list',
  'a declared JSON map',
];

test.each(BOMBS.filter(([name]) => IS_FUZZ || QUICK.includes(name)))(
  'refuses too much in %s, within a 256 MB heap',
  (_, input, flag) => {
    expect(inSmallHeap('info', input())).toMatchObject({
      status: 1,
      err: expect.stringMatching(new RegExp(`--${flag}\\).*LIMIT_EXCEEDED`)),
    });
  },
);

test('has room for an embedded image of 30 MB', () => {
  const image = 'QUJD'.repeat(10.5e6);
  const xml = MARSH.replace('utf-16', 'utf-8').replace('<terrain-config>', `$&<custom>${image}</custom>`);
  const { wxx } = workspace();
  expect(wxx('convert --to xml', xml).out === xml).toBe(true);
  if (IS_FUZZ)
    expect(wxx('convert --to xml', wxx('convert --to json', xml).bytes).out.includes(image)).toBe(true);
});

test.each([
  ['depth', 4, 5],
  ['record-size', 300, 1000],
  ['record-parts', 10, 60],
  ['column-tiles', 3, 4],
  ['tiles', 23, 24],
  ['unpacked-bytes', 2 * MARSH.length, 2 * MARSH.length + 2],
])('--max-%s refuses at %i and accepts at %i', (name, low, high) => {
  const { wxx } = workspace();
  expect(wxx(`info --max-${name} ${low}`, pack(MARSH))).toMatchObject({
    status: 1,
    err: expect.stringContaining(`--max-${name})`),
  });
  expect(wxx(`info --max-${name} ${high}`, pack(MARSH)).status).toBe(0);
});

test('every command copes with the deepest nesting that can be allowed', () => {
  const nest = (tag) => `<${tag}>`.repeat(997) + `</${tag}>`.repeat(997);
  const { sh } = workspace({
    'deep.xml': MARSH.replace('<informations>', `$&${nest('information')}${nest('a')}`),
  });
  const script = `wxx() { command wxx "$@" --max-depth 1000; }
    wxx convert deep.xml --to json | wxx player --keep-lore | wxx replace --text a=b | wxx repair | wxx textconv | wc -l`;
  const { status, out } = sh(script);
  expect([status, Number(out) > 997]).toEqual([0, true]);
});
