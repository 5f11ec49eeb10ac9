// Notes follow what happens to their feature. With `hold`, the stage edits a whole map, so these test that too.
import { describe, expect, test } from 'vitest';
import { codesOf, failure, swap } from '../../../helpers.js';
import { editWith, openWhole, smallMap, xmlAfter } from '../helpers.js';

/** Keep at 1,1 with its note Cellar; Mill at 2,2 with Wheel; a feature without a UUID at 3,3; the note Loose at 4,4. */
const XML = await xmlAfter(smallMap(), (map) => {
  map.addNote({
    parent: map.addFeature({ type: 'Building Tower', name: 'Mill', at: '2,2', uuid: 'mill' }),
    title: 'Wheel',
  });
  map.addFeature({ type: 'Symbol X', name: 'Bare', at: '3,3', uuid: 'null' });
  map.addNote({ at: '4,4', title: 'Loose' });
});
const on = (name, handler) => (record, map) =>
  (record.title ?? record.label.text) === name && handler(record, map);
const pins = ({ notes }) => notes.map(({ title, location }) => `${title} ${location.x},${location.y}`);
const [CELLAR, WHEEL, LOOSE] = ['Cellar 375,600', 'Wheel 600,750', 'Loose 1050,1350'];

describe.each([false, true])('hold: %s', (hold) => {
  const run = (handlers, xml = XML) => editWith(xml, handlers, { hold });

  test('a note makes every move of its feature, before its own handler sees it', async () => {
    let seen;
    const feature = on('Keep', (keep, map) => {
      map.move(keep, { x: 385, y: 620 });
      map.move(keep, { x: 388, y: 624 });
    });
    const { map } = await run({ feature, note: on('Cellar', (note) => (seen = note.location.y)) });
    expect([pins(map), seen]).toEqual([['Cellar 388,624', WHEEL, LOOSE], 624]);
  });

  test('a removed feature takes its notes, old and new, and one without a UUID takes none', async () => {
    const feature = (record, map) => {
      if (record.label.text === 'Keep') map.addNote({ parent: record, title: 'New' });
      if (record.label.text !== 'Mill') map.remove(record);
    };
    const { map, warnings } = await run({ feature });
    expect([pins(map), warnings]).toEqual([[WHEEL, LOOSE], []]);
  });

  test('a new feature takes its new notes when it is moved or removed', async () => {
    const tiles = (_, map) => {
      const [kept, gone] = ['0,0', '0,1'].map((at) => map.addFeature({ type: 'Symbol X', at }));
      for (const parent of [kept, gone]) map.addNote({ parent: parent.uuid, title: 'New' });
      map.move(kept, '0,3');
      map.remove(gone);
    };
    const { map } = await run({ tiles });
    expect([map.features.length, pins(map)]).toEqual([4, [CELLAR, WHEEL, LOOSE, 'New 150,1050']]);
  });

  test.each([
    ['a feature moves onto a later note', { feature: on('Keep', (keep, map) => map.move(keep, '4,4')) }],
    ['a feature moves onto an earlier note', { feature: on('Mill', (mill, map) => map.move(mill, '1,1')) }],
    ['a note moves onto an earlier one', { note: on('Loose', (note, map) => map.move(note, '1,1')) }],
    ['a note moves onto a later one', { note: on('Cellar', (note, map) => map.move(note, '4,4')) }],
    ['a new note lands on one', { tiles: (_, map) => map.addNote({ at: '4,4', title: 'New' }) }],
  ])('two notes keep different keys when %s', async (_, handlers) => {
    const { xml, map } = await run(handlers);
    expect([await codesOf(xml), xml === XML, new Set(map.notes.map(({ key }) => key)).size]).toEqual([
      [],
      false,
      map.notes.length,
    ]);
  });

  test('notes that came with one key keep it, although another has moved', async () => {
    const shared = XML.replaceAll('1050.0,1350.0', '600.0,750.0').replace(
      'x="1050.0" y="1350.0"',
      'x="600.0" y="750.0"',
    );
    const { map } = await run({ feature: on('Keep', (keep, map) => map.move(keep, '0,0')) }, shared);
    expect(pins(map)).toEqual(['Cellar 150,150', WHEEL, 'Loose 600,750']);
  });

  test('notes follow a new UUID, whatever else happens to the feature', async () => {
    const seen = [];
    const feature = (record, map) => {
      record.uuid = `new-${record.label.text}`;
      if (record.label.text === 'Keep') map.move(record, '0,0');
      if (record.label.text === 'Mill') map.remove(record);
    };
    const { map, warnings } = await run({ feature, note: (note, map) => seen.push(map.isSecret(note)) });
    expect([pins(map), map.notes.map(({ parent }) => parent)]).toEqual([
      ['Cellar 150,150', LOOSE],
      ['new-Keep', ''],
    ]);
    expect([seen, warnings]).toEqual([[false, false], []]);
  });

  test('notes stay with the feature that keeps a shared UUID', async () => {
    const shared = XML.replaceAll('"mill"', '"keep"');
    const { map, warnings } = await run({ feature: on('Mill', (mill) => (mill.uuid = 'mill')) }, shared);
    expect([map.notes.map(({ parent }) => parent), warnings]).toEqual([['keep', 'keep', ''], []]);
  });

  test('a note that an edit leaves without its feature gets a warning, and one that came so gets none', async () => {
    const feature = on('Keep', (keep) => (keep.uuid = 'null'));
    const { map, warnings } = await run({ feature, note: on('Loose', (note) => (note.parent = 'nobody')) });
    expect(warnings).toEqual([
      expect.stringContaining('An edit left 2 notes with a parent that is no feature'),
    ]);
    expect(map.notes.map((note) => map.isSecret(note))).toEqual([true, false, true]);
    expect((await run({ note() {} }, swap(XML, 'parent="keep"', 'parent="nobody"'))).warnings).toEqual([]);
  });

  test('a note can be given to another feature, old or new', async () => {
    const seen = [];
    const tiles = (_, map) => map.addFeature({ type: 'Symbol X', at: '5,5', uuid: 'new' });
    const note = (record, map) => {
      record.parent = record.title === 'Loose' ? 'new' : 'mill';
      seen.push(map.isSecret(record));
    };
    expect([(await run({ tiles, note })).warnings, seen]).toEqual([[], [false, false, false]]);
  });

  test('a new note is as secret as its feature, and in its cell', async () => {
    const seen = [];
    const feature = (parent, map) => {
      parent.isGMOnly = parent.label.text === 'Mill';
      const note = map.addNote({ parent, at: '5,5', title: 'New', isGMOnly: parent.label.text === 'Bare' });
      seen.push([map.whySecret(note), map.cellsOf(note)]);
    };
    const { xml } = await run({ feature });
    expect(seen).toEqual([
      [undefined, [{ column: 1, row: 1 }]],
      ['its feature goes', [{ column: 2, row: 2 }]],
      ['GM-only', [{ column: 3, row: 3 }]],
    ]);
    expect(await codesOf(xml)).toEqual([]);
  });

  test('a feature is given a UUID for its new note, and can be named by it', async () => {
    const feature = on('Bare', (bare, map) => {
      map.addNote({ parent: bare, title: 'First' });
      map.addNote({ parent: bare.uuid, title: 'Second' });
    });
    const { map } = await run({ feature });
    expect(map.at('Bare').notes.map(({ parent }) => parent)).toEqual(Array(2).fill(map.features[2].uuid));
    expect(map.features[2].uuid).toHaveLength(36);
  });

  test.each([
    ['a label', { tiles: (_, map) => map.addNote({ parent: { kind: 'label', uuid: 'x' }, at: '0,0' }) }],
    ['a feature of no map', { tiles: (_, map) => map.addNote({ parent: { kind: 'feature' }, at: '0,0' }) }],
    ['a removed feature', { feature: (parent, map) => [map.remove(parent), map.addNote({ parent })] }],
  ])('%s cannot be a parent', async (_, handlers) => {
    expect((await failure(run(handlers))).message).toContain('must be a feature of this map');
  });
});

test('a stream cannot look up the UUID of another feature than the current one', async () => {
  const feature = on('Mill', (_, map) => map.addNote({ parent: 'keep', title: 'New' }));
  expect((await failure(editWith(XML, { feature }))).message).toContain('cannot look a parent up');
  const label = { note: (_, map) => map.addNote({ parent: 'keep', title: 'New' }) };
  expect((await failure(editWith(XML, label))).message).toContain('cannot look a parent up');
});

test('a feature that is spliced out of a whole map leaves its notes, with a warning', async () => {
  const { map, warnings, saved } = await openWhole(XML);
  map.features.shift();
  expect([(await saved()).notes.length, warnings]).toEqual([3, [expect.stringContaining('left 1 note')]]);
});

describe('a new note that names the UUID of a feature that was copied', () => {
  const warning = [expect.stringContaining('goes with the original')];

  test.each([
    [(copy) => copy.uuid, warning],
    [(copy) => copy, []],
  ])('gets a warning in a stream, unless it is given the feature (%#)', async (parentOf, expected) => {
    const feature = on('Keep', (keep, map) =>
      map.addNote({ parent: parentOf(map.addFeature({ ...keep, at: '5,5' })), title: 'New' }),
    );
    expect((await editWith(XML, { feature })).warnings).toEqual(expected);
  });

  test('gets one on a whole map, if it is a copy too', async () => {
    const { map, warnings } = await openWhole(XML);
    const copy = map.addFeature({ ...map.features[0], at: '5,5' });
    map.addNote({ ...map.notes[0], parent: copy });
    map.addNote({ parent: 'keep', title: 'New' });
    expect(warnings).toEqual([]);
    map.addNote({ ...map.notes[0] });
    expect(warnings).toEqual(warning);
  });
});
