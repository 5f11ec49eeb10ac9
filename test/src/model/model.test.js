import { describe, expect, test } from 'vitest';
import { PackedNumbers } from '../../../src/model/packed-numbers.ts';
import { workspace } from '../../cli.js';
import {
  codeOf,
  EARLY,
  MARSH,
  modelOf,
  problemsOf,
  root,
  streamOf,
  swap,
  UNKNOWN,
  write,
  wxx,
  xmlOf,
} from '../../helpers.js';

const written = async (map) => xmlOf(await wxx.writeMap(map));

test.each([MARSH, EARLY, UNKNOWN, MARSH.replaceAll('\n', '\r\n')])(
  'readMap and writeMap keep the text (%#)',
  async (xml) => {
    expect(await written(await modelOf(xml))).toBe(xml);
  },
);

test('of two terrain tables, a map uses the one that its tiles are read with', async () => {
  const map = await modelOf(swap(MARSH, '<terrainmap>', '<terrainmap>Older\t0\tOld\t3</terrainmap>\n$&'));
  expect(map.getTile(0, 0)).toEqual((await modelOf(MARSH)).getTile(0, 0));
  map.setTile(0, 0, { terrain: 'Mountains' });
  expect((await modelOf(await written(map))).getTile(0, 0).terrain).toBe('Classic/Mountains');
});

test('a map is an instance of WxxMap, which cannot be made with new', async () => {
  expect(await modelOf(MARSH)).toBeInstanceOf(wxx.WxxMap);
  expect(() => new wxx.WxxMap({ columns: 3, rows: 3 })).toThrow('createMap or readMap');
});

test('readMap takes a stream, bytes, a Blob and a Response', async () => {
  const file = Buffer.from(await wxx.writeMap(await modelOf(EARLY)));
  for (const source of [
    streamOf([file]),
    file,
    new Uint8Array(file).buffer,
    new Blob([file]),
    new Response(file),
  ]) {
    expect(Buffer.from(await wxx.writeMap(await wxx.readMap(source)))).toEqual(file);
  }
  await expect(wxx.readMap(new Response('gone', { status: 404 }))).rejects.toThrow('404');
  expect(await codeOf(wxx.readMap('map.wxx'))).toBe('INVALID_ARGUMENT');
});

test('gets and sets tiles by column, row and name', async () => {
  const map = await modelOf(MARSH);
  expect(map.getTile(4, 2)).toMatchObject({
    terrain: 'HUSH Crypt',
    elevation: 4242,
    gmOnly: true,
    rock: 5,
    color: { a: 0.5 },
  });
  map.setTile(1, 0, { terrain: 'Mountains', icy: true });
  const expected = swap(
    swap(MARSH, 'Hills\t0', 'Hills\t0\tClassic/Mountains\t4'),
    '1\t12.5\t0',
    '4\t12.5\t1',
  );
  expect(await written(map)).toBe(expected);
});

test.each([
  [6, 0, {}],
  [0, -1, {}],
  [0.5, 0, {}],
  [0, 0, { rock: 1e6 }],
  [0, 0, { icy: 1 }],
  [0, 0, { height: 1 }],
  [0, 0, { terrain: 'a\tb' }],
])('refuses setTile(%d, %d, %j)', async (column, row, changes) => {
  const map = await modelOf(MARSH);
  expect(() => map.setTile(column, row, changes)).toThrow(wxx.WxxError);
});

test('writes its lists as they are now, and makes a missing section', async () => {
  const map = await modelOf(EARLY);
  map.features.length = 0;
  map.labels.push({ kind: 'label', text: 'New', mapLayer: 'Top' });
  map.layers.push({ kind: 'layer', name: 'Top' });
  const xml = await written(map);
  expect(xml).toMatch(
    /<maplayer name="Top" isVisible="true"\/>\n<tiles.*<features>\n<\/features>\n<labels>\n<label .*New<\/label>\n<\/labels>\n<notes>/s,
  );
});

test('packed numbers stay exact as their page widens', () => {
  const numbers = new PackedNumbers();
  const values = [7, 300, -2, 2 ** 24 + 1, 0.5, 0.1];
  for (const [index, value] of values.entries()) {
    numbers.set(index, value);
    expect(values.slice(0, index + 1).map((_, at) => numbers.get(at))).toEqual(values.slice(0, index + 1));
  }
});

test('a map in memory takes at most 20 bytes a tile', () => {
  const { node } = workspace();
  const script = `
    import { readFileSync } from 'node:fs';
    import { writeLargeMap } from '${root}benchmarks/large-map.mjs';
    import { readMap } from '${root}dist/node/index.js';
    await writeLargeMap('map.wxx', 900, 600);
    // Garbage, such as the file's bytes, can outlive a collection or two. What the map holds is in every reading.
    const used = async () => {
      let least = Infinity;
      for (let reading = 0; reading < 10; reading++) {
        await new Promise((done) => setTimeout(done, 50));
        gc();
        const { heapUsed, arrayBuffers } = process.memoryUsage();
        least = Math.min(least, heapUsed + arrayBuffers);
      }
      return least;
    };
    const before = await used();
    const map = await readMap(readFileSync('map.wxx'));
    console.log((await used() - before) / (map.columns * map.rows));`;
  const perTile = Number(node(['--expose-gc', '--input-type=module', '-e', script]).out);
  expect(perTile).toBeGreaterThan(2);
  expect(perTile).toBeLessThan(20);
});

describe.each([
  ['COLUMNS', { x: 825, y: 600 }, 6],
  ['ROWS', { x: 1200, y: 375 }, 6],
  ['SQUARE', { x: 1050, y: 450 }, 4],
])('%s', (orientation, center, sides) => {
  const { geometry } = wxx.createMap({ columns: 8, rows: 8, orientation });

  test('cells and points agree, off the map too', () => {
    expect(geometry.cellToPoint(3, 1)).toEqual(center);
    for (let column = -3; column < 4; column++) {
      for (let row = -3; row < 4; row++) {
        const { x, y } = geometry.cellToPoint(column, row);
        for (const [dx, dy] of [
          [0, 0],
          [149, 0],
          [-149, 0],
          [0, 149],
          [0, -149],
          [112, 74],
          [-74, -112],
        ]) {
          expect(geometry.pointToCell(x + dx, y + dy)).toEqual({ column, row });
        }
        expect(geometry.pointToCell(x + 140, y + 140)).toSatisfy(
          (cell) => (cell.column === column && cell.row === row) === (sides === 4),
        );
      }
    }
  });

  test('neighbours are the nearest cells, and are on the map', () => {
    for (const [column, row] of [
      [3, 3],
      [4, 4],
      [3, 4],
    ]) {
      const { x, y } = geometry.cellToPoint(column, row);
      const points = geometry
        .neighbors(column, row)
        .map((cell) => geometry.cellToPoint(cell.column, cell.row));
      expect(new Set(points.map(JSON.stringify)).size).toBe(sides);
      for (const point of points) expect(Math.hypot(point.x - x, point.y - y)).toBeLessThanOrEqual(300);
    }
    expect(geometry.neighbors(0, 0)).toHaveLength(2);
  });

  test.each(['1.73', '2.09'])('createMap makes a sound %s map', async (version) => {
    const xml = await written(wxx.createMap({ columns: 3, rows: 2, orientation, version, terrain: 'Hills' }));
    expect(await problemsOf(xml)).toEqual([]);
    expect(xml.includes('<blurTerrainBG')).toBe(version === '2.09');
    expect((await modelOf(xml)).getTile(2, 1).terrain).toBe(version === '2.09' ? 'Classic/Hills' : 'Hills');
  });
});

test('a header or a grid that a program puts in place of the old one is saved', async () => {
  const map = await modelOf(MARSH);
  map.header = { ...map.header, hexWidth: 33 };
  map.grid = { ...map.grid, numberFirstCol: 7 };
  const { header, grid } = await modelOf(await write(map.records()));
  expect([header.hexWidth, grid.numberFirstCol]).toEqual([33, 7]);
});
