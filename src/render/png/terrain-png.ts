import { type Codec, run } from '../../core/codec.ts';
import { addTo } from '../../core/groups.ts';
import type { ExtraTerrain, MapRecord } from '../../map/schema/records.ts';
import { CELL, type Cell } from '../../map/space/geometry.ts';
import type { Frame, RenderOptions } from '../frame.ts';
import type { TileLook } from '../look/terrain-look.ts';
import { checkPixels, pixelFrame } from '../pixel-frame.ts';
import { type Picture, renderer } from '../renderer.ts';
import type { Scene } from '../scene.ts';
import { pngEncoder } from './png-encoder.ts';
import { Raster } from './raster.ts';
import { ZlibDeflater } from './zlib-deflater.ts';

export interface PngOptions extends RenderOptions {
  /** Pixels across a cell. The default is the most, up to 48, that keeps the picture within 4096 pixels. */
  scale?: number;
}

/** From this scale on, edges are smoothed and a grid can be drawn. */
const SMOOTH_SCALE = 8;
const COMPRESSION_LEVEL = 3;

/** A flat colour for each cell, which suits a map of any size. */
export class TerrainPicture implements Picture<Uint8Array> {
  readonly #scene: Scene;
  readonly frame: Frame;
  readonly #raster: Raster;
  readonly #smooth: boolean;
  readonly #grid: boolean;
  readonly #extraTerrain = new Map<string, [Cell, TileLook][]>();

  constructor(scene: Scene, options: PngOptions) {
    const { grid = false, onWarning } = options;
    this.#scene = scene;
    this.frame = pixelFrame(scene.level.geometry, options, 48);
    checkPixels(this.frame.width, this.frame.height);
    this.#raster = new Raster(this.frame);
    this.#smooth = Math.round(Math.max(this.frame.scale.x, this.frame.scale.y) * CELL) >= SMOOTH_SCALE;
    this.#grid = grid;
    if (grid && !this.#smooth)
      onWarning?.(`The grid is left out, because it needs a scale of ${SMOOTH_SCALE} or more.`);
  }

  add(record: MapRecord): undefined {
    if (record.kind === 'extraTerrain') this.#addExtraTerrain(record);
    if (record.kind !== 'tileColumn') return;
    this.#scene.eachTile(record, this.frame, (row, look) => this.#raster.paint(record.column, row, look));
  }

  #addExtraTerrain(record: ExtraTerrain): void {
    const cell = this.#scene.level.cellOf(record);
    const { extraLayer } = this.#scene.context;
    if (!cell || !this.#scene.isLayerShown(extraLayer)) return;
    const look = this.#scene.tileLookOf(
      this.#scene.lookOf(record.name ?? ''),
      Boolean(record.icy),
      record.bgColor,
    );
    addTo(this.#extraTerrain, extraLayer, [cell, look]);
  }

  finish(): Iterable<Uint8Array> {
    const layers = this.#scene.stack(this.#extraTerrain.keys());
    for (const layer of layers.slice(layers.indexOf('Terrain Land'))) {
      for (const [{ column, row }, look] of this.#extraTerrain.get(layer) ?? []) {
        this.#raster.paint(column, row, look);
      }
    }
    return run(
      pngEncoder(this.frame.width, this.frame.height, new ZlibDeflater(COMPRESSION_LEVEL)),
      this.#raster.rows(this.#scene.tileLooks, this.#smooth, this.#grid),
    );
  }
}

export function pngRenderer(options: PngOptions): Codec<MapRecord, Uint8Array> {
  return renderer(options, (scene) => new TerrainPicture(scene, options));
}
