import { expect, test } from 'vitest';
import { MARSH, parse, text, wxx } from '../../helpers.js';

const { features } = JSON.parse(await text(await parse(MARSH), new wxx.GeoJsonWriterStream()));
const ofKind = (kind) => features.filter(({ properties }) => properties.kind === kind);

test('has every cell and thing', () => {
  expect(
    ['cell', 'feature', 'extraTerrain', 'label', 'shape', 'note'].map((kind) => ofKind(kind).length),
  ).toEqual([24, 5, 2, 2, 2, 2]);
  expect(ofKind('feature')[0]).toMatchObject({
    geometry: { type: 'Point', coordinates: [150, -450] },
    properties: { name: "Otter's Café & Mill", number: '000.001', uuid: 'u-1' },
  });
  expect(ofKind('shape').map(({ geometry }) => geometry.type)).toEqual(['LineString', 'Polygon']);
  expect(ofKind('cell')[18].properties).toMatchObject({ column: 4, row: 2, elevation: 4242, gmOnly: true });
});

test('closes each ring, and runs it counter-clockwise', () => {
  const rings = features.flatMap(({ geometry }) => (geometry.type === 'Polygon' ? geometry.coordinates : []));
  expect(rings).toHaveLength(27);
  for (const ring of rings) {
    expect(ring.at(-1)).toEqual(ring[0]);
    expect(
      ring.slice(1).reduce((sum, [x, y], at) => sum + ring[at][0] * y - x * ring[at][1], 0),
    ).toBeGreaterThan(0);
  }
});
