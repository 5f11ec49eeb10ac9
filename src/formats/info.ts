import type { Codec } from '../core/codec.ts';
import { increment } from '../core/wording.ts';
import { MapContext } from '../map/read/map-context.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import { elementsIn } from '../map/schema/spec.ts';
import { identify, type MapVersion } from '../map/schema/versions.ts';

/** A summary of a map. Its size and terrain are those of the first view level. */
export interface MapInfo extends MapVersion {
  type: string | undefined;
  orientation: string;
  projection: string | undefined;
  columns: number;
  rows: number;
  viewLevels: string[];
  layers: { name: string; visible: boolean }[];
  /** `labels` counts the free ones, and `lore` the nested entries too. */
  counts: Record<
    'features' | 'labels' | 'shapes' | 'notes' | 'lore' | 'extraTerrain' | 'gmOnlyTiles',
    number
  >;
  /** The number of tiles of each terrain in use, commonest first. */
  terrain: Record<string, number>;
}

const COUNTED = {
  feature: 'features',
  label: 'labels',
  shape: 'shapes',
  note: 'notes',
  extraTerrain: 'extraTerrain',
} as const;

export class InfoCollector implements Codec<MapRecord, MapInfo> {
  readonly #context = new MapContext();
  readonly #levels: RecordOf<'tiles'>[] = [];
  readonly #layers: MapInfo['layers'] = [];
  readonly #counts = {
    features: 0,
    labels: 0,
    shapes: 0,
    notes: 0,
    lore: 0,
    extraTerrain: 0,
    gmOnlyTiles: 0,
  };
  /** Tiles by terrain index: small indexes in an array, for speed, and any others in a map. */
  readonly #common = new Float64Array(1024);
  readonly #rare = new Map<number, number>();

  push(record: MapRecord): MapInfo[] {
    this.#context.see(record);
    if (record.kind === 'tileColumn' && this.#levels.length === 1) this.#countTiles(record);
    else if (record.kind === 'tiles') this.#levels.push(record);
    else if (record.kind === 'layer')
      this.#layers.push({ name: record.name ?? '', visible: record.isVisible !== false });
    else if (record.kind === 'lore') this.#counts.lore += elementsIn(RECORDS.lore, record).length;
    else if (record.kind in COUNTED) this.#counts[COUNTED[record.kind as keyof typeof COUNTED]]++;
    return [];
  }

  end(): MapInfo[] {
    const { header } = this.#context;
    const terrain = new Map<string, number>();
    for (const [index, name] of this.#context.terrain.names) {
      increment(terrain, name, this.#common[index] ?? this.#rare.get(index) ?? 0);
    }
    const info: MapInfo = {
      ...identify(header, header.source),
      type: header.type,
      orientation: header.hexOrientation ?? 'COLUMNS',
      projection: header.mapProjection,
      columns: this.#levels[0]?.tilesWide ?? 0,
      rows: this.#levels[0]?.tilesHigh ?? 0,
      viewLevels: this.#levels.map(({ viewLevel = '' }) => viewLevel),
      layers: this.#layers,
      counts: this.#counts,
      terrain: Object.fromEntries([...terrain].sort(([, a], [, b]) => b - a)),
    };
    return [info];
  }

  #countTiles({ terrain, gmOnly }: RecordOf<'tileColumn'>): void {
    const common = this.#common;
    let secret = 0;
    for (let row = 0; row < terrain.length; row++) {
      const index = terrain[row] as number;
      if (index < common.length) common[index] = (common[index] as number) + 1;
      else increment(this.#rare, index);
      secret += gmOnly[row] as number;
    }
    this.#counts.gmOnlyTiles += secret;
  }
}
