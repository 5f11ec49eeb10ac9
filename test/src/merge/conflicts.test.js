import { describe, expect, test } from 'vitest';
import { edited, thingIn } from '../../edits.js';
import { generateMap, seeds } from '../../generate.js';
import { changes, codesOf, KEEP, listening, modelOf, player } from '../../helpers.js';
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

  test.each([
    [
      'its layer',
      (map) => Object.assign(thingIn(map, town), { mapLayer: 'Labels' }),
      (map) => Object.assign(thingIn(map, town), { mapLayer: 'Drafts' }),
    ],
    [
      "its label's layer",
      (map) => Object.assign(thingIn(map, town).label, { mapLayer: 'Labels' }),
      (map) => Object.assign(thingIn(map, town).label, { mapLayer: 'Drafts' }),
    ],
    [
      'its place',
      (map) => map.move(thingIn(map, town), { x: 151, y: 151 }),
      (map) => [map.move(thingIn(map, town), '8,7'), map.setTile(8, 7, { gmOnly: true })],
    ],
  ])('a thing stays secret in a conflict over %s', async (_, shows, hides) => {
    const [shown, hidden] = [await edited(base, shows), await edited(base, hides)];
    for (const [pair, prefer] of [[[shown, hidden]], [[hidden, shown]], [[shown, hidden], 'ours']])
      expect(await player((await merge(base, ...pair, { prefer })).xml)).not.toContain(town.token);
  });

  test('what both sides keep secret, each in its own way, stays so', async () => {
    const set = (fields) => (map) => Object.assign(thingIn(map, town), fields);
    const twice = await edited(base, set({ isGMOnly: true, mapLayer: 'Drafts' }));
    const { xml } = await merge(
      twice,
      await edited(twice, set({ isGMOnly: false })),
      await edited(twice, set({ mapLayer: 'Features' })),
    );
    expect(await player(xml)).not.toContain(town.token);
  });

  test("a hidden layer that one side removed stays for the other's new things", async () => {
    const options = listening();
    const ours = await edited(base, (map) => map.remove(map.layers[0]));
    const theirs = await edited(base, (map) => map.addLabel({ text: 'Hush', at: '1,1', mapLayer: 'Drafts' }));
    const { xml } = await merge(base, ours, theirs, options);
    expect([xml.includes('Hush'), (await player(xml)).includes('Hush'), options.warnings.length]).toEqual([
      true,
      false,
      1,
    ]);
  });

  test('a town that both added is there once, with the notes of both', async () => {
    const adding = (uuid, title) => (map) =>
      map.addNote({
        parent: map.addFeature({ type: 'Settlement Town', name: 'Twin', at: '2,2', uuid }),
        title,
      });
    const { xml, conflicts } = await merge(
      base,
      await edited(base, adding('u-1', 'A')),
      await edited(base, adding('u-2', 'B')),
    );
    const map = await modelOf(xml);
    expect(map.features.filter(({ label }) => label.text === 'Twin').map(({ uuid }) => uuid)).toEqual([
      'u-1',
    ]);
    expect(map.notes.filter(({ parent }) => parent === 'u-1').map(({ title }) => title)).toEqual(['A', 'B']);
    expect([conflicts, await codesOf(xml)]).toEqual([[], []]);
  });
});
