// What holds of every player copy, on generated maps.
import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../generate.js';
import { KEEP_ALL, ofKind, recordsOf, runPlayer, terrainNames } from './player-tools.js';

const small = (seed, choices) =>
  generateMap(seed, { columns: 5, rows: 4, things: 8, levels: 1 + (seed % 2), fog: 0.3, ...choices });
const tokensOf = (things) => things.map(({ token }) => token).sort();
const heldBy = (text, things) => tokensOf(things.filter(({ token }) => text.includes(token)));
const pointThings = (map) => [...map.features, ...map.labels, ...map.notes, ...map.extraTerrain];

function tilesIn(records) {
  const { entries } = ofKind(records, 'terrainTable')[0];
  const nameOf = (at) => entries.find(({ index }) => index === at).name.replace('Classic/', '');
  return ofKind(records, 'tileColumn').flatMap(({ terrain, elevation, gmOnly }) =>
    [...terrain].map((index, row) => `${nameOf(index)} ${elevation[row]} ${gmOnly[row]}`),
  );
}

describe.each(seeds(9))('on generated map %i', (seed) => {
  const map = small(seed);
  const input = recordsOf(map.xml);

  test('a thing stays if and only if it is no secret, and a second copy is the same', async () => {
    const { xml, records, warnings, report } = await runPlayer(input, KEEP_ALL);
    const things = [...pointThings(map), ...map.lore];
    const shown = things.filter((thing) => !thing.secret && !thing.secretName);
    expect(heldBy(xml, things)).toEqual(tokensOf(shown));
    expect(heldBy(JSON.stringify(records), things)).toEqual(tokensOf(shown));
    expect(ofKind(records, 'feature')).toHaveLength(map.features.filter(({ secret }) => !secret).length);
    const openShapes = map.shapes.filter(
      ({ secret, points }) => !secret && points.some(({ fogged }) => !fogged),
    );
    expect(heldBy(xml, [...openShapes, ...map.shapes.filter(({ secret }) => secret)])).toEqual(
      tokensOf(openShapes),
    );
    expect(xml).not.toMatch(/Drafts|Faded/);
    expect(report.doubts).toEqual([]);
    expect(warnings).toEqual(
      map.levels.slice(1).map(() => expect.stringMatching(/^Each view level has its own fog/)),
    );
    const again = await runPlayer(xml, KEEP_ALL);
    expect([again.xml === xml, again.report.removed, again.warnings]).toEqual([true, {}, []]);
  });

  test('a GM-only tile is blank, every other is as it was, and the table names no more', async () => {
    const markFog = seed % 4 < 2;
    const { records, report } = await runPlayer(input, { markFog });
    const tiles = map.levels.flatMap((level) => level.tiles.flat());
    const blank = map.family === 'early' ? 'Empty' : 'Blank';
    expect(tilesIn(records)).toEqual(
      tiles.map((tile) =>
        tile.gmOnly ? `${blank} 0 ${Number(markFog)}` : `${tile.terrain} ${tile.elevation} 0`,
      ),
    );
    expect(report.removed['GM-only tile']).toBe(tiles.filter(({ gmOnly }) => gmOnly).length);
    expect(new Set(terrainNames(records).map((name) => name.replace('Classic/', '')))).toEqual(
      new Set([blank, ...tiles.filter(({ gmOnly }) => !gmOnly).map(({ terrain }) => terrain)]),
    );
  });

  test('notes, lore and tags go unless they are asked for, and keepFogged keeps what only fog hides', async () => {
    const { xml, report } = await runPlayer(input, { keepFogged: true });
    const unmarked = [...map.features, ...map.labels, ...map.extraTerrain].filter(
      (thing) => !thing.marked && !thing.secretName,
    );
    expect(heldBy(xml, [...pointThings(map), ...map.lore, ...map.shapes])).toEqual(tokensOf(unmarked));
    const { note, feature = 0, tag = 0 } = report.removed;
    expect([note, feature, tag]).toEqual([
      map.notes.length,
      map.features.filter(({ marked }) => marked).length,
      map.shapes.filter(({ marked }) => !marked).length,
    ]);
  });
});

test.each(seeds(3))('a map without secrets is left as it is spelled (%i)', async (seed) => {
  const xml = small(seed * 3, { secrets: false, fog: 0, columns: 9 }).xml.replace(
    /<maplayer name="(Drafts|Faded)".*\n/g,
    '',
  );
  const odd = xml.replaceAll(' isGMOnly="false"', "  isGMOnly='false'");
  const result = await runPlayer(odd, KEEP_ALL);
  expect([result.xml === odd, result.report.removed, result.warnings]).toEqual([true, {}, []]);
  const sources = (records) => records.map(({ source }) => source?.text);
  expect(sources(result.records)).toEqual(sources(recordsOf(odd)));
});
