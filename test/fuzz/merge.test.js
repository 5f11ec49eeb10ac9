// Merges mutants of our fixtures, and whatever any two series of edits make of a generated map.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edited, independentEdits, resized } from '../edits.js';
import { generateMap } from '../generate.js';
import {
  codesOf,
  diff,
  EARLY,
  edit,
  FUZZ_TIMEOUT,
  fuzzSettings,
  MARSH,
  parse,
  problemsOf,
  streamOf,
  UNKNOWN,
  wxx,
} from '../helpers.js';
import { repeats } from '../modes.js';
import { mutantsOf, XML_PIECES } from './mutants.js';

const errorsOf = async (xml) => (await problemsOf(xml)).filter(({ severity }) => severity === 'error');
const isSound = async (xml) =>
  (await errorsOf(xml)).length === 0 && (await edit(xml).catch(() => '')) === xml;

/** Gives nothing for a refusal. Any other failure fails the test. */
async function merge(base, ours, theirs, prefer) {
  const stage = new wxx.MergeStream({
    base: streamOf(await parse(base)),
    theirs: streamOf(await parse(theirs)),
    prefer,
  });
  try {
    return { xml: await edit(ours, stage), ...(await stage.report) };
  } catch (error) {
    if (['CANNOT_MERGE', 'NOT_IMPLEMENTED', 'UNSUPPORTED_WXML_VERSION'].includes(error.code))
      return undefined;
    throw error;
  }
}

/** Whether a side gave a thing a new UUID, or added a thing with it. */
const gaveUuid = (sideChanges, { subject }, uuid, xml) =>
  sideChanges.some(
    (change) =>
      change.subject === subject &&
      (change.type === 'added'
        ? xml.includes(`"${uuid}"`)
        : change.fields?.some(({ name, after }) => name === 'uuid' && after === uuid)),
  );

/** Which unknown elements and comments stand in which part of a map. `diff` does not tell of a move to another part. */
async function layoutOf(xml) {
  const isLandmark = ({ kind, node }) => /^(section|tiles|end)$/.test(kind) || (node && node.type !== 'text');
  return JSON.stringify(
    (await parse(xml)).filter(isLandmark).map(({ kind, name, node }) => [kind, name, node]),
  );
}

/** Tells the differences that depend on who is ours, because the result has the order and the spelling of that side. */
async function excusesFor(base, ours, theirs, { combined }) {
  const [byOurs, byTheirs] = [await diff(base, ours), await diff(base, theirs)];
  const [baseLayout, ...layouts] = await Promise.all([base, ours, theirs].map(layoutOf));
  const movedUnknown = layouts.some((layout) => layout !== baseLayout);
  const hasWrongKey = [...(await codesOf(ours)), ...(await codesOf(theirs))].includes('WRONG_NOTE_KEY');
  const bothAdded = (subject) =>
    [byOurs, byTheirs].every((side) =>
      side.some((change) => change.type === 'added' && change.subject === subject),
    );
  return (change) => {
    const { type, subject, fields = [], paragraphs } = change;
    const hasOnly = (check) => fields.length > 0 && fields.every(check);
    return (
      // Of two additions at one place, ours comes first.
      (type === 'reordered' && bothAdded(subject)) ||
      (combined !== undefined && paragraphs !== undefined && fields.length === 1) ||
      // Unknown content keeps our order, and what theirs added or moved goes at the end of the element that holds it.
      (type === 'reordered' &&
        /^(unknown|XML) /.test(subject) &&
        (movedUnknown || [...byOurs, ...byTheirs].some((own) => own.subject === subject))) ||
      // A note's key that is not its place stays so in our note, and is put right in one that comes from theirs.
      (hasWrongKey && subject === 'note' && hasOnly(({ name }) => name === 'key')) ||
      // Their label position is written as the map's version spells it, in degrees or as a clock time.
      hasOnly(
        ({ name, before, after }) => name === 'labelPosition' && /:/.test(before) !== /:/.test(after),
      ) ||
      // Of two new notes at one point, the second steps aside.
      (type === 'moved' && subject === 'note' && !change.previousCell && bothAdded(subject)) ||
      // Where both gave a thing a new UUID, the result has ours.
      hasOnly(
        ({ name, before, after }) =>
          name === 'uuid' &&
          gaveUuid(byOurs, change, before, ours) &&
          gaveUuid(byTheirs, change, after, theirs),
      ) ||
      // Stray texts run together where they meet. `strayTextOf` compares them.
      subject === 'XML text' ||
      // A terrain is spelled as in our table.
      hasOnly(({ name, before, after }) => name === 'terrain' && wxx.sameName(before, after)) ||
      // A location that only theirs has is written with all its attributes.
      hasOnly(({ name, before, after }) => name.endsWith('location.viewLevel') && !(before && after))
    );
  };
}

/** The characters of all the text that stands between records, in a fixed order. */
async function strayTextOf(xml) {
  const texts = (await parse(xml)).filter(({ node }) => node?.type === 'text').map(({ node }) => node.text);
  return [...texts.join('').replace(/\s/g, '')].sort().join('');
}

async function checkMerge(base, ours, theirs) {
  const [one, other] = [await merge(base, ours, theirs), await merge(base, theirs, ours)];
  expect(Boolean(one)).toBe(Boolean(other));
  if (!one) return false;
  expect([await errorsOf(one.xml), await errorsOf(other.xml)]).toEqual([[], []]);
  expect(one.conflicts.length > 0).toBe(other.conflicts.length > 0);
  // To prefer a side is the same from both ends.
  const [preferred, mirrored] = [
    await merge(base, ours, theirs, 'ours'),
    await merge(base, theirs, ours, 'theirs'),
  ];
  const isExcused = await excusesFor(base, ours, theirs, preferred);
  expect((await diff(preferred.xml, mirrored.xml)).filter((change) => !isExcused(change))).toEqual([]);
  expect(await strayTextOf(preferred.xml)).toBe(await strayTextOf(mirrored.xml));
  return true;
}

test.each([MARSH, EARLY, UNKNOWN])('two mutants of a fixture (%#)', FUZZ_TIMEOUT, async (base) => {
  const pool = [];
  const { numRuns, seed } = fuzzSettings(12);
  for (const xml of fc.sample(mutantsOf([base], XML_PIECES), { numRuns: 25 * numRuns, seed }))
    if (pool.length < 2 * numRuns && (await isSound(xml))) pool.push(xml);
  let merged = 0;
  for (let at = 1; at < pool.length; at += 2) {
    const idle = await merge(base, base, pool[at]);
    if (idle) expect(await diff(pool[at], idle.xml)).toEqual([]);
    merged += Number(await checkMerge(base, pool[at - 1], pool[at]));
  }
  expect(merged).toBeGreaterThan(repeats(0, 1));
});

test('two series of edits and resizes', FUZZ_TIMEOUT, async () => {
  const side = fc.record({
    seed: fc.nat(),
    sides: fc.record({
      left: fc.constantFrom(0, 0, 2, -2),
      top: fc.constantFrom(0, 0, 2),
      right: fc.integer({ min: -2, max: 2 }),
    }),
  });
  let merged = 0;
  const property = fc.asyncProperty(fc.nat(1e6), side, side, async (seed, ...sides) => {
    const truth = generateMap(seed, { levels: 1, columns: 9, rows: 7 });
    const copies = [];
    for (const own of sides)
      copies.push(await resized(await edited(truth.xml, ...independentEdits(truth, own.seed)[0]), own.sides));
    merged += Number(await checkMerge(truth.xml, ...copies));
  });
  await fc.assert(property, fuzzSettings(15));
  expect(merged).toBeGreaterThan(repeats(0, 3));
});
