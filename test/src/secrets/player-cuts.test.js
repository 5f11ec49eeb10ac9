// What fog leaves of a shape.
import { describe, expect, test } from 'vitest';
import { Geometry } from '../../../src/map/space/geometry.ts';
import { centreOf, generateMap, ORIENTATIONS, randomOf, seeds } from '../../generate.js';
import { bareMap, ofKind, recordsOf, runPlayer, withFog } from './player-tools.js';

const LINE = 'type="Path" strokeColor="0.0,0.0,0.0,1.0" strokeWidth="0.1"';
const FILL = 'type="Polygon" fillColor="0.0,0.0,1.0,1.0" strokeWidth="0.0"';
const BOTH = 'type="Polygon" fillColor="0.0,0.0,1.0,1.0" strokeColor="0.0,0.0,0.0,1.0" strokeWidth="0.1"';

/** A point is `[x, y]`, with `'m'` after it for a move, or the two control points of a curve. */
function shapeXml(attributes, points) {
  const spell = ([x, y, ...more]) => {
    const curve = ` type="c" cx1="${more[0]}" cy1="${more[1]}" cx2="${more[2]}" cy2="${more[3]}"`;
    return `<p x="${x}" y="${y}"${['', ' type="m"'][more.length] ?? curve}/>`;
  };
  return `<shape ${attributes} mapLayer="Above Terrain">${points.map(spell).join('')}</shape>`;
}

const box = (left, top, right, bottom) => [
  [left, top, 'm'],
  [right, top],
  [right, bottom],
  [left, bottom],
];

async function cut(attributes, points, cells, choices) {
  const input = withFog(bareMap({ shapes: shapeXml(attributes, points) }, choices), cells);
  const result = await runPlayer(input);
  return Object.assign(result, { before: ofKind(input, 'shape')[0], left: ofKind(result.records, 'shape') });
}

const corners = (shape) => shape.points.map(({ x, y }) => [x, y]);
const rough = (shape) => corners(shape).map((point) => point.map((value) => Math.round(value * 10) / 10));

function covers(shape, { x, y }) {
  const rings = [];
  for (const point of shape.points) {
    if (point.type === 'm' || rings.length === 0) rings.push([]);
    rings.at(-1).push(point);
  }
  let winding = 0;
  for (const ring of shape.fillColor ? rings : []) {
    ring.forEach((a, index) => {
      const b = ring[(index + 1) % ring.length];
      if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x))
        winding += Math.sign(b.y - a.y);
    });
  }
  return shape.fillRule === 'EVEN_ODD' ? winding % 2 !== 0 : winding !== 0;
}

/** The cell whose outline holds a point, from the size of a cell alone. */
function cellAt(orientation, { x, y }) {
  const [steps, near] = [
    { COLUMNS: [225, 300], ROWS: [300, 225], SQUARE: [300, 300] }[orientation],
    [-1, 0, 1],
  ];
  const guess = { column: Math.floor(x / steps[0]), row: Math.floor(y / steps[1]) };
  const cells = near.flatMap((a) => near.map((b) => ({ column: guess.column + a, row: guess.row + b })));
  return cells.find((cell) => {
    const centre = centreOf(orientation, cell);
    const offsets = [Math.abs(x - centre.x), Math.abs(y - centre.y)];
    const [toPoint, toSide] = orientation === 'ROWS' ? offsets.reverse() : offsets;
    return toSide <= 150 && toPoint <= (orientation === 'SQUARE' ? 150 : 150 - toSide / 2);
  });
}

function foggedMap(seed) {
  const random = randomOf(seed);
  const choices = { columns: 7, rows: 6, levels: 1, things: 0, fog: random.pick([0.1, 0.25, 0.45]) };
  const { xml, orientation, levels } = generateMap(seed, choices);
  const clamp = (value, count) => Math.max(0, Math.min(count - 1, value));
  const isFogged = (point) => {
    const { column, row } = cellAt(orientation, point);
    return levels[0].tiles[clamp(column, 7)][clamp(row, 6)].gmOnly;
  };
  const anywhere = () => ({ x: random.next() * 3200 - 600, y: random.next() * 3000 - 600 });
  const mapWith = (shape) => recordsOf(xml.replace('</shapes>', `${shape}</shapes>`));
  return { random, isFogged, anywhere, mapWith };
}

/** With these, sides lie on one another in a way that the clipping library gets wrong unless it is helped. */
const HARD_SEEDS = [1027, 1729, 2067];

test.each([...seeds(Number(process.env.WXX_ROUNDS ?? 9)), ...HARD_SEEDS])(
  'a point is filled after the cut if it was, and is not in fog (%i)',
  async (seed) => {
    const { random, isFogged, anywhere, mapWith } = foggedMap(seed);
    // Corners on the grid's own lines make rings that touch.
    const grain = random.pick([1, 75, 300]);
    const corner = () => Object.values(anywhere()).map((value) => Math.round(value / grain) * grain);
    const ring = () => [[...corner(), 'm'], ...Array.from({ length: random.between(2, 8) }, corner)];
    const points = [...(random.chance(0.5) ? box(-300, -300, 2400, 2100) : ring()), ...ring()];
    const rule = random.pick(['NON_ZERO', 'EVEN_ODD']);
    const input = mapWith(shapeXml(`${random.pick([FILL, BOTH])} fillRule="${rule}"`, points));
    const [before] = ofKind(input, 'shape');
    const left = ofKind((await runPlayer(input)).records, 'shape');
    const isWrong = (point) =>
      left.filter((piece) => covers(piece, point)).length !==
      Number(covers(before, point) && !isFogged(point));
    // Corners are rounded to a hundredth, so a point that near an edge may go either way.
    const around = ({ x, y }) =>
      [0, 1, 2, 3, 4].map((turn) => ({ x: x + Math.cos(turn * 1.26) / 9, y: y + Math.sin(turn * 1.26) / 9 }));
    const samples = Array.from({ length: 200 }, anywhere);
    expect(samples.filter((point) => isWrong(point) && around(point).every(isWrong))).toEqual([]);
  },
);

test.each(seeds(9))(
  'a point is on the line after the cut if it was, and is not in fog (%i)',
  async (seed) => {
    const { random, isFogged, anywhere, mapWith } = foggedMap(seed);
    const points = Array.from({ length: 4 }, anywhere);
    const input = mapWith(shapeXml(LINE, points.map(Object.values)));
    const left = ofKind((await runPlayer(input)).records, 'shape');
    const sides = left.flatMap((piece) =>
      piece.points.slice(1).map((to, index) => [piece.points[index], to]),
    );
    const length = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    const isDrawn = (point) =>
      sides.some(([a, b]) => length(a, point) + length(point, b) - length(a, b) < 1e-6);
    for (let sample = 0; sample < 60; sample++) {
      const [a, b] = points.slice(sample % 3);
      const share = 0.02 + 0.96 * random.next();
      const near = [-11, 0, 11]
        .map((by) => share + by / length(a, b))
        .map((at) => ({ x: a.x + (b.x - a.x) * at, y: a.y + (b.y - a.y) * at }));
      if (new Set(near.map(isFogged)).size === 1) expect(isDrawn(near[1])).toBe(!isFogged(near[1]));
    }
  },
);

describe('a fill', () => {
  test('stays when only its tip enters the fog', async () => {
    const { left } = await cut(
      BOTH,
      [
        [150, 150],
        [600.5, 450],
        [150, 750],
      ],
      ['2,1'],
    );
    expect(left.filter((piece) => covers(piece, { x: 300, y: 450 }))).toHaveLength(1);
    expect(Math.max(...left.flatMap(corners).map(([x]) => x))).toBe(600);
  });

  test('gives a hole to the piece around it, though another piece is nearer', async () => {
    const { left } = await cut(FILL, [...box(0, 0, 901, 1200), ...box(905, 290, 950, 310)], ['2,1']);
    expect(left).toHaveLength(2);
    expect(left.some((piece) => covers(piece, { x: 750, y: 450 }))).toBe(false);
  });

  test.each([false, true])('gives a hole in an island to the island (mirrored: %s)', async (mirrored) => {
    const moat = [1, 2, 3, 4, 5].flatMap((at) => [`${at},1`, `${at},5`, `1,${at}`, `5,${at}`]);
    const points = mirrored ? box(2100, 0, 0, 2100) : box(0, 0, 2100, 2100);
    const { left } = await cut(FILL, points, [...moat, '3,3'], { columns: 7, rows: 7 });
    const piecesAt = (at) => left.filter((piece) => covers(piece, { x: at, y: at + 7 })).length;
    expect([150, 450, 750, 1050].map(piecesAt)).toEqual([1, 0, 1, 0]);
  });

  test('that gets a hole keeps its whole line, as a shape of its own', async () => {
    const { left, decisions, report } = await cut(
      `${BOTH} isCurve="true" fillTexture="Sea"`,
      box(0, 0, 1210, 920),
      ['2,1'],
    );
    const [fill, line] = left;
    expect(fill).toMatchObject({ type: 'Polygon', isCurve: false, strokeWidth: 0, fillTexture: 'Sea' });
    expect(line).toMatchObject({ type: 'Path', fillColor: undefined, fillTexture: '', strokeWidth: 0.1 });
    expect(corners(line).join(' ')).toBe('0,0 1210,0 1210,920 0,920 0,0');
    expect(decisions).toContain('cut shape "Polygon" at 0,0 (000.000): partly on GM-only tiles');
    expect(report.removed['fogged shape part']).toBe(1);
  });

  test('without a line gets none', async () => {
    expect((await cut(FILL, box(0, 0, 900, 900), ['2,1'])).left).toMatchObject([{ type: 'Polygon' }]);
  });

  test('is cut far beyond the rim, where the fog of the rim goes on', async () => {
    const { left } = await cut(FILL, box(-1500, 0, 3000, 1200), ['0,1', '4,2']);
    const samples = [
      [-1400, 450],
      [-1400, 750],
      [2900, 450],
      [2900, 750],
    ];
    expect(samples.map(([x, y]) => left.some((piece) => covers(piece, { x, y })))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  test('goes if all that is left is a speck', async () => {
    const { left, decisions } = await cut(
      FILL,
      [
        [599.5, 450],
        [850, 320],
        [850, 580],
      ],
      ['2,1'],
    );
    expect([left, decisions]).toEqual([
      [],
      expect.arrayContaining([expect.stringMatching(/^removed shape .*: on GM-only tiles$/)]),
    ]);
  });
});

describe('a line', () => {
  test('stops half a unit before the fog, and starts as far after it', async () => {
    const { left } = await cut(
      LINE,
      [
        [100, 450],
        [300, 450],
        [1100, 450],
        [1100, 900],
      ],
      ['2,1'],
    );
    expect(left.map(rough)).toEqual([
      [
        [100, 450],
        [300, 450],
        [599.5, 450],
      ],
      [
        [900.5, 450],
        [1100, 450],
        [1100, 900],
      ],
    ]);
    expect(left.map(({ points }) => points[0].type)).toEqual(['m', 'm']);
  });

  test('is not joined across a move, or across a side that lies in fog', async () => {
    const points = [
      [100, 100],
      [200, 100],
      [500, 450, 'm'],
      [600, 450],
      [900, 450],
      [1000, 450],
    ];
    const { left } = await cut(LINE, points, ['2,1']);
    expect(left.map((piece) => piece.points.length)).toEqual([2, 2, 2]);
  });

  test('that is a curve stays on that curve', async () => {
    const { left } = await cut(
      LINE,
      [
        [0, 400],
        [1500, 400, 500, 500, 1000, 500],
      ],
      ['2,1'],
    );
    expect(left.map(({ points }) => points[1])).toMatchObject([
      {
        type: 'c',
        x: expect.closeTo(599.5, 0),
        y: expect.closeTo(472, 0),
        cx1: expect.closeTo(200, 0),
        cy1: expect.closeTo(440, 0),
      },
      { type: 'c', x: 1500, y: 400, cx2: expect.closeTo(1300, 0), cy2: expect.closeTo(440, 0) },
    ]);
  });

  test('loses a corner of fog that is little longer than a step', async () => {
    const { left } = await cut(
      LINE,
      [
        [209, 700],
        [700, 209],
      ],
      ['2,1'],
    );
    expect(left).toHaveLength(2);
  });

  test('is cut though one of its points is not a number', async () => {
    const { left } = await cut(
      LINE,
      [
        [100, 450],
        ['NaN', 0],
        ['1e999', 'Infinity'],
        [750, 450],
      ],
      ['2,1'],
    );
    expect(left.map(rough)).toEqual([
      [
        [100, 450],
        [599.5, 450],
      ],
    ]);
  });

  test('keeps no trace of what was cut, nor its tags', async () => {
    const { xml, records } = await cut(
      `${LINE} tags="HUSH"`,
      [
        [100, 450],
        [777, 450],
      ],
      ['2,1'],
    );
    expect(xml + JSON.stringify(records)).not.toMatch(/777|HUSH/);
  });
});

test.each([
  ['a wall on the edge of the fog', LINE, [...box(600, 300, 900, 600), [600, 300]]],
  ['a fill that borders on it', BOTH, box(300, 300, 600, 600)],
  ['a shape far from it', BOTH, box(10, 1000, 20, 1100)],
  ['one point in the open', LINE, [[450, 450]]],
])('%s stays as it is', async (_, attributes, points) => {
  const { before, left } = await cut(attributes, points, ['2,1']);
  expect(left).toHaveLength(1);
  expect(left[0]).toBe(before);
});

test('a shape without points goes from a map with fog, since it may be anywhere', async () => {
  expect([(await cut(LINE, [], ['2,1'])).left.length, (await cut(LINE, [], [])).left.length]).toEqual([0, 1]);
});

test.each(ORIENTATIONS)('points without a line go if one is in fog, on a %s map', async (orientation) => {
  const { x, y } = centreOf(orientation, { column: 2, row: 1 });
  expect(
    (
      await cut(
        LINE,
        [
          [150, 150],
          [x, y, 'm'],
        ],
        ['2,1'],
        { orientation },
      )
    ).left,
  ).toEqual([]);
});

test.each(ORIENTATIONS)('a wall stays on any side of the one open cell of a %s map', async (orientation) => {
  const others = Array.from({ length: 20 }, (_, at) => `${at % 5},${Math.floor(at / 5)}`).filter(
    (cell) => cell !== '2,1',
  );
  const ring = new Geometry(orientation, 5, 4).corners(2, 1).map(Object.values);
  const { before, left } = await cut(LINE, [...ring, ring[0]], others, { orientation });
  expect(left).toEqual([before]);
});

test.each([
  ['1,1', '0,0 300,300'],
  ['3,1', '1200,300 1500,0'],
  ['1,3', '0,1500 300,1200'],
  ['3,3', '1200,1200 1500,1500'],
])('a hole at %s is joined to its ring along %s', async (cell, seam) => {
  const { left } = await cut(FILL, box(0, 0, 1500, 1500), [cell], { rows: 5 });
  const twice = corners(left[0])
    .map(String)
    .filter((corner, at, all) => all.indexOf(corner) < at);
  expect(twice.sort().join(' ')).toBe(seam);
});

describe.each(ORIENTATIONS)('on each side of the one open cell of a %s map', (orientation) => {
  const others = Array.from({ length: 20 }, (_, at) => `${at % 5},${Math.floor(at / 5)}`).filter(
    (cell) => cell !== '2,1',
  );
  const ring = new Geometry(orientation, 5, 4).corners(2, 1).map(Object.values);
  const sides = ring.map((corner, at) => [corner, ring[(at + 1) % ring.length]]);

  test('a wall of its own stays', async () => {
    for (const side of sides) {
      const { before, left } = await cut(LINE, side, others, { orientation });
      expect(left).toEqual([before]);
    }
  });

  test('a door stays, and a secret door or a chest only in the open cell', async () => {
    const staying = async (type, points) => {
      const features = points.map(
        ([x, y]) => `<feature type="${type}"><location x="${x}" y="${y}"/></feature>`,
      );
      const map = withFog(bareMap({ features: features.join('') }, { orientation }), others);
      return ofKind((await runPlayer(map)).records, 'feature').length;
    };
    const middles = sides.map(([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
    const geometry = new Geometry(orientation, 5, 4);
    const inside = middles.filter((point) => String(Object.values(geometry.pointToCell(...point))) === '2,1');
    expect(inside.length).toBeLessThan(sides.length);
    expect(await staying('Battlemat/Door Wood', middles)).toBe(sides.length);
    expect(await staying('Battlemat/Door Wood', [[1200, 900]])).toBe(0);
    expect(await staying('Battlemat/Door Secret', middles)).toBe(inside.length);
    expect(await staying('Battlemat/Chest', middles)).toBe(inside.length);
  });
});
