import { describe, expect, test } from 'vitest';
import { edited, resized } from '../../edits.js';
import { generateMap } from '../../generate.js';
import { failure, MARSH, swap, write, wxx } from '../../helpers.js';
import { merge } from './merging.js';

test.each(['terrainmap', 'gridandnumbering'])('a side with a second <%s> is refused', async (tag) => {
  const twice = swap(MARSH, new RegExp(`<${tag}.*\n`), '$&$&');
  const other = await edited(MARSH, (map) => map.setTile(1, 1, { terrain: 'Mountains' }));
  expect(await failure(merge(MARSH, other, twice))).toMatchObject({
    code: 'CANNOT_MERGE',
    message: expect.stringContaining(`In theirs, <${tag}> comes twice`),
  });
});

describe('what cannot be merged safely', () => {
  const { xml: base } = generateMap(9, { levels: 1, columns: 12, rows: 10 });
  const touched = (xml) => edited(xml, (map) => map.setTile(3, 3, { crops: 50 }));
  const sea = () => write(wxx.createMap({ columns: 6, rows: 6, terrain: 'Water Sea' }).records());
  const CASES = {
    'share no history': async () => [
      base,
      await touched(base),
      generateMap(90_000, { levels: 1, columns: 12, rows: 10, things: 0 }).xml,
    ],
    'same orientation': async () => [base, await touched(base), base.replace('"COLUMNS"', '"ROWS"')],
    'same view levels': async () => [
      base,
      await touched(base),
      base.replace('<tiles viewLevel="WORLD"', '<tiles viewLevel="KINGDOM"'),
    ],
    'ours added 2 columns and theirs cut 2 columns': async () => [
      base,
      await resized(base, { left: 2 }),
      await resized(base, { left: -2 }),
    ],
    'nothing on it shows at which edges': async () => [
      await sea(),
      await touched(await sea()),
      await resized(await sea(), { left: 2, terrain: 'Water Sea' }),
    ],
  };

  test.each(Object.keys(CASES))('is refused: %s', async (reason) => {
    const [start, ours, theirs] = await CASES[reason]();
    expect(await failure(merge(start, ours, theirs))).toMatchObject({
      code: 'CANNOT_MERGE',
      message: expect.stringContaining(reason),
    });
    // With nothing to merge, there is nothing to refuse.
    for (const sides of [
      [start, theirs],
      [theirs, start],
      [theirs, theirs],
    ])
      expect((await merge(start, ...sides)).xml).toBe(theirs);
  });
});

test.each([
  [0, false],
  [2, false],
  [4, true],
])(
  'a side with none of the things of the base, and %i of its 4 bands of terrain, descends from it: %s',
  async (kept, isRelated) => {
    const TERRAINS = ['Hills', 'Mountains', 'Flat Moor', 'Water Sea'];
    function banded(keptBands, name) {
      const map = wxx.createMap({ columns: 4, rows: 3 });
      for (const [column, own] of TERRAINS.entries())
        for (const row of [0, 1, 2])
          map.setTile(column, row, { terrain: column < keptBands ? own : TERRAINS[column ^ 1] });
      for (const row of [0, 1]) map.addLabel({ text: name + row, at: { column: name.length, row } });
      return write(map.records());
    }
    const base = await banded(4, 'a');
    const ours = await edited(base, (map) => map.setTile(0, 0, { gems: 1 }));
    const outcome = await merge(base, ours, await banded(kept, 'bb')).then(
      () => 'merged',
      ({ code }) => code,
    );
    expect(outcome).toBe(isRelated ? 'merged' : 'CANNOT_MERGE');
  },
);
