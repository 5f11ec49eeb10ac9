// `repair --from`: the damaged map is a later save of the backup.

import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cluesOf } from '../../../src/map/things/identity.ts';
import { PackedClues } from '../../../src/repair/packed-clues.ts';
import { edited, resized } from '../../edits.js';
import { generateMap, randomOf, seeds } from '../../generate.js';
import {
  all,
  changes,
  codeOf,
  listening,
  MARSH,
  modelOf,
  parse,
  player,
  problemsOf,
  swap,
  write,
  wxx,
} from '../../helpers.js';

async function repair(damaged, older, options = {}) {
  const stage = new wxx.RepairStream({ backup: await modelOf(older), ...options });
  const xml = await write(await all([Buffer.from(damaged)], stage));
  return { xml, ...(await stage.report) };
}

const RECORDS = /^\s*<(feature|label|shape|note|information) [\s\S]*?<\/\1>|^\s*<terrainAndLocation .*/gm;
const recordsIn = (xml) => xml.match(RECORDS).map((text) => text.trim());
const tokenOf = (text) => /Q\d+x/.exec(text)[0];
const tokensIn = (xml) => recordsIn(xml).map(tokenOf).sort();
const moved = (text) => text.replace(/(?<= x=")[\d.]+/g, (x) => (Number(x) + 7).toFixed(2));
const unreadable = (text) => text.replace(/ (\w+)="/, ' $1==" "" ');
const cutBefore = (xml, text) => xml.slice(0, xml.indexOf(text) + 3);

/** A map, and a later save in which about half of the things have moved. */
function twoSaves(seed) {
  const older = generateMap(seed, { columns: 5, rows: 3, things: 6, secrets: false }).xml;
  const random = randomOf(seed);
  return {
    older,
    random,
    later: older.replace(RECORDS, (text) => (random.chance(0.5) ? moved(text) : text)),
  };
}

describe.each(seeds(9))('on map %i', (seed) => {
  test('a cut leaves each thing once: as it now is before the cut, and as it was after it', async () => {
    const { older, later } = twoSaves(seed);
    const [then, now] = [recordsIn(older), recordsIn(later)];
    for (let count = seed % 3; count < now.length; count += 3) {
      const { xml, restored } = await repair(cutBefore(later, now[count]), older);
      expect(recordsIn(xml)).toEqual([...now.slice(0, count), ...then.slice(count)]);
      expect(restored).toHaveLength(now.length - count);
    }
  });

  test('broken records come back in their places, and no other changes', async () => {
    const { older, later, random } = twoSaves(seed);
    const [then, now] = [recordsIn(older), recordsIn(later)];
    const broken = now.filter(() => random.chance(0.3));
    const { xml } = await repair(
      broken.reduce((text, record) => swap(text, record, unreadable(record)), later),
      older,
    );
    const expected = now.map((record, at) => (broken.includes(record) ? then[at] : record));
    const isNote = (record) => record.startsWith('<note');
    const inOrder = (records) => [
      ...records.filter((each) => !isNote(each)),
      ...records.filter(isNote).sort(),
    ];
    expect(inOrder(recordsIn(xml))).toEqual(inOrder(expected));
    expect((await problemsOf(xml)).filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test('what was deleted away from the damage stays deleted, and what is new stays', async () => {
    const { older, later } = twoSaves(seed);
    const features = recordsIn(later).slice(0, 6);
    const added = features[1]
      .replace(/Q\d+x/, 'Q999x')
      .replace('00000000-', '99999999-')
      .replaceAll(' y="', ' y="1');
    const edited = swap(
      swap(swap(later, features[0], ''), features[5], ''),
      features[2],
      `${features[2]}\n${added}`,
    );
    const { xml } = await repair(swap(edited, features[3], unreadable(features[3])), older);
    expect(tokensIn(xml)).toEqual(tokensIn(edited));
    const cut = await repair(cutBefore(edited, features[3]), older);
    expect(tokensIn(cut.xml)).toEqual([...tokensIn(edited), tokenOf(features[5])].sort());
  });

  test('a backup adds nothing to a sound map, and gives back all of one that is cut in its tiles', async () => {
    const { older, later } = twoSaves(seed);
    const fewer = swap(later, recordsIn(later).at(-1), '');
    expect(await repair(fewer, older)).toMatchObject({ xml: fewer, restored: [] });
    const { xml } = await repair(older.slice(0, older.lastIndexOf('</tilerow>')), older);
    // The application writes a map key in every map, and the generator does not.
    expect((await changes(older, xml)).filter((change) => change !== 'map key added')).toEqual([]);
  });

  test('packed clues are the clues', async () => {
    const clues = (await parse(twoSaves(seed).later)).map((record) => cluesOf(record));
    const packed = new PackedClues();
    const handles = clues.map((each) => packed.add(each));
    expect(handles.map((handle) => packed.get(handle))).toEqual(
      clues.map((each) => ({ outline: [], ...each })),
    );
  });
});

describe('what is the same thing', () => {
  const older = generateMap(9, {
    columns: 5,
    rows: 3,
    things: 8,
    uuids: true,
    levels: 1,
    secrets: false,
  }).xml;
  const ofTag = (tag) => recordsIn(older).filter((text) => text.startsWith(`<${tag} `));

  test('notes that have changed their order', async () => {
    const notes = ofTag('note');
    const later = swap(older, notes.join('\n'), notes.toReversed().map(moved).join('\n'));
    const lost = moved(notes[3]);
    for (const damaged of [cutBefore(later, lost), swap(later, lost, unreadable(lost))])
      expect(tokensIn((await repair(damaged, older)).xml)).toEqual(tokensIn(older));
  });

  test('a feature that has gone to the end of the list does not hide a loss after its old place', async () => {
    const [, second, third] = ofTag('feature');
    const later = swap(swap(older, second, ''), '</features>', `${second}\n</features>`);
    expect(tokensIn((await repair(swap(later, third, unreadable(third)), older)).xml)).toEqual(
      tokensIn(older),
    );
  });

  test('a deleted feature stays out when it stood just before the last survivor, or just after the next', async () => {
    const [first, second, third, fourth] = ofTag('feature');
    const later = swap(older, second, '');
    const rescued = await repair(swap(later, fourth, unreadable(fourth)), older);
    expect(tokensIn(rescued.xml)).toEqual(tokensIn(later));
    const added = third
      .replace(/Q\d+x/, 'Q999x')
      .replace('00000000-', '99999999-')
      .replaceAll(' y="', ' y="1');
    const withNew = swap(swap(older, third, ''), first, `${first}\n${unreadable(added)}`);
    expect((await repair(withNew, older)).restored).toEqual([]);
  });

  test('a new feature after the damage neither hides the loss nor widens it', async () => {
    const [, second, , , fifth] = ofTag('feature');
    const later = swap(older, fifth, '');
    const added = second
      .replace(/Q\d+x/, 'Q999x')
      .replace('00000000-', '99999999-')
      .replaceAll(' y="', ' y="1');
    const { xml } = await repair(swap(later, second, `${unreadable(second)}\n${added}`), older);
    expect(tokensIn(xml)).toEqual([...tokensIn(later), 'Q999x'].sort());
  });

  test('what can be read after zeros in the compressed data is not trusted, and so comes from the backup', async () => {
    const file = gzipSync(older, { level: 0 });
    const at = file.indexOf(ofTag('feature')[2]) + 20;
    expect(recordsIn((await repair(file.fill(0, at, at + 40), older)).xml)).toEqual(recordsIn(older));
  });

  test('of a fill and its border, which share their outline, the lost one comes back', async () => {
    const [fill] = ofTag('shape');
    const both = swap(older, fill, `${fill}\n${fill.replace(/Q\d+x/, 'Q999x')}`);
    expect(recordsIn((await repair(swap(both, fill, unreadable(fill)), both)).xml)).toEqual(recordsIn(both));
  });

  test('lore that has moved into another entry, or out of one', async () => {
    const entry = (title, inner = '') =>
      `<information uuid="u-${title}" type="Information" title="${title}"><![CDATA[]]>\n${inner}</information>\n`;
    const withLore = (lore) => older.replace(/(?<=<informations>)[\s\S]*(?=<\/informations>)/, `\n${lore}`);
    const nested = withLore(entry('A', entry('B')) + entry('C', entry('D', entry('E') + entry('F'))));
    const rearranged = withLore(
      entry('A', entry('B')) + entry('G', entry('E')) + entry('C', entry('D', entry('F'))),
    );
    const later = await repair(cutBefore(rearranged, '<information uuid="u-C"'), nested);
    const titles = (xml) => xml.match(/(?<=<information .*title=")\w/g).join('');
    const flat = withLore(entry('A') + entry('C') + entry('B'));
    expect(titles((await repair(cutBefore(nested, '<information uuid="u-C"'), flat)).xml)).toBe('ABC');
    expect(titles(later.xml)).toBe('ABGECDF');
  });

  test('things that we do not know, by their content', async () => {
    const extras = ['<pin at="1"/>', '<pin at="2"/>', '<pin at="3"/>'];
    const both = swap(older, '<labels>', `<labels>${extras.join('')}`);
    const { xml } = await repair(cutBefore(both, extras[2]), both);
    expect(xml.match(/<pin .*?>/g)).toEqual(extras);
  });

  test('extra terrain comes back to its own layer only', async () => {
    const tile = (x) => `<terrainAndLocation name="Hills" location="${x}.0,0.0" />\n`;
    const layers = (first, second) =>
      older.replace(
        /(?<=<extraTerrain>)[\s\S]*(?=<\/extraTerrain>)/,
        `<mapLayer name="Grid">${first}</mapLayer><mapLayer name="Labels">${second}</mapLayer>`,
      );
    const { xml } = await repair(
      layers(unreadable(tile(0)), tile(450)),
      layers(tile(0), tile(225) + tile(450)),
    );
    expect(await changes(layers(tile(0), tile(450)), xml)).toEqual([]);
  });
});

test('a backup of another size is refused, and one with other tiles is doubted', async () => {
  const cut = MARSH.slice(0, MARSH.indexOf('4242'));
  expect(await codeOf(repair(cut, swap(MARSH, '"COLUMNS"', '"ROWS"')))).toBe('INVALID_ARGUMENT');
  const [one, other] = [9, 18].map((seed) => generateMap(seed, { columns: 5, rows: 3, levels: 1 }).xml);
  const options = listening();
  await repair(one, one, options);
  expect(options.warnings).toEqual([]);
  await repair(one, other, options);
  expect(options.warnings).toEqual([expect.stringMatching(/^Only \d of the 15 tiles/)]);
});

describe('a backup with a secret lair', async () => {
  const start = wxx.createMap({ columns: 8, rows: 4, terrain: 'Hills' });
  for (const [row, name] of ['Lair', 'Mill', 'Ford', 'Keep'].entries()) {
    const parent = start.addFeature({
      type: 'Building Tower',
      name,
      at: { column: 1, row },
      isGMOnly: row === 0,
    });
    start.addNote({ parent, title: `Of the ${name}` });
  }
  const older = await write(start.records());

  test('keeps the note secret if the lair has been deleted since', async () => {
    const later = await edited(older, (map) => map.remove(map.features[0]));
    const { xml, fixed } = await repair(cutBefore(later, '<notes>'), older);
    const titlesIn = async (text) => (await modelOf(text)).notes.map(({ title }) => title.slice(7));
    expect(await titlesIn(xml)).toEqual(['Lair', 'Mill', 'Ford', 'Keep']);
    expect(await titlesIn(await player(xml, { keepNotes: true }))).toEqual(['Mill', 'Ford', 'Keep']);
    expect(fixed).toContainEqual(expect.stringContaining('The secret note "Of the Lair"'));
  });

  test.each([
    [{ left: 2, right: -2, terrain: 'Hills' }, [expect.stringContaining('Resize the backup')]],
    [undefined, []],
  ])('warns if the map has shifted since: %j', async (sides, warnings) => {
    const options = listening();
    await repair(cutBefore(sides ? await resized(older, sides) : older, '<notes>'), older, options);
    expect(options.warnings).toEqual(warnings);
  });
});
