import { expect, test } from 'vitest';
import { codeOf, MARSH, parse, swap, UNKNOWN, wxx } from '../../helpers.js';

const csvLines = async (xml) => (await parse(xml, new wxx.CsvWriterStream())).join('').trimEnd().split('\n');

test('CSV has a line for each tile', async () => {
  const lines = await csvLines(MARSH);
  expect(lines).toHaveLength(25);
  expect(lines[0]).toBe(
    'column,row,terrain,elevation,icy,gmOnly,animal,brick,crops,gems,lumber,metals,rock,color',
  );
  expect(lines[5]).toBe('1,0,Classic/Flat Swamp,12.5,false,false,4,0,0,0,0,0,0,');
  expect(lines[19]).toBe('4,2,HUSH Crypt,4242,true,true,5,5,5,5,5,5,5,"1.0,0.0,1.0,0.5"');
});

test('CSV keeps a formula as text, and a negative number as a number', async () => {
  const [, first, second, third] = await csvLines(UNKNOWN);
  expect(third).toMatch(/^1,0,森の国 🌲,0,/);
  expect(first).toMatch(/^0,0,__proto__,-5,/);
  expect(second).toMatch(/^0,1,"'=SUM\(A1\), ""x""",0,/);
});

test('CSV refuses a tile that has no name', async () => {
  expect(await codeOf(csvLines(swap(MARSH, '1\t12.5', '9\t12.5')))).toBe('UNKNOWN_TERRAIN');
});

test('info counts what the map has', async () => {
  const [info] = await parse(MARSH, new wxx.MapInfoStream());
  expect(info).toMatchObject({ version: '2.06', orientation: 'COLUMNS', columns: 6, rows: 4 });
  expect(info.counts).toEqual({
    features: 5,
    labels: 2,
    shapes: 2,
    notes: 2,
    lore: 2,
    extraTerrain: 2,
    gmOnlyTiles: 1,
  });
  expect(info.terrain).toEqual({
    'Classic/Flat Swamp': 12,
    'Classic/Water Sea': 6,
    'Classic/Hills': 5,
    'HUSH Crypt': 1,
  });
});

test('info treats __proto__ as a name, and counts a large index', async () => {
  const [info] = await parse(
    swap(swap(UNKNOWN, 'constructor\t3', 'constructor\t70000'), '-->3', '-->70000'),
    new wxx.MapInfoStream(),
  );
  expect(JSON.stringify(info.terrain)).toMatch(/^{"__proto__":1,.*"constructor":1}$/);
});
