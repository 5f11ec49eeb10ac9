import { slices } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { CELL_SIZE } from '../render/drawing/cells.ts';
import { Drawing, type Tiles } from '../render/drawing/drawing.ts';
import { MOST_GLYPH_TILES } from '../render/drawing/terrain.ts';
import { Frame } from '../render/frame.ts';
import { TerrainPicture } from '../render/png/terrain-png.ts';
import { renderer } from '../render/renderer.ts';
import type { Scene } from '../render/scene.ts';
import { SvgPen } from '../render/svg/svg-pen.ts';
import { SvgDocument, type SvgOptions, warnIfTooLarge } from '../render/svg/svg-renderer.ts';

/** Beyond this many tiles, a number in each slows a page down more than it helps. */
const MOST_NUMBERED_TILES = 10_000;

/** The tiles as one small PNG within the drawing. */
function pngBackdrop(scene: Scene, { region, fog }: SvgOptions, pen: SvgPen): Tiles {
  const picture = new TerrainPicture(scene, { region, fog });
  return {
    add: (record) => picture.add(record),
    shows: () => false,
    *draw(_pen, _view, ground) {
      if (ground !== 'water') return;
      let bytes = '';
      for (const part of picture.finish())
        for (const slice of slices(part, 8192)) bytes += String.fromCharCode(...slice);
      yield pen.pixels(btoa(bytes), new Frame(scene.level.geometry, region, CELL_SIZE));
    },
  };
}

/** The picture in a vault or an atlas. A large map's tiles become one small PNG, so that a browser can still show it. */
export class EmbeddedSvg {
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
      const pen = new SvgPen();
      // Flat colours would say nothing in ink.
      const tiles = large && options.style !== 'ink' ? pngBackdrop(scene, options, pen) : undefined;
      const drawing = new Drawing(scene, fitted, { switchable, tiles });
      if (!tiles) warnIfTooLarge(drawing, fitted);
      this.frame = drawing.frame;
      return new SvgDocument(scene, fitted, drawing, pen);
    });
  }

  push(record: MapRecord): void {
    for (const text of this.#codec.push(record)) this.#start.push(text as string);
  }

  /** The text, in many small pieces. */
  *end(): Waiting<string[]> {
    const pieces = this.#start;
    yield* breathing(this.#codec.end() as Iterable<string>, (text) => pieces.push(text), 1);
    return pieces;
  }
}
