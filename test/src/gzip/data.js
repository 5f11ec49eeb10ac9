// Data with every kind of repetition, and what classic zlib makes of it.
import fc from 'fast-check';
import { deflateRaw } from 'pako';

export const classic = (data) => deflateRaw(data, { level: 6, legacyHash: true });

/** Random bytes of a given skew and range, perhaps between zeros, with copies of earlier ones at about a given distance. */
export function generate(parts) {
  const data = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const { length, seed, range, skewed, copyShare, copyLength, distance, asUtf16 } of parts) {
    let state = seed;
    const random = () => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return (state + 1) / 2 ** 32;
    };
    for (const end = at + length; at < end; ) {
      if (asUtf16 && at % 2 === 0) at++;
      else if (random() >= copyShare)
        data[at++] = skewed ? -Math.log(random()) / Math.log(1 + 4 / range) : random() * range;
      else {
        const back = distance + Math.floor(random() * 4);
        for (let left = 3 + random() * copyLength; left >= 1 && at < end; left--, at++)
          data[at] = data[at - back] ?? 0;
      }
    }
  }
  return data;
}

export const PARTS = fc.array(
  fc.record({
    length: fc.oneof(fc.nat(600), fc.noBias(fc.nat(120_000))),
    seed: fc.nat(),
    range: fc.constantFrom(1, 2, 4, 6, 20, 256),
    skewed: fc.boolean(),
    asUtf16: fc.boolean(),
    copyShare: fc.constantFrom(0, 0.001, 0.05, 0.9, 1),
    copyLength: fc.constantFrom(1, 20, 400),
    distance: fc.constantFrom(1, 300, 4095, 20_000, 32_504),
  }),
  { maxLength: 5 },
);
