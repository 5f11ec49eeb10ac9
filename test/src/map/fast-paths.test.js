// Each fast path against the general one, on sound maps and on their mutants.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../../src/core/codec.ts';
import { MapParser } from '../../../src/map/read/parser.ts';
import { MapWriter } from '../../../src/map/write/writer.ts';
import { mutantsOf, NUMBERS, XML_PIECES } from '../../fuzz/mutants.js';
import { all, cut, EARLY, FUZZ_TIMEOUT, fuzzSettings, ISLAND, MARSH, wxx, xmlOf } from '../../helpers.js';
import { repeats } from '../../modes.js';

const limits = { maxTiles: 5000 };
const SAMPLES = [MARSH, EARLY, await xmlOf(ISLAND)];

/** All that a codec gives, and then how it fails. */
function outcome(codec, input) {
  const given = [];
  try {
    for (const item of run(codec, input)) given.push(item);
    return { given };
  } catch (error) {
    if (!(error instanceof wxx.WxxError)) throw error;
    return { given, error: [error.code, error.message, error.position] };
  }
}

const parsed = (xml, size, learnAfter) => outcome(new MapParser({ limits }, { learnAfter }), cut(xml, size));

test('the parsers agree on records, errors and positions', FUZZ_TIMEOUT, () => {
  const property = fc.property(
    mutantsOf(SAMPLES, XML_PIECES),
    fc.integer({ min: 50, max: 90_000 }),
    (xml, size) => {
      expect(parsed(xml, size, 0)).toEqual(parsed(xml, size, Infinity));
    },
  );
  fc.assert(property, fuzzSettings(repeats(320, 500)));
});

/** Every place in a record that holds a value, as its owner and its key. */
function slotsOf(owner) {
  return Object.entries(owner).flatMap(([key, value]) => {
    if (key === 'source' || key === 'kind') return [];
    return [[owner, key], ...(value && typeof value === 'object' ? slotsOf(value) : [])];
  });
}

test('the writers agree after any edit in place, so neither misses one', FUZZ_TIMEOUT, () => {
  const values = fc.constantFrom(
    undefined,
    null,
    true,
    false,
    0,
    -0,
    0.25,
    7,
    300,
    NaN,
    {},
    [],
    ...NUMBERS,
    ...XML_PIECES,
  );
  const edit = fc.tuple(
    fc.noBias(fc.nat()),
    fc.noBias(fc.nat()),
    values,
    fc.constantFrom('set', 'set', 'set', 'delete', 'add'),
  );
  const property = fc.property(fc.constantFrom(...SAMPLES), edit, (xml, [which, where, value, way]) => {
    const records = parsed(xml, Infinity, 0).given;
    const editable = records.filter((record) => slotsOf(record).length > 1);
    const slots = slotsOf(editable[which % editable.length]);
    const [owner, key] = slots[where % slots.length];
    if (way === 'delete') Reflect.deleteProperty(owner, key);
    else Reflect.set(owner, way === 'add' ? 'tags' : key, value);
    const [fast, general] = [0, Infinity].map((learnAfter) =>
      outcome(new MapWriter({}, learnAfter), records),
    );
    expect([fast.given.join(''), fast.error]).toEqual([general.given.join(''), general.error]);
  });
  fc.assert(property, fuzzSettings(repeats(320, 1000)));
});

test(
  'encode, which only checks the form, refuses what the parser calls malformed',
  FUZZ_TIMEOUT,
  async () => {
    // Enough features come first for the check to learn their layout.
    const [feature] = /<feature .*?<\/feature>\n/s.exec(MARSH);
    const lengthened = (xml) => xml.replace('<features>\n', () => `<features>\n${feature.repeat(300)}`);
    const start = MARSH.indexOf('<features>\n') + 11;
    const property = fc.asyncProperty(mutantsOf([MARSH.slice(start)], XML_PIECES), async (rest) => {
      // Half a character is the encoder's to refuse, and it may get there first.
      fc.pre(rest.isWellFormed());
      const xml = lengthened(MARSH.slice(0, start) + rest);
      const { error } = parsed(xml, Infinity, Infinity);
      const refusal = await all([xml], new wxx.EncodeWxxStream({ fast: true })).then(
        () => undefined,
        ({ code, message, position }) => [code, message, position],
      );
      if (!error || error[0] === 'MALFORMED_XML') expect(refusal).toEqual(error);
    });
    await fc.assert(property, fuzzSettings(repeats(64, 200)));
  },
);
