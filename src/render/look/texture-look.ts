/** Our own stand-ins for the application's textures, chosen by the words in their names. */
import { colorOfUnknown, mix, type Rgb, WHITE, wordsOfName } from './colors.ts';

export interface TextureLook {
  color: Rgb;
  /** Lines that repeat every 60 units, which is a square cell. */
  pattern?: string;
}

const PLANKS = 'M0 6h60M0 18h60M0 30h60M0 42h60M0 54h60M14 6v12M44 18v12M24 30v12M52 42v12M34 54v6M34 0v6';
const COBBLES = [0, 1, 2, 3]
  .flatMap((row) =>
    [-1, 0, 1, 2, 3].map(
      (at) => `M${15 * at + 7.5 * (row % 2) + 4} ${15 * row + 2}h7q3 0 3 3v5q0 3-3 3h-7q-3 0-3-3v-5q0-3 3-3z`,
    ),
  )
  .join('');
const SLABS = 'M0 15h60M0 45h60M15 15v30M45 45v15M45 0v15';
const CRACKS = 'M4 12l10 6 4 10M34 6l8 10 12 2M24 44l12-6 10 12M6 50l8-4';
const TUFTS = 'M10 16l-2-5M13 16l2-5M40 28l-2-5M43 28l2-5M22 50l-2-5M25 50l2-5M52 54l1-4';
export const WAVE_PATTERN = 'M6 16q4-4 8 0t8 0M36 44q4-4 8 0t8 0';
const GRAINS = 'M10 12h1M38 8h1M26 28h1M50 36h1M12 44h1M34 52h1';

/** The first row whose words match a texture's name is used. */
const TEXTURES: readonly (readonly [words: RegExp, color: Rgb, pattern?: string])[] = [
  [/\b(sea|ocean)\b/, 0x6aa3c8, WAVE_PATTERN],
  [/water|river|lake|stream/, 0x6fb0dc, WAVE_PATTERN],
  [/lava|magma|fire/, 0xd9582b, CRACKS],
  [/snow|\bice\b/, 0xe6f0f6, GRAINS],
  [/forest|moss|leaves|jungle|swamp/, 0x7c9c5a, TUFTS],
  [/grass|meadow|field/, 0x9dbf72, TUFTS],
  [/wood|plank|timber/, 0xb98a55, PLANKS],
  [/cobble/, 0xa9a9a7, COBBLES],
  [/brick/, 0xb0705a, PLANKS],
  [/stone|tile|marble|slab|pav/, 0xa8a7a2, SLABS],
  [/rock|cave|gravel/, 0x7b7772, CRACKS],
  [/sand|desert|beach/, 0xe6d19a, GRAINS],
  [/dirt|mud|earth|soil|road/, 0xa3835c, GRAINS],
  [/metal|iron|steel/, 0x8b939c, SLABS],
];

export function textureLook(name: string): TextureLook {
  const words = wordsOfName(name);
  const [, color = colorOfUnknown(words), pattern] = TEXTURES.find(([known]) => known.test(words)) ?? [];
  const shade = /\b(dark|black)\b/.test(words)
    ? mix(color, 0x151210, 0.6)
    : /\b(light|white)\b/.test(words)
      ? mix(color, WHITE, 0.25)
      : color;
  return { color: shade, pattern };
}
