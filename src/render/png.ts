import type { Codec } from '../core/codec.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import { wholeNumber } from '../core/options.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import type { Cell } from '../map/space/geometry.ts';
import { pointsOf } from '../map/space/placement.ts';
import { checkRegion, Frame, nothingToDraw, type RenderOptions } from './frame.ts';
import { type Rgb, tileColor } from './palette.ts';
import { encodePng } from './png-encoder.ts';
import { Raster } from './raster.ts';
import { Scene } from './scene.ts';

export interface PngOptions extends RenderOptions, WarningOptions {
  /** Pixels across a cell. The default is the most, up to 48, that keeps the picture within 4096 pixels. */
  scale?: number;
}

/** From this scale on, edges are smoothed and a grid can be drawn. */
const SMOOTH_SCALE = 8;
/** Few programs open a larger picture. */
const LONGEST_SIDE = 65_535;
const MOST_PIXELS = 2 ** 28;

class PngPicture {
  readonly #scene: Scene;
  readonly #frame: Frame;
  readonly #raster: Raster;
  readonly #smooth: boolean;
  readonly #grid: boolean;
  /** The colour number of each plain terrain, by its index. */
  readonly #numbers = new Map<number, number>();
  readonly #extraTerrain = new Map<string, [Cell, Rgb][]>();

  constructor(scene: Scene, { region, grid = false, scale, onWarning }: PngOptions) {
    const geometry = scene.context.geometry();
    const unit = new Frame(geometry, region, 1);
    const size = scale ?? Math.max(1, Math.min(48, Math.floor(4096 / Math.max(unit.width, unit.height))));
    this.#scene = scene;
    this.#frame = new Frame(geometry, region, size);
    const { width, height } = this.#frame;
    if (Math.max(width, height) > LONGEST_SIDE || width * height > MOST_PIXELS) {
      const reason = `A picture of ${width} x ${height} pixels is too large; choose a smaller scale, or a region`;
      throw new WxxError('INVALID_ARGUMENT', reason);
    }
    this.#raster = new Raster(this.#frame);
    this.#smooth = size >= SMOOTH_SCALE;
    this.#grid = grid;
    if (grid && !this.#smooth)
      onWarning?.(`The grid is left out, because it needs a scale of ${SMOOTH_SCALE} or more.`);
  }

  addColumn({ column, terrain, icy, colors }: RecordOf<'tileColumn'>): void {
    for (let row = this.#frame.row; this.#frame.shows(column, row); row++) {
      const index = terrain[row] as number;
      const own = colors.size > 0 ? colors.get(row) : undefined;
      const plain = !own && !icy[row];
      let number = plain ? this.#numbers.get(index) : undefined;
      if (number === undefined) {
        const look = this.#scene.lookOf(this.#scene.context.nameOf(index));
        number = this.#raster.numberOf(tileColor(look, icy[row] === 1, own));
        if (plain) this.#numbers.set(index, number);
      }
      this.#raster.paint(column, row, number);
    }
  }

  addExtraTerrain(record: RecordOf<'extraTerrain'>): void {
    const [center] = pointsOf(record);
    const { extraLayer } = this.#scene;
    if (!center || !this.#scene.isLayerShown(extraLayer)) return;
    const cells = this.#extraTerrain.get(extraLayer) ?? [];
    const color = tileColor(this.#scene.lookOf(record.name ?? ''), Boolean(record.icy));
    cells.push([this.#frame.geometry.pointToCell(center.x, center.y), color]);
    this.#extraTerrain.set(extraLayer, cells);
  }

  finish(): Iterable<Uint8Array> {
    const layers = this.#scene.stack(this.#extraTerrain.keys());
    for (const layer of layers.slice(layers.indexOf('Terrain Land'))) {
      for (const [{ column, row }, color] of this.#extraTerrain.get(layer) ?? []) {
        this.#raster.paint(column, row, this.#raster.numberOf(color));
      }
    }
    return encodePng(this.#frame.width, this.#frame.height, this.#raster.rows(this.#smooth, this.#grid));
  }
}

export function pngRenderer(options: PngOptions): Codec<MapRecord, Uint8Array> {
  checkRegion(options.region);
  if (options.scale !== undefined) wholeNumber('scale', options.scale, 1);
  const scene = new Scene(options);
  let picture: PngPicture | undefined;
  return {
    push(record) {
      scene.see(record);
      if (record.kind === 'tiles') picture ??= new PngPicture(scene, options);
      if (record.kind === 'tileColumn' && scene.inFirstLevel) picture?.addColumn(record);
      if (record.kind === 'extraTerrain') picture?.addExtraTerrain(record);
      return [];
    },
    end() {
      if (!picture) throw nothingToDraw();
      return picture.finish();
    },
  };
}
