import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codesOf, edit, hasShared, problemsOf, SHARED, swap, wxx, xmlOf } from '../../../helpers.js';
import { pasteWith, smallMap, xmlAfter } from '../helpers.js';

/** Puts definitions, given as `[tag, type, image]`, into their sections. */
const defining = (xml, ...definitions) =>
  definitions.reduce(
    (text, [kind, type, image = 'AAAA']) =>
      swap(
        text,
        `\n  </${kind}-config>`,
        `\n<${kind}type type="${type}" isDefault="false" >${image}</${kind}type>$&`,
      ),
    xml,
  );
const definitionsIn = (xml) =>
  Array.from(xml.matchAll(/<(\w+)-config>(.*?)<\/\1-config>/gs)).flatMap(([, section, content]) =>
    Array.from(
      content.matchAll(/type type="(.*?)".*>(.*)</g),
      ([, type, image]) => `${section} ${type} ${image}`,
    ),
  );

const BASE = await xmlAfter(wxx.createMap({ columns: 6, rows: 6 }));
const PATCH = defining(
  await xmlAfter(wxx.createMap({ columns: 8, rows: 2 }), (map) => {
    map.setTile(0, 0, { terrain: 'Ash' });
    map.addExtraTerrain({ terrain: 'Salt', at: '1,1' });
    map.addFeature({ type: 'Barrow', at: '1,1' });
    map.addFeature({ type: 'Far Cairn', at: '7,1' });
    map.addShape({ through: ['0,0', '1,1'], fillTexture: 'Moss' });
    map.shapeStyles.push({ kind: 'shapeStyle', name: 'Wall', strokeTexture: 'Bone' });
  }),
  ...['Ash', 'Salt', 'Barrow'].map((type) => ['terrain', type]),
  ...['Barrow', 'Far Cairn'].map((type) => ['feature', type]),
  ...['Moss', 'Bone', 'Unused'].map((type) => ['texture', type]),
);
const USED = ['terrain Ash', 'terrain Salt', 'feature Barrow', 'texture Moss', 'texture Bone'].map(
  (type) => `${type} AAAA`,
);

test.each([
  ['has their sections', BASE],
  ['lacks their sections', swap(BASE, /\s*<terrain-config>.*<\/texture-config>/s, '')],
  ['has no configuration', swap(BASE, /<configuration>.*<\/configuration>/s, '')],
])('the definitions that the pasted things use come along, to a base that %s', async (_, base) => {
  const { xml, warnings, report } = await pasteWith(base, PATCH);
  expect([definitionsIn(xml), warnings, await codesOf(xml)]).toEqual([USED, [], []]);
  expect(report.pasted).toMatchObject({ 'custom terrain': 2, 'custom feature': 1, 'custom texture': 2 });
  expect(xml.match(/<terrain-config>/g)).toHaveLength(1);
  const again = await pasteWith(xml, PATCH);
  expect([definitionsIn(again.xml), again.warnings]).toEqual([USED, []]);
});

test('a base gains no section for nothing', async () => {
  const base = swap(BASE, /\s*<terrain-config>.*<\/texture-config>/s, '');
  expect((await pasteWith(base, BASE)).xml).toBe(base);
});

test('a different definition in the base stays with a warning, unless update replaces it', async () => {
  const base = defining(BASE, ['terrain', 'Ash', 'OWN'], ['texture', 'Unused', 'OWN']);
  const kept = await pasteWith(base, PATCH);
  expect(definitionsIn(kept.xml).filter((line) => /Ash|Unused/.test(line))).toEqual([
    'terrain Ash OWN',
    'texture Unused OWN',
  ]);
  expect(kept.warnings).toEqual([
    `The two maps define the custom terrain "Ash" differently. The base's definition stays.`,
  ]);
  const updated = await pasteWith(base, PATCH, { update: true });
  expect(definitionsIn(updated.xml).filter((line) => /Ash|Unused/.test(line))).toEqual([
    'terrain Ash AAAA',
    'texture Unused OWN',
  ]);
  expect([updated.warnings, updated.report.replaced]).toEqual([
    [expect.stringContaining(`overwritten the base's custom terrain "Ash".`)],
    { 'custom terrain': 1 },
  ]);
});

test("a type that only the base defines keeps the base's definition", async () => {
  const patch = wxx.createMap({ columns: 1, rows: 1, terrain: 'Ash' });
  const { xml, warnings } = await pasteWith(defining(BASE, ['terrain', 'Ash', 'OWN']), patch, {
    update: true,
  });
  expect([definitionsIn(xml), warnings]).toEqual([['terrain Ash OWN'], []]);
});

test('with update, a thing that the base has already brings its definition too', async () => {
  const base = await xmlAfter(smallMap(), (map) => (map.features[0].type = 'Barrow'));
  const { xml } = await pasteWith(base, defining(base, ['feature', 'Barrow']), { update: true });
  expect(definitionsIn(xml)).toEqual(['feature Barrow AAAA']);
});

test('validate warns of a repeated definition, and a paste takes the first', async () => {
  const repeated = defining(PATCH, ['terrain', 'Ash', 'LATER']);
  expect([await problemsOf(PATCH), await problemsOf(repeated)]).toMatchObject([
    [],
    [
      {
        severity: 'warning',
        code: 'REPEATED_TYPE',
        message: expect.stringContaining('custom terrain "Ash"'),
      },
    ],
  ]);
  expect(definitionsIn((await pasteWith(BASE, repeated)).xml)).toEqual(USED);
});

test('the definition of an edited built-in type is renamed with its tiles', async () => {
  const hills = await xmlAfter(wxx.createMap({ columns: 2, rows: 2, version: 'classic', terrain: 'Hills' }));
  const classic = defining(hills, ['terrain', 'Hills'], ['texture', 'Hills']);
  expect(definitionsIn((await pasteWith(BASE, classic)).xml)).toEqual(['terrain Classic/Hills AAAA']);
  const convert = (target) => new wxx.ConvertVersionStream({ target });
  expect(definitionsIn(await edit(classic, convert('2025')))).toContain('texture Hills AAAA');
  expect(await edit(classic, convert('2025'), convert('1.77'))).toBe(classic);
});

test('other unknown elements stay behind with a warning, and comments without one', async () => {
  const [element, comment] = ['<weather/>', '<!-- x -->'].map((node) =>
    swap(BASE, '</map>', `${node}</map>`),
  );
  expect((await pasteWith(BASE, element)).warnings).toEqual([
    "The patch's unknown elements were not pasted.",
  ]);
  expect((await pasteWith(BASE, comment)).warnings).toEqual([]);
});

test.skipIf(!hasShared)('custom-types, pasted into valley, brings both definitions', async () => {
  const [base, patch] = await Promise.all(
    ['valley', 'custom-types'].map((name) => xmlOf(readFileSync(`${SHARED}../cases/${name}.wxx`))),
  );
  expect(definitionsIn((await pasteWith(base, patch)).xml)).toEqual(definitionsIn(patch));
});
