import { shorten } from '../../core/wording.ts';
import { plainName } from '../../map/schema/names.ts';
import type { Frame } from '../frame.ts';
import type { TerrainLook } from '../look/terrain-look.ts';
import { rectangle } from '../path-data.ts';
import type { Pen } from '../pen.ts';
import { lineOfText, textWidth } from '../text.ts';
import { CELL_FILLS } from './cells.ts';
import { drawTiles, tileOf } from './terrain.ts';
import type { Theme } from './theme.ts';

const ROW = 38;
const TEXT = 14;
const SWATCH = { x: 0.55, y: 0.55 };

const captionOf = (name: string): string => lineOfText(shorten(plainName(name)));

/** A key to the terrain, below the map. Its room is fixed before the tiles show which names are in use. */
export class Legend {
  readonly width: number;
  readonly height: number;
  readonly #frame: Frame;
  readonly #across: number;
  readonly #step: number;

  constructor(names: readonly string[], frame: Frame) {
    this.#frame = frame;
    this.#step = 66 + names.reduce((widest, name) => Math.max(widest, textWidth(captionOf(name), TEXT)), 0);
    this.#across = Math.max(1, Math.floor(frame.width / this.#step));
    this.width = Math.ceil(Math.max(frame.width, this.#step));
    this.height = 22 + Math.ceil(names.length / this.#across) * ROW;
  }

  draw(pen: Pen, terrains: readonly [name: string, look: TerrainLook][], theme: Theme): void {
    const { orientation } = this.#frame.geometry;
    const inOrder = terrains.toSorted(([a], [b]) => (plainName(a) < plainName(b) ? -1 : 1));
    // A large marker at the rim would otherwise lie under the words.
    const room = {
      left: 0,
      top: this.#frame.height + 8,
      right: this.width,
      bottom: this.#frame.height + this.height,
    };
    pen.path(rectangle(room), { fill: theme.paper });
    const center = [{ x: 0, y: 0 }];
    for (const [index, [name, look]] of inOrder.entries()) {
      const x = 26 + (index % this.#across) * this.#step;
      const y = this.#frame.height + 16 + (Math.floor(index / this.#across) + 0.5) * ROW;
      pen.beginGroup({ placement: { x, y, scale: SWATCH } });
      drawTiles(pen, [[tileOf(look), center]], { theme, orientation, glyphs: true });
      pen.stamp(CELL_FILLS[orientation], center, {
        stroke: theme.ink,
        strokeAlpha: theme.hasColor ? 0.5 : 1,
      });
      pen.endGroup();
      pen.text([{ text: captionOf(name), x: x + 24, y: y + 5 }], {
        size: TEXT,
        color: theme.ink,
        anchor: 'start',
      });
    }
  }
}
