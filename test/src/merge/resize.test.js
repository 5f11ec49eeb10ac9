import { describe, expect, test } from 'vitest';
import { edited, resized } from '../../edits.js';
import { changes, edit, failure, listening, modelOf, write, wxx } from '../../helpers.js';
import { descriptions, markersOf, merge, smallMap } from './merging.js';

describe('on a map of nothing but sea', async () => {
  const sea = wxx.createMap({ columns: 10, rows: 6, terrain: 'Water Sea' });
  for (const row of [1, 2, 3])
    sea.addFeature({ type: 'Building Tower', name: `Tower ${row}`, at: { column: 2, row } });
  const base = await write(sea.records());
  const theirs = await edited(base, (map) => map.setTile(2, 1, { terrain: 'Hills' }));
  const renamed = await edit(base, new wxx.ReplaceTextStream([['Tower', 'Light']]));

  test.each([{ left: 2 }, { left: 2, right: -2 }, { right: 2 }])(
    'renamed features show the resize %j',
    async (sides) => {
      const map = await modelOf(
        (await merge(base, await resized(renamed, { ...sides, terrain: 'Water Sea' }), theirs)).xml,
      );
      expect(map.at('Light 1').tile.terrain).toBe('Classic/Hills');
    },
  );

  test.each([
    [1, [expect.stringContaining('at which edges ours was resized')]],
    [3, []],
  ])('%i witnesses give the warnings %j', async (count, warnings) => {
    const fewer = (xml) => edited(xml, (map) => map.features.splice(count));
    const options = listening();
    const ours = await resized(await fewer(base), { left: 2, terrain: 'Water Sea' });
    await merge(await fewer(base), ours, await fewer(theirs), options);
    expect(options.warnings).toEqual(warnings);
  });

  test('features that disagree about it leave it unknown', async () => {
    const grown = await resized(renamed, { right: 2, terrain: 'Water Sea' });
    const ours = await edited(grown, (map) => [
      map.move(map.features[1], '4,2'),
      map.remove(map.features[2]),
    ]);
    expect((await failure(merge(base, ours, theirs))).code).toBe('CANNOT_MERGE');
  });
});

describe('the small map', async () => {
  const base = await edited(await smallMap(), (map) => {
    for (const [column, row] of [
      [1, 1],
      [2, 3],
      [3, 2],
      [4, 4],
      [2, 1],
      [3, 4],
    ])
      map.setTile(column, row, { terrain: 'Mountains' });
    map.setTile(map.findCell('0,0'), { gmOnly: true });
  });
  const painted = (xml, cell, fields) => edited(xml, (map) => map.setTile(map.findCell(cell), fields));

  test.each([
    ['left', '0,5'],
    ['right', '5,0'],
    ['top', '3,0'],
    ['bottom', '3,5'],
  ])('is not cropped at the %s, if ours changed %s', async (edge, cell) => {
    const ours = await painted(base, cell, { crops: 9 });
    const result = await merge(base, ours, await resized(base, { [edge]: -2 }), { prefer: 'ours' });
    expect([await changes(ours, result.xml), result.theirs]).toEqual([[], []]);
    expect(result.conflicts).toMatchObject([
      {
        description: `theirs cropped the map at the ${edge}, where ours has changes, so that crop is not made`,
        values: [{ name: 'size', theirs: expect.stringContaining(`cut at the ${edge}`) }],
      },
    ]);
  });

  test('is not cropped where ours edited a thing, but is at another edge', async () => {
    const ours = await edited(base, (map) => Object.assign(map.labels[0], { isBold: true }));
    const result = await merge(base, ours, await resized(base, { right: -2, bottom: -1 }), {
      prefer: 'ours',
    });
    expect(await changes(await resized(ours, { bottom: -1 }), result.xml)).toEqual([]);
    expect([result.conflicts.map(({ number }) => number), result.theirs.map(({ type }) => type)]).toEqual([
      ['004.001'],
      ['resized'],
    ]);
  });

  test('gets the fill and the nearest fog in a corner that neither side has', async () => {
    const [ours, theirs] = [
      await resized(base, { left: 2, terrain: 'Water Sea' }),
      await resized(base, { top: 2, bottom: 1, terrain: 'Water Sea' }),
    ];
    const { xml, ...report } = await merge(base, ours, theirs);
    expect(
      await changes(await resized(base, { left: 2, top: 2, bottom: 1, terrain: 'Water Sea' }), xml),
    ).toEqual([]);
    expect([...report.ours, ...report.theirs].map(({ type }) => type)).toEqual(['resized', 'resized']);
  });

  test('gets the larger of two additions at one edge, and the hex numbers that a side kept', async () => {
    const [ours, theirs] = [
      await resized(base, { left: 2, keepNumbers: true }),
      await resized(base, { left: 4 }),
    ];
    const { xml } = await merge(base, ours, theirs);
    expect(await changes(await resized(base, { left: 4, keepNumbers: true }), xml)).toEqual([]);
  });

  test.each([[{ terrain: 'Flat Moor' }], [{ icy: true }]])(
    'keeps a new cell that has %j from being cropped',
    async (fields) => {
      const ours = await painted(await resized(base, { bottom: 2, terrain: 'Water Sea' }), '5,7', fields);
      const theirs = await resized(base, { right: -1 });
      expect(descriptions((await merge(base, ours, theirs)).conflicts)).toEqual([
        expect.stringContaining('that crop is not made'),
      ]);
      const { conflicts, xml } = await merge(base, theirs, ours);
      expect(descriptions(conflicts)).toEqual([
        expect.stringMatching(/^1 tile: theirs changed the .*, in a part that ours cropped$/),
      ]);
      const map = await modelOf(xml);
      expect(map.cellOf(markersOf(map)[0])).toEqual({ column: 4, row: 7 });
    },
  );

  test('cannot be cropped to two parts that do not overlap', async () => {
    const { message } = await failure(
      merge(base, await resized(base, { left: -4 }), await resized(base, { right: -3 })),
    );
    expect(message).toMatch(/do not overlap\. Nothing was merged, so keep both maps/);
  });
});

describe('a crop by ours', () => {
  const landmarks = (map) => {
    for (const column of [0, 1, 2, 3]) map.addLabel({ text: `Mark ${column}`, at: { column, row: 0 } });
  };

  test('conflicts with their changes to the tiles and things beyond it, and they are not made', async () => {
    const base = await edited(await smallMap(), landmarks);
    const theirs = await edited(base, (map) => [
      map.setTile(0, 5, { gems: 4 }),
      Object.assign(map.labels[0], { isBold: true }),
    ]);
    const ours = await resized(base, { right: -2, bottom: -1 });
    const result = await merge(base, ours, theirs, { prefer: 'ours' });
    expect([await changes(ours, result.xml), descriptions(result.conflicts)]).toEqual([
      [],
      [
        '1 tile: theirs changed the gems, in a part that ours cropped',
        'label "Moor": theirs changed it in a part that ours cropped',
      ],
    ]);
    expect(result.conflicts[0].values).toEqual([{ name: 'gems', base: '0', theirs: '4', cells: '000.005' }]);
  });

  test('and one by theirs remove the things beyond each, with no conflict', async () => {
    const base = await edited(await smallMap(), landmarks);
    const { xml, conflicts } = await merge(
      base,
      await resized(base, { bottom: -2 }),
      await resized(base, { right: -2 }),
    );
    expect([await changes(await resized(base, { bottom: -2, right: -2 }), xml), conflicts]).toEqual([[], []]);
  });
});
