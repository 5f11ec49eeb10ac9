import { describe, expect, test } from 'vitest';
import { edited, independentEdits } from '../../edits.js';
import { generateMap, seeds } from '../../generate.js';
import { codesOf, edit, wxx } from '../../helpers.js';
import { descriptions, differences, merge, savedAgain } from './merging.js';

describe.each(seeds(27))('map %i', (seed) => {
  const truth = generateMap(seed);
  const base = truth.xml;
  const [first, second] = independentEdits(truth, seed);

  test('if one side did nothing, or only saved, the result is the other as it stands', async () => {
    const changed = savedAgain(await edited(base, ...first));
    for (const idle of [base, savedAgain(base)]) {
      expect(await merge(base, idle, changed)).toMatchObject({ xml: changed, ours: [], conflicts: [] });
      expect(await merge(base, changed, idle)).toMatchObject({ xml: changed, theirs: [], conflicts: [] });
    }
    expect((await merge(base, base, savedAgain(base))).xml).toBe(savedAgain(base));
    expect((await merge(base, savedAgain(base), base)).xml).toBe(savedAgain(base));
  });

  test('the same edits on both sides are made once', async () => {
    const both = await edited(base, ...first, ...second);
    expect(await merge(base, both, savedAgain(both))).toMatchObject({ xml: both, conflicts: [] });
  });

  test('different edits give what one after the other gives, either way round', async () => {
    const [ours, theirs] = [await edited(base, ...first), await edited(base, ...second)];
    for (const sides of [
      [ours, theirs],
      [theirs, ours],
    ]) {
      const { xml, conflicts } = await merge(base, ...sides);
      expect(descriptions(conflicts)).toEqual([]);
      expect(await differences(await edited(base, ...first, ...second), xml)).toEqual([]);
      expect(await differences(await edited(base, ...second, ...first), xml)).toEqual([]);
      expect((await codesOf(xml)).filter((code) => code !== 'INVALID_VALUE')).toEqual([]);
    }
  });

  test('where the two sides differ in version, the result has the newer and both edits', async () => {
    const upgraded = (xml) => edit(xml, new wxx.ConvertVersionStream({ target: '2.09' }));
    const [ours, theirs] = [await edited(base, ...first), await upgraded(await edited(base, ...second))];
    for (const sides of [
      [ours, theirs],
      [theirs, ours],
    ]) {
      const { xml, conflicts } = await merge(base, ...sides);
      expect(descriptions(conflicts)).toEqual([]);
      expect(await differences(await upgraded(await edited(base, ...first, ...second)), xml)).toEqual([]);
    }
  });
});
