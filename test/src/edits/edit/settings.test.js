// Changes to map.header and map.grid.

import { describe, expect, test } from 'vitest';
import { all, edit, failure, modelOf, parse, write, wxx } from '../../../helpers.js';
import { editWith, smallMap } from '../helpers.js';

const { EditStream } = wxx;

describe("the map's own settings", async () => {
  const xml = await write(smallMap().records());
  const CHANGES = {
    header: (map) => Object.assign(map.header, { hexWidth: 99 }),
    grid: (map) => Object.assign(map.grid, { numberFirstCol: 5 }),
  };

  test.each(Object.entries(CHANGES))(
    'a change to the %s is kept, or refused if it comes too late',
    async (kind, change) => {
      const expected = await modelOf(xml);
      change(expected);
      const given = await parse(xml);
      const early = await all(given, new EditStream({ tiles: (_, map) => change(map) }));
      expect([await write(early), await write(given)]).toEqual([await write(expected.records()), xml]);
      const late = await failure(edit(xml, new EditStream({ feature: (_, map) => change(map) })));
      expect(late.message).toContain(`map.${kind} came too late`);
    },
  );

  test('may be changed by a later stage', async () => {
    const later = new TransformStream({
      transform: (record, next) =>
        next.enqueue(record.kind === 'header' ? Object.assign(record, { hexWidth: 99 }) : record),
    });
    expect(await edit(xml, new EditStream({}), later)).toContain('hexWidth="99.0"');
  });

  test.each([false, true])('hex numbers follow a change to the grid (hold: %s)', async (hold) => {
    let number;
    const handlers = {
      tiles: (_, map) => CHANGES.grid(map),
      feature: (_, map) => (number = map.hexNumber(1, 2)),
    };
    await edit(xml, new EditStream(handlers, { hold }));
    expect(number).toBe('006.002');
  });
});

test.each([false, true])(
  'a header that is changed to another family gets a warning (hold: %s)',
  async (hold) => {
    const xml = await write(smallMap().records());
    const classic = { header: (header) => Object.assign(header, { release: undefined, version: '1.77' }) };
    expect((await editWith(xml, classic, { hold })).warnings).toEqual([
      expect.stringContaining('ConvertVersionStream'),
    ]);
    const newer = { header: (header) => Object.assign(header, { version: '2.08' }) };
    expect((await editWith(xml, newer, { hold })).warnings).toEqual([]);
  },
);

test('a change to the grid of a map that has none is refused', async () => {
  const xml = (await write(smallMap().records())).replace(/<gridandnumbering.*\n/, '');
  expect(await edit(xml, new EditStream({}))).toBe(xml);
  const stage = new EditStream({ tiles: (_, map) => Object.assign(map.grid, { numberSize: 9 }) });
  expect((await failure(edit(xml, stage))).message).toContain('map.grid came too late');
});
