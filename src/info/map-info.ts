import type { Codec } from '../core/codec.ts';
import { increment } from '../core/wording.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { elementsIn } from '../map/schema/spec.ts';
import { identify, type MapVersion } from '../map/schema/versions.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { isHiddenLayer } from '../map/things/marks.ts';

/** A summary of a map. Its size and terrain are those of one view level. */
export interface MapInfo extends MapVersion {
  type: string | undefined;
  orientation: string;
  projection: string | undefined;
  columns: number;
  rows: number;
  /** The one that is described. */
  viewLevel: string | undefined;
  viewLevels: string[];
  layers: { name: string; visible: boolean }[];
  /** `labels` counts the free ones, and `lore` the nested entries too. */
  counts: Record<
    'features' | 'labels' | 'shapes' | 'notes' | 'lore' | 'extraTerrain' | 'gmOnlyTiles',
    number
  >;
  /** How many things a player copy lacks, by their flag, their layer or fog. `featureLabels` are of features that stay. */
  gmOnly: Record<'features' | 'featureLabels' | 'labels' | 'shapes' | 'notes' | 'extraTerrain', number>;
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
  readonly #level: ChosenLevel;
  readonly #gmOnly = { features: 0, featureLabels: 0, labels: 0, shapes: 0, notes: 0, extraTerrain: 0 };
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

  constructor(options: LevelOptions) {
    this.#level = new ChosenLevel(options);
  }

  push(record: MapRecord): MapInfo[] {
    this.#level.see(record);
    if (record.kind === 'tileColumn' && this.#level.current) this.#countTiles(record);
    else if (record.kind === 'layer')
      this.#layers.push({ name: record.name ?? '', visible: !isHiddenLayer(record) });
    else if (record.kind === 'lore') this.#counts.lore += elementsIn(RECORDS.lore, record).length;
    else if (isPlaced(record)) {
      this.#counts[COUNTED[record.kind]]++;
      const { things } = this.#level;
      if (things.whySecret(record)) this.#gmOnly[COUNTED[record.kind]]++;
      else if (things.hasSecretName(record)) this.#gmOnly.featureLabels++;
    }
    return [];
  }

  end(): MapInfo[] {
    const { header } = this.#level.context;
    const terrain = new Map<string, number>();
    for (const [index, name] of this.#level.context.terrain.names) {
      increment(terrain, name, this.#common[index] ?? this.#rare.get(index) ?? 0);
    }
    const info: MapInfo = {
      ...identify(header, header.source),
      type: header.type,
      orientation: header.hexOrientation ?? 'COLUMNS',
      projection: header.mapProjection,
      columns: this.#level.tiles?.tilesWide ?? 0,
      rows: this.#level.tiles?.tilesHigh ?? 0,
      viewLevel: this.#level.tiles?.viewLevel,
      viewLevels: this.#level.names,
      layers: this.#layers,
      counts: this.#counts,
      gmOnly: this.#gmOnly,
      terrain: Object.fromEntries([...terrain].sort(([, a], [, b]) => b - a)),
    };
    return [info];
  }

  #countTiles({ terrain, gmOnly }: TileColumnRecord): void {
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
