import { HeldMap, MAX_HELD_TILES } from '../compare/held-map.ts';
import type { ThingPacker } from '../compare/thing-packer.ts';
import { BREATH, type Output, Pause } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';

/** One of the three maps. Its tiles are held, unless it is large and can be read a second time. */
export class MergeInput extends HeldMap {
  holdsTiles = true;
  readonly #again: Iterator<MapRecord | Pause> | undefined;

  /** `again` is a second reading of the same records. */
  constructor(packer: ThingPacker, again?: Output<MapRecord>) {
    super(packer);
    this.#again = again?.[Symbol.iterator]();
  }

  override see(record: MapRecord): void {
    super.see(record);
    if (record.kind === 'tileColumn' && this.holdsTiles) this.holdColumn(record);
    if (record.kind === 'tiles' && this.#again && this.context.columns * this.context.rows > MAX_HELD_TILES) {
      this.holdsTiles = false;
      this.dropColumns();
    }
  }

  /** Gives nothing beyond the map's edges. Unless the tiles are held, ask for each column once, in the order of the file. */
  *column(level: number, column: number): Waiting<TileColumnRecord | undefined> {
    if (column < 0 || column >= (this.levels[level]?.columns ?? 0)) return undefined;
    yield BREATH;
    if (this.holdsTiles) return this.heldColumn(level, column);
    const record = yield* nextColumn(this.#again as Iterator<MapRecord | Pause>);
    if (record?.column === column && record.terrain.length === this.levels[level]?.rows) return record;
    throw new WxxError('INVALID_ARGUMENT', 'A map was not the same when it was read again');
  }

  /** Uses the second reading to hold the tiles after all, as is needed to line up a resized map. */
  *holdTiles(): Waiting<void> {
    if (this.holdsTiles) return;
    for (const [level, { columns }] of this.levels.entries()) {
      for (let column = 0; column < columns; column++)
        this.holdColumn((yield* this.column(level, column)) as TileColumnRecord, level);
    }
    this.holdsTiles = true;
  }
}

/** Reads up to the next tile column. `see` gets every record on the way, and the column. */
export function* nextColumn(
  source: Iterator<MapRecord | Pause>,
  see?: (record: MapRecord) => void,
): Waiting<TileColumnRecord | undefined> {
  for (let step = source.next(); !step.done; step = source.next()) {
    const item = step.value;
    if (item instanceof Pause) {
      yield item;
      continue;
    }
    see?.(item);
    if (item.kind === 'tileColumn') return item;
  }
  return undefined;
}
