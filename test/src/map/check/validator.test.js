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
