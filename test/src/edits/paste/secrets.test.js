// What a paste shows players that was secret in the base or in the patch.
import { expect, test } from 'vitest';
import { edited } from '../../../edits.js';
import { swap, wxx } from '../../../helpers.js';
import { pasteWith, smallMap, xmlAfter } from '../helpers.js';

const EMPTY = await xmlAfter(wxx.createMap({ columns: 6, rows: 6 }));
const KEEP = await xmlAfter(smallMap());
const hideFeatures = (xml) =>
  swap(xml, 'name="Features" isVisible="true"', 'name="Features" isVisible="false"');
const revealed = ({ warnings }) =>
  warnings.filter((warning) => warning.startsWith('This shows players')).join();

test('fog that a tile lifts is named, with what stood under it', async () => {
  const base = await edited(KEEP, (map) => map.setTile(1, 1, { gmOnly: true }));
  const hills = wxx.createMap({ columns: 2, rows: 2, terrain: 'Hills' });
  expect(revealed(await pasteWith(base, hills))).toMatch(
    /feature "Keep", note "Cellar", and the fog at 1,1\./,
  );
  expect((await pasteWith(base, hills, { at: '2,2' })).warnings).toEqual([]);
  expect((await pasteWith(base, EMPTY)).xml).toBe(base);
});

test('things from a layer that only the patch hides are named', async () => {
  const result = await pasteWith(EMPTY, hideFeatures(KEEP));
  expect(result.warnings).toEqual([
    'The layer "Features" is hidden in the patch, but shown in the base.',
    expect.stringContaining('feature "Keep", note "Cellar"'),
  ]);
  expect((await pasteWith(hideFeatures(EMPTY), hideFeatures(KEEP))).warnings).toEqual([
    'The base hides the layer "Features", on which 1 feature landed.',
  ]);
});

test('so is such a thing that replaces one of the base', async () => {
  const patch = hideFeatures(swap(KEEP, '>Keep<', '>Lair<'));
  expect(revealed(await pasteWith(KEEP, patch, { update: true }))).toContain('feature "Lair"');
  expect(revealed(await pasteWith(KEEP, swap(KEEP, '>Keep<', '>Lair<'), { update: true }))).toBe('');
});

test('a replacement that shows a secret thing, or only its name, is named', async () => {
  const secretName = await edited(KEEP, (map) => (map.features[0].label.isGMOnly = true));
  const secret = await edited(KEEP, (map) => (map.features[0].isGMOnly = true));
  expect(revealed(await pasteWith(secretName, KEEP, { update: true }))).toContain(
    'the name of feature "Keep"',
  );
  expect(revealed(await pasteWith(secret, secretName, { update: true }))).toContain('1 feature');
});

test('text that an old patch takes out from under a heading is named', async () => {
  const withText = (html) =>
    edited(KEEP, (map) => {
      map.notes[0].body.text = html;
      map.lore.push({ kind: 'lore', uuid: 'l', title: 'Tale', text: html });
    });
  const [base, patch] = [
    await withText('<h2>Hooks</h2><p>A traitor.</p>'),
    await withText('<p>A traitor.</p>'),
  ];
  expect((await pasteWith(base, patch, { update: true })).warnings[0]).toMatch(
    /"Hooks" in note "Cellar", "Hooks" in lore entry "Tale"/,
  );
});

test("a new layer that the base's things miss shows them, and says so", async () => {
  const base = KEEP.replaceAll('mapLayer="Features"', 'mapLayer="Ideas"');
  const patch = await edited(EMPTY, (map) => map.layers.push({ kind: 'layer', name: 'Ideas' }));
  expect(revealed(await pasteWith(base, patch))).toContain('feature "Keep"');
});

test('a note whose feature is gone stays secret', async () => {
  const { map, warnings } = await pasteWith(EMPTY, swap(KEEP, 'parent="keep"', 'parent="gone"'));
  expect([map.whySecret(map.notes[0]), warnings]).toEqual(['its feature is missing', []]);
});

test("fog on a Blank tile comes along over a note's own pin", async () => {
  const patch = await edited(KEEP, (map) => {
    map.move(map.notes[0], '3,3');
    for (const row of [3, 4]) map.setTile(3, row, { gmOnly: true });
  });
  const { map, warnings } = await pasteWith(EMPTY, patch);
  expect([map.isSecret(map.notes[0]), map.getTile(3, 4).gmOnly, warnings]).toEqual([true, false, []]);
});
