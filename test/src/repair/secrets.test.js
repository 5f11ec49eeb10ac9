// Damage must not show players a secret.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { edited } from '../../edits.js';
import {
  changes,
  hasShared,
  KEEP,
  listening,
  modelOf,
  pack,
  player,
  problemsOf,
  SHARED,
  swap,
  write,
  wxx,
} from '../../helpers.js';
import { cutBefore, repair, repairFrom, unreadable } from './helpers.js';

const start = wxx.createMap({ columns: 4, rows: 3, terrain: 'Hills' });
const mill = start.addFeature({ type: 'Building Tower', name: 'Mill', at: '0,0' });
const lair = start.addFeature({ type: 'Symbol Cave', name: 'HUSH lair', at: '2,1', mapLayer: 'Ideas' });
start.addNote({ parent: mill, title: 'Flour' });
start.addNote({ parent: lair, title: 'HUSH hoard' });
start.layers.find(({ name }) => name === 'Ideas').isVisible = false;
const XML = await write(start.records());
const layerTag = (name) => new RegExp(`<maplayer name="${name}".*`);

/** The repaired map, its warnings, and the names that a player copy of it has. */
async function rescued(damaged, backup) {
  const options = listening();
  const result = await (backup ? repairFrom(damaged, backup, options) : repair(damaged, options));
  const shown = (await player(result.xml, KEEP)).match(/Mill|Flour|HUSH \w+/g) ?? [];
  return { ...result, warnings: options.warnings, shown };
}

describe('a missing layer', () => {
  test('is added hidden, and a warning names what is on it', async () => {
    const { xml, shown, fixed, warnings } = await rescued(swap(XML, layerTag('Ideas'), ''));
    expect([shown, await problemsOf(xml)]).toEqual([['Mill', 'Flour'], []]);
    expect(fixed).toEqual(['Added the missing layer "Ideas", hidden.']);
    expect(warnings).toEqual([expect.stringMatching(/stay secret.*: feature "HUSH lair" on "Ideas"\.$/)]);
  });

  test('hides a name that is on it, which the warning says', async () => {
    const { shown, warnings } = await rescued(swap(XML, /(?<=<label +)mapLayer="\w+"/, 'mapLayer="Names"'));
    expect([shown, warnings]).toEqual([
      ['Flour'],
      [expect.stringContaining(': the name of feature "Mill" on "Names".')],
    ]);
  });

  test("is added visible if it is one of the application's own", async () => {
    expect(await rescued(swap(XML, layerTag('Features'), ''))).toMatchObject({
      shown: ['Mill', 'Flour'],
      fixed: ['Added the missing layer "Features".'],
      warnings: [],
    });
  });

  test.each([
    ['its tag is unreadable', swap(XML, layerTag('Features'), unreadable)],
    ['zeros stand for all layers', swap(XML, /<maplayer.*(?=<tiles)/s, '\0\0\0')],
    [
      'the checksum fails',
      Buffer.concat([pack(swap(XML, layerTag('Features'), '')).subarray(0, -8), Buffer.alloc(8, 0x55)]),
    ],
  ])('is added hidden even so, if %s', async (_, damaged) => {
    const { shown, warnings } = await rescued(damaged);
    expect([shown, warnings]).toEqual([[], [expect.stringContaining('feature "Mill" on "Features"')]]);
  });

  test('in corrupt data is not added, and what is on it stays secret', async () => {
    const file = pack(swap(XML, layerTag('Ideas'), ''));
    const { shown, fixed, warnings } = await rescued(Buffer.from(file).fill(0x55, file.length - 8));
    expect([shown, fixed, warnings]).toEqual([
      ['Mill', 'Flour'],
      [],
      [expect.stringContaining('"HUSH lair" on "Ideas"')],
    ]);
  });

  test.each(['Features', 'Ideas'])('comes back once from a backup, as it was (%s)', async (name) => {
    const { xml, warnings } = await rescued(swap(XML, layerTag(name), unreadable), XML);
    expect([await changes(XML, xml), (await modelOf(xml)).layers.length, warnings]).toEqual([
      [],
      start.layers.length,
      [],
    ]);
  });

  test('keeps secret what a backup restores to it', async () => {
    const renamed = XML.replaceAll('"Ideas"', '"Plans"');
    const { xml, shown, warnings } = await rescued(cutBefore(renamed, '<features>'), XML);
    expect([xml.includes('HUSH lair'), shown]).toEqual([true, ['Mill', 'Flour']]);
    expect(warnings).toEqual([expect.stringContaining('"HUSH lair" on "Ideas"')]);
  });
});

test.each([
  [
    'was deleted',
    swap(XML, /<feature [^>]*Ideas.*?<\/feature>/s, ''),
    ['Mill', 'Flour'],
    'note "HUSH hoard"',
  ],
  ['is unreadable', swap(XML, /<feature [^>]*Ideas/, unreadable), ['Mill', 'Flour'], 'note "HUSH hoard"'],
  [
    'went with all features',
    swap(XML, /<features>.*<\/features>/s, '\0\0\0'),
    [],
    'note "Flour", note "HUSH hoard"',
  ],
])(
  'a note whose feature %s keeps its parent, stays secret, and is named',
  async (_, damaged, names, named) => {
    const { xml, shown, warnings } = await rescued(damaged);
    expect([shown, warnings]).toEqual([names, [expect.stringContaining(`stay secret: ${named}.`)]]);
    expect(xml).toContain(`parent="${lair.uuid}"`);
  },
);

test('the notes of a UUID that a secret feature repeats stay secret', async () => {
  const repeated = XML.replaceAll(lair.uuid, mill.uuid);
  const { xml, shown, fixed } = await rescued(repeated);
  expect([shown, await problemsOf(xml)]).toEqual([['Mill'], []]);
  expect(fixed).toContainEqual(expect.stringContaining('"HUSH hoard" belonged to two features'));
  const allPublic = await rescued(swap(repeated, 'isVisible="false"', 'isVisible="true"'));
  expect([allPublic.shown.length, allPublic.fixed.length]).toEqual([4, 1]);
});

describe('a lost tile', async () => {
  const fogged = await edited(swap(XML, 'isVisible="false"', 'isVisible="true"'), (map) => {
    map.setTile(2, 1, { gmOnly: true, elevation: 4242 });
    map.setTile(3, 2, { gmOnly: true });
    map.setTile(0, 0, { elevation: 777 });
  });

  test('gets fog on a map that has some', async () => {
    const { shown, warnings } = await rescued(swap(fogged, '4242', 'high'));
    expect([shown, warnings]).toEqual([['Mill', 'Flour'], [expect.stringContaining('1 lost tile got fog')]]);
  });

  test('gets none on a map without fog, or if only its terrain is lost', async () => {
    for (const damaged of [swap(XML, /^\d+\t0/m, 'x\t0'), swap(fogged, /^\d+(?=\t777)/m, '99')])
      expect(await rescued(damaged)).toMatchObject({ blankTiles: 1, shown: ['Mill', 'Flour'], warnings: [] });
  });
});

test.skipIf(!hasShared)('the shared case of a lost layer and a lost parent stays secret', async () => {
  const options = listening();
  const { xml } = await repair(readFileSync(`${SHARED}../cases/lost-layer-and-parent.wxx`), options);
  expect(await player(xml, { ...KEEP, secretHeadings: ['Hooks'] })).not.toContain('SECRET');
  expect(options.warnings).toEqual([
    expect.stringContaining('on "Ideas"'),
    expect.stringContaining('note "'),
  ]);
});
