import type { Codec } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { counted } from '../core/wording.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import { checkRegion, Frame, nothingToDraw, type RenderOptions } from './frame.ts';
import { css, PAPER, tileColor } from './palette.ts';
import { Scene } from './scene.ts';
import { CellBatch, coordinates, gridLines } from './svg-cells.ts';
import { Legend } from './svg-legend.ts';
import { SvgObjects } from './svg-objects.ts';
import { number } from './svg-text.ts';

export interface SvgOptions extends RenderOptions, WarningOptions {
  /** Print `column,row` in each cell. */
  coordinates?: boolean;
  /** Add a key to the terrain below the map. */
  legend?: boolean;
}

const CELL_SIZE = 60;
const MARGIN = 20;
/** A faint seam shows between batches when a picture is scaled down, so all but huge maps are one batch. */
const BATCH_TILES = 40_000;
/** Beyond this many tiles, nobody sees a glyph, and the picture leaves them out. */
const MOST_GLYPH_TILES = 40_000;
/** Beyond this many tiles, or elements for coordinates, browsers take many seconds or give up. */
const MOST_TILES = { plain: 250_000, withCoordinates: 50_000 };

const TERRAIN_LAYERS = ['Terrain Water', 'Terrain Land'] as const;
/** Strokes under the land show only at its edge, as shallows and a shore. */
const COAST = ['stroke="#fff" stroke-width="16" opacity="0.22"', 'stroke="#6b6248" stroke-width="2.4"'];

/** Tiles stream into definitions as they come. The layers, which use them, are stacked at the end. */
class SvgPicture {
  readonly #scene: Scene;
  readonly #options: SvgOptions;
  readonly #frame: Frame;
  readonly #legend: Legend | undefined;
  readonly #usedTerrain = new Set<string>();
  readonly #groups: [string[], string[]] = [[], []];
  #batches: [water: CellBatch, land: CellBatch];
  readonly objects: SvgObjects;

  constructor(scene: Scene, options: SvgOptions) {
    this.#scene = scene;
    this.#options = options;
    this.#frame = new Frame(scene.context.geometry(), options.region, CELL_SIZE);
    this.#legend = options.legend
      ? new Legend([...new Set(scene.context.terrain.names.values())], this.#frame.width)
      : undefined;
    this.#batches = this.#newBatches();
    this.objects = new SvgObjects(scene, this.#frame);
  }

  start(): string {
    const frame = this.#frame;
    const tiles = frame.columns * frame.rows;
    if (tiles > MOST_TILES[this.#options.coordinates ? 'withCoordinates' : 'plain']) {
      const advice = 'draw a part with --region (region), or all of it as PNG';
      this.#options.onWarning?.(
        `An SVG of ${counted(tiles, 'tile')} may be too large for a browser to open; ${advice}.`,
      );
    }
    const width = (this.#legend?.width ?? frame.width) + 2 * MARGIN;
    const height = frame.height + (this.#legend?.height ?? 0) + 2 * MARGIN;
    return (
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}"` +
      ` font-family="Georgia, 'Palatino Linotype', 'Times New Roman', serif" stroke-linecap="round" stroke-linejoin="round">\n` +
      `<rect x="${-MARGIN}" y="${-MARGIN}" width="${width}" height="${height}" fill="${css(PAPER)}"/>\n` +
      `<defs>\n<clipPath id="wxx-frame"><rect width="${frame.width}" height="${frame.height}"/></clipPath>\n`
    );
  }

  addColumn({ column, terrain, icy, colors }: RecordOf<'tileColumn'>): string {
    const frame = this.#frame;
    const detailed = frame.columns * frame.rows <= MOST_GLYPH_TILES;
    for (let row = frame.row; frame.shows(column, row); row++) {
      const name = this.#scene.context.nameOf(terrain[row]);
      const look = this.#scene.lookOf(name);
      this.#usedTerrain.add(name);
      const color = tileColor(look, icy[row] === 1, colors.get(row));
      this.#batches[look.low ? 0 : 1].add(
        frame.centerOf(column, row),
        color,
        detailed ? look.glyph : undefined,
      );
    }
    return this.#batches[0].size + this.#batches[1].size >= BATCH_TILES ? this.#flush() : '';
  }

  *finish(): Generator<string> {
    yield `${this.#flush()}</defs>\n`;
    for (const name of this.#scene.stack(this.objects.finish())) {
      const { opacity = 1 } = this.#scene.layers.get(name) ?? {};
      if (this.#scene.isLayerShown(name)) {
        const terrain = this.#terrain(name);
        if (opacity < 1) yield `<g opacity="${number(opacity)}">\n`;
        yield terrain;
        yield* this.objects.draw(name);
        if (opacity < 1) yield '</g>\n';
      }
      if (name === 'Grid' && this.#options.grid) yield* gridLines(this.#frame);
      if (name === 'Grid' && this.#options.coordinates) yield* coordinates(this.#frame);
    }
    yield this.#legend?.draw([...this.#usedTerrain], this.#frame.geometry.orientation, this.#frame.height) ??
      '';
    yield '</svg>\n';
  }

  #newBatches(): [CellBatch, CellBatch] {
    const { orientation } = this.#frame.geometry;
    return [new CellBatch(orientation), new CellBatch(orientation)];
  }

  #flush(): string {
    const definitions = this.#batches.map((batch, side) => {
      const groups = this.#groups[side] as string[];
      if (batch.size === 0) return '';
      const id = `wxx-${side === 0 ? 'water' : 'land'}-${groups.length}`;
      groups.push(id);
      return `<g id="${id}">\n${batch.fills()}</g>\n<g id="${id}-glyphs">\n${batch.glyphs()}</g>\n`;
    });
    this.#batches = this.#newBatches();
    return definitions.join('');
  }

  #terrain(layer: string): string {
    const side = (TERRAIN_LAYERS as readonly string[]).indexOf(layer);
    const uses = (suffix: string): string =>
      (this.#groups[side] ?? []).map((id) => `<use href="#${id}${suffix}"/>`).join('');
    if (uses('') === '') return '';
    const coast = side === 1 ? COAST.map((stroke) => `<g ${stroke}>${uses('')}</g>\n`).join('') : '';
    return `${coast}${uses('')}${uses('-glyphs')}\n`;
  }
}

export function svgRenderer(options: SvgOptions): Codec<MapRecord, string> {
  checkRegion(options.region);
  const scene = new Scene(options);
  let picture: SvgPicture | undefined;
  return {
    *push(record) {
      scene.see(record);
      if (record.kind === 'tiles' && !picture) {
        picture = new SvgPicture(scene, options);
        yield picture.start();
      } else if (record.kind !== 'tileColumn') picture?.objects.add(record);
      else if (picture && scene.inFirstLevel) yield picture.addColumn(record);
    },
    end() {
      if (!picture) throw nothingToDraw();
      return picture.finish();
    },
  };
}
