import type { Codec } from '../core/codec.ts';
import { increment } from '../core/wording.ts';
import { attributeFaults } from '../map/check/attribute-faults.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { MapRecord, TilesRecord } from '../map/schema/records.ts';
import { elementsIn } from '../map/schema/spec.ts';
import { layerOf, specOf } from '../map/schema/structure.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { TerrainTable } from '../map/tiles/terrain-table.ts';
import { mendedValue } from './repair-values.ts';
import { Survivors } from './survivors.ts';

/** What a level says of its size, and how many of its columns have each height. */
interface SurveyedLevel {
  declared: LevelSize;
  heights: Map<number, number>;
}

function declared(record: TilesRecord, field: 'tilesWide' | 'tilesHigh'): number {
  const fault = attributeFaults(RECORDS.tiles, record).find((candidate) => candidate.field === field);
  return Math.max(0, record[field] ?? Number((fault && mendedValue(fault).value) ?? 0));
}

/** How many columns some tiles are. It is more than one where the tags between whole columns are gone. */
export function columnsIn(tiles: number, rows: number): number {
  return tiles > rows && tiles % rows === 0 ? tiles / rows : 1;
}

/** To hold further columns, or to the height of most columns if none has the declared one. */
function grownSize({ declared, heights }: SurveyedLevel): LevelSize {
  const rows = heights.has(declared.rows) ? declared.rows : Math.max(declared.rows, commonest(heights));
  let columns = 0;
  for (const [height, count] of heights) columns += count * columnsIn(height, rows);
  return { columns: Math.max(declared.columns, columns), rows };
}

/** Of two that are as common, the greater. */
function commonest(heights: Map<number, number>): number {
  const ranked = [...heights].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || b - a);
  return ranked[0]?.[0] ?? 0;
}

function hasOddColumn({ heights }: SurveyedLevel, rows: number): boolean {
  return [...heights.keys()].some((height) => height !== rows && columnsIn(height, rows) === 1);
}

/** Learns what the start of a repaired map must say about its rest. */
export class RepairSurvey implements Codec<MapRecord, never> {
  terrain: TerrainTable | undefined;
  /** It stays empty unless a backup needs to know. */
  readonly survivors = new Survivors();
  readonly #withBackup: boolean;
  readonly #levels: SurveyedLevel[] = [];
  readonly #layers = new Set<string | undefined>();
  readonly #usedLayers = new Set<string>();
  /** Those whose terrain is in the table. */
  #soundTiles = 0;
  #tiles = 0;

  constructor(withBackup: boolean) {
    this.#withBackup = withBackup;
  }

  get missingLayers(): string[] {
    return [...this.#usedLayers].filter((name) => !this.#layers.has(name));
  }

  /** A level grows beyond what it declares only on the word of sound data, or if it declares nothing. */
  sizes(doubtful: boolean): LevelSize[] {
    return this.#levels.map((level) => {
      const { columns, rows } = level.declared;
      return doubtful && columns * rows > 0 ? level.declared : grownSize(level);
    });
  }

  /** Whether some tile of a map of these sizes may be missing or unreadable. */
  lacksTiles(sizes: readonly LevelSize[]): boolean {
    const needed = sizes.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
    if (this.#soundTiles < Math.max(this.#tiles, needed)) return true;
    return this.#levels.some((level, index) => hasOddColumn(level, sizes[index]?.rows ?? 0));
  }

  push(record: MapRecord): never[] {
    if (record.kind === 'terrainTable') this.terrain ??= new TerrainTable(record.entries);
    if (record.kind === 'layer') this.#layers.add(record.name);
    if (record.kind === 'tiles') {
      this.#levels.push({
        declared: { columns: declared(record, 'tilesWide'), rows: declared(record, 'tilesHigh') },
        heights: new Map(),
      });
    }
    const level = this.#levels.at(-1);
    if (record.kind === 'tileColumn' && level) {
      increment(level.heights, record.terrain.length);
      this.#tiles += record.terrain.length;
      for (const index of record.terrain) if (this.terrain?.names.has(index)) this.#soundTiles++;
    }
    if (this.#withBackup) this.survivors.see(record);
    const spec = specOf(record);
    for (const [element, fields] of spec ? elementsIn(spec, record) : []) {
      const layer = layerOf(element, fields);
      if (layer) this.#usedLayers.add(layer);
    }
    return [];
  }

  end(): never[] {
    return [];
  }
}
