// Mutates our fixtures. `npm test` runs a short seeded round, and `npm run fuzz` a long one with a new seed.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  all,
  bytes,
  cut,
  EARLY,
  FUZZ_TIMEOUT,
  fixture,
  fuzzSettings,
  MARSH,
  modelOf,
  pack,
  parse,
  problemsOf,
  streamOf,
  text,
  UNKNOWN,
  write,
  wxx,
  xmlOf,
} from '../helpers.js';

const limits = { maxTiles: 5000 };

const NUMBERS = [
  '0',
  '-1',
  '2',
  '1.5',
  '1e999',
  '1e300',
  '99999999999',
  '4294967296',
  '-2147483648',
  'null',
  'NaN',
  '',
];
const XML_PIECES = [
  ...'<>&"\'/=\t\n\r Z,\0\x85\u2028',
  '&#1;',
  '&#9;',
  '&#13;',
  '<a/>',
  '<!---->',
  '<![CDATA[',
  ']]>',
  '<tilerow/>',
  '<tiles/>',
  '<location/>',
  '__proto__',
  '\ud800',
  '🏰',
];
const JSON_PIECES = [
  ...'{}[]",:\\\n',
  'true',
  '{}',
  '[]',
  '"kind":"end",',
  '"__proto__":{},',
  '"source":1,',
  '\\ud800',
  '\\u0000',
];

const place = fc.noBias(fc.nat(1e6));

/** Splices a piece in, changes a value, or moves, repeats or drops a line. */
function mutantsOf(samples, pieces) {
  const splice = fc.tuple(place, fc.nat(3), fc.constantFrom(...pieces)).map(
    ([at, gone, piece]) =>
      (whole) =>
        whole.slice(0, at % whole.length) + piece + whole.slice((at % whole.length) + gone),
  );
  const value = fc.tuple(place, fc.constantFrom(...NUMBERS, ...pieces)).map(([at, piece]) => (whole) => {
    const values = [...whole.matchAll(/(?<==")[^"]*|(?<=":)("[^"]*"|\{[^{}]*\}|\w+)|-?\d[\d.]*/g)];
    const { 0: old, index } = values[at % values.length];
    return whole.slice(0, index) + piece + whole.slice(index + old.length);
  });
  const line = fc.tuple(place, place, fc.nat(1), fc.boolean()).map(([from, to, gone, copied]) => (whole) => {
    const lines = whole.split('\n');
    const moved = lines[from % lines.length];
    lines.splice(from % lines.length, gone);
    if (copied) lines.splice(to % lines.length, 0, moved);
    return lines.join('\n');
  });
  const steps = fc.array(fc.oneof(splice, value, value, line), { minLength: 1, maxLength: 3 });
  return fc
    .tuple(fc.constantFrom(...samples), steps)
    .map(([sample, list]) => list.reduce((whole, step) => step(whole), sample));
}

/** Gives nothing for a `WxxError`. Any other exception fails the test. */
const attempt = (promise) =>
  promise.catch((error) => (error instanceof wxx.WxxError ? undefined : Promise.reject(error)));
const errorsOf = async (xml) => (await problemsOf(pack(xml))).filter(({ severity }) => severity === 'error');
const [PATCH, BEFORE] = [await modelOf(MARSH), await parse(MARSH)];

async function checkRepair(input) {
  const records = await attempt(all([input], new wxx.RepairStream({ limits })));
  const repaired = records && (await attempt(write(records)));
  if (repaired) expect(await errorsOf(repaired)).toEqual([]);
}

async function checkStages(records, sound) {
  const readers = [
    new wxx.MapInfoStream(),
    new wxx.CsvWriterStream(),
    new wxx.TextconvStream(),
    new wxx.DiffStream(streamOf(BEFORE)),
    new wxx.PngRenderStream({ scale: 2 }),
  ];
  for (const stage of readers) await attempt(all(records, stage));
  expect((await attempt(text(records, new wxx.SvgRenderStream({ legend: true })))) ?? '').not.toMatch(
    /="[^"]*(NaN|Infinity|undefined)/,
  );
  const edits = [
    new wxx.PlayerStream({ keepNotes: true, keepLore: true }),
    new wxx.ResizeStream({ left: 2, bottom: -1 }),
    new wxx.PasteStream({ patch: PATCH, at: { column: 1, row: 1 }, allowLoss: true }),
    new wxx.ReplaceTerrainStream([['Hills', 'Flat Swamp']]),
    new wxx.ReplaceTextStream((words) => words.toUpperCase()),
    ...['1.77', '2.06'].map((target) => new wxx.ConvertVersionStream({ target, allowLoss: true })),
  ];
  for (const stage of edits) {
    const edited = await attempt(text(records, stage, new wxx.MapWriterStream()));
    if (edited && sound) expect(await errorsOf(edited), stage.constructor.name).toEqual([]);
  }
}

test('gzip framing and encodings', FUZZ_TIMEOUT, async () => {
  const files = fc.constantFrom(
    pack(EARLY),
    gzipSync(pack(EARLY), { level: 0 }),
    Buffer.concat([gzipSync(''), gzipSync(MARSH, { level: 0 })]),
    Buffer.from(UNKNOWN, 'utf16le'),
  );
  const where = fc.oneof(fc.integer({ min: -12, max: 24 }), place);
  const property = fc.asyncProperty(
    files,
    fc.array(fc.tuple(where, fc.nat(255)), { maxLength: 3 }),
    where,
    fc.integer({ min: 9, max: 900 }),
    async (file, flips, end, size) => {
      const input = Buffer.from(file).subarray(0, end || undefined);
      for (const [at, byte] of flips) input[(at + input.length) % input.length] = byte;
      const [pako, zlib] = await Promise.all(
        ['pako', 'zlib'].map((engine) => attempt(bytes(cut(input, size), new wxx.GunzipStream({ engine })))),
      );
      expect(pako).toEqual(zlib);
      await attempt(xmlOf(input));
      await checkRepair(input);
    },
  );
  await fc.assert(property, fuzzSettings(300));
});

test('XML and tiles', FUZZ_TIMEOUT, async () => {
  let parsed = 0;
  const property = fc.asyncProperty(
    mutantsOf([MARSH, EARLY, UNKNOWN], XML_PIECES),
    fc.integer({ min: 20, max: 5000 }),
    async (xml, size) => {
      await checkRepair(pack(xml));
      const records = await attempt(all(cut(xml, size), new wxx.MapParserStream({ limits })));
      if (!records) return;
      parsed++;
      expect(await write(records)).toBe(xml);
      const sound = (await errorsOf(xml)).length === 0;
      const json = await text(records, new wxx.JsonWriterStream());
      if (sound) {
        const copy = await write(await all([json], new wxx.JsonParserStream()));
        expect(await text(await parse(copy), new wxx.TextconvStream()).catch(String)).toBe(
          await text(records, new wxx.TextconvStream()).catch(String),
        );
        const map = await modelOf(pack(xml));
        expect((await write([...map.records()])).trimStart()).toBe(xml.trimStart());
      }
      await checkStages(records, sound);
    },
  );
  await fc.assert(property, fuzzSettings(800));
  expect(parsed).toBeGreaterThan(100);
});

test('JSON and NDJSON', FUZZ_TIMEOUT, async () => {
  const samples = ['marsh', 'early', 'unknown'].flatMap((name) =>
    ['json', 'ndjson'].map((extension) => fixture(`format-1/${name}.${extension}`)),
  );
  let parsed = 0;
  const property = fc.asyncProperty(
    mutantsOf(samples, JSON_PIECES),
    fc.integer({ min: 20, max: 5000 }),
    async (json, size) => {
      await checkRepair(Buffer.from(json));
      const records = await attempt(all(cut(json, size), new wxx.JsonParserStream({ limits })));
      if (!records) return;
      parsed++;
      const xml = await attempt(write(records));
      if (xml) expect((await problemsOf(xml)).map(({ code }) => code)).not.toContain('MALFORMED_XML');
      await checkStages(records, false);
    },
  );
  await fc.assert(property, fuzzSettings(500));
  expect(parsed).toBeGreaterThan(30);
});
