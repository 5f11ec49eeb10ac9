import { isScenery } from '../../map/schema/names.ts';
import { INK, type Rgb, wordsOfName } from './colors.ts';
import { BUILDINGS, FURNITURE, materialOf, OWN_COLOR } from './floor-plans.ts';
import { ICONS, UNKNOWN_ICON } from './icons.ts';
import { circleAt, type StyledPath } from './paint.ts';
import { textureLook } from './texture-look.ts';

/** How a type of feature is drawn. Its paths lie in a square around the origin, which is scaled to the feature's size. */
export interface Marker {
  parts: readonly StyledPath[];
  /** The side of that square. */
  span: number;
  /** Its own width and height, as percentages of a cell. */
  width: number;
  height: number;
  /** Replaces `OWN_COLOR` in its parts, unless the feature has a colour. */
  color: Rgb;
  /** The path of the disc that an icon stands on. */
  disc?: string;
}

export const DISC_RADIUS = 12;

/** The sides of a hex, in degrees clockwise from the top. */
const EDGES = new Map([
  ['n', 0],
  ['ne', 60],
  ['se', 120],
  ['s', 180],
  ['sw', 240],
  ['nw', 300],
]);

/** Two rails and four sleepers from the centre to the north, each as `x, y` of its ends. */
const TRACK = [[-4, 2, -4, -50], [4, 2, 4, -50], ...[-8, -20, -32, -44].map((y) => [-9, y, 9, y])];

/** A track from the centre to each edge that the name lists. */
function railroad(words: string): Marker {
  const turns = words.split(' ').flatMap((word) => EDGES.get(word) ?? []);
  const lines = (turns.length > 0 ? turns : [0, 180]).flatMap((turn) => {
    const [sine, cosine] = [Math.sin((turn * Math.PI) / 180), Math.cos((turn * Math.PI) / 180)];
    const turned = (x = 0, y = 0): string =>
      `${(x * cosine - y * sine).toFixed(1)} ${(x * sine + y * cosine).toFixed(1)}`;
    return TRACK.map(([x1, y1, x2, y2]) => `M${turned(x1, y1)}L${turned(x2, y2)}`);
  });
  const parts = [{ path: lines.join(''), style: { stroke: INK, width: 2.5 } }];
  return { parts, span: 100, width: 100, height: 100, color: INK };
}

/** Runs from left to right before it is rotated. */
const BRIDGE: Marker = {
  parts: [
    { path: 'M-42-15h84v30h-84z', style: { fill: OWN_COLOR } },
    { path: 'M-48-26l10 11h76l10-11M-48 26l10-11h76l10 11', style: { stroke: INK, width: 6 } },
  ],
  span: 100,
  width: 65,
  height: 65,
  color: 0xd9cba8,
};

function floor(type: string): Marker {
  const parts = [{ path: 'M-50-50h100v100h-100z', style: { fill: OWN_COLOR } }];
  return { parts, span: 100, width: 100, height: 100, color: textureLook(type).color };
}

function floorPlan(type: string, words: string): Marker | undefined {
  const isBuilding = type.startsWith('Structure/');
  if (!isBuilding && !type.startsWith('Battlemat/')) return undefined;
  const found = (isBuilding ? BUILDINGS : FURNITURE).find(([pattern]) => pattern.test(words));
  if (!found) return undefined;
  const [, width, height, parts] = found;
  // Outlines come out equally thick, whatever the size of the thing.
  const line = Math.round(2500 / Math.max(width, height)) / 10;
  return {
    parts: parts.flat().map(({ path, style }) => ({ path, style: { ...style, width: line } })),
    span: 100,
    width,
    height,
    color: materialOf(words, isBuilding),
  };
}

function icon(type: string, words: string): Marker {
  const set = type.slice(0, Math.max(0, type.indexOf('/'))).toLowerCase();
  const [, filled, lines] =
    ICONS.find(([pattern]) => pattern.test(words)) ??
    ICONS.find(([pattern]) => pattern.test(set)) ??
    UNKNOWN_ICON;
  const parts: StyledPath[] = [];
  if (filled) parts.push({ path: filled, style: { fill: OWN_COLOR, evenOdd: true } });
  if (lines) parts.push({ path: lines, style: { stroke: OWN_COLOR, width: 1.5 } });
  // The application's icons leave a margin in their box, and so does the disc.
  const disc = circleAt(0, 0, DISC_RADIUS);
  return { parts, span: 100 / 3, width: 80, height: 80, color: INK, disc };
}

/** Gives nothing for scenery. */
export function markerOf(type: string): Marker | undefined {
  if (isScenery(type)) return undefined;
  const words = wordsOfName(type);
  if (/\brail(road|way)\b/.test(words)) return railroad(words);
  if (/\bbridge\b/.test(words)) return BRIDGE;
  if (type.startsWith('Floor/')) return floor(type);
  return floorPlan(type, words) ?? icon(type, words);
}
