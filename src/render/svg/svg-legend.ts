import { shorten } from '../../core/wording.ts';
import { plainName } from '../../map/schema/names.ts';
import type { Orientation } from '../../map/space/geometry.ts';
import { css, INK } from '../look/colors.ts';
import { terrainLook } from '../look/terrain-look.ts';
import { CellBatch } from './svg-cells.ts';
import { number, svgText, textWidth } from './svg-text.ts';

const ROW = 38;
const TEXT = 14;
const SWATCH = 0.55;

/** A key to the terrain, below the map. Its room is fixed before the tiles show which names are in use. */
export class Legend {
  readonly width: number;
  readonly height: number;
  readonly #across: number;
  readonly #step: number;

  constructor(names: readonly string[], width: number) {
    this.#step =
      66 + names.reduce((widest, name) => Math.max(widest, textWidth(shorten(plainName(name)), TEXT)), 0);
    this.#across = Math.max(1, Math.floor(width / this.#step));
    this.width = Math.ceil(Math.max(width, this.#step));
    this.height = 22 + Math.ceil(names.length / this.#across) * ROW;
  }

  draw(names: readonly string[], orientation: Orientation, top: number): string {
    const items = names
      .toSorted((a, b) => (plainName(a) < plainName(b) ? -1 : 1))
      .map((name, index) => {
        const { color, glyph } = terrainLook(name);
        const swatch = new CellBatch(orientation);
        swatch.add({ x: 0, y: 0 }, color, glyph);
        const x = 26 + (index % this.#across) * this.#step;
        const y = top + 16 + (Math.floor(index / this.#across) + 0.5) * ROW;
        return (
          `<g transform="translate(${number(x)} ${number(y)})"><g transform="scale(${SWATCH})">` +
          `<g stroke="${css(INK)}" stroke-opacity="0.5">${swatch.fills()}</g>${swatch.glyphs()}</g>` +
          `<text x="24" y="5">${svgText(shorten(plainName(name)))}</text></g>\n`
        );
      });
    return `<g font-size="${TEXT}" fill="${css(INK)}">\n${items.join('')}</g>\n`;
  }
}
