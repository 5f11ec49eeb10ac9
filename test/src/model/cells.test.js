import { describe, expect, test } from 'vitest';
import { centreOf, generateMap, seeds } from '../../generate.js';
import { modelOf, write, wxx } from '../../helpers.js';

const plainCell = ({ column, row }) => ({ column, row });

describe.each(seeds(18))('map %i', (seed) => {
  const truth = generateMap(seed);

  test('cells() gives what at() gives, for every cell', async () => {
    const map = await modelOf(truth.xml);
    const cells = [...map.cells()];
    expect(cells).toHaveLength(map.columns * map.rows);
    expect(cells).toEqual(cells.map((cell) => map.at(plainCell(cell))));
  });

  test('cells() follows what its loop does', async () => {
    const map = await modelOf(truth.xml);
    const last = { column: map.columns - 1, row: map.rows - 1 };
    const titles = ({ features, labels, notes }) =>
      [...features, ...labels, ...notes].map((each) => each.uuid ?? each.text ?? each.title).sort();
    for (const cell of map.cells()) {
      expect(titles(cell)).toEqual(titles(map.at(plainCell(cell))));
      const [first, second] = cell.features;
      if (first) map.move(first, last);
      if (second) map.remove(second);
      for (const label of cell.labels) Object.assign(label.location, centreOf(truth.orientation, last));
      if (cell.row === 0) map.addLabel({ text: cell.number, at: last });
      if (cell.row === 1) map.labels.pop();
      expect(titles(map.at(cell))).toEqual(titles(map.at(plainCell(cell))));
    }
  });

  test('cellsOf has every cell that a sampled point of the line is well inside', async () => {
    const map = await modelOf(truth.xml);
    for (const [index, { points, level, filled }] of truth.shapes.entries()) {
      const cells = map.cellsOf(map.shapes[index]);
      if (level !== 'WORLD') {
        expect(cells).toEqual([]);
        continue;
      }
      const sampled = points.flatMap((b, at) => {
        const a = points.at(at === 0 && !filled ? 0 : at - 1);
        return Array.from({ length: 4001 }, (_, step) => ({
          x: a.x + ((b.x - a.x) * step) / 4000,
          y: a.y + ((b.y - a.y) * step) / 4000,
        }));
      });
      const counts = new Map();
      for (const point of sampled.filter((each) => map.geometry.contains(each))) {
        const key = JSON.stringify(map.geometry.pointToCell(point));
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      const found = cells.map((cell) => JSON.stringify(cell));
      expect(found).toEqual(
        expect.arrayContaining([...counts].filter(([, count]) => count > 40).map(([key]) => key)),
      );
      if (!filled) expect(found.filter((key) => !counts.has(key)).length).toBeLessThan(2);
    }
  });

  test('isSecret is what player takes out', async () => {
    const map = await modelOf(truth.xml);
    for (const list of ['features', 'labels', 'notes'])
      expect(map[list].map((thing) => map.isSecret(thing))).toEqual(truth[list].map(({ secret }) => secret));
  });
});

test.each([
  ['NON_ZERO', 25],
  ['EVEN_ODD', 24],
])('a fill covers the centres within it, by the rule %s', (fillRule, count) => {
  const map = wxx.createMap({ columns: 7, rows: 7, orientation: 'SQUARE' });
  const square = (from, to) => [
    { type: 'm', x: from, y: from },
    { x: to, y: from },
    { x: to, y: to },
    { x: from, y: to },
  ];
  const fillColor = { r: 0, g: 0, b: 0, a: 1 };
  const shape = map.addShape({
    type: 'Polygon',
    fillRule,
    fillColor,
    points: [...square(350, 1750), ...square(850, 1250)],
  });
  expect(map.cellsOf(shape)).toHaveLength(count);
});

test('a line from far away is followed only where it crosses the map', () => {
  const map = wxx.createMap({ columns: 3, rows: 3, orientation: 'SQUARE' });
  const shape = map.addShape({
    through: [
      { x: -1e15, y: 450 },
      { x: 1e15, y: 450 },
    ],
  });
  expect(map.cellsOf(shape)).toEqual([0, 1, 2].map((column) => ({ column, row: 1 })));
});

test('the styles and extra terrain are lists that can be changed', async () => {
  const map = wxx.createMap({ columns: 3, rows: 3 });
  map.labelStyles.push({ kind: 'labelStyle', name: 'Whisper', scale: 9 });
  map.remove(map.shapeStyles[0]);
  const feature = map.addFeature({ type: 'Symbol X', name: 'Here', label: { style: 'Whisper' }, at: '1,1' });
  map.move(map.addExtraTerrain({ terrain: 'Hills', at: '0,0' }), '2,1');
  const again = await modelOf(await write(map.records()));
  expect([feature.label.location.scale, again.labelStyles.at(-1).name, again.shapeStyles.length]).toEqual([
    9,
    'Whisper',
    4,
  ]);
  expect(again.at('2,1').extraTerrain.map((tile) => [tile.name, again.layerOf(tile)])).toEqual([
    ['Classic/Hills', 'Above Terrain'],
  ]);
});

test.each([
  ['replaces a record', ({ features }) => features.splice(0, 1, { ...features[0], isGMOnly: true })],
  ['removes one and adds another', ({ features }) => features.push({ ...features.shift(), rotate: 9 })],
  [
    'gives a note to a later feature',
    ({ notes, features }) => Object.assign(notes[0], { parent: features[1].uuid }),
  ],
])('a loop that %s by hand gives what "at" gives', (_, change) => {
  const map = wxx.createMap({ columns: 4, rows: 4 });
  const [first] = ['1,1', '3,2'].map((at) => map.addFeature({ type: 'Building Tower', at }));
  map.addNote({ parent: first, title: 'Cellar' });
  for (const cell of map.cells()) {
    expect(cell).toEqual(map.at({ column: cell.column, row: cell.row }));
    if (cell.number === '000.000') change(map);
  }
});

test('the tiles of two cells can be swapped by assignment', () => {
  const map = wxx.createMap({ columns: 2, rows: 1, terrain: 'Hills' });
  map.setTile(1, 0, { terrain: 'Mountains', elevation: 9, color: { r: 1, g: 0, b: 0, a: 1 } });
  const tiles = () => [map.getTile(0, 0), map.getTile(1, 0)];
  const [before, a, b] = [tiles(), map.at('0,0'), map.at('1,0')];
  [a.tile, b.tile] = [b.tile, a.tile];
  expect(tiles()).toEqual(before.toReversed());
  expect([a.tile, b.tile]).toEqual(tiles());
});
