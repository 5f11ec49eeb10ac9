// `repair --from`: which records count as lost, and which backups do not fit.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { edited, resized } from '../../edits.js';
import { generateMap } from '../../generate.js';
import { changes, codeOf, listening, MARSH, modelOf, player, swap, write, wxx } from '../../helpers.js';
import { cutBefore, moved, recordsIn, repair, repairFrom, tokensIn, unreadable } from './helpers.js';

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
      expect(tokensIn((await repairFrom(damaged, older)).xml)).toEqual(tokensIn(older));
  });

  test('a feature that has gone to the end of the list does not hide a loss after its old place', async () => {
    const [, second, third] = ofTag('feature');
    const later = swap(swap(older, second, ''), '</features>', `${second}\n</features>`);
    expect(tokensIn((await repairFrom(swap(later, third, unreadable(third)), older)).xml)).toEqual(
      tokensIn(older),
    );
  });

  test('a deleted feature stays out when it stood just before the last survivor, or just after the next', async () => {
    const [first, second, third, fourth] = ofTag('feature');
    const later = swap(older, second, '');
    const rescued = await repairFrom(swap(later, fourth, unreadable(fourth)), older);
    expect(tokensIn(rescued.xml)).toEqual(tokensIn(later));
    const added = third
      .replace(/Q\d+x/, 'Q999x')
      .replace('00000000-', '99999999-')
      .replaceAll(' y="', ' y="1');
    const withNew = swap(swap(older, third, ''), first, `${first}\n${unreadable(added)}`);
    expect((await repairFrom(withNew, older)).restored).toEqual([]);
  });

  test('a new feature after the damage neither hides the loss nor widens it', async () => {
    const [, second, , , fifth] = ofTag('feature');
    const later = swap(older, fifth, '');
    const added = second
      .replace(/Q\d+x/, 'Q999x')
      .replace('00000000-', '99999999-')
      .replaceAll(' y="', ' y="1');
    const { xml } = await repairFrom(swap(later, second, `${unreadable(second)}\n${added}`), older);
    expect(tokensIn(xml)).toEqual([...tokensIn(later), 'Q999x'].sort());
  });

  test('what can be read after zeros in the compressed data is not trusted, and so comes from the backup', async () => {
    const file = gzipSync(older, { level: 0 });
    const at = file.indexOf(ofTag('feature')[2]) + 20;
    expect(recordsIn((await repairFrom(file.fill(0, at, at + 40), older)).xml)).toEqual(recordsIn(older));
  });

  test('of a fill and its border, which share their outline, the lost one comes back', async () => {
    const [fill] = ofTag('shape');
    const both = swap(older, fill, `${fill}\n${fill.replace(/Q\d+x/, 'Q999x')}`);
    expect(recordsIn((await repairFrom(swap(both, fill, unreadable(fill)), both)).xml)).toEqual(
      recordsIn(both),
    );
  });

  test('lore that has moved into another entry, or out of one', async () => {
    const entry = (title, inner = '') =>
      `<information uuid="u-${title}" type="Information" title="${title}"><![CDATA[]]>\n${inner}</information>\n`;
    const withLore = (lore) => older.replace(/(?<=<informations>)[\s\S]*(?=<\/informations>)/, `\n${lore}`);
    const nested = withLore(entry('A', entry('B')) + entry('C', entry('D', entry('E') + entry('F'))));
    const rearranged = withLore(
      entry('A', entry('B')) + entry('G', entry('E')) + entry('C', entry('D', entry('F'))),
    );
    const later = await repairFrom(cutBefore(rearranged, '<information uuid="u-C"'), nested);
    const titles = (xml) => xml.match(/(?<=<information .*title=")\w/g).join('');
    const flat = withLore(entry('A') + entry('C') + entry('B'));
    expect(titles((await repairFrom(cutBefore(nested, '<information uuid="u-C"'), flat)).xml)).toBe('ABC');
    expect(titles(later.xml)).toBe('ABGECDF');
  });

  test('things that we do not know, by their content', async () => {
    const extras = ['<pin at="1"/>', '<pin at="2"/>', '<pin at="3"/>'];
    const both = swap(older, '<labels>', `<labels>${extras.join('')}`);
    const { xml } = await repairFrom(cutBefore(both, extras[2]), both);
    expect(xml.match(/<pin .*?>/g)).toEqual(extras);
  });

  test('extra terrain comes back to its own layer only', async () => {
    const tile = (x) => `<terrainAndLocation name="Hills" location="${x}.0,0.0" />\n`;
    const layers = (first, second) =>
      older.replace(
        /(?<=<extraTerrain>)[\s\S]*(?=<\/extraTerrain>)/,
        `<mapLayer name="Grid">${first}</mapLayer><mapLayer name="Labels">${second}</mapLayer>`,
      );
    const { xml } = await repairFrom(
      layers(unreadable(tile(0)), tile(450)),
      layers(tile(0), tile(225) + tile(450)),
    );
    expect(await changes(layers(tile(0), tile(450)), xml)).toEqual([]);
  });
});

test('takes from a backup only what was lost, and says which', async () => {
  const backup = await modelOf(swap(swap(MARSH, '1\t12.5\t', '1\t77\t'), '1\t502\t', '1\t555\t'));
  const { xml, restored, blankTiles } = await repair(MARSH.slice(0, MARSH.indexOf('1\t401\t')), { backup });
  expect(await changes(MARSH, xml)).toEqual([expect.stringMatching(/502 to 555.*5,2/)]);
  expect(blankTiles).toBe(0);
  expect(restored).toEqual(
    expect.arrayContaining(['7 tiles.', 'The feature "HUSH den".', 'The note "Mill".']),
  );
});

test('a backup of another size is refused, and one with other tiles is doubted', async () => {
  const cut = MARSH.slice(0, MARSH.indexOf('4242'));
  expect(await codeOf(repairFrom(cut, swap(MARSH, '"COLUMNS"', '"ROWS"')))).toBe('INVALID_ARGUMENT');
  const [one, other] = [9, 18].map((seed) => generateMap(seed, { columns: 5, rows: 3, levels: 1 }).xml);
  const options = listening();
  await repairFrom(one, one, options);
  expect(options.warnings).toEqual([]);
  await repairFrom(one, other, options);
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

  test('keeps the note secret if the lair has been deleted since, and names it', async () => {
    const later = await edited(older, (map) => map.remove(map.features[0]));
    const options = listening();
    const { xml } = await repairFrom(cutBefore(later, '<notes>'), older, options);
    const titlesIn = async (text) => (await modelOf(text)).notes.map(({ title }) => title.slice(7));
    expect(await titlesIn(xml)).toEqual(['Lair', 'Mill', 'Ford', 'Keep']);
    expect(await titlesIn(await player(xml, { keepNotes: true }))).toEqual(['Mill', 'Ford', 'Keep']);
    expect(options.warnings).toEqual([expect.stringMatching(/stay secret: note "Of the Lair"\.$/)]);
  });

  test('names a restored note whose lair has been revealed since', async () => {
    const options = listening();
    await repairFrom(
      cutBefore(swap(older, 'isGMOnly="true"', 'isGMOnly="false"'), '<notes>'),
      older,
      options,
    );
    expect(options.warnings).toEqual([
      expect.stringMatching(/secret in the backup: 1 note\. Check note "Of the Lair"/),
    ]);
  });

  test.each([
    [{ left: 2, right: -2, terrain: 'Hills' }, [expect.stringContaining('Resize the backup')]],
    [undefined, []],
  ])('warns if the map has shifted since: %j', async (sides, warnings) => {
    const options = listening();
    await repairFrom(cutBefore(sides ? await resized(older, sides) : older, '<notes>'), older, options);
    expect(options.warnings).toEqual(warnings);
  });
});
