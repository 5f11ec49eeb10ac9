// GDAL is what QGIS reads GeoJSON with.
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { firstSeeds } from '../generate.js';
import { MARSH } from '../helpers.js';
import { mapWith, square, tangleOf } from '../src/formats/tangles.js';
import { run } from './tools.js';

const rowsOf = (folder, sql) =>
  run(folder, 'ogr2ogr', '-f', 'CSV', '/vsistdout/', 'map.geojson', '-dialect', 'SQLite', '-sql', sql)
    .trim()
    .replaceAll('"', '')
    .split(/\r?\n/)
    .slice(1);

test.each([
  ['COLUMNS', 67_500],
  ['ROWS', 67_500],
  ['SQUARE', 90_000],
])('GDAL reads a %s map as valid geometry on a plane, whose cells fit together', (orientation, cellArea) => {
  const { folder, wxx } = workspace();
  wxx('convert -o map.geojson', MARSH.replace('"COLUMNS"', `"${orientation}"`));
  const query = (sql) => rowsOf(folder, sql);
  expect(run(folder, 'ogrinfo', '-so', '-al', 'map.geojson')).toMatch(/Feature Count: 37.*PROJCRS/s);
  expect(
    query('select kind, count(*), min(ST_IsValid(geometry)) from map group by kind order by kind'),
  ).toEqual(['cell,24,1', 'extraTerrain,2,1', 'feature,5,1', 'label,2,1', 'note,2,1', 'shape,2,1']);
  expect(
    query("select ST_Area(ST_Union(geometry)), sum(ST_Area(geometry)) from map where kind = 'cell'"),
  ).toEqual([`${24 * cellArea},${24 * cellArea}`]);
  const within =
    "from map a, map b where a.uuid = 'u-2' and b.kind = 'cell' and ST_Intersects(a.geometry, b.geometry) and a.number = b.number";
  expect(query(`select count(*), 'inside' ${within}`)).toEqual(['1,inside']);
});

test('GDAL finds every shape valid, however it crosses and touches itself', () => {
  const { folder, wxx } = workspace();
  const shapes = firstSeeds(500).map(tangleOf);
  expect(wxx('convert -o map.geojson', mapWith(shapes)).err).toBe('');
  const from = "from map where kind = 'shape'";
  expect(
    rowsOf(folder, `select tags, ST_IsValidReason(geometry) ${from} and ST_IsValid(geometry) != 1`),
  ).toEqual([]);
  const [areas] = rowsOf(folder, `select count(*), 'areas' ${from} and ST_Area(geometry) > 0`);
  expect(Number.parseInt(areas, 10)).toBeGreaterThan(0.98 * shapes.length);
});

test('GDAL finds a hole by either fill rule, and what has no area or length valid too', () => {
  const { folder, wxx } = workspace();
  const shapes = [
    { rule: 'EVEN_ODD', rings: [square(0, 30), square(10, 20)] },
    { rule: 'NON_ZERO', rings: [square(0, 30), square(10, 20)] },
    { rule: 'NON_ZERO', rings: [square(0, 30), square(10, 20).reverse()] },
    { rings: [square(0, 30).slice(0, 2)] },
    { type: 'Path', rings: [square(5, 5)] },
  ];
  wxx('convert -o map.geojson', mapWith(shapes));
  const facts = 'GeometryType(geometry), ST_IsValid(geometry), ST_Area(geometry)';
  expect(rowsOf(folder, `select ${facts} from map where kind = 'shape'`)).toEqual([
    'POLYGON,1,800',
    'POLYGON,1,900',
    'POLYGON,1,800',
    'LINESTRING,1,0',
    'POINT,1,0',
  ]);
});
