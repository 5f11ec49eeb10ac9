import { slices } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { Frame } from '../render/frame.ts';
import { TerrainPicture } from '../render/png/terrain-png.ts';
import { renderer } from '../render/renderer.ts';
import type { Scene } from '../render/scene.ts';
import { type Backdrop, SvgPicture } from '../render/svg/svg.ts';
import { type SvgOptions, SvgSheet } from '../render/svg/svg-sheet.ts';
import { MOST_GLYPH_TILES } from '../render/svg/svg-terrain.ts';

/** Beyond this many tiles, a number in each slows a page down more than it helps. */
const MOST_NUMBERED_TILES = 10_000;

/** The tiles as one small PNG within the drawing. */
function pngBackdrop(scene: Scene, options: SvgOptions, { width, height }: Frame): Backdrop {
  const picture = new TerrainPicture(scene, { region: options.region, fog: options.fog });
  return {
    add: (record) => picture.add(record),
    draw(layer) {
      if (layer !== 'Terrain Water') return '';
      let bytes = '';
      for (const part of picture.finish())
        for (const slice of slices(part, 8192)) bytes += String.fromCharCode(...slice);
      return `<image width="${width}" height="${height}" preserveAspectRatio="none" image-rendering="pixelated" href="data:image/png;base64,${btoa(bytes)}"/>`;
    },
  };
}

/** An SVG that is part of something else, and that a browser can show whatever the map's size. */
export class WholeSvg {
  /** Known once the tiles have begun. */
  frame: Frame | undefined;
  readonly #codec: Codec<MapRecord, string>;
  readonly #start: string[] = [];

  constructor(options: SvgOptions, switchable = false) {
    this.#codec = renderer(options, (scene) => {
      const { columns, rows } = new Frame(scene.level.geometry, options.region, 1);
      const large = columns * rows > MOST_GLYPH_TILES;
      const fitted = {
        ...options,
        grid: options.grid && !large,
        numbers: options.numbers && columns * rows <= MOST_NUMBERED_TILES,
      };
      const sheet = new SvgSheet(scene, fitted, switchable);
      this.frame = sheet.frame;
      return new SvgPicture(
        scene,
        fitted,
        sheet,
        large ? pngBackdrop(scene, options, sheet.frame) : undefined,
      );
    });
  }

  push(record: MapRecord): void {
    for (const text of this.#codec.push(record)) this.#start.push(text as string);
  }

  /** The text, in many small pieces. */
  end(): string[] {
    return [...this.#start, ...(this.#codec.end() as Iterable<string>)];
  }
}
