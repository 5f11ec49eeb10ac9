// What is part of a resize, and what is a change of its own.
import { describe, expect, test } from 'vitest';
import { FAMILIES, generateMap } from '../../generate.js';
import { changes, diff, edit, modelOf, swap, write, wxx } from '../../helpers.js';

const mapOf = (fixed) =>
  generateMap(1, {
    family: '2025',
    orientation: 'SQUARE',
    levels: 1,
    columns: 6,
    rows: 5,
    things: 0,
    ...fixed,
  }).xml;
const MAP = mapOf();

const resized = (xml, options) => edit(xml, new wxx.ResizeStream(options));
const namesOf = ({ fields }) => fields.map(({ name }) => name);
/** The changes after the one that tells the resize. */
const others = async (before, after) => (await diff(before, after)).slice(1);

const WIDER = { name: 'tilesWide', before: '6', after: '8' };
const HIGHER = { name: 'tilesHigh', before: '5', after: '6' };

test.each([
  [{ left: 2 }, [WIDER]],
  [{ bottom: 1 }, [HIGHER]],
  [{ right: 2, top: 1 }, [WIDER, HIGHER]],
  [{ left: 1, right: -1 }, []],
])('a resize by %j has the sizes that changed, and its shift', async (sides, fields) => {
  expect(await diff(MAP, await resized(MAP, sides))).toMatchObject([
    { type: 'edited', fields, shift: { column: sides.left ?? 0, row: sides.top ?? 0 } },
  ]);
});

describe('a new tile', () => {
  test.each(FAMILIES)('of a map of the %s family is told only if it is painted', async (family) => {
    const before = mapOf({ family });
    const map = await modelOf(await resized(before, { left: 2, bottom: 1 }));
    map.setTile(1, 0, { elevation: 7 });
    map.setTile(4, 5, { terrain: 'Hills', elevation: 9 });
    expect((await changes(before, await write(map.records()))).slice(1)).toEqual([
      `1 tile from ${family === 'early' ? 'Empty' : 'Blank'} to Hills, at 4,5 (004.005)`,
      '1 tile changed elevation from 0 to 9, at 4,5 (004.005)',
    ]);
  });

  test('is not what an old tile becomes when it is made Blank', async () => {
    const map = await modelOf(MAP);
    map.setTile(0, 0, { terrain: 'Blank', elevation: 7 });
    expect((await diff(MAP, await write(map.records()))).flatMap(namesOf)).toEqual(['terrain', 'elevation']);
  });
});

describe('the map key', () => {
  const keyAt = (xml, x, y) =>
    swap(xml, '<features>', `<mapkey positionx="${x}" positiony="${y}"/><features>`);

  test.each([
    [700, 500, []],
    [100, 200, []],
    [100, 500, ['positionx']],
    [700, 200, ['positiony']],
  ])('may go with the content or stay: at %i,%i it has changed in %j', async (x, y, names) => {
    const after = keyAt(await resized(MAP, { left: 2, top: 1 }), x, y);
    expect((await others(keyAt(MAP, 100, 200), after)).flatMap(namesOf)).toEqual(names);
  });

  test('may come or go with a resize', async () => {
    const larger = await resized(MAP, { left: 2 });
    expect(await others(MAP, keyAt(larger, 1, 2))).toMatchObject([{ type: 'added', subject: 'map key' }]);
    expect(await others(keyAt(MAP, 1, 2), larger)).toMatchObject([{ type: 'removed', subject: 'map key' }]);
  });
});

describe('the numbers of the cells', () => {
  const numbered = (xml, column, row) =>
    swap(xml, /numberFirstCol="0" numberFirstRow="0"/, `numberFirstCol="${column}" numberFirstRow="${row}"`);

  test.each([
    [8, 19, []],
    [10, 20, []],
    [8, 20, ['numberFirstCol']],
    [10, 19, ['numberFirstRow']],
  ])('may be kept or start as before: from %i,%i they have changed in %j', async (column, row, names) => {
    const after = numbered(await resized(MAP, { left: 2, top: 1 }), column, row);
    expect((await others(numbered(MAP, 10, 20), after)).flatMap(namesOf)).toEqual(names);
  });

  test('may come or go with a resize', async () => {
    const larger = await resized(MAP, { left: 2 });
    const bare = (xml) => swap(xml, /<gridandnumbering.*/, '');
    expect(await others(bare(MAP), larger)).toMatchObject([{ type: 'added' }]);
    expect(await others(MAP, bare(larger))).toMatchObject([{ type: 'removed' }]);
  });
});

describe('a shift is looked for', () => {
  const shiftOf = async (before, after) => (await diff(before, after))[0].shift;

  test('only between maps of one orientation', async () => {
    const larger = await resized(MAP, { left: 2 });
    const hexes = (xml) => swap(xml, '"SQUARE"', '"COLUMNS"');
    expect(await shiftOf(hexes(MAP), larger)).toEqual({ column: 0, row: 0 });
    expect(await shiftOf(MAP, hexes(larger))).toEqual({ column: 0, row: 0 });
  });

  test('in columns of hexes, if a map names no orientation', async () => {
    const before = mapOf({ orientation: 'COLUMNS' });
    const after = await resized(before, { left: 2 });
    expect(await shiftOf(swap(before, ' hexOrientation="COLUMNS"', ''), after)).toEqual({
      column: 2,
      row: 0,
    });
  });
});
