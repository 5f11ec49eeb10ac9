import { describe, expect, test } from 'vitest';
import { cluesOf } from '../../../src/map/things/identity.ts';
import { PackedClues } from '../../../src/repair/packed-clues.ts';
import { generateMap, randomOf, seeds } from '../../generate.js';
import { changes, parse, problemsOf, swap } from '../../helpers.js';
import {
  cutBefore,
  moved,
  RECORDS,
  recordsIn,
  repairFrom,
  tokenOf,
  tokensIn,
  unreadable,
} from './helpers.js';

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
      const { xml, restored } = await repairFrom(cutBefore(later, now[count]), older);
      expect(recordsIn(xml)).toEqual([...now.slice(0, count), ...then.slice(count)]);
      expect(restored).toHaveLength(now.length - count);
    }
  });

  test('broken records come back in their places, and no other changes', async () => {
    const { older, later, random } = twoSaves(seed);
    const [then, now] = [recordsIn(older), recordsIn(later)];
    const broken = now.filter(() => random.chance(0.3));
    const { xml } = await repairFrom(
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
    const { xml } = await repairFrom(swap(edited, features[3], unreadable(features[3])), older);
    expect(tokensIn(xml)).toEqual(tokensIn(edited));
    const cut = await repairFrom(cutBefore(edited, features[3]), older);
    expect(tokensIn(cut.xml)).toEqual([...tokensIn(edited), tokenOf(features[5])].sort());
  });

  test('a backup adds nothing to a sound map, and gives back all of one that is cut in its tiles', async () => {
    const { older, later } = twoSaves(seed);
    const fewer = swap(later, recordsIn(later).at(-1), '');
    expect(await repairFrom(fewer, older)).toMatchObject({ xml: fewer, restored: [] });
    const { xml } = await repairFrom(older.slice(0, older.lastIndexOf('</tilerow>')), older);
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
