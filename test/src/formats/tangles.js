// Shapes that cross and touch themselves, with the truth about what they fill.
import { generateMap, randomOf } from '../../generate.js';

const times = (count, make) => Array.from({ length: count }, make);

/** Corners on a coarse lattice share edges and points. Those that are nudged miss each other by a hair. */
export function tangleOf(seed) {
  const random = randomOf(seed);
  const lattice = () => 75 * random.between(0, 5);
  const coordinate = random.pick([
    lattice,
    lattice,
    () => lattice() + random.between(-1, 1) / 700,
    () => 200_000 + (lattice() * 10) / 7,
    () => 400 * random.next(),
  ]);
  const ring = () => times(random.between(3, 12), () => [coordinate(), coordinate()]);
  return { rule: random.pick(['NON_ZERO', 'EVEN_ODD']), rings: times(random.between(1, 3), ring) };
}

export const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
];

/** A map with these shapes, each tagged with its place in the list. */
export function mapWith(shapes) {
  const point = ([x, y], at) => `<p ${at === 0 ? 'type="m" ' : ''}x="${x}" y="${y}"/>`;
  const shape = ({ rule = 'NON_ZERO', type = 'Polygon', rings }, index) =>
    `<shape type="${type}" tags="${index}" fillRule="${rule}">${rings.flatMap((ring) => ring.map(point)).join('')}</shape>`;
  const { xml } = generateMap(1, { columns: 1, rows: 1, levels: 1, things: 0 });
  return xml.replace('<shapes>', `<shapes>${shapes.map(shape).join('\n')}`);
}

/** How often rings wind around a point. */
export function windingOf(rings, [x, y]) {
  let winding = 0;
  for (const ring of rings) {
    ring.forEach(([ax, ay], at) => {
      const [bx, by] = ring[(at + 1) % ring.length];
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) winding += by > ay ? 1 : -1;
    });
  }
  return winding;
}
