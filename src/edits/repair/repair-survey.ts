import type { Codec } from '../../core/codec.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { increment } from '../../core/wording.ts';
import { attributeFaults } from '../../map/check/attribute-faults.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { MapRecord, TilesRecord } from '../../map/schema/records.ts';
import { elementsIn } from '../../map/schema/spec.ts';
import { layerOf, specOf } from '../../map/schema/structure.ts';
import type { LevelSize } from '../../map/space/geometry.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { identityOf } from './backup.ts';
import { mendedValue } from './repair-values.ts';

function declared(record: TilesRecord, field: 'tilesWide' | 'tilesHigh'): number {
  const fault = attributeFaults(RECORDS.tiles, record).find((candidate) => candidate.field === field);
  return Math.max(0, record[field] ?? Number((fault && mendedValue(fault).value) ?? 0));
}

/** How many columns some tiles are. It is more than one where the tags between whole columns are gone. */
export function columnsIn(tiles: number, rows: number): number {
  return tiles > rows && tiles % rows === 0 ? tiles / rows : 1;
}

/** Learns what the start of a repaired map must say about its rest. */
export class RepairSurvey implements Codec<MapRecord, never> {
  terrain: TerrainTable | undefined;
  /** What `identityOf` gives for each record, if a backup needs to know. */
  readonly survivors: TextSet | undefined;
  readonly #levels: { declared: LevelSize; heights: Map<number, number> }[] = [];
  readonly #layers = new Set<string | undefined>();
  readonly #usedLayers = new Set<string>();
  #soundTiles = 0;
  #tiles = 0;

  constructor(withBackup: boolean) {
    this.survivors = withBackup ? new TextSet() : undefined;
  }

  get missingLayers(): string[] {
    return [...this.#usedLayers].filter((name) => !this.#layers.has(name));
  }

  /**
   * A level grows beyond what it declares only on the word of sound data: to hold further columns, or to the
   * height of most columns if none has the declared one.
   */
  sizes(doubtful: boolean): LevelSize[] {
    return this.#levels.map(({ declared, heights }) => {
      if (doubtful && declared.columns * declared.rows > 0) return declared;
      const [[commonest] = [0]] = [...heights].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
      const rows = heights.has(declared.rows) ? declared.rows : Math.max(declared.rows, commonest);
      const found = [...heights].reduce((sum, [height, count]) => sum + count * columnsIn(height, rows), 0);
      return { columns: Math.max(declared.columns, found), rows };
    });
  }

  /** Whether some tile of a map of these sizes may be missing or unreadable. */
  lacksTiles(sizes: readonly LevelSize[]): boolean {
    const uneven = this.#levels.some(({ heights }, level) =>
      [...heights.keys()].some(
        (height) => height !== sizes[level]?.rows && columnsIn(height, sizes[level]?.rows ?? 0) === 1,
      ),
    );
    return (
      uneven ||
      this.#soundTiles <
        Math.max(
          this.#tiles,
          sizes.reduce((sum, { columns, rows }) => sum + columns * rows, 0),
        )
    );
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
    this.survivors?.add(identityOf(record));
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
