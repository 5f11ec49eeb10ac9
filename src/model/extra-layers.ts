import { addTo } from '../core/groups.ts';
import type { ExtraTerrain, MapRecord } from '../map/schema/records.ts';
import { isEndOf } from '../map/schema/structure.ts';

/** New extra terrain on its way into a stream of records, where each tile stands within the element of its layer. */
export class ExtraLayers {
  readonly #waiting = new Map<string | undefined, ExtraTerrain[]>();
  readonly #written = new Set<string | undefined>();
  #open: string | undefined;

  add(layer: string | undefined, tile: ExtraTerrain): void {
    addTo(this.#waiting, layer, tile);
  }

  /** Whether a layer has ended, so that nothing more can join it. */
  isWritten(layer: string): boolean {
    return this.#written.has(layer);
  }

  /** The tiles to insert just before a record. If the record ends a layer, they are that layer's waiting tiles. */
  before(record: MapRecord): ExtraTerrain[] {
    if (record.kind === 'extraTerrainLayer') this.#open = record.name;
    if (!isEndOf(record, 'mapLayer')) return [];
    const tiles = this.#waiting.get(this.#open) ?? [];
    this.#waiting.delete(this.#open);
    this.#written.add(this.#open);
    return tiles;
  }

  /** The layers that the map lacked, for the end of the section. */
  *newLayers(keeps: (tile: ExtraTerrain) => boolean = () => true): Generator<MapRecord> {
    for (const [name, waiting] of this.#waiting) {
      const tiles = waiting.filter(keeps);
      if (tiles.length === 0) continue;
      yield { kind: 'extraTerrainLayer', name };
      yield* tiles;
      yield { kind: 'end', name: 'mapLayer' };
    }
  }
}
