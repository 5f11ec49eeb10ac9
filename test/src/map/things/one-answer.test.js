// Each question about a thing, asked through every tool, on generated maps.
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../../generate.js';
import { edit, modelOf, parse, player, wxx } from '../../../helpers.js';
import { repeats } from '../../../modes.js';

const textOf = async (xml, stage) => (await parse(xml, stage)).join('');
const rowsOf = async (xml, options) =>
  Papa.parse(await textOf(xml, new wxx.CsvWriterStream(options)), { header: true, skipEmptyLines: true })
    .data;
const geoJsonOf = async (xml, level) =>
  JSON.parse(await textOf(xml, new wxx.GeoJsonWriterStream({ level }))).features.map(
    (each) => each.properties,
  );
const hexOf = async (xml, cell, level) => (await parse(xml, new wxx.HexStream(cell, { level })))[0];
const inHex = (hex) => [...hex.features, ...hex.labels, ...hex.extraTerrain, ...hex.notes];
const holding = (list, { token }) => list.find((item) => (item.name ?? item.title ?? '').includes(token));
const numberOf = ({ column, row }) => [column, row].map((half) => String(half).padStart(3, '0')).join('.');

/** The line of the key that lists a place or heads a note, and the heading of its hex. */
function inKey(key, { token }) {
  const lines = key.split('\n');
  const at = lines.findIndex((line) => /^([-*] |### )/.test(line) && line.includes(token));
  return at < 0
    ? undefined
    : { line: lines[at], hex: lines.slice(0, at).findLast((line) => /^## /.test(line)) };
}

describe.each(seeds(repeats(2, 27)))('map %i', (seed) => {
  const map = generateMap(seed);
  const { xml } = map;
  const keyed = [...map.features, ...map.labels, ...map.notes];

  test('every tool calls secret what player takes out', async () => {
    const copy = await player(xml, { keepNotes: true, keepTags: true });
    for (const { name: level } of map.levels) {
      const places = await rowsOf(xml, { table: 'places', level });
      const geoJson = await geoJsonOf(xml, level);
      const key = await textOf(xml, new wxx.KeyStream({ level }));
      for (const thing of [...keyed, ...map.extraTerrain].filter((each) => each.level === level)) {
        const secret = thing.secret || thing.secretName === true;
        const answers = {
          player: !copy.includes(thing.token),
          hex: holding(inHex(await hexOf(xml, thing.cell, level)), thing).gmOnly,
          geoJson: geoJson.find(({ name, terrain }) => (name ?? terrain)?.includes(thing.token)).gmOnly,
          csv: holding(places, thing) ? holding(places, thing).gmOnly === 'true' : secret,
          key: keyed.includes(thing) ? inKey(key, thing).line.includes('GM-only') : secret,
        };
        expect(answers, thing.name).toEqual({
          player: secret,
          hex: secret,
          geoJson: secret,
          csv: secret,
          key: secret,
        });
      }
      for (const shape of map.shapes.filter((each) => each.level === level)) {
        const { gmOnly } = geoJson.find(({ tags }) => tags === shape.name);
        expect(gmOnly, shape.name).toBe(!copy.includes(shape.token));
      }
    }
    const [{ gmOnly }] = await parse(xml, new wxx.MapInfoStream());
    for (const list of ['features', 'labels', 'notes', 'extraTerrain'])
      expect(gmOnly[list]).toBe(map[list].filter(({ secret }) => secret).length);
    expect(gmOnly.featureLabels).toBe(map.features.filter((each) => each.secretName && !each.secret).length);
  });

  test('every tool puts a thing in one cell of one level, and a note with its feature', async () => {
    for (const { name: level } of map.levels) {
      const rows = [
        ...(await rowsOf(xml, { table: 'places', level })),
        ...(await rowsOf(xml, { table: 'notes', level })),
      ];
      const geoJson = await geoJsonOf(xml, level);
      const key = await textOf(xml, new wxx.KeyStream({ level }));
      const found = await parse(xml, new wxx.FindStream('Q', { level }));
      for (const thing of keyed) {
        const number = thing.level === level ? numberOf(thing.cell) : undefined;
        const onLevel =
          thing.level === level ||
          map.levels.find(({ name }) => name === level).tiles[thing.cell.column]?.[thing.cell.row];
        const hex = onLevel && (await hexOf(xml, thing.cell, level));
        const answers = {
          csv: holding(rows, thing).number || undefined,
          geoJson: holding(geoJson, thing)?.number,
          find: holding(found, thing).number ?? undefined,
          key: inKey(key, thing)?.hex.split(' ')[1].replaceAll('\\', ''),
          hex: hex && holding(inHex(hex), thing) && hex.number,
        };
        expect(answers, thing.name).toEqual({
          csv: number,
          geoJson: number,
          find: number,
          key: number,
          hex: number,
        });
      }
    }
  });

  test('a whole map gives the cells that the stages give', async () => {
    const whole = await modelOf(xml);
    const [first] = map.levels;
    for (const list of ['features', 'labels', 'notes']) {
      const cells = map[list].map(({ cell, level }) => (level === first.name ? cell : undefined));
      expect(whole[list].map((thing) => whole.cellOf(thing))).toEqual(cells);
    }
    for (const cell of whole.geometry.within({ column: 1, row: 1 }, 2)) {
      const [here, hex] = [whole.at(cell), await hexOf(xml, cell)];
      for (const list of ['features', 'labels', 'shapes', 'notes', 'extraTerrain'])
        expect(here[list].length, list).toBe(hex[list].length);
    }
  });

  test('every tool knows a name by its words, however they are spaced', async () => {
    const whole = await modelOf(xml);
    for (const thing of [...map.features, ...map.labels].filter(({ level }) => level === 'WORLD')) {
      const [found] = await parse(xml, new wxx.FindStream(thing.name));
      expect(found.name).toBe(thing.name);
      expect(whole.findCell(thing.name.replace(' ', '   '))).toEqual(thing.cell);
      expect(holding(inHex(await hexOf(xml, thing.name)), thing).name).toBe(thing.name);
      expect(wxx.sameName(thing.spelled, thing.name)).toBe(true);
      const renamed = await edit(xml, new wxx.ReplaceTextStream([[thing.name, 'Newtown']]));
      expect([renamed.includes('>Newtown<'), renamed.includes(thing.token)]).toEqual([true, false]);
    }
  });
});

test.each(seeds(18))('a crop and a paste keep a note just if they keep its feature (%i)', async (seed) => {
  const map = generateMap(seed, { levels: 1, columns: 9, rows: 8 });
  const { orientation, family } = map;
  const cropped = await modelOf(
    await edit(map.xml, new wxx.ResizeStream({ region: { column: 2, row: 2, columns: 5, rows: 4 } })),
  );
  const base = generateMap(seed, { orientation, family, levels: 1, columns: 5, rows: 4, things: 0 });
  const paste = new wxx.PasteStream({ patch: await modelOf(map.xml), at: { column: -2, row: -2 } });
  for (const result of [cropped, await modelOf(await edit(base.xml, paste))]) {
    for (const note of map.notes.filter(({ parent }) => parent)) {
      const parent = result.features.find(({ uuid }) => uuid === note.parent.uuid);
      const kept = result.notes.find(({ title }) => title === note.name);
      expect(kept?.parent).toBe(parent?.uuid);
      if (kept) expect(result.cellOf(kept)).toEqual({ column: note.cell.column - 2, row: note.cell.row - 2 });
    }
  }
});
