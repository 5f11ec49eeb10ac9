import { ChosenLevel } from '../map/context/chosen-level.ts';
import type { MapContext } from '../map/context/map-context.ts';
import type { Layer, MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { STANDARD_LAYERS } from '../map/schema/structure.ts';
import type { Color } from '../map/schema/values.ts';
import type { Cell } from '../map/space/geometry.ts';
import { customTypeOf } from '../map/things/custom-types.ts';
import { isHiddenLayer } from '../map/things/marks.ts';
import type { Frame, RenderOptions } from './frame.ts';
import { alphaOf, paintedOver, rgbOf } from './look/colors.ts';
import { FOG, type TerrainLook, type TileLook, terrainLook } from './look/terrain-look.ts';
import { clamped } from './path-data.ts';

/** What every kind of picture needs to know of a map: its layers, its terrain and which view level is drawn. */
export class Scene {
  readonly level: ChosenLevel;
  readonly context: MapContext;
  /** From the top layer down. */
  readonly layers = new Map<string, Layer>();
  /** Each distinct look of a tile so far, in the order of the file. */
  readonly tileLooks: TileLook[] = [];
  readonly #options: RenderOptions;
  /** A name that two layers share is hidden if either is. */
  readonly #hiddenLayers = new Set<string | undefined>();
  readonly #terrainLooks = new Map<string, TerrainLook>();
  readonly #tileLooksByKey = new Map<TerrainLook, Map<number, TileLook>>();

  constructor(options: RenderOptions) {
    this.#options = options;
    this.level = new ChosenLevel(options);
    this.context = this.level.context;
  }

  see(record: MapRecord): void {
    this.level.see(record);
    if (record.kind === 'layer') {
      this.layers.set(record.name ?? '', record);
      if (record.name !== undefined && isHiddenLayer(record)) this.#hiddenLayers.add(record.name);
    }
    // A custom terrain is defined at the end of the file. Its tiles share one look, so this recolours them all.
    const custom = customTypeOf(record);
    if (custom?.color) {
      const look = this.lookOf(custom.type);
      look.color = paintedOver(look.color, custom.color);
    }
  }

  lookOf(name: string): TerrainLook {
    const look = this.#terrainLooks.get(name) ?? terrainLook(name);
    this.#terrainLooks.set(name, look);
    return look;
  }

  /** Tiles that look the same get the same object. */
  tileLookOf(terrain: TerrainLook, icy = false, color?: Color | null): TileLook {
    const ownColor = color && alphaOf(color) > 0 ? color : undefined;
    const colorKey = ownColor ? rgbOf(ownColor) * 256 + Math.ceil(alphaOf(ownColor) * 255) : 0;
    const key = 2 * colorKey + Number(icy);
    const known = this.#tileLooksByKey.get(terrain) ?? new Map<number, TileLook>();
    let look = known.get(key);
    if (!look) {
      look = { terrain, icy, ownColor, index: this.tileLooks.length };
      this.tileLooks.push(look);
      this.#tileLooksByKey.set(terrain, known.set(key, look));
    }
    return look;
  }

  /** Calls `visit` for each tile of a column that is in the frame. */
  eachTile(
    { column, terrain, icy, gmOnly, colors }: TileColumnRecord,
    frame: Frame,
    visit: (row: number, look: TileLook) => void,
  ): void {
    if (!this.level.current || !frame.shows(column, frame.row)) return;
    const { fog } = this.#options;
    const plainLooks: TileLook[] = [];
    for (let row = frame.row; row < frame.row + frame.rows; row++) {
      if (fog && gmOnly[row]) {
        visit(row, this.tileLookOf(FOG));
        continue;
      }
      const index = terrain[row] as number;
      const color = colors.size > 0 ? colors.get(row) : undefined;
      if (icy[row] || color) visit(row, this.tileLookOf(this.#lookAt(index), icy[row] === 1, color));
      else {
        plainLooks[index] ??= this.tileLookOf(this.#lookAt(index));
        visit(row, plainLooks[index]);
      }
    }
  }

  /** Whether any cell of the level is drawn as fog. */
  get hasFog(): boolean {
    return this.#tileLooksByKey.has(FOG);
  }

  /** Whether a cell of the level is drawn as fog. */
  isFogged({ column, row }: Cell): boolean {
    if (!this.#options.fog) return false;
    const { things, tiles } = this.level;
    return things.levels.find(({ name }) => name === tiles?.viewLevel)?.fog.has(column, row) === true;
  }

  /** The layer of merge conflicts is secret, but the game master's picture shows it like any other. */
  isLayerShown(name: string | undefined): boolean {
    return !this.#hiddenLayers.has(name);
  }

  /** A hidden layer counts as opaque, so that it can be seen when a viewer switches it on. */
  opacityOf(name: string): number {
    return this.isLayerShown(name) ? clamped(this.layers.get(name)?.opacity, 0, 1, 1) : 1;
  }

  /**
   * The names of the layers, from the bottom up. A standard layer that the map lacks goes in its usual place, and any
   * other layer in `used` goes on top.
   */
  stack(used: Iterable<string>): string[] {
    const names = [...this.layers.keys()];
    let below = names.length;
    for (const name of STANDARD_LAYERS.toReversed()) {
      if (names.includes(name)) below = names.indexOf(name);
      else names.splice(below, 0, name);
    }
    return [...new Set([...names.reverse(), ...used])];
  }

  #lookAt(terrainIndex: number): TerrainLook {
    return this.lookOf(this.context.nameOf(terrainIndex));
  }
}
