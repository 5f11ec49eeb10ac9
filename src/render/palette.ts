/** The colour and the glyph of a terrain, from the words in its name. */
import { isBlankTerrain } from '../map/schema/names.ts';
import type { Color } from '../map/schema/values.ts';
import type { GlyphName } from './glyphs.ts';

/** `0xRRGGBB`. */
export type Rgb = number;

export interface TerrainLook {
  color: Rgb;
  glyph: GlyphName | undefined;
  /** Water and Blank lie below the land, with the layer "Above Water" between them. */
  low: boolean;
}

export const PAPER: Rgb = 0xf4ecd8;
export const INK: Rgb = 0x33291f;
export const WHITE: Rgb = 0xffffff;
const BLANK: Rgb = 0xe9e0c9;
const ICE: Rgb = 0xeef4f8;

type Rule = readonly [words: RegExp, color: Rgb, glyph?: GlyphName];

// In each list, the first rule that matches decides.
const WATERS: readonly Rule[] = [
  [/\b(ocean|deep water|water deep)\b/, 0x5c8fb5, 'waves'],
  [/\b(shoals?|shallows?|reefs?|lagoon|kelp)\b/, 0x9ccbd6, 'waves'],
  [/\b(water|sea|lake|river|bay|pond)\b/, 0x7dafcc, 'waves'],
];

const RELIEFS: readonly Rule[] = [
  [/\bvolcan/, 0x93776c, 'peaks'],
  [/\b(mountains?|peaks?)\b/, 0xab9a86, 'peaks'],
  [/\b(hills?|highlands?)\b/, 0xcdbc84, 'hills'],
];

const COVERS: readonly Rule[] = [
  [/\b(snow\w*|ice|icy|glaciers?|arctic)\b/, ICE, 'dots'],
  [/\b(swamps?|marsh\w*|bogs?|fens?|wetlands?|mangroves?)\b/, 0x8aa58a, 'reeds'],
  [/\b(lava|magma)\b/, 0xc9603e, 'cracks'],
  [/\b(dead|ash|blight\w*|waste\w*)\b/, 0xa39b8b, 'cracks'],
  [/\b(jungles?|rainforests?)\b/, 0x5b9c68, 'palms'],
  [/\b(evergreen|conifer\w*|pines?|taiga)\b/, 0x689673, 'pines'],
  [/\b(forest\w*|woods?|woodlands?)\b/, 0x83ad6a, 'trees'],
  [/\b(farm\w*|cultivated|fields?|crops?)\b/, 0xd8d58b, 'furrows'],
  [/\b(badlands?|broken|canyons?)\b/, 0xcb9a70, 'cracks'],
  [/\b(rocky|rocks?|stone|gravel)\b/, 0xd2b991, 'dots'],
  [/\b(beach|coast\w*)\b/, 0xefe0b2, 'dots'],
  [/\b(desert|sand\w*|dunes?)\b/, 0xebd296, 'dunes'],
  [/\b(tundra|moors?|heath)\b/, 0xb9b8a2, 'tufts'],
  [/\b(savanna\w*|steppes?|shrub\w*|scrub)\b/, 0xcac785, 'tufts'],
  [/\b(grass\w*|plains?|meadows?|grazing|prairie)\b/, 0xb7cf8a, 'tufts'],
  [/\b(caves?|caverns?|underdark|dungeon)\b/, 0x857c8c, 'dots'],
  [/\b(space|void)\b/, 0x272b45, 'dots'],
];

export function mix(a: Rgb, b: Rgb, amount: number): Rgb {
  const channel = (shift: number): number =>
    Math.round(((a >> shift) & 255) * (1 - amount) + ((b >> shift) & 255) * amount) << shift;
  return channel(16) | channel(8) | channel(0);
}

const unit = (value: number): number => Math.min(1, Math.max(0, value));

export function rgbOf({ r, g, b }: Color): Rgb {
  return (Math.round(unit(r) * 255) << 16) | (Math.round(unit(g) * 255) << 8) | Math.round(unit(b) * 255);
}

export function css(color: Rgb): string {
  return `#${color.toString(16).padStart(6, '0')}`;
}

export function brightness(color: Rgb): number {
  return (0.3 * (color >> 16) + 0.59 * ((color >> 8) & 255) + 0.11 * (color & 255)) / 255;
}

/** A muted colour that depends only on the name. */
function colorOfUnknown(words: string): Rgb {
  let hash = 0;
  for (let at = 0; at < words.length; at++) hash = Math.imul(hash ^ words.charCodeAt(at), 0x9e3779b1) >>> 1;
  const wave = (third: number): number =>
    0.68 + 0.13 * Math.cos(((hash % 360) / 180 + (2 * third) / 3) * Math.PI);
  return rgbOf({ r: wave(0), g: wave(1), b: wave(2), a: 1 });
}

export function terrainLook(name: string): TerrainLook {
  if (isBlankTerrain(name) || /\bBorder Only$/.test(name))
    return { color: BLANK, glyph: 'outline', low: true };
  const words = name
    .slice(name.lastIndexOf('/') + 1)
    .toLowerCase()
    .replace(/[_-]/g, ' ');
  const [water, relief, cover] = [WATERS, RELIEFS, COVERS].map((rules) =>
    rules.find(([pattern]) => pattern.test(words)),
  );
  const main = water ?? relief ?? cover;
  if (!main) return { color: colorOfUnknown(words), glyph: undefined, low: false };
  let color = main !== cover && cover ? mix(main[1], cover[1], water ? 0.25 : 0.62) : main[1];
  if (/\b(heavy|dense)\b/.test(words)) color = mix(color, 0x1f4a2e, 0.22);
  const wooded = main[2] === 'hills' && ['trees', 'pines', 'palms'].includes(cover?.[2] ?? '');
  return { color, glyph: wooded ? 'woodedHills' : main[2], low: Boolean(water) };
}

/** A tile's own colour comes first, and lets the terrain through only as far as it is transparent. */
export function tileColor(look: TerrainLook, icy: boolean, own?: Color): Rgb {
  const base = icy ? mix(look.color, ICE, 0.7) : look.color;
  return own ? mix(base, rgbOf(own), unit(own.a)) : base;
}
