import type { Codec } from '../core/codec.ts';
import { increment } from '../core/wording.ts';
import { attributeFaults } from '../map/check/attribute-faults.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { MapRecord, TilesRecord } from '../map/schema/records.ts';
import { elementsIn } from '../map/schema/spec.ts';
import { layerOf, specOf } from '../map/schema/structure.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { TerrainTable } from '../map/tiles/terrain-table.ts';
import { mendedValue } from './mend-values.ts';
import { Survivors } from './survivors.ts';

interface SurveyedLevel {
  /** The size that the `<tiles>` tag states. */
  declared: LevelSize;
  /** For each height, how many of the level's columns have it. */
  heights: Map<number, number>;
}

/** The width or height that a `<tiles>` tag states, mended if it is misspelled, or 0. */
function declaredLength(record: TilesRecord, field: 'tilesWide' | 'tilesHigh'): number {
  const fault = attributeFaults(RECORDS.tiles, record).find((candidate) => candidate.field === field);
  return Math.max(0, record[field] ?? Number((fault && mendedValue(fault).value) ?? 0));
}

/** How many columns a run of tiles stands for. It is more than one if the tags between whole columns are missing. */
export function columnsIn(tiles: number, rows: number): number {
  return tiles > rows && tiles % rows === 0 ? tiles / rows : 1;
}

/** The declared size, enlarged to hold every column. If no column has the declared height, the commonest counts too. */
function grownSize({ declared, heights }: SurveyedLevel): LevelSize {
  const rows = heights.has(declared.rows) ? declared.rows : Math.max(declared.rows, commonestHeight(heights));
  let columns = 0;
  for (const [height, count] of heights) columns += count * columnsIn(height, rows);
  return { columns: Math.max(declared.columns, columns), rows };
}

/** The height that most columns have. A tie goes to the greater height. */
function commonestHeight(heights: Map<number, number>): number {
  const ranked = [...heights].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || b - a);
  return ranked[0]?.[0] ?? 0;
}

function hasColumnOfWrongHeight({ heights }: SurveyedLevel, rows: number): boolean {
  return [...heights.keys()].some((height) => height !== rows && columnsIn(height, rows) === 1);
}

/** Collects, in the first pass, what the second must know before it writes the start of the map. */
export class RepairSurvey implements Codec<MapRecord, never> {
  terrain: TerrainTable | undefined;
  /** Whether any tile that could be read is GM-only. */
  hasFog = false;
  /** Filled only if there is a backup to compare with. */
  readonly survivors = new Survivors();
  readonly #withBackup: boolean;
  readonly #levels: SurveyedLevel[] = [];
  readonly #layers = new Set<string | undefined>();
  readonly #usedLayers = new Set<string>();
  /** How many tiles have a terrain that is in the terrain table. */
  #validTiles = 0;
  #tiles = 0;

  constructor(withBackup: boolean) {
    this.#withBackup = withBackup;
  }

  /** The layers that things are on, and that the map does not list. */
  get missingLayers(): string[] {
    return [...this.#usedLayers].filter((name) => !this.#layers.has(name));
  }

  /** The size to write for each view level. Corrupt data is no reason to enlarge a level, unless it declares no size. */
  sizes(isCorrupt: boolean): LevelSize[] {
    return this.#levels.map((level) => {
      const { columns, rows } = level.declared;
      return isCorrupt && columns * rows > 0 ? level.declared : grownSize(level);
    });
  }

  /** Whether, with these sizes, some tile may be missing or unreadable, and so need filling in. */
  lacksTiles(sizes: readonly LevelSize[]): boolean {
    const needed = sizes.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
    if (this.#validTiles < Math.max(this.#tiles, needed)) return true;
    return this.#levels.some((level, index) => hasColumnOfWrongHeight(level, sizes[index]?.rows ?? 0));
  }

  push(record: MapRecord): never[] {
    if (record.kind === 'terrainTable') this.terrain ??= new TerrainTable(record.entries);
    if (record.kind === 'layer') this.#layers.add(record.name);
    if (record.kind === 'tiles') {
      this.#levels.push({
        declared: { columns: declaredLength(record, 'tilesWide'), rows: declaredLength(record, 'tilesHigh') },
        heights: new Map(),
      });
    }
    const level = this.#levels.at(-1);
    if (record.kind === 'tileColumn' && level) {
      increment(level.heights, record.terrain.length);
      this.#tiles += record.terrain.length;
      this.hasFog ||= record.gmOnly.includes(1);
      for (const index of record.terrain) if (this.terrain?.names.has(index)) this.#validTiles++;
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
