// The things, lore, layers and styles of a patch.
import { describe, expect, test } from 'vitest';
import { edited, resized } from '../../../edits.js';
import { all, codesOf, failure, ofKind, parse, swap, wxx } from '../../../helpers.js';
import { pasteWith, smallMap, xmlAfter } from '../helpers.js';

const EMPTY = await xmlAfter(wxx.createMap({ columns: 6, rows: 6 }));
const KEEP = await xmlAfter(smallMap());
const lore = (title, uuid, more) => ({ kind: 'lore', title, uuid, ...more });
const withLore = (...entries) => edited(EMPTY, (map) => map.lore.push(...entries));

test('links between pasted lore entries follow their new UUIDs, forwards too', async () => {
  const base = await withLore(
    lore('Elves', 'c1'),
    lore('Realm', 'n1', { children: [{ title: 'Gnomes', uuid: 'c2' }] }),
  );
  const patch = await withLore(
    lore('Empire', 'n2', {
      cultures: 'c1,c2, c3 gone',
      children: [{ title: 'Cult', uuid: 'r1', culture: 'c1' }],
    }),
    ...['Dwarves', 'Orcs', 'Folk'].map((title, at) => lore(title, `c${at + 1}`)),
  );
  const { xml, map, report } = await pasteWith(base, patch);
  const [, , empire, dwarves, orcs, folk] = map.lore;
  expect([empire.cultures, empire.children[0].culture]).toEqual([
    `${dwarves.uuid},${orcs.uuid}, c3 gone`,
    dwarves.uuid,
  ]);
  expect([empire.uuid, folk.uuid, await codesOf(xml), report.pasted]).toEqual([
    'n2',
    'c3',
    [],
    { 'lore entry': 5 },
  ]);
});

test('one stamp gets other UUIDs at another cell, where its own are taken', async () => {
  const [here, there] = [
    await pasteWith(KEEP, KEEP, { at: '2,0' }),
    await pasteWith(KEEP, KEEP, { at: '0,2' }),
  ];
  expect(new Set(['keep', here.map.features[1].uuid, there.map.features[1].uuid]).size).toBe(3);
  expect(here.warnings).toEqual([]);
});

test('a note goes to the first of two features with one UUID, and a feature without one gets none', async () => {
  const patch = await edited(KEEP, (map) => {
    for (const uuid of ['keep', 'null', 'null']) map.features.push({ ...map.features[0], uuid });
  });
  const { map } = await pasteWith(EMPTY, patch);
  expect([map.notes[0].parent, map.features.map(({ uuid }) => uuid)]).toEqual([
    'keep',
    ['keep', expect.stringMatching(/-/), 'null', 'null'],
  ]);
});

test('a note stays or is dropped with its feature, wherever it is pinned', async () => {
  const patch = await edited(KEEP, (map) => {
    map.move(map.notes[0], '5,5');
    map.addNote({ parent: map.addFeature({ type: 'Symbol X', at: '5,4' }), at: '0,0', title: 'Far' });
  });
  const { map, report } = await pasteWith(EMPTY, patch, { at: '2,2' });
  expect([map.notes.map(({ title }) => title), report]).toStrictEqual([
    ['Cellar'],
    { pasted: { feature: 1, note: 1 }, dropped: { feature: 1, note: 1 } },
  ]);
});

test('a note that lands on another gets a warning', async () => {
  expect((await pasteWith(KEEP, KEEP)).warnings).toEqual([
    expect.stringContaining('The note "Cellar" lands on another note'),
  ]);
  const keyless = KEEP.replace(/key="[^"]*"/, 'key=""');
  expect((await pasteWith(keyless, keyless)).warnings).toEqual([]);
});

test("things take the base's view level", async () => {
  const { xml } = await pasteWith(EMPTY.replaceAll('WORLD', 'KINGDOM'), KEEP);
  expect([xml.includes('WORLD'), await codesOf(xml)]).toEqual([false, []]);
});

test('extra terrain joins the element of its layer, or gets one if any of it lands', async () => {
  const adding = (...tiles) =>
    edited(EMPTY, (map) => {
      for (const [layer, at] of tiles) map.addExtraTerrain({ terrain: 'Hills', layer, at });
    });
  const base = swap(
    await adding(['A', '0,0'], ['B', '0,0']),
    'name="B" isVisible="true"',
    'name="B" isVisible="false"',
  );
  const patch = await adding(['B', '1,1'], ['C', '1,1'], ['D', '5,5']);
  const { xml, warnings } = await pasteWith(base, patch, { at: '2,0' });
  expect(xml.match(/(?<=<mapLayer name=")\w|(?<= location=")\d+/g).join()).toBe('A,0,B,0,675,C,675');
  expect(warnings).toEqual(['The base hides the layer "B", on which 1 extra terrain tile landed.']);
});

test('a new layer goes above the next one that both maps have, or last', async () => {
  const patch = await edited(EMPTY, ({ layers }) => {
    layers.push({ kind: 'layer', name: 'Last' });
    layers.splice(1, 0, { kind: 'layer', name: 'One' }, { kind: 'layer', name: 'Two' });
  });
  const { map, report } = await pasteWith(EMPTY, patch);
  const names = map.layers.map(({ name }) => name);
  expect([names.slice(0, 4), names.at(-1), report.pasted]).toEqual([
    ['Labels', 'One', 'Two', 'Grid'],
    'Last',
    { layer: 3 },
  ]);
});

test('a style is added only under a new name, of its own kind', async () => {
  const patch = await edited(EMPTY, (map) => {
    map.labelStyles[0].scale = 1;
    map.labelStyles.push({ kind: 'labelStyle', name: 'River' }, { kind: 'labelStyle', name: 'River' });
    map.shapeStyles.push({ kind: 'shapeStyle', name: 'Nation' });
  });
  const { map, warnings } = await pasteWith(EMPTY, patch);
  expect([map.labelStyles[0].scale, map.labelStyles.length, map.shapeStyles.at(-1).name, warnings]).toEqual([
    80,
    8,
    'Nation',
    [],
  ]);
});

test.each([false, true])(
  'a column under a transparent patch is passed on as it is (update: %s)',
  async (update) => {
    const records = await parse(KEEP);
    const patch = wxx.createMap({ columns: 3, rows: 3 });
    patch.setTile(1, 0, { terrain: 'Hills' });
    const result = await all(records, new wxx.PasteStream({ patch, at: '0,0', update }));
    const same = ofKind(result, 'tileColumn').map((column) => records.includes(column));
    expect(same).toEqual([true, false, true, true, true, true]);
  },
);

test('a tile that only gains fog keeps its index, where the table repeats its name', async () => {
  const base = swap(EMPTY, 'Blank\t0<', 'Hills\t1\tHills\t0<');
  const patch = await edited(KEEP, (map) => map.setTile(1, 1, { gmOnly: true }));
  const [, column] = ofKind(await parse((await pasteWith(base, patch)).xml), 'tileColumn');
  expect([column.terrain[1], column.gmOnly[1]]).toEqual([0, 1]);
});

test('a patch must touch the base, which must have tiles', async () => {
  const patch = wxx.createMap({ columns: 2, rows: 3, terrain: 'Hills' });
  const paste = (column, row) => pasteWith(EMPTY, patch, { at: { column, row } });
  for (const cell of [
    [-2, 0],
    [0, -3],
    [6, 0],
    [0, 6],
  ])
    expect((await failure(paste(...cell))).message).toContain('the patch misses the 6 x 6 base');
  for (const cell of [
    [-1, -2],
    [5, 5],
  ])
    expect((await paste(...cell)).report.pasted.tile).toBeGreaterThan(0);
  expect(
    (await failure(pasteWith('<map version="1.77"></map>', patch, { at: { column: 0, row: 0 } }))).message,
  ).toContain('without tiles');
  expect((await failure(paste(0.5, 0))).message).toContain('at.column');
  expect((await failure(paste(0, 0.5))).message).toContain('at.row');
  expect((await failure(pasteWith(EMPTY, {}))).message).toContain('patch must be a map');
});

describe('with update', () => {
  const update = (base, patch, at = '0,0') => pasteWith(base, patch, { update: true, at });

  test('each lore entry and style that is overwritten is named', async () => {
    const gods = (smith) =>
      lore('Gods', 'g', {
        children: [{ title: 'Sun', uuid: 's', children: [{ title: 'Smith', uuid: 'm', text: smith }] }],
      });
    const patch = await withLore(lore('Same', 'a'), lore('Realm', 'r', { text: 'Old' }), gods('Old'));
    const base = await edited(
      await withLore(lore('Same', 'a'), lore('Realm', 'r', { text: 'New' }), gods('New'), lore('Own', 'o')),
      (map) => {
        map.labelStyles[0].scale = 1;
        map.shapeStyles[0].strokeWidth = 1;
      },
    );
    const { map, warnings, report } = await update(base, patch);
    expect(warnings).toEqual([
      expect.stringContaining(
        `base's lore entry "Realm", lore entry "Gods" (with "Smith"), label style "Nation", shape style "Road".`,
      ),
    ]);
    expect([map.lore.map(({ text }) => text), map.labelStyles[0].scale]).toEqual([['', 'Old', '', ''], 80]);
    expect(report).toEqual({
      pasted: {},
      dropped: {},
      replaced: { 'lore entry': 2, 'label style': 1, 'shape style': 1 },
    });
  });

  test("a feature keeps the base's UUID, and takes the patch's if it has none", async () => {
    const patch = await edited(KEEP.replaceAll('"keep"', '"other"'), (map) => {
      map.features[0].rotate = 9;
      map.addNote({ parent: map.features[0], at: '2,2', title: 'New' });
    });
    const { map } = await update(KEEP, patch);
    expect([
      map.features.map(({ uuid, rotate }) => uuid + rotate),
      map.notes.map(({ parent }) => parent),
    ]).toEqual([['keep9'], ['keep', 'keep']]);
    const bare = await update(
      KEEP.replace('uuid="keep"', 'uuid="null"').replace('parent="keep"', 'parent=""'),
      patch,
    );
    expect(bare.map.features.map(({ uuid }) => uuid)).toEqual(['other']);
  });

  test('a comment between two things does not make the second be added again', async () => {
    const two = await edited(KEEP, (map) => map.addFeature({ type: 'Symbol X', at: '2,2' }));
    const base = swap(two, '</feature>', '</feature><!-- x -->');
    expect(await update(base, two)).toMatchObject({ xml: base, warnings: [] });
  });

  test('a note that is pinned outside the area counts as inside if its feature is, and not the other way round', async () => {
    const base = await edited(KEEP, (map) => {
      map.move(map.notes[0], '5,5');
      map.addNote({ parent: map.addFeature({ type: 'Symbol X', at: '5,4' }), at: '0,0', title: 'Far' });
      map.addLabel({ text: 'Outside', at: '4,1' });
    });
    const part = await resized(base, { region: { column: 0, row: 0, columns: 3, rows: 3 } });
    const renamed = await update(base, await edited(part, (map) => (map.notes[0].body.text = '<p>Dry.</p>')));
    expect([renamed.map.notes.map(({ title }) => title), renamed.warnings]).toEqual([['Cellar', 'Far'], []]);
    const deleted = await update(base, await edited(part, (map) => map.notes.pop()));
    expect(deleted.warnings).toEqual([expect.stringContaining('The patch lacks 1 note of')]);
  });

  test('a namesake outside the area is another thing', async () => {
    const base = await edited(EMPTY, (map) => map.addLabel({ text: 'Ford', at: '0,0' }));
    const patch = wxx.createMap({ columns: 2, rows: 2 });
    patch.addLabel({ text: 'Ford', at: '0,0' });
    expect((await update(base, patch, '2,2')).map.labels).toHaveLength(2);
  });
});
