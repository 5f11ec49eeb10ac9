import type { Codec } from '../../core/codec.ts';
import type { Limits } from '../../core/limits.ts';
import { attributeFaults } from '../../map/check/attribute-faults.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { MapRecord, RecordOf } from '../../map/schema/records.ts';
import { elementsIn } from '../../map/schema/spec.ts';
import { layerOf, specOf } from '../../map/schema/structure.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { TileBudget } from '../../map/tiles/tile-budget.ts';
import { mendedValue } from './repair-values.ts';

/** The size of a view level: the larger of what it declares and what it holds, so that no tile is cut off. */
export interface LevelSize {
  columns: number;
  rows: number;
}

function declared(record: RecordOf<'tiles'>, field: 'tilesWide' | 'tilesHigh'): number {
  const fault = attributeFaults(RECORDS.tiles, { ...record }).find((candidate) => candidate.field === field);
  return Math.max(0, record[field] ?? Number((fault && mendedValue(fault).value) ?? 0));
}

/** Learns what the start of a repaired map must say about its rest. */
export class RepairSurvey implements Codec<MapRecord, never> {
  readonly sizes: LevelSize[] = [];
  terrain: TerrainTable | undefined;
  readonly #limits: Limits;
  readonly #layers = new Set<string | undefined>();
  readonly #usedLayers = new Set<string>();
  #columnsInLevel = 0;
  #soundTiles = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get needsBlank(): boolean {
    return this.#soundTiles < this.sizes.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
  }

  get missingLayers(): string[] {
    return [...this.#usedLayers].filter((name) => !this.#layers.has(name));
  }

  push(record: MapRecord): never[] {
    if (record.kind === 'terrainTable') this.terrain ??= new TerrainTable(record.entries);
    if (record.kind === 'layer') this.#layers.add(record.name);
    if (record.kind === 'tiles') {
      this.sizes.push({ columns: declared(record, 'tilesWide'), rows: declared(record, 'tilesHigh') });
      this.#columnsInLevel = 0;
    }
    const size = this.sizes.at(-1);
    if (record.kind === 'tileColumn' && size) {
      size.columns = Math.max(size.columns, ++this.#columnsInLevel);
      size.rows = Math.max(size.rows, record.terrain.length);
      for (const index of record.terrain) if (this.terrain?.names.has(index)) this.#soundTiles++;
    }
    const spec = specOf(record);
    for (const [element, fields] of spec ? elementsIn(spec, record) : []) {
      const layer = layerOf(element, fields);
      if (layer) this.#usedLayers.add(layer);
    }
    return [];
  }

  end(): never[] {
    const budget = new TileBudget(this.#limits);
    for (const { columns, rows } of this.sizes)
      budget.declare({ kind: 'tiles', tilesWide: columns, tilesHigh: rows });
    return [];
  }
}
