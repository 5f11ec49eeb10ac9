// What a drawing shows of each terrain, feature, label and texture.
import { describe, expect, test } from 'vitest';
import { FEATURE_TYPES, TERRAIN_NAMES } from '../../../src/map/schema/built-in-names.ts';
import { markerOf } from '../../../src/render/look/marker-look.ts';
import { terrainLook } from '../../../src/render/look/terrain-look.ts';
import { textureLook } from '../../../src/render/look/texture-look.ts';
import { listening, text, wxx } from '../../helpers.js';

function drawn(add, options) {
  const map = wxx.createMap({ columns: 9, rows: 9, orientation: 'SQUARE' });
  add(map);
  return text(map.records(), new wxx.SvgRenderStream(options));
}

test('no two built-in terrains share a colour', () => {
  const looks = TERRAIN_NAMES.map(terrainLook);
  expect(looks).toHaveLength(84);
  expect(new Set(looks.map(({ color }) => color)).size).toBe(84);
});

test('each built-in feature has a marker of its kind, and scenery has none', () => {
  const unknown = markerOf('Zorb').parts[0].path;
  expect(FEATURE_TYPES).toHaveLength(129);
  expect(FEATURE_TYPES.filter((type) => markerOf(type)?.parts[0].path === unknown)).toEqual([]);
  expect(FEATURE_TYPES.filter((type) => !markerOf(type) && !/coast/i.test(type))).toEqual([]);
  expect(
    FEATURE_TYPES.filter((type) => /^(Battlemat|Structure)\//.test(type) && markerOf(type).disc),
  ).toEqual([]);
});

test('a texture gets its look from its words, and any other gets one too', () => {
  const channel = (name, shift) => (textureLook(name).color >> shift) & 255;
  expect(channel('Water Light', 0)).toBeGreaterThan(channel('Water Light', 16));
  expect(channel('Grass', 8)).toBeGreaterThan(channel('Grass', 0));
  expect(textureLook('Zorb').color).toBeTypeOf('number');
});

describe("a feature's label", () => {
  async function placeOf(fields) {
    const svg = await drawn((map) =>
      map.addFeature({ type: 'Settlement Town', name: 'i', at: '4,4', ...fields }),
    );
    return /<text transform="translate\(([\d. ]+)\)/.exec(svg)?.[1];
  }

  test.each([
    [{ labelPosition: 0, labelDistance: 100 }, '270 210'],
    [{ labelPosition: 90, labelDistance: 50 }, '300 270'],
    [{ labelPosition: '6:00', labelDistance: 50 }, '270 300'],
    [{ isWorld: true, label: { isWorld: false }, labelPosition: 0, labelDistance: 50 }, '270 240'],
  ])('with %j stands at %s', async (fields, place) => {
    expect(await placeOf(fields)).toBe(place);
  });
});

test("labels keep the map's sizes, backgrounds and alignment", async () => {
  const svg = await drawn((map) => {
    map.addLabel({ text: 'tiny', at: '1,1', scale: 5 });
    map.addLabel({
      text: 'a\nb',
      at: '4,4',
      scale: 50,
      textAlignment: 'RIGHT',
      backgroundColor: { r: 1, g: 0, b: 0, a: 1 },
    });
  });
  expect(svg).toMatch(/font-size="3"[^>]*><tspan[^>]*>tiny/);
  expect(svg).toMatch(/<path fill="#ff0000"[^>]*>\s*<\/g>\s*<text [^>]*font-size="30"[^>]*text-anchor="end"/);
});

test('what cannot be drawn is named with its cell, and a shape of one point is not', async () => {
  const options = listening();
  const points = [
    { x: 450, y: 750 },
    { x: 900, y: 900 },
  ];
  await drawn((map) => {
    map.shapes.push({ kind: 'shape', points: [] }, { kind: 'shape', points: points.slice(1) });
    for (let count = 0; count < 12; count++) map.shapes.push({ kind: 'shape', tags: 'old road', points });
  }, options);
  expect(options.warnings).toEqual([
    'Could not draw 1 shape with no points to join: shape.',
    expect.stringMatching(
      /^Could not draw 12 shapes with no colour or texture: shape "old road" at 1,2 \(001.002\), .* and 2 more.$/,
    ),
  ]);
});

test("numbers are the map's own", async () => {
  const svg = await drawn((map) => Object.assign(map.grid, { numberFirstCol: 1, numberSeparator: '<' }), {
    numbers: true,
  });
  expect(svg).toContain('>009&lt;008<');
});
