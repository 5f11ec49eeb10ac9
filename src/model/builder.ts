import type { Codec } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { MapContext } from '../map/context/map-context.ts';
import type { MapRecord } from '../map/schema/records.ts';
import type { ColumnRun } from './map-records.ts';
import { TileStore } from './tile-store.ts';
import { WxxMap } from './wxx-map.ts';

/** Gathers records into one map. */
export class MapBuilder implements Codec<MapRecord, WxxMap> {
  readonly #context = new MapContext();
  readonly #skeleton: (MapRecord | ColumnRun)[] = [];
  #store = new TileStore(0, 0);
  #newline = '\n';
  readonly #options: WarningOptions;

  /** The map gives its warnings to `options.onWarning`. */
  constructor(options: WarningOptions = {}) {
    this.#options = options;
  }

  push(record: MapRecord): WxxMap[] {
    this.#context.see(record);
    if (record.kind === 'header') this.#newline = /\r\n?|\n/.exec(record.source?.text ?? '')?.[0] ?? '\n';
    if (record.kind === 'tiles') this.#store = new TileStore(this.#context.columns, this.#context.rows);
    if (record.kind !== 'tileColumn') this.#skeleton.push(record);
    else {
      this.#store.store(record, this.#newline);
      const last = this.#skeleton.at(-1);
      if (last && 'store' in last) last.to++;
      else this.#skeleton.push({ store: this.#store, from: record.column, to: record.column + 1 });
    }
    return [];
  }

  end(): WxxMap[] {
    return [WxxMap.editable(this.#skeleton, this.#options)];
  }
}
