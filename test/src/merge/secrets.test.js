import { describe, expect, test } from 'vitest';
import { edited, resized, thingIn } from '../../edits.js';
import { generateMap } from '../../generate.js';
import { codesOf, listening, modelOf, player } from '../../helpers.js';
import { merge, mergeEdits, smallMap } from './merging.js';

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

describe('on the small map', () => {
  const fog = (gmOnly) => (map) => map.setTile(map.findCell('2,2'), { gmOnly });
  const writeIn = (map) => Object.assign(map.notes[0].body, { text: '<p>Damp.</p><p>HUSH</p>' });

  test.each([
    [
      'lifts the fog over a note that the other writes in',
      fog(true),
      fog(false),
      writeIn,
      'the text of note "Cellar"',
    ],
    [
      'lifts the fog over a tile that the other paints',
      fog(true),
      fog(false),
      (map) => map.setTile(map.findCell('2,2'), { gems: 9 }),
      'the fog at 2,2',
    ],
    [
      'retitles a note that the other writes in',
      null,
      (map) => Object.assign(map.notes[0], { title: 'Vault' }),
      writeIn,
      '"Cellar" in note "Vault"',
    ],
  ])('a warning says where, if one side %s', async (_, prepare, reveal, change, words) => {
    for (const sides of [
      [reveal, change],
      [change, reveal],
    ])
      expect(await mergeEdits(prepare, ...sides)).toMatchObject({
        conflicts: [],
        warnings: [expect.stringContaining(words)],
      });
    expect(
      (await mergeEdits(prepare, reveal, (map) => map.setTile(map.findCell('0,0'), { gems: 9 }))).warnings,
    ).toEqual([]);
  });

  test('a thing that is kept secret through a conflict says so, and no other gets the flag', async () => {
    const drafts = (map) => map.layers.unshift({ kind: 'layer', name: 'Drafts', isVisible: false });
    const onLayer = (mapLayer) => (map) => Object.assign(map.labels[0], { mapLayer });
    const hidden = await mergeEdits(drafts, onLayer('Grid'), onLayer('Drafts'));
    expect(hidden.conflicts[0].values.at(-1)).toEqual({
      name: 'secrecy',
      ours: 'shown',
      theirs: 'secret, so it is now GM-only',
    });
    const others = [
      await mergeEdits(drafts, onLayer('Grid'), onLayer('Features')),
      await mergeEdits(drafts, onLayer('Drafts'), onLayer('Grid')),
    ];
    expect([hidden, ...others].map(({ map }) => map.labels[0].isGMOnly)).toEqual([true, false, false]);
  });

  test.each([
    [
      'each hides it in its own way',
      { isVisible: false, opacity: 0 },
      { isVisible: true },
      { opacity: 1 },
      false,
    ],
    ['they conflict, and one hides it', {}, { opacity: 0.5 }, { opacity: 0 }, false],
    ['only one has changed that', { isVisible: false }, { isVisible: true }, { opacity: 0.5 }, true],
  ])('whether a layer is visible if %s', async (_, ...fields) => {
    const isVisible = fields.pop();
    const { map } = await mergeEdits(...fields.map((own) => (map) => Object.assign(map.layers[0], own)), {
      prefer: 'ours',
    });
    expect(map.layers[0].isVisible).toBe(isVisible);
  });

  test("a removed layer stays, in its place, only if a thing or a feature's label lies on it", async () => {
    const twoMore = (map) =>
      map.layers.splice(1, 0, { kind: 'layer', name: 'Used' }, { kind: 'layer', name: 'Idle' });
    const using = (map) => Object.assign(map.features[0].label, { mapLayer: 'Used' });
    const { map, warnings } = await mergeEdits(twoMore, (map) => map.layers.splice(1, 2), using);
    expect(map.layers.slice(0, 3).map(({ name }) => name)).toEqual(['Labels', 'Used', 'Grid']);
    expect(warnings).toEqual([expect.stringContaining('removed the layer "Used"')]);
  });
});

describe('a town', () => {
  const truth = generateMap(9, {
    levels: 1,
    columns: 9,
    rows: 8,
    things: 2,
    uuids: true,
    secrets: false,
    fog: 0,
  });
  const base = truth.xml;
  const [town] = truth.features;

  test.each([
    [
      'its layer',
      (map) => Object.assign(thingIn(map, town), { mapLayer: 'Labels' }),
      (map) => Object.assign(thingIn(map, town), { mapLayer: 'Drafts' }),
    ],
    [
      "its label's layer",
      (map) => Object.assign(thingIn(map, town).label, { mapLayer: 'Labels' }),
      (map) => Object.assign(thingIn(map, town).label, { mapLayer: 'Drafts' }),
    ],
    [
      'its place',
      (map) => map.move(thingIn(map, town), { x: 151, y: 151 }),
      (map) => [map.move(thingIn(map, town), '8,7'), map.setTile(8, 7, { gmOnly: true })],
    ],
  ])('a thing stays secret in a conflict over %s', async (_, shows, hides) => {
    const [shown, hidden] = [await edited(base, shows), await edited(base, hides)];
    for (const [pair, prefer] of [[[shown, hidden]], [[hidden, shown]], [[shown, hidden], 'ours']])
      expect(await player((await merge(base, ...pair, { prefer })).xml)).not.toContain(town.token);
  });

  test('what both sides keep secret, each in its own way, stays so', async () => {
    const set = (fields) => (map) => Object.assign(thingIn(map, town), fields);
    const twice = await edited(base, set({ isGMOnly: true, mapLayer: 'Drafts' }));
    const { xml } = await merge(
      twice,
      await edited(twice, set({ isGMOnly: false })),
      await edited(twice, set({ mapLayer: 'Features' })),
    );
    expect(await player(xml)).not.toContain(town.token);
  });

  test("a hidden layer that one side removed stays for the other's new things", async () => {
    const options = listening();
    const ours = await edited(base, (map) => map.remove(map.layers[0]));
    const theirs = await edited(base, (map) => map.addLabel({ text: 'Hush', at: '1,1', mapLayer: 'Drafts' }));
    const { xml } = await merge(base, ours, theirs, options);
    expect([xml.includes('Hush'), (await player(xml)).includes('Hush'), options.warnings.length]).toEqual([
      true,
      false,
      1,
    ]);
  });

  test('a town that both added is there once, with the notes of both', async () => {
    const adding = (uuid, title) => (map) =>
      map.addNote({
        parent: map.addFeature({ type: 'Settlement Town', name: 'Twin', at: '2,2', uuid }),
        title,
      });
    const { xml, conflicts } = await merge(
      base,
      await edited(base, adding('u-1', 'A')),
      await edited(base, adding('u-2', 'B')),
    );
    const map = await modelOf(xml);
    expect(map.features.filter(({ label }) => label.text === 'Twin').map(({ uuid }) => uuid)).toEqual([
      'u-1',
    ]);
    expect(map.notes.filter(({ parent }) => parent === 'u-1').map(({ title }) => title)).toEqual(['A', 'B']);
    expect([conflicts, await codesOf(xml)]).toEqual([[], []]);
  });
});

describe('a shape that one side lengthened in secret', () => {
  const fog = (gmOnly) => (map) => map.setTile(4, 4, { gmOnly });
  const flag = (isGMOnly) => (map) => Object.assign(map.shapes[0], { isGMOnly });
  const lengthen = (map) => map.shapes[0].points.push(map.geometry.cellToPoint(4, 4));
  const revealed = [expect.stringMatching(/a side kept secret: 1 shape. Check a part of shape/)];

  test.each([
    ['fog', fog],
    ['a flag', flag],
  ])('is a warning if the other side takes away %s', async (_, hide) => {
    expect((await mergeEdits(hide(true), lengthen, hide(false))).warnings).toEqual(revealed);
    expect((await mergeEdits(hide(true), hide(false), lengthen)).warnings).toEqual(revealed);
    expect(
      (await mergeEdits(hide(true), lengthen, (map) => map.setTile(0, 0, { crops: 3 }))).warnings,
    ).toEqual([]);
  });

  test.each([
    [false, revealed],
    [true, []],
  ])('is judged by the fog of each side, after a resize (fog stays: %s)', async (stays, expected) => {
    const base = await edited(await smallMap(), fog(true));
    const [longer, other] = [await edited(base, lengthen), await edited(base, fog(stays))];
    const grown = (xml) => resized(xml, { left: 2 });
    for (const sides of [
      [await grown(longer), other],
      [longer, await grown(other)],
    ]) {
      expect((await merge(base, ...sides)).warnings).toEqual(expected);
      expect((await merge(base, ...sides.toReversed())).warnings).toEqual(expected);
    }
  });
});

describe.each([
  ['note', (map, text) => Object.assign(map.notes[0].body, { text })],
  ['lore entry', (map, text) => map.lore.splice(0, 1, { kind: 'lore', uuid: 'army', title: 'Army', text })],
])('a paragraph of a %s that one side hid and the other reworded', (_, write) => {
  const warningsOf = async (hidden, prefer) => {
    const texts = ['<p>Forty spears.</p>', hidden, '<p>Fifty spears.</p>'];
    return (await mergeEdits(...texts.map((text) => (map) => write(map, text)), { prefer })).warnings;
  };

  test.each([
    ['<p class="secret">Forty spears.</p>', /a side kept secret.*the text of/],
    ['<h2>Hooks</h2><p>Forty good spears.</p>', /out from under its heading.*"Hooks"/],
  ])('is a warning if the rewording wins over %s', async (hidden, warning) => {
    expect(await warningsOf(hidden, 'theirs')).toEqual([expect.stringMatching(warning)]);
    expect(await warningsOf(hidden, 'ours')).toEqual([]);
  });
});
