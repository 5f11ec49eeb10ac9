import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  all,
  bytes,
  changes,
  codesOf,
  edit,
  hasShared,
  modelOf,
  parse,
  SHARED,
  sharedMaps,
  text,
  withoutSources,
  write,
  wxx,
  xmlOf,
} from '../helpers.js';

const read = (name) => readFileSync(SHARED + name);
const convert = async (name, target) =>
  edit(await xmlOf(read(name)), new wxx.ConvertVersionStream({ target, allowLoss: true }));

/** Each tag but lore's, with the names of its attributes in order. */
const layoutOf = (xml) =>
  new Set(
    [...xml.replace(/<!\[CDATA\[.*?]]>/gs, '').matchAll(/<(?!information )([\w-]+)([^>]*)>/g)].map(
      ([, tag, rest]) => `${tag} ${rest.match(/\w+(?= ?= ?")/g) ?? ''}`,
    ),
  );

describe.skipIf(!hasShared)('real maps (skipped without ../shared/maps)', () => {
  describe.each(hasShared ? sharedMaps() : ['each map'])('%s', (name) => {
    test('comes back as the same file', async () => {
      const file = read(name);
      const copy = await bytes(
        [file],
        new wxx.DecodeWxxStream({ strict: true, encoding: 'utf-8' }),
        new wxx.EncodeWxxStream(),
      );
      expect(gunzipSync(copy).equals(gunzipSync(file))).toBe(true);
      expect(copy.equals(await wxx.writeMap(await wxx.readMap(file)))).toBe(true);
      if (name.includes('1.195')) copy[9] = 0;
      expect(copy.equals(file)).toBe(!name.startsWith('generated'));
    });

    test('is valid, wholly modelled, and whole after JSON', async () => {
      const xml = await xmlOf(read(name));
      const records = await parse(xml);
      const json = await text(records, new wxx.JsonWriterStream());
      expect(await codesOf(xml)).toEqual(name.startsWith('composed') ? ['SURROGATE_REFERENCES'] : []);
      expect(json).not.toMatch(/"unknown/);
      expect(withoutSources(await parse(await write(await all([json], new wxx.JsonParserStream()))))).toEqual(
        withoutSources(records),
      );
    });

    test.skipIf(name.includes('icosahedral'))('grows and crops back', async () => {
      const xml = await xmlOf(read(name));
      const stages = [2, -2].map((n) => new wxx.ResizeStream({ left: n, top: n, right: n, bottom: n }));
      expect(await changes(xml, await edit(xml, ...stages))).toEqual([]);
    });
  });

  test.each(['campaign-2025', 'campaign-classic', 'battlemat-square'])(
    '%s has its known values',
    async (name) => {
      const xml = await xmlOf(read(`composed/${name}.wxx`));
      const map = await modelOf(xml);
      expect(map.features.slice(0, 2).map(({ label }) => label.text)).toEqual([
        "Eel's Crôssing & Ford",
        'Tor 🏰 🏰 山\nsecond line',
      ]);
      expect([map.features[0].ringColor, map.getTile(0, 5).color]).toEqual([
        { r: 1, g: 0, b: 0, a: 1 },
        { r: 0, g: 0, b: 0, a: 1 },
      ]);
      expect(map.getTile(5, 4)).toMatchObject({ gmOnly: true, elevation: 7777 });
      for (const keepNotes of [false, true]) {
        const copy = await edit(xml, new wxx.PlayerStream({ keepNotes }));
        const { features, labels, shapes } = await modelOf(copy);
        expect([copy.includes('SECRET'), features.length, labels.length, shapes.length]).toEqual([
          false,
          5,
          2,
          2,
        ]);
      }
    },
  );

  test.each([
    ['composed/campaign-classic.wxx', '2.06', 'composed/campaign-2025.wxx'],
    ['composed/campaign-2025.wxx', '1.77', 'composed/campaign-classic.wxx'],
    ['saved/classic-1.77-columns.wxx', '2.06', 'saved/2025-layers.wxx'],
    ['saved/2025-layers.wxx', '1.77', 'saved/classic-1.77-columns.wxx'],
    ['saved/early-1.195-icosahedral.wxx', '1.74', 'saved/classic-1.74.wxx'],
  ])('%s as %s has only the elements and attributes of %s', async (from, target, model) => {
    const known = layoutOf(await xmlOf(read(model)));
    expect([...layoutOf(await convert(from, target))].filter((tag) => !known.has(tag))).toEqual([]);
  });

  test.each([
    ['1.77', 'classic-1.77'],
    ['2.06', '2025-blank'],
  ])('a new %s map is laid out like a saved one', async (version, model) => {
    const known = layoutOf(await xmlOf(read(`saved/${model}.wxx`)));
    const made = layoutOf(await xmlOf(await wxx.writeMap(wxx.createMap({ columns: 2, rows: 2, version }))));
    expect([...made]).toEqual([...known]);
  });
});
