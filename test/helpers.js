import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as wxx from '../streams/index.ts';
import { collect, streamOf } from '../streams/plumbing/sources.ts';
import { IS_LONG_FUZZ, repeats } from './modes.js';

export { collect, streamOf, wxx };

export const root = fileURLToPath(new URL('..', import.meta.url));
export const fixture = (name) => readFileSync(`${root}test/fixtures/${name}`, 'utf8');

/** Without the file's two surrogate references, which we read and Java does not. */
export const MARSH = fixture('marsh-2025.xml').replace('&#55357;&#56329;', '&#128009;');
export const EARLY = fixture('early-1.195.xml');
export const UNKNOWN = fixture('unknown-content.xml');
export const ISLAND = readFileSync(`${root}examples/island.wxx`);

/** Real maps, which are not ours to publish. Their tests skip when the folder is absent. */
export const SHARED = `${root}../shared/maps/`;
export const hasShared = existsSync(SHARED) && !process.env.WXX_WITHOUT_SHARED;
export const sharedMaps = () =>
  readdirSync(SHARED, { recursive: true }).filter((name) => name.endsWith('.wxx'));

export const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

/** A `.wxx` file, made without the code under test. */
export const pack = (xml) => gzipSync(utf16be(`\ufeff${xml}`));

export function* cut(whole, size) {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size);
}

export const pipe = (chunks, ...stages) =>
  stages.reduce((stream, stage) => stream.pipeThrough(stage), streamOf(chunks));
export const all = (chunks, ...stages) => collect(pipe(chunks, ...stages));
export const text = async (chunks, ...stages) => (await all(chunks, ...stages)).join('');
export const bytes = async (chunks, ...stages) => Buffer.concat(await all(chunks, ...stages));

export const parse = (xml, ...stages) => all([xml], new wxx.MapParserStream(), ...stages);
export const write = (records) => text(records, new wxx.MapWriterStream());
export const edit = async (xml, ...stages) => write(await parse(xml, ...stages));
export const player = (xml, options) => edit(xml, new wxx.PlayerStream(options));
export const KEEP = { keepNotes: true, keepLore: true };
export const modelOf = (xml) => wxx.readMap(Buffer.from(xml));
export const problemsOf = (xml) => all([Buffer.from(xml)], new wxx.ValidateStream());
export const codesOf = async (xml) => (await problemsOf(xml)).map(({ code }) => code);
export const xmlOf = (file) => text([file], new wxx.DecodeWxxStream());
export const tilesOf = (map) =>
  Array.from({ length: map.columns * map.rows }, (_, at) =>
    map.getTile(Math.floor(at / map.rows), at % map.rows),
  );
export const ofKind = (records, kind) => records.filter((record) => record.kind === kind);
export const withoutSources = (records) => records.map(({ source: _, ...record }) => record);

export async function diff(before, after) {
  return parse(after, new wxx.DiffStream(streamOf(await parse(before))));
}

export const changes = async (before, after) =>
  (await diff(before, after)).map((change) => change.description);

/** The `WxxError` that a promise rejects with. Success, or any other error, fails the test. */
export async function failure(promise) {
  const error = await promise.then(
    () => new Error('It did not fail'),
    (reason) => reason,
  );
  if (error instanceof wxx.WxxError) return error;
  throw error;
}

export const codeOf = async (promise) => (await failure(promise)).code;

/** Options that gather their warnings in `warnings`, which no stage takes for an option. */
export function listening(options = {}) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  return Object.defineProperty({ ...options, onWarning }, 'warnings', { value: warnings });
}

/** Replaces text that must be there. */
export function swap(whole, from, to) {
  const swapped = whole.replace(from, to);
  if (swapped === whole) throw new Error(`There is no ${from} to replace`);
  return swapped;
}

export const pause = (milliseconds = 20) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const SEEDED = { seed: 20_25, numRuns: 200 };

export const FUZZ_TIMEOUT = { timeout: IS_LONG_FUZZ ? 3_600_000 : 120_000 };

/** For fast-check: `runs` seeded cases in the short fuzz run, an eighth of them in `npm test`, and 40 times in the long. */
export const fuzzSettings = (runs) =>
  IS_LONG_FUZZ
    ? { numRuns: 40 * runs, seed: Number(process.env.SEED ?? Date.now()) }
    : { numRuns: repeats(Math.ceil(runs / 8), runs), seed: 6 };
