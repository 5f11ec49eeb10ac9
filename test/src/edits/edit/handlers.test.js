// What handlers may do, what the stage holds, and what it refuses.
import { expect, test } from 'vitest';
import { generateMap } from '../../../generate.js';
import { edit, failure, listening, modelOf, parse, streamOf, write, wxx } from '../../../helpers.js';

const { EditStream } = wxx;
const FIRST = { column: 0, row: 0 };

test.each([
  [{ tile() {} }, { terrains: [] }, true],
  [{ feature() {} }, {}, true],
  [{ tile() {} }, {}, false],
])('whether columns are passed on before the last has come (%#)', async (handlers, options, streams) => {
  const records = await parse(generateMap(1, { columns: 40, levels: 1 }).xml);
  let read = 0;
  const source = streamOf(
    (function* () {
      for (const record of records) {
        if (record.kind === 'tileColumn') read++;
        yield record;
      }
    })(),
  );
  for await (const record of source.pipeThrough(new EditStream(handlers, options)))
    if (record.kind === 'tileColumn') break;
  expect(read < 10).toBe(streams);
});

const SAMPLE = generateMap(9, { levels: 1, columns: 6, rows: 6, things: 8 }).xml;
const NEW_TOWER = { type: 'Building Tower', at: FIRST };

test.each([
  ['a new feature after the features', { note: (_, map) => map.addFeature(NEW_TOWER) }],
  ["a place's name", { shape: (_, map) => map.findCell('Q1x') }],
  ['a tile from a feature', { feature: (_, map) => map.getTile(0, 0) }],
  ['the size from the header', { header: (_, map) => map.columns }],
])('%s is refused with the way out, which works', async (_, handlers) => {
  expect((await failure(edit(SAMPLE, new EditStream(handlers)))).message).toContain('{ hold: true }');
  expect(await edit(SAMPLE, new EditStream(handlers, { hold: true }))).toContain('</map>');
});

test.each([
  [{ tile: (tile) => Object.assign(tile, { terain: 'Hills' }) }, 'terain'],
  [{ tile: (tile) => Object.assign(tile, { crops: 900 }) }, '"crops" cannot be 900'],
  [{ tile: (tile) => Object.assign(tile, { terrain: undefined }) }, '"terrain" cannot be undefined'],
  [{ tile: (tile) => Object.assign(tile, { row: 9 }) }, 'cannot be moved'],
  [{ tile: (tile) => Object.assign(tile, { color: 'red' }) }, '"color" cannot be "red"'],
  [{ tile: (tile) => ({ ...tile, icy: true }) }, 'returned a copy'],
  [{ feature: (feature) => ({ ...feature, isGMOnly: true }) }, 'returned a copy'],
  [{ async feature() {} }, 'returned a promise'],
])('a slip in a handler is an error, held or not (%#)', async (handlers, message) => {
  for (const hold of [false, true])
    expect((await failure(edit(SAMPLE, new EditStream(handlers, { hold })))).message).toContain(message);
});

test('a terrain that was not declared is refused by name', async () => {
  const stage = new EditStream(
    { tile: (tile) => Object.assign(tile, { terrain: 'Flat Moor' }) },
    { terrains: ['Hills'] },
  );
  expect((await failure(edit(SAMPLE, stage))).message).toContain('lacks the terrain "Flat Moor"');
});

test('a handler with a wrong name, and an option among the handlers, are refused at once', () => {
  expect(() => new EditStream({ features() {} })).toThrow('The nearest is "feature"');
  expect(() => new EditStream({ hold: true })).toThrow('second argument');
});

test('level picks the tiles, and things of the other level have no cell', async () => {
  const { xml, levels, features } = generateMap(4, { levels: 2 });
  const seen = { tiles: 0, cells: [] };
  const handlers = {
    tile: () => seen.tiles++,
    feature: (feature, map) => seen.cells.push(map.cellOf(feature)),
  };
  await edit(xml, new EditStream(handlers, { level: 'continent' }));
  expect(seen).toEqual({
    tiles: levels[1].columns * levels[1].rows,
    cells: features.map(({ level, cell }) => (level === 'CONTINENT' ? cell : undefined)),
  });
});

test.each([false, true])(
  'new extra terrain joins its layer, in the spelling of the map (hold: %s)',
  async (hold) => {
    const add = (layer) => ({
      tiles: (_, map) => map.addExtraTerrain({ terrain: 'Flat Moor', at: '1,1', layer }),
    });
    const xml = await edit(
      SAMPLE,
      ...['Overlay', 'Overlay'].map((layer) => new EditStream(add(layer), { hold })),
    );
    const map = await modelOf(xml);
    const added = map.at('1,1').extraTerrain.filter((tile) => map.layerOf(tile) === 'Overlay');
    expect(added.map(({ name }) => name)).toEqual(['Classic/Flat Moor', 'Classic/Flat Moor']);
    expect(xml.match(/<mapLayer name="Overlay"/g)).toHaveLength(1);
  },
);

test("a plain stage's new table entry and extra terrain get the map's spelling", async () => {
  const records = (await parse(SAMPLE)).flatMap((record) => {
    if (record.kind === 'terrainTable') record.entries.push({ name: 'Flat Moor', index: 40 });
    const extra = { kind: 'extraTerrain', name: 'Flat Fen', location: { x: 0, y: 0 } };
    return record.kind === 'extraTerrainLayer' ? [record, extra] : record;
  });
  expect(await write(records)).toMatch(/\tClassic\/Flat Moor\t40.*name="Classic\/Flat Fen"/s);
});

test.each([false, true])('the UUID of a removed feature can be given again (hold: %s)', async (hold) => {
  const xml = generateMap(9, { levels: 1, columns: 3, rows: 3, uuids: true }).xml;
  function feature(old, map) {
    map.remove(old);
    map.addFeature({ type: old.type, uuid: old.uuid, at: '1,1' });
  }
  const uuidsIn = async (text) => (await modelOf(text)).features.map(({ uuid }) => uuid);
  expect(await uuidsIn(await edit(xml, new EditStream({ feature }, { hold })))).toEqual(await uuidsIn(xml));
});

test.each([false, true])(
  'moving a thing of another view level to a cell gives a warning (hold: %s)',
  async (hold) => {
    const { xml } = generateMap(3, { levels: 2, things: 9 });
    const feature = (thing, map) => map.cellOf(thing) || map.move(thing, '1,1');
    const options = listening({ hold });
    await edit(xml, new EditStream({ feature }, options));
    expect(options.warnings).toContainEqual(
      expect.stringContaining('A feature of another view level was moved'),
    );
  },
);

test('with hold, a tile that is changed after its handler is refused', async () => {
  let kept;
  const handlers = { tile: (tile) => (kept = tile), feature: () => (kept.gmOnly = true) };
  await expect(edit(SAMPLE, new EditStream(handlers, { hold: true }))).rejects.toThrow('read only');
});

test('a handler can ask about the map', async () => {
  const { xml, levels } = generateMap(9, { levels: 1, columns: 4, rows: 3 });
  const whole = await modelOf(xml);
  const ask = (map) => {
    const far = map.addLabel({ text: 'Far', at: { x: -900, y: -900 } });
    const cells = ['002.001', '2,1', { column: 2, row: 1 }, map.geometry.cellToPoint(2, 1)].map((name) =>
      map.findCell(name),
    );
    return [
      map.columns,
      map.rows,
      map.terrainNames,
      map.hexNumber(undefined),
      map.hexNumber(2, 1),
      cells,
      map.cellsOf(far),
      map.cellOf(far),
    ];
  };
  let answers;
  await edit(xml, new EditStream({ tiles: (_, map) => (answers = ask(map)) }));
  expect(answers).toEqual(ask(whole));
  expect(answers.slice(0, 2)).toEqual([levels[0].columns, levels[0].rows]);
});

test.each([
  ['setTile', { tiles: (_, map) => map.setTile(0, 0, {}) }, 'setTile needs tiles'],
  ['at', { tiles: (_, map) => map.at('0,0') }, 'at needs all of the map'],
  ['a cell off the map', { tiles: (_, map) => map.findCell({ column: 90, row: 0 }) }, 'outside'],
  ['a cell off the map, as text', { tiles: (_, map) => map.findCell('90,0') }, 'outside'],
  [
    'moving another record',
    { feature: (feature, map) => map.move({ ...feature }, FIRST) },
    'can be moved in a stream, and this feature is neither',
  ],
  [
    'removing another record',
    { feature: (feature, map) => map.remove({ ...feature }) },
    'can be removed in a stream',
  ],
  ['removing the grid', { grid: (grid, map) => map.remove(grid) }, 'Expected a feature'],
  ['the cells of nothing', { tiles: (_, map) => map.cellsOf(undefined) }, 'Expected a feature'],
  [
    'a late label',
    { note: (_, map) => map.addLabel({ text: 'x', at: FIRST }) },
    'A new label comes too late',
  ],
])('a stream refuses %s', async (_, handlers, message) => {
  const error = await failure(edit(SAMPLE, new EditStream(handlers)));
  expect([error.code, error.message]).toEqual(['INVALID_ARGUMENT', expect.stringContaining(message)]);
});

test('extra terrain cannot join a layer that has been passed on, and can be removed before that', async () => {
  const add = (map, layer) => map.addExtraTerrain({ terrain: 'Hills', at: FIRST, layer });
  const xml = await edit(
    SAMPLE,
    new EditStream({ tiles: (_, map) => ['One', 'Two'].map((layer) => add(map, layer)) }),
  );
  const late = { extraTerrainLayer: ({ name }, map) => name === 'Two' && add(map, 'One') };
  expect((await failure(edit(xml, new EditStream(late)))).message).toContain('its layer has been passed on');
  const undone = { tiles: (_, map) => ['One', 'Labels'].map((layer) => map.remove(add(map, layer))) };
  expect(await edit(xml, new EditStream(undone))).toBe(xml);
});

test.each([false, true])(
  'a custom feature type gets a warning only if the map lacks it (hold: %s)',
  async (hold) => {
    const xml = SAMPLE.replace(/(?<=<feature type=")[^"]*/, 'Barrow');
    const options = listening({ hold });
    let features = 0;
    const feature = (_, map) =>
      features++ === 1 && ['Barrow', 'Cairn'].map((type) => map.addFeature({ type, at: FIRST }));
    await edit(xml, new EditStream({ feature }, options));
    expect(options.warnings).toEqual([expect.stringContaining('"Cairn" is neither built in')]);
  },
);

test.each([false, true])(
  'a tile handler that sees one of two view levels says so (hold: %s)',
  async (hold) => {
    const { xml } = generateMap(4, { levels: 2, columns: 2, rows: 2, things: 1 });
    const [withTiles, without] = [listening({ hold }), listening({ hold })];
    await edit(xml, new EditStream({ tile() {} }, withTiles), new EditStream({ feature() {} }, without));
    expect([withTiles.warnings, without.warnings]).toEqual([
      [expect.stringContaining('The tile handler saw only the first view level')],
      [],
    ]);
  },
);

test.each([false, true])('"terrains" joins the table, used or not (hold: %s)', async (hold) => {
  const xml = await edit(SAMPLE, new EditStream({}, { hold, terrains: ['Flat Moor'] }));
  expect((await modelOf(xml)).terrainNames.at(-1)).toBe('Classic/Flat Moor');
});

test.each([
  [() => new EditStream(null), 'The handlers must be an object'],
  [() => new EditStream(() => {}), 'The handlers must be an object'],
  [() => new EditStream({ feature: true }), 'The handler "feature" must be a function, not true'],
  [() => new EditStream({ tileColumn() {} }), 'There is no handler "tileColumn"'],
  [() => new EditStream({}, { layers: 'Mine' }), 'layers must be a list of names'],
  [() => new EditStream({}, { layers: ['Mine', 3] }), 'layers must be a list of names'],
  [() => new EditStream({}, { hold: true, level: 'WORLD' }), 'leave out hold or level'],
])('wrong arguments are refused at once (%#)', (create, message) => {
  expect(create).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(message) }),
  );
});

test('handlers may keep state beside them, be undefined, and return other objects', async () => {
  const handlers = {
    count: 0,
    label: undefined,
    feature(feature, map) {
      this.count++;
      return map.addLabel({ text: 'x', at: feature.location });
    },
    tile: (tile) =>
      [null, { ...tile, row: -1 }, { ...tile, column: -1 }, { column: tile.column, row: tile.row }][tile.row],
    note: () => ({ source: {} }),
  };
  await edit(SAMPLE, new EditStream(handlers));
  expect(handlers.count).toBe(8);
});
