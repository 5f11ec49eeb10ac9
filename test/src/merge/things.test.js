import { describe, expect, test } from 'vitest';
import { edited } from '../../edits.js';
import { codesOf, edit, listening, MARSH, modelOf, swap, write, wxx } from '../../helpers.js';
import { differences, merge } from './merging.js';

test.each([undefined, 'ours', 'theirs'])(
  'one stamp that each side pasted elsewhere is there twice (%s)',
  async (prefer) => {
    const base = await write(wxx.createMap({ columns: 8, rows: 8, terrain: 'Hills' }).records());
    const patch = wxx.createMap({ columns: 2, rows: 2 });
    patch.addNote({
      parent: patch.addFeature({ type: 'Building Tower', name: 'Keep', at: '0,0' }),
      title: 'Cellar',
    });
    const [ours, theirs] = await Promise.all(
      ['2,2', '4,6'].map((at) => edit(base, new wxx.PasteStream({ patch, at }))),
    );
    const options = listening({ prefer });
    const { xml, conflicts } = await merge(base, ours, theirs, options);
    const map = await modelOf(xml);
    for (const { features, notes } of [map.at('2,2'), map.at('4,6')])
      expect(notes.map(({ parent }) => parent)).toEqual(features.map(({ uuid }) => uuid));
    expect([map.features.length, map.notes.length, conflicts, await codesOf(xml)]).toEqual([2, 2, [], []]);
    expect(options.warnings).toEqual([expect.stringContaining('the result has both: feature "Keep"')]);
    // What each side does to its own next is done to that one.
    for (const [side, cell] of [
      [ours, '2,2'],
      [theirs, '4,6'],
    ]) {
      const later = await edited(side, ({ features }) => Object.assign(features[0], { isGMOnly: true }));
      const again = await modelOf((await merge(side, xml, later)).xml);
      expect(again.features.filter(({ isGMOnly }) => isGMOnly)).toEqual(again.at(cell).features);
      expect(again.notes.map(({ parent }) => parent).sort()).toEqual(
        again.features.map(({ uuid }) => uuid).sort(),
      );
    }
  },
);

describe.each(['parent', 'at'])('a note that both sides added, by its %s', async (way) => {
  const start = wxx.createMap({ columns: 6, rows: 6, terrain: 'Hills' });
  start.addFeature({ type: 'Building Tower', name: 'Keep', at: '2,2' });
  const base = await write(start.records());
  const adding = (title) => (map) =>
    map.addNote({ [way]: way === 'at' ? '2,2' : map.features[0], title, text: 'Damp.' });
  const [attic, cellar] = [await edited(base, adding('Attic')), await edited(base, adding('Cellar'))];
  const outcome = async ({ xml, conflicts }) => [
    (await modelOf(xml)).notes.map(({ title }) => title).sort(),
    conflicts,
  ];

  test('is there once, though a merge has pinned it aside', async () => {
    const [one, other] = [(await merge(base, attic, cellar)).xml, (await merge(base, cellar, attic)).xml];
    for (const theirs of [other, cellar])
      expect(await outcome(await merge(base, one, theirs))).toEqual([['Attic', 'Cellar'], []]);
  });

  test('is there once, though one side moved the feature', async () => {
    const ours = await edited(cellar, (map) => map.move(map.features[0], '4,4'));
    expect(await outcome(await merge(base, ours, cellar))).toEqual([['Cellar'], []]);
  });
});

test('extra terrain that one side moved to another layer is on that layer', async () => {
  const moved = swap(MARSH, '<mapLayer name="Above Terrain"', '<mapLayer name="Above Water"');
  const rename = (xml) => edit(xml, new wxx.ReplaceTextStream((words) => words.toUpperCase()));
  for (const [ours, theirs] of [
    [await rename(MARSH), moved],
    [moved, await rename(MARSH)],
  ]) {
    const { xml, conflicts } = await merge(MARSH, ours, theirs);
    expect([await differences(await rename(moved), xml), conflicts]).toEqual([[], []]);
  }
});
