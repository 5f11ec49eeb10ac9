import { describe, expect, test } from 'vitest';
import { edited } from '../../edits.js';
import { changes, hasShared, modelOf, write, wxx } from '../../helpers.js';
import { descriptions, merge, mergeEdits, sharedCase, smallMap } from './merging.js';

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

  test.each([
    ['out of it', ({ lore }) => lore[1].children.push(lore[0].children.shift())],
    [
      'into it',
      ({ lore }) => lore[0].children.push({ ...lore.splice(1, 1)[0], kind: undefined, source: undefined }),
    ],
  ])('has each entry once, if the other moved one %s', async (_, move) => {
    const ours = await edited(base, ({ lore }) =>
      lore[2].children.push({ ...lore.shift(), kind: undefined, source: undefined }),
    );
    const { xml, conflicts } = await merge(base, ours, await edited(base, move));
    expect(await outlineOf(xml)).toBe('Hooks Allies(Lands(Vale Fen))');
    expect(descriptions(conflicts).at(-1)).toContain(
      'theirs moved it into or out of an entry that is in conflict',
    );
  });

  test('is no conflict if the other changed its neighbour, or moved it alike', async () => {
    const renamed = (xml) =>
      edited(xml, ({ lore }) => Object.assign(lore[0].children.at(-1), { title: 'Bog' }));
    for (const theirs of [await renamed(base), await renamed(await movedTo(1))]) {
      const { xml, conflicts } = await merge(base, await movedTo(1), theirs);
      expect([await outlineOf(xml), conflicts]).toEqual(['Lands(Bog) Hooks(Vale) Allies', []]);
    }
  });
});

describe('religions, which get new UUIDs at each save', () => {
  let saves = 0;
  const god = (title, domains, text = `<h2>${title}</h2><p>Keeps the ${domains}.</p>`) => ({
    type: 'Religion',
    title,
    domains,
    text,
  });
  const pantheon = (title, ...children) => ({
    kind: 'lore',
    type: 'Religion',
    title,
    text: `<h1>${title}</h1>`,
    children,
  });
  const faiths = (map) =>
    map.lore.push(
      pantheon('Three', god('Orla', 'Sun'), god('Bren', 'Sea')),
      pantheon('Wild', god('Mab', 'Night')),
    );
  const saved = (change) => (map) => {
    change(map.lore);
    for (const entry of map.lore.flatMap((top) => [top, ...(top.children ?? [])]))
      entry.uuid = `u-${++saves}`;
  };
  const titlesOf = ({ lore }) =>
    lore.map(({ title, children = [] }) => `${title}(${children.map((child) => child.title)})`).join(' ');
  const base = (map) => saved(() => faiths(map))(map);
  const editOrla = saved(([three]) => Object.assign(three.children[0], { holySymbol: 'Wheel' }));
  const editing = (at, fields) => saved(([three]) => Object.assign(three.children[at], fields));

  test.each([
    [
      'a pantheon is known by its gods',
      saved(([three]) => Object.assign(three, { title: 'Kin', text: 'New' })),
      'Kin(Orla,Bren) Wild(Mab)',
    ],
    [
      'a god is known by its text',
      editing(0, god('Sol', 'Day', '<h2>Sol</h2><p>Keeps the Sun.</p>')),
      'Three(Sol,Bren) Wild(Mab)',
    ],
    ['a god is known by its domains', editing(0, god('Sol', 'Sun', 'New')), 'Three(Sol,Bren) Wild(Mab)'],
  ])('%s', async (_, rename, titles) => {
    for (const sides of [
      [editOrla, rename],
      [rename, editOrla],
    ]) {
      const { map, conflicts } = await mergeEdits(base, ...sides);
      expect([titlesOf(map), map.lore[0].children[0].holySymbol, conflicts]).toEqual([titles, 'Wheel', []]);
    }
  });

  test('a god that is replaced by another is not taken for it', async () => {
    const { conflicts } = await mergeEdits(base, editOrla, editing(0, god('Sol', 'Day')));
    expect(descriptions(conflicts)).toEqual(['lore entry "Orla": theirs removed it, and ours changed it']);
    expect(conflicts[0].values).toContainEqual(expect.objectContaining({ name: 'text', html: true }));
  });

  test('a god that one side moved and the other edited is there once', async () => {
    const move = saved(([three, wild]) => wild.children.push(three.children.shift()));
    const { map, conflicts } = await mergeEdits(base, editOrla, move);
    expect(titlesOf(map)).toBe('Three(Orla,Bren) Wild(Mab)');
    expect(conflicts).toMatchObject([
      {
        description: 'lore entry "Orla": theirs moved it to another entry, and ours changed it',
        values: [
          { name: 'within', base: 'Three', ours: 'Three', theirs: 'Wild' },
          { name: 'holySymbol', ours: 'Wheel' },
        ],
      },
    ]);
  });

  test('a god that the loser made a top entry goes back to its pantheon', async () => {
    const promote = saved((lore) => lore.push({ ...lore[0].children.pop(), kind: 'lore' }));
    const { map, conflicts } = await mergeEdits(base, editing(1, { holySymbol: 'Net' }), promote);
    expect([titlesOf(map), conflicts[0].values[0].theirs]).toEqual([
      'Three(Orla,Bren) Wild(Mab)',
      'no other entry',
    ]);
  });

  test('diff tells a renamed pantheon as one change', async () => {
    const before = await edited(await smallMap(), base);
    const after = await edited(
      before,
      saved(([three]) => Object.assign(three, { title: 'Kin' })),
    );
    expect(await changes(before, after)).toEqual(['lore entry "Kin" edited: title from "Three" to "Kin"']);
  });

  test('new text under a title that the other side changed is named in a warning', async () => {
    const rename = saved(([three]) => Object.assign(three, { title: 'Kin' }));
    const { warnings } = await mergeEdits(base, rename, editing(0, { text: '<p>HUSH</p>' }));
    expect(warnings).toEqual([expect.stringContaining('"Three" in lore entry "Kin"')]);
  });

  test.skipIf(!hasShared)('the shared case is a clean merge', async () => {
    const { xml, conflicts } = await merge(
      ...(await sharedCase('merge/faiths-base', 'merge/faiths-ours', 'merge/faiths-theirs')),
    );
    expect([conflicts, xml.match(/<information /g).length]).toEqual([[], 5]);
    expect(xml).toMatch(/The Old Kin.*priests are blind/s);
  });
});

test('if both sides gave the lore new UUIDs, the result has our links to them', async () => {
  const nation = (uuid, more) => (map) => {
    map.lore[0] = { kind: 'lore', type: 'Nation', title: 'Fen', uuid, cultures: `${uuid}-folk`, ...more };
  };
  const { map, conflicts } = await mergeEdits(nation('a'), nation('b'), nation('c', { government: 'Moot' }));
  expect([map.lore, conflicts]).toMatchObject([[{ uuid: 'b', cultures: 'b-folk', government: 'Moot' }], []]);
  const relinked = await mergeEdits(
    nation('a'),
    nation('a', { government: 'Moot' }),
    nation('a', { cultures: 'x' }),
  );
  expect(relinked.map.lore).toMatchObject([{ cultures: 'x', government: 'Moot' }]);
});
