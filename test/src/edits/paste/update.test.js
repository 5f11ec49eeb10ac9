import { describe, expect, test } from 'vitest';
import { edited, resized, thingIn } from '../../../edits.js';
import { generateMap, seeds } from '../../../generate.js';
import { changes, edit, listening, modelOf, write, wxx } from '../../../helpers.js';

const region = { column: 2, row: 2, columns: 7, rows: 6 };
const putBack = async (base, patch, options = {}) =>
  edit(base, new wxx.PasteStream({ ...options, patch: await modelOf(patch), at: '2,2', update: true }));

describe.each(seeds(18))('a region of map %i that is cropped and put back', (seed) => {
  const truth = generateMap(seed, { levels: 1, columns: 11, rows: 10, things: 9 });

  test('changes nothing if it was left alone', async () => {
    const options = listening();
    expect(await putBack(truth.xml, await resized(truth.xml, { region }), options)).toBe(truth.xml);
    expect(options.warnings).toEqual([]);
  });

  test('gives what the same work on the whole map gives, and again changes nothing', async () => {
    const part = await resized(truth.xml, { region });
    const inPart = await modelOf(part);
    const work = (map, origin) => {
      for (const thing of [
        ...truth.features,
        ...truth.labels,
        ...truth.shapes,
        ...truth.notes,
        ...truth.extraTerrain,
        ...truth.lore,
      ]) {
        const record = thingIn(inPart, thing) && thingIn(map, thing);
        if (!record) continue;
        if (thing.kind === 'feature' && thing.uuid)
          map.move(record, { x: record.location.x + 3, y: record.location.y });
        if (thing.kind === 'feature') record.rotate = 30;
        else if (thing.kind === 'label') record.isBold = true;
        else if (thing.kind === 'shape') record.points.push({ ...record.points[0], type: undefined });
        else if (thing.kind === 'note') record.body.text += '<p>More.</p>';
        else if (thing.kind === 'lore') record.government = 'Moot';
        else record.icy = true;
      }
      const at = { column: origin + 1, row: origin + 1 };
      map.setTile(at, { terrain: 'Flat Moor' });
      map.addLabel({ text: 'New', at });
    };
    const patch = await edited(part, (map) => work(map, 0));
    const result = await putBack(truth.xml, patch);
    expect(await changes(await edited(truth.xml, (map) => work(map, 2)), result)).toEqual([]);
    expect(await putBack(result, patch)).toBe(result);
  });
});

test('what was deleted from the region stays in the base, with a warning', async () => {
  const base = await edited(generateMap(9, { levels: 1, columns: 11, rows: 10 }).xml, (map) =>
    map.addLabel({ text: 'Gone', at: '4,4' }),
  );
  const patch = await edited(await resized(base, { region }), (map) => map.labels.pop());
  const options = listening();
  expect(await putBack(base, patch, options)).toBe(base);
  expect(options.warnings).toEqual([expect.stringContaining('lacks 1 label')]);
});

test.each([true, false])('fog on a Blank tile still hides what stands there (update: %s)', async (update) => {
  const base = await write(
    wxx.createMap({ columns: 6, rows: 6, terrain: update ? 'Blank' : 'Hills' }).records(),
  );
  const patch = wxx.createMap({ columns: 2, rows: 2 });
  patch.addFeature({ type: 'Building Tower', name: 'Hush', at: '1,1' });
  for (const row of [0, 1]) patch.setTile(1, row, { gmOnly: true });
  const map = await modelOf(await edit(base, new wxx.PasteStream({ patch, at: '2,2', update })));
  expect([map.isSecret(map.features[0]), map.getTile(3, 2).gmOnly]).toEqual([true, update]);
});

describe('on a small map', async () => {
  const start = wxx.createMap({ columns: 11, rows: 10 });
  const keep = start.addFeature({ type: 'Building Tower', name: 'Keep', at: '4,4' });
  start.addNote({ parent: keep, title: 'Cellar', text: 'Damp.' });
  const base = await write(start.records());
  const part = await resized(base, { region });
  async function afterwards(whole, patch) {
    const options = listening();
    const stage = new wxx.PasteStream({ ...options, patch: await modelOf(patch), at: '2,2', update: true });
    const xml = await edit(whole, stage);
    return { xml, map: await modelOf(xml), warnings: options.warnings, ...(await stage.report) };
  }

  test('a new place does not replace one elsewhere that was given the same UUID', async () => {
    const ruins = (text) => (map) =>
      map.addNote({
        parent: map.addFeature({ type: 'Settlement Ruins', at: '1,1', uuid: 'shared' }),
        title: 'Ruins',
        text,
      });
    const patch = await edited(part, ruins('Shrine'));
    const { xml, map, warnings } = await afterwards(await edited(base, ruins('Tower')), patch);
    expect(['1,1', '3,3'].map((cell) => map.at(cell).notes.map(({ body }) => body.text))).toEqual([
      [expect.stringContaining('Tower')],
      [expect.stringContaining('Shrine')],
    ]);
    expect(warnings).toEqual([expect.stringContaining('both are kept')]);
    expect((await afterwards(xml, patch)).xml).toBe(xml);
  });

  test('the same new place in the region and in the whole map gets two UUIDs', async () => {
    const ruins = (map) => map.addFeature({ type: 'Settlement Ruins', at: '1,1' });
    const { map, warnings } = await afterwards(await edited(base, ruins), await edited(part, ruins));
    expect([new Set(map.features.map(({ uuid }) => uuid)).size, warnings]).toEqual([3, []]);
  });

  test('work on a Blank tile comes back, and is counted', async () => {
    const work = { elevation: 500, icy: true, gems: 40, gmOnly: true };
    const { map, replaced } = await afterwards(base, await edited(part, (map) => map.setTile(1, 1, work)));
    expect([map.getTile(3, 3), replaced]).toEqual([expect.objectContaining(work), { tile: 1 }]);
  });

  test('a region that is out of date warns of what it shows, and of terrain that it lacks', async () => {
    const whole = await edited(base, (map) => {
      map.features[0].isGMOnly = true;
      map.setTile(2, 2, { gmOnly: true });
      map.setTile(5, 5, { terrain: 'Hills' });
    });
    expect((await afterwards(whole, part)).warnings).toEqual([
      'This shows players what was secret: 1 tile, 1 feature, 1 note. Check feature "Keep", note "Cellar", and the fog at 2,2.',
      expect.stringContaining('The patch lacks 1 tile'),
    ]);
  });
});
