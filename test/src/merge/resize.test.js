import { describe, expect, test } from 'vitest';
import { edited, independentEdits, resized } from '../../edits.js';
import { generateMap, randomOf, seeds } from '../../generate.js';
import { edit, failure, listening, modelOf, write, wxx } from '../../helpers.js';
import { descriptions, differences, markerText, merge } from './merging.js';

describe.each(seeds(18))('map %i, resized', (seed) => {
  const truth = generateMap(seed, { levels: 1, columns: 12, rows: 10 });
  const base = truth.xml;
  const [first, second] = independentEdits(truth, seed);
  const { between, chance } = randomOf(seed);

  test("the other side's edits land in the right cells", async () => {
    const sides = {
      left: 2 * between(0, 2),
      top: 2 * between(0, 2),
      right: between(1, 3),
      terrain: 'Water Sea',
      keepNumbers: chance(0.5),
    };
    const [ours, theirs] = [
      await resized(await edited(base, ...first), sides),
      await edited(base, ...second),
    ];
    for (const pair of [
      [ours, theirs],
      [theirs, ours],
    ]) {
      const { xml, conflicts } = await merge(base, ...pair);
      expect(descriptions(conflicts)).toEqual([]);
      expect(await differences(await resized(await edited(base, ...first, ...second), sides), xml)).toEqual(
        [],
      );
    }
  });

  test('resizes at different edges are both made', async () => {
    const [one, other] = [
      { left: 2, right: -2, terrain: 'Hills' },
      { top: -2, bottom: 3, terrain: 'Hills' },
    ];
    const { xml, conflicts } = await merge(base, await resized(base, one), await resized(base, other));
    expect(descriptions(conflicts)).toEqual([]);
    expect(await differences(await resized(base, { ...one, ...other }), xml)).toEqual([]);
  });

  test('a change in a cropped part is a conflict, and ours stays as it was', async () => {
    const cropped = await resized(base, { left: -4 });
    const changed = await edited(
      base,
      (map) => map.setTile(1, 1, { crops: 77 }),
      (map) => map.addLabel({ text: 'Outpost', at: '0,3' }),
    );
    const lost = await merge(base, cropped, changed);
    expect(descriptions(lost.conflicts)).toEqual([
      expect.stringContaining('"Outpost": theirs added it in a part that ours cropped'),
      expect.stringContaining('1 tile'),
    ]);
    expect(markerText(await modelOf(lost.xml))).toMatch(/Outpost/);
    expect(markerText(await modelOf(lost.xml))).toMatch(/Theirs had "77"/);
    expect((await merge(base, changed, cropped)).conflicts).toHaveLength(1);
    for (const [prefer, expected] of [
      ['ours', cropped],
      ['theirs', changed],
    ]) {
      expect(await differences(expected, (await merge(base, cropped, changed, { prefer })).xml)).toEqual([]);
      expect(
        await differences(
          expected,
          (await merge(base, changed, cropped, { prefer: prefer === 'ours' ? 'theirs' : 'ours' })).xml,
        ),
      ).toEqual([]);
    }
  });
});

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
