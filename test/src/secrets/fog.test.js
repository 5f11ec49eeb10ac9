import { describe, expect, test } from 'vitest';
import { Geometry } from '../../../src/map/space/geometry.ts';
import { generateMap, randomOf, seeds } from '../../generate.js';
import { all, wxx } from '../../helpers.js';
import { bareMap, ofKind, recordsOf, runFog } from './player-tools.js';

/** For each view level, the cells that are in fog. */
function foggedIn(records) {
  const levels = [];
  for (const record of records) {
    if (record.kind === 'tiles') levels.push([]);
    if (record.kind !== 'tileColumn') continue;
    for (const [row, flag] of record.gmOnly.entries())
      if (flag) levels.at(-1).push(`${record.column},${row}`);
  }
  return levels;
}

const withoutFlags = (xml) => xml.replace(/\t[01]\t0\tZ/g, '');
const refusal = (map, options) =>
  runFog(map, options).then(
    () => 'It did not fail',
    (error) => `${error.code} ${error.message}`,
  );

test.each(seeds(18))('a tile is fogged if it was or is hidden, and is not revealed (%i)', async (seed) => {
  const map = generateMap(seed, { things: 2, levels: 1 + (seed % 2), columns: 9, rows: 8 });
  const random = randomOf(seed);
  const level = random.pick(map.levels);
  const geometry = new Geometry(map.orientation, level.columns, level.rows);
  const cells = level.tiles.flatMap((tiles, column) => tiles.map((tile, row) => ({ column, row, ...tile })));
  const region = () => {
    const { column, row } = random.pick(cells);
    return { column, row, columns: random.between(1, 6), rows: random.between(1, 6) };
  };
  const [hide, reveal, radius] = [[region(), region()], [region()], random.between(0, 2)];
  const isIn = ({ column, row }, area) =>
    column >= area.column &&
    column < area.column + area.columns &&
    row >= area.row &&
    row < area.row + area.rows;
  const nearTo = (areas) => {
    const inside = cells.filter((cell) => areas.some((area) => isIn(cell, area)));
    return (cell) => inside.some((other) => geometry.distance(cell, other) <= radius);
  };
  const [isHidden, isRevealed] = [nearTo(hide), nearTo(reveal)];
  const fogged = cells.filter((cell) => (cell.gmOnly || isHidden(cell)) && !isRevealed(cell));

  const options = { hide, reveal, radius, level: level.name };
  const { records, xml, report, warnings } = await runFog(map.xml, options);
  const names = fogged.map(({ column, row }) => `${column},${row}`);
  expect(foggedIn(records)).toEqual(foggedIn(recordsOf(map.xml)).with(map.levels.indexOf(level), names));
  expect(withoutFlags(xml)).toBe(withoutFlags(map.xml));
  expect([report, warnings]).toEqual([
    {
      hidden: fogged.filter((cell) => !cell.gmOnly).length,
      revealed: cells.filter((cell) => cell.gmOnly && !fogged.includes(cell)).length,
      fogged: fogged.length,
      shown: cells.length - fogged.length,
    },
    [],
  ]);
  expect((await runFog(xml, options)).xml).toBe(xml);
});

test.each(seeds(9))("a place's name reveals its cell, on its own level (%i)", async (seed) => {
  const map = generateMap(seed, { levels: 2, columns: 5, rows: 3, fog: 1 });
  const { name, cell, level } = map.features[0];
  const { records, report } = await runFog(map.xml, { reveal: [name], level });
  const fogged = foggedIn(records)[map.levels.findIndex((other) => other.name === level)];
  expect([report.shown, fogged.includes(`${cell.column},${cell.row}`)]).toEqual([1, false]);
});

test('without a level it changes the first, and says so', async () => {
  const { records, warnings } = await runFog(bareMap({}, { levels: 2 }), { hide: ['all'], radius: 3 });
  expect(foggedIn(records).map((cells) => cells.length)).toEqual([20, 0]);
  expect(warnings).toEqual([expect.stringMatching(/^The fog changed in only the first view level/)]);
});

test('a radius reaches out from each side of a region', async () => {
  const map = bareMap({}, { columns: 9, rows: 9 });
  expect((await runFog(map, { hide: ['1,1,7,7'], radius: 1 })).report.fogged).toBe(81);
});

test.each([
  [{ hide: 'all' }, 'hide must be a list of areas, not "all".'],
  [{ reveal: '1,1' }, 'reveal must be a list of areas, not "1,1".'],
  [{ journals: '1,1' }, 'journals must be a list of journals, not "1,1".'],
  [{ journals: [7] }, 'A journal must be text or { text, name }, not 7.'],
  [{ radius: -1 }, 'radius must be a whole number of at least 0, not -1.'],
  [{ reveal: ['1,1', '9,9'] }, 'The cell 9,9 (009.009) is outside the 5 x 4 map.'],
])('refuses %j', async (options, message) => {
  expect(await refusal(bareMap(), options)).toBe(`INVALID_ARGUMENT ${message}`);
});

describe('a journal', () => {
  const label = '<label><location x="1350" y="150"/>Camp#2</label>';

  test('reveals the area on each line, whatever ends its lines', async () => {
    const journals = [
      '\ufeff# Day one\r\n0,0  # home, at last\r\n\r\n 001.001>3,1 \r0,3\n#4,3',
      { text: 'Camp#2' },
    ];
    const { records } = await runFog(bareMap({ labels: label }), {
      hide: ['all'],
      reveal: ['2,2'],
      journals,
    });
    const rows = [0, 1, 2, 3].map((row) =>
      ofKind(records, 'tileColumn').map(({ gmOnly }) => '.#'[gmOnly[row]]),
    );
    expect(rows.map((row) => row.join(''))).toEqual(['.###.', '#...#', '##.##', '.####']);
  });

  test.each([
    ['Nowhere', 'The map has no place called "Nowhere"'],
    ['0,0>9,9', 'The cell 9,9 (009.009) is outside'],
    ['1,2,3', 'A region is COLUMN,ROW,COLUMNS,ROWS'],
    ['Upper, Lower', 'A cell with a comma is'],
    ['0,0> >1,1', 'A cell needs a name'],
  ])('that has the line %j is named, with the line', async (line, reason) => {
    const text = `# Day one\r\n1,1\r\n\r\n${line}\r\n`;
    expect(await refusal(bareMap(), { journals: ['0,0', { name: 'trip.txt', text }] })).toContain(
      `INVALID_ARGUMENT trip.txt, line 4: ${reason}`,
    );
    expect(await refusal(bareMap(), { journals: [text] })).toContain(`The journal, line 4: ${reason}`);
  });
});

test.each([
  ['Tower #2', '2,0'],
  ['Tower #2 # on the way back', '2,0'],
  ['Tower #day-3', '0,0'],
  ['Tower # 2', '0,0'],
])('the journal line %j reveals %s', async (line, cell) => {
  const map = wxx.createMap({ columns: 3, rows: 1 });
  map.addLabel({ text: 'Tower', at: '0,0' });
  map.addLabel({ text: 'Tower #2', at: '2,0' });
  const records = await all(map.records(), new wxx.FogStream({ hide: ['all'], journals: [line] }));
  expect(['0,0', '1,0', '2,0'].filter((name) => !foggedIn(records)[0].includes(name))).toEqual([cell]);
});
