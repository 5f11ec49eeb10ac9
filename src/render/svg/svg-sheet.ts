import { WxxError } from '../../core/error.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { cellName } from '../../map/space/geometry.ts';
import { type Band, Frame, type RenderOptions } from '../frame.ts';
import { css, PAPER } from '../look/colors.ts';
import type { Scene } from '../scene.ts';
import { cellTexts, gridLines } from './svg-cells.ts';
import { Legend } from './svg-legend.ts';
import { SvgObjects } from './svg-objects.ts';
import { number, svgText } from './svg-text.ts';

export interface SvgOptions extends RenderOptions {
  /** Print `column,row` in each cell. */
  coordinates?: boolean;
  /** Print the map's own number in each cell. */
  numbers?: boolean;
  /** Add a key to the terrain below the map. */
  legend?: boolean;
  /** Pixels for a cell. An SVG takes it only with `tabletop`, where the default is 100. */
  scale?: number;
}

export const SVG_OPTIONS = [
  'region',
  'grid',
  'fog',
  'tabletop',
  'onTabletop',
  'level',
  'scale',
  'coordinates',
  'numbers',
  'legend',
] as const;

/** A rectangle of a drawing, and the pixels that it takes. */
export interface View {
  box: [x: number, y: number, width: number, height: number];
  width: number;
  height: number;
}

const CELL_SIZE = 60;

/** All of a drawing but its tiles. One SVG shows the whole of it, and a PNG a band at a time. */
export class SvgSheet {
  readonly frame: Frame;
  readonly legend: Legend | undefined;
  readonly objects: SvgObjects;
  readonly #scene: Scene;
  readonly #options: SvgOptions;
  readonly #switchable: boolean;
  readonly #usedTerrain = new Set<number>();

  /** With `switchable`, every layer is a named group, and hidden ones are there but not displayed. */
  constructor(scene: Scene, options: SvgOptions, switchable = false) {
    if (options.legend && options.tabletop)
      throw new WxxError('INVALID_ARGUMENT', 'A picture for a tabletop has no legend');
    this.#scene = scene;
    this.#options = options;
    this.#switchable = switchable;
    this.frame = new Frame(scene.level.geometry, options.region, CELL_SIZE);
    this.legend = options.legend
      ? new Legend([...new Set(scene.context.terrain.names.values())], this.frame.width)
      : undefined;
    this.objects = new SvgObjects(scene, this.frame, (layer) => switchable || scene.isLayerShown(layer));
  }

  add(record: MapRecord): void {
    if (record.kind !== 'tileColumn') this.objects.add(record);
    else if (this.legend && this.#scene.level.current) {
      for (let row = this.frame.row; this.frame.shows(record.column, row); row++) {
        if (!(this.#options.fog && record.gmOnly[row])) this.#usedTerrain.add(record.terrain[row] as number);
      }
    }
  }

  /** As far as the definitions, which stay open. */
  opening({ box, width, height }: View): string {
    const [x, y, across, down] = box;
    return (
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${box.join(' ')}" preserveAspectRatio="${this.#options.tabletop || height !== down ? 'none' : 'xMidYMid'}"` +
      ` font-family="'Noto Sans', Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">\n` +
      `<rect x="${x - 1}" y="${y - 1}" width="${across + 2}" height="${down + 2}" fill="${css(PAPER)}"/>\n` +
      `<defs>\n<clipPath id="wxx-frame"><rect width="${this.frame.width}" height="${this.frame.height}"/></clipPath>\n`
    );
  }

  /** From the last definitions on. `terrainOn` draws the tiles of a layer. */
  *closing(terrainOn: (layer: string) => string, band?: Band): Generator<string> {
    const scene = this.#scene;
    yield `${this.objects.definitions()}</defs>\n`;
    const stack = [...scene.stack(this.objects.layers)];
    // Numbers go under the names of places, unless fog would then cover them.
    const numbered = stack.find((name) => name === 'Grid' || (name === 'Features' && !this.#options.fog));
    for (const name of stack) {
      const { opacity = 1 } = scene.layers.get(name) ?? {};
      const shown = scene.isLayerShown(name);
      // Fog and the grid that was asked for do not depend on the map's own layer for the grid.
      if (name === 'Grid') yield terrainOn(name);
      if (name === numbered) yield* this.#cellTexts(band);
      if (shown || this.#switchable) {
        const faint = shown && opacity < 1 ? ` opacity="${number(opacity)}"` : '';
        yield `<g${faint}${this.#switchable ? ` data-layer="${svgText(name)}"${shown ? '' : ' display="none"'}` : ''}>`;
        if (name !== 'Grid') yield terrainOn(name);
        yield* this.objects.draw(name, band);
        yield '</g>\n';
      }
      if (name === 'Grid' && this.#options.grid)
        yield* this.#group('Grid lines', gridLines(this.frame, band));
    }
    const names = new Set(Array.from(this.#usedTerrain, (index) => scene.context.nameOf(index)));
    if (this.legend && (band?.bottom ?? Infinity) > this.frame.height)
      yield this.legend.draw([...names], this.frame.geometry.orientation, this.frame.height);
    yield '</svg>\n';
  }

  *#cellTexts(band: Band | undefined): Generator<string> {
    const { coordinates, numbers } = this.#options;
    const { numbers: printed } = this.#scene.context;
    if (coordinates)
      yield* this.#group('Coordinates', cellTexts(this.frame, band, !(numbers && printed.atTop), cellName));
    if (numbers)
      yield* this.#group(
        'Hex numbers',
        cellTexts(this.frame, band, printed.atTop, (cell) => printed.format(cell)),
      );
  }

  #group(name: string, drawing: Iterable<string>): string[] {
    return [this.#switchable ? `<g data-layer="${name}">` : '<g>', ...drawing, '</g>\n'];
  }
}
