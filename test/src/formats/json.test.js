import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { jsonSchema } from '../../../src/formats/json/json-schema.ts';
import {
  all,
  cut,
  EARLY,
  failure,
  fixture,
  MARSH,
  parse,
  swap,
  text,
  UNKNOWN,
  withoutSources,
  write,
  wxx,
} from '../../helpers.js';

const toJson = async (xml, ndjson) => text(await parse(xml), new wxx.JsonWriterStream({ ndjson }));
const fromJson = (json, size = Infinity) => all(cut(json, size), new wxx.JsonParserStream());
const contentOf = async (xml) => withoutSources(await parse(xml));

const TWO_LEVELS = MARSH.replace(
  /<tiles.*<\/tiles>/s,
  (tiles) => `${tiles}\n${tiles.replace('WORLD', 'CONTINENT')}`,
);
const ajv = new Ajv().addSchema(jsonSchema(), 'map');

describe.each([MARSH, EARLY, UNKNOWN, TWO_LEVELS])('map %#', (xml) => {
  test.each([false, true])('loses nothing, with ndjson: %s', async (ndjson) => {
    const json = await toJson(xml, ndjson);
    for (const size of [1, Infinity])
      expect(await contentOf(await write(await fromJson(json, size)))).toEqual(await contentOf(xml));
  });

  test('matches the schema', async () => {
    ajv.validate('map', JSON.parse(await toJson(xml)));
    expect(ajv.errors).toBeNull();
    const lines = (await toJson(xml, true)).trim().split('\n').slice(1);
    expect(lines.filter((line) => !ajv.validate('map#/definitions/record', JSON.parse(line)))).toEqual([]);
  });
});

test('the schema refuses a wrong type and a stray field', async () => {
  const json = await toJson(MARSH);
  for (const to of ['"isGMOnly":"no"', '"isSecret":false'])
    expect(ajv.validate('map', JSON.parse(swap(json, '"isGMOnly":false', to)))).toBe(false);
});

test('the published schema is the one that the table gives', async () => {
  await expect(`${JSON.stringify(jsonSchema(), null, 1)}\n`).toMatchFileSnapshot(
    '../../../schema/wxx-map.schema.json',
  );
});

test.each(['json', 'ndjson'])('%s of format version 1 stays readable', async (extension) => {
  for (const [name, xml] of [
    ['marsh', MARSH],
    ['early', EARLY],
    ['unknown', UNKNOWN],
  ]) {
    expect(await contentOf(await write(await fromJson(fixture(`format-1/${name}.${extension}`))))).toEqual(
      await contentOf(xml),
    );
  }
});

test('is shaped for jq', async () => {
  const json = JSON.parse(await toJson(MARSH));
  expect([json.formatVersion, json.map.version, json.features[0].label.text]).toEqual([
    1,
    '2.06',
    "Otter's Café & Mill",
  ]);
  expect(json.columns[4]).toMatchObject({
    column: 4,
    gmOnly: [false, false, true, false],
    colors: { 2: { a: 0.5 } },
  });
});

test.each([
  ['sorted', (keys) => keys.sort()],
  ['reversed', (keys) => keys.reverse()],
])('reads JSON that was indented, with its keys %s', async (_, order) => {
  const reorder = (_key, value) =>
    value?.constructor === Object
      ? Object.fromEntries(order(Object.keys(value)).map((key) => [key, value[key]]))
      : value;
  const json = JSON.stringify(JSON.parse(await toJson(TWO_LEVELS)), reorder, 2).replaceAll('\n', '\r\n');
  expect(await contentOf(await write(await fromJson(json)))).toEqual(await contentOf(TWO_LEVELS));
});

test.each([
  ['"formatVersion":1', '"formatVersion":2', 'UNSUPPORTED_VERSION', 'format version 2'],
  ['"format":"wxx-streams"', '"name":"other"', 'NOT_A_MAP', 'not a map'],
  ['"index":2', '"index":-2', 'INVALID_RECORD', 'HUSH Crypt'],
  ['"labels":', '"lables":', 'INVALID_JSON', 'lables'],
  ['"isGMOnly":false', '"isGMOnly":no', 'INVALID_JSON', 'not valid'],
  ['"isGMOnly":false', '"isGMOnly":"no"', 'INVALID_RECORD', 'feature.isGMOnly must be true or false'],
  ['"elevation":[0,', '"elevation":[', 'INVALID_RECORD', 'as long as'],
  ['"rock":[0,', '"rock":[70000,', 'INVALID_RECORD', 'rock[0]'],
  [/\n}\n$/, '', 'TRUNCATED', 'truncated'],
])('refuses %s as %s', async (from, to, code, words) => {
  const error = await failure(fromJson(swap(await toJson(MARSH), from, to)));
  expect([error.code, error.message, error.position.offset]).toEqual([
    code,
    expect.stringContaining(words),
    expect.any(Number),
  ]);
});

test('refuses NDJSON that was cut between lines', async () => {
  expect((await failure(fromJson((await toJson(MARSH, true)).replace(/.*\n$/, '')))).code).toBe('TRUNCATED');
});
