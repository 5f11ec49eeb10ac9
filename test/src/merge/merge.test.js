import { describe, expect, test } from 'vitest';
import { mergeSequence } from '../../../src/merge/merge-sequence.ts';
import { edited, independentEdits, resized, thingIn } from '../../edits.js';
import { generateMap, randomOf, seeds } from '../../generate.js';
import {
  changes,
  codesOf,
  collect,
  diff,
  edit,
  failure,
  KEEP,
  listening,
  MARSH,
  modelOf,
  parse,
  player,
  streamOf,
  swap,
  UNKNOWN,
  write,
  wxx,
} from '../../helpers.js';

async function merge(base, ours, theirs, options = {}) {
  const stage = new wxx.MergeStream({
    base: streamOf(await parse(base)),
    theirs: streamOf(await parse(theirs)),
    ...options,
  });
  const xml = await edit(ours, stage);
  return { xml, ...(await stage.report) };
}

/** Two additions stand in the order that they were made, and a note steps aside for one that came first. */
async function differences(expected, actual) {
  const trifling = ({ type, subject, description }) =>
    (type === 'reordered' && subject !== 'layer') ||
    (subject === 'note' && description.includes('moved within'));
  return (await diff(expected, actual))
    .filter((change) => !trifling(change))
    .map(({ description }) => description);
}

const savedAgain = (xml) =>
  xml
    .replace('hexWidth="46.18"', 'hexWidth="90.0"')
    .replace(/(<note .*?<\/note>)\n(<note .*<\/note>)/s, '$2\n$1')
    .replaceAll('rotate="0.0"', 'rotate="0"');
const descriptions = (list) => list.map(({ description }) => description);
const markersOf = (map) => map.features.filter(({ mapLayer }) => mapLayer === 'Merge conflicts');
const markerText = (map) =>
  map.notes
    .filter(({ title }) => title === 'Merge conflict')
    .map(({ body }) => body.text)
    .join();

describe.each(seeds(27))('map %i', (seed) => {
  const truth = generateMap(seed);
  const base = truth.xml;
  const [first, second] = independentEdits(truth, seed);

  test('if one side did nothing, or only saved, the result is the other as it stands', async () => {
    const changed = savedAgain(await edited(base, ...first));
    for (const idle of [base, savedAgain(base)]) {
      expect(await merge(base, idle, changed)).toMatchObject({ xml: changed, ours: [], conflicts: [] });
      expect(await merge(base, changed, idle)).toMatchObject({ xml: changed, theirs: [], conflicts: [] });
    }
    expect((await merge(base, base, savedAgain(base))).xml).toBe(savedAgain(base));
    expect((await merge(base, savedAgain(base), base)).xml).toBe(savedAgain(base));
  });

  test('the same edits on both sides are made once', async () => {
    const both = await edited(base, ...first, ...second);
    expect(await merge(base, both, savedAgain(both))).toMatchObject({ xml: both, conflicts: [] });
  });

  test('different edits give what one after the other gives, either way round', async () => {
    const [ours, theirs] = [await edited(base, ...first), await edited(base, ...second)];
    for (const sides of [
      [ours, theirs],
      [theirs, ours],
    ]) {
      const { xml, conflicts } = await merge(base, ...sides);
      expect(descriptions(conflicts)).toEqual([]);
      expect(await differences(await edited(base, ...first, ...second), xml)).toEqual([]);
      expect(await differences(await edited(base, ...second, ...first), xml)).toEqual([]);
      expect((await codesOf(xml)).filter((code) => code !== 'INVALID_VALUE')).toEqual([]);
    }
  });

  test('where the two sides differ in version, the result has the newer and both edits', async () => {
    const upgraded = (xml) => edit(xml, new wxx.ConvertVersionStream({ target: '2.09' }));
    const [ours, theirs] = [await edited(base, ...first), await upgraded(await edited(base, ...second))];
    for (const sides of [
      [ours, theirs],
      [theirs, ours],
    ]) {
      const { xml, conflicts } = await merge(base, ...sides);
      expect(descriptions(conflicts)).toEqual([]);
      expect(await differences(await upgraded(await edited(base, ...first, ...second)), xml)).toEqual([]);
    }
  });
});

describe.each(seeds(18))('map %i, resized', (seed) => {
  const truth = generateMap(seed, { levels: 1, columns: 12, rows: 10 });
  const base = truth.xml;
  const [first, second] = independentEdits(truth, seed);
  const { between, chance } = randomOf(seed);

  test("the other side's edits land in the right cells", async () => {
    const sides = {
      left: 2 * between(0, 2),
      top: 2 * between(0, 2),
      right: between(1, 3),
      terrain: 'Water Sea',
      keepNumbers: chance(0.5),
    };
    const [ours, theirs] = [
      await resized(await edited(base, ...first), sides),
      await edited(base, ...second),
    ];
    for (const pair of [
      [ours, theirs],
      [theirs, ours],
    ]) {
      const { xml, conflicts } = await merge(base, ...pair);
      expect(descriptions(conflicts)).toEqual([]);
      expect(await differences(await resized(await edited(base, ...first, ...second), sides), xml)).toEqual(
        [],
      );
    }
  });

  test('resizes at different edges are both made', async () => {
    const [one, other] = [
      { left: 2, right: -2, terrain: 'Hills' },
      { top: -2, bottom: 3, terrain: 'Hills' },
    ];
    const { xml, conflicts } = await merge(base, await resized(base, one), await resized(base, other));
    expect(descriptions(conflicts)).toEqual([]);
    expect(await differences(await resized(base, { ...one, ...other }), xml)).toEqual([]);
  });

  test('a change in a cropped part is a conflict, and ours stays as it was', async () => {
    const cropped = await resized(base, { left: -4 });
    const changed = await edited(
      base,
      (map) => map.setTile(1, 1, { crops: 77 }),
      (map) => map.addLabel({ text: 'Outpost', at: '0,3' }),
    );
    const lost = await merge(base, cropped, changed);
    expect(descriptions(lost.conflicts)).toEqual([
      expect.stringContaining('"Outpost": theirs added it in a part that ours cropped'),
      expect.stringContaining('1 tile'),
    ]);
    expect(markerText(await modelOf(lost.xml))).toMatch(/Outpost/);
    expect(markerText(await modelOf(lost.xml))).toMatch(/Theirs had "77"/);
    expect((await merge(base, changed, cropped)).conflicts).toHaveLength(1);
    for (const [prefer, expected] of [
      ['ours', cropped],
      ['theirs', changed],
    ]) {
      expect(await differences(expected, (await merge(base, cropped, changed, { prefer })).xml)).toEqual([]);
      expect(
        await differences(
          expected,
          (await merge(base, changed, cropped, { prefer: prefer === 'ours' ? 'theirs' : 'ours' })).xml,
        ),
      ).toEqual([]);
    }
  });
});

describe.each(seeds(9))('conflicts on map %i', (seed) => {
  const truth = generateMap(seed, {
    levels: 1,
    columns: 9,
    rows: 8,
    things: 6,
    uuids: true,
    secrets: false,
    fog: 0,
  });
  const base = truth.xml;
  const [town, fort] = truth.features;
  const note = truth.notes.find(({ parent }) => parent !== fort);
  const clashing = (word, terrain) => (map) => {
    thingIn(map, town).label.text = `${word}ton`;
    thingIn(map, note).body.text += `<p>${word}tale</p>`;
    for (const row of [2, 3, 6]) map.setTile(4, row, { terrain });
    map.setTile(5, 2, { terrain });
    map.grid.numberFont = `${word}font`;
  };
  const sides = async () => [
    await edited(base, clashing('Our', 'Flat Moor'), (map) => map.remove(thingIn(map, fort))),
    await edited(base, clashing('Their', 'Flat Fen'), (map) =>
      map.addNote({ parent: thingIn(map, fort), title: 'Theirwell', text: 'Deepwater' }),
    ),
  ];

  test('the result is ours with markers, which hold what theirs had and which players never see', async () => {
    const [ours, theirs] = await sides();
    const { xml, conflicts } = await merge(base, ours, theirs);
    const map = await modelOf(xml);
    expect(
      conflicts
        .filter(({ subject }) => subject === 'tile')
        .map(({ number, description }) => `${number} ${description}`),
    ).toEqual([
      '004.002 3 tiles: both sides changed the terrain',
      '004.006 1 tile: both sides changed the terrain',
    ]);
    const numbers = conflicts.map(({ number }) => number ?? 'none');
    expect(numbers).toEqual(numbers.toSorted());
    for (const words of [
      'Theirton',
      'Theirtale',
      'Flat Fen',
      'Theirfont',
      'Theirwell',
      'Deepwater',
      town.token,
    ])
      expect(markerText(map)).toContain(words);
    expect(new Set(markersOf(map).map((marker) => map.hexNumber(map.cellOf(marker))))).toEqual(
      new Set(conflicts.map(({ number }) => number ?? '000.000')),
    );
    expect(await codesOf(xml)).toEqual(markersOf(map).map(() => 'MERGE_CONFLICT'));
    expect(await changes(await player(ours, KEEP), await player(xml, KEEP))).toEqual([]);
    expect(await player(xml, KEEP)).not.toMatch(/Their|conflict/i);
  });

  test('prefer settles all for one side', async () => {
    const [ours, theirs] = await sides();
    expect(await differences(ours, (await merge(base, ours, theirs, { prefer: 'ours' })).xml)).toEqual([]);
    expect(await differences(theirs, (await merge(base, ours, theirs, { prefer: 'theirs' })).xml)).toEqual(
      [],
    );
  });

  test.each([
    [
      'its layer',
      (map) => Object.assign(thingIn(map, town), { mapLayer: 'Labels' }),
      (map) => Object.assign(thingIn(map, town), { mapLayer: 'Drafts' }),
    ],
    [
      "its label's layer",
      (map) => Object.assign(thingIn(map, town).label, { mapLayer: 'Labels' }),
      (map) => Object.assign(thingIn(map, town).label, { mapLayer: 'Drafts' }),
    ],
    [
      'its place',
      (map) => map.move(thingIn(map, town), { x: 151, y: 151 }),
      (map) => [map.move(thingIn(map, town), '8,7'), map.setTile(8, 7, { gmOnly: true })],
    ],
  ])('a thing stays secret in a conflict over %s', async (_, shows, hides) => {
    const [shown, hidden] = [await edited(base, shows), await edited(base, hides)];
    for (const [pair, prefer] of [[[shown, hidden]], [[hidden, shown]], [[shown, hidden], 'ours']])
      expect(await player((await merge(base, ...pair, { prefer })).xml)).not.toContain(town.token);
  });

  test('what both sides keep secret, each in its own way, stays so', async () => {
    const set = (fields) => (map) => Object.assign(thingIn(map, town), fields);
    const twice = await edited(base, set({ isGMOnly: true, mapLayer: 'Drafts' }));
    const { xml } = await merge(
      twice,
      await edited(twice, set({ isGMOnly: false })),
      await edited(twice, set({ mapLayer: 'Features' })),
    );
    expect(await player(xml)).not.toContain(town.token);
  });

  test("a hidden layer that one side removed stays for the other's new things", async () => {
    const options = listening();
    const ours = await edited(base, (map) => map.remove(map.layers[0]));
    const theirs = await edited(base, (map) => map.addLabel({ text: 'Hush', at: '1,1', mapLayer: 'Drafts' }));
    const { xml } = await merge(base, ours, theirs, options);
    expect([xml.includes('Hush'), (await player(xml)).includes('Hush'), options.warnings.length]).toEqual([
      true,
      false,
      1,
    ]);
  });

  test('a town that both added is there once, with the notes of both', async () => {
    const adding = (uuid, title) => (map) =>
      map.addNote({
        parent: map.addFeature({ type: 'Settlement Town', name: 'Twin', at: '2,2', uuid }),
        title,
      });
    const { xml, conflicts } = await merge(
      base,
      await edited(base, adding('u-1', 'A')),
      await edited(base, adding('u-2', 'B')),
    );
    const map = await modelOf(xml);
    expect(map.features.filter(({ label }) => label.text === 'Twin').map(({ uuid }) => uuid)).toEqual([
      'u-1',
    ]);
    expect(map.notes.filter(({ parent }) => parent === 'u-1').map(({ title }) => title)).toEqual(['A', 'B']);
    expect([conflicts, await codesOf(xml)]).toEqual([[], []]);
  });
});

test.each([undefined, 'ours', 'theirs'])(
  'one stamp that each side pasted elsewhere is there twice (%s)',
  async (prefer) => {
    const base = await write(wxx.createMap({ columns: 8, rows: 8, terrain: 'Hills' }).records());
    const patch = wxx.createMap({ columns: 2, rows: 2 });
    patch.addNote({
      parent: patch.addFeature({ type: 'Building Tower', name: 'Keep', at: '0,0' }),
      title: 'Cellar',
    });
    const [ours, theirs] = await Promise.all(
      ['2,2', '4,6'].map((at) => edit(base, new wxx.PasteStream({ patch, at }))),
    );
    const options = listening({ prefer });
    const { xml, conflicts } = await merge(base, ours, theirs, options);
    const map = await modelOf(xml);
    for (const { features, notes } of [map.at('2,2'), map.at('4,6')])
      expect(notes.map(({ parent }) => parent)).toEqual(features.map(({ uuid }) => uuid));
    expect([map.features.length, map.notes.length, conflicts, await codesOf(xml)]).toEqual([2, 2, [], []]);
    expect(options.warnings).toEqual([expect.stringContaining('the result has both: feature "Keep"')]);
    // What each side does to its own next is done to that one.
    for (const [side, cell] of [
      [ours, '2,2'],
      [theirs, '4,6'],
    ]) {
      const later = await edited(side, ({ features }) => Object.assign(features[0], { isGMOnly: true }));
      const again = await modelOf((await merge(side, xml, later)).xml);
      expect(again.features.filter(({ isGMOnly }) => isGMOnly)).toEqual(again.at(cell).features);
      expect(again.notes.map(({ parent }) => parent).sort()).toEqual(
        again.features.map(({ uuid }) => uuid).sort(),
      );
    }
  },
);

describe.each(['parent', 'at'])('a note that both sides added, by its %s', async (way) => {
  const start = wxx.createMap({ columns: 6, rows: 6, terrain: 'Hills' });
  start.addFeature({ type: 'Building Tower', name: 'Keep', at: '2,2' });
  const base = await write(start.records());
  const adding = (title) => (map) =>
    map.addNote({ [way]: way === 'at' ? '2,2' : map.features[0], title, text: 'Damp.' });
  const [attic, cellar] = [await edited(base, adding('Attic')), await edited(base, adding('Cellar'))];
  const outcome = async ({ xml, conflicts }) => [
    (await modelOf(xml)).notes.map(({ title }) => title).sort(),
    conflicts,
  ];

  test('is there once, though a merge has pinned it aside', async () => {
    const [one, other] = [(await merge(base, attic, cellar)).xml, (await merge(base, cellar, attic)).xml];
    for (const theirs of [other, cellar])
      expect(await outcome(await merge(base, one, theirs))).toEqual([['Attic', 'Cellar'], []]);
  });

  test('is there once, though one side moved the feature', async () => {
    const ours = await edited(cellar, (map) => map.move(map.features[0], '4,4'));
    expect(await outcome(await merge(base, ours, cellar))).toEqual([['Cellar'], []]);
  });
});

describe('a lore entry that one side moved to another', async () => {
  const start = wxx.createMap({ columns: 3, rows: 3 });
  const entry = (title, children = []) => ({
    uuid: `u-${title}`,
    type: 'Information',
    title,
    text: '',
    children,
  });
  for (const top of [entry('Lands', [entry('Vale'), entry('Fen')]), entry('Hooks'), entry('Allies')])
    start.lore.push({ ...top, kind: 'lore' });
  const base = await write(start.records());
  const movedTo = (at) => edited(base, ({ lore }) => lore[at].children.push(lore[0].children.shift()));
  const outline = (entries) =>
    entries
      .map(({ title, children = [] }) => title + (children.length > 0 ? `(${outline(children)})` : ''))
      .join(' ');
  const outlineOf = async (xml) => outline((await modelOf(xml)).lore);
  const RIVALS = {
    'moved it to another': await movedTo(2),
    'changed it': await edited(base, ({ lore }) => Object.assign(lore[0].children[0], { title: 'Dale' })),
    'removed it': await edited(base, ({ lore }) => lore[0].children.shift()),
  };

  test.each(Object.entries(RIVALS))(
    'is a conflict if the other %s, and is never doubled',
    async (what, rival) => {
      const sides = { ours: await movedTo(1), theirs: rival };
      for (const prefer of ['ours', 'theirs']) {
        const { xml, conflicts } = await merge(base, sides.ours, sides.theirs, { prefer });
        expect(descriptions(conflicts)).toEqual([expect.stringContaining(`and theirs ${what}`)]);
        expect(await outlineOf(xml)).toBe(await outlineOf(sides[prefer]));
      }
    },
  );

  test('is no conflict if the other changed its neighbour, or moved it alike', async () => {
    const renamed = (xml) =>
      edited(xml, ({ lore }) => Object.assign(lore[0].children.at(-1), { title: 'Bog' }));
    for (const theirs of [await renamed(base), await renamed(await movedTo(1))]) {
      const { xml, conflicts } = await merge(base, await movedTo(1), theirs);
      expect([await outlineOf(xml), conflicts]).toEqual(['Lands(Bog) Hooks(Vale) Allies', []]);
    }
  });
});

describe("a note's text", () => {
  const { xml, notes } = generateMap(9, { levels: 1 });
  // A digit is a heading of that level, and # is a second heading of level 2.
  const tagOf = (letter) => (/[\d#]/.test(letter) ? `h${Number(letter) || 2}` : 'p');
  const block = (letter) => `<${tagOf(letter)}>${letter}</${tagOf(letter)}>`;
  const html = (letters) => `<html><body>${[...letters].map(block).join('&#10;')}</body></html>`;
  const saying = (letters) =>
    edited(xml, (map) => Object.assign(thingIn(map, notes[0]).body, { text: html(letters) }));

  test.each([
    ['abc', 'Abc', 'aBc', 'ABc', 0],
    ['abc', 'xabc', 'Abc', 'xAbc', 0],
    ['abc', 'abC', 'abcx', 'abCx', 0],
    ['abc', 'ac', 'abC', 'aC', 0],
    ['abc', 'aBc', 'aBC', 'aBC', 0],
    ['abc', 'Abc', 'XbC', 'AbC', 1],
    ['abc', 'abcx', 'abcy', 'abcx', 1],
    ['abc', 'ac', 'aBc', 'ac', 1],
    // What one side adds under a heading never comes out from under it.
    ['a2b1c', 'a1c', 'a2bx1c', 'a1c', 1],
    ['a2b1c', 'a2bx1c', 'a1c', 'a2bx1c', 1],
    ['a2bc', 'abc', 'a2bcx', 'abc', 1],
    ['a2bc', 'a2b#c', 'a2bcx', 'a2b#c', 1],
    ['2b3c', '2b#d', '2b3cx', '2b#d', 1],
    // Other changes of headings go with the other side's.
    ['a2b1c', 'a1c', 'ax2b1cy', 'ax1cy', 0],
    ['a2bc', 'a#bc', 'a2bcx', 'a#bcx', 0],
    ['a2bc', 'a2b3c', 'a2bcx', 'a2b3cx', 0],
    ['abc', '1abc', 'abC', '1abC', 0],
    ['2b1c', '2bx1c', '#b1c2y', '2bx1c', 1],
    // A paragraph that both have is never lost, or there twice.
    ['2a#bc', '2a#bcx', '#bc2a', '2a#bcx', 1],
    ['ab2c', 'ab2cx', 'axb2c', 'ab2cx', 1],
    ['abcde', 'aBcde', 'acdbe', 'aBcde', 1],
    ['abcdef', 'acdbef', 'acdefb', 'acdbef', 1],
    ['abcde', 'acdeb', 'abCde', 'aCdeb', 0],
  ])('%s with %s and %s gives %s', async (base, ours, theirs, expected, conflicts) => {
    const result = await merge(await saying(base), await saying(ours), await saying(theirs));
    const { text } = thingIn(await modelOf(result.xml), notes[0]).body;
    expect([text.replace(/<.*?>|&#10;/g, ''), result.conflicts.length]).toEqual([expected, conflicts]);
  });
});

test.each(seeds(9))(
  'a merged text has each paragraph as often as one side has, whatever they did (%i)',
  (seed) => {
    const random = randomOf(seed);
    const base = [...'abcdefgh'].map((letter, at) => (at % 3 ? `<p>${letter}</p>` : `<h2>${letter}</h2>`));
    function changed() {
      const items = [...base];
      const anywhere = () => random.between(0, items.length - 1);
      for (let step = 0; step < 2; step++) {
        const taken = items.splice(anywhere(), random.between(0, 2));
        items.splice(anywhere(), 0, ...random.pick([taken, [], [`<p>${random.pick(['x', 'y'])}</p>`]]));
      }
      return items;
    }
    for (let round = 0; round < 50; round++) {
      const [ours, theirs] = [changed(), changed()];
      const { merged, clashes } = mergeSequence({ base, ours, theirs }, 'ours', true);
      const countIn = (items, item) => items.filter((own) => own === item).length;
      for (const item of [...ours, ...theirs]) {
        const counts = [countIn(ours, item), countIn(theirs, item)];
        expect(countIn(merged, item)).toBeGreaterThanOrEqual(Math.min(...counts));
        expect(countIn(merged, item)).toBeLessThanOrEqual(Math.max(...counts));
        if (clashes.length === 0 && !base.includes(item)) expect(merged).toContain(item);
      }
    }
  },
);

test("the rows of a note's table merge one by one", async () => {
  const { xml, notes } = generateMap(9, { levels: 1 });
  const withRows = (...cells) =>
    edited(xml, (map) =>
      Object.assign(thingIn(map, notes[0]), {
        tables: [{ key: 'Roll', rows: cells.map((cell, at) => [`${at}`, cell]) }],
      }),
    );
  const result = await merge(
    await withRows('a', 'b'),
    await withRows('A', 'b'),
    await withRows('a', 'B', 'c'),
  );
  expect(await differences(await withRows('A', 'B', 'c'), result.xml)).toEqual([]);
});

describe('unknown content', () => {
  const adding = (xml, at, text) => swap(xml, at, `${text}$&`);

  test.each([UNKNOWN, MARSH])('comes from either side, wherever it stands (%#)', async (base) => {
    const ours = (xml) => adding(swap(xml, '<map ', '<map mine="1" '), '</map>', '<ourthing a="1"/>');
    const theirs = [
      (xml) => adding(xml, '</map>', '<theirthing><x/></theirthing>'),
      (xml) => adding(xml, '</features>', '<!-- by them -->'),
      (xml) => swap(xml, '<features', '<features tidy="no"'),
      (xml) => swap(xml, /<tilerow(?=>)/, '<tilerow odd="1"'),
      (xml) => `${xml}<!-- after -->`,
    ];
    for (const change of theirs) {
      const { xml, conflicts } = await merge(base, ours(base), change(base));
      expect([conflicts, await differences(change(ours(base)), xml)]).toEqual([[], []]);
    }
  });

  test('stays on its section when the other side adds an empty one of that name before it', async () => {
    const sides = [adding(UNKNOWN, '<weather', '<features></features>'), swap(UNKNOWN, 'blue', 'red')];
    for (const [ours, theirs] of [sides, sides.toReversed()])
      expect((await merge(UNKNOWN, ours, theirs)).xml).toContain('<features sorted="yes">');
  });

  test('stays within what held it, though the other side has its sections out of order', async () => {
    const ours = adding(UNKNOWN, '<weather', '<labels></labels>');
    const { xml } = await merge(UNKNOWN, ours, adding(UNKNOWN, '</tiles>', '<wind/>'));
    expect(xml).toMatch(/<wind\/>\s*<\/tiles>/);
  });

  test('is merged whole, so two changes to one element conflict', async () => {
    const withIt = (a, b) => adding(MARSH, '</map>', `<thing a="${a}" b="${b}"/>`);
    const { xml, conflicts } = await merge(withIt(1, 1), withIt(2, 1), withIt(1, 3));
    expect([conflicts.length, xml.includes('<thing a="2" b="1"/>')]).toEqual([1, true]);
    expect(markerText(await modelOf(xml))).toContain('&lt;thing a="1" b="3"&gt;');
  });
});

test('a version that is no number is older than any other, whichever side has it', async () => {
  const sides = [swap(UNKNOWN, "'2.06'", "'beta'"), swap(UNKNOWN, 'blue', 'red')];
  for (const [ours, theirs] of [sides, sides.toReversed()])
    expect((await modelOf((await merge(UNKNOWN, ours, theirs)).xml)).header.version).toBe('2.06');
});

test.each(['terrainmap', 'gridandnumbering'])('a side with a second <%s> is refused', async (tag) => {
  const twice = swap(MARSH, new RegExp(`<${tag}.*\n`), '$&$&');
  const other = await edited(MARSH, (map) => map.setTile(1, 1, { terrain: 'Mountains' }));
  expect(await failure(merge(MARSH, other, twice))).toMatchObject({
    code: 'CANNOT_MERGE',
    message: expect.stringContaining(`In theirs, <${tag}> comes twice`),
  });
});

describe('what cannot be merged safely', () => {
  const { xml: base } = generateMap(9, { levels: 1, columns: 12, rows: 10 });
  const touched = (xml) => edited(xml, (map) => map.setTile(3, 3, { crops: 50 }));
  const sea = () => write(wxx.createMap({ columns: 6, rows: 6, terrain: 'Water Sea' }).records());
  const CASES = {
    'share no history': async () => [
      base,
      await touched(base),
      generateMap(90_000, { levels: 1, columns: 12, rows: 10, things: 0 }).xml,
    ],
    'same orientation': async () => [base, await touched(base), base.replace('"COLUMNS"', '"ROWS"')],
    'same view levels': async () => [
      base,
      await touched(base),
      base.replace('<tiles viewLevel="WORLD"', '<tiles viewLevel="KINGDOM"'),
    ],
    'ours added 2 columns and theirs cut 2 columns': async () => [
      base,
      await resized(base, { left: 2 }),
      await resized(base, { left: -2 }),
    ],
    'nothing on it shows at which edges': async () => [
      await sea(),
      await touched(await sea()),
      await resized(await sea(), { left: 2, terrain: 'Water Sea' }),
    ],
  };

  test.each(Object.keys(CASES))('is refused: %s', async (reason) => {
    const [start, ours, theirs] = await CASES[reason]();
    expect(await failure(merge(start, ours, theirs))).toMatchObject({
      code: 'CANNOT_MERGE',
      message: expect.stringContaining(reason),
    });
    // With nothing to merge, there is nothing to refuse.
    for (const sides of [
      [start, theirs],
      [theirs, start],
      [theirs, theirs],
    ])
      expect((await merge(start, ...sides)).xml).toBe(theirs);
  });
});

describe('a large map', () => {
  const world = (change) => {
    const map = wxx.createMap({ columns: 330, rows: 310, terrain: 'Water Sea' });
    const { between } = randomOf(1);
    for (let column = 10; column < 300; column++)
      for (let row = 0; row < 40; row++)
        map.setTile(column, row, { terrain: 'Hills', elevation: between(0, 900) });
    change?.(map);
    return map;
  };
  const run = async (maps, { onRead, ...options } = {}) => {
    const watched = (map) =>
      streamOf(
        (function* () {
          for (const record of map.records()) {
            onRead?.(record);
            yield record;
          }
        })(),
      );
    const [base, ours, theirs] = maps;
    const again = { base: watched(base), ours: wxx.streamMap(ours), theirs: wxx.streamMap(theirs) };
    const stage = new wxx.MergeStream({
      base: wxx.streamMap(base),
      theirs: wxx.streamMap(theirs),
      again,
      ...options,
    });
    return { stage, records: wxx.streamMap(ours).pipeThrough(stage) };
  };
  const theirs = () =>
    world((map) => [map.setTile(20, 5, { terrain: 'Flat Moor' }), map.setTile(329, 309, { crops: 1 })]);

  test('is merged a column at a time', async () => {
    let read = 0;
    const ours = world((map) => [map.setTile(20, 5, { gmOnly: true }), map.setTile(329, 309, { crops: 2 })]);
    const { stage, records } = await run([world(), ours, theirs()], {
      onRead: ({ kind }) => kind === 'tileColumn' && read++,
    });
    let lead = 0;
    const watch = new TransformStream({
      transform(record, output) {
        if (record.kind === 'tileColumn') lead = Math.max(lead, read - record.column);
        output.enqueue(record);
      },
    });
    const map = await wxx.readMap(records.pipeThrough(watch));
    expect([lead > 0 && lead < 10, map.getTile(20, 5)]).toMatchObject([
      true,
      { terrain: 'Classic/Flat Moor', gmOnly: true },
    ]);
    expect((await stage.report).conflicts.map(({ number }) => number)).toEqual(['329.309']);
  });

  test.each([{ left: 4 }, { left: 2, right: -2 }, { top: 2, bottom: -2 }])(
    'is lined up after the resize %j',
    async (sides) => {
      const ours = await wxx.readMap(wxx.streamMap(world()).pipeThrough(new wxx.ResizeStream(sides)));
      const map = await wxx.readMap(await collect((await run([world(), ours, theirs()])).records));
      expect(map.getTile(20 + (sides.left ?? 0), 5 + (sides.top ?? 0)).terrain).toBe('Classic/Flat Moor');
    },
  );
});

describe('secrets that no one conflict is about', () => {
  const {
    xml: start,
    features,
    labels,
  } = generateMap(9, { levels: 1, columns: 9, rows: 8, things: 4, uuids: true, secrets: false, fog: 0 });
  const [[town], [sign]] = [features, labels];
  const fog = (gmOnly) => (map) => map.setTile(town.cell, { gmOnly });
  const flag = (isGMOnly) => (map) => Object.assign(thingIn(map, town), { isGMOnly });
  const nothing = () => {};
  const warned = async (base, ours, theirs, prefer) => {
    const options = listening({ prefer });
    const from = await edited(start, base);
    const { xml } = await merge(from, await edited(from, ours), await edited(from, theirs), options);
    return { xml, warnings: options.warnings };
  };

  test.each([
    ['fog', fog(true), (map) => map.addLabel({ text: 'Hush', at: town.cell }), fog(false), 'Hush'],
    [
      'a layer',
      nothing,
      (map) => map.addLabel({ text: 'Hush', at: '1,1', mapLayer: 'Drafts' }),
      (map) => Object.assign(map.layers[0], { isVisible: true }),
      'Hush',
    ],
    [
      'a move out of new fog',
      nothing,
      fog(true),
      (map) => map.move(thingIn(map, town), { column: (town.cell.column + 2) % 9, row: town.cell.row }),
      town.token,
    ],
    ['two locks', (map) => [fog(true)(map), flag(true)(map)], flag(false), fog(false), town.token],
    [
      "a note's feature",
      flag(true),
      (map) => map.addNote({ parent: thingIn(map, town), title: 'Hush' }),
      flag(false),
      'Hush',
    ],
  ])('what only the two together show is a warning: %s', async (_, base, ours, theirs, name) => {
    expect((await warned(base, ours, theirs)).warnings).toEqual([
      expect.stringMatching(new RegExp(`a side kept secret.*${name}`)),
    ]);
    expect((await warned(base, ours, (map) => map.setTile(0, 0, { crops: 3 }))).warnings).toEqual([]);
  });

  test.each([undefined, 'ours', 'theirs'])(
    'a layer that one side renamed and the other hid keeps its secrets (%s)',
    async (prefer) => {
      const layerOf = (map) => map.layers.find(({ name }) => name === 'Labels');
      const rename = (map) => [
        Object.assign(layerOf(map), { name: 'Signs' }),
        Object.assign(thingIn(map, sign), { mapLayer: 'Signs' }),
      ];
      const { xml } = await warned(
        nothing,
        rename,
        (map) => Object.assign(layerOf(map), { isVisible: false }),
        prefer,
      );
      expect(await player(xml)).not.toContain(sign.token);
    },
  );

  test('a label that was hidden, and changed beyond knowing, is a warning', async () => {
    const reword = (map) => [
      map.move(thingIn(map, sign), { x: 9, y: 9 }),
      Object.assign(thingIn(map, sign), { text: 'Other' }),
    ];
    const { warnings } = await warned(
      nothing,
      reword,
      (map) => Object.assign(thingIn(map, sign), { isGMOnly: true }),
      'ours',
    );
    expect(warnings).toEqual([expect.stringContaining('hide it again')]);
  });
});

describe('on a map of nothing but sea', async () => {
  const sea = wxx.createMap({ columns: 10, rows: 6, terrain: 'Water Sea' });
  for (const row of [1, 2, 3])
    sea.addFeature({ type: 'Building Tower', name: `Tower ${row}`, at: { column: 2, row } });
  const base = await write(sea.records());
  const theirs = await edited(base, (map) => map.setTile(2, 1, { terrain: 'Hills' }));
  const renamed = await edit(base, new wxx.ReplaceTextStream([['Tower', 'Light']]));

  test.each([{ left: 2 }, { left: 2, right: -2 }, { right: 2 }])(
    'renamed features show the resize %j',
    async (sides) => {
      const map = await modelOf(
        (await merge(base, await resized(renamed, { ...sides, terrain: 'Water Sea' }), theirs)).xml,
      );
      expect(map.at('Light 1').tile.terrain).toBe('Classic/Hills');
    },
  );

  test.each([
    [1, [expect.stringContaining('at which edges ours was resized')]],
    [3, []],
  ])('%i witnesses give the warnings %j', async (count, warnings) => {
    const fewer = (xml) => edited(xml, (map) => map.features.splice(count));
    const options = listening();
    const ours = await resized(await fewer(base), { left: 2, terrain: 'Water Sea' });
    await merge(await fewer(base), ours, await fewer(theirs), options);
    expect(options.warnings).toEqual(warnings);
  });

  test('features that disagree about it leave it unknown', async () => {
    const grown = await resized(renamed, { right: 2, terrain: 'Water Sea' });
    const ours = await edited(grown, (map) => [
      map.move(map.features[1], '4,2'),
      map.remove(map.features[2]),
    ]);
    expect((await failure(merge(base, ours, theirs))).code).toBe('CANNOT_MERGE');
  });
});

test('a row that is added to a table whose columns were swapped is a conflict, and is marked only once', async () => {
  const { xml, notes } = generateMap(9, { levels: 1 });
  const withTable = ([headingA, headingB], ...rows) =>
    edited(xml, (map) => Object.assign(thingIn(map, notes[0]), { tables: [{ headingA, headingB, rows }] }));
  const base = await withTable(['Ware', 'Price'], ['Rope', '1']);
  const theirs = await withTable(['Ware', 'Price'], ['Rope', '1'], ['Ale', '2']);
  const first = await merge(base, await withTable(['Price', 'Ware'], ['1', 'Rope']), theirs);
  expect(first.conflicts).toHaveLength(1);
  expect(markersOf(await modelOf((await merge(base, first.xml, theirs)).xml))).toHaveLength(1);
});

test('extra terrain that one side moved to another layer is on that layer', async () => {
  const moved = swap(MARSH, '<mapLayer name="Above Terrain"', '<mapLayer name="Above Water"');
  const rename = (xml) => edit(xml, new wxx.ReplaceTextStream((words) => words.toUpperCase()));
  for (const [ours, theirs] of [
    [await rename(MARSH), moved],
    [moved, await rename(MARSH)],
  ]) {
    const { xml, conflicts } = await merge(MARSH, ours, theirs);
    expect([await differences(await rename(moved), xml), conflicts]).toEqual([[], []]);
  }
});
