import { describe, expect, test } from 'vitest';
import { edited, thingIn } from '../../edits.js';
import { generateMap, seeds } from '../../generate.js';
import { changes, codesOf, KEEP, modelOf, player } from '../../helpers.js';
import { differences, markersOf, markerText, merge } from './merging.js';

describe.each(seeds(9))('conflicts on map %i', (seed) => {
  const truth = generateMap(seed, {
    levels: 1,
    columns: 9,
    rows: 8,
    things: 6,
    uuids: true,
    secrets: false,
    fog: 0,
  });
  const base = truth.xml;
  const [town, fort] = truth.features;
  const note = truth.notes.find(({ parent }) => parent !== fort);
  const clashing = (word, terrain) => (map) => {
    thingIn(map, town).label.text = `${word}ton`;
    thingIn(map, note).body.text = thingIn(map, note).body.text.replace('Part 1', `${word}tale`);
    for (const row of [2, 3, 6]) map.setTile(4, row, { terrain });
    map.setTile(5, 2, { terrain });
    map.grid.numberFont = `${word}font`;
  };
  const sides = async () => [
    await edited(base, clashing('Our', 'Flat Moor'), (map) => map.remove(thingIn(map, fort))),
    await edited(base, clashing('Their', 'Flat Fen'), (map) =>
      map.addNote({ parent: thingIn(map, fort), title: 'Theirwell', text: 'Deepwater' }),
    ),
  ];

  test('the result is ours with markers, which hold what theirs had and which players never see', async () => {
    const [ours, theirs] = await sides();
    const { xml, conflicts } = await merge(base, ours, theirs);
    const map = await modelOf(xml);
    expect(
      conflicts
        .filter(({ subject }) => subject === 'tile')
        .map(({ number, description }) => `${number} ${description}`),
    ).toEqual([
      '004.002 3 tiles: both sides changed the terrain',
      '004.006 1 tile: both sides changed the terrain',
    ]);
    const numbers = conflicts.map(({ number }) => number ?? 'none');
    expect(numbers).toEqual(numbers.toSorted());
    for (const words of [
      'Theirton',
      'Theirtale',
      'Flat Fen',
      'Theirfont',
      'Theirwell',
      'Deepwater',
      town.token,
    ])
      expect(markerText(map)).toContain(words);
    expect(new Set(markersOf(map).map((marker) => map.hexNumber(map.cellOf(marker))))).toEqual(
      new Set(conflicts.map(({ number }) => number ?? '000.000')),
    );
    expect(await codesOf(xml)).toEqual(markersOf(map).map(() => 'MERGE_CONFLICT'));
    expect(await changes(await player(ours, KEEP), await player(xml, KEEP))).toEqual([]);
    expect(await player(xml, KEEP)).not.toMatch(/Their|conflict/i);
  });

  test('prefer settles all for one side', async () => {
    const [ours, theirs] = await sides();
    expect(await differences(ours, (await merge(base, ours, theirs, { prefer: 'ours' })).xml)).toEqual([]);
    expect(await differences(theirs, (await merge(base, ours, theirs, { prefer: 'theirs' })).xml)).toEqual(
      [],
    );
  });
});
