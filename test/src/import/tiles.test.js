import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../generate.js';
import {
  failure,
  listening,
  MARSH,
  modelOf,
  parse,
  streamOf,
  swap,
  text,
  tilesOf,
  write,
  wxx,
} from '../../helpers.js';
import {
  csvOf,
  faultsOf,
  imported,
  importedMap,
  importedTwice,
  importedXml,
  rowsOf,
  smallMap,
  terrainOf,
  warning,
} from './helpers.js';

const small = (more) => generateMap(1, { columns: 3, rows: 2, levels: 1, fog: 0, things: 0, ...more }).xml;

describe('a table of tiles', () => {
  test('that is ours comes back with every field', async () => {
    const xml = swap(MARSH, 'HUSH Crypt', '=Crypt, "old"');
    const csv = await csvOf(xml, 'tiles');
    expect(tilesOf(await importedMap(csv))).toEqual(tilesOf(await modelOf(xml)));
    expect(await importedXml(csv, { onto: xml })).toBe(xml);
  });

  const PLAIN = 'column,row,terrain,elevation,icy\n0,0,Hills,1.5,true\n1,0,Forêt,2,false\n';
  test.each([
    ['semicolons and decimal commas', PLAIN.replaceAll(',', ';').replace('1.5', '1,5')],
    ['tabs in UTF-16', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    ['windows-1252 and CRLF', Buffer.from(PLAIN.replaceAll('\n', '\r\n'), 'latin1')],
    ['a BOM, a title and empty rows', `\ufeffMy world,,\n\n${PLAIN.replace('\n1', '\n,,,,\n1')}\n`],
    ["Excel's hint", `sep=;\n${PLAIN.replaceAll(',', ';')}`],
    [
      'other case, order and spaces',
      'ICY , Terrain,Row,Elevation,COLUMN\nyes, Hills ,0,1.5, 0\nFALSE,Forêt,0,2,1',
    ],
    ['hex numbers', 'hex,terrain,elevation,icy\n000.000,Hills,1.5,TRUE\n001.000,Forêt,2,no\n'],
  ])('reads the same with %s', async (_, table) => {
    expect(await importedXml(table)).toBe(await importedXml(PLAIN));
    expect(tilesOf(await importedMap(table))).toMatchObject([
      { terrain: 'Classic/Hills', elevation: 1.5, icy: true },
      { terrain: 'Forêt' },
    ]);
  });

  test('changes only its own tiles', async () => {
    expect(await importedXml('hex,terrain\n000.000,Hills\n', { onto: MARSH })).toBe(
      swap(MARSH, '\n3\t0\t0', '\n0\t0\t0'),
    );
  });

  test('reads a number that has lost its zeros if it can mean only one cell', async () => {
    const onto = (rows) => write([...wxx.createMap({ columns: 20, rows }).records()]);
    const hillsAt = async (number, rows) =>
      terrainOf(await importedMap(`hex,terrain\n${number},Hills`, { onto: await onto(rows) })).indexOf(
        'Hills',
      );
    expect([await hillsAt('14.02', 30), await hillsAt('14.1', 30)]).toEqual([14 * 30 + 20, 14 * 30 + 1]);
    expect((await failure(hillsAt('14.1', 101))).message).toContain('014.001 or 014.100');
  });

  test('lists every bad row with its line and cause', async () => {
    const table =
      'column,row,terrain,elevation\n0,0,Hills,high\n1,0,Hills,1\n-1,0,Hills,1\n1,0,Hills,2\n2,0,Hills,1,5\n';
    const error = await failure(importedXml(table));
    expect(error).toBeInstanceOf(wxx.TableError);
    expect(error.rows).toMatchObject([
      { line: 2, reason: expect.stringContaining('"high"') },
      { line: 4, reason: expect.stringContaining('outside') },
      { line: 5, reason: expect.stringContaining('1,0') },
      { line: 6, reason: expect.stringContaining('more cells') },
    ]);
  });

  test('names the row of a character that the map cannot hold', async () => {
    const table = 'column,row,terrain\n0,0,Hills\n1,0,Moor\x1b\n';
    expect((await importedMap(table)).getTile(1, 0).terrain).toBe('Moor\x1b');
    const { rows } = await failure(importedXml(table, { version: 'classic' }));
    expect(rows).toEqual([{ line: 3, reason: expect.stringContaining('U+001B') }]);
  });

  test('is held to the limits before anything is allocated', async () => {
    expect((await failure(importedXml('column,row,terrain\n99999999,99999,Hills\n'))).message).toMatch(
      /--max-tiles/,
    );
  });
});

test('a resource is a whole number that fits a byte', async () => {
  const rows = [127, -128, 128, -129, 1.5].map((gems, row) => ({ column: 0, row, gems }));
  expect(await faultsOf(imported(rows))).toEqual([4, 5, 6]);
});

test('tiles go onto the first view level only', async () => {
  const onto = small({ levels: 2 });
  const { xml } = await imported('column,row,elevation\n0,0,77\n', onto);
  const second = (map) => map.slice(map.indexOf('<tiles viewLevel="CONTINENT"'));
  expect([(await rowsOf(xml, 'tiles'))[0].elevation, second(xml)]).toEqual(['77', second(onto)]);
});

test.each(seeds(9))('a table of tiles sets the fog of map %i, and counts what that reveals', async (seed) => {
  const { xml, levels, features } = smallMap(seed, { fog: 0.4, secrets: false });
  const fog = levels[0].tiles.flat().map(({ gmOnly }) => gmOnly);
  const rows = await rowsOf(xml, 'tiles');
  expect(await imported(rows, xml)).toMatchObject({ xml, warnings: [] });
  const turned = rows.map((row, at) => ({
    ...row,
    gmOnly: !fog[at],
    ...(at < 2 && { gems: 9, color: '#ff0000' }),
  }));
  const { xml: result, report, warnings } = await importedTwice(turned, xml);
  expect((await rowsOf(result, 'tiles')).map(({ gmOnly }) => gmOnly === 'false')).toEqual(fog);
  expect([report.changed, report.fields]).toEqual([
    { tile: 42 },
    { tile: { gmOnly: 42, gems: 2, color: 2 } },
  ]);
  const lifted = fog.filter(Boolean).length;
  expect([report.revealed.tile, report.revealed.feature ?? 0]).toEqual([
    lifted,
    features.filter((own) => own.fogged).length,
  ]);
  expect(warnings).toEqual([warning(`was secret: ${lifted} tiles`)]);
});

test('an empty value leaves a field, but an empty colour clears it', async () => {
  const { xml: onto } = await imported(
    'column,row,terrain,gems,color\n0,0,Hills,5,#ff0000\n0,1,Hills,5,#00ff00\n0,2,Hills,5,#0000ff\n',
  );
  const { xml, report } = await imported('column,row,terrain,gems,color\n0,0,,,\n0,1,,6,#00ff00\n', onto);
  expect(
    (await rowsOf(xml, 'tiles')).map(({ terrain, gems, color }) => [terrain, gems, color !== '']),
  ).toEqual([
    ['Classic/Hills', '5', false],
    ['Classic/Hills', '6', true],
    ['Classic/Hills', '5', true],
  ]);
  expect(report).toMatchObject({
    kind: 'tiles',
    tiles: 2,
    changed: { tile: 2 },
    fields: { tile: { gems: 1, color: 1 } },
  });
  expect(await imported('column,row,gems\n0,0,5\n', onto)).toMatchObject({
    xml: onto,
    report: { changed: {} },
  });
});

test('a new map lists Blank only if some cell has no terrain', async () => {
  const namesOf = async (rows) =>
    (await importedMap(`column,row,terrain,gems\n${rows}`)).terrainNames.toSorted();
  expect(await namesOf('0,1,hills,\n0,0,Ash,\n0,2,Ash,')).toEqual(['Ash', 'Classic/Hills']);
  for (const rows of ['0,1,Ash,', '0,0,Ash,\n1,0,,5']) expect(await namesOf(rows)).toEqual(['Ash', 'Blank']);
});

test('a dot may group thousands in a table with semicolons', async () => {
  expect(await faultsOf(imported('column;row;elevation\n0;0;1.500\n'))).toEqual([2]);
  expect((await importedMap('column,row,elevation\n0,0,1.500\n')).getTile(0, 0).elevation).toBe(1.5);
});

test('a terrain cannot have a tab in its name', async () => {
  await expect(imported('column,row,terrain\n0,0,"A\tB"\n')).rejects.toThrow(
    /cannot be the name of a terrain/,
  );
});

test('only a whole export of another size gets a warning', async () => {
  const rows = await rowsOf(small({ columns: 2 }), 'tiles');
  const warningsOf = async (table, onto) =>
    (await imported(table, onto)).warnings.filter((text) => /The table is of/.test(text));
  expect(await warningsOf(rows, small({ columns: 2, rows: 3 }))).toEqual([
    warning('2 x 2 map, and this one is 2 x 3'),
  ]);
  for (const table of [rows.slice(1), rows.slice(0, 1), rows.map(({ gems: _, ...row }) => row)])
    expect(await warningsOf(table, small())).toEqual([]);
});

test.each([
  ['a new map', undefined],
  ['a map that was read', small()],
])('fractional elevations in %s are kept, with one warning', async (_, onto) => {
  const options = listening();
  const importer = new wxx.ImportStream({ ...options, onto: onto && streamOf(await parse(onto)) });
  const table = Buffer.from('column,row,elevation\n0,0,7\n0,1,1.5\n1,0,2.5\n');
  const xml = await text([table], importer, new wxx.MapWriterStream(options));
  expect(options.warnings).toEqual([warning('The elevation 1.5 is not a whole number')]);
  expect((await imported(table, xml)).warnings).toEqual([]);
  expect((await modelOf(xml)).getTile(1, 0).elevation).toBe(2.5);
});
