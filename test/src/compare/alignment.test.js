// How far the content of a map has shifted, and whether that is certain.
import { describe, expect, test } from 'vitest';
import { align, landmarkOf, likelyShifts } from '../../../src/compare/alignment.ts';
import { TileHashes } from '../../../src/compare/tile-hashes.ts';
import { createTiles } from '../../../src/map/tiles/tile-column.ts';
import { centreOf, ORIENTATIONS } from '../../generate.js';

const NAMES = new Map([
  [0, 'Blank'],
  [1, 'Hills'],
]);

const cell = (column, row) => ({ column, row });
const sure = (column, row) => ({ shift: cell(column, row), certain: true });
const UNMOVED = sure(0, 0);
const UNSURE = { shift: cell(0, 0), certain: false };

/** A map from a picture, whose rows are parted by spaces. A dot is Blank, and each other sign is a tile of its own. */
function mapOf(picture, things = []) {
  const rows = picture.split(' ');
  const hashes = new TileHashes();
  for (let column = 0; column < rows[0].length; column++) {
    const tiles = createTiles(rows.length);
    rows.forEach((signs, row) => {
      tiles.terrain[row] = signs[column] === '.' ? 0 : 1;
      tiles.elevation[row] = signs.charCodeAt(column);
    });
    hashes.add(tiles, NAMES);
  }
  return { hashes, landmarks: () => things.map(landmarkOf) };
}

const filled = (sign, columns, rows) => Array(rows).fill(sign.repeat(columns)).join(' ');
const sea = (columns, rows, things) => mapOf(filled('~', columns, rows), things);
const blank = (columns, rows, things) => mapOf(filled('.', columns, rows), things);

const label = (text, column, row, orientation = 'SQUARE') => ({
  kind: 'label',
  text,
  location: centreOf(orientation, cell(column, row)),
});
/** A label for each letter, all in one cell. */
const labels = (letters, ...where) => [...letters].map((letter) => label(letter, ...where));

function alignmentOf(before, after, orientation = 'SQUARE') {
  const work = align(before, after, orientation);
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

function aligned(...maps) {
  const { shift, certain } = alignmentOf(...maps);
  return { shift, certain };
}

test.each([
  ['a', true],
  ['ab', true],
  ['abc', false],
])('a shift that only the things %s show is narrow: %s', (letters, narrow) => {
  const [before, after] = [sea(4, 4, labels(letters, 1, 1)), sea(6, 4, labels(letters, 3, 1))];
  expect(alignmentOf(before, after)).toEqual({ ...sure(2, 0), narrow });
});

describe('a map that kept its size', () => {
  test.each([
    ['ab', UNMOVED],
    ['abc', sure(2, 1)],
  ])('of sea has shifted only if three things say so: %s', (letters, expected) => {
    expect(aligned(sea(6, 6, labels(letters, 1, 1)), sea(6, 6, labels(letters, 3, 2)))).toEqual(expected);
  });

  test('has not shifted if one thing stayed', () => {
    const [before, after] = [labels('abcd', 1, 1), [...labels('abc', 3, 2), label('d', 1, 1)]];
    expect(aligned(blank(4, 3, before), blank(4, 3, after))).toEqual(UNMOVED);
  });

  test.each([
    [3, 2, sure(3, 2)],
    [-3, -2, sure(-3, -2)],
    [4, 0, UNMOVED],
    [-4, 0, UNMOVED],
    [0, 3, UNMOVED],
    [0, -3, UNMOVED],
  ])('must overlap itself, if its things moved by %i,%i', (column, row, expected) => {
    const [before, after] = [labels('abc', 0, 0), labels('abc', column, row)];
    expect(aligned(sea(4, 3, before), sea(4, 3, after))).toEqual(expected);
  });

  test.each([
    ['~~~~ ~~~~ ~~A~ ~~~~', sure(1, 1)],
    ['~~~~ ~A~~ ~~~~ ~~~~', UNMOVED],
  ])('follows its things only if every tile does: %s', (picture, expected) => {
    const before = mapOf('~~~~ ~A~~ ~~~~ ~~~~', labels('abc', 0, 0));
    expect(aligned(before, mapOf(picture, labels('abc', 1, 1)))).toEqual(expected);
  });

  test.each([
    ['COLUMNS', 2, 1, sure(2, 1)],
    ['COLUMNS', 1, 2, UNMOVED],
    ['ROWS', 1, 2, sure(1, 2)],
    ['ROWS', 2, 1, UNMOVED],
    ['SQUARE', 1, 1, sure(1, 1)],
  ])('of %s keeps its stagger, if its things moved by %i,%i', (orientation, column, row, expected) => {
    const [before, after] = [labels('abc', 0, 0, orientation), labels('abc', column, row, orientation)];
    expect(aligned(sea(4, 4, before), sea(4, 4, after), orientation)).toEqual(expected);
  });

  test.each([
    ['ab......', '....ab..', UNMOVED],
    ['abc.....', '....abc.', sure(4, 0)],
  ])('has shifted if over a quarter of its tiles have: %s to %s', (before, after, expected) => {
    expect(aligned(mapOf(before), mapOf(after))).toEqual(expected);
  });

  test.each([
    [15, 0, UNMOVED],
    [16, 0, sure(50, 0)],
    [16, 15, sure(50, 0)],
    [16, 16, UNMOVED],
  ])(
    'that is mostly Blank needs 16 tiles and most of its paint: %i moved, %i cut',
    (count, cut, expected) => {
      const land = 'abcdefghijklmnop'.slice(0, count);
      const before = land.padEnd(100 - cut, '.') + '~'.repeat(cut);
      const after = '.'.repeat(50) + land.padEnd(50, '.');
      expect(aligned(mapOf(before), mapOf(after))).toEqual(expected);
    },
  );

  test('stays where it is if a shift fits no better', () => {
    expect(aligned(mapOf('aaaa.'), mapOf('.aaa.'))).toEqual(UNMOVED);
  });
});

describe('the tiles of a resized map', () => {
  test('cannot tell where a sea grew', () => {
    expect(aligned(sea(3, 3), sea(5, 3))).toEqual(UNSURE);
    expect(aligned(blank(3, 3), blank(3, 5))).toEqual(UNSURE);
  });

  test('are certain if no other shift keeps the stagger', () => {
    expect(aligned(sea(3, 3), sea(4, 3), 'COLUMNS')).toEqual(UNMOVED);
    expect(aligned(sea(3, 3), sea(3, 4), 'ROWS')).toEqual(UNMOVED);
  });

  // No column here has a run of tiles that the other map has, and all is painted.
  test.each([
    ['right and bottom', 'ab~ cd~ ~~~', 0, 0],
    ['left and top', '~~~ ~ab ~cd', 1, 1],
    ['left and bottom', '~ab ~cd ~~~', 1, 0],
    ['right and top', '~~~ ab~ cd~', 0, 1],
  ])('show a change at the %s', (_, larger, column, row) => {
    expect(aligned(mapOf('ab cd'), mapOf(larger))).toEqual(sure(column, row));
    expect(aligned(mapOf(larger), mapOf('ab cd'))).toEqual(sure(0 - column, 0 - row));
  });

  test('show a Blank border on all sides by where the paint starts', () => {
    expect(aligned(mapOf('.a b.'), mapOf('..... ...a. ..b.. .....'))).toEqual(sure(2, 1));
  });

  test('show a painted border on all sides by a run of four', () => {
    expect(aligned(mapOf('a b c d'), mapOf('~~~~ ~~a~ ~~b~ ~~c~ ~~d~ ~~~~'))).toEqual(sure(2, 1));
  });

  test('count against a shift where they differ', () => {
    expect(aligned(mapOf('ab..'), mapOf('abxyab..'))).toEqual(sure(4, 0));
    expect(aligned(mapOf('a b . .'), mapOf('a b x y a b . .'))).toEqual(sure(0, 4));
  });

  test('count for nothing where both are Blank', () => {
    expect(aligned(mapOf('a...'), mapOf('....a.'))).toEqual(sure(4, 0));
  });

  test('count for nothing where they were cut off', () => {
    expect(aligned(mapOf('x y z a'), mapOf('a'))).toEqual(sure(0, -3));
    expect(aligned(mapOf('a x y z'), mapOf('a'))).toEqual(UNMOVED);
    expect(aligned(mapOf('a b a'), mapOf('a'))).toEqual(UNSURE);
  });

  test('outweigh things that all moved alike', () => {
    const [before, after] = [labels('abc', 0, 0), labels('abc', 2, 0)];
    expect(aligned(mapOf('abcdef ghijkl', before), mapOf('abcdef. ghijkl.', after))).toEqual(UNMOVED);
  });
});

describe('the things of a resized map', () => {
  const grown = (before, after, orientation) => aligned(blank(4, 4, before), blank(9, 9, after), orientation);
  const feature = (uuid, type, column) => ({ ...label('', column, 0), kind: 'feature', uuid, type });
  const road = (length, column) => ({
    kind: 'shape',
    tags: 'road',
    points: [0, length].map((row) => centreOf('SQUARE', cell(column, row))),
  });

  test.each(ORIENTATIONS)('show the shift of %s, though only one is there', (orientation) => {
    const [before, after] = [label('a', 1, 3, orientation), label('a', 3, 7, orientation)];
    expect(grown([before], [after], orientation)).toEqual(sure(2, 4));
  });

  test('follow the most of them, however many others were moved', () => {
    const strays = [...'vwxyz'].map((letter, row) => label(letter, 1, row));
    expect(grown(labels('vwxyzab', 0, 0), [...strays, ...labels('ab', 3, 2)])).toEqual(sure(3, 2));
  });

  test('leave a doubt if as many say one shift as another', () => {
    expect(grown(labels('ab', 0, 0), [label('a', 1, 0), label('b', 2, 0)]).certain).toBe(false);
  });

  test('say nothing if two are alike, or if only one map has them', () => {
    expect(grown(labels('aa', 0, 0), labels('a', 2, 0))).toEqual(UNSURE);
    expect(grown(labels('a', 0, 0), labels('aa', 2, 0))).toEqual(UNSURE);
    expect(grown(labels('a', 0, 0), labels('b', 2, 0))).toEqual(UNSURE);
  });

  test('are known by a UUID, whatever their name', () => {
    expect(grown([feature('u-1', 'Camp', 0)], [feature('u-1', 'Town', 2)])).toEqual(sure(2, 0));
    expect(grown([feature('u-1', 'Camp', 0)], [feature('u-2', 'Camp', 2)])).toEqual(UNSURE);
  });

  test('are known by their name, if they have no UUID', () => {
    expect(grown([feature('null', 'Camp', 0)], [feature('null', 'Camp', 2)])).toEqual(sure(2, 0));
    expect(grown([feature('null', 'Camp', 0)], [feature('null', 'Town', 2)])).toEqual(UNSURE);
  });

  test('are known by their form, if they are shapes of one name', () => {
    expect(grown([road(1, 0), road(2, 1)], [road(1, 2), road(2, 3)])).toEqual(sure(2, 0));
  });

  test.each([
    [1e8, 0],
    [0, -1e8],
    [5e7, 5e7],
  ])('say nothing if they are farther off than any map is wide: %i,%i', (column, row) => {
    expect(grown([label('a', 0, 0)], [label('a', column, row)])).toEqual(UNSURE);
  });
});

test('runs name their four commonest shifts, if they stand once in each map', () => {
  const columns = [1, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 5, 5, 5, 5];
  const before = new Map(columns.map((_, hash) => [hash, cell(1, 1)]));
  const after = new Map(columns.map((column, hash) => [hash, cell(column + 1, 3)]));
  before.set(100, undefined).set(101, cell(0, 0));
  after.set(100, cell(0, 0));
  expect(likelyShifts({ starts: before }, { starts: after })).toEqual([3, 5, 4, 2].map((by) => cell(by, 2)));
});
