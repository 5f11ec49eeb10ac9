import { describe, expect, test } from 'vitest';
import { edited, thingIn } from '../../edits.js';
import { generateMap } from '../../generate.js';
import { listening, player } from '../../helpers.js';
import { merge } from './merging.js';

describe('secrets that no one conflict is about', () => {
  const {
    xml: start,
    features,
    labels,
  } = generateMap(9, { levels: 1, columns: 9, rows: 8, things: 4, uuids: true, secrets: false, fog: 0 });
  const [[town], [sign]] = [features, labels];
  const fog = (gmOnly) => (map) => map.setTile(town.cell, { gmOnly });
  const flag = (isGMOnly) => (map) => Object.assign(thingIn(map, town), { isGMOnly });
  const nothing = () => {};
  const warned = async (base, ours, theirs, prefer) => {
    const options = listening({ prefer });
    const from = await edited(start, base);
    const { xml } = await merge(from, await edited(from, ours), await edited(from, theirs), options);
    return { xml, warnings: options.warnings };
  };

  test.each([
    ['fog', fog(true), (map) => map.addLabel({ text: 'Hush', at: town.cell }), fog(false), 'Hush'],
    [
      'a layer',
      nothing,
      (map) => map.addLabel({ text: 'Hush', at: '1,1', mapLayer: 'Drafts' }),
      (map) => Object.assign(map.layers[0], { isVisible: true }),
      'Hush',
    ],
    [
      'a move out of new fog',
      nothing,
      fog(true),
      (map) => map.move(thingIn(map, town), { column: (town.cell.column + 2) % 9, row: town.cell.row }),
      town.token,
    ],
    ['two locks', (map) => [fog(true)(map), flag(true)(map)], flag(false), fog(false), town.token],
    [
      "a note's feature",
      flag(true),
      (map) => map.addNote({ parent: thingIn(map, town), title: 'Hush' }),
      flag(false),
      'Hush',
    ],
  ])('what only the two together show is a warning: %s', async (_, base, ours, theirs, name) => {
    expect((await warned(base, ours, theirs)).warnings).toEqual([
      expect.stringMatching(new RegExp(`a side kept secret.*${name}`)),
    ]);
    expect((await warned(base, ours, (map) => map.setTile(0, 0, { crops: 3 }))).warnings).toEqual([]);
  });

  test.each([undefined, 'ours', 'theirs'])(
    'a layer that one side renamed and the other hid keeps its secrets (%s)',
    async (prefer) => {
      const layerOf = (map) => map.layers.find(({ name }) => name === 'Labels');
      const rename = (map) => [
        Object.assign(layerOf(map), { name: 'Signs' }),
        Object.assign(thingIn(map, sign), { mapLayer: 'Signs' }),
      ];
      const { xml } = await warned(
        nothing,
        rename,
        (map) => Object.assign(layerOf(map), { isVisible: false }),
        prefer,
      );
      expect(await player(xml)).not.toContain(sign.token);
    },
  );

  test('a label that was hidden, and changed beyond knowing, is a warning', async () => {
    const reword = (map) => [
      map.move(thingIn(map, sign), { x: 9, y: 9 }),
      Object.assign(thingIn(map, sign), { text: 'Other' }),
    ];
    const { warnings } = await warned(
      nothing,
      reword,
      (map) => Object.assign(thingIn(map, sign), { isGMOnly: true }),
      'ours',
    );
    expect(warnings).toEqual([expect.stringContaining('hide it again')]);
  });
});
