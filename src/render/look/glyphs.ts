/** Our own small drawings of terrain. Each path is relative, and a cell is about 52 units across. */

import { rounded } from '../../map/schema/numbers.ts';
import type { Rgb } from './colors.ts';
import { circleHere } from './paint.ts';

export interface GlyphPath {
  path: string;
  /** How much ink is mixed into the tile's colour to draw it. A negative tone mixes in white. */
  tone: number;
  filled?: true;
  /** A fixed colour, in place of the tone. */
  color?: Rgb;
  /** Grass, sand and the like, which do not hinder travel. Ink draws them lightly. */
  isGroundCover?: true;
}

export type Glyph = readonly GlyphPath[];

const line = (path: string, tone = 0.42, color?: Rgb): GlyphPath => ({ path, tone, color });
const fill = (path: string, tone = 0.34, color?: Rgb): GlyphPath => ({ path, tone, color, filled: true });
const FIRE = 0xe8541e;

/** Things that grow or lie on the land. Each stands on its own origin, and a glyph repeats it in a cell. */
export const MOTIFS = {
  tree: [line('v4', 0.55), fill('c-8 1-6-11 0-11s8 12 0 11z')],
  pine: [fill('h-5l5-13 5 13h-4v4h-2v-4z', 0.42)],
  palm: [line('m1 4q-2-5-1-10q-4-3-7 2m7-2q4-3 7 2m-7-2q-2-4-5-4m5 4q2-4 5-4', 0.52)],
  snag: [line('m0 4v-13m0 8l-4-4v-3m4 5l4-3v-3', 0.6)],
  cactus: [line('m0 4v-13m0 9q-4 0-4-6m4 3q4 0 4-5', 0.5, 0x55793f)],
  mushroom: [line('m0 4v-7', -0.6), fill('m-6-3a6 6 0 0 1 12 0z', -0.5)],
  bush: [fill('m-5 2a3 3 0 0 1 2-4a3 3 0 0 1 6 0a3 3 0 0 1 2 4z', 0.3)],
  acacia: [line('m0 4v-6l-2-3m2 3l3-3', 0.5), fill('m-8-5q8-6 16 0z', 0.36)],
  tuft: [line('m-2 1l-1-4m3 4v-5m2 5l1-4', 0.28)],
  blade: [line('m-1 1l-1-3m3 3l1-3', 0.3)],
  tallGrass: [line('m-3 2q0-6-3-8m6 8q0-7 1-10m2 10q0-5 4-7', 0.3)],
  wind: [line('m-5 1q1-4 5-5m-1 5q1-3 5-4', 0.32)],
  fence: [line('m-6-2h12m-12 3h12m-10-5v7m8-7v7', 0.36)],
  reeds: [line('m-6 2h12m-6 0v-8m-3 8l-2-6m8 6l2-6')],
  cattail: [line('m-6 3h4m4 0h4m-6 0v-6'), fill('m-1.3-3v-6h2.6v6z', 0.6)],
  pool: [fill('m-6 0a6 2.5 0 1 0 12 0a6 2.5 0 1 0-12 0z', 0, 0x6f9fb5), line('m-4-2l-1-5m3 4v-5')],
  ripple: [line('m-7 0h14m-10 3h6', 0.3, 0x4f7f9a)],
  heather: [line('m-6 2q6-5 12 0', 0.3), fill(`m0-4${circleHere(1.6)}`, 0, 0x82508c)],
  moss: [fill(`m-3 0${circleHere(2)}m7 1${circleHere(1.5)}m0-4${circleHere(1.2)}`, 0.26)],
  puddle: [fill('m-6 0q2-4 6-2t6 1q-1 4-6 3t-6-2z', 0.26)],
  lichen: [line('m-5 1h10m-7 0v-2m4 2v-2', 0.32)],
  flake: [line('m0-4v8m-3.5-6l7 4m-7 0l7-4', 0, 0x8fb2cc)],
  grains: [line('m-3 0h.4m5-2h.4m-1 4h.4', 0.34)],
  shell: [line('m0 2l-4-4q4-4 8 0zv-6', 0.3)],
  dune: [line('m-8 1q8-8 16-1', 0.28)],
  crest: [fill('m-9 2q6-10 11-8q-2 4 7 8z', 0.18)],
  rock: [fill('m-4 2l1-4 4-1 3 5z', 0.32)],
  clay: [line('m0 0l-5-2m5 2l4-3m-4 3v4l3 1m-3-1l-3 1', 0.3)],
  crack: [line('m-6 2l4-5 3 4 5-5', 0.45)],
  mesa: [fill('m-7 3l3-8h7l1 3h1l2 5z', 0.34)],
  shard: [fill('m-6 3l2-7 2 4 3-8 2 7 2-3 1 7z', 0.4)],
  cross: [line('m-2-2l4 4m0-4l-4 4', 0.4)],
  ember: [line('m-5 1q3-4 5-1t5-2', 0, FIRE)],
  wave: [line('m-6 0q3-3 6 0t6 0', -0.36)],
  swell: [line('m-8 1q3 0 4-4q1 4 4 4t4-4q1 4 4 4', -0.32)],
  kelp: [line('m0 5q-3-3 0-6t0-6m0 8l3-2', 0, 0x3e7458)],
  coral: [line('m0 3v-8m0 6q-4 0-4-4m4 3q4 0 4-4', 0, 0xd9776b)],
  bar: [fill('m-6 1q6-5 12 0q-6 2-12 0z', 0, 0xefe0b2)],
  drip: [fill('m-5-5h10l-2 5-1-3-2 7-2-7-1 2z', 0.34)],
  hatch: [line('m-5 3l6-6m-2 6l6-6', -0.22)],
  furrow: [line('m-7 1l10-6m-6 10l10-6')],
  sprouts: [line('m-5-2v4m5-4v4m5-4v4')],
  plot: [line('m-5-4h10v8h-10zm5 0v8')],
} satisfies Record<string, Glyph>;

const VOLCANO = 'm-16 14l11-22h10l11 22z';
const CONE = [fill(VOLCANO, -0.22), fill('m2-8h3l11 22h-10z', 0.4), line(VOLCANO, 0.6)];
const PEAK = [
  fill('m-15 12l13-27 15 27z', -0.4),
  fill('m-2-15l15 27h-10l-5-10 2-6z', 0.42),
  line('m-15 12l13-27 15 27', 0.6),
];
const RANGE = [
  fill('m-19 11l9-20 6 9 6-16 7 14 4-6 7 19z', -0.4),
  fill('m-10-9l6 9 6-16 7 14 4-6 7 19h-6l-2-11-3 4-1 7h-4l-2-14-6 8v6h-4z', 0.42),
  line('m-19 11l9-20 6 9 6-16 7 14 4-6 7 19', 0.6),
];

/** Drawings that fill a cell. */
export const CELL_GLYPHS = {
  hills: [line('m-18 2q9-17 19-1m-8 11q10-17 21 0', 0.48)],
  mountain: PEAK,
  mountains: RANGE,
  snowyMountain: [...PEAK, fill('m-2-15l6 11-3-1-3 3-2-3-3 1z', -1)],
  snowyMountains: [...RANGE, fill('m2-16l5 10-3-1-2 3-2-3-2 1zm-12 7l4 6-4-1-3 1zm23 1l2 6h-6z', -1)],
  glacier: [...RANGE, fill('m-4 0l4 1q0 7 9 13h-14q4-7 1-14z', 0, 0xbfe6f5)],
  lava: [...RANGE, fill('m2-13l2 4q-3 8 2 13t0 9h-6q3-5 0-10t2-16z', 0, FIRE)],
  cooledLava: [...RANGE, line('m-14 15l4-2 4 3 4-3 4 3 4-3 4 3 4-2', 0.9)],
  volcano: [...CONE, fill('m-5-8l-3-8 5 3 3-8 3 8 5-3-3 8-3 8-2-5-2 3z', 0, FIRE)],
  dormantVolcano: [...CONE, line('m0-11q-4-3 0-5t2-5', 0.7)],
  extinctVolcano: [...CONE, fill('m-5-8a5 2.2 0 1 0 10 0a5 2.2 0 1 0-10 0z', 0, 0x6f9fb5)],
  furrows: [line('m-15 0l14-8m-11 13l22-13m-16 17l20-12m-10 14l12-7', 0.26)],
  crops: [
    line(
      Array.from(
        { length: 12 },
        (_, at) => `m${at === 0 ? '-12-6' : at % 4 === 0 ? '-24 12' : '8 3'}v-3`,
      ).join(''),
      0.42,
    ),
  ],
  fields: [
    fill('m-14-11h13v10h-13zm15 12h13v10h-13z', 0.16),
    line('m2-10h11m-11 4h11m-11 4h11m-26 4v9m5-9v9m5-9v9', 0.3),
  ],
} satisfies Record<string, Glyph>;

/** Where motifs stand in a cell. */
export const SPOTS = {
  one: [[0, 1]],
  few: [
    [-8, -3],
    [8, 9],
  ],
  some: [
    [-10, 7],
    [0, -5],
    [10, 9],
  ],
  many: [
    [-7, -7],
    [7, -8],
    [-14, 6],
    [0, 4],
    [14, 5],
    [-6, 17],
    [8, 17],
  ],
  /** Beside a hill or a mountain. */
  slope: [
    [-11, 17],
    [13, 2],
    [6, 19],
  ],
} satisfies Record<string, [number, number][]>;

/** How many numbers each command of a path takes. `h` and `v` take one. */
const ARGUMENT_COUNTS: Record<string, number> = { m: 2, l: 2, t: 2, q: 4, s: 4, c: 6, a: 7 };

/** The move that leads from where a relative path ends back to where it began. */
function moveBackToStart(path: string): [number, number] {
  let [x, y, startX, startY] = [0, 0, 0, 0];
  for (const [, command = '', rest = ''] of path.matchAll(/([a-z])([^a-z]*)/g)) {
    const numbers = (rest.match(/-?(\d+\.?\d*|\.\d+)/g) ?? []).map(Number);
    if (command === 'z') [x, y] = [startX, startY];
    for (let at = 0, step = ARGUMENT_COUNTS[command] ?? 1; at < numbers.length; at += step) {
      x += command === 'v' ? 0 : (numbers[at + Math.max(0, step - 2)] as number);
      y += command === 'h' ? 0 : (numbers[at + step - 1] as number);
      if (command === 'm' && at === 0) [startX, startY] = [x, y];
    }
  }
  return [-x, -y];
}

/** Makes a glyph with a motif on each spot. Several motifs alternate. */
export function scattered(motifs: readonly Glyph[], spots: readonly (readonly [number, number])[]): Glyph {
  return motifs.flatMap((motif, which) =>
    motif.map((part) => {
      const back = moveBackToStart(part.path);
      let [x, y] = [0, 0];
      const copies = spots
        .filter((_, index) => index % motifs.length === which)
        .map(([toX, toY]) => {
          const move = `m${rounded(toX + x, 2)} ${rounded(toY + y, 2)}`;
          [x, y] = [back[0] - toX, back[1] - toY];
          return move + part.path;
        });
      return { ...part, path: copies.join('') };
    }),
  );
}
