import { WxxError } from '../../core/error.ts';
import type { MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
import { type Cell, cellName } from '../../map/space/geometry.ts';
import { Frame, type RenderOptions } from '../frame.ts';
import type { TerrainLook } from '../look/terrain-look.ts';
import { expanded, rectangle } from '../path-data.ts';
import { type Box, type Group, inGroup, type Pen, type Steps } from '../pen.ts';
import type { Scene } from '../scene.ts';
import { CELL_SIZE, type CellTexts, drawCellTexts, drawGrid } from './cells.ts';
import { COLOR_THEME } from './color-theme.ts';
import { InkTheme } from './ink-theme.ts';
import { LayerContents } from './layer-contents.ts';
import { Legend } from './legend.ts';
import { type Ground, type Recorder, Terrain } from './terrain.ts';
import type { Theme } from './theme.ts';

export interface DrawingOptions extends RenderOptions {
  /** Print `column,row` in each cell. @default false */
  coordinates?: boolean;
  /** Print the map's own number in each cell. @default false */
  numbers?: boolean;
  /** Add a key to the terrain below the map. @default false */
  legend?: boolean;
  /** `ink` draws in black on white, for a printer. @default 'color' */
  style?: 'color' | 'ink';
}

/** A drawing of more tiles than this is too much for a browser, and takes minutes on a canvas. */
export const MOST_TILES = 250_000;

const GROUNDS = new Map<string, Ground>([
  ['Terrain Water', 'water'],
  ['Terrain Land', 'land'],
]);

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
  /** Lets the tiles of a large map be drawn as they come. */
  recorder?: Recorder;
}

/** The one description of a map's picture. It takes the records, and then draws any part of itself with any pen. */
export class Drawing {
  readonly frame: Frame;
  /** The map and its legend. */
  readonly box: Box;
  readonly #scene: Scene;
  readonly #options: DrawingOptions;
  readonly #theme: Theme;
  readonly #switchable: boolean;
  readonly #tiles: Tiles;
  readonly #layers: LayerContents;
  readonly #legend: Legend | undefined;

  constructor(
    scene: Scene,
    options: DrawingOptions,
    { switchable = false, tiles, recorder }: DrawingExtras = {},
  ) {
    if (options.legend && options.tabletop)
      throw new WxxError('INVALID_ARGUMENT', 'A picture for a tabletop has no legend');
    const frame = new Frame(scene.level.geometry, options.region, CELL_SIZE);
    this.frame = frame;
    this.#scene = scene;
    this.#options = options;
    this.#theme = options.style === 'ink' ? new InkTheme() : COLOR_THEME;
    this.#switchable = switchable;
    this.#tiles = tiles ?? new Terrain(scene, frame, this.#theme, recorder);
    this.#layers = new LayerContents(scene, frame, this.#theme, switchable);
    const legend = options.legend ? new Legend(this.#terrainNames(), frame) : undefined;
    this.#legend = legend;
    this.box = legend
      ? { ...frame.box, right: legend.width, bottom: frame.height + legend.height }
      : frame.box;
  }

  add(record: MapRecord): void {
    if (record.kind === 'tileColumn') this.#tiles.add(record);
    else this.#layers.add(record);
  }

  /** Tells of what could not be drawn. */
  warn(): void {
    this.#layers.warn(this.#options);
  }

  /** Draws all that shows in a view, and some of what lies around it. */
  *draw(pen: Pen, view: Box): Steps {
    const [scene, theme, { fog, grid }] = [this.#scene, this.#theme, this.#options];
    pen.path(rectangle(expanded(view, CELL_SIZE)), { fill: theme.paper });
    const stack = scene.stack(this.#layers.names);
    // Numbers go under the names of places, but over fog. A viewer has one switch for them, so there they stay together.
    const early = stack.find(
      (name) => name === 'Grid' || (name === 'Features' && !(fog && this.#switchable)),
    );
    const isLate = (cell: Cell): boolean => early !== 'Grid' && scene.isFogged(cell);
    for (const name of stack) {
      // Fog, and the grid that was asked for, do not depend on whether the map shows its own layer for the grid.
      if (name === 'Grid') yield* this.#tiles.draw(pen, view, 'fog');
      if (name === early) yield* this.#drawCellTexts(pen, view, (cell) => !isLate(cell));
      else if (name === 'Grid' && fog) yield* this.#drawCellTexts(pen, view, isLate);
      const hidden = !scene.isLayerShown(name);
      if (!hidden || this.#switchable)
        yield* this.#named(pen, { layer: name, hidden }, this.#drawLayer(pen, view, name));
      if (name === 'Grid' && grid)
        yield* this.#named(pen, { layer: 'Grid lines' }, drawGrid(pen, this.frame, view, theme.grid));
    }
    if (this.#legend && view.bottom > this.frame.height) {
      const terrains = this.#terrainNames().map((name): [string, TerrainLook] => [name, scene.lookOf(name)]);
      this.#legend.draw(
        pen,
        terrains.filter(([, look]) => this.#tiles.shows(look)),
        theme,
      );
    }
  }

  #terrainNames(): string[] {
    return [...new Set(this.#scene.context.terrain.names.values())];
  }

  *#drawLayer(pen: Pen, view: Box, name: string): Steps {
    if (GROUNDS.has(name) || this.#layers.has(name))
      yield* this.#faded(pen, name, this.#drawContent(pen, view, name));
    for (const [ownLayer, names] of this.#layers.namesRaisedTo(name))
      yield* this.#faded(pen, ownLayer, names.draw(pen, view));
  }

  *#drawContent(pen: Pen, view: Box, name: string): Steps {
    const ground = GROUNDS.get(name);
    if (ground) yield* this.#tiles.draw(pen, view, ground);
    yield* this.#layers.draw(pen, view, name);
  }

  *#drawCellTexts(pen: Pen, view: Box, isFor: (cell: Cell) => boolean): Steps {
    const { coordinates, numbers } = this.#options;
    const printed = this.#scene.context.numbers;
    const draw = (layer: string, texts: Omit<CellTexts, 'isFor'>): Steps =>
      this.#named(
        pen,
        { layer },
        drawCellTexts(pen, this.frame, view, { ...texts, isFor }, this.#theme.cellText),
      );
    if (coordinates) yield* draw('Coordinates', { atTop: !(numbers && printed.atTop), textOf: cellName });
    if (numbers) yield* draw('Hex numbers', { atTop: printed.atTop, textOf: (cell) => printed.format(cell) });
  }

  #named(pen: Pen, group: Group, steps: Steps): Steps {
    return this.#switchable ? inGroup(pen, group, steps) : steps;
  }

  #faded(pen: Pen, layer: string, steps: Steps): Steps {
    const opacity = this.#scene.opacityOf(layer);
    return opacity < 1 && this.#theme.hasColor ? inGroup(pen, { opacity }, steps) : steps;
  }
}
