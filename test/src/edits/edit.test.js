import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../generate.js';
import {
  all,
  collect,
  edit,
  failure,
  ISLAND,
  listening,
  modelOf,
  parse,
  problemsOf,
  streamOf,
  tilesOf,
  write,
  wxx,
  xmlOf,
} from '../../helpers.js';

const { EditStream, sameName } = wxx;
const FIRST = { column: 0, row: 0 };
const bare = (records) => JSON.parse(JSON.stringify(records.map(({ source: _, ...record }) => record)));

/** Handlers that use every word, and what a program would do to a whole map for the same result. */
const HANDLERS = {
  tile(tile, map) {
    if (sameName(tile.terrain, 'Flat Swamp'))
      Object.assign(tile, { terrain: 'Flat Moor', crops: 7, icy: true });
    if (sameName(tile.terrain, 'Hills')) tile.color = { r: 1, g: 0, b: 0, a: 1 };
    if (!sameName(tile.terrain, 'Mountains')) return;
    const pit = map.addFeature({ type: 'Resource Mines', name: 'Pit', at: tile, mapLayer: 'Mines' });
    map.addNote({ parent: pit, title: `Shaft ${map.hexNumber(tile)}` });
  },
  feature(feature, map) {
    if (sameName(feature.type, 'Symbol Cave')) map.remove(feature);
    else if (sameName(feature.type, 'Building Tower') && map.cellOf(feature)) map.move(feature, FIRST);
    else feature.tags = `${map.hexNumber(map.cellOf(feature))} ${map.isSecret(feature)}`;
  },
  label: (label, map) => map.addShape({ through: [FIRST, label.location], tags: label.text }),
  shape(shape, map) {
    shape.tags = `${map.cellsOf(shape).length} ${map.layerOf(shape)}`;
  },
  extraTerrain(tile, map) {
    if (map.isSecret(tile)) map.remove(tile);
  },
  note(note, map) {
    note.filename = `${map.hexNumber(map.cellOf(note))} ${map.isSecret(note)}`;
  },
  lore: (entry, map) => map.remove(entry),
};

function byHand(map) {
  const before = Object.fromEntries(
    ['features', 'extraTerrain', 'labels', 'shapes', 'notes', 'lore'].map((list) => [list, [...map[list]]]),
  );
  for (const { column, row, tile } of map.cells()) {
    const edited = { column, row, ...tile };
    HANDLERS.tile(edited, map);
    const { column: _, row: __, ...changes } = edited;
    map.setTile(column, row, changes);
  }
  for (const [list, records] of Object.entries(before))
    for (const record of records) if (map[list].includes(record)) HANDLERS[record.kind](record, map);
  return map;
}

/** Notes that meet at one point are stepped apart, and which of them steps is not fixed. */
const contentOf = (map) => ({
  tiles: tilesOf(map),
  ...Object.fromEntries(
    ['layers', 'features', 'extraTerrain', 'labels', 'shapes', 'lore'].map((list) => [list, bare(map[list])]),
  ),
  notes: map.notes.map((note) => [note.title, note.parent, note.filename, map.cellOf(note)]),
});

describe.each(seeds(18))('map %i', (seed) => {
  const { xml } = generateMap(seed);

  test('handlers that change nothing give the same file', async () => {
    const idle = Object.fromEntries(Object.keys(HANDLERS).map((kind) => [kind, () => {}]));
    for (const options of [{}, { terrains: [] }, { hold: true }])
      expect(await edit(xml, new EditStream(idle, options))).toBe(xml);
  });

  test.each([{}, { terrains: ['Flat Moor'], layers: ['Mines'] }, { hold: true }])(
    'with %j it gives what a whole map gives',
    async (options) => {
      const expected = byHand(await modelOf(xml));
      if (options.layers) expected.ensureLayer('Mines');
      const result = await edit(xml, new EditStream(HANDLERS, options));
      expect(contentOf(await modelOf(result))).toEqual(
        contentOf(await modelOf(await write(expected.records()))),
      );
      expect((await problemsOf(result)).filter(({ message }) => !message.includes('"yes"'))).toEqual([]);
    },
  );

  test('a second run gives its new features UUIDs of their own, and their notes follow', async () => {
    const mining = () => new EditStream({ tile: HANDLERS.tile });
    const map = await modelOf(await edit(xml, mining(), mining()));
    const pits = map.features.filter(({ label }) => label.text === 'Pit');
    expect(new Set(pits.map(({ uuid }) => uuid)).size).toBe(pits.length);
    expect(map.notes.filter(({ title }) => title.startsWith('Shaft')).map(({ parent }) => parent)).toEqual(
      pits.map(({ uuid }) => uuid),
    );
  });
});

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

test('a layer that comes too late is a warning, and "layers" adds it', async () => {
  const handlers = {
    feature: (feature, map) => map.addLabel({ text: 'x', at: feature.location, mapLayer: 'Mine' }),
  };
  const options = listening();
  await edit(SAMPLE, new EditStream(handlers, options));
  expect(options.warnings).toEqual([expect.stringContaining('"Mine", which the map lacks')]);
  expect(
    (await modelOf(await edit(SAMPLE, new EditStream(handlers, { layers: ['Mine'] })))).layers[0].name,
  ).toBe('Mine');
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

test("a label takes its style's size, and a stream says when the map's own style differs", async () => {
  const handlers = { tiles: (_, map) => map.addLabel({ text: 'Realm', style: 'Nation', at: FIRST }) };
  const sizeWith = async (xml, options) =>
    (await modelOf(await edit(xml, new EditStream(handlers, options)))).labels.at(-1).location.scale;
  const usual = await xmlOf(ISLAND);
  const own = usual.replace(/(name="Nation"[^>]*scale=")80/, '$145');
  const options = listening();
  expect([await sizeWith(usual, options), options.warnings]).toEqual([80, []]);
  expect([await sizeWith(own, options), options.warnings.length]).toEqual([80, 1]);
  expect(await sizeWith(own, { hold: true })).toBe(45);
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

test('cells and regions by name are the same with a preview and without', async () => {
  const records = () => streamOf([ISLAND]).pipeThrough(new wxx.ReadMapStream());
  const patch = wxx.createMap({ columns: 2, rows: 2, terrain: 'Mountains' });
  const region = { column: 2, row: 2, columns: 10, rows: 6 };
  const stages = [
    [(more) => new wxx.ResizeStream(more), { region: '002.002..Oxlea' }, { region }],
    [(more) => new wxx.SvgRenderStream(more), { region: '002.002..Oxlea' }, { region }],
    [(more) => new wxx.PasteStream({ patch, ...more }), { at: 'Oxlea' }, { at: { column: 11, row: 7 } }],
  ];
  const textOf = async (stage) => {
    const output = await collect(records().pipeThrough(stage));
    return typeof output[0] === 'string' ? output.join('') : write(output);
  };
  for (const [create, named, plain] of stages) {
    const expected = await textOf(create(plain));
    expect(await textOf(create(named))).toBe(expected);
    expect(await textOf(create({ ...named, preview: records() }))).toBe(expected);
  }
});

test('several texts are replaced at once, and a name keeps its line break', async () => {
  const map = wxx.createMap({ columns: 2, rows: 2 });
  for (const text of ['The Blue \nHeron', 'Red and Blue']) map.addLabel({ text, at: FIRST });
  const options = listening();
  const pairs = { 'Blue Heron': 'Grey Goose', Red: 'Blue', Blue: 'Red', Owl: 'Hen' };
  const records = await all(map.records(), new wxx.ReplaceTextStream(Object.entries(pairs), options));
  expect(records.filter(({ kind }) => kind === 'label').map(({ text }) => text)).toEqual([
    'The Grey \nGoose',
    'Blue and Red',
  ]);
  expect(options.warnings).toEqual([expect.stringContaining('"Owl" matched nothing')]);
});

test.each([false, true])('the map that the records came from stays as it was (hold: %s)', async (hold) => {
  const map = await modelOf(SAMPLE);
  await all(map.records(), new EditStream(HANDLERS, { hold }));
  expect(await write(map.records())).toBe(SAMPLE);
});

describe("the map's own settings", async () => {
  const xml = await xmlOf(ISLAND);
  const CHANGES = {
    header: (map) => Object.assign(map.header, { hexWidth: 99 }),
    grid: (map) => Object.assign(map.grid, { numberFirstCol: 5 }),
  };

  test.each(Object.entries(CHANGES))(
    'a change to the %s is kept, or refused if it comes too late',
    async (kind, change) => {
      const expected = await modelOf(xml);
      change(expected);
      const given = await parse(xml);
      const early = await all(given, new EditStream({ tiles: (_, map) => change(map) }));
      expect([await write(early), await write(given)]).toEqual([await write(expected.records()), xml]);
      const late = await failure(edit(xml, new EditStream({ feature: (_, map) => change(map) })));
      expect(late.message).toContain(`map.${kind} came too late`);
    },
  );

  test('may be changed by a later stage', async () => {
    const later = new TransformStream({
      transform: (record, next) =>
        next.enqueue(record.kind === 'header' ? Object.assign(record, { hexWidth: 99 }) : record),
    });
    expect(await edit(xml, new EditStream({}), later)).toContain('hexWidth="99.0"');
  });

  test.each([false, true])('hex numbers follow a change to the grid (hold: %s)', async (hold) => {
    let number;
    const handlers = {
      tiles: (_, map) => CHANGES.grid(map),
      feature: (_, map) => (number = map.hexNumber(1, 2)),
    };
    await edit(xml, new EditStream(handlers, { hold }));
    expect(number).toBe('006.002');
  });
});

test.each([false, true])('the UUID of a removed feature can be given again (hold: %s)', async (hold) => {
  const xml = await xmlOf(ISLAND);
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
  await expect(edit(await xmlOf(ISLAND), new EditStream(handlers, { hold: true }))).rejects.toThrow(
    'read only',
  );
});
