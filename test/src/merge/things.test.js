import { describe, expect, test } from 'vitest';
import { edited } from '../../edits.js';
import { codesOf, edit, listening, MARSH, modelOf, swap, write, wxx } from '../../helpers.js';
import { descriptions, differences, merge, mergeEdits } from './merging.js';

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

describe('a note and its feature', () => {
  const moving = (cell) => (map) => map.move(map.features[0], cell);
  const removeKeep = (map) => map.remove(map.features[0]);
  const rewrite = (map) => Object.assign(map.notes[0].body, { text: '<p>Dry.</p>' });
  const titlesAt = (map, cell) =>
    map.notes.filter(({ location }) => map.hexNumber(location) === cell).map(({ title }) => title);

  test('a new note goes where the other side moved its feature, and so does an edited one', async () => {
    const writing = (map) => [rewrite(map), map.addNote({ parent: map.features[0], title: 'Attic' })];
    for (const sides of [
      [moving('4,4'), writing],
      [writing, moving('4,4')],
    ]) {
      const { map, conflicts } = await mergeEdits(null, ...sides);
      expect([titlesAt(map, '004.004'), map.notes[0].body.text, conflicts]).toEqual([
        ['Cellar', 'Attic'],
        '<p>Dry.</p>',
        [],
      ]);
    }
  });

  test('two moves are one conflict, over the place of the feature', async () => {
    const { map, conflicts } = await mergeEdits(null, moving('4,4'), moving('0,0'), { prefer: 'theirs' });
    expect(titlesAt(map, '000.000')).toEqual(['Cellar']);
    expect(conflicts).toMatchObject([
      { subject: 'feature', values: [{ name: 'place', ours: '004.004 (at 1050,1350)' }] },
    ]);
  });

  test('a note that only moved with its feature may be removed by the other side', async () => {
    const { map, conflicts } = await mergeEdits(null, moving('4,4'), (map) => map.remove(map.notes[0]));
    expect([map.notes, conflicts]).toEqual([[], []]);
  });

  test.each([
    ['moved by itself', (map) => map.move(map.notes[0], '5,5'), '002.002'],
    ['moved with its feature, and edited', (map) => [moving('4,4')(map), rewrite(map)], '004.004'],
  ])('but not one that was %s', async (_, change, number) => {
    const { conflicts } = await mergeEdits(null, change, (map) => map.remove(map.notes[0]));
    expect(conflicts).toMatchObject([{ subject: 'note', number }]);
  });

  test('a feature whose note was edited stays with all its notes, though the other side removed it', async () => {
    const twoNotes = (map) => map.addNote({ parent: map.features[0], title: 'Attic' });
    const { map, conflicts } = await mergeEdits(twoNotes, rewrite, removeKeep, { prefer: 'ours' });
    expect([map.features.length, titlesAt(map, '002.002')]).toEqual([1, ['Cellar', 'Attic']]);
    expect(descriptions(conflicts)).toEqual(['feature "Keep": theirs removed it, and ours changed it']);
  });

  test('a new note is in conflict if its feature goes', async () => {
    const adding = (map) => map.addNote({ parent: map.features[0], title: 'Attic' });
    const { map, conflicts } = await mergeEdits(null, removeKeep, adding, { prefer: 'ours' });
    expect([map.notes, descriptions(conflicts).at(-1)]).toEqual([
      [],
      'note "Attic": theirs added it to a feature that ours removed',
    ]);
  });

  test('two new notes at one point get different keys, but two that shared a key keep it', async () => {
    const sharing = (map) => map.notes.push({ ...map.notes[0], title: 'Twin' });
    const pinning = (title) => (map) => map.addNote({ at: '5,5', title });
    const { map } = await mergeEdits(sharing, pinning('A'), pinning('B'));
    expect(map.notes.map(({ location }) => location.x)).toEqual([600, 600, 1275, 1276]);
  });

  test('the first notes that both sides gave a feature without a UUID belong to it', async () => {
    const bare = (map) => [map.notes.pop(), Object.assign(map.features[0], { uuid: 'null' })];
    const noting = (uuid) => (map) =>
      map.addNote({ parent: Object.assign(map.features[0], { uuid }), title: uuid });
    const { map } = await mergeEdits(bare, noting('a'), noting('b'));
    expect([map.features[0].uuid, ...map.notes.map(({ parent }) => parent)]).toEqual(['a', 'a', 'a']);
  });
});

test('a road and a river that the two sides drew along one line are both kept', async () => {
  const drawing = (tags) => (map) => map.addShape({ tags, through: ['0,0', '1,0'] });
  const { map } = await mergeEdits(null, drawing('lane'), drawing('river'));
  expect(map.shapes.map(({ tags }) => tags)).toEqual(['road', 'lane', 'river']);
});

test("a shape's points are one value", async () => {
  const nudging = (at) => (map) => Object.assign(map.shapes[0].points[at], { x: 7 });
  expect(descriptions((await mergeEdits(null, nudging(1), nudging(2))).conflicts)).toEqual([
    'shape "road": both sides changed its points',
  ]);
});

test("a note's parent is never cleared when the other side takes the UUID off its feature", async () => {
  const clearing = (map) => Object.assign(map.features[0], { uuid: 'null' });
  const { map } = await mergeEdits(null, (map) => map.setTile(0, 0, { gems: 1 }), clearing);
  expect(map.notes[0].parent).toMatch(/^\w{8}-/);
});

test('a shape that one side moved and the other reshaped is in conflict over its points', async () => {
  const reshape = (map) => Object.assign(map.shapes[0].points[1], { x: 7 });
  const { conflicts } = await mergeEdits(null, (map) => map.move(map.shapes[0], '0,0'), reshape);
  expect(conflicts).toMatchObject([{ values: [{ name: 'points' }] }]);
  expect(conflicts[0].values[0].theirs).toBe('type m, x 150, y 1350; x 7, y 1500; x 600, y 1350');
});
