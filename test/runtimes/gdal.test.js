// GDAL is what QGIS reads GeoJSON with.
import { expect, test } from 'vitest';
import { workspace } from '../cli.js';
import { MARSH } from '../helpers.js';
import { run } from './tools.js';

test.each([
  ['COLUMNS', 67_500],
  ['ROWS', 67_500],
  ['SQUARE', 90_000],
])('GDAL reads a %s map as valid geometry on a plane, whose cells fit together', (orientation, cellArea) => {
  const { folder, wxx } = workspace();
  wxx('convert -o map.geojson', MARSH.replace('"COLUMNS"', `"${orientation}"`));
  const query = (sql) =>
    run(folder, 'ogr2ogr', '-f', 'CSV', '/vsistdout/', 'map.geojson', '-dialect', 'SQLite', '-sql', sql)
      .trim()
      .replaceAll('"', '')
      .split(/\r?\n/)
      .slice(1);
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
