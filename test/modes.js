// How much the tests repeat. `npm test` runs each kind of check a few times. `npm run fuzz:short` runs the laws over
// all their seeds and a seeded part of the fuzzing, and `npm run fuzz` also fuzzes for long, from a new seed.
const mode = import.meta.env?.MODE;

export const IS_LONG_FUZZ = mode === 'fuzz';
export const IS_FUZZ = IS_LONG_FUZZ || mode === 'fuzz-short';

/** A count that `npm test` keeps small, such as of the cuts of a file to try. */
export const repeats = (inTest, inFuzz) => (IS_FUZZ ? inFuzz : inTest);
