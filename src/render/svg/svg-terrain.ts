import type { Frame } from '../frame.ts';
import type { Rgb } from '../look/colors.ts';
import { FOG, type TerrainLook } from '../look/terrain-look.ts';
import { CellBatch } from './svg-cells.ts';

/** A faint seam shows between batches when a picture is scaled down, so all but huge maps are one batch. */
const BATCH_TILES = 40_000;
/** Beyond this many tiles, nobody sees a glyph, and the picture leaves them out. */
export const MOST_GLYPH_TILES = 40_000;
/** Strokes under the land show only at its edge, as shallows and a shore. */
const COAST = ['stroke="#fff" stroke-width="16" opacity="0.22"', 'stroke="#6b6248" stroke-width="2.4"'];

type Part = 'water' | 'land' | 'fog';
const PARTS = new Map<string, Part>([
  ['Terrain Water', 'water'],
  ['Terrain Land', 'land'],
  ['Grid', 'fog'],
]);

/** Tiles become definitions as they come. The layers use them when they are stacked, at the end. */
export class SvgTerrain {
  readonly #frame: Frame;
  readonly #batches = new Map<Part, CellBatch>();
  readonly #ids: Record<Part, string[]> = { water: [], land: [], fog: [] };
  #size = 0;

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  get full(): boolean {
    return this.#size >= BATCH_TILES;
  }

  add(column: number, row: number, look: TerrainLook, color: Rgb): void {
    const frame = this.#frame;
    const part = look === FOG ? 'fog' : look.low ? 'water' : 'land';
    const batch = this.#batches.get(part) ?? new CellBatch(frame.geometry.orientation);
    this.#batches.set(part, batch);
    batch.add(
      frame.centerOf(column, row),
      color,
      frame.columns * frame.rows <= MOST_GLYPH_TILES ? look.glyph : undefined,
    );
    this.#size++;
  }

  definitions(): string {
    const groups = [...this.#batches].map(([part, batch]) => {
      const id = `wxx-${part}-${this.#ids[part].length}`;
      this.#ids[part].push(id);
      return `<g id="${id}">\n${batch.fills()}</g>\n<g id="${id}-glyphs">\n${batch.glyphs()}</g>\n`;
    });
    this.#batches.clear();
    this.#size = 0;
    return groups.join('');
  }

  /** The tiles that lie on a layer. */
  draw(layer: string): string {
    const part = PARTS.get(layer);
    const uses = (suffix: string): string =>
      (part ? this.#ids[part] : []).map((id) => `<use href="#${id}${suffix}"/>`).join('');
    if (uses('') === '') return '';
    const coast =
      part === 'land' && this.#ids.water.length > 0
        ? COAST.map((stroke) => `<g ${stroke}>${uses('')}</g>\n`).join('')
        : '';
    return `${coast}${uses('')}${uses('-glyphs')}\n`;
  }
}
