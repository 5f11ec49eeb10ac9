import { withAdvice } from '../../core/advice.ts';
import { WxxError, warnWithAdvice } from '../../core/error.ts';
import { counted, quote, singleSpaced } from '../../core/wording.ts';
import { plainName } from '../../map/schema/names.ts';
import type { MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
import type { Cell } from '../../map/space/geometry.ts';
import { Frame, type RenderOptions } from '../frame.ts';
import type { TerrainLook } from '../look/terrain-look.ts';
import { contains, expanded, rectangle } from '../path-data.ts';
import { type Box, type Group, inGroup, type Pen, type Steps } from '../pen.ts';
import type { Scene } from '../scene.ts';
import type { MeasureText } from '../text.ts';
import { type Lifted, liftAboveFog } from './above-fog.ts';
import {
  CELL_TEXT_SIZE,
  type CellNumbers,
  coordinateNumbers,
  drawNumbersAtEdges,
  drawNumbersInCells,
  edgeMargin,
  fitsInCells,
  printedNumbers,
} from './cell-numbers.ts';
import { CELL_SIZE, drawGrid } from './cells.ts';
import { COLOR_THEME } from './color-theme.ts';
import { enlargeLabels } from './enlarge-labels.ts';
import { InkTheme } from './ink-theme.ts';
import type { ItemList } from './item-list.ts';
import type { LabelLook } from './labels.ts';
import { LayerContents } from './layer-contents.ts';
import { drawLegend, LEGEND_TEXT_SIZE, type LegendEntry, type LegendLayout, legendBelow } from './legend.ts';
import { drawMarker } from './markers.ts';
import { type Ground, type Recorder, Terrain } from './terrain.ts';
import type { Theme } from './theme.ts';
import { NameSample } from './undrawn.ts';

export interface DrawingOptions extends RenderOptions {
  /** Print `column,row` in each cell. @default false */
  coordinates?: boolean;
  /** Print the map's own number in each cell. @default false */
  numbers?: boolean;
  /** Add a key to the terrain. @default false */
  legend?: boolean;
  /** `ink` draws in black and grey on white, for a printer. @default 'color' */
  style?: 'color' | 'ink';
  /** @internal Whether the region is the explored part, which the user did not choose, and so must cut no name. */
  explored?: boolean;
}

/** A drawing of more tiles than this is too much for a browser, and takes minutes on a canvas. */
export const MOST_TILES = 250_000;

const GROUND_OF_LAYER = new Map<string, Ground>([
  ['Terrain Water', 'water'],
  ['Terrain Land', 'land'],
]);
/** The fog is drawn just below this layer, whether or not the map shows the layer. */
const GRID_LAYER = 'Grid';

/** Keeps the tiles of a frame and draws them. */
export interface Tiles {
  add(record: TileColumnRecord): void;
  shows(look: TerrainLook): boolean;
  draw(pen: Pen, view: Box, ground: Ground): Steps;
}

export interface DrawingExtras {
  /** Makes every layer a named group, and keeps the hidden ones, for a viewer that switches them. */
  switchable?: boolean;
  /** Another way to draw the tiles. */
  tiles?: Tiles;
  /** Lets the tiles of a large map be written as they come. */
  recorder?: Recorder;
}

/** The smallest sizes of text, in units of the drawing. With 0, text keeps its own size. */
export interface SmallestText {
  /** Of labels and numbers. */
  map: number;
  legend: number;
}

/** The one description of a map's picture. It takes the records, and then draws any part of itself with any pen. */
export class Drawing {
  readonly frame: Frame;
  readonly theme: Theme;
  /** The map, with the numbers along its edges and the legend below it. */
  box: Box;
  readonly #scene: Scene;
  readonly #options: DrawingOptions;
  readonly #switchable: boolean;
  readonly #tiles: Tiles;
  readonly #contents: LayerContents;
  readonly #leftOut = new NameSample();
  #smallestText = 0;
  #numbersAtEdges = false;
  #legend: ReturnType<typeof legendBelow> | undefined;
  /** Found when the first view is drawn. */
  #lifted: Lifted[] | undefined;

  constructor(
    scene: Scene,
    options: DrawingOptions,
    { switchable = false, tiles, recorder }: DrawingExtras = {},
  ) {
    if (options.legend && options.tabletop)
      throw new WxxError('INVALID_ARGUMENT', 'A picture for a tabletop has no legend');
    this.frame = new Frame(scene.level.geometry, options.region, CELL_SIZE);
    this.theme =
      options.style === 'ink' ? new InkTheme(scene.tileLooks, this.frame.geometry.orientation) : COLOR_THEME;
    this.box = this.frame.box;
    this.#scene = scene;
    this.#options = options;
    this.#switchable = switchable;
    this.#tiles = tiles ?? new Terrain(scene, this.frame, this.theme, recorder);
    this.#contents = new LayerContents(scene, this.frame, this.theme, {
      switchable,
      shrinksToFit: options.explored === true,
    });
    this.layOut({ map: 0, legend: 0 });
  }

  /** Decides where the numbers and the legend go, and so sets `box`. */
  layOut(smallest: SmallestText): void {
    const [frame, numbers] = [this.frame, this.#cellNumbers()];
    // A pen rounds a size to hundredths, which must not take it below the smallest.
    this.#smallestText = Math.ceil(smallest.map * 100) / 100;
    this.#numbersAtEdges = !numbers.every((each) => fitsInCells(each, frame, smallest.map));
    this.box = expanded(frame.box, this.#numbersAtEdges ? edgeMargin(numbers, frame, smallest.map) : 0);
    if (!this.#options.legend) return;
    // An SVG gives its size before the tiles show which names are in use, so there is room for all.
    this.#legend = legendBelow(this.box, this.#terrainNames(), Math.max(LEGEND_TEXT_SIZE, smallest.legend));
    this.box = { ...this.#legend.box, top: this.box.top };
  }

  add(record: MapRecord): void {
    if (record.kind === 'tileColumn') this.#tiles.add(record);
    else this.#contents.add(record);
  }

  /** Brings the labels up to the size that `layOut` was given. Call it after the last record, and before `draw`. */
  enlargeLabels(measure: MeasureText): Steps {
    if (this.#smallestText === 0) return [];
    return enlargeLabels(this.#contents.lettering(), {
      frame: this.frame,
      labels: this.#contents.labels,
      smallest: this.#smallestText,
      measure,
      onLeftOut: (text) => this.#leftOut.add(() => quote(singleSpaced(text))),
    });
  }

  get labelCount(): number {
    const lists = this.#contents.lettering().flatMap(({ labels }) => [...labels.values()]);
    return lists.reduce((count, list) => count + list.length, 0);
  }

  /** The terrains that some cell shows, by name. */
  legendEntries(): LegendEntry[] {
    const scene = this.#scene;
    return this.#terrainNames()
      .filter((name) => this.#tiles.shows(scene.lookOf(name)))
      .sort((a, b) => (plainName(a) < plainName(b) ? -1 : 1))
      .map((name) => ({ name, look: scene.tileLookOf(scene.lookOf(name)) }));
  }

  drawLegend(pen: Pen, entries: readonly LegendEntry[], layout: LegendLayout): void {
    drawLegend(pen, entries, layout, { theme: this.theme, orientation: this.frame.geometry.orientation });
  }

  /** Warns of what could not be drawn. `enlargingAdvice` says how to get a larger picture in this format. */
  warn(enlargingAdvice?: string): void {
    this.#contents.undrawn.warn(this.#options);
    const names = this.#leftOut;
    if (names.count === 0) return;
    const problem = `Left out ${counted(names.count, 'name')} that had no room at a readable size: ${names}`;
    warnWithAdvice(
      this.#options,
      withAdvice(problem, `; draw a part with --region (region), or ${enlargingAdvice}`),
    );
  }

  /** Draws all that shows in a view, and some of what lies around it. Without `hasText`, no label or number is drawn. */
  *draw(pen: Pen, view: Box, hasText = true): Steps {
    const stack = this.#scene.stack(this.#contents.names);
    this.#lifted ??= this.#scene.hasFog ? yield* this.#liftAboveFog(stack) : [];
    // Numbers go under the features, but over the fog. A viewer has one switch for them, so there they stay together.
    const underFeatures = stack.find((name) => name === GRID_LAYER || name === 'Features');
    const numbersAt = this.#options.fog && this.#switchable ? GRID_LAYER : underFeatures;
    const isAboveFog = (cell: Cell): boolean => numbersAt === GRID_LAYER || this.#scene.isFogged(cell);

    pen.path(rectangle(expanded(view, CELL_SIZE)), { fill: this.theme.paper });
    for (const layer of stack) {
      // In ink, the grid must not cross the white around markers and names. The fog has a fainter grid of its own.
      if (layer === underFeatures && !this.theme.hasColor) yield* this.#drawGrid(pen, view);
      if (layer === GRID_LAYER) yield* this.#tiles.draw(pen, view, 'fog');
      if (hasText && layer === GRID_LAYER && (layer === numbersAt || this.#options.fog))
        yield* this.#drawNumbers(pen, view, isAboveFog);
      else if (hasText && layer === numbersAt)
        yield* this.#drawNumbers(pen, view, (cell) => !isAboveFog(cell));
      yield* this.#asLayer(pen, layer, this.#drawLayer(pen, view, layer, hasText));
      if (layer !== GRID_LAYER) continue;
      if (this.theme.hasColor) yield* this.#drawGrid(pen, view);
      for (const lifted of this.#lifted)
        yield* this.#asLayer(pen, lifted.layer, this.#drawLifted(pen, view, lifted, hasText));
    }
    this.#drawMargins(pen, view);
  }

  #liftAboveFog(stack: readonly string[]): Generator<void, Lifted[]> {
    const below = this.#contents
      .lettering()
      .filter(({ layer }) => stack.indexOf(layer) < stack.indexOf(GRID_LAYER));
    return liftAboveFog(this.#scene, this.frame, this.#contents.labels, below);
  }

  #terrainNames(): string[] {
    return [...new Set(this.#scene.context.terrain.names.values())];
  }

  #cellNumbers(): CellNumbers[] {
    const { coordinates, numbers } = this.#options;
    const printed = this.#scene.context.numbers;
    const all = numbers ? [printedNumbers(printed)] : [];
    return coordinates ? [...all, coordinateNumbers(!(numbers && printed.atTop))] : all;
  }

  *#drawLayer(pen: Pen, view: Box, layer: string, hasText: boolean): Steps {
    const ground = GROUND_OF_LAYER.get(layer);
    if (!ground && !this.#contents.has(layer)) return;
    const labels = hasText ? [...this.#contents.labelsWith(layer)] : [];
    yield* this.#faded(pen, layer, this.#drawOwnContent(pen, view, layer, labels[0]?.[1]));
    for (const [ownLayer, list] of labels.slice(1)) yield* this.#drawLabels(pen, view, ownLayer, list);
  }

  *#drawOwnContent(pen: Pen, view: Box, layer: string, labels: ItemList<LabelLook> | undefined): Steps {
    const ground = GROUND_OF_LAYER.get(layer);
    if (ground) yield* this.#tiles.draw(pen, view, ground);
    yield* this.#contents.drawThings(pen, view, layer);
    if (labels) yield* labels.eachIn(view, (item) => this.#contents.labels.draw(pen, item));
  }

  *#drawLifted(pen: Pen, view: Box, { layer, markers, labels }: Lifted, hasText: boolean): Steps {
    yield* this.#faded(
      pen,
      layer,
      markers.eachIn(view, (marker) => drawMarker(pen, marker)),
    );
    for (const [ownLayer, list] of hasText ? labels : []) yield* this.#drawLabels(pen, view, ownLayer, list);
  }

  /** Draws labels away from their own layer, with that layer's opacity. */
  #drawLabels(pen: Pen, view: Box, ownLayer: string, list: ItemList<LabelLook>): Steps {
    return this.#faded(
      pen,
      ownLayer,
      list.eachIn(view, (item) => this.#contents.labels.draw(pen, item)),
    );
  }

  #drawGrid(pen: Pen, view: Box): Steps {
    if (!this.#options.grid) return [];
    return this.#named(pen, { layer: 'Grid lines' }, drawGrid(pen, this.frame, view, this.theme.grid));
  }

  *#drawNumbers(pen: Pen, view: Box, isWanted: (cell: Cell) => boolean): Steps {
    if (this.#numbersAtEdges) return;
    const style = { ...this.theme.cellText, size: Math.max(CELL_TEXT_SIZE, this.#smallestText) };
    for (const numbers of this.#cellNumbers().reverse())
      yield* this.#named(
        pen,
        { layer: numbers.layer },
        drawNumbersInCells(pen, this.frame, view, { numbers, style, isWanted }),
      );
  }

  /** Draws what lies around the map. */
  #drawMargins(pen: Pen, view: Box): void {
    const [frame, theme, legend] = [this.frame, this.theme, this.#legend];
    if (contains(frame.box, view)) return;
    if (this.#numbersAtEdges)
      drawNumbersAtEdges(pen, frame, this.#cellNumbers(), { size: this.#smallestText, color: theme.ink });
    if (!legend || view.bottom < legend.box.top) return;
    // The legend's background comes first, to hide any marker that overhangs the map's edge.
    pen.path(rectangle(legend.box), { fill: theme.paper });
    this.drawLegend(pen, this.legendEntries(), legend);
  }

  /** Skips a hidden layer, unless a viewer can switch it on. */
  #asLayer(pen: Pen, layer: string, steps: Steps): Steps {
    const hidden = !this.#scene.isLayerShown(layer);
    return hidden && !this.#switchable ? [] : this.#named(pen, { layer, hidden }, steps);
  }

  #named(pen: Pen, group: Group, steps: Steps): Steps {
    return this.#switchable ? inGroup(pen, group, steps) : steps;
  }

  /** In ink, the theme makes each shape of a translucent layer faint, and the rest stays readable. */
  #faded(pen: Pen, layer: string, steps: Steps): Steps {
    const opacity = this.#scene.opacityOf(layer);
    return opacity < 1 && this.theme.hasColor ? inGroup(pen, { opacity }, steps) : steps;
  }
}
