import { ChosenLevel } from '../map/context/chosen-level.ts';
import type { MapContext } from '../map/context/map-context.ts';
import type { Layer, MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { STANDARD_LAYERS } from '../map/schema/structure.ts';
import type { Cell } from '../map/space/geometry.ts';
import { isHiddenLayer } from '../map/things/marks.ts';
import type { Frame, RenderOptions } from './frame.ts';
import type { Rgb } from './look/colors.ts';
import { FOG, type TerrainLook, terrainLook, tileColor } from './look/terrain-look.ts';
import { clamped } from './path-data.ts';

/** What every kind of picture needs to know of a map: its layers, its terrain and which view level is drawn. */
export class Scene {
  readonly level: ChosenLevel;
  readonly context: MapContext;
  /** From the top one down. */
  readonly layers = new Map<string, Layer>();
  readonly #options: RenderOptions;
  /** A name that two layers share is hidden if either is. */
  readonly #hiddenLayers = new Set<string | undefined>();
  readonly #looks = new Map<string, TerrainLook>();

  constructor(options: RenderOptions) {
    this.#options = options;
    this.level = new ChosenLevel(options);
    this.context = this.level.context;
  }

  see(record: MapRecord): void {
    this.level.see(record);
    if (record.kind !== 'layer') return;
    this.layers.set(record.name ?? '', record);
    if (record.name !== undefined && isHiddenLayer(record)) this.#hiddenLayers.add(record.name);
  }

  lookOf(name: string): TerrainLook {
    const look = this.#looks.get(name) ?? terrainLook(name);
    this.#looks.set(name, look);
    return look;
  }

  /** Shows each tile of a column that the frame holds to `paint`. */
  paintColumn(
    { column, terrain, icy, gmOnly, colors }: TileColumnRecord,
    frame: Frame,
    paint: (row: number, look: TerrainLook, color: Rgb) => void,
  ): void {
    if (!this.level.current || !frame.shows(column, frame.row)) return;
    const { fog } = this.#options;
    let look = FOG;
    for (let row = frame.row; row < frame.row + frame.rows; row++) {
      if (row === frame.row || terrain[row] !== terrain[row - 1])
        look = this.lookOf(this.context.nameOf(terrain[row]));
      if (fog && gmOnly[row]) paint(row, FOG, FOG.color);
      else
        paint(
          row,
          look,
          icy[row] || colors.size > 0 ? tileColor(look, icy[row] === 1, colors.get(row)) : look.color,
        );
    }
  }

  /** Whether a cell of the level is drawn as fog. */
  isFogged({ column, row }: Cell): boolean {
    if (!this.#options.fog) return false;
    const { things, tiles } = this.level;
    return things.levels.find(({ name }) => name === tiles?.viewLevel)?.fog.has(column, row) === true;
  }

  /** The layer of a merge's conflicts is a secret, but the game master's picture shows it like any other. */
  isLayerShown(name: string | undefined): boolean {
    return !this.#hiddenLayers.has(name);
  }

  /** A hidden layer has all of its opacity, for a viewer that switches it on. */
  opacityOf(name: string): number {
    return this.isLayerShown(name) ? clamped(this.layers.get(name)?.opacity, 0, 1, 1) : 1;
  }

  /** The map's layers from the bottom up. Standard ones that it lacks go in their usual place, and any other on top. */
  stack(used: Iterable<string>): string[] {
    const names = [...this.layers.keys()];
    let below = names.length;
    for (const name of STANDARD_LAYERS.toReversed()) {
      if (names.includes(name)) below = names.indexOf(name);
      else names.splice(below, 0, name);
    }
    return [...new Set([...names.reverse(), ...used])];
  }
}
