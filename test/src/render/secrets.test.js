// Fog, hidden layers and the order of layers, as the pixels and the text of a picture show them.

import { describe, expect, test } from 'vitest';
import { Frame } from '../../../src/render/frame.ts';
import { css } from '../../../src/render/look/colors.ts';
import { FOG, terrainLook } from '../../../src/render/look/terrain-look.ts';
import { generateMap, seeds } from '../../generate.js';
import { bytes, codeOf, listening, modelOf, parse, streamOf, swap, text, wxx } from '../../helpers.js';
import { countOf, drawn, RED } from './pictures.js';

const rgb = (color) => [color >> 16, (color >> 8) & 255, color & 255].join();
const svgOf = (records, options) => text(records, new wxx.SvgRenderStream(options));
const tokensIn = (svg) => (svg.match(/Q\d+x/g) ?? []).sort();

describe.each(seeds(6))('on a generated map with two levels (%i)', (seed) => {
  test.each([
    ['FullPngRenderStream', 0],
    ['FullPngRenderStream', 1],
    ['PngRenderStream', 0],
    ['PngRenderStream', 1],
  ])("%s paints level %i's own fog, and nothing else as fog", async (stage, index) => {
    const { xml, levels, orientation } = generateMap(seed, {
      levels: 2,
      fog: 0.4,
      things: 0,
      columns: 5,
      rows: 3,
    });
    const { name, columns, rows, tiles } = levels[index];
    const frame = new Frame(wxx.createMap({ columns, rows, orientation }).geometry, undefined, 60);
    for (const fog of [true, false]) {
      const { at } = await drawn(await parse(xml), new wxx[stage]({ level: name, fog, scale: 60 }));
      const seen = tiles.map((cells, column) =>
        cells.map((_, row) => {
          const { x, y } = frame.centerOf(column, row);
          // Neither a glyph nor the shallows reach this point.
          return at(x - 10, y - 14);
        }),
      );
      const colorOf = ({ terrain, gmOnly }) => rgb((fog && gmOnly ? FOG : terrainLook(terrain)).color);
      expect(seen).toEqual(tiles.map((cells) => cells.map(colorOf)));
    }
  });
});

test.each(seeds(12))('a picture has the names that are on shown layers, and no others (%i)', async (seed) => {
  const { xml, features, labels } = generateMap(seed, { levels: 1, things: 30 });
  const isShown = ({ layer }) => layer !== 'Drafts' && layer !== 'Faded';
  const shown = [
    ...features.filter((feature) => isShown(feature) && isShown(feature.label)),
    ...labels.filter(isShown),
  ];
  expect(shown.length).toBeLessThan(features.length + labels.length);
  expect(tokensIn(await svgOf(await parse(xml)))).toEqual(shown.map(({ token }) => token).sort());
});

describe('a layer', () => {
  const { xml, labels } = generateMap(9, { levels: 1, secrets: false, things: 2 });
  const LABELS = '<maplayer name="Labels" isVisible="true" opacity="1.0"/>';
  const showsLabel = async (changed) => (await svgOf(await parse(changed))).includes(labels[0].token);

  test.each([
    ['a hidden one after it', `${LABELS}<maplayer name="Labels" isVisible="false"/>`],
    ['a hidden one before it', `<maplayer name="Labels" isVisible="false"/>${LABELS}`],
    ['a switch that cannot be read', '<maplayer name="Labels" isVisible="perhaps"/>'],
  ])('is hidden by %s', async (_, layers) => {
    expect([await showsLabel(xml), await showsLabel(swap(xml, LABELS, layers))]).toEqual([true, false]);
  });

  test("of merge conflicts shows in the game master's picture, and not in the players'", async () => {
    const marked = xml.replaceAll('"Labels"', '"Merge conflicts"');
    const forPlayers = await svgOf(await parse(marked, new wxx.PlayerStream({ markFog: true })), {
      fog: true,
    });
    expect([await showsLabel(marked), forPlayers.includes(labels[0].token)]).toEqual([true, false]);
  });
});

describe("a feature's name", () => {
  async function redOf(mapLayer, change = () => {}) {
    const map = wxx.createMap({ columns: 5, rows: 5, orientation: 'SQUARE' });
    const hall = map.addFeature({ type: 'Structure/Hall', name: 'MMM', at: '2,2', scale: 450 });
    Object.assign(hall.label, { mapLayer, color: RED });
    hall.label.location.scale = 60;
    change((name) => map.layers.find((layer) => layer.name === name));
    return countOf(await drawn(map.records(), new wxx.FullPngRenderStream({ scale: 60 })), '255,0,0');
  }

  test('is above its roof, from any layer', async () => {
    const whole = await redOf('Labels');
    expect(whole).toBeGreaterThan(200);
    expect([await redOf('Features'), await redOf('Above Terrain'), await redOf('Below All')]).toEqual([
      whole,
      whole,
      whole,
    ]);
  });

  test("keeps its own layer's switch and opacity there", async () => {
    const set = (name, fields) => (layer) => Object.assign(layer(name), fields);
    expect(await redOf('Above Terrain', set('Above Terrain', { isVisible: false }))).toBe(0);
    expect(await redOf('Above Terrain', set('Above Terrain', { opacity: 0.5 }))).toBe(0);
    expect(await redOf('Above Terrain', set('Features', { opacity: 0.5 }))).toBe(await redOf('Labels'));
  });
});

test("the legend of a player's picture names no terrain that lies only under fog", async () => {
  const map = wxx.createMap({ columns: 3, rows: 3, terrain: 'Hills' });
  map.setTile(1, 1, { terrain: 'Dragon Nest', gmOnly: true });
  const legends = [true, false].map(async (fog) =>
    (await svgOf(map.records(), { fog, legend: true })).includes('Dragon'),
  );
  expect(await Promise.all(legends)).toEqual([false, true]);
});

describe('explored', () => {
  test.each(seeds(9))('is the region of what is revealed, and two cells more (%i)', async (seed) => {
    const { xml, levels } = generateMap(seed, { columns: 13, rows: 11, levels: 2, fog: 0.985 });
    const { name: level, tiles } = levels[seed % 2];
    const open = tiles.flatMap((cells, column) =>
      cells.flatMap(({ gmOnly }, row) => (gmOnly ? [] : { column, row })),
    );
    const span = (axis) => {
      const first = Math.max(0, Math.min(...open.map((cell) => cell[axis])) - 2);
      return [first, Math.max(...open.map((cell) => cell[axis])) + 3 - first];
    };
    const [[column, columns], [row, rows]] = [span('column'), span('row')];
    const region = open.length > 0 ? { column, row, columns, rows } : undefined;
    const records = await parse(xml, new wxx.PlayerStream({ markFog: true }));
    const expected = await svgOf(records, { level, fog: true, region });
    expect(await svgOf(records, { level, fog: true, explored: true })).toBe(expected);
    expect(await svgOf(records, { level, fog: true, explored: true, preview: streamOf(records) })).toBe(
      expected,
    );
  });

  test.each(['PngRenderStream', 'FullPngRenderStream', 'AtlasStream'])('crops in %s', async (stage) => {
    const map = await modelOf(generateMap(2, { columns: 12, rows: 12, levels: 1, fog: 1 }).xml);
    map.setTile(5, 6, { gmOnly: false });
    const output = (options) =>
      (stage === 'AtlasStream' ? text : bytes)(
        map.records(),
        new wxx[stage](stage === 'AtlasStream' ? options : { ...options, scale: 8 }),
      );
    const cropped = String(await output({ explored: true }));
    expect([
      cropped === String(await output({ region: '3,4,5,5' })),
      cropped === String(await output({})),
    ]).toEqual([true, false]);
  });

  test('warns when nothing is revealed, and does not go with a region', async () => {
    const records = await parse(generateMap(1, { levels: 1, fog: 1 }).xml);
    const options = listening({ explored: true });
    await svgOf(records, options);
    expect(options.warnings).toEqual([expect.stringContaining('Nothing is revealed')]);
    expect(await codeOf((async () => svgOf(records, { explored: true, region: '0,0,1,1' }))())).toBe(
      'INVALID_ARGUMENT',
    );
  });
});

test("in a player's picture, each number is there once: under the features, or over the fog", async () => {
  const map = wxx.createMap({ columns: 2, rows: 1 });
  map.setTile(1, 0, { gmOnly: true });
  map.addFeature({ type: 'Settlement Town', at: '0,0' });
  const svg = await svgOf(map.records(), { fog: true, numbers: true });
  const fog = css(FOG.color);
  expect(svg.match(new RegExp(`00\\d\\.000|<use|${fog}`, 'g'))).toEqual(['000.000', '<use', fog, '001.000']);
});
