import { isScenery } from '../../map/schema/names.ts';
import { css, INK, wordsOfName } from './colors.ts';
import { ICONS, UNKNOWN_ICON } from './icons.ts';
import { BUILDINGS, FURNITURE, materialOf } from './plans.ts';
import { textureLook } from './textures.ts';

/** How a feature is drawn: in a box from -50 to 50, which its size then scales. */
export interface Marker {
  svg: string;
  /** Its own width and height, as percentages of a cell. */
  width: number;
  height: number;
  /** Whether it is an icon on a disc. Its `currentColor` is the ink, its fill the disc, and its stroke the ring. */
  onDisc: boolean;
  /** The current colour of one that is not. */
  color?: string;
}

const EDGES = new Map([
  ['n', 0],
  ['ne', 60],
  ['se', 120],
  ['s', 180],
  ['sw', 240],
  ['nw', 300],
]);
const outlined = (parts: string, width = 2.5): string =>
  `<g stroke="${css(INK)}" stroke-width="${width}">${parts}</g>`;

/** A track from the centre to each edge that the name lists. */
function railroad(words: string): Marker {
  const turns = words.split(' ').flatMap((word) => EDGES.get(word) ?? []);
  const track = (turn: number): string =>
    `<path transform="rotate(${turn})" d="M-4 2v-52M4 2v-52M-9-8h18M-9-20h18M-9-32h18M-9-44h18"/>`;
  return {
    svg: outlined((turns.length > 0 ? turns : [0, 180]).map(track).join('')),
    width: 100,
    height: 100,
    onDisc: false,
  };
}

/** It runs from left to right before it is turned. */
const BRIDGE = outlined(
  '<path stroke="none" fill="currentColor" d="M-42-15h84v30h-84z"/><path fill="none" d="M-48-26l10 11h76l10-11M-48 26l10-11h76l10 11"/>',
  6,
);

/** Gives nothing for scenery. */
export function markerOf(type: string): Marker | undefined {
  if (isScenery(type)) return undefined;
  const words = wordsOfName(type);
  if (/\brail(road|way)\b/.test(words)) return railroad(words);
  if (/\bbridge\b/.test(words))
    return { svg: BRIDGE, width: 65, height: 65, onDisc: false, color: '#d9cba8' };
  if (/^Floor\//.test(type))
    return {
      svg: '<path stroke="none" fill="currentColor" d="M-50-50h100v100h-100z"/>',
      width: 100,
      height: 100,
      onDisc: false,
      color: css(textureLook(type).color),
    };
  const building = type.startsWith('Structure/');
  const plan = (building ? BUILDINGS : type.startsWith('Battlemat/') ? FURNITURE : []).find(([pattern]) =>
    pattern.test(words),
  );
  if (plan)
    return {
      svg: outlined(plan[3], Math.round(2500 / Math.max(plan[1], plan[2])) / 10),
      width: plan[1],
      height: plan[2],
      onDisc: false,
      color: materialOf(words, building),
    };
  const set = type.slice(0, Math.max(0, type.indexOf('/'))).toLowerCase();
  const [, filled, lines] =
    ICONS.find(([pattern]) => pattern.test(words)) ??
    ICONS.find(([pattern]) => pattern.test(set)) ??
    UNKNOWN_ICON;
  const icon =
    (filled && `<path fill="currentColor" fill-rule="evenodd" stroke="none" d="${filled}"/>`) +
    (lines ? `<path fill="none" stroke="currentColor" stroke-width="1.5" d="${lines}"/>` : '');
  // The application's icons leave a margin in their box, and so does the disc.
  return { svg: `<g transform="scale(3)"><circle r="12"/>${icon}</g>`, width: 80, height: 80, onDisc: true };
}
