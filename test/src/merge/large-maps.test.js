import { describe, expect, test } from 'vitest';
import { randomOf } from '../../generate.js';
import { collect, streamOf, wxx } from '../../helpers.js';

describe('a large map', () => {
  const world = (change) => {
    const map = wxx.createMap({ columns: 330, rows: 310, terrain: 'Water Sea' });
    const { between } = randomOf(1);
    for (let column = 10; column < 300; column++)
      for (let row = 0; row < 40; row++)
        map.setTile(column, row, { terrain: 'Hills', elevation: between(0, 900) });
    change?.(map);
    return map;
  };
  const run = async (maps, { onRead, ...options } = {}) => {
    const watched = (map) =>
      streamOf(
        (function* () {
          for (const record of map.records()) {
            onRead?.(record);
            yield record;
          }
        })(),
      );
    const [base, ours, theirs] = maps;
    const again = { base: watched(base), ours: wxx.streamMap(ours), theirs: wxx.streamMap(theirs) };
    const stage = new wxx.MergeStream({
      base: wxx.streamMap(base),
      theirs: wxx.streamMap(theirs),
      again,
      ...options,
    });
    return { stage, records: wxx.streamMap(ours).pipeThrough(stage) };
  };
  const theirs = () =>
    world((map) => [map.setTile(20, 5, { terrain: 'Flat Moor' }), map.setTile(329, 309, { crops: 1 })]);

  test('is merged a column at a time', async () => {
    let read = 0;
    const ours = world((map) => [map.setTile(20, 5, { gmOnly: true }), map.setTile(329, 309, { crops: 2 })]);
    const { stage, records } = await run([world(), ours, theirs()], {
      onRead: ({ kind }) => kind === 'tileColumn' && read++,
    });
    let lead = 0;
    const watch = new TransformStream({
      transform(record, output) {
        if (record.kind === 'tileColumn') lead = Math.max(lead, read - record.column);
        output.enqueue(record);
      },
    });
    const map = await wxx.readMap(records.pipeThrough(watch));
    expect([lead > 0 && lead < 10, map.getTile(20, 5)]).toMatchObject([
      true,
      { terrain: 'Classic/Flat Moor', gmOnly: true },
    ]);
    expect((await stage.report).conflicts.map(({ number }) => number)).toEqual(['329.309']);
  });

  test.each([{ left: 4 }, { left: 2, right: -2 }, { top: 2, bottom: -2 }])(
    'is lined up after the resize %j',
    async (sides) => {
      const ours = await wxx.readMap(wxx.streamMap(world()).pipeThrough(new wxx.ResizeStream(sides)));
      const map = await wxx.readMap(await collect((await run([world(), ours, theirs()])).records));
      expect(map.getTile(20 + (sides.left ?? 0), 5 + (sides.top ?? 0)).terrain).toBe('Classic/Flat Moor');
    },
  );
});
