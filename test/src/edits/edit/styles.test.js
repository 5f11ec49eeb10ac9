// Label and shape styles. With `hold`, the stage edits a whole map, so these test that too.

import { describe, expect, test } from 'vitest';
import { edit, modelOf, wxx } from '../../../helpers.js';
import { editWith, openWhole, smallMap, xmlAfter } from '../helpers.js';

const RED = { r: 1, g: 0, b: 0, a: 1 };
const through = ['0,0', '2,2'];
const styleOf = (map, name) => [...map.labelStyles, ...map.shapeStyles].find((style) => style.name === name);
const USUAL = await xmlAfter(smallMap(), (map) => {
  map.features[0].label.style = 'City';
  map.addLabel({ text: 'Downs', at: '3,3', style: 'Geography' });
  // As the application saves it.
  Object.assign(styleOf(map, 'River'), {
    lineCap: 'SQUARE',
    strokePaint: { r: 0.551, g: 0.7, b: 0.85, a: 1 },
  });
});
const OWN = await xmlAfter(smallMap(), (map) => {
  Object.assign(styleOf(map, 'Nation'), { scale: 45, color: RED });
  map.shapeStyles.push({
    kind: 'shapeStyle',
    name: 'Bog',
    strokePaint: null,
    strokeTexture: 'Reeds',
    strokeWidth: 25,
    fillPaint: RED,
    opacity: 50,
    snapVertices: true,
    ...{
      dropShadow: true,
      dscolor: RED,
      dsRadius: 3,
      innerShadow: true,
      insChoke: 0.5,
      boxBlur: true,
      bbWidth: 2,
    },
  });
});
const adding = (add) => ({ tiles: (_, map) => add(map) });

describe.each([false, true])('hold: %s', (hold) => {
  test("a shape takes its style's colour, width and tags, unless it is given its own", async () => {
    const { map, warnings } = await editWith(
      USUAL,
      adding((map) => {
        map.addShape({ through, style: 'River', strokeWidth: undefined });
        const own = map.addShape({ through, style: 'Shipping', strokeWidth: 0.3, strokeColor: RED });
        map.addShape({ ...own, style: 'Road' });
      }),
      { hold },
    );
    expect(map.shapes).toMatchObject([
      {
        strokeColor: { r: expect.closeTo(0.55), b: 0.85 },
        strokeWidth: 0.1,
        tags: 'river',
        strokeTexture: '',
        opacity: 1,
      },
      { strokeColor: RED, strokeWidth: 0.3, strokeType: 'DOTTED' },
      { strokeColor: { r: 0 }, strokeWidth: 0.1, strokeType: 'SIMPLE' },
    ]);
    expect([map.shapes[0].fillColor, warnings]).toEqual([undefined, []]);
  });

  test("a label, and a feature's label, take the style's size, font and colours", async () => {
    const { map, warnings } = await editWith(
      USUAL,
      adding((map) => {
        map.addLabel({ text: 'Realm', at: '0,0', style: 'Nation', isBold: false });
        map.addFeature({ type: 'Symbol X', name: 'Tor', at: '0,0', label: { style: 'Geography Minor' } });
      }),
      { hold },
    );
    expect([map.labels[1], map.features[1].label, warnings]).toMatchObject([
      { location: { scale: 80 }, fontFace: 'Times', isBold: false, outlineSize: 2 },
      { location: { scale: 50 }, color: { r: 0.55 }, text: 'Tor' },
      [],
    ]);
  });

  test('a style that the map lacks gets one warning, and no style gets none', async () => {
    const { warnings } = await editWith(
      USUAL,
      adding((map) => {
        for (const style of ['Vilage', 'Vilage', '', 'null', 'No Preset Style'])
          map.addLabel({ text: 'x', at: '0,0', style });
        map.addShape({ through, style: 'Rivers' });
      }),
      { hold },
    );
    expect(warnings).toEqual([
      'The map has no label style "Vilage". The nearest name is "Village".',
      'The map has no shape style "Rivers". The nearest name is "River".',
    ]);
  });

  test('removing a style warns if a label or the label of a feature names it', async () => {
    const { warnings } = await editWith(USUAL, { labelStyle: (style, map) => map.remove(style) }, { hold });
    expect(warnings).toEqual(
      ['City', 'Geography'].map((name) => `The label style "${name}" was removed, but labels still name it.`),
    );
    const untouched = await editWith(USUAL, { labelStyle: (style) => (style.scale += 1) }, { hold });
    expect(untouched.warnings).toEqual([]);
  });
});

describe("the map's own styles", () => {
  const handlers = adding((map) => {
    map.addLabel({ text: 'Realm', at: '0,0', style: 'Nation', scale: 9, color: RED });
    map.addLabel({ text: 'Realm', at: '0,0', style: 'Nation', color: RED });
    map.addShape({ through, style: 'Bog' });
  });

  test('are used on a whole map', async () => {
    const { map, warnings } = await editWith(OWN, handlers, { hold: true });
    expect([map.labels.map(({ location }) => location.scale), warnings]).toEqual([[9, 45], []]);
    expect(map.shapes[0]).toMatchObject({
      ...{
        strokeColor: null,
        strokeTexture: 'Reeds',
        strokeWidth: 0.25,
        fillColor: RED,
        opacity: 0.5,
        isSnapVertices: true,
      },
      ...{
        isDropShadow: true,
        dsColor: RED,
        dsRadius: 3,
        isInnerShadow: true,
        insChoke: 0.5,
        isBoxBlur: true,
        bbWidth: 2,
      },
    });
  });

  test('come too late for a stream, which names what the new things missed', async () => {
    const { map, warnings } = await editWith(OWN, handlers);
    expect(map.labels[1].location.scale).toBe(80);
    expect(warnings).toEqual([
      expect.stringContaining(`did not get the scale of this map's label style "Nation"`),
      expect.stringContaining(`did not get the look of this map's shape style "Bog"`),
    ]);
    const plain = adding((map) => map.addLabel({ text: 'Realm', at: '0,0', style: 'Nation' }));
    expect((await editWith(OWN, plain)).warnings).toEqual([expect.stringContaining('the scale, color of')]);
  });

  test('do not matter to a copied label, which keeps its look', async () => {
    const label = (await openWhole(USUAL)).map.addLabel({ text: 'x', at: '0,0', style: 'Nation', scale: 12 });
    const { map, warnings } = await editWith(
      OWN,
      adding((map) => map.addLabel({ ...label })),
    );
    expect([map.labels[0].location.scale, warnings]).toEqual([12, []]);
  });
});

test('labels follow a renamed style on a whole map, and a stream says that they cannot', async () => {
  const handlers = { labelStyle: (style) => (style.name = `Old ${style.name}`) };
  const { map, warnings } = await editWith(USUAL, handlers, { hold: true });
  expect([map.features[0].label.style, map.labels[0].style, warnings]).toEqual([
    'Old City',
    'Old Geography',
    [],
  ]);
  expect((await editWith(USUAL, handlers)).warnings).toEqual(
    ['City', 'Geography'].map((name) => expect.stringContaining(`"${name}" was renamed after its labels`)),
  );
});

test('a style may be renamed back after a save', async () => {
  const { map, saved } = await openWhole(USUAL);
  const style = styleOf(map, 'Geography');
  for (const name of ['Land', 'Geography']) {
    style.name = name;
    expect((await saved()).labels[0].style).toBe(name);
  }
});

test.each([false, true])('a stage without onWarning carries on (hold: %s)', async (hold) => {
  const handlers = {
    ...adding((map) => ['Bog', 'Rivers'].map((style) => map.addShape({ through, style }))),
    labelStyle: (style, map) => map.remove(style),
  };
  expect((await modelOf(await edit(OWN, new wxx.EditStream(handlers, { hold })))).shapes).toHaveLength(2);
});

describe.each([false, true])('a label that is given another style (hold: %s)', (hold) => {
  const warningsOf = async (handlers) => (await editWith(USUAL, handlers, { hold })).warnings;
  const restyle = (label) => Object.assign(label, { style: 'Nation' });

  test.each([{ label: restyle }, { feature: ({ label }) => restyle(label) }])(
    'gets a warning that it keeps its look',
    async (handlers) => {
      expect(await warningsOf(handlers)).toEqual([expect.stringContaining('keeps its own look')]);
    },
  );

  test.each([
    ['its font changes too', { label: (label) => (restyle(label).fontFace = 'Serif') }],
    ['its colour changes too', { label: (label) => (restyle(label).color.r = 0.25) }],
    ['its size changes too', { label: (label) => (restyle(label).location.scale = 99) }],
    ['it has no style now', { label: (label) => (label.style = '') }],
    [
      'its old style is removed',
      { label: restyle, labelStyle: (style, map) => style.name === 'Geography' && map.remove(style) },
    ],
  ])('gets none if %s', async (_, handlers) => {
    expect(await warningsOf(handlers)).toEqual([]);
  });
});
