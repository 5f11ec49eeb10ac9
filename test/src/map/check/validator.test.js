import { expect, test } from 'vitest';
import { all, EARLY, MARSH, pack, problemsOf, swap, UNKNOWN, wxx } from '../../../helpers.js';

const FAULTS = [
  ['tilesWide="6"', 'tilesWide="7"', 'error', 'TILE_COUNT_MISMATCH', 11],
  ['3\t0\t0\t0\t0\tZ\n', '', 'error', 'TILE_COUNT_MISMATCH', 12],
  ['tilesHigh="4"', 'tilesHigh="4.0"', 'error', 'INVALID_VALUE', 11],
  ['1\t12.5', '9\t12.5', 'error', 'UNKNOWN_TERRAIN', 19],
  ['4242', 'high', 'error', 'MALFORMED_TILE', 39],
  ['\t0.0,0.0,0.0,1.0\n', '\t0.0,2.0,0.0,1.0\n', 'error', 'INVALID_VALUE', 16],
  ['height="-1"', 'height="-1.0"', 'error', 'INVALID_VALUE', 49],
  ['0.0,0.0,1.0,1.0', '0.0,0.0,255,1.0', 'error', 'INVALID_VALUE', 52],
  ['dsColor="null"', 'dsColor=""', 'error', 'INVALID_VALUE', 74],
  ['dropShadowRadius="0"', 'dropShadowRadius="0.0"', 'error', 'INVALID_VALUE', 104],
  ['uuid="u-2"', 'uuid="u-1"', 'warning', 'REPEATED_UUID', 54],
  ['u-4" mapLayer="Features"', 'u-4" mapLayer="Gone"', 'warning', 'MISSING_LAYER', 58],
  ['parent="u-3"', 'parent="u-77"', 'warning', 'MISSING_PARENT', 89],
];

/** What Java's parsers refuse, and what is only doubtful. */
const VALUES = [
  ['labelDistance="50"', 'labelDistance=" 50"', 'error INVALID_VALUE'],
  ['labelDistance="50"', 'labelDistance="3000000000"', 'error INVALID_VALUE'],
  ['labelDistance="50"', 'labelDistance="+50"'],
  ['labelPosition="180.0"', 'labelPosition="180.0" rotate="NaN"'],
  ['labelPosition="180.0"', 'labelPosition="180.0" rotate="-Infinity"'],
  ['labelPosition="180.0"', 'labelPosition="180.0" rotate="0x10"', 'error INVALID_VALUE'],
  ['color0="0x00000040"', 'color0="null"'],
  ['\t100\t0\t1\n', '\t110\t0\t1\n', 'warning OUT_OF_RANGE'],
  ['\t100\t0\t1\n', '\t128\t0\t1\n', 'error INVALID_VALUE'],
  ['Sea\t3', 'Sea\t 3', 'error INVALID_VALUE'],
  ['Sea\t3', 'Sea<!-- a comment -->\t3'],
  ['\t100\t0\t1\n', '\t 100\t0\t1\n', 'error INVALID_VALUE'],
  ['7,6,5', '7,150,5', 'error INVALID_VALUE'],
  ['&#128009;', '&#55357;&#56329;', 'warning SURROGATE_REFERENCES'],
  ['</script>]]>', '</script>]]]>', 'error MALFORMED_XML'],
  ['"COLUMNS"', '"DIAGONAL"', 'warning UNKNOWN_ORIENTATION'],
  ['<tiles viewLevel="WORLD"', '<tiles viewLevel="MOON"', 'warning UNKNOWN_VIEW_LEVEL'],
  ['<shapes>', '<labels></labels><shapes>', 'warning REPEATED_SECTION'],
  ['</labels>', '<notes></notes></labels>', 'warning MISPLACED_SECTION'],
  ['key="WORLD,1050.0,750.0"', 'key="WORLD,9.0,9.0"', 'warning WRONG_NOTE_KEY'],
  [
    'key="WORLD,1050.0,750.0"',
    'key="WORLD,150.0,450.0"',
    'warning REPEATED_NOTE_KEY',
    'warning WRONG_NOTE_KEY',
  ],
  ['<location viewLevel="WORLD" x="1275.0" y="300.0" />', '', 'warning MISSING_PLACE'],
  ['opacity="1.0"', 'opacity="1.5"', 'warning OUT_OF_RANGE'],
  ['hexWidth="46.18"', 'hexWidth="0.0"', 'warning OUT_OF_RANGE'],
];

test.each(VALUES)('judges %j spelled as %j', async (from, to, ...verdicts) => {
  const problems = await problemsOf(swap(MARSH, from, to));
  expect(problems.map(({ severity, code }) => `${severity} ${code}`)).toEqual(verdicts);
});

test.each([MARSH, EARLY, swap(UNKNOWN, '<features></features>', '')])(
  'a sound map has no problems (%#)',
  async (xml) => {
    expect(await problemsOf(xml)).toEqual([]);
  },
);

test.each(FAULTS)('finds %j as %j', async (from, to, severity, code, line) => {
  expect(await problemsOf(swap(MARSH, from, to))).toMatchObject([{ severity, code, position: { line } }]);
});

test('lists them all, and then the damage that ends the file', async () => {
  const xml = FAULTS.slice(3).reduce((text, [from, to]) => swap(text, from, to), MARSH);
  const codes = (await all([pack(xml).subarray(0, -3)], new wxx.ValidateStream())).map(({ code }) => code);
  expect(codes.slice(0, -1).sort()).toEqual(
    FAULTS.slice(3)
      .map((fault) => fault[3])
      .sort(),
  );
  expect(codes.at(-1)).toBe('TRUNCATED');
});
