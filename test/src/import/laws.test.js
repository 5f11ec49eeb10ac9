import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ResizeStream } from '../../../streams/edits/resize-stream.ts';
import { generateMap, randomOf, seeds } from '../../generate.js';
import { csvOf, imported, rowsOf, through } from './helpers.js';

const mapOf = (seed, more) => generateMap(seed, { columns: 7, rows: 6, things: 6, levels: 1, ...more });
const unstamped = (rows) => rows.map(({ exported: _, ...row }) => row);
const numberOf = (...halves) => halves.map((half) => String(half).padStart(3, '0')).join('.');
const withoutUuids = (xml) => xml.replace(/(?<=<feature [^>]*uuid=")[^"]*/g, 'null');
const withoutNames = (xml) => xml.replace(/(?<=\/>)[^<]+(?=<\/label>\n<\/feature>)/g, '');
const resized = (xml, sides = { left: 4, top: 2 }) => through(xml, new ResizeStream(sides));
const withFog = async (xml, gmOnly) =>
  (
    await imported(
      (await rowsOf(xml, 'tiles')).map(({ column, row }) => ({ column, row, gmOnly })),
      xml,
    )
  ).xml;
const factsOf = (rows) =>
  rows.map(({ name, type, column, row, tags }) => ({ name, type, column, row, tags }));
const warning = (pattern) => expect.stringMatching(pattern);

/** Imports a table, and holds it to the law that a second import changes nothing. */
async function once(table, onto) {
  const first = await imported(table, onto);
  const second = await imported(table, first.xml);
  expect([second.report.added, second.report.changed, second.xml]).toEqual([{}, {}, first.xml]);
  return first;
}

/** Edits some rows as a user would, and gives what the map should then have. */
function editSome(rows, present, random, ways) {
  const wanted = factsOf(present);
  const table = rows.map((old, at) => {
    const edits = {};
    if (random.chance(0.3)) edits.name = `Renamed ${at}`;
    if (random.chance(0.2)) edits.tags = 'seen';
    if (random.chance(0.2) && old.type) edits.type = old.type.replace(/[^/]*$/, 'Military Camp');
    Object.assign(wanted[at], edits);
    if (random.chance(0.6)) return { ...old, ...edits };
    const cell = {
      column: String((Number(old.column) + random.between(1, 6)) % 7),
      row: String(random.between(0, 5)),
    };
    const number = numberOf(cell.column, cell.row);
    Object.assign(wanted[at], cell);
    const way = { cell, number: { number }, both: { ...cell, number }, cleared: { ...cell, number: '' } };
    return { ...old, ...edits, ...way[random.pick(ways)] };
  });
  return { table, wanted };
}

describe.each(seeds(9))('the places of map %i', (seed) => {
  const { xml } = mapOf(seed);

  test('are never changed by an untouched table, whatever has happened to the map', async () => {
    const own = mapOf(seed, { levels: 1 + (seed % 2), fog: 0.4 }).xml;
    const table = await csvOf(own, 'places');
    const renamed = own.replaceAll(/Q([1-3])x/g, 'Other $1').replaceAll('tags=""', 'tags="new"');
    const later = [own, await withFog(own, true), await withFog(own, false), renamed];
    for (const sides of seed % 2 ? [] : [{ left: 4 }, { top: 2, left: -2, keepNumbers: true }])
      later.push(await resized(own, sides));
    for (const map of later) expect((await imported(table, map)).xml).toBe(map);
  });

  test.each([
    ['as they are', (map) => map],
    ['without UUIDs', withoutUuids],
    ['without UUIDs or names', (map) => withoutNames(withoutUuids(map))],
  ])('%s take just the edits, once, before and after a resize', async (_, strip) => {
    const rows = await rowsOf(strip(xml));
    for (const onto of [strip(xml), await resized(strip(xml))]) {
      const ways = ['cell', 'number', 'both', 'cleared'];
      const { table, wanted } = editSome(rows, await rowsOf(onto), randomOf(seed), ways);
      const result = await once(table.toReversed(), onto);
      expect(factsOf(await rowsOf(result.xml))).toEqual(wanted);
    }
  });

  test('take the edits of a table without stamps, once', async () => {
    const onto = mapOf(seed, { uuids: true, things: 3 }).xml;
    const rows = unstamped(await rowsOf(onto));
    const { table, wanted } = editSome(rows, rows, randomOf(seed), ['cell', 'both', 'cleared']);
    expect(factsOf(await rowsOf((await once(table, onto)).xml))).toEqual(wanted);
  });

  test('stay after a resize, with a warning, if the table has no stamps', async () => {
    const onto = await resized(xml, { left: 4, bottom: -1, keepNumbers: seed % 2 === 0 });
    const result = await imported(unstamped(await rowsOf(xml)), onto);
    expect([result.xml, result.warnings]).toEqual([onto, expect.arrayContaining([warning(/resize.*stays/)])]);
  });

  test('make a new map with the same places and secrets', async () => {
    const rows = await rowsOf(xml);
    const { xml: made } = await once(rows, undefined);
    const plain = (list) => list.map(({ name, number, gmOnly }) => [name, number, gmOnly]);
    expect(plain(await rowsOf(made))).toEqual(plain(rows));
  });

  test('are hidden and shown by gmOnly, with a warning for what is revealed or still hidden', async () => {
    const { xml: onto, features, labels } = mapOf(seed, { fog: 0.2 });
    const rows = await rowsOf(onto);
    const turned = rows.map((row) => ({ ...row, gmOnly: row.gmOnly === 'false' }));
    const { xml: result, report, warnings } = await once(turned, onto);
    const places = [...features, ...labels];
    const isCovered = ({ fogged, layer, label }) => fogged || /Drafts|Faded/.test(`${layer} ${label?.layer}`);
    const wasHidden = ({ secret, secretName }) => Boolean(secret || secretName);
    expect((await rowsOf(result)).map(({ gmOnly }) => gmOnly === 'true')).toEqual(
      places.map((place) => !wasHidden(place) || isCovered(place)),
    );
    const revealed = (list) =>
      list.filter((own) => own.secret && !isCovered({ ...own, label: undefined })).length;
    const names = features.filter((own) => !own.secret && own.secretName && !isCovered(own)).length;
    const { feature = 0, label = 0, name = 0 } = report.revealed;
    expect([feature, label, name]).toEqual([revealed(features), revealed(labels), names]);
    expect(warnings.some((text) => /still hides/.test(text))).toBe(places.some(isCovered));
    expect(warnings.some((text) => /was secret/.test(text))).toBe(feature + label + name > 0);
  });
});

test.each(seeds(9))('a table of tiles sets the fog of map %i, and counts what that reveals', async (seed) => {
  const { xml, levels, features } = mapOf(seed, { fog: 0.4, secrets: false });
  const fog = levels[0].tiles.flat().map(({ gmOnly }) => gmOnly);
  const rows = await rowsOf(xml, 'tiles');
  expect(await imported(rows, xml)).toMatchObject({ xml, warnings: [] });
  const turned = rows.map((row, at) => ({
    ...row,
    gmOnly: !fog[at],
    ...(at < 2 && { gems: 9, color: '#ff0000' }),
  }));
  const { xml: result, report, warnings } = await once(turned, xml);
  expect((await rowsOf(result, 'tiles')).map(({ gmOnly }) => gmOnly === 'false')).toEqual(fog);
  expect([report.changed, report.fields]).toEqual([
    { tile: 42 },
    { tile: { gmOnly: 42, gems: 2, color: 2 } },
  ]);
  const lifted = fog.filter(Boolean).length;
  expect([report.revealed.tile, report.revealed.feature ?? 0]).toEqual([
    lifted,
    features.filter((own) => own.fogged).length,
  ]);
  expect(warnings).toEqual([warning(`was secret: ${lifted} tiles`)]);
});

describe('single rows', () => {
  const { xml } = mapOf(1, { fog: 0, secrets: false, uuids: true });
  const edited = (rows, at, edits) => rows.with(at, { ...rows.at(at), ...edits });

  test('the report counts by kind and field', async () => {
    const rows = edited(edited(await rowsOf(xml), 0, { name: 'A', layer: 'New', number: 'Q2x' }), -1, {
      name: 'B',
    });
    const { report, warnings, xml: result } = await once(rows, xml);
    expect([report.changed, report.fields, warnings]).toEqual([
      { feature: 1, label: 1 },
      { feature: { cell: 1, name: 1, layer: 1 }, label: { name: 1 } },
      [warning(/^Line 2: the map had no layer of that name/)],
    ]);
    expect(result).toContain('<maplayer name="New"');
  });

  test('a copied row is a new place, unless it keeps its UUID', async () => {
    const rows = await rowsOf(xml);
    const copies = [rows[0], rows.at(-1)].map((row) => ({
      ...row,
      uuid: '',
      name: 'Copy',
      column: 6,
      row: 5,
    }));
    const { report } = await once([...copies, ...rows], xml);
    expect([report.added, report.changed]).toEqual([{ feature: 1, label: 1 }, {}]);
    await expect(imported([{ ...rows[0], name: 'Copy' }, ...rows], xml)).rejects.toThrow(/same uuid/);
  });

  test('a place that is gone comes back only if its stamp is cleared', async () => {
    const [rows, onto] = [await rowsOf(xml), xml.replace(/<feature .*?<\/feature>/s, '')];
    expect(await imported(rows, onto)).toMatchObject({
      xml: onto,
      warnings: [warning(/^Line 2: .*no longer/)],
    });
    expect((await once(edited(rows, 0, { exported: '' }), onto)).report.added).toEqual({ feature: 1 });
  });

  test.each([[{ name: 'A' }], [{ column: 3, row: 2 }], [{ gmOnly: true }]])(
    'taking back %o gets a warning',
    async (edits) => {
      const rows = await rowsOf(xml);
      const { xml: onto } = await imported(edited(rows, 0, edits), xml);
      expect((await imported(edited(rows, 0, edits), onto)).warnings).toEqual([]);
      expect(await imported(rows, onto)).toMatchObject({
        xml: onto,
        warnings: [warning(/^Line 2: .*changed since/)],
      });
    },
  );

  test('a column of stamps that was emptied is as good as none', async () => {
    const rows = (await rowsOf(xml)).map((row) => ({ ...row, exported: '' }));
    const { report } = await imported(edited(rows, -1, { name: 'A' }), xml);
    expect([report.added, report.changed]).toEqual([{}, { label: 1 }]);
  });

  test('twins that follow each other into their cells move once', async () => {
    const { xml: onto } = await imported(
      'column,row,kind,name,tags\n0,0,label,Ford,a\n1,0,label,Ford,b\n5,0,label,End,\n',
    );
    const rows = edited(edited(await rowsOf(onto), 0, { column: 1 }), 1, { column: 2 });
    const result = await rowsOf((await once(rows, onto)).xml);
    expect(result.map(({ tags, column }) => tags + column)).toEqual(['a1', 'b2', '5']);
  });

  test.each([['cell'], ['both']])(
    'naming and moving a feature with no UUID does not double it (%s)',
    async (way) => {
      const onto = withoutUuids(withoutNames(xml));
      const rows = unstamped(await rowsOf(onto));
      const edits = { name: 'Named', column: '6', row: '5', ...(way === 'both' && { number: '006.005' }) };
      const { report, warnings } = await once(edited(rows, 2, edits), onto);
      expect([report.added, report.fields]).toEqual([{}, { feature: { cell: 1, name: 1 } }]);
      expect(warnings[0]).toMatch(way === 'both' ? /^Line 4: .*of its type/ : /^Line 4: the number is not/);
    },
  );

  test.each([
    ['a decimal', (number) => String(Number(number))],
    ['a decimal with a comma', (number) => String(Number(number)).replace('.', ',')],
    ['thousands', (number) => String(Number(number.replace('.', '')))],
    ['a date', () => '03-Mar'],
  ])('a number that a spreadsheet has made %s is untouched', async (_, respell) => {
    const rows = (await rowsOf(xml)).map((row) => ({ ...row, number: respell(row.number) }));
    const onto = await resized(xml);
    expect((await imported(rows, onto)).xml).toBe(onto);
  });

  test.each([
    [{ column: 3, row: 2, number: '002.003' }, /clear one of them/],
    [{ exported: 'yesterday' }, /restore or clear it/],
    [{ column: 7 }, /outside the 7 x 6 map/],
    [{ kind: 'label' }, /that of a feature/],
    [{ kind: 'shape' }, /feature or label/],
  ])('refuses %o', async (edits, message) => {
    await expect(imported(edited(await rowsOf(xml), 0, edits), xml)).rejects.toThrow(message);
  });

  test('a name on two lines is the name on one, and gets its note once', async () => {
    const { xml: onto } = await imported('hex,name\n001.001,"Blue \nHeron"\n');
    const { report } = await once('hex,name,note\n001.001,Blue Heron,Good eel pie.\n', onto);
    expect([report.added, report.changed]).toEqual([{ note: 1 }, {}]);
  });

  test('a typed gmOnly sets and clears the flag, also in fog', async () => {
    const onto = await withFog(xml, true);
    const [{ uuid }] = await rowsOf(xml);
    const hidden = await once([{ uuid, gmOnly: 'yes' }], onto);
    expect((await rowsOf(await withFog(hidden.xml, false)))[0].gmOnly).toBe('true');
    expect(await once([{ uuid, gmOnly: 'no' }], hidden.xml)).toMatchObject({
      xml: onto,
      warnings: [warning(/still hides/)],
    });
  });
});

describe('the tables of the first releases', () => {
  const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8');
  const marsh = fixture('marsh-2025.xml').replace('&#55357;&#56329;', '&#128009;');

  test.each(['tiles', 'places'])('%s change nothing on their map, and make it anew', async (table) => {
    const csv = fixture(`tables-1/marsh-${table}.csv`);
    expect(await imported(csv, marsh)).toMatchObject({ xml: marsh, warnings: [] });
    const again = await csvOf((await imported(csv)).xml, table);
    expect(table === 'places' ? again.replace(/,(exported|[fl]\d+:.*)$/gm, '') : again).toBe(csv);
  });

  test('places with stamps are known for untouched', async () => {
    const onto = await resized(marsh.replace('HUSH trap', 'Pit'));
    expect(await imported(fixture('tables-2/marsh-places.csv'), onto)).toMatchObject({
      xml: onto,
      warnings: [warning(/^Line 9: .*changed since/)],
    });
  });

  test('notes are refused as what they are', async () => {
    await expect(imported(fixture('tables-1/marsh-notes.csv'), marsh)).rejects.toThrow(/a table of notes/);
  });
});

test('rows of empty cells at the top of a grid count, and empty lines do not', async () => {
  const tiles = await rowsOf((await imported('\n,,,\n,,,\n\n,,,\n,,Hills,\n,,,\nHills\n')).xml, 'tiles');
  const hills = tiles.filter(({ terrain }) => terrain.endsWith('Hills'));
  expect(hills.map(({ column, row }) => `${column},${row}`)).toEqual(['0,5', '2,3']);
});

test('a grid may have a title, and numbers along its edges', async () => {
  const { xml, warnings } = await imported('My world,,\n,A,B\n1,Hills,Mountains\n2,,Hills\n');
  expect(xml).toBe((await imported('Hills,Mountains\n,Hills\n')).xml);
  expect(warnings).toEqual([warning(/Line 1.*a title/), warning(/Line 2.*the columns/)]);
});

test.each([
  ['windows-1251', [0xcc, 0xee, 0xf1, 0xf2], 'Мост'],
  ['1250', [0xa3, 0xf3, 0x64, 0x9f], 'Łódź'],
  ['CP932', [0x8e, 0x52, 0x8f, 0xe9], '山城'],
])('reads a table in %s', async (encoding, bytes, name) => {
  const table = Buffer.concat([Buffer.from('hex,name\n001.001,'), Buffer.from(bytes)]);
  const { xml, warnings } = await imported(table, undefined, { encoding });
  expect([(await rowsOf(xml))[0].name, warnings]).toEqual([name, []]);
  expect((await imported(table)).warnings).toEqual([warning('--encoding')]);
  const marked = await imported(`\ufeffhex,name\n001.001,${name}`, undefined, { encoding });
  expect([marked.xml, marked.warnings]).toEqual([xml, [warning('marked as utf-8')]]);
});

test('names a stray byte in UTF-8, and does not garble the rest', async () => {
  const table = Buffer.concat([Buffer.from('hex,name\n001.001,Sébô Neçdô'), Buffer.from([0xeb, 10])]);
  await expect(imported(table)).rejects.toThrow(/not valid UTF-8.*--encoding.*31/);
});

test('decomposed accents, unbreakable spaces and full-width digits are no edits', async () => {
  const typed = 'column,row,name\n1,2,Café Noir\n';
  const { xml } = await imported(typed);
  for (const table of [typed, await csvOf(xml, 'places')]) {
    const respelled = table.normalize('NFD').replace(' ', '\xa0').replace('1,2,', '\uff11,\uff12,');
    expect((await imported(respelled, xml)).xml).toBe(xml);
  }
});
