// How single cells and lines of a table are read.
import { expect, test } from 'vitest';
import { tableText } from '../../../src/import/table-text.ts';
import { HeightMapImportStream } from '../../../streams/import/height-map-import-stream.ts';
import { collect, streamOf } from '../../../streams/plumbing/sources.ts';
import { generateMap } from '../../generate.js';
import { csvOf, imported, rowsOf } from './helpers.js';

const small = (more) => generateMap(1, { columns: 3, rows: 2, levels: 1, fog: 0, things: 0, ...more }).xml;
const cellsOf = async (table) =>
  (await rowsOf((await imported(table)).xml)).map(({ column, row }) => `${column},${row}`);
const faultsOf = (promise) =>
  promise.then(
    () => [],
    ({ rows }) => rows.map(({ line }) => line),
  );

test.each([
  ['hex,name\n"4,2",A', ['4,2']],
  ['cell;name\n4,2;A', ['4,2']],
  ['hex;name\n4,02;A', ['4,20']],
  ['hex,name\n0402,A\n3-1,B', ['4,2', '3,1']],
  ['hex,name\n04.2,A\n1.10,B', ['4,2', '1,10']],
  ['hex,name\n1.012,A', ['1,12']],
  ['hex,name\n1.123,A\n01.02,B', ['1,123', '1,2']],
  ['hex,name\n1.02,A\n2.1,B\n3,C', ['1,20', '2,100', '3,0']],
])('reads the cells of %j', async (table, cells) => {
  expect(await cellsOf(table)).toEqual(cells);
});

test('a resource is a whole number that fits a byte', async () => {
  const rows = [127, -128, 128, -129, 1.5].map((gems, row) => ({ column: 0, row, gems }));
  expect(await faultsOf(imported(rows))).toEqual([4, 5, 6]);
});

test('a table of places whose only row is bad names that row', async () => {
  expect(await faultsOf(imported('hex,name\nsomewhere,A'))).toEqual([2]);
  expect(await faultsOf(imported('hex,name\nsomewhere,A\n001.001,\n'))).toEqual([2, 3]);
});

test('far down in our own table of tiles, where the quick reader works, a cell off the map is refused', async () => {
  const onto = small({ columns: 56, rows: 50 });
  const table = await csvOf(onto, 'tiles');
  for (const cell of ['56,0', '0,50', ',1', '1,'])
    expect(await faultsOf(imported(`${table}${cell},Hills,0,false,false,0,0,0,0,0,0,0,\n`, onto))).toEqual([
      2802,
    ]);
});

test('our columns in another order are not read as if in ours', async () => {
  const onto = small({ columns: 56, rows: 50, fog: 1 });
  const { report } = await imported((await csvOf(onto, 'tiles')).replace('icy,gmOnly', 'gmOnly,icy'), onto);
  expect(report.fields).toEqual({ tile: { icy: 2800, gmOnly: 2800 } });
});

test('tiles go onto the first view level only', async () => {
  const onto = small({ levels: 2 });
  const { xml } = await imported('column,row,elevation\n0,0,77\n', onto);
  const second = (map) => map.slice(map.indexOf('<tiles viewLevel="CONTINENT"'));
  expect([(await rowsOf(xml, 'tiles'))[0].elevation, second(xml)]).toEqual(['77', second(onto)]);
});

test("a grid may have only the user's own terrains, but not numbers or one column of them", async () => {
  expect((await imported('Ash,Bog\nBog,Ash\n')).report).toMatchObject({ kind: 'grid', tiles: 4 });
  for (const table of ['Ash,Bog\nBog,12\n', 'Ash\nBog\n'])
    await expect(imported(table)).rejects.toThrow(/no header/);
});

test('warns of a column that it has no use for', async () => {
  const { warnings } = await imported('hex,name,Ruler\n001.001,A,B');
  expect(warnings).toEqual(['This is a table of places, which has no use for "Ruler".']);
});

test('a line end that is cut in two is one', () => {
  const codec = tableText({});
  const first = `${'a,'.repeat(3000)}\r`;
  const pieces = [first, '\nb\r', 'c', '\nd'].flatMap((text) => [...codec.push(Buffer.from(text))]);
  expect(pieces.join('').slice(6000)).toBe('\nb\nc\nd');
});

test('showing only the name of a feature counts as revealing it', async () => {
  const { xml } = await imported('hex,name\n001.001,A\n000.000,B\n');
  const onto = xml.replaceAll(/(?<=<label [^>]*isGMOnly=")false/g, 'true');
  const [first, second] = await rowsOf(onto);
  expect((await imported([{ ...first, gmOnly: false }, second], onto)).report.revealed).toEqual({ name: 1 });
});

test('a table without stamps is told if it clears the flag of a place in fog', async () => {
  const { xml: flagged } = await imported('hex,name,gmOnly\n000.000,A,true\n', small({ fog: 1 }));
  const [{ exported: _, ...row }] = await rowsOf(flagged);
  const { xml, warnings } = await imported([{ ...row, gmOnly: false }], flagged);
  expect(warnings).toEqual([expect.stringContaining('still hides')]);
  expect(await imported([row], xml)).toMatchObject({
    xml,
    warnings: [expect.stringContaining('was not set')],
  });
});

test('the stage for height maps names what is no PNG', async () => {
  const read = (text) => collect(streamOf([Buffer.from(text)]).pipeThrough(new HeightMapImportStream()));
  await expect(read('GIF89a')).rejects.toThrow(/a GIF picture/);
  await expect(read('hex,name')).rejects.toThrow(/must be a whole PNG/);
});
