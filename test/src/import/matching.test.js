import { describe, expect, test } from 'vitest';
import { swap, write, wxx } from '../../helpers.js';
import { imported, importedTwice, resized, rowsOf, unstamped, warning, withoutUuids } from './helpers.js';

/** A map of 8 x 6 with a place for each `column,row,kind,name,type`. Its features have no UUIDs. */
async function mapWith(...places) {
  const blank = await write(wxx.createMap({ columns: 8, rows: 6 }).records());
  return withoutUuids((await imported(`column,row,kind,name,type\n${places.join('\n')}`, blank)).xml);
}
const placesOf = async (xml) =>
  (await rowsOf(xml)).map(({ name, column, row }) => `${name} ${column},${row}`);
const edit = (rows, at, edits) => rows.with(at, { ...rows[at], ...edits });

/** A map of four places, its exported rows, and the same map after a resize. */
async function fourPlaces() {
  const original = await mapWith(
    '0,0,feature,Mill,Building Tower',
    '1,1,feature,Keep,Symbol Cave',
    '2,2,label,Moor,',
    '3,3,label,Fen,',
  );
  const exported = await rowsOf(original);
  const shifted = await resized(original, { left: 2, top: 2 });
  return { original, exported, shifted };
}

describe('after a resize', () => {
  test('a cell that the user wrote is one of the map as it is, with a warning', async () => {
    const { exported, shifted } = await fourPlaces();
    const { xml, warnings } = await importedTwice(edit(exported, 0, { column: 7 }), shifted);
    expect(await placesOf(xml)).toEqual(['Mill 7,0', 'Keep 3,3', 'Moor 4,4', 'Fen 5,5']);
    expect(warnings).toEqual([warning(/^Line 2: the map's places have shifted.*as it is now\.$/)]);
  });

  test('one row with a stamp shows the shift', async () => {
    const { exported, shifted } = await fourPlaces();
    expect(await imported([exported[2]], shifted)).toMatchObject({ xml: shifted, warnings: [] });
  });

  test('one row without a stamp is an edit, and two are a shift', async () => {
    const { exported, shifted } = await fourPlaces();
    const one = await imported(unstamped([exported[2]]), shifted);
    expect([(await placesOf(one.xml))[2], one.warnings]).toEqual([
      'Moor 2,2',
      [warning(/^Line 2: the place was moved.*"exported"/)],
    ]);
    expect(await imported(unstamped(exported.slice(2)), shifted)).toMatchObject({
      xml: shifted,
      warnings: [warning(/^In 2 rows \(lines 2, 3\): .*stays where it is/)],
    });
  });

  test('a place that was cropped is not added again', async () => {
    const { original, exported } = await fourPlaces();
    const cropped = await resized(original, { top: -1 });
    expect(await imported(unstamped(exported), cropped)).toMatchObject({
      xml: cropped,
      warnings: [warning(/^Line 2: .*no longer has the place.*clear its number/), warning(/^In 3 rows/)],
    });
  });

  test('places of one name are told apart by the commonest offset', async () => {
    const xml = await mapWith(
      '0,0,label,Ford,',
      '2,0,label,Ford,',
      '4,0,label,Ford,',
      '0,3,label,A,',
      '1,4,label,B,',
    );
    const grown = await resized(xml, { left: 2 });
    const rows = edit(await rowsOf(xml), 1, { name: 'Bridge' });
    expect(await placesOf((await importedTwice(rows, grown)).xml)).toEqual([
      'Ford 2,0',
      'Bridge 4,0',
      'Ford 6,0',
      'A 2,3',
      'B 3,4',
    ]);
  });
});

test('it is no shift if as many places have stayed as have moved', async () => {
  const { original, exported } = await fourPlaces();
  const { xml: onto } = await imported(edit(edit(exported, 0, { column: 2 }), 1, { column: 3 }), original);
  const { xml, warnings } = await imported(unstamped(exported), onto);
  expect([await placesOf(xml), warnings]).toEqual([
    await placesOf(original),
    [warning(/^In 2 rows.*was moved/)],
  ]);
});

test('moving every place by one offset is no shift when it is imported again', async () => {
  const { original, exported } = await fourPlaces();
  const rows = exported.map((row) => ({ ...row, row: Number(row.row) + 1 }));
  const { xml } = await imported(rows, original);
  expect(await imported(rows, xml)).toMatchObject({ xml, warnings: [] });
});

test('two rows that swap their names swap them, and not their places', async () => {
  const { original, exported } = await fourPlaces();
  const { xml } = await importedTwice(
    edit(edit(exported, 2, { name: 'Fen' }), 3, { name: 'Moor' }),
    original,
  );
  expect((await placesOf(xml)).slice(2)).toEqual(['Fen 2,2', 'Moor 3,3']);
});

test('a row that moves onto a place of its name does not take that place', async () => {
  const onto = (await imported('column,row,kind,name,tags\n0,0,label,Ford,a\n1,0,label,Ford,b\n')).xml;
  const { xml } = await imported(edit(await rowsOf(onto), 0, { column: 1, tags: 'c' }), onto);
  expect((await rowsOf(xml)).map(({ tags, column }) => tags + column)).toEqual(['c1', 'b1']);
});

test('equal places in one cell keep their rows, however those are sorted', async () => {
  const onto = await mapWith('1,1,label,Ford,', '1,1,label,Ford,');
  const rows = edit(edit(await rowsOf(onto), 0, { tags: 'first' }), 1, { tags: 'second' });
  expect((await rowsOf((await imported(rows.toReversed(), onto)).xml)).map(({ tags }) => tags)).toEqual([
    'first',
    'second',
  ]);
});

test('a UUID finds its place, whatever else the row says', async () => {
  const { xml: onto } = await imported('hex,name\n001.001,A\n002.002,B\n');
  const [{ uuid }] = await rowsOf(onto);
  expect(await placesOf((await imported([{ uuid, hex: '002.002', name: 'B' }], onto)).xml)).toEqual([
    'B 2,2',
    'B 2,2',
  ]);
});

test('a row finds a place that was renamed on the map, by its cell', async () => {
  const { original, exported } = await fourPlaces();
  const onto = swap(original, '>Moor<', '>Heath<');
  const { xml, report } = await imported(edit(exported, 2, { tags: 'wet' }), onto);
  expect([report.fields, (await rowsOf(xml))[2]]).toMatchObject([
    { label: { tags: 1 } },
    { name: 'Heath', tags: 'wet' },
  ]);
});

test('the stamped rows of another map are all new', async () => {
  const { exported } = await fourPlaces();
  const onto = await mapWith('0,0,label,Other,', '2,2,label,Heath,');
  const { report } = await imported(exported, onto);
  expect([report.added, report.changed]).toEqual([{ feature: 2, label: 2 }, {}]);
});

test('a feature and a label of one name in one cell are two places', async () => {
  const { original } = await fourPlaces();
  expect((await imported('column,row,kind,name\n0,0,label,Mill\n', original)).report.added).toEqual({
    label: 1,
  });
});

describe('a row without a stamp, whose place was renamed and moved', () => {
  const editedRows = (exported) =>
    edit(unstamped(exported), 1, { name: 'Den', column: 6, row: 5, number: '006.005' });

  test('is matched by its type in a table of all places', async () => {
    const { original, exported } = await fourPlaces();
    const { xml, warnings } = await imported(editedRows(exported), original);
    expect([(await placesOf(xml))[1], warnings[0]]).toEqual(['Den 6,5', warning(/^Line 3: .*of its type/)]);
  });

  test.each([
    ['in a part of the table', (rows) => rows.slice(1)],
    ['if it has no layer', (rows) => edit(rows, 1, { layer: '' })],
    ['if the table is no export', (rows) => rows.map(({ number: _, ...row }) => row)],
  ])('is a new place %s', async (_, change) => {
    const { original, exported } = await fourPlaces();
    expect((await imported(change(editedRows(exported)), original)).report.added).toEqual({ feature: 1 });
  });
});

test('a label that a row has renamed is found again in its shifted cell, beside others of its new name', async () => {
  const map = await mapWith(
    '0,0,label,Ford,',
    '1,0,label,Moor,',
    '2,0,label,Fen,',
    '0,3,label,A,',
    '1,4,label,B,',
  );
  const rows = edit(edit(await rowsOf(map), 1, { name: 'Ford' }), 2, { name: 'Ford' });
  const { xml } = await imported(rows, await resized(map, { left: 2 }));
  const { xml: tagged } = await imported(edit(rows, 2, { tags: 'last' }).toSpliced(0, 2), xml);
  expect((await rowsOf(tagged)).map(({ tags }) => tags)).toEqual(['', '', 'last', '', '']);
});
