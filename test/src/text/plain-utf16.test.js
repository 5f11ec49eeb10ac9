// The fast path for ASCII gives what the general path, the platform's decoder, gives, or else declines.
import { describe, expect, test } from 'vitest';
import { TEXT_CHUNK } from '../../../src/core/chunks.ts';
import { decodePlainUtf16 } from '../../../src/text/plain-utf16.ts';
import { randomOf } from '../../generate.js';

function asciiUnits(length) {
  const random = randomOf(length);
  return Array.from({ length }, () => random.between(0, 0x7f));
}

describe.each([
  ['utf-16be', false],
  ['utf-16le', true],
])('%s', (label, little) => {
  /** The bytes start at an odd offset of their buffer, as a chunk's can. */
  function bytesOf(units) {
    const view = new DataView(new ArrayBuffer(2 * units.length + 1), 1);
    for (const [at, unit] of units.entries()) view.setUint16(2 * at, unit, little);
    return new Uint8Array(view.buffer, 1);
  }

  test.each([TEXT_CHUNK + 4, 512, 513, 514, 515])(
    '%i ASCII characters read as on the general path',
    (length) => {
      const bytes = bytesOf(asciiUnits(length));
      expect(decodePlainUtf16(bytes, little)).toBe(new TextDecoder(label).decode(bytes));
    },
  );

  test('any bit beyond ASCII is declined, in each place of a group of four and of the rest', () => {
    for (const at of [0, 1, 2, 3, 257, 508, 511, 512, 513, 514]) {
      for (let bit = 7; bit < 16; bit++) {
        const bytes = bytesOf(asciiUnits(515).with(at, 1 << bit));
        expect(decodePlainUtf16(bytes, little), `bit ${bit} at ${at}`).toBeUndefined();
      }
    }
  });

  test.each([511, TEXT_CHUNK + 5])('%i characters are left to the general path', (length) => {
    expect(decodePlainUtf16(bytesOf(asciiUnits(length)), little)).toBeUndefined();
  });
});
