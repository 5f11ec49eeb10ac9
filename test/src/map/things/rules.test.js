// The rules about things, one case at a time. It imports only them, so that it is quick to run for each mutant.
import { describe, expect, test } from 'vitest';
import { Geometry } from '../../../../src/map/space/geometry.ts';
import { KeptFeatures } from '../../../../src/map/things/kept-features.ts';
import { isPlaced } from '../../../../src/map/things/kinds.ts';
import { isHiddenLayer, isMarkedSecret } from '../../../../src/map/things/marks.ts';
import { givenName, nameOf, sameName, tidyName } from '../../../../src/map/things/naming.ts';
import {
  anchorCell,
  anchorOf,
  isOnMap,
  isShownAt,
  keyAgrees,
  levelOf,
  moved,
  parentOf,
  pointsOf,
} from '../../../../src/map/things/placement.ts';
import { Things } from '../../../../src/map/things/things.ts';

const at = (column, row, viewLevel) => ({ viewLevel, x: 150 + 300 * column, y: 150 + 300 * row });
const feature = (more) => ({ kind: 'feature', location: at(0, 0), ...more });
const note = (more) => ({ kind: 'note', location: at(0, 0), ...more });
const shape = (...points) => ({ kind: 'shape', points });

/** Square levels, each given as its columns, in which 1 is fog. */
function thingsOf(levels, more = [], options = undefined) {
  const things = new Things(options);
  things.see({ kind: 'header', hexOrientation: 'SQUARE' });
  for (const [viewLevel, columns] of Object.entries(levels)) {
    things.see({ kind: 'tiles', viewLevel, tilesWide: columns.length, tilesHigh: columns[0].length });
    for (const [column, fog] of columns.entries())
      things.see({ kind: 'tileColumn', column, gmOnly: Uint8Array.from(fog, Number) });
  }
  for (const record of more) things.see(record);
  return things;
}

describe('what is its name?', () => {
  test.each([
    [
      feature({ type: 'Classic/Symbol X', label: { text: ' The  Blue \nHeron ' } }),
      'The Blue Heron',
      'The Blue Heron',
    ],
    [feature({ type: 'Classic/Symbol X' }), '', 'Symbol X'],
    [feature(), '', undefined],
    [{ kind: 'label', text: 'Sea\tof' }, 'Sea of', 'Sea of'],
    [{ kind: 'shape', type: 'Path', tags: 'road' }, 'road', 'road'],
    [{ kind: 'shape', type: 'Path', tags: '' }, '', 'Path'],
    [note({ title: 'Inn' }), 'Inn', 'Inn'],
    [{ kind: 'lore', title: 'Gods' }, 'Gods', 'Gods'],
    ...['layer', 'extraTerrain', 'extraTerrainLayer', 'labelStyle', 'shapeStyle'].map((kind) => [
      { kind, name: 'N' },
      'N',
      'N',
    ]),
    [{ kind: 'section', name: 'notes' }, '', undefined],
    [{ kind: 'constructor' }, '', undefined],
  ])('%j', (record, given, called) => {
    expect([givenName(record), nameOf(record)]).toEqual([given, called]);
  });

  test.each([
    ['Classic/Hills', 'Hills', true],
    ['Empty', 'Blank', true],
    ['a \n b', 'a b', true],
    ['Hills', 'Hills', true],
    ['hills', 'Hills', false],
    ['Blank', 'Hills', false],
    ['Blank', '', false],
    ['ab', 'a b', false],
    [undefined, undefined, false],
    [undefined, 'a', false],
    ['a', undefined, false],
  ])('%j and %j are the same: %s', (a, b, same) => {
    expect(sameName(a, b)).toBe(same);
  });

  test('a name keeps its words', () => expect(tidyName('a\u00a0b  c')).toBe('a b c'));
});

describe('where is it?', () => {
  const curve = { type: 'c', x: 5, y: 6, cx1: 1, cy1: 2, cx2: 3, cy2: 4 };

  test.each([
    [feature({ location: { x: 1, y: 2, viewLevel: 'A' } }), [[1, 2]], 'A'],
    [feature({ location: { x: 1, viewLevel: 'null' } }), [], undefined],
    [feature({ location: { y: 1 } }), [], undefined],
    [feature({ location: undefined }), [], undefined],
    [{ kind: 'label', location: { x: 1, y: 2, viewLevel: 'A' } }, [[1, 2]], 'A'],
    [{ kind: 'label' }, [], undefined],
    [{ kind: 'note', x: 1, y: 2, viewLevel: 'A', key: 'B,9,9' }, [[1, 2]], 'A'],
    [{ kind: 'note', key: 'B,8.0,9.0' }, [[8, 9]], undefined],
    [note({ location: { x: 1, y: 2, viewLevel: 'A' }, key: 'B,9,9' }), [[1, 2]], 'A'],
    [{ kind: 'extraTerrain', location: { x: 10, y: 20 } }, [[160, 170]], undefined],
    [{ kind: 'extraTerrain' }, [], undefined],
    [
      {
        ...shape({ x: 7, y: 8 }, curve, { x: 1 }, { y: 1, cx1: 1, cx2: 1 }, { cy1: 1, cy2: 1 }),
        currentShapeViewLevel: 'A',
      },
      [
        [7, 8],
        [5, 6],
        [1, 2],
        [3, 4],
      ],
      'A',
    ],
    [{ kind: 'shape' }, [], undefined],
  ])('%j', (record, pairs, level) => {
    const points = pairs.map(([x, y]) => ({ x, y }));
    expect([isPlaced(record), pointsOf(record), anchorOf(record), levelOf(record)]).toEqual([
      true,
      points,
      points[0],
      level,
    ]);
    const there = moved(record, { x: 10, y: -20 });
    expect(pointsOf(there)).toEqual(points.map(({ x, y }) => ({ x: x + 10, y: y - 20 })));
    expect(moved(there, { x: -10, y: 20 })).toStrictEqual(
      record.key ? { ...record, key: record.key.replace('9,9', '9.0,9.0') } : record,
    );
  });

  test('only those kinds are placed', () => {
    expect(['lore', 'layer', 'mapKey', 'tiles', 'nonsense'].filter((kind) => isPlaced({ kind }))).toEqual([]);
  });

  test("a move takes a feature's label, a note's key and the map key, and changes no original", () => {
    const town = feature({ label: { location: { x: 1, y: 2 } } });
    expect([moved(town, { x: 1, y: 1 }).label.location, town.label.location]).toEqual([
      { x: 2, y: 3 },
      { x: 1, y: 2 },
    ]);
    expect(
      [
        { x: 0, y: 1 },
        { x: 1, y: 0 },
        { x: 0, y: 0 },
      ].map((by) => moved(note({ key: 'A,1,2' }), by).key),
    ).toEqual(['A,1.0,3.0', 'A,2.0,2.0', 'A,1,2']);
    expect(moved({ kind: 'mapKey', positionx: 1, positiony: 2 }, { x: 3, y: 5 })).toEqual({
      kind: 'mapKey',
      positionx: 4,
      positiony: 7,
    });
    expect(moved({ kind: 'mapKey' }, { x: 3, y: 5 })).toStrictEqual({ kind: 'mapKey' });
    expect(moved(feature({ location: { x: 0.1, y: 0.12345678901234 } }), { x: 0.2, y: 0 }).location).toEqual({
      x: 0.3,
      y: 0.12345678901234,
    });
  });

  test('a cell follows the orientation, and needs a position that is a number', () => {
    const town = feature({ location: { x: 1000, y: 100 } });
    expect(
      ['SQUARE', 'COLUMNS', 'ROWS', 'ODD', undefined].map((name) => anchorCell(town, name).column),
    ).toEqual([3, 4, 3, 4, 4]);
    expect(
      [{ x: Number.NaN, y: 1 }, { x: Infinity, y: 1 }, undefined].map((location) =>
        anchorCell(feature({ location })),
      ),
    ).toEqual([undefined, undefined, undefined]);
  });

  test.each([
    [{ key: 'A,150,150' }, true],
    [{ key: 'A,150.0001,149.9999' }, true],
    [{ key: 'A,151,150' }, false],
    [{ key: 'A,150,151' }, false],
    [{ key: 'A,151,149' }, false],
    [{ key: 'junk' }, true],
    [{ key: 'A,1,1', location: {} }, true],
  ])('the key of %j agrees with its place: %s', (fields, agrees) => {
    expect(keyAgrees(note(fields))).toBe(agrees);
  });

  test.each([
    [[[150, 150]], true],
    [[[0, 0]], true],
    [[[750, 750]], true],
    [[[-1, 150]], false],
    [[[150, -1]], false],
    [[[751, 150]], false],
    [[[150, 751]], false],
    [[[150, 745]], false],
    [[[150, 660]], true],
    [[[375, 10]], false],
    [[], true],
    [
      [
        [-50, 300],
        [900, 300],
      ],
      true,
    ],
    [
      [
        [-50, 300],
        [150, 150],
      ],
      true,
    ],
    [
      [
        [-50, 300],
        [0, 900],
      ],
      false,
    ],
    [
      [
        [750, 900],
        [900, -5],
      ],
      false,
    ],
    [
      [
        [-50, -5],
        [900, -5],
      ],
      false,
    ],
    [
      [
        [-50, 800],
        [900, 800],
      ],
      false,
    ],
  ])('%j is on a map of 3 x 2 hexes: %s', (pairs, isOn) => {
    expect(isOnMap(new Geometry('COLUMNS', 3, 2), shape(...pairs.map(([x, y]) => ({ x, y }))))).toBe(isOn);
  });

  test.each([
    ['WORLD', 'isWorld'],
    ['CONTINENT', 'isContinent'],
    ['KINGDOM', 'isKingdom'],
    ['PROVINCE', 'isProvince'],
  ])('%s is switched off by %s alone', (level, flag) => {
    expect([
      isShownAt(level, { [flag]: false }),
      isShownAt(level, { [flag]: true }),
      isShownAt(level, {}),
      isShownAt('BATTLEMAT', { [flag]: false, undefined: false }),
    ]).toEqual([false, true, true, true]);
  });

  test('with one level all is on it; with two a thing is on the one that it names', () => {
    const named = (things) =>
      [undefined, 'WORLD', 'CONTINENT', 'KINGDOM'].map(
        (level) => things.levelOf(feature({ location: at(0, 0, level) }))?.name,
      );
    expect(named(thingsOf({ WORLD: ['0'] }))).toEqual(['WORLD', 'WORLD', 'WORLD', 'WORLD']);
    expect(named(thingsOf({ WORLD: ['0'], CONTINENT: ['0'] }))).toEqual([
      'WORLD',
      'WORLD',
      'CONTINENT',
      undefined,
    ]);
  });
});

describe('what belongs to it?', () => {
  test('a note is in the cell and the level of the first feature with its parent UUID', () => {
    const many = Array.from({ length: 200 }, (_, index) =>
      feature({ uuid: `u${index}`, location: at(index, 2 * index, 'CONTINENT') }),
    );
    const others = [
      feature({ uuid: 'u7' }),
      feature({ uuid: 'nowhere', location: undefined }),
      feature({ uuid: 'null', location: at(5, 5) }),
    ];
    const things = thingsOf({ WORLD: ['0'], CONTINENT: ['0'] }, [...many, ...others]);
    const placeOf = (parent) => [things.cellOf(note({ parent })), things.levelOf(note({ parent })).name];
    expect(many.map(({ uuid }) => placeOf(uuid))).toEqual(
      many.map((_, index) => [{ column: index, row: 2 * index }, 'CONTINENT']),
    );
    for (const parent of ['gone', 'nowhere', 'null', '', undefined])
      expect(placeOf(parent)).toEqual([{ column: 0, row: 0 }, 'WORLD']);
    expect([parentOf(note({ parent: 'null' })), parentOf(feature({ parent: 'u1' }))]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test('a note stays or goes with its feature, and all else is decided by itself', () => {
    const followers = new KeptFeatures();
    const stays = (thing, decision) => followers.stays(thing, () => decision);
    expect([
      stays(feature({ uuid: 'in' }), true),
      stays(feature({ uuid: 'out' }), false),
      stays({ kind: 'label', uuid: 'odd' }, false),
    ]).toEqual([true, false, false]);
    expect([stays(note({ parent: 'in' }), false), stays(note({ parent: 'out' }), true)]).toEqual([
      true,
      false,
    ]);
    for (const decision of [true, false])
      expect([stays(note({ parent: 'odd' }), decision), stays(note(), decision)]).toEqual([
        decision,
        decision,
      ]);
  });
});

describe('is it secret?', () => {
  test.each(['isGMOnly', 'gmOnly'])('%s is set unless it clearly is not', (flag) => {
    const unread = (text) => isMarkedSecret({ unknownAttributes: { [flag]: text } });
    expect([true, false, undefined].map((value) => isMarkedSecret({ [flag]: value }))).toEqual([
      true,
      false,
      false,
    ]);
    expect(['yes', '1', 'not false', 'false!', '00'].filter((text) => !unread(text))).toEqual([]);
    expect([' FALSE ', '0', '', '  '].filter(unread)).toEqual([]);
  });

  test.each([
    [{}, false],
    [{ isVisible: true, opacity: 0.01, unknownAttributes: { tint: '1' } }, false],
    [{ isVisible: false }, true],
    [{ opacity: 0 }, true],
    [{ unknownAttributes: { isVisible: 'yes' } }, true],
    [{ unknownAttributes: { opacity: 'half' } }, true],
  ])('the layer %j is hidden: %s', (layer, hidden) => {
    expect(isHiddenLayer(layer)).toBe(hidden);
  });

  const layers = [
    ['Hid', false],
    ['Hid', true],
    ['Seen', true],
    [undefined, false],
    ['Merge conflicts', true],
  ].map(([name, isVisible]) => ({ kind: 'layer', name, isVisible }));
  const FOG = { WORLD: ['001', '011', '100'] };

  test.each([
    [feature({ mapLayer: 'Seen' }), undefined],
    [feature({ isGMOnly: true }), 'GM-only'],
    [feature({ mapLayer: 'Hid' }), 'on a hidden layer'],
    [feature({ mapLayer: 'Merge conflicts' }), 'on a hidden layer'],
    [{ kind: 'label', mapLayer: 'Hid' }, 'on a hidden layer'],
    [{ kind: 'shape', mapLayer: 'Hid' }, 'on a hidden layer'],
    [feature({ location: undefined }), 'not drawn'],
    [feature({ mapLayer: 'Lost' }), 'on a missing layer'],
    [feature({ mapLayer: 'Below All' }), undefined],
    [feature({ mapLayer: '' }), undefined],
    [feature({ isWorld: false }), 'not drawn'],
    [{ ...shape(at(0, 2), at(0, 1)), opacity: 0 }, 'not drawn'],
    [{ ...feature({ color: { a: 0 } }), kind: 'label' }, 'not drawn'],
    [{ ...feature({ color: { a: 0 }, outlineSize: 1, outlineColor: { a: 0 } }), kind: 'label' }, 'not drawn'],
    [{ ...feature({ color: { a: 0 }, outlineSize: 1, outlineColor: { a: 1 } }), kind: 'label' }, undefined],
    [{ kind: 'note', parent: 'open' }, undefined],
    [{ kind: 'note', parent: 'gone' }, 'its feature is missing'],
    [feature({ location: at(0, 2) }), 'on a GM-only tile'],
    [feature({ location: at(2, 0) }), 'on a GM-only tile'],
    [feature({ location: at(2, 1) }), undefined],
    [feature({ location: at(-4, 9) }), 'on a GM-only tile'],
    [feature({ location: at(9, -4) }), 'on a GM-only tile'],
    [feature({ location: at(9, 9) }), undefined],
    [note({ parent: 'secret' }), 'its feature goes'],
    [note({ parent: 'open' }), undefined],
    [note({ parent: 'open', location: at(1, 1) }), 'on a GM-only tile'],
    [shape(at(0, 2), at(1, 2), at(1, 1)), 'on a GM-only tile'],
    [shape(at(0, 2), at(0, 1)), undefined],
    [shape(at(2, 0), at(2, -3), at(0, -3)), undefined],
    [shape(at(0, 2), at(0, 2), { x: 750, y: 50 }), undefined],
  ])('%j: %s', (thing, reason) => {
    const things = thingsOf(FOG, [
      ...layers,
      feature({ uuid: 'secret', isGMOnly: true }),
      feature({ uuid: 'open' }),
    ]);
    expect([things.whySecret(thing), things.isGmOnly(thing)]).toEqual([reason, reason !== undefined]);
  });

  test("fog is that of a thing's own level, and can be ignored", () => {
    const levels = { WORLD: ['10'], CONTINENT: ['01'] };
    const secrets = (things) =>
      ['WORLD', 'CONTINENT', 'KINGDOM'].flatMap((level) =>
        [0, 1].map((row) => things.isGmOnly(feature({ location: at(0, row, level) }))),
      );
    expect(secrets(thingsOf(levels))).toEqual([true, false, false, true, true, true]);
    expect(secrets(thingsOf(levels, [], { ignoreFog: true }))).not.toContain(true);
    expect(thingsOf({ WORLD: ['00'] }).fogOver(feature())).toBeUndefined();
  });

  test("a secret label makes its feature's name secret, and not the feature", () => {
    const things = thingsOf(FOG, layers);
    const asked = (label) => [things.whySecret(feature({ label })), things.isGmOnly(feature({ label }))];
    expect(
      [
        { text: 'A', isGMOnly: true },
        { text: 'A', mapLayer: 'Hid' },
      ].map(asked),
    ).toEqual([
      [undefined, true],
      [undefined, true],
    ]);
    expect([{ text: 'A' }, { text: ' ', isGMOnly: true }].map(asked)).toEqual([
      [undefined, false],
      [undefined, false],
    ]);
  });

  test('extra terrain lies on the layer that is open', () => {
    const things = thingsOf(FOG, layers);
    const tile = { kind: 'extraTerrain', location: { x: 0, y: 0 } };
    const after = (record) => {
      things.see(record);
      return [things.layerOf(tile), things.isGmOnly(tile), things.isGmOnly(feature())];
    };
    expect(after({ kind: 'extraTerrainLayer', name: 'Seen' })).toEqual(['Seen', false, false]);
    expect(after({ kind: 'extraTerrainLayer', name: 'Seen', unknownAttributes: { gmOnly: 'true' } })).toEqual(
      ['Seen', true, false],
    );
    expect(after({ kind: 'extraTerrainLayer', name: 'Hid' })).toEqual(['Hid', true, false]);
    expect(after({ kind: 'end', name: 'other' })).toEqual(['Hid', true, false]);
    expect(after({ kind: 'end', name: 'mapLayer' })).toEqual([undefined, false, false]);
  });
});
