import type { WarningOptions } from '../core/error.ts';
import { MapContext } from '../map/read/map-context.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import { STANDARD_LAYERS } from '../map/schema/structure.ts';
import { type TerrainLook, terrainLook } from './palette.ts';

/** What both kinds of picture need to know of a map: its layers, its terrain and which view level is drawn. */
export class Scene {
  readonly context = new MapContext();
  /** From the top one down. */
  readonly layers = new Map<string, RecordOf<'layer'>>();
  /** The layer of the extra terrain that is being read. */
  extraLayer = '';
  #level: string | undefined;
  readonly #options: WarningOptions;
  readonly #looks = new Map<string, TerrainLook>();

  constructor(options: WarningOptions) {
    this.#options = options;
  }

  /** Only the first view level is drawn. */
  get inFirstLevel(): boolean {
    return this.context.levels === 1;
  }

  see(record: MapRecord): void {
    this.context.see(record);
    if (record.kind === 'layer') this.layers.set(record.name ?? '', record);
    if (record.kind === 'extraTerrainLayer') this.extraLayer = record.name ?? '';
    if (record.kind !== 'tiles') return;
    if (this.inFirstLevel) this.#level = record.viewLevel;
    else if (this.context.levels === 2) this.#options.onWarning?.('Only the first view level is drawn.');
  }

  lookOf(name: string): TerrainLook {
    const look = this.#looks.get(name) ?? terrainLook(name);
    this.#looks.set(name, look);
    return look;
  }

  isLayerShown(name: string | undefined): boolean {
    return this.layers.get(name ?? '')?.isVisible !== false;
  }

  /** `placedAt` is the view level whose units the thing's position is in. */
  isShown(
    thing: Pick<RecordOf<'label'>, 'mapLayer' | 'isWorld' | 'isContinent' | 'isKingdom' | 'isProvince'>,
    placedAt?: string,
  ): boolean {
    const flags = new Map([
      ['WORLD', thing.isWorld],
      ['CONTINENT', thing.isContinent],
      ['KINGDOM', thing.isKingdom],
      ['PROVINCE', thing.isProvince],
    ]);
    const elsewhere = this.context.levels > 1 && placedAt !== undefined && placedAt !== this.#level;
    return !elsewhere && flags.get(this.#level ?? '') !== false && this.isLayerShown(thing.mapLayer);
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
