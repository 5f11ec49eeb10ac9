import { describe, expect, test } from 'vitest';
import { edited, independentEdits, resized } from '../../edits.js';
import { generateMap, randomOf, seeds } from '../../generate.js';
import { modelOf } from '../../helpers.js';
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
