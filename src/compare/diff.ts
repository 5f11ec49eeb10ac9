import { type Codec, type Output, Pause } from '../core/codec.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import type { MapChange } from './change.ts';
import { ItemDiff } from './item-diff.ts';
import { ItemReader } from './items.ts';
import { TileDiff } from './tile-diff.ts';

/** Compares the records that it is given with those that it draws from `before`, column by column. */
export class MapDiff implements Codec<MapRecord, MapChange> {
  readonly #source: Iterator<MapRecord | Pause>;
  readonly #before = new ItemReader();
  readonly #after = new ItemReader();
  readonly #items = new ItemDiff();
  readonly #tiles = new TileDiff(this.#before.context, this.#after.context);
  /** The latest column of the old map. */
  #column: RecordOf<'tileColumn'> | undefined;
  #columnLevel = 0;

  constructor(before: Output<MapRecord>) {
    this.#source = before[Symbol.iterator]();
  }

  *push(record: MapRecord): Output<MapChange> {
    for (const item of this.#after.read(record)) this.#items.add('after', item);
    if (record.kind !== 'tileColumn') return;
    const { levels } = this.#after.context;
    const lead = (): number => this.#columnLevel - levels || (this.#column?.column ?? -1) - record.column;
    yield* this.#readBefore(() => lead() < 0);
    if (this.#column && lead() === 0) this.#tiles.compare(this.#column, record);
  }

  *end(): Output<MapChange> {
    yield* this.#readBefore(() => true);
    yield* this.#tiles.changes();
    yield* this.#items.changes();
  }

  *#readBefore(behind: () => boolean): Generator<Pause> {
    while (behind()) {
      const step = this.#source.next();
      if (step.done) return;
      const record = step.value;
      if (record instanceof Pause) {
        yield record;
        continue;
      }
      for (const item of this.#before.read(record)) this.#items.add('before', item);
      if (record.kind !== 'tileColumn') continue;
      this.#column = record;
      this.#columnLevel = this.#before.context.levels;
    }
  }
}
