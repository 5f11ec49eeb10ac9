import Papa from 'papaparse';
import { expect } from 'vitest';
import { ResizeStream } from '../../../streams/edits/resize-stream.ts';
import { CsvWriterStream } from '../../../streams/formats/csv-writer-stream.ts';
import { ImportStream } from '../../../streams/import/import-stream.ts';
import { collect, streamOf } from '../../../streams/plumbing/sources.ts';
import { MapParserStream } from '../../../streams/records/map-parser-stream.ts';
import { MapWriterStream } from '../../../streams/records/map-writer-stream.ts';
import { generateMap } from '../../generate.js';
import { all, cut, modelOf, parse, problemsOf, tilesOf, write } from '../../helpers.js';

const recordsOf = (xml) => streamOf([xml]).pipeThrough(new MapParserStream());
const textOf = async (stream) => (await collect(stream)).join('');

export const through = (xml, stage) =>
  textOf(recordsOf(xml).pipeThrough(stage).pipeThrough(new MapWriterStream()));
export const csvOf = (xml, table) => textOf(recordsOf(xml).pipeThrough(new CsvWriterStream({ table })));
export const rowsOf = async (xml, table = 'places') =>
  Papa.parse(await csvOf(xml, table), { header: true, skipEmptyLines: true }).data;

/** `input` is bytes, text, or rows as objects. */
export async function imported(input, onto, options = {}) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const stage = new ImportStream({ ...options, onWarning, onto: onto && recordsOf(onto) });
  const bytes = Buffer.from(Array.isArray(input) ? Papa.unparse(input) : input);
  const xml = await textOf(streamOf([bytes]).pipeThrough(stage).pipeThrough(new MapWriterStream()));
  return { xml, warnings, report: await stage.report };
}

/** Imports in chunks of 50 bytes, and checks that the result is a valid map. */
export async function importedXml(input, { onto, ...options } = {}) {
  const stage = new ImportStream({ ...options, ...(onto && { onto: streamOf(await parse(onto)) }) });
  const xml = await write(await all(cut(Buffer.from(input), 50), stage));
  expect(await problemsOf(xml)).toEqual([]);
  return xml;
}

export const importedMap = async (input, options) => modelOf(await importedXml(input, options));

export const terrainOf = (map) => tilesOf(map).map(({ terrain }) => terrain.replace('Classic/', ''));

export const smallMap = (seed, more) =>
  generateMap(seed, { columns: 7, rows: 6, things: 6, levels: 1, ...more });

export const unstamped = (rows) => rows.map(({ exported: _, ...row }) => row);

export const withoutUuids = (xml) => xml.replace(/(?<=<feature [^>]*uuid=")[^"]*/g, 'null');

export const withoutNames = (xml) => xml.replace(/(?<=\/>)[^<]+(?=<\/label>\n<\/feature>)/g, '');

export const resized = (xml, sides = { left: 4, top: 2 }) => through(xml, new ResizeStream(sides));

export const withFog = async (xml, gmOnly) =>
  (
    await imported(
      (await rowsOf(xml, 'tiles')).map(({ column, row }) => ({ column, row, gmOnly })),
      xml,
    )
  ).xml;

export const warning = (pattern) => expect.stringMatching(pattern);

/** Imports a table, and holds it to the law that a second import changes nothing. */
export async function importedTwice(table, onto) {
  const first = await imported(table, onto);
  const second = await imported(table, first.xml);
  expect([second.report.added, second.report.changed, second.xml]).toEqual([{}, {}, first.xml]);
  return first;
}

export const faultsOf = (promise) =>
  promise.then(
    () => [],
    ({ rows }) => rows.map(({ line }) => line),
  );
