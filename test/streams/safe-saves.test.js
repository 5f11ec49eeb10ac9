// The law of saving: what saveMap writes, readMap reads. Otherwise it fails, and the old file is all that is there.

import { readdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openMap, saveMap } from '../../streams/node.ts';
import { workspace } from '../cli.js';
import { generateMap, randomOf, seeds } from '../generate.js';
import { bytes, codeOf, ISLAND, ofKind, parse, UNKNOWN, wxx } from '../helpers.js';
import { IS_LONG_FUZZ } from '../modes.js';

const FORMATS = ['wxx', 'xml', 'json', 'ndjson'];
const element = (name, text = '') => ({
  type: 'element',
  name,
  attributes: {},
  children: [{ type: 'text', text }],
});
const remove = (records, record) => records.splice(records.indexOf(record), 1);
const insertAfter = (records, record, added) => records.splice(records.indexOf(record) + 1, 0, added);

/** Each changes the records in place, as a careless stage might. `one(kind)` picks a record. */
const FATAL_SLIPS = {
  'a terrain that is not in the table': ({ one }) => one('tileColumn').terrain.fill(999, 0, 1),
  'a table entry dropped': ({ one }) => {
    const [used] = one('tileColumn').terrain;
    one('terrainTable').entries = one('terrainTable').entries.filter(({ index }) => index !== used);
  },
  'the table dropped': ({ records, one }) => remove(records, one('terrainTable')),
  'the last column dropped': ({ records }) => remove(records, ofKind(records, 'tileColumn').at(-1)),
  'another tilesHigh': ({ one }) => one('tiles').tilesHigh++,
  'another tilesWide': ({ one }) => one('tiles').tilesWide--,
  'a column with the wrong number': ({ one }) => one('tileColumn').column++,
  'a column given twice': ({ records, one }) => insertAfter(records, one('tileColumn'), one('tileColumn')),
  'an elevation that is no number': ({ one }) => one('tileColumn').elevation.fill(Number.NaN, 0, 1),
  'the lowest terrain': ({ one }) => one('tileColumn').terrain.fill(-(2 ** 31), 0, 1),
  'a colour without channels': ({ one }) => one('tileColumn').colors.set(0, {}),
  'a version that nobody knows': ({ one }) => Object.assign(one('header'), { release: '3000', version: '9' }),
  'stray text in the table': ({ one }) =>
    Object.assign(one('terrainTable'), { unknownChildren: [{ type: 'text', text: 'x' }] }),
  'stray text in a column': ({ one }) =>
    Object.assign(one('tileColumn'), { unknownChildren: [{ type: 'cdata', text: 'x' }] }),
  'a column as unknown XML': ({ records, one }) =>
    insertAfter(records, one('tileColumn'), { kind: 'unknown', node: element('tilerow', 'oops') }),
};

const ODD_VALUES = [
  undefined,
  null,
  '',
  ' ',
  -1,
  0,
  0.5,
  2 ** 31,
  1e21,
  Number.NaN,
  '\ud800',
  '\0',
  ']]>',
  '\t',
  [],
  {},
];
const ODD_NODES = [
  ...['text', 'cdata', 'comment', 'instruction'].flatMap((type) =>
    ['x', '--', ']]>', '?>', 'xml a', '\0'].map((text) => ({ type, text })),
  ),
  ...['tiles', 'terrainmap', 'tilerow', 'label', 'map', 'other'].map((name) => element(name, 'x')),
];

/** These may be harmless. */
const OTHER_SLIPS = {
  'a record dropped': ({ records, any }) => remove(records, any()),
  'a record given twice': ({ records, any }) => insertAfter(records, any(), any()),
  'a record moved': ({ records, any }) => insertAfter(records, any(), remove(records, any())[0]),
  'an early end': ({ records, any }) => records.splice(records.indexOf(any())),
  'an odd value': ({ any, random }) => {
    const record = any();
    record[random.pick(Object.keys(record))] = random.pick(ODD_VALUES);
  },
  'an odd child': ({ any, random }) => Object.assign(any(), { unknownChildren: [random.pick(ODD_NODES)] }),
  'an odd node': ({ records, any, random }) =>
    insertAfter(records, any(), { kind: 'unknown', node: random.pick(ODD_NODES) }),
  'a known attribute among the unknown': ({ any, random }) => {
    const record = any();
    const name = random.pick(Object.keys(record).filter((key) => key !== 'kind'));
    record.unknownAttributes = { [name]: random.pick(['x', '-1', '7']) };
    if (random.chance(0.5)) delete record[name];
  },
  "another record's source": ({ any }) => Object.assign(any(), { source: any().source }),
};

async function slipped(seed, slip) {
  const random = randomOf(seed);
  const records = await parse(generateMap(seed, { things: 2 }).xml);
  // As they come from JSON, or from a stage that makes its own.
  if (seed % 4 === 0) for (const record of records) record.source = seed % 8 ? { text: '' } : undefined;
  const one = (kind) => random.pick(ofKind(records, kind));
  // By kind, or most would be columns.
  const any = () => one(random.pick([...new Set(records.map(({ kind }) => kind))]));
  slip({ records, one, any, random });
  return records;
}

/** Says whether the records were saved. */
async function expectLawHolds({ folder, path, read }, records, name, label) {
  writeFileSync(path(name), 'old');
  const error = await saveMap(path(name), records).catch((error) => error);
  expect(readdirSync(folder).filter((file) => !file.startsWith('map.'))).toEqual([]);
  if (error)
    expect([error.name, read(name).toString()], `${label}: ${error.stack}`).toEqual(['WxxError', 'old']);
  else await expect(wxx.readMap(openMap(path(name))), label).resolves.toBeDefined();
  return !error;
}

describe.each(FORMATS)('as %s', (format) => {
  test.each(Object.entries(FATAL_SLIPS))('%s is refused', async (_, slip) => {
    const space = workspace();
    for (const seed of seeds(4))
      expect(await expectLawHolds(space, await slipped(seed, slip), `map.${format}`, `seed ${seed}`)).toBe(
        false,
      );
  });

  test('after any other slip, the map is refused or can be read', async () => {
    const space = workspace();
    const outcomes = new Set();
    for (const [name, slip] of Object.entries(OTHER_SLIPS))
      for (const seed of seeds(IS_LONG_FUZZ ? 150 : 12))
        outcomes.add(
          await expectLawHolds(space, await slipped(seed, slip), `map.${format}`, `${name}, seed ${seed}`),
        );
    expect(outcomes).toEqual(new Set([true, false]));
  });

  test('a sound map is saved', async () => {
    const space = workspace();
    for (const seed of seeds(9))
      expect(
        await expectLawHolds(space, await slipped(seed, () => {}), `map.${format}`, `seed ${seed}`),
      ).toBe(true);
  });
});

test.each(FORMATS)('a map with unknown content is saved as %s', async (format) => {
  const commented = UNKNOWN.replace('</tilerow>', '<!-- a -->$&').replace('</terrainmap>', '<!-- b -->$&');
  expect(await expectLawHolds(workspace(), await parse(commented), `map.${format}`)).toBe(true);
});

test('the raw stages write such a map as it is', async () => {
  const records = await slipped(1, FATAL_SLIPS['a terrain that is not in the table']);
  for (const stage of [new wxx.WriteMapStream(), new wxx.JsonWriterStream()]) {
    const encoders = stage instanceof wxx.WriteMapStream ? [] : [new TextEncoderStream()];
    expect(await codeOf(wxx.readMap(await bytes(records, stage, ...encoders)))).toBe('UNKNOWN_TERRAIN');
  }
});

test.each(FORMATS)('-o keeps the old %s, while stdout and repair take the damaged map', async (format) => {
  const damaged = await bytes(
    await slipped(1, FATAL_SLIPS['the last column dropped']),
    new wxx.WriteMapStream(),
  );
  const name = `out.${format}`;
  const { wxx: run, read, folder } = workspace({ 'damaged.wxx': damaged, [name]: ISLAND });
  const refused = run(`convert damaged.wxx -o ${name}`);
  expect([refused.status, refused.err]).toEqual([
    1,
    expect.stringMatching(/tilesWide.*wxx repair.*TILE_COUNT_MISMATCH/),
  ]);
  expect([read(name), readdirSync(folder).length]).toEqual([ISLAND, 2]);
  expect(run(`convert damaged.wxx --to ${format}`)).toMatchObject({
    status: 0,
    err: expect.stringContaining('warning'),
  });
  expect(run(`repair damaged.wxx -o ${name}`).status).toBe(0);
});

test('a save that is refused at once cancels its source', async () => {
  let reason;
  const source = new ReadableStream({ cancel: (why) => (reason = why) });
  await expect(saveMap('map.csv', source)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  expect(reason.code).toBe('INVALID_ARGUMENT');
});
