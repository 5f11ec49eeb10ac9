import type { Codec } from '../../core/codec.ts';
import { counted } from '../../core/wording.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { pixelFrame } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { type SvgOptions, SvgSheet, type View } from './svg-sheet.ts';
import { SvgTerrain } from './svg-terrain.ts';

const MARGIN = 20;
/** Beyond this many tiles, or elements for text in each cell, browsers take many seconds or give up. */
export const MOST_TILES = { plain: 250_000, withText: 50_000 };

/** Draws the tiles of a large map in another way. */
export interface Backdrop {
  add(record: MapRecord): void;
  draw(layer: string): string;
}

export class SvgPicture implements Picture<string> {
  readonly sheet: SvgSheet;
  readonly #scene: Scene;
  readonly #options: SvgOptions;
  readonly #terrain: SvgTerrain;
  readonly #backdrop: Backdrop | undefined;

  constructor(scene: Scene, options: SvgOptions, sheet = new SvgSheet(scene, options), backdrop?: Backdrop) {
    this.#scene = scene;
    this.#options = options;
    this.sheet = sheet;
    this.#terrain = new SvgTerrain(sheet.frame);
    this.#backdrop = backdrop;
  }

  add(record: MapRecord): string | undefined {
    if (record === this.#scene.level.tiles) return this.sheet.opening(this.#view());
    this.sheet.add(record);
    if (record.kind !== 'tileColumn') return undefined;
    if (this.#backdrop) this.#backdrop.add(record);
    else
      this.#scene.paintColumn(record, this.sheet.frame, (row, look, color) =>
        this.#terrain.add(record.column, row, look, color),
      );
    return this.#terrain.full ? this.#terrain.definitions() : undefined;
  }

  *finish(): Generator<string> {
    this.sheet.objects.warn(this.#options);
    yield this.#terrain.definitions();
    yield* this.sheet.closing((layer) => (this.#backdrop ?? this.#terrain).draw(layer));
  }

  #view(): View {
    const { frame, legend } = this.sheet;
    const { coordinates, numbers, tabletop, onWarning } = this.#options;
    const tiles = frame.columns * frame.rows;
    if (!this.#backdrop && tiles > MOST_TILES[coordinates || numbers ? 'withText' : 'plain']) {
      onWarning?.(
        `An SVG of ${counted(tiles, 'tile')} may be too large for a browser to open; draw a part with --region (region), or all of it as PNG.`,
      );
    }
    if (tabletop) {
      const { width, height, scale } = pixelFrame(frame.geometry, this.#options, 0);
      return {
        box: [0, 0, (width * frame.scale.x) / scale.x, (height * frame.scale.y) / scale.y],
        width,
        height,
      };
    }
    const [width, height] = [
      (legend?.width ?? frame.width) + 2 * MARGIN,
      frame.height + (legend?.height ?? 0) + 2 * MARGIN,
    ];
    return { box: [-MARGIN, -MARGIN, width, height], width, height };
  }
}

export function svgRenderer(options: SvgOptions): Codec<MapRecord, string> {
  return renderer(options, (scene) => new SvgPicture(scene, options));
}
