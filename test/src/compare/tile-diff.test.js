// How changed tiles are grouped, counted and told.
import { expect, test } from 'vitest';
import { generateMap, randomOf, seeds } from '../../generate.js';
import { changes, collect, diff, EARLY, MARSH, modelOf, swap, write, wxx } from '../../helpers.js';

const RED = { r: 1, g: 0, b: 0, a: 1 };
const BLUE = { r: 0, g: 0, b: 1, a: 0.5 };
const HILL = '0\t0\t0\t0\t0\tZ';
const PEAK = '1\t9\t0\t0\t0\tZ';

/** The changes between two maps of hills. Each map has a list of `[column, row, changes]` for its tiles. */
function painted(before, after) {
  const [old, now] = [before, after].map((tiles) => {
    const map = wxx.createMap({ columns: 8, rows: 8, terrain: 'Hills' });
    for (const tile of tiles) map.setTile(...tile);
    return wxx.streamMap(map);
  });
  return collect(now.pipeThrough(new wxx.DiffStream(old)));
}

const wordsFor = async (before, after) =>
  (await painted(before, after)).map(({ description }) => description);

test('terrain has a line for each pair of names', async () => {
  const [sea, peaks] = [{ terrain: 'Water Sea' }, { terrain: 'Mountains' }];
  const after = [
    [0, 0, sea],
    [0, 1, peaks],
    [0, 2, peaks],
    [5, 0, sea],
  ];
  expect(await wordsFor([[0, 2, sea]], after)).toEqual([
    '2 tiles from Hills to Water Sea, at 0,0 (000.000), 5,0 (005.000)',
    '1 tile from Hills to Mountains, at 0,1 (000.001)',
    '1 tile from Water Sea to Mountains, at 0,2 (000.002)',
  ]);
});

test.each([
  [[1, 1], [5, 5], ' from 1 to 5', { before: '1', after: '5' }],
  [[1, 2], [5, 5], '', {}],
  [[1, 1], [5, 6], '', {}],
])(
  'elevations from %j to %j have one line, with values if all share them',
  async (was, is, words, values) => {
    const tiles = (heights) => heights.map((elevation, row) => [2, row, { elevation }]);
    const cells = [0, 1].map((row) => ({ column: 2, row }));
    expect(await painted(tiles(was), tiles(is))).toEqual([
      {
        type: 'edited',
        subject: 'tile',
        description: `2 tiles changed elevation${words}, at 2,0 (002.000), 2,1 (002.001)`,
        fields: [{ name: 'elevation', ...values }],
        tiles: { count: 2, cells, from: cells[0], to: cells[1] },
      },
    ]);
  },
);

test.each([
  [undefined, RED, 'none to 1,0,0,1'],
  [RED, undefined, '1,0,0,1 to none'],
  [RED, BLUE, '1,0,0,1 to 0,0,1,0.5'],
])('a colour from %j to %j is told, and one that stays is not', async (was, is, words) => {
  const tiles = (color) => [[1, 1, { color: BLUE }], ...(color ? [[1, 4, { color }]] : [])];
  expect(await wordsFor(tiles(was), tiles(is))).toEqual([
    `1 tile changed color from ${words}, at 1,4 (001.004)`,
  ]);
});

test('colours are listed from the top, whichever map has them', async () => {
  const reds = (...rows) => rows.map((row) => [0, row, { color: RED }]);
  const [{ tiles }] = await painted(reds(3, 6), reds(1, 4));
  expect(tiles.cells.map(({ row }) => row)).toEqual([1, 3, 4, 6]);
});

test('twelve cells are listed, and thirteen are given as a box', async () => {
  const cells = Array.from({ length: 13 }, (_, at) => ({ column: 1 + (at >> 2), row: 2 + (at % 4) }));
  const iced = (count) => cells.slice(0, count).map(({ column, row }) => [column, row, { icy: true }]);
  const [[twelve], [thirteen]] = [await painted([], iced(12)), await painted([], iced(13))];
  expect(twelve.description.match(/\d,\d/g)).toEqual(iced(12).map(([column, row]) => `${column},${row}`));
  expect(thirteen.description).toBe(
    '13 tiles changed icy from 0 to 1, between 1,2 (001.002) and 4,5 (004.005)',
  );
  expect(thirteen.tiles.cells).toEqual(cells.slice(0, 12));
});

test.each(seeds(9))('the count, cells and box are those of the tiles raised on map %i', async (seed) => {
  const { xml, levels } = generateMap(seed, { levels: 1, columns: 8, rows: 9, things: 0 });
  const { chance } = randomOf(seed);
  const cells = levels[0].tiles
    .flatMap((tiles, column) => tiles.map((_, row) => ({ column, row })))
    .filter(() => chance(0.1 + seed / 40));
  const map = await modelOf(xml);
  for (const { column, row } of cells) map.setTile(column, row, { elevation: 1 });
  const corner = (pick) => ({
    column: pick(...cells.map(({ column }) => column)),
    row: pick(...cells.map(({ row }) => row)),
  });
  expect((await diff(xml, await write(map.records()))).map(({ tiles }) => tiles)).toEqual([
    { count: cells.length, cells: cells.slice(0, 12), from: corner(Math.min), to: corner(Math.max) },
  ]);
});

test('names that differ only by "Classic/" are shown in full', async () => {
  expect(await changes(MARSH, swap(MARSH, 'HUSH Crypt', 'Classic/HUSH Crypt'))).toEqual([
    '1 tile from HUSH Crypt to Classic/HUSH Crypt, at 4,2 (004.002)',
  ]);
});

test('the extra number of an early tile is compared too', async () => {
  expect(await changes(EARLY, swap(EARLY, '900\t0.75', '900\t0.5'))).toEqual([
    '1 tile changed earlyField from 0.75 to 0.5, at 0,1 (000.001)',
  ]);
});

test('a tile of a later version counts as having the usual extra number', async () => {
  const later = swap(EARLY, '1.195', '1.77').replaceAll('\t0.75', '');
  const ofTiles = async (before, after) =>
    (await diff(before, after)).filter(({ tiles }) => tiles).flatMap(({ fields }) => fields);
  expect(await ofTiles(later, EARLY)).toEqual([]);
  expect(await ofTiles(swap(EARLY, '900\t0.75', '900\t0.5'), later)).toEqual([
    { name: 'earlyField', before: '0.5', after: '0.75' },
  ]);
});

/** A map whose first level is one tile. Its second is one column, with a tile's line for each of `rows`. */
const withLevel = (rows, first = HILL) =>
  `<map version="1.77" hexOrientation="COLUMNS"><terrainmap>Hills\t0\tMountains\t1</terrainmap>
<tiles viewLevel="WORLD" tilesWide="1" tilesHigh="1"><tilerow>\n${first}\n</tilerow></tiles>
<tiles viewLevel="CONTINENT" tilesWide="1" tilesHigh="${rows.length}"><tilerow>\n${rows.join('\n')}\n</tilerow></tiles>
</map>`;

test('each view level has its own lines, and all but the first are named', async () => {
  expect(await changes(withLevel([HILL, HILL]), withLevel([HILL, PEAK], PEAK))).toEqual(
    expect.arrayContaining([
      '1 tile from Hills to Mountains, at 0,0 (000.000)',
      '1 tile changed elevation from 0 to 9, at 0,0 (000.000)',
      '1 tile from Hills to Mountains, at 0,1 (000.001) of view level CONTINENT',
      '1 tile changed elevation from 0 to 9, at 0,1 (000.001) of view level CONTINENT',
    ]),
  );
});

test('a row that only one lower level has is told by the size alone', async () => {
  const [short, long] = [withLevel([HILL]), withLevel([HILL, `${PEAK}\t1.0,0.0,0.0,1.0`])];
  expect((await diff(short, long)).map(({ fields }) => fields)).toEqual([
    [{ name: 'tilesHigh', before: '1', after: '2' }],
  ]);
  expect((await diff(long, short)).map(({ fields }) => fields)).toEqual([
    [{ name: 'tilesHigh', before: '2', after: '1' }],
  ]);
});
