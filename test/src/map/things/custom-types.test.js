import { expect, test } from 'vitest';
import { customTypeOf, typeKey, typesUsedBy } from '../../../../src/map/things/custom-types.ts';

const element = (name, attributes) => ({
  kind: 'unknown',
  node: { type: 'element', name, attributes, children: [{ type: 'text', text: 'iVBOR' }] },
});

test('a definition gives its kind and its type, and a terrain its colour', () => {
  expect(customTypeOf(element('terraintype', { type: 'Ash', color: '0.6,0.2,0.8,1.0' }))).toStrictEqual({
    kind: 'terrain',
    type: 'Ash',
    color: { r: 0.6, g: 0.2, b: 0.8, a: 1 },
  });
  for (const color of ['null', 'purple', '2,0,0,1', undefined])
    expect(customTypeOf(element('terraintype', { type: 'Ash', color }))).toStrictEqual({
      kind: 'terrain',
      type: 'Ash',
    });
  expect(customTypeOf(element('featuretype', { type: 'Barrow', color: '0,0,0,1' }))).toStrictEqual({
    kind: 'feature',
    type: 'Barrow',
  });
  expect(customTypeOf(element('texturetype', { type: 'Moss' }))).toStrictEqual({
    kind: 'texture',
    type: 'Moss',
  });
});

test('other records define nothing', () => {
  const others = [
    element('terraintype', {}),
    element('weathertype', { type: 'Rain' }),
    { kind: 'unknown', node: { type: 'comment', text: 'terraintype' } },
    { kind: 'feature', type: 'Barrow' },
  ];
  for (const record of others) expect(customTypeOf(record)).toBeUndefined();
});

test.each([
  [{ kind: 'terrainTable', entries: [{ name: 'Ash', index: 3 }] }, ['terrain Ash']],
  [{ kind: 'terrainTable' }, []],
  [{ kind: 'extraTerrain', name: 'Ash' }, ['terrain Ash']],
  [{ kind: 'feature', type: 'Ash' }, ['feature Ash']],
  [{ kind: 'feature' }, []],
  [
    { kind: 'shape', type: 'Path', fillTexture: 'Moss', strokeTexture: 'Bone' },
    ['texture Moss', 'texture Bone'],
  ],
  [{ kind: 'shape', fillTexture: '', strokeTexture: 'null' }, []],
  [{ kind: 'shapeStyle', name: 'Bog', fillTexture: 'Moss', strokeTexture: 'null' }, ['texture Moss']],
  [{ kind: 'layer', name: 'Ash' }, []],
])('%j uses %j', (record, keys) => {
  expect(typesUsedBy(record).map(typeKey)).toEqual(keys);
});
