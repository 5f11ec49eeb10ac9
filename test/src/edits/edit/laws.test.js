// The laws of the edit stage, on generated maps.
import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../../generate.js';
import { all, edit, modelOf, problemsOf, tilesOf, write, wxx } from '../../../helpers.js';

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

test.each([false, true])('the map that the records came from stays as it was (hold: %s)', async (hold) => {
  const { xml } = generateMap(9, { levels: 1, columns: 6, rows: 6, things: 8 });
  const map = await modelOf(xml);
  await all(map.records(), new EditStream(HANDLERS, { hold }));
  expect(await write(map.records())).toBe(xml);
});
