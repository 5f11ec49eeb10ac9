// Mutates our fixtures. test/modes.js says how many cases each kind of run tries.
import { crc32, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { encode as encodePng } from 'fast-png';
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
  swap,
  text,
  UNKNOWN,
  withoutSources,
  write,
  wxx,
  xmlOf,
} from '../helpers.js';
import { JSON_PIECES, mutantsOf, place, XML_PIECES } from './mutants.js';

const limits = { maxTiles: 5000 };

/** Gives nothing for a `WxxError`. Any other exception fails the test. */
const attempt = (promise) =>
  promise.catch((error) => (error instanceof wxx.WxxError ? undefined : Promise.reject(error)));
const errorsOf = async (xml) => (await problemsOf(pack(xml))).filter(({ severity }) => severity === 'error');
const [PATCH, BEFORE] = [await modelOf(MARSH), await parse(MARSH)];

/** A respelled CDATA section is several runs of the same text. */
const contentOf = (records) =>
  JSON.stringify(withoutSources(records)).replace(/"\},\{"type":"(text|cdata)","text":"/g, '');

/** Without a declaration, the root is read as XML 1.0. The writer keeps its values from being read as line ends of 1.1. */
const withRootFor11 = (xml) =>
  xml.replace(/<map [^>]*>/, (root) => root.replace(/[\x85\u2028]/g, (end) => `&#${end.charCodeAt(0)};`));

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
    ...['places', 'notes'].map((table) => new wxx.CsvWriterStream({ table })),
    new wxx.FindStream('otter'),
    new wxx.HexStream('0,1'),
    new wxx.KeyStream(),
    new wxx.VaultStream(),
    new wxx.AtlasStream(),
  ];
  for (const stage of readers) await attempt(all(records, stage));
  expect((await attempt(text(records, new wxx.SvgRenderStream({ legend: true })))) ?? '').not.toMatch(
    /="[^"]*(NaN|Infinity|undefined)/,
  );
  const geoJson = await attempt(text(records, new wxx.GeoJsonWriterStream()));
  if (geoJson)
    expect(JSON.stringify(JSON.parse(geoJson).features.map(({ geometry }) => geometry ?? 0))).not.toContain(
      'null',
    );
  const edits = [
    new wxx.FogStream({ hide: ['1,1'], radius: 1 }),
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
      const written = await write(records);
      // The writer changes only spellings that Java misreads.
      if (written !== xml) {
        expect(await write(await parse(written))).toBe(written);
        expect(contentOf(await parse(written))).toBe(contentOf(records));
        if (written !== withRootFor11(xml) && (await attempt(modelOf(pack(xml)))))
          expect(JSON.stringify(await problemsOf(pack(xml)))).toContain('Java');
      }
      const sound = (await errorsOf(xml)).length === 0;
      const json = await text(records, new wxx.JsonWriterStream());
      if (sound) {
        const copy = await write(await all([json], new wxx.JsonParserStream()));
        expect(await text(await parse(copy), new wxx.TextconvStream()).catch(String)).toBe(
          await text(records, new wxx.TextconvStream()).catch(String),
        );
        const map = await modelOf(pack(xml));
        expect((await write([...map.records()])).trimStart()).toBe(written.trimStart());
      }
      await checkStages(records, sound);
    },
  );
  const bracketed = swap(UNKNOWN, '<wet>]]>', '<wet>]]]>');
  const undeclared = swap(UNKNOWN.slice(UNKNOWN.indexOf('<!--')), 'third', '\u2028');
  const spaced = swap(UNKNOWN, '\n<map ', '\u2028\x85$&');
  const examples = [bracketed, undeclared, spaced].map((xml) => [xml, 100]);
  const settings = fuzzSettings(800);
  await fc.assert(property, { ...settings, examples });
  expect(parsed).toBeGreaterThan(settings.numRuns / 8);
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
  const settings = fuzzSettings(500);
  await fc.assert(property, settings);
  expect(parsed).toBeGreaterThan(0.06 * settings.numRuns);
});

test('tables, for a new map and onto one', FUZZ_TIMEOUT, async () => {
  const exported = await Promise.all(
    ['tiles', 'places'].map((table) => text(BEFORE, new wxx.CsvWriterStream({ table }))),
  );
  const samples = [
    ...exported,
    'Hex;Name;Note\n001.002;Newton;"A\nB"\n2,003;Oldby;\n',
    'Hills\tWater Sea\nHills\t\n',
  ];
  const pieces = [...',;\t"\'\n\r =\0\ufeff', 'TRUE', '14.02', '1,5', 'sep=;\n', '🏰', '__proto__'];
  let imported = 0;
  const property = fc.asyncProperty(
    mutantsOf(samples, pieces),
    fc.boolean(),
    fc.integer({ min: 9, max: 900 }),
    async (csv, onto, size) => {
      const stage = new wxx.ImportStream({ limits, ...(onto && { onto: streamOf(await parse(MARSH)) }) });
      const records = await attempt(all(cut(Buffer.from(csv), size), stage));
      const xml = records && (await attempt(write(records)));
      if (!xml) return;
      imported++;
      expect(await errorsOf(xml)).toEqual([]);
    },
  );
  const settings = fuzzSettings(500);
  await fc.assert(property, settings);
  expect(imported).toBeGreaterThan(settings.numRuns / 10);
});

test('height maps', FUZZ_TIMEOUT, async () => {
  const data = Uint8Array.from({ length: 120 }, (_, at) => 2 * at);
  const files = [
    encodePng({ width: 12, height: 10, channels: 1, data }),
    encodePng({ width: 6, height: 5, channels: 4, data }),
    encodePng({ width: 6, height: 10, channels: 1, depth: 16, data: new Uint16Array(data.buffer) }),
  ];
  const flips = fc.array(fc.tuple(fc.oneof(fc.integer({ min: 16, max: 28 }), place), fc.nat(255)), {
    maxLength: 2,
  });
  const property = fc.asyncProperty(
    fc.constantFrom(...files),
    flips,
    fc.boolean(),
    async (file, changed, resealed) => {
      const input = Buffer.from(file);
      for (const [at, byte] of changed) input[at % input.length] = byte;
      // With its checksum right, a changed header reaches the decoder.
      if (resealed) input.writeUInt32BE(crc32(input.subarray(12, 29)), 29);
      const records = await attempt(all([input], new wxx.HeightMapImportStream({ limits, columns: 5 })));
      if (records) expect(await errorsOf(await write(records))).toEqual([]);
      else expect(changed).not.toEqual([]);
    },
  );
  await fc.assert(property, fuzzSettings(300));
});
