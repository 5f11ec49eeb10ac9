import { brightness, INK, mix, PAPER, WHITE } from '../look/colors.ts';
import { OWN_COLOR } from '../look/floor-plans.ts';
import type { Part, Style } from '../pen.ts';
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
  grid: { stroke: INK, strokeAlpha: 0.32, width: 0.8, cap: 'butt' },
  cellText: { size: 7.5, color: INK, halo: { color: WHITE, alpha: 0.55, width: 1.6 } },

  ground: ({ color }) => ({ fill: color }),

  glyph({ look, color: ground }, outline) {
    const strokes = look.glyph === 'outline' ? [{ path: outline, tone: 0.14 }] : (look.glyph ?? []);
    return strokes.map(({ path, tone, filled, color }): Part => {
      const lightens = tone < 0 || brightness(ground) < 0.25;
      const ink = color ?? mix(ground, lightens ? WHITE : INK, Math.abs(tone));
      return { path, style: filled ? { fill: ink } : { stroke: ink, width: 1.4 } };
    });
  },

  shape({ pattern, ...style }) {
    if (!pattern || style.fill === undefined) return [style];
    const color = mix(style.fill, brightness(style.fill) < 0.3 ? WHITE : INK, 0.2);
    return [{ ...style, texture: { path: pattern, color, width: 1 } }];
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
