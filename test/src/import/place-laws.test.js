import { describe, expect, test } from 'vitest';
import { randomOf, seeds } from '../../generate.js';
import {
  csvOf,
  imported,
  importedTwice,
  resized,
  rowsOf,
  smallMap,
  unstamped,
  warning,
  withFog,
  withoutNames,
  withoutUuids,
} from './helpers.js';

const numberOf = (...halves) => halves.map((half) => String(half).padStart(3, '0')).join('.');

const factsOf = (rows) =>
  rows.map(({ name, type, column, row, tags }) => ({ name, type, column, row, tags }));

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
  const { xml } = smallMap(seed);

  test('are never changed by an untouched table, whatever has happened to the map', async () => {
    const own = smallMap(seed, { levels: 1 + (seed % 2), fog: 0.4 }).xml;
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
      const result = await importedTwice(table.toReversed(), onto);
      expect(factsOf(await rowsOf(result.xml))).toEqual(wanted);
    }
  });

  test('take the edits of a table without stamps, once', async () => {
    const onto = smallMap(seed, { uuids: true, things: 3 }).xml;
    const rows = unstamped(await rowsOf(onto));
    const { table, wanted } = editSome(rows, rows, randomOf(seed), ['cell', 'both', 'cleared']);
    expect(factsOf(await rowsOf((await importedTwice(table, onto)).xml))).toEqual(wanted);
  });

  test('stay after a resize, with a warning, if the table has no stamps', async () => {
    const onto = await resized(xml, { left: 4, bottom: -1, keepNumbers: seed % 2 === 0 });
    const result = await imported(unstamped(await rowsOf(xml)), onto);
    expect([result.xml, result.warnings]).toEqual([onto, expect.arrayContaining([warning(/resize.*stays/)])]);
  });

  test('make a new map with the same places and secrets', async () => {
    const rows = await rowsOf(xml);
    const { xml: made } = await importedTwice(rows, undefined);
    const plain = (list) => list.map(({ name, number, gmOnly }) => [name, number, gmOnly]);
    expect(plain(await rowsOf(made))).toEqual(plain(rows));
  });

  test('are hidden and shown by gmOnly, with a warning for what is revealed or still hidden', async () => {
    const { xml: onto, features, labels } = smallMap(seed, { fog: 0.2 });
    const rows = await rowsOf(onto);
    const turned = rows.map((row) => ({ ...row, gmOnly: row.gmOnly === 'false' }));
    const { xml: result, report, warnings } = await importedTwice(turned, onto);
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
