import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED, wxx } from '../../../helpers.js';
import { repeats } from '../../../modes.js';

test.each([
  [1234567, '1234567.0'],
  [0.1203, '0.1203'],
  [0, '0.0'],
  [-1.5e-7, '-0.00000015'],
  [1.25e21, '1250000000000000000000.0'],
])('formatFloat(%d) is %s', (value, expected) => {
  expect(wxx.formatFloat(value)).toBe(expected);
});

test('formatFloat gives plain decimals that read back the same', () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    expect(wxx.formatFloat(value)).toMatch(/^-?\d+\.(0|\d*[1-9])$/);
    expect(Number(wxx.formatFloat(value))).toBe(value);
  });
  fc.assert(property, { ...SEEDED, numRuns: repeats(500, 3000) });
});

test.each([Number.NaN, Infinity, -Infinity])('formatFloat refuses %d', (value) => {
  expect(() => wxx.formatFloat(value)).toThrow(wxx.WxxError);
});
