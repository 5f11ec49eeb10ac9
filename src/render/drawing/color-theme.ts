import { brightness, INK, mix, PAPER, WHITE } from '../look/colors.ts';
import { OWN_COLOR } from '../look/floor-plans.ts';
import type { Glyph } from '../look/glyphs.ts';
import { FOG, tileColor } from '../look/terrain-look.ts';
import type { Style, StyledPath } from '../pen.ts';
import { CELL_TEXT_SIZE } from './cell-numbers.ts';
import type { Theme } from './theme.ts';

/** The map in its own colours, on parchment. */
export const COLOR_THEME: Theme = {
  paper: PAPER,
  ink: INK,
  hasColor: true,
  shore: [
    { opacity: 0.22, style: { stroke: WHITE, width: 16 } },
    { opacity: 1, style: { stroke: 0x6b6248, width: 2.4 } },
  ],
  fogEdge: [{ opacity: 1, style: { stroke: INK, strokeAlpha: 0.6, width: 2.4 } }],
  grid: { stroke: INK, strokeAlpha: 0.32, width: 0.8, cap: 'butt' },
  cellText: { size: CELL_TEXT_SIZE, color: INK, halo: { color: WHITE, alpha: 0.55, width: 1.6 } },

  ground: (tile) => ({ fill: tileColor(tile) }),

  glyph(tile, outline) {
    const { terrain } = tile;
    const ground = tileColor(tile);
    const outlineTone = terrain === FOG ? 0.07 : 0.14;
    const strokes: Glyph =
      terrain.glyph === 'outline' ? [{ path: outline, tone: outlineTone }] : (terrain.glyph ?? []);
    return strokes.map(({ path, tone, filled, color }): StyledPath => {
      const lightens = tone < 0 || brightness(ground) < 0.25;
      const ink = color ?? mix(ground, lightens ? WHITE : INK, Math.abs(tone));
      return { path, style: filled ? { fill: ink } : { stroke: ink, width: 1.4 } };
    });
  },

  isSparse: () => false,

  shape({ pattern, hasStrokeTexture: _, ...style }) {
    if (!pattern || style.fill === undefined) return { styles: [style] };
    const color = mix(style.fill, brightness(style.fill) < 0.3 ? WHITE : INK, 0.2);
    return { styles: [{ ...style, texture: { path: pattern, color, width: 1 } }] };
  },

  marker(marker, tint) {
    const own = tint.color ?? marker.color;
    const resolved = (color: number | undefined): number | undefined => (color === OWN_COLOR ? own : color);
    const parts = marker.parts.map(({ path, style }) => ({
      path,
      style: { ...style, fill: resolved(style.fill), stroke: resolved(style.stroke) },
    }));
    if (!marker.disc) return parts;
    const ring: Style =
      tint.ring === undefined ? { stroke: INK, width: 1.1 } : { stroke: tint.ring, width: 2.6 };
    return [{ path: marker.disc, style: { fill: brightness(own) > 0.7 ? INK : PAPER, ...ring } }, ...parts];
  },

  label: (style) => style,

  patch: (fill, fillAlpha) => ({ fill, fillAlpha }),
};
