import { encode as encodePng } from 'fast-png';
import { describe, expect, test } from 'vitest';
import {
  all,
  changes,
  cut,
  failure,
  listening,
  MARSH,
  modelOf,
  parse,
  problemsOf,
  streamOf,
  swap,
  text,
  tilesOf,
  write,
  wxx,
} from '../../helpers.js';

async function imported(input, { onto, ...options } = {}) {
  const stage = new wxx.ImportStream({ ...options, ...(onto && { onto: streamOf(await parse(onto)) }) });
  const xml = await write(await all(cut(Buffer.from(input), 50), stage));
  expect(await problemsOf(xml)).toEqual([]);
  return xml;
}
const mapOf = async (input, options) => modelOf(await imported(input, options));
const exported = async (table, xml = MARSH) => text(await parse(xml), new wxx.CsvWriterStream({ table }));
const terrainOf = (map) => tilesOf(map).map(({ terrain }) => terrain.replace('Classic/', ''));

describe('a table of tiles', () => {
  test('that is ours comes back with every field', async () => {
    const xml = swap(MARSH, 'HUSH Crypt', '=Crypt, "old"');
    const csv = await exported('tiles', xml);
    expect(tilesOf(await mapOf(csv))).toEqual(tilesOf(await modelOf(xml)));
    expect(await imported(csv, { onto: xml })).toBe(xml);
  });

  test('gives the same map by the fast path as by the general one', async () => {
    const map = wxx.createMap({ columns: 50, rows: 50, terrain: 'Hills' });
    for (let at = 0; at < 50; at++)
      map.setTile(at, at, {
        terrain: `Märsh ${at % 3}`,
        elevation: at - 20.5 * (at % 2),
        icy: at % 5 === 0,
        gems: at,
      });
    const csv = await text(map.records(), new wxx.CsvWriterStream());
    const [fast, general] = [await imported(csv), await imported(csv.replaceAll(',', '\t'))];
    expect([fast, tilesOf(await modelOf(fast))]).toEqual([general, tilesOf(map)]);
    const bad = swap(csv, '\n49,3,Classic/Hills,0', '\n49,3,Classic/Hills,x');
    const [first, second] = await Promise.all(
      [bad, bad.replaceAll(',', '\t')].map((table) => failure(imported(table))),
    );
    expect([first.message, first.position.line]).toEqual([second.message, 2455]);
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
    expect(await imported(table)).toBe(await imported(PLAIN));
    expect(tilesOf(await mapOf(table))).toMatchObject([
      { terrain: 'Classic/Hills', elevation: 1.5, icy: true },
      { terrain: 'Forêt' },
    ]);
  });

  test('changes only its own tiles', async () => {
    expect(await imported('hex,terrain\n000.000,Hills\n', { onto: MARSH })).toBe(
      swap(MARSH, '\n3\t0\t0', '\n0\t0\t0'),
    );
  });

  test('reads a number that has lost its zeros if it can mean only one cell', async () => {
    const onto = (rows) => write([...wxx.createMap({ columns: 20, rows }).records()]);
    const hillsAt = async (number, rows) =>
      terrainOf(await mapOf(`hex,terrain\n${number},Hills`, { onto: await onto(rows) })).indexOf('Hills');
    expect([await hillsAt('14.02', 30), await hillsAt('14.1', 30)]).toEqual([14 * 30 + 20, 14 * 30 + 1]);
    expect((await failure(hillsAt('14.1', 101))).message).toContain('014.001 or 014.100');
  });

  test('lists every bad row with its line and cause', async () => {
    const table =
      'column,row,terrain,elevation\n0,0,Hills,high\n1,0,Hills,1\n-1,0,Hills,1\n1,0,Hills,2\n2,0,Hills,1,5\n';
    const error = await failure(imported(table));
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
    expect((await mapOf(table)).getTile(1, 0).terrain).toBe('Moor\x1b');
    const { rows } = await failure(imported(table, { version: 'classic' }));
    expect(rows).toEqual([{ line: 3, reason: expect.stringContaining('U+001B') }]);
  });

  test('is held to the limits before anything is allocated', async () => {
    expect((await failure(imported('column,row,terrain\n99999999,99999,Hills\n'))).message).toMatch(
      /--max-tiles/,
    );
  });
});

describe('a table of places', () => {
  test('adds features with their labels and notes', async () => {
    const map = await mapOf('Hex;Name;Type;Note\n002.001;Newton;Settlement Town;"Fish;\n<chips>"\n', {
      version: 'classic',
    });
    expect(map.at('002.001')).toMatchObject({
      features: [{ type: 'Settlement Town', label: { text: 'Newton' } }],
      notes: [{ body: { text: '<p>Fish;<br>&lt;chips&gt;</p>' } }],
    });
  });

  test('that is ours changes nothing, or only what differs', async () => {
    const csv = await exported('places');
    expect(await imported(csv, { onto: MARSH })).toBe(MARSH);
    expect(await imported(swap(csv, 'HUSH den', 'Den'), { onto: MARSH })).toBe(
      swap(MARSH, 'HUSH den', 'Den'),
    );
  });

  test('moves a feature with its note', async () => {
    const xml = await imported(swap(await exported('places'), ',0,1,000.001', ',2,1,000.001'), {
      onto: MARSH,
    });
    expect(await changes(MARSH, xml)).toEqual([
      expect.stringMatching(/^feature "Otter.*2,1/),
      expect.stringMatching(/^note "Mill.*2,1/),
    ]);
  });

  test('keeps a name that looks like a formula as text, out and in', async () => {
    const xml = swap(MARSH, 'HUSH den', '=1+1');
    const csv = await exported('places', xml);
    expect(csv).toContain(",'=1+1,");
    expect(await imported(csv, { onto: xml })).toBe(xml);
  });
});

test('a grid is the map as it was painted', async () => {
  const options = listening({ orientation: 'ROWS' });
  const map = await mapOf('Hills,water sea,\nHils,,Mountains\n', options);
  expect([map.geometry.orientation, terrainOf(map)]).toEqual([
    'ROWS',
    ['Hills', 'Hils', 'Water Sea', 'Blank', 'Blank', 'Mountains'],
  ]);
  expect(options.warnings).toEqual([expect.stringMatching(/Hils.*Hills/)]);
});

describe('a height map', () => {
  const ramp = (depth, channels = 1) => {
    const data = (depth === 8 ? Uint8Array : Uint16Array).from(
      { length: 100 * 20 * channels },
      (_, at) => (Math.floor(at / channels) % 100) * ((2 ** depth - 1) / 99) + 0.5,
    );
    return encodePng({ width: 100, height: 20, depth, channels, data });
  };

  test.each([[8], [16], [8, 3]])(
    'of %i bits gives the mean under each cell, from deep sea to snow (%#)',
    async (...form) => {
      const map = await mapOf(ramp(...form), { columns: 10, seaLevel: 0.5, orientation: 'SQUARE' });
      expect([map.columns, map.rows, map.getTile(0, 0).terrain, map.getTile(9, 1).terrain]).toEqual([
        10,
        2,
        'Classic/Water Ocean Deep',
        'Classic/Mountains Snowcapped',
      ]);
      for (let column = 0; column < 10; column++)
        expect(
          Math.abs(map.getTile(column, 0).elevation - ((10 * column + 4.5) / 99 - 0.5) * 10_000),
        ).toBeLessThan(10);
    },
  );

  test('is refused from its header if it is too large', async () => {
    const file = Buffer.from(ramp(8));
    file.fill(0x7f, 16, 24);
    expect((await failure(imported(file))).code).toBe('LIMIT_EXCEEDED');
  });
});

test.each([
  ['PK\x03\x04 and so on', /save the sheet as CSV/],
  [MARSH, /not a table/],
  ['terrain,elevation\nHills,1\n', /"column" and "row"/],
  ['', /empty/],
])('refuses what is no table (%#)', async (input, message) => {
  expect((await failure(imported(input))).message).toMatch(message);
});
