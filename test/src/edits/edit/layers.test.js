// Layers that are renamed, removed or missing. With `hold`, the stage edits a whole map, so these test that too.
import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../../generate.js';
import { modelOf, swap } from '../../../helpers.js';
import { editWith, openWhole, smallMap, thingsOf, xmlAfter } from '../helpers.js';

const renaming = (names) => (layer) => {
  layer.name = names[layer.name] ?? layer.name;
};
const removing = (name) => (layer, map) => layer.name === name && map.remove(layer);
const secrecyOf = (map) =>
  thingsOf(map).map((thing) => [map.isSecret(thing), thing.label && map.isGmOnly(thing)]);
const layersOf = (map) => thingsOf(map).map((thing) => [map.layerOf(thing), thing.label?.mapLayer]);

/** One thing of each kind on a hidden layer of this name, after a feature and a note that are shown. */
function hiding(mapLayer) {
  const map = smallMap();
  const lair = map.addFeature({ type: 'Symbol Cave', name: 'Lair', at: '2,2', mapLayer });
  map.addNote({ parent: lair, title: 'Hoard' });
  map.addLabel({ text: 'Hush', at: '2,2', mapLayer });
  map.addShape({ through: ['2,2', '3,3'], mapLayer });
  map.addExtraTerrain({ terrain: 'Hills', at: '2,2', layer: mapLayer });
  map.layers.find(({ name }) => name === mapLayer).isVisible = false;
  return xmlAfter(map);
}
const DRAFTS = await hiding('Drafts');
const SECRECY = secrecyOf(await modelOf(DRAFTS));
const LOST = swap(DRAFTS, /<maplayer name="Drafts".*\n/, '');
const ALL_KINDS = '1 feature, 1 extra terrain layer, 1 label, 1 shape';

describe.each([false, true])('hold: %s', (hold) => {
  test.each(seeds(18))(
    'passing the names of map %i round takes each thing along, as secret as it was',
    async (seed) => {
      const { xml } = generateMap(seed, { things: 6 });
      const before = await modelOf(xml);
      const names = Object.fromEntries(
        before.layers.map(({ name }, at) => [name, before.layers.at(at - 1).name]),
      );
      const { map, warnings } = await editWith(xml, { layer: renaming(names) }, { hold });
      expect(layersOf(map)).toEqual(layersOf(before).map((pair) => pair.map((name) => names[name])));
      expect([secrecyOf(map), warnings]).toEqual([secrecyOf(before), []]);
    },
  );

  test('a program that renames the things itself gets just what it wrote', async () => {
    const prefix = (record) => {
      for (const part of [record, record.label ?? {}])
        if (part.mapLayer) part.mapLayer = `Old ${part.mapLayer}`;
    };
    const prefixName = (record) => Object.assign(record, { name: `Old ${record.name}` });
    const byHand = {
      layer: prefixName,
      extraTerrainLayer: prefixName,
      feature: prefix,
      label: prefix,
      shape: prefix,
    };
    const { xml, warnings } = await editWith(DRAFTS, byHand, { hold });
    expect([xml, warnings]).toEqual([(await editWith(DRAFTS, { layer: prefixName }, { hold })).xml, []]);
  });

  test('a handler is told the new name, and a new thing that gives the old one joins the renamed layer', async () => {
    const seen = [];
    const look = (thing, map) => seen.push(`${map.layerOf(thing)}: ${map.whySecret(thing)}`);
    const feature = (thing, map) => {
      look(thing, map);
      look(map.addLabel({ text: 'Copy', at: '0,0', mapLayer: thing.mapLayer }), map);
    };
    const tiles = (_, map) =>
      look(map.addExtraTerrain({ terrain: 'Hills', at: '0,0', layer: 'Drafts' }), map);
    const handlers = { layer: renaming({ Drafts: 'Plans' }), tiles, feature, extraTerrain: look };
    const { map, warnings } = await editWith(DRAFTS, handlers, { hold });
    const [shown, hidden] = ['Features: undefined', 'Plans: on a hidden layer'];
    expect(seen).toEqual([hidden, shown, shown, hidden, hidden, hidden]);
    expect([map.labels.map(({ mapLayer }) => mapLayer), warnings]).toEqual([
      ['Plans', 'Features', 'Plans'],
      [],
    ]);
  });

  test('removing a layer that has things warns, and they stay secret', async () => {
    const { map, warnings } = await editWith(DRAFTS, { layer: removing('Drafts') }, { hold });
    expect(warnings).toEqual([
      `The layer "Drafts" was removed from under ${ALL_KINDS}. A player copy lacks what is on a missing layer.`,
    ]);
    expect([secrecyOf(map), map.layers.length]).toEqual([SECRECY, 8]);
  });

  test('removing a standard layer warns only if it has things', async () => {
    expect((await editWith(DRAFTS, { layer: removing('Grid') }, { hold })).warnings).toEqual([]);
    const { map, warnings } = await editWith(DRAFTS, { layer: removing('Features') }, { hold });
    expect([secrecyOf(map), warnings]).toEqual([
      SECRECY,
      ['The layer "Features" was removed from under 1 feature.'],
    ]);
  });

  const withTwin = swap(DRAFTS, '<tiles', '<maplayer name="Drafts" isVisible="true"/>\n<tiles');
  const addOnDrafts = (_, map) => map.addLabel({ text: 'New', at: '0,0', mapLayer: 'Drafts' });
  test.each([
    ['a hidden standard layer is removed', () => hiding('Labels'), { layer: removing('Labels') }],
    [
      'the hidden one of two namesakes is removed',
      () => withTwin,
      { layer: (layer, map) => layer.isVisible || map.remove(layer) },
    ],
    ['a new thing needs their missing layer', () => LOST, { tiles: addOnDrafts }],
    ['"layers" names their missing layer', () => LOST, {}, { layers: ['Drafts'] }],
  ])('things are marked GM-only when %s', async (_, source, handlers, options) => {
    const { map, warnings } = await editWith(await source(), handlers, { hold, ...options });
    expect(warnings).toEqual([expect.stringContaining(`Marked ${ALL_KINDS} GM-only`)]);
    const added = map.labels.splice(1);
    expect([secrecyOf(map), added.some((label) => map.isSecret(label))]).toEqual([SECRECY, false]);
  });

  test('of two layers with one name, the things go with the hidden one', async () => {
    const rename = (isVisible) => ({
      layer: (layer) => layer.isVisible === isVisible && renaming({ Drafts: 'Plans' })(layer),
    });
    for (const [isVisible, name] of [
      [false, 'Plans'],
      [true, 'Drafts'],
    ]) {
      const { map, warnings } = await editWith(withTwin, rename(isVisible), { hold });
      expect([map.labels[0].mapLayer, secrecyOf(map), warnings]).toEqual([name, SECRECY, []]);
    }
  });

  test('a program may show a layer, or give a layer the name that things miss', async () => {
    for (const [xml, layer] of [
      [DRAFTS, (record) => Object.assign(record, { isVisible: true })],
      [LOST, renaming({ Grid: 'Drafts' })],
    ]) {
      const { map, warnings } = await editWith(xml, { layer }, { hold });
      expect([secrecyOf(map).flat().includes(true), warnings]).toEqual([false, []]);
    }
  });

  test('things that came on a missing layer are left alone', async () => {
    const { xml, warnings } = await editWith(
      LOST,
      { layer: renaming({ Grid: 'Net' }), label() {} },
      { hold },
    );
    expect([xml, warnings]).toEqual([LOST.replace('"Grid"', '"Net"'), []]);
  });

  test('putting a thing, or only its label, on a layer that the map lacks warns', async () => {
    const handlers = {
      tiles: (_, map) => Object.assign(map.addShape({ through: ['0,0', '1,1'] }), { mapLayer: 'Nowhere' }),
      feature: ({ label }) => Object.assign(label, { mapLayer: 'Names' }),
      label: (label) => Object.assign(label, { mapLayer: 'Nowhere' }),
    };
    expect((await editWith(DRAFTS, handlers, { hold })).warnings).toEqual([
      expect.stringContaining('An edit put 2 feature labels on the layer "Names", which the map lacks.'),
      expect.stringContaining('An edit put 1 label, 1 shape on the layer "Nowhere"'),
    ]);
  });

  test('the layers of new things and of their labels go on top, after those of the option', async () => {
    let isSecret;
    const tiles = (_, map) => {
      isSecret = map.isSecret(
        map.addFeature({ type: 'Symbol X', at: '0,0', mapLayer: 'B', label: { mapLayer: 'C' } }),
      );
    };
    const { map, warnings } = await editWith(DRAFTS, { tiles }, { hold, layers: ['A', 'Grid'] });
    expect(map.layers.slice(0, 4).map(({ name }) => name)).toEqual(['C', 'B', 'A', 'Drafts']);
    expect([map.layers.length, isSecret, warnings]).toEqual([12, false, []]);
  });

  test('a map without layers or tiles gets the layers of the option', async () => {
    const { map } = await editWith('<map version="1.77"></map>', {}, { hold, layers: ['A'] });
    expect(map.layers.map(({ name }) => name)).toEqual(['A']);
  });

  test('the record around extra terrain can move it to another layer', async () => {
    const { map } = await editWith(DRAFTS, { extraTerrainLayer: renaming({ Drafts: 'Labels' }) }, { hold });
    expect(map.extraTerrain.map((tile) => map.layerOf(tile))).toEqual(['Labels']);
  });
});

test('in a stream, a layer that comes too late is a warning, and "layers" adds it', async () => {
  const feature = (_, map) => {
    map.addLabel({ text: 'x', at: '0,0', mapLayer: 'Mine' });
    map.addExtraTerrain({ terrain: 'Hills', at: '0,0', layer: 'Mine' });
  };
  expect((await editWith(DRAFTS, { feature })).warnings).toEqual([
    expect.stringMatching(
      /2 extra terrain layers, 2 labels on the layer "Mine", which the map lacks.*option "layers"/,
    ),
  ]);
  const { map, warnings } = await editWith(DRAFTS, { feature }, { layers: ['Mine'] });
  expect([map.layers[0].name, warnings]).toEqual(['Mine', []]);
});

describe('the lists of a whole map', () => {
  test('a layer may be renamed again after a save, or by putting a copy in its place', async () => {
    const { map, warnings, saved } = await openWhole(DRAFTS);
    map.layers[0].name = 'Plans';
    const added = map.addLabel({ text: 'New', at: '0,0', mapLayer: 'Plans' });
    await saved();
    expect(map.labels[0].mapLayer).toBe('Plans');
    map.layers[0] = { ...map.layers[0], name: 'Ideas' };
    expect([(await saved()).labels.map(({ mapLayer }) => mapLayer), map.layerOf(added), warnings]).toEqual([
      ['Ideas', 'Ideas'],
      'Ideas',
      [],
    ]);
  });

  test('a layer that is spliced out warns at the first save, and one that is removed warns at once', async () => {
    const [spliced, removed] = [await openWhole(DRAFTS), await openWhole(DRAFTS)];
    spliced.map.layers.shift();
    removed.map.remove(removed.map.layers[0]);
    expect([spliced.warnings.length, removed.warnings.length]).toEqual([0, 1]);
    for (const { saved } of [spliced, spliced, removed]) await saved();
    expect([spliced.warnings, removed.warnings.length]).toEqual([removed.warnings, 1]);
  });

  test('a copy in place of a tile of extra terrain stays on its layer', async () => {
    const { map, saved } = await openWhole(DRAFTS);
    map.extraTerrain[0] = { ...map.extraTerrain[0], icy: true };
    expect(secrecyOf(await saved())).toEqual(SECRECY);
  });

  test('things need no mark if the program hides the layer that was added for a new one', async () => {
    const { map, warnings, saved } = await openWhole(LOST);
    map.addLabel({ text: 'New', at: '0,0', mapLayer: 'Drafts' });
    map.layers[0].isVisible = false;
    expect([(await saved()).labels[0].isGMOnly, warnings]).toEqual([false, []]);
  });

  test('isSecret allows for the marks that a save will make', async () => {
    const { map } = await openWhole(await hiding('Labels'));
    map.layers.shift();
    expect(secrecyOf(map)).toEqual(SECRECY);
  });
});

describe('a whole map with a label on the hidden layer Labels', () => {
  async function open() {
    const xml = await xmlAfter(smallMap(), (map) => {
      map.addLabel({ text: 'Hush', at: '0,0', mapLayer: 'Labels' });
      map.layers.find(({ name }) => name === 'Labels').isVisible = false;
    });
    return openWhole(xml);
  }

  test.each([
    ['removes', (layers) => layers.filter(({ name }) => name !== 'Labels'), 'Labels'],
    [
      'renames',
      (layers) => layers.map((own) => (own.name === 'Labels' ? { ...own, name: 'Signs' } : own)),
      'Signs',
    ],
  ])('keeps it secret when a new array %s the layer', async (_, change, layer) => {
    const { map, saved } = await open();
    map.layers = change(map.layers);
    const copy = await saved();
    expect([copy.labels[0].mapLayer, copy.isSecret(copy.labels[0])]).toEqual([layer, true]);
  });

  test('does not claim to have marked it, if it is moved after the layer is removed', async () => {
    const { map, warnings, saved } = await open();
    map.remove(map.layers.find(({ name }) => name === 'Labels'));
    map.labels[0].mapLayer = 'Features';
    expect([(await saved()).labels[0].isGMOnly, warnings]).toEqual([false, []]);
  });
});
