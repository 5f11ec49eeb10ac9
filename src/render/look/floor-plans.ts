/** Our own drawings of buildings and furniture from above. Each fills a box from -50 to 50. */

import { BLACK, INK, type Rgb } from './colors.ts';
import { circleAt, type StyledPath } from './paint.ts';

/** A plan is used for a type of feature that matches `words`. Its default size is in percentages of a cell. */
type Plan = readonly [words: RegExp, width: number, height: number, parts: (StyledPath | StyledPath[])[]];

/** A placeholder, which the theme replaces with the feature's own colour, or else with that of its material. */
export const OWN_COLOR: Rgb = -1;

const WOOD = 0xa9794a;
const DARK = 0x6b4a2c;
const STONE = 0xa7a49c;
const LINEN = 0xf1ead8;
const WATER = 0x7fb4d2;
const SLATE = 0x7d8794;

const part = (path: string, fill = OWN_COLOR): StyledPath => ({ path, style: { fill, stroke: INK } });
const lines = (path: string): StyledPath => ({ path, style: { stroke: INK } });
const box = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;
const ALL = box(-48, -48, 96, 96);

/** A hipped roof, with one side in shade. */
function roof(x: number, y: number, width: number, height: number, color = OWN_COLOR): StyledPath[] {
  const hip = Math.min(width, height) / 2;
  const [a, b] = [`${x + hip} ${y + hip}`, `${x + width - hip} ${y + height - hip}`];
  const ridge = width < height ? `L${b}L${a}` : `L${a}L${b}`;
  const shade = `M${x} ${y + height}${ridge}L${x + width} ${y}V${y + height}z`;
  return [
    part(box(x, y, width, height), color),
    { path: shade, style: { fill: BLACK, fillAlpha: 0.2, stroke: INK } },
    lines(`M${x} ${y}L${a}M${x + width} ${y + height}L${b}`),
  ];
}

const SHADE: StyledPath = { path: 'M-48 12h96v36h-96z', style: { fill: BLACK, fillAlpha: 0.18 } };
const towers = [-36, 36].flatMap((x) => [-36, 36].map((y) => circleAt(x, y, 13))).join('');
const graves = [-28, 0, 28]
  .flatMap((x) => [-22, 18].map((y) => `M${x} ${y - 10}v22M${x - 7} ${y - 3}h14`))
  .join('');

export const BUILDINGS: readonly Plan[] = [
  [
    /castle|keep|citadel/,
    200,
    200,
    [
      part(box(-38, -38, 76, 76), STONE),
      part(box(-30, -30, 60, 60), 0xd5ccb4),
      part(towers, STONE),
      roof(-16, -18, 32, 30, SLATE),
    ],
  ],
  [
    /cathedral|church|temple/,
    130,
    180,
    [roof(-48, -28, 96, 30, SLATE), roof(-20, -48, 40, 96, SLATE), part(circleAt(0, -13, 13), STONE)],
  ],
  [
    /garrison|barrack/,
    150,
    130,
    [
      part(ALL, 0xd5ccb4),
      roof(-48, -48, 96, 28, SLATE),
      roof(-48, -20, 24, 68, SLATE),
      roof(24, -20, 24, 68, SLATE),
    ],
  ],
  [
    /gate/,
    120,
    70,
    [
      part(box(-30, -28, 60, 56), DARK),
      part(box(-48, -48, 32, 96) + box(16, -48, 32, 96), STONE),
      lines(box(-41, -34, 18, 68) + box(23, -34, 18, 68)),
    ],
  ],
  [/grave|cemeter/, 120, 120, [part(ALL, 0x9db282), lines(graves)]],
  [
    /tower/,
    70,
    70,
    [
      part(circleAt(0, 0, 47), STONE),
      part(circleAt(0, 0, 32), 0xc9c6bd),
      lines('M0-47v15M0 47v-15M-47 0h15M47 0h-15M-33-33l10 10M33 33l-10-10M33-33l-10 10M-33 33l10-10'),
    ],
  ],
  [
    /market/,
    130,
    130,
    [
      part(ALL, 0xd5ccb4),
      roof(-42, -42, 36, 28, 0xc0564a),
      roof(6, -42, 36, 28, LINEN),
      roof(-42, 14, 36, 28, 0xd8b04c),
      roof(6, 14, 36, 28, 0x5f87ad),
    ],
  ],
  [/shrine/, 60, 60, [part(ALL, STONE), roof(-32, -32, 64, 64, 0xc9a94e)]],
  [/hall/, 150, 100, [roof(-48, -40, 96, 80, SLATE), roof(-13, -20, 26, 40, 0xc9a94e)]],
  [/mansion|manor|palace/, 150, 110, [roof(-48, -48, 96, 50), roof(-48, -20, 28, 68), roof(20, -20, 28, 68)]],
  [
    /\binn\b|tavern/,
    120,
    100,
    [roof(-48, -48, 96, 52), roof(-48, -22, 42, 70), part(box(22, -36, 10, 12), STONE)],
  ],
  [/narrow/, 50, 100, [roof(-48, -48, 96, 96)]],
  [/^/, 90, 70, [roof(-48, -48, 96, 96)]],
];

export const FURNITURE: readonly Plan[] = [
  [
    /door|gate|portcullis/,
    100,
    100,
    [part(box(-40, -8, 80, 16)), part(box(-48, -11, 10, 22) + box(38, -11, 10, 22), DARK), lines('M22 8v6')],
  ],
  [/window/, 100, 100, [part(box(-36, -7, 72, 14), 0xcfeaf5), lines('M-36 0h72M0-7v14')]],
  [
    /stair.*(spiral|round)|(spiral|round).*stair/,
    100,
    100,
    [
      part(circleAt(0, 0, 47)),
      lines('M-47 0h94M0-47v94M-33-33l66 66M33-33l-66 66'),
      part(circleAt(0, 0, 9), DARK),
    ],
  ],
  [
    /stair|ladder/,
    90,
    100,
    [part(ALL), lines([-36, -24, -12, 0, 12, 24, 36].map((y) => `M-48 ${y}h96`).join('')), SHADE],
  ],
  [
    /fireplace|hearth|oven|forge/,
    90,
    70,
    [
      part(ALL, STONE),
      part('M-30 48v-55q30-25 60 0v55z', 0x3a3330),
      part('M-18 36q-6-22 8-32q0 12 7 12q0-16 10-24q20 26 10 44z', 0xf08a2c),
    ],
  ],
  [
    /fountain|\bwell\b|pool/,
    100,
    100,
    [part(circleAt(0, 0, 47), STONE), part(circleAt(0, 0, 36), WATER), part(circleAt(0, 0, 9), STONE)],
  ],
  [/barrel|\bkeg\b/, 50, 50, [part(circleAt(0, 0, 46)), lines(`${circleAt(0, 0, 35)}M-12-33v66M12-33v66`)]],
  [
    /\bbed\b/,
    70,
    130,
    [
      part(ALL),
      part(box(-41, -40, 82, 84), LINEN),
      part(box(-41, -14, 82, 58), 0x9c4f48),
      lines(box(-28, -36, 56, 16)),
    ],
  ],
  [
    /book|shel/,
    100,
    35,
    [
      part(ALL),
      part(box(-43, -26, 28, 64), 0x9c4f48),
      part(box(-15, -26, 28, 54), 0x5f87ad),
      part(box(13, -26, 30, 64), 0x6f8f58),
      lines('M-29-26v64M-1-26v54M28-26v64'),
    ],
  ],
  [/chair|stool|throne/, 45, 45, [part(box(-40, -42, 80, 80)), part(box(-46, 28, 92, 20), DARK)]],
  [
    /table.*(round|circ)|(round|circ).*table/,
    90,
    90,
    [part(circleAt(0, 0, 47)), lines('M-44-16h88M-44 16h88')],
  ],
  [/table|desk|bench|counter/, 120, 80, [part(ALL), lines('M-48-16h96M-48 16h96')]],
  [/chest/, 60, 45, [part(ALL), lines('M-26-48v96M26-48v96'), part(box(-8, 30, 16, 18), 0xd8b04c)]],
  [/crate|\bbox\b/, 55, 55, [part(ALL), lines(`${box(-36, -36, 72, 72)}M-36-36l72 72M36-36l-72 72`)]],
  [/pillar|column|statue|altar/, 60, 60, [part(ALL, STONE), part(circleAt(0, 0, 34), 0xc9c6bd)]],
  [
    /\brug\b|carpet/,
    150,
    100,
    [part(ALL, 0x9c4f48), lines(`${box(-38, -38, 76, 76)}M0-26l26 26-26 26-26-26z`)],
  ],
  [
    /tree|bush|plant/,
    100,
    100,
    [
      part(
        'M0-46q26-6 32 14q22 12 12 34q4 28-22 32q-22 22-44 0q-28-4-22-32q-10-22 12-34q8-20 32-14z',
        0x6f9a58,
      ),
    ],
  ],
  [/^/, 55, 55, [part(ALL), lines(box(-30, -30, 60, 60))]],
];

/** The colour of what a thing is made of, by the words of its name. */
export function materialOf(words: string, building: boolean): Rgb {
  if (building) return /thatch|hut|cottage|barn/.test(words) ? 0xc9ab62 : 0xb8694a;
  if (/stone|marble|rock|brick/.test(words)) return STONE;
  return /iron|metal|steel/.test(words)
    ? SLATE
    : /weathered/.test(words)
      ? 0xa58d6c
      : /dark/.test(words)
        ? 0x80583a
        : WOOD;
}
