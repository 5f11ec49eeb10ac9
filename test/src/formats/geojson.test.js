import { expect, test } from 'vitest';
import { firstSeeds, generateMap, randomOf, seeds } from '../../generate.js';
import { MARSH, parse, text, wxx } from '../../helpers.js';
import { repeats } from '../../modes.js';
import { mapWith, square, tangleOf, windingOf } from './tangles.js';

const featuresOf = async (xml) =>
  JSON.parse(await text(await parse(xml), new wxx.GeoJsonWriterStream())).features;
const geometriesOf = async (shapes) =>
  (await featuresOf(mapWith(shapes))).slice(1).map(({ geometry }) => geometry);
const features = await featuresOf(MARSH);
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

test.each(seeds(9))('says gmOnly of just what a player copy lacks (%i)', async (seed) => {
  const map = generateMap(seed, { levels: 1, fog: 0.3 });
  const all = (await featuresOf(map.xml)).map(({ properties }) => properties);
  const said = (kind) => all.filter((own) => own.kind === kind).map(({ gmOnly }) => gmOnly);
  const truth = (things) => things.map(({ secret, secretName = false }) => secret || secretName);
  expect(said('cell')).toEqual(map.levels[0].tiles.flat().map(({ gmOnly }) => gmOnly));
  expect(['feature', 'label', 'note'].map(said)).toEqual([map.features, map.labels, map.notes].map(truth));
  expect(said('extraTerrain').sort()).toEqual(truth(map.extraTerrain).sort());
  for (const [at, shape] of map.shapes.entries()) {
    const inTheOpen = shape.points.some(({ fogged }) => !fogged);
    if (shape.secret || inTheOpen) expect(said('shape')[at]).toBe(shape.secret);
  }
});

test('a hole is a clockwise ring of the smallest shell around it', async () => {
  const rings = [square(0, 70), square(10, 60), square(20, 50), square(30, 40)];
  const [{ type, coordinates }] = await geometriesOf([{ rule: 'EVEN_ODD', rings }]);
  const area = (ring) =>
    ring.slice(1).reduce((sum, [x, y], at) => sum + ring[at][0] * y - x * ring[at][1], 0) / 2;
  expect([type, coordinates.map((polygon) => polygon.map(area))]).toEqual([
    'MultiPolygon',
    [
      [4900, -2500],
      [900, -100],
    ],
  ]);
});

test('a simple ring keeps its own numbers', async () => {
  const [{ coordinates }] = await geometriesOf([{ rings: [square(0.1, 0.7)] }]);
  expect(new Set(coordinates.flat(2))).toEqual(new Set([0.1, 0.7, -0.1, -0.7]));
});

test('polygons cover a point just if the shape fills it, and no ring passes a corner twice', async () => {
  const shapes = firstSeeds(repeats(25, 80)).map(tangleOf);
  const random = randomOf(1);
  for (const [at, { type, coordinates }] of (await geometriesOf(shapes)).entries()) {
    const { rule, rings } = shapes[at];
    const written = { Polygon: [coordinates], MultiPolygon: coordinates }[type]?.flat() ?? [];
    const origin = rings[0][0][0] > 1000 ? 200_000 : 0;
    const points = firstSeeds(30).map(() => [origin + 400 * random.next(), origin + 400 * random.next()]);
    const fills = (winding) => Number((rule === 'EVEN_ODD' ? winding % 2 : winding) !== 0);
    expect(points.map(([x, y]) => windingOf(written, [x, -y]))).toEqual(
      points.map((point) => fills(windingOf(rings, point))),
    );
    for (const ring of written) expect(new Set(ring.map(String)).size).toBe(ring.length - 1);
  }
});
