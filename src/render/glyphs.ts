/** Our own small drawings. Each path is relative to the centre of a cell about 52 units across. */

/** `tone` mixes the tile's colour with ink, or with white if it is negative. */
export interface Stroke {
  path: string;
  tone: number;
  filled?: true;
}

/** Repeats a figure at several places. Each figure must end where it starts. */
function at(figure: string, ...places: [x: number, y: number][]): string {
  return places
    .map(
      ([x, y], index) =>
        `m${x - (places[index - 1]?.[0] ?? 0)} ${y - (places[index - 1]?.[1] ?? 0)}${figure}`,
    )
    .join('');
}

const GROVE: [number, number][] = [
  [-10, 6],
  [1, -5],
  [10, 9],
];

export const GLYPHS = {
  waves: [{ path: 'm-13-5q3-3 6 0t6 0m0 11q3-3 6 0t6 0', tone: -0.3 }],
  peaks: [
    { path: 'm-18 12l13-27 8 16 6-9 10 20z', tone: -0.4, filled: true },
    { path: 'm-5-15l8 16 6-9 10 20h-9l-2-11-3 11h-7l-4-10 2-5z', tone: 0.42, filled: true },
    { path: 'm-18 12l13-27 8 16 6-9 10 20', tone: 0.6 },
  ],
  hills: [{ path: 'm-17 3q9-17 19-1m-6 10q10-18 21 0', tone: 0.42 }],
  woodedHills: [
    { path: 'm-17 5q9-17 19-1m-6 9q10-16 21 0m-8-16v4', tone: 0.48 },
    { path: 'm9-3c-8 1-6-11 0-11s8 12 0 11z', tone: 0.34, filled: true },
  ],
  trees: [
    { path: at('v5m0-5', ...GROVE), tone: 0.55 },
    { path: at('c-9 1-7-12 0-12s9 13 0 12z', ...GROVE), tone: 0.3, filled: true },
  ],
  pines: [{ path: at('h-5l5-14 5 14h-4v4h-2v-4z', ...GROVE), tone: 0.38, filled: true }],
  palms: [
    {
      path: at('q-1 6 1 12m-1-12q-5-3-8 2m8-2q5-3 8 2m-8-2q-2-5-6-5m6 5q2-5 6-5m-6 5', [-8, -5], [8, 2]),
      tone: 0.42,
    },
  ],
  reeds: [{ path: at('m-7 0h14m-7 0v-8m-3 8l-2-6m8 6l2-6m-5 6', [-7, -2], [7, 11]), tone: 0.42 }],
  furrows: [{ path: 'm-14-2l12-7m-9 12l12-7m-2 16l12-7m-15 2l12-7', tone: 0.2 }],
  tufts: [{ path: at('m-2 0l-1-4m3 4v-5m2 5l1-4m-3 4', [-8, -2], [8, 9]), tone: 0.22 }],
  dunes: [{ path: 'm-15-2q8-8 16-1m-3 11q8-8 16-1', tone: 0.25 }],
  dots: [{ path: at('h1m-1 0', [-10, -5], [4, -9], [11, 3], [-2, 3], [-8, 11]), tone: 0.3 }],
  cracks: [{ path: 'm-14 2l5-8 5 5 5-7m-2 18l5-7 4 4 5-6', tone: 0.36 }],
} satisfies Record<string, Stroke[]>;

/** `outline` is the cell's own edge, which keeps an unpainted area countable. */
export type GlyphName = keyof typeof GLYPHS | 'outline';

/** Markers for features, within a disc of radius 12. The first whose words match is used. */
export const MARKERS: readonly (readonly [words: RegExp, path: string])[] = [
  [/ruin/, 'M-7 6v-10l3 2v8zm5 0v-13l3 1v12zm5 0v-5l4-2v7z'],
  [/capital|city|metropolis/, 'M-8 6v-9l2-3 2 3v3h1.5v-5l2.5-4 2.5 4v5h1.5v-3l2-3 2 3v9h-6.5v-4h-3v4z'],
  [
    /castle|fort|keep|tower|citadel|lighthouse/,
    'M-5 7l1-9-2-1v-4h3v2h1.5v-2h3v2h1.5v-2h3v4l-2 1 1 9h-3.5v-4h-3v4z',
  ],
  [
    /temple|church|cathedral|shrine|monaster|abbey/,
    'M-8-2l8-6 8 6zm2 1h2.5v5h2.2v-5h2.6v5h2.2v-5h2.5v5h1v2h-14v-2h1z',
  ],
  [/camp|military|tent/, 'M-8 6l8-14 8 14h-5l-3-6-3 6z'],
  [/port|harbou?r|ship|dock/, 'M-8 3h16l-4 4h-8zm7-1v-11l8 11zm-1 0v-8l-5 8z'],
  [/cave|dungeon|mine|lair|tomb/, 'M-8 6q0-13 8-13t8 13h-5q0-7-3-7t-3 7z'],
  [/volcano|mountain|peak/, 'M-8 6l5-9h6l5 9zm7-10l-2-4h2l1 2 1-3h2l-2 5z'],
  [/town|village|hamlet|settlement|building|\binn\b|farm/, 'M-7.5 0l7.5-7 7.5 7h-2v6h-4v-4h-3v4h-4v-6z'],
  [/circle/, 'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z'],
  [/^/, 'M0-7l6 7-6 7-6-7z'],
];
