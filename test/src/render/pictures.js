// Awkward maps to draw, and ways to look at what was drawn.
import { decode } from 'fast-png';
import { generateMap, randomOf } from '../../generate.js';
import { bytes, parse } from '../../helpers.js';

export const RED = { r: 1, g: 0, b: 0, a: 1 };

/** A PNG's pixels. `at` gives one as `r,g,b`. */
export function pixelsOf(file) {
  const { width, height, data, channels } = decode(file);
  const start = (x, y) => channels * (Math.floor(y) * width + Math.floor(x));
  const at = (x, y) => data.subarray(start(x, y), start(x, y) + 3).join();
  return { width, height, data, channels, at };
}

export const drawn = async (records, ...stages) => pixelsOf(await bytes(records, ...stages));

export function countOf({ data, channels }, color) {
  const [r, g, b] = color.split(',').map(Number);
  let count = 0;
  for (let at = 0; at < data.length; at += channels)
    if (data[at] === r && data[at + 1] === g && data[at + 2] === b) count++;
  return count;
}

/** The largest difference, of 255, between two pictures' mean colours in any square of `side` pixels. */
export function worstDifference(a, b, side) {
  if (a.width !== b.width || a.height !== b.height) return Infinity;
  const across = Math.ceil(a.width / side);
  const sums = new Float64Array(3 * across * Math.ceil(a.height / side));
  for (let y = 0; y < a.height; y++) {
    for (let x = 0; x < a.width; x++) {
      const square = 3 * (Math.floor(y / side) * across + Math.floor(x / side));
      const pixel = y * a.width + x;
      for (let channel = 0; channel < 3; channel++)
        sums[square + channel] += a.data[pixel * a.channels + channel] - b.data[pixel * b.channels + channel];
    }
  }
  return sums.reduce((worst, sum) => Math.max(worst, Math.abs(sum)), 0) / side ** 2;
}

/** For a character that our font lacks, each program would pick its own from the system's. */
export const inOurFont = (xml) => xml.replaceAll('山', 'Ж');

const FAR = [-3e4, 9e4, -1e7, 5e9, 1e30, -1e300];
const NO_NUMBERS = [Number.NaN, Infinity, -Infinity];
const TEXTURES = ['', '', '', 'Cobblestone', 'Wood Floor', 'Water'];
const TYPES = ['Structure/Medieval Castle', 'Battlemat/Stairs', 'Bridge', 'Railroad N SE', 'Symbol Cave'];

/**
 * A generated map's records and some options to draw them with. Its things are translucent, turned, curved, far away
 * or at no number at all. With `absurd`, sizes and colours are too.
 */
export async function awkwardMap(seed, { absurd = false, ...fixed } = {}) {
  const random = randomOf(seed + 1000);
  const { pick, chance, between } = random;
  const size = { columns: pick([1, 4, 7, 9]), rows: pick([2, 5, 8]) };
  const records = await parse(inOurFont(generateMap(seed, { ...size, things: 8, ...fixed }).xml));
  const odd = (usual, others, share = 0.15) => (chance(share) ? pick(others) : usual);
  const amount = (usual) =>
    absurd ? odd(usual, [...FAR, ...NO_NUMBERS, 0, 1e-9], 0.3) : odd(usual, [Number.NaN]);
  const place = (usual, share) => odd(usual, [...FAR, ...NO_NUMBERS], share);
  const color = () => ({
    r: amount(random.next()),
    g: random.next(),
    b: random.next(),
    a: amount(pick([1, 1, 0.4])),
  });
  const turn = () => odd(pick([0, 0, 30, -100, 725]), [1e30, ...NO_NUMBERS]);
  const spoil = {
    layer: (layer) =>
      layer.opacity !== 0 && Object.assign(layer, { opacity: amount(pick([1, 1, 0.25, 0.7])) }),
    tileColumn(column) {
      if (chance(0.3)) column.colors = new Map([[0, color()]]);
      if (chance(0.3)) column.icy[1] = 1;
    },
    feature(feature) {
      const [scale, scaleHt] = [amount(pick([-1, 40, 300])), amount(pick([-1, -1, 120]))];
      Object.assign(feature, {
        scale,
        scaleHt,
        rotate: turn(),
        labelDistance: amount(60),
        labelPosition: turn(),
      });
      Object.assign(feature, { type: odd(feature.type, TYPES, 0.5), isFlipHorizontal: chance(0.3) });
      if (chance(0.3)) Object.assign(feature, { color: color(), ringColor: color() });
      feature.location.x = place(feature.location.x);
      feature.label.mapLayer = odd(feature.label.mapLayer, ['Terrain Water', 'Labels'], 0.4);
    },
    label(label) {
      Object.assign(label, { rotate: turn(), color: color(), isBold: chance(0.3), isItalic: chance(0.3) });
      Object.assign(label, { lineSpacing: amount(0), textAlignment: pick(['LEFT', 'CENTER', 'RIGHT']) });
      if (chance(0.2)) label.backgroundColor = color();
      Object.assign(label.location, { y: place(label.location.y), scale: amount(pick([25, 60, 150])) });
    },
    shape(shape) {
      Object.assign(shape, { opacity: amount(pick([1, 0.5])), strokeWidth: amount(pick([0.02, 0.08, 0.4])) });
      Object.assign(shape, {
        strokeColor: color(),
        fillTexture: pick(TEXTURES),
        fillRule: pick(['EVEN_ODD', 'NON_ZERO']),
      });
      Object.assign(shape, { strokeType: pick(['SIMPLE', 'SIMPLE', 'DASHED', 'DOTTED']) });
      Object.assign(shape, {
        lineCap: pick(['ROUND', 'BUTT', 'SQUARE']),
        lineJoin: pick(['ROUND', 'MITER', 'BEVEL']),
      });
      for (const point of shape.points.slice(1)) {
        const near = (value) => place(value + between(-600, 600), 0.1);
        if (chance(0.4))
          Object.assign(point, {
            type: 'c',
            cx1: near(point.x),
            cy1: near(point.y),
            cx2: near(point.x),
            cy2: near(point.y),
          });
        Object.assign(point, { x: place(point.x), y: place(point.y) });
      }
    },
  };
  for (const record of records) spoil[record.kind]?.(record);
  const options = { grid: chance(0.5), numbers: chance(0.4), coordinates: chance(0.2), fog: chance(0.5) };
  Object.assign(options, { legend: chance(0.3), style: pick(['color', 'color', 'ink']) });
  if (chance(0.25)) options.region = { column: 0, row: 1, columns: 5, rows: 4 };
  return { records, options, scale: pick([23, 40, 60, 97]) };
}
