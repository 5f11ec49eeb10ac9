// Damage to the file as a whole: cuts, zeros, a bad trailer and a transfer in text mode.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  codeOf,
  EARLY,
  failure,
  ISLAND,
  MARSH,
  modelOf,
  pack,
  parse,
  problemsOf,
  streamOf,
  tilesOf,
  UNKNOWN,
  utf16be,
  wxx,
  xmlOf,
} from '../../helpers.js';
import { repeats } from '../../modes.js';
import { repair } from './helpers.js';

test.each([MARSH, EARLY, UNKNOWN])('leaves a sound map as it is (%#)', async (xml) => {
  expect(await repair(pack(xml))).toEqual({
    xml,
    damage: undefined,
    lost: [],
    fixed: [],
    restored: [],
    blankTiles: 0,
    summary: ['The map needed no repair.'],
  });
});

test('keeps every whole record and tile, wherever the text is cut', async () => {
  const records = await parse(MARSH);
  const tiles = tilesOf(await modelOf(MARSH));
  const sized = MARSH.indexOf('<tilerow>') - 1;
  for (let length = sized; length < MARSH.length; length += repeats(307, 11)) {
    const kept = MARSH.slice(0, length);
    const { xml, blankTiles, damage } = await repair(
      gzipSync(utf16be(`\ufeff${kept}`), { level: 0 }).subarray(0, -8),
    );
    expect([damage, await problemsOf(xml)]).toEqual([expect.stringContaining('truncated'), []]);
    const whole = kept.match(/^\d+\t.*\n/gm)?.length ?? 0;
    expect(blankTiles).toBe(tiles.length - whole);
    expect(tilesOf(await modelOf(xml))).toEqual(
      tiles.map((tile, at) =>
        at < whole ? tile : expect.objectContaining({ terrain: 'Blank', elevation: 0 }),
      ),
    );
    const survivors = records.filter(
      ({ kind, source }) => !['terrainTable', 'end'].includes(kind) && kept.includes(source.text),
    );
    for (const { source } of survivors) expect(xml).toContain(source.text);
  }
});

test('gives a sound map or says why not, wherever the file is cut', async () => {
  const file = pack(MARSH);
  const outcomes = [];
  for (let length = 1; length < file.length; length += repeats(101, 7)) {
    const input = file.subarray(0, length);
    const check = async ({ xml }) => `${(await problemsOf(xml)).length} problems`;
    outcomes.push(
      await repair(input, { preview: streamOf([input]) }).then(check, (error) => error.reason.slice(0, 22)),
    );
  }
  expect(outcomes.filter((outcome, index) => outcome !== outcomes[index - 1])).toEqual([
    'Nothing can be rescued',
    '0 problems',
  ]);
});

test('rescues UTF-8 that is cut within a character', async () => {
  const file = Buffer.from(MARSH);
  const { xml } = await repair(file.subarray(0, file.indexOf('🐉') + 2));
  expect((await modelOf(xml)).features.map(({ uuid }) => uuid)).toEqual(['u-1']);
});

test('says exactly what was lost', async () => {
  expect((await repair(MARSH.slice(0, MARSH.indexOf('4242')))).lost).toEqual([
    '2 tiles of column 4, from row 2.',
    '4 tiles, all of column 5.',
    'Whatever followed the damage: the rest of the tiles, and any map key, features, extra terrain, labels, shapes, notes, lore, styles and custom types.',
  ]);
});

test.each([
  ['<terrainAndLocation', 'extra terrain, and any labels, shapes, notes, lore, styles and custom types'],
  ['</informations>', 'lore, and any styles and custom types'],
  ['</text-config>', 'styles and custom types'],
  ['</map>', 'map'],
])('names what follows a cut before %s without its tags', async (text, rest) => {
  expect((await repair(MARSH.slice(0, MARSH.indexOf(text)))).lost).toEqual([
    `Whatever followed the damage: the rest of the ${rest}.`,
  ]);
});

test.each([
  ['trailing junk', Buffer.concat([pack(MARSH), Buffer.from('junk')]), []],
  ['zeros for a trailer', Buffer.concat([pack(MARSH).subarray(0, -8), Buffer.alloc(8)]), []],
  ['no trailer', pack(MARSH).subarray(0, -8), []],
  [
    'a bad checksum',
    Buffer.concat([pack(MARSH).subarray(0, -8), Buffer.alloc(8, 0x55)]),
    [expect.stringContaining('may have been altered')],
  ],
])('keeps the whole map despite %s', async (_, file, lost) => {
  expect(await repair(file)).toMatchObject({ xml: MARSH, lost, damage: expect.any(String) });
});

describe('from every offset on', () => {
  test.each([
    ['a cut', 6, (file, from) => file.subarray(0, from)],
    ['a tail of zeros', 6, (file, from) => Buffer.from(file).fill(0, from)],
    ['a tail of zeros', 0, (file, from) => Buffer.from(file).fill(0, from)],
  ])('%s leaves the size right and each tile true or Blank, at level %i', async (_, level, damage) => {
    const file = gzipSync(utf16be(`\ufeff${MARSH}`), { level });
    const truth = tilesOf(await modelOf(MARSH));
    const step = repeats(101, 1);
    let rescued = 0;
    for (let from = 10; from < Math.min(file.length, 3000); from += step) {
      const outcome = await repair(damage(file, from)).catch((error) => error);
      if (outcome instanceof wxx.WxxError) continue;
      const map = await modelOf(outcome.xml);
      expect([map.columns, map.rows], `from ${from}`).toEqual([6, 4]);
      const kept = tilesOf(map).map((tile, at) => (tile.terrain === 'Blank' ? truth[at] : tile));
      expect(kept, `from ${from}`).toEqual(truth);
      rescued++;
    }
    expect(rescued).toBeGreaterThan(1000 / step);
  });
});

test('undoes a transfer in text mode', async () => {
  const sent = Buffer.from(ISLAND.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
  expect((await failure(wxx.readMap(sent))).message).toContain('text mode');
  expect(await repair(sent)).toMatchObject({ xml: await xmlOf(ISLAND), lost: [] });
});

test('does not pass a limit off as damage', async () => {
  expect(await codeOf(repair(MARSH, { limits: { maxDepth: 3 } }))).toBe('LIMIT_EXCEEDED');
});
