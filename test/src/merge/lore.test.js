import { describe, expect, test } from 'vitest';
import { edited } from '../../edits.js';
import { modelOf, write, wxx } from '../../helpers.js';
import { descriptions, merge } from './merging.js';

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
