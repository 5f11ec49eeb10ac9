// Adding, finding, moving and removing what stands on a map.
import { describe, expect, test } from 'vitest';
import { listening, MARSH, modelOf, ofKind, parse, problemsOf, write, wxx } from '../../helpers.js';

async function saved(map) {
  const xml = await write([...map.records()]);
  expect(await problemsOf(xml)).toEqual([]);
  return modelOf(xml);
}

describe.each([
  ['classic', 'Settlement Town'],
  ['2025', 'Classic/Settlement Town'],
])('a %s map', (version, type) => {
  function town() {
    const map = wxx.createMap({ columns: 8, rows: 6, version });
    const feature = map.addFeature({ type: 'Settlement Town', name: 'Newton', at: '002.003' });
    const note = map.addNote({ parent: feature, title: 'Inn', text: 'Fish & <chips>' });
    return { map, feature, note };
  }

  test('puts a feature, its label and its note in one cell', async () => {
    const { features, notes, number } = (await saved(town().map)).at('Newton');
    const place = { x: 600, y: 1050 };
    expect(number).toBe('002.003');
    expect(features).toMatchObject([{ type, location: place, label: { text: 'Newton', location: place } }]);
    expect(notes).toMatchObject([
      {
        key: 'WORLD,600.0,1050.0',
        parent: features[0].uuid,
        body: { text: '<p>Fish &amp; &lt;chips&gt;</p>' },
      },
    ]);
  });

  test('moves the three together, and removes them together', async () => {
    const { map, feature, note } = town();
    map.move(feature, { column: 5, row: 0 });
    const { features, notes } = (await saved(map)).at('5,0');
    expect([features[0].label.location.x, notes[0].key]).toEqual([1275, 'WORLD,1275.0,300.0']);
    expect(map.remove(feature)).toEqual([feature, note]);
    expect(await saved(map)).toMatchObject({ features: [], notes: [] });
  });

  test('keeps the keys of two notes on one feature apart', async () => {
    const { map, feature } = town();
    map.addNote({ parent: feature, title: 'Mill' });
    expect(new Set((await saved(map)).at('Newton').notes.map(({ key }) => key)).size).toBe(2);
  });

  test('places a note that was pushed with only its parent', async () => {
    const map = wxx.createMap({ columns: 8, rows: 6, version });
    const { uuid } = map.addFeature({ type, at: '4,1' });
    map.notes.push({ kind: 'note', parent: uuid, title: 'Cellar' });
    expect((await saved(map)).at('4,1').notes).toHaveLength(1);
  });

  test('adds labels and shapes, with their layers', async () => {
    const { map } = town();
    map.addLabel({ text: 'The Downs', at: { x: 900, y: 300 }, mapLayer: 'Regions' });
    map.addShape({ through: ['Newton', '6,3'], isCurve: true });
    const copy = await saved(map);
    expect(copy.cellOf(copy.labels[0])).toEqual({ column: 3, row: 0 });
    expect(['4,3', '4,0'].map((cell) => copy.at(cell).shapes.length)).toEqual([1, 0]);
  });
});

test.each([
  ['a feature with no place', (map) => map.addFeature({ type: 'Settlement Town' }), /needs a place/],
  ['a cell off the map', (map) => map.addLabel({ text: 'x', at: '9,9' }), /outside/],
  ['an unknown name', (map) => map.at('Atlantis'), /Atlantis/],
  ['an ambiguous name', (map) => map.findCell('HUSH'), /HUSH den.*HUSH cult/s],
  ['a stranger as a parent', (map) => map.addNote({ parent: 'u-77' }), /feature of this map/],
  ['a thing of another map', (map) => map.remove({ kind: 'label' }), /not on this map/],
])('refuses %s', async (_, act, message) => {
  const map = await modelOf(MARSH);
  expect(() => act(map)).toThrow(message);
});

test('an exact name wins, and a comma always means column and row', () => {
  const map = wxx.createMap({ columns: 8, rows: 6 });
  for (const [text, at] of [
    ['Oxlea Mill', '0,0'],
    ['Oxlea', '1,1'],
    ['2,2', '3,3'],
  ])
    map.addLabel({ text, at });
  map.grid.numberFirstCol = 1;
  expect(['Oxlea', 'oxlea mill', '2,2', '002.002'].map((name) => map.hexNumber(map.findCell(name)))).toEqual([
    '002.001',
    '001.000',
    '003.002',
    '002.002',
  ]);
});

test('a doubtful name gets a warning with the nearest', () => {
  const options = listening({ columns: 2, rows: 2, terrain: ' Watter Sea ' });
  const map = wxx.createMap(options);
  map.addFeature({ type: 'Setlement Town', at: '0,0' });
  map.setTile(0, 0, { terrain: 'Hils' });
  expect(options.warnings).toEqual(
    ['Water Sea', 'Settlement Town', 'Hills'].map((name) => expect.stringContaining(name)),
  );
  expect(map.getTile(1, 1).terrain).toBe('Watter Sea');
});

test("the writer keeps a note's key and its place in step", async () => {
  const records = await parse(MARSH);
  const [first, second] = ofKind(records, 'note');
  first.location.x = 375;
  second.key = 'WORLD,600.0,150.0';
  expect((await modelOf(await write(records))).notes).toMatchObject([
    { key: 'WORLD,375.0,450.0' },
    { location: { x: 600, y: 150 } },
  ]);
});

test('whySecret gives the reason, or nothing', () => {
  const map = wxx.createMap({ columns: 3, rows: 1 });
  const [shown, marked, fogged] = [0, 1, 2].map((column) =>
    map.addLabel({ text: 'x', at: { column, row: 0 }, isGMOnly: column === 1 }),
  );
  map.setTile(2, 0, { gmOnly: true });
  expect([shown, marked, fogged].map((label) => map.whySecret(label))).toEqual([
    undefined,
    'GM-only',
    'on a GM-only tile',
  ]);
});
