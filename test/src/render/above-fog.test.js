// Fog cuts no name that players may read, and no other name comes out from under it.
import { describe, expect, test } from 'vitest';
import { css } from '../../../src/render/look/colors.ts';
import { FOG } from '../../../src/render/look/terrain-look.ts';
import { generateMap, seeds } from '../../generate.js';
import { parse, text, wxx } from '../../helpers.js';
import { countOf, drawn, RED } from './pictures.js';
import { textOfPdf } from './written-text.js';

/** What an SVG draws after its fog. */
async function aboveFog(records) {
  const svg = await text(records, new wxx.SvgRenderStream({ fog: true }));
  expect(svg).toContain(css(FOG.color));
  return svg.slice(svg.indexOf(css(FOG.color)), svg.indexOf('<defs>'));
}

/** A town in the one revealed cell of a map. */
function loneTown(side = 7, fields = {}) {
  const map = wxx.createMap({ columns: side, rows: side, orientation: 'SQUARE', terrain: 'Zorb' });
  for (let column = 0; column < 7; column++)
    for (let row = 0; row < 7; row++) map.setTile(column, row, { gmOnly: column !== 3 || row !== 3 });
  const town = map.addFeature({
    type: 'Settlement Town',
    name: 'Gullhaven',
    at: '3,3',
    scale: 200,
    ...fields,
  });
  Object.assign(town.label, { mapLayer: 'Features', color: RED });
  town.label.location.scale = 60;
  return { map, town };
}

test("a revealed town has all the pixels of its name in the players' picture", async () => {
  const { map } = loneTown();
  const redIn = async (fog) =>
    countOf(await drawn(map.records(), new wxx.FullPngRenderStream({ fog, scale: 60 })), '255,0,0');
  expect(await redIn(false)).toBeGreaterThan(300);
  expect(await redIn(true)).toBe(await redIn(false));
});

test('a name that is wider than the explored part is made small enough to show whole', async () => {
  const { map, town } = loneTown(15);
  for (const cell of map.cells()) cell.tile.gmOnly = cell.column !== 3 || cell.row !== 3;
  town.label.text = 'Gullhaven upon the Western Sea';
  const sizeIn = async (options) => {
    const svg = await text(map.records(), new wxx.SvgRenderStream({ fog: true, ...options }));
    return Number([...svg.slice(0, svg.indexOf('Gullhaven')).matchAll(/font-size="(.*?)"/g)].at(-1)[1]);
  };
  const [own, fitted] = [await sizeIn({}), await sizeIn({ explored: true })];
  // The explored part is five cells wide, and the letters are 0.6 cells high, and about half as wide.
  const cells = (fitted / own) * 0.3 * town.label.text.length;
  expect(cells).toBeGreaterThan(3);
  expect(cells).toBeLessThan(5);
  expect(await sizeIn({ region: '1,1,5,5' })).toBe(own);
});

test.each([
  ['Settlement Town', true],
  ['Battlemat/Door Wood', true],
  ['Structure/Medieval Castle', false],
])('the marker of a %s is above the fog: %s', async (type, isAbove) => {
  expect((await aboveFog(loneTown(7, { type }).map.records())).includes('<use')).toBe(isAbove);
});

test.each([
  ['right', '5,4', true],
  ['left', '3,4', true],
  ['above', '4,3', true],
  ['below', '4,5', true],
  ['two cells to the right', '6,4', false],
  ['two cells below', '4,6', false],
])('a large icon with fog %s (%s) is lifted: %s', async (_, cell, isLifted) => {
  const map = wxx.createMap({ columns: 9, rows: 9, orientation: 'SQUARE' });
  map.setTile(...cell.split(',').map(Number), { gmOnly: true });
  const town = map.addFeature({ type: 'Settlement Town', at: '4,4', scale: 200 });
  expect((await aboveFog(map.records())).includes('<use')).toBe(isLifted);
  town.isGMOnly = true;
  expect(await aboveFog(map.records())).not.toContain('<use');
});

test.each([
  ['Il', false],
  ['A name that runs on for many cells', true],
  ['A\nname\nof\nmany\nlines\nthat\nruns\ndown', true],
])('%j leaves its layer only if it reaches fog: %s', async (name, isLifted) => {
  const map = wxx.createMap({ columns: 15, rows: 15, orientation: 'SQUARE' });
  map.setTile(11, 7, { gmOnly: true });
  map.setTile(7, 10, { gmOnly: true });
  map.addLabel({ text: name, at: '7,7', scale: 70, mapLayer: 'Features' });
  expect((await aboveFog(map.records())).includes('<text')).toBe(isLifted);
});

test.each(seeds(12))(
  'without a player copy, only names that one would keep are lifted (%i)',
  async (seed) => {
    const { xml } = generateMap(seed, { levels: 1, things: 30, fog: 0.5 });
    const records = await parse(xml.replaceAll('mapLayer="Labels"', 'mapLayer="Features"'));
    const tokensIn = (svg) => svg.match(/Q\d+x/g) ?? [];
    const lifted = tokensIn(await aboveFog(records));
    const forPlayers = tokensIn(
      await text(records, new wxx.PlayerStream({ markFog: true }), new wxx.SvgRenderStream({ fog: true })),
    );
    expect(lifted.length).toBeGreaterThan(0);
    expect(forPlayers).toEqual(expect.arrayContaining(lifted));
  },
);

const AROUND = ['1,1', '5,1', '5,5', '1,5'];
const roof =
  (corners, paint = { fillColor: RED }) =>
  (map) => {
    map.layers.splice(
      map.layers.findIndex(({ name }) => name === 'Features'),
      0,
      { kind: 'layer', name: 'Roofs', isVisible: true },
    );
    map.addShape({ type: 'Polygon', through: ['0,6', '1,6', '0,5'], fillColor: RED, mapLayer: 'Roofs' });
    if (corners) map.addShape({ type: 'Polygon', through: corners, ...paint, mapLayer: 'Roofs' });
    else map.addFeature({ type: 'Structure/Medieval Hall', at: '3,3', scale: 400, mapLayer: 'Roofs' });
  };

describe.each([
  ['a GM-only town', false, (_, town) => Object.assign(town, { isGMOnly: true })],
  ['a town in the fog', false, (map) => map.setTile(3, 3, { gmOnly: true })],
  ['a GM-only label', false, (_, town) => Object.assign(town.label, { isGMOnly: true })],
  ['a town under a shape', false, roof(AROUND)],
  ['a town under a slanted shape', false, roof(['4,0', '6,0', '2,6', '0,6'])],
  ['a town inside a wall', true, roof(AROUND, { strokeColor: RED })],
  ['a town under a translucent shape', true, roof(AROUND, { fillColor: { ...RED, a: 0.5 } })],
  ['a town under a building', false, roof()],
  ['a town beside a shape', true, roof(['0,0', '6,0', '6,6', '5,1'])],
])('the name of %s', (_, isShown, change) => {
  test(`is lifted above the fog: ${isShown}`, async () => {
    const { map, town } = loneTown();
    change(map, town);
    expect((await aboveFog(map.records())).includes('Gullhaven')).toBe(isShown);
  });

  test(`is enlarged on a page: ${isShown}`, async () => {
    const { map, town } = loneTown(60);
    change(map, town);
    const { lines } = await textOfPdf(map.records(), { fog: true, grid: false, numbers: false });
    expect(lines.map(({ size }) => size >= 6)).toEqual([isShown]);
  });
});

test("in an atlas, a lifted name keeps its layer's switch, and says where its feature is", async () => {
  const html = await text(loneTown().map.records(), new wxx.AtlasStream({ fog: true }));
  const afterFog = html.slice(html.lastIndexOf(`fill="${css(FOG.color)}"`));
  expect(afterFog).toMatch(
    /<g data-layer="Features"><use [^>]*>\s*<text [^>]*data-anchor="210 210"><tspan[^>]*>Gullhaven/,
  );
});
