import type { MapSize } from '../messages.ts';

/** Pixels from one side of a cell to the other. */
export const USUAL_SCENE_SCALE = 100;
/** Few graphics cards show a longer picture, and a larger one takes a browser minutes to draw. */
const MAX_SCENE = { side: 16_384, pixels: 100_000_000 };
/** From one line of regular hexes to the next, as a share of the distance between their flat sides. */
const HEX_STEP = Math.sqrt(3) / 2;

/** The largest scale, up to the usual one, at which a scene is not too large. Tabletops line up best with an even one. */
export function sceneScale({ orientation, columns, rows }: MapSize): number {
  const width = (columns + 1) * (orientation === 'COLUMNS' ? HEX_STEP : 1);
  const height = (rows + 1) * (orientation === 'ROWS' ? HEX_STEP : 1);
  const largest = Math.min(
    MAX_SCENE.side / Math.max(width, height),
    Math.sqrt(MAX_SCENE.pixels / (width * height)),
  );
  return Math.max(1, Math.min(USUAL_SCENE_SCALE, 2 * Math.floor(largest / 2)));
}
