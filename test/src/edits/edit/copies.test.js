// Records that are copied between maps, and values in the spelling of the other family.
import { describe, expect, test } from 'vitest';
import { generateMap } from '../../../generate.js';
import {
  codesOf,
  listening,
  modelOf,
  ofKind,
  parse,
  problemsOf,
  swap,
  text,
  write,
  wxx,
} from '../../../helpers.js';
import { editWith, openWhole, smallMap, thingsOf, xmlAfter } from '../helpers.js';

const ADDERS = { feature: 'addFeature', label: 'addLabel', shape: 'addShape', note: 'addNote' };
const bare = (records) => JSON.parse(JSON.stringify(records.map(({ source: _, ...record }) => record)));

/** A battlemat, so that its view level is not that of the maps that it is copied to. */
function sourceMap(version) {
  const map = smallMap({ version, orientation: 'SQUARE' });
  map.features[0].labelPosition = version === 'classic' ? '3:00' : 90;
  map.addLabel({ text: 'Hall', at: '2,2', scale: 61, style: 'City' });
  map.addShape({ through: ['0,0', '2,2'], style: 'River' });
  map.addNote({ at: '3,3', title: 'Loose' });
  return xmlAfter(map).then(modelOf);
}
const emptyMap = async (version) =>
  (await xmlAfter(wxx.createMap({ columns: 6, rows: 6, version, orientation: 'SQUARE' }))).replaceAll(
    'BATTLEMAT',
    'KINGDOM',
  );

describe.each([
  ['classic', '2025'],
  ['2025', 'classic'],
  ['2025', '2025'],
])('from a %s map to a %s one', async (from, to) => {
  const [source, target] = [await sourceMap(from), await emptyMap(to)];
  const paste = new wxx.PasteStream({ patch: source, at: '0,0' });
  const pasted = bare(thingsOf(await modelOf(await write(await parse(target, paste)))));

  test.each([false, true])('an added copy is what a paste gives (hold: %s)', async (hold) => {
    const tiles = (_, map) => {
      for (const thing of thingsOf(source)) map[ADDERS[thing.kind]]({ ...thing });
    };
    const { xml, map, warnings } = await editWith(target, { tiles }, { hold });
    expect(bare(thingsOf(map))).toEqual(pasted);
    expect([await codesOf(xml), warnings]).toEqual([[], []]);
  });

  test('so is a record that is pushed onto a list, and the original stays as it was', async () => {
    const [{ map, saved }, before] = [await openWhole(target), bare(thingsOf(source))];
    for (const list of ['features', 'labels', 'shapes', 'notes']) map[list].push(...source[list]);
    expect(bare(thingsOf(await saved()))).toEqual(pasted);
    expect(bare(thingsOf(source))).toEqual(before);
  });

  test('a copy can be given a new place, name and size', async () => {
    const { map, saved } = await openWhole(target);
    map.addFeature({ ...source.features[0], at: '4,4', name: 'Twin' });
    map.addLabel({ ...source.labels[0], at: '4,4' });
    map.addLabel({ ...source.labels[0], at: '4,4', scale: 7 });
    map.addNote({ ...source.notes[1], at: '4,4' });
    map.addShape({ ...source.shapes[0], through: ['4,4', '5,5'] });
    const { features, labels, notes, shapes } = (await saved()).at('Twin');
    expect([features.length, labels.map(({ location }) => location.scale), notes[0].key]).toEqual([
      1,
      [61, 7],
      'KINGDOM,1350.0,1350.0',
    ]);
    expect(shapes[0].currentShapeViewLevel).toBe('KINGDOM');
  });
});

test.each([false, true])('a copy stays on a view level that the map has (hold: %s)', async (hold) => {
  const { xml } = generateMap(1, { levels: 2, things: 9, secrets: false });
  const { map } = await editWith(
    xml,
    { feature: (feature, map) => map.addFeature({ ...feature }) },
    { hold },
  );
  const levels = map.features.map(({ location }) => location.viewLevel);
  expect([levels.slice(9), new Set(levels).size]).toEqual([levels.slice(0, 9), 2]);
});

test.each([false, true])(
  'a copy warns of what is dropped, and of a layer that may have been hidden (hold: %s)',
  async (hold) => {
    const label = smallMap().addLabel({ text: 'x', at: '0,0', dropShadowRadius: 4, mapLayer: 'Drafts' });
    const tiles = (_, map) => [1, 2].map(() => map.addLabel({ ...label }));
    const { xml, warnings } = await editWith(await emptyMap('classic'), { tiles }, { hold });
    expect(xml).not.toContain('dropShadowRadius');
    expect(warnings).toEqual([
      expect.stringContaining('cannot hold 1 label dropShadowRadius value'),
      expect.stringContaining('"Drafts", which the map lacked'),
    ]);
  },
);

describe.each([
  [
    'classic',
    { type: 'Classic/Settlement City', labelPosition: 270 },
    { type: 'Settlement City', labelPosition: '9:00' },
  ],
  [
    '2025',
    { type: 'Settlement City', labelPosition: '9:00' },
    { type: 'Classic/Settlement City', labelPosition: 270 },
  ],
])('on a %s map', async (version, wrong, right) => {
  const xml = await xmlAfter(smallMap({ version }));

  test('an edit in the other spelling is respelled, on the fast path of the writer too', async () => {
    for (const [field, value] of Object.entries(wrong)) {
      const many = await parse(
        xml.replace(/<feature .*?<\/feature>/s, (feature) => `${feature}\n`.repeat(80)),
      );
      for (const feature of ofKind(many, 'feature')) feature[field] = value;
      expect(new Set((await modelOf(await write(many))).features.map((feature) => feature[field]))).toEqual(
        new Set([right[field]]),
      );
    }
    expect(smallMap({ version }).addFeature({ ...wrong, at: '0,0' })).toMatchObject(right);
  });

  test('a file that has the other spelling keeps it, and validate reports the direction', async () => {
    const misspelled = swap(xml, /(?<=labelPosition=")[^"]*/, wrong.labelPosition).replace(
      /(?<=<feature type=")[^"]*/,
      wrong.type,
    );
    expect(await write(await parse(misspelled))).toBe(misspelled);
    expect(await problemsOf(misspelled)).toMatchObject([
      {
        severity: 'warning',
        code: 'INVALID_VALUE',
        message: expect.stringContaining(`spells ${JSON.stringify(right.labelPosition)}`),
      },
    ]);
  });

  test('the writer warns once of a field that only the other family uses', async () => {
    const records = await parse(xml);
    const [kind, field] = version === 'classic' ? ['layer', 'opacity'] : ['note', 'x'];
    const options = listening();
    await text(records, new wxx.MapWriterStream(options));
    for (const record of ofKind(records, kind)) record[field] = 0;
    await text(records, new wxx.MapWriterStream(options));
    expect(options.warnings).toEqual([expect.stringContaining(`The ${field} of a ${kind} was set`)]);
  });
});

test('the terrain of edited extra terrain is respelled', async () => {
  const xml = await xmlAfter(smallMap(), (map) => map.addExtraTerrain({ terrain: 'Hills', at: '0,0' }));
  const { map } = await editWith(xml, { extraTerrain: (tile) => (tile.name = 'Mountains') });
  expect(map.extraTerrain[0].name).toBe('Classic/Mountains');
});

test("a feature's label is shown when it is copied to stand alone", async () => {
  const { map } = await openWhole(generateMap(1, { secrets: false, fog: 0, levels: 1 }).xml);
  const { label } = map.features[0];
  expect([label.isWorld, map.isSecret(map.addLabel({ ...label, at: '0,0' }))]).toEqual([false, false]);
  expect(map.addLabel({ ...label, isKingdom: true, at: '0,0' }).isWorld).toBe(false);
});

test('a copy that has lost its kind needs a place', async () => {
  const { map } = await openWhole(await xmlAfter(smallMap()));
  const { kind: _, ...fields } = map.features[0];
  expect(() => map.addFeature(fields)).toThrow('needs a place');
});

describe.each([false, true])('the place of a new thing (hold: %s)', (hold) => {
  const large = wxx.createMap({ columns: 20, rows: 20 });
  const thingsAt = (at, to) => [
    large.addFeature({ type: 'Building Tower', at }),
    large.addLabel({ text: 'Far', at }),
    large.addShape({ through: [at, to] }),
    large.addNote({ title: 'Far', at }),
  ];
  const warningsOf = async (handlers) =>
    (await editWith(await xmlAfter(smallMap()), handlers, { hold })).warnings;
  const copying = (thing, changes) => ({
    tiles: (_, map) => map[ADDERS[thing.kind]]({ ...thing, ...changes }),
  });

  test.each(thingsAt('15,15', '17,17'))(
    'a copied $kind that lands off the map gets a warning',
    async (thing) => {
      expect(await warningsOf(copying(thing))).toEqual([expect.stringContaining('off this map')]);
      const place = thing.kind === 'shape' ? { through: ['0,0', '2,2'] } : { at: '2,2' };
      expect(await warningsOf(copying(thing, place))).toEqual([]);
    },
  );

  test.each(thingsAt('4,4', '17,17'))('a copied $kind on the map gets none', async (thing) => {
    expect(await warningsOf(copying(thing))).toEqual([]);
  });

  test('a shape can be copied before the size of the map is known', async () => {
    const shape = large.addShape({ through: ['0,0', '2,2'] });
    expect(await warningsOf({ header: (_, map) => map.addShape({ ...shape }) })).toEqual([]);
  });

  test("a note that is pinned outside its feature's cell gets a warning", async () => {
    const pinning = (at) => ({ feature: (parent, map) => map.addNote({ parent, title: 'Well', at }) });
    expect(await warningsOf(pinning('3,3'))).toEqual([expect.stringContaining("counts as in its parent's")]);
    expect(await warningsOf(pinning('1,1'))).toEqual([]);
  });
});
