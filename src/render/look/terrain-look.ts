/** The colour and the glyph of a terrain, from the words in its name. Users' own names get a look that way too. */

import { isBlankTerrain } from '../../map/schema/names.ts';
import type { Color } from '../../map/schema/values.ts';
import { colorOfUnknown, mix, paintedOver, type Rgb, wordsOfName } from './colors.ts';
import { CELL_GLYPHS, type Glyph, MOTIFS, SPOTS, scattered } from './glyphs.ts';

export interface TerrainLook {
  color: Rgb;
  /** `outline` is the cell's own edge, which keeps an unpainted area countable. */
  glyph: Glyph | 'outline' | undefined;
  /** For open land and water: a smaller glyph, which ink uses so that they stay nearly white. */
  openGlyph?: Glyph;
  /** Water and Blank lie below the land, with the layer "Above Water" between them. */
  low: boolean;
}

/** What one cell shows. `Scene.tileLookOf` makes them. */
export interface TileLook {
  terrain: TerrainLook;
  icy: boolean;
  /** The colour that the tile itself was given, if any. */
  ownColor: Color | undefined;
  /** Its place in `Scene.tileLooks`. */
  index: number;
}

const BLANK: Rgb = 0xe9e0c9;
const ICE: Rgb = 0xeef4f8;
export const FOG: TerrainLook = { color: 0xe8e7ea, glyph: 'outline', low: false };

type Motif = keyof typeof MOTIFS;
/** What covers the ground. Its glyph is some motifs on some spots, or one drawing for the whole cell. */
type Cover = readonly [
  words: RegExp,
  color: Rgb,
  drawing: Motif[] | keyof typeof CELL_GLYPHS,
  spots?: keyof typeof SPOTS,
];

// In each list, the first rule that matches decides.
const WATERS: readonly Cover[] = [
  [/\bkelp\b/, 0x7fb5b0, ['kelp']],
  [/\breefs?\b/, 0x93d0cf, ['coral']],
  [/\b(shoals?|shallows?|lagoon)\b/, 0xa9d3de, ['bar', 'wave']],
  [/\bocean\b.*\bdeep\b|\bdeep\b.*\bocean\b/, 0x3d6a96, ['swell'], 'some'],
  [/\bocean\b/, 0x5c8fb5, ['swell'], 'few'],
  [/\b(water|sea)\b.*\bdeep\b|\bdeep (water|sea)\b/, 0x5f9fc6, ['wave'], 'some'],
  [/\b(water|sea|lake|river|bay|pond)\b/, 0x80b4d2, ['wave'], 'few'],
];

/** Hills and mountains. A `bare` one takes no cover from the other words of its name. */
const RELIEFS: readonly (readonly [
  words: RegExp,
  color: Rgb,
  glyph: keyof typeof CELL_GLYPHS,
  bare?: true,
])[] = [
  [/\bvolcan.*\bdormant\b/, 0xa08a7c, 'dormantVolcano', true],
  [/\bvolcan.*\bextinct\b/, 0x9a9a84, 'extinctVolcano', true],
  [/\bvolcan/, 0x93695e, 'volcano', true],
  [/\bmountain.*\bcooled\b/, 0x77706f, 'cooledLava', true],
  [/\bmountain.*\blava\b/, 0x8a5a4c, 'lava', true],
  [/\bmountain.*\bglacier\b/, 0xb4cbd8, 'glacier', true],
  [/\bmountains\b.*\bsnow/, 0xb9b9c0, 'snowyMountains', true],
  [/\b(mountain|peak).*\bsnow/, 0xcbc7c4, 'snowyMountain', true],
  [/\b(mountains|peaks)\b/, 0x9f8d7a, 'mountains'],
  [/\b(mountain|peak)\b/, 0xb9a68d, 'mountain'],
  [/\b(hills?|highlands?)\b/, 0xd3bd82, 'hills'],
];

const COVERS: readonly Cover[] = [
  [/\b(snow\w*|ice|icy|glaciers?|arctic)\b/, ICE, ['flake']],
  [/\bdead\b.*\bwetlands?\b/, 0x8d9488, ['snag', 'ripple']],
  [/\bwetlands?\b.*\bevergreen\b/, 0x5f8f86, ['pine', 'ripple']],
  [/\bwetlands?\b.*\bjungle\b|\bmangroves?\b/, 0x4f9c86, ['palm', 'ripple']],
  [/\bforest\b.*\bwetlands?\b/, 0x79a584, ['tree', 'ripple']],
  [/\bmarsh/, 0xa3c29c, ['cattail']],
  [/\bfens?\b/, 0x9db38a, ['pool']],
  [/\b(swamps?|bogs?|wetlands?)\b/, 0x849f82, ['reeds']],
  [/\b(lava|magma)\b/, 0x7c4a3e, ['ember']],
  [/\b(fung\w+|mushrooms?)\b/, 0x8f73a3, ['mushroom']],
  [/\bsolid rock\b/, 0x4c4752, ['hatch'], 'many'],
  [/\bunderdark\b.*\bbroken\b/, 0x7a6a74, ['shard', 'drip']],
  [/\b(caves?|caverns?|underdark|dungeon)\b/, 0x9a93a3, ['drip'], 'few'],
  [/\bforest\b.*\bdead\b|\bdead\b.*\b(forest|woods?)\b/, 0xa39b8b, ['snag']],
  [/\b(dead|ash|blight\w*|waste\w*)\b/, 0x8f8578, ['cross']],
  [/\b(jungles?|rainforests?)\b/, 0x56a565, ['palm']],
  [/\b(evergreen|conifer\w*|pines?|taiga)\b/, 0x689677, ['pine']],
  [/\bmixed\b/, 0x76a062, ['tree', 'pine']],
  [/\b(forest\w*|woods?|woodlands?)\b/, 0x92bb6b, ['tree']],
  [/\b(cultivated|crops?)\b/, 0xe6cf78, 'crops'],
  [/\b(varied|fields?)\b/, 0xbfcc74, 'fields'],
  [/\bfarm/, 0xdbdc98, 'furrows'],
  [/\b(badlands?|canyons?)\b/, 0xcf9468, ['mesa']],
  [/\bbroken\b/, 0xb08b72, ['shard', 'crack']],
  [/\bcactus\b/, 0xdfcd8c, ['cactus'], 'few'],
  [/\bdesert\b.*\bcoast/, 0xe6d9b0, ['dune', 'ripple']],
  [/\bdesert\b.*\bcold\b/, 0xd5d2c4, ['dune', 'flake']],
  [/\bclay\b/, 0xd9ab7e, ['clay']],
  [/\bdunes?\b/, 0xf0c878, ['crest']],
  [/\b(rocky|rocks?|stone|gravel)\b/, 0xcdb490, ['rock']],
  [/\b(beach|coast\w*)\b/, 0xf5e8bc, ['grains', 'shell']],
  [/\b(desert|sand\w*)\b/, 0xedd69a, ['dune', 'grains']],
  [/\btundra\b/, 0xc2c6b8, ['lichen']],
  [/\b(moors?|heath)\b/, 0xb0a39f, ['heather']],
  [/\bmoss/, 0x93a85c, ['moss']],
  [/\bmud/, 0x9c8060, ['puddle']],
  [/\bsavanna/, 0xd9c56e, ['acacia', 'blade']],
  [/\bsteppes?\b/, 0xcfcb9c, ['wind']],
  [/\b(shrub\w*|scrub)\b/, 0xb4b877, ['bush']],
  [/\b(grazing|pasture)\b/, 0xc3de9f, ['fence', 'tuft']],
  [/\bpoor\b/, 0xcdd3a2, ['blade'], 'few'],
  [/\bgrassy\b/, 0x9ed077, ['tallGrass']],
  [/\b(grass\w*|plains?|meadows?|prairie)\b/, 0xb4d288, ['tuft']],
  [/\b(space|void)\b/, 0x272b45, ['grains']],
];

/** Woods, wetlands and broken ground. All other covers are open land. */
const ROUGH_MOTIFS = new Set<string>(
  'tree pine palm snag mushroom cattail pool reeds mesa shard hatch drip ember'.split(' '),
);
/** The small motif that stands for each kind of farmland. */
const FARM_MOTIFS = new Map<string, Motif>([
  ['furrows', 'furrow'],
  ['crops', 'sprouts'],
  ['fields', 'plot'],
]);

function isOpen([, , drawing]: Cover): boolean {
  return typeof drawing === 'string' || !drawing.some((motif) => ROUGH_MOTIFS.has(motif));
}

function glyphOf(cover: Cover, spots = cover[3] ?? 'some', drawing = cover[2]): Glyph {
  if (typeof drawing === 'string') return CELL_GLYPHS[drawing];
  const glyph = scattered(
    drawing.map((name) => MOTIFS[name]),
    SPOTS[spots],
  );
  return isOpen(cover) ? glyph.map((part) => ({ ...part, isGroundCover: true })) : glyph;
}

/** Each motif once. Deep water has one more than the shallow water with the same motif. */
function openGlyphOf(cover: Cover, isDeep: boolean): Glyph {
  const [, , drawing] = cover;
  const motifs = typeof drawing === 'string' ? [FARM_MOTIFS.get(drawing) as Motif] : drawing;
  return glyphOf(cover, motifs.length > 1 || isDeep ? 'few' : 'one', motifs);
}

export function terrainLook(name: string): TerrainLook {
  if (isBlankTerrain(name) || /\bBorder Only$/.test(name))
    return { color: BLANK, glyph: 'outline', low: true };
  const words = wordsOfName(name);
  const water = WATERS.find(([pattern]) => pattern.test(words));
  const relief = water ? undefined : RELIEFS.find(([pattern]) => pattern.test(words));
  const cover = relief?.[3] ? undefined : (water ?? COVERS.find(([pattern]) => pattern.test(words)));
  if (relief) {
    const growth = cover && typeof cover[2] !== 'string' ? glyphOf(cover, 'slope') : [];
    return {
      color: cover ? mix(relief[1], cover[1], 0.6) : relief[1],
      glyph: [...CELL_GLYPHS[relief[2]], ...growth],
      low: false,
    };
  }
  if (!cover) return { color: colorOfUnknown(words), glyph: undefined, low: false };
  const heavy = /\b(heavy|dense)\b/.test(words);
  return {
    color: heavy ? mix(cover[1], 0x1f4a2e, 0.24) : cover[1],
    glyph: glyphOf(cover, heavy ? 'many' : undefined),
    openGlyph: isOpen(cover) && !heavy ? openGlyphOf(cover, /\bdeep\b/.test(words)) : undefined,
    low: Boolean(water),
  };
}

/** Blank lies as low as water, but is not water: land that ends at it has no shore. */
export function isWater({ low, glyph }: TerrainLook): boolean {
  return low && glyph !== 'outline';
}

/** The terrain's colour, under the tile's ice and under its own colour. Ask after the last record, which may change it. */
export function tileColor({ terrain, icy, ownColor }: TileLook): Rgb {
  const base = icy ? mix(terrain.color, ICE, 0.7) : terrain.color;
  return ownColor ? paintedOver(base, ownColor) : base;
}
