import { BREATH, type Output, Pause, run } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import type { Waiting } from '../core/start-late.ts';
import { versionConverter } from '../edits/convert/convert-version.ts';
import { MapContext } from '../map/context/map-context.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { baseRelease, type Era } from '../map/schema/versions.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { Things } from '../map/things/things.ts';
import { stashPlainly } from '../model/two-pass.ts';
import { Twins } from './twins.ts';

/** A map with more tiles than this is read again, if it can be, in place of holding them. */
const MAX_HELD_TILES = 100_000;

export interface HeldLevel extends LevelSize {
  name: string | undefined;
}

/** One of the three maps: all its records but the tile columns, and a way to get those. */
export class MergeInput {
  readonly context = new MapContext();
  readonly things = new Things();
  readonly records: MapRecord[] = [];
  readonly levels: HeldLevel[] = [];
  /** For a record that stands among the tile columns: how many of them are before it. */
  readonly columnsBefore = new Map<MapRecord, number>();
  #again: Iterator<MapRecord | Pause> | undefined;
  #held: (() => MapRecord)[][] | undefined = [];
  /** The columns of the latest level so far, while that is open. */
  #columnsSeen: number | undefined;
  #twins: Twins | undefined;

  /** `again` is a second reading of the same records. */
  constructor(again?: Output<MapRecord>) {
    this.#again = again?.[Symbol.iterator]();
  }

  get holdsTiles(): boolean {
    return this.#held !== undefined;
  }

  /** From now on, a thing that `other` has too, in the same spelling, takes memory only once. */
  shareWith(other: MergeInput): void {
    this.#twins = new Twins(other.records);
  }

  see(record: MapRecord): void {
    this.context.see(record);
    this.things.see(record);
    if (record.kind === 'tileColumn') {
      this.#held?.at(-1)?.push(stashPlainly(record));
      this.#columnsSeen = (this.#columnsSeen ?? 0) + 1;
      return;
    }
    if (record.kind === 'tiles') this.#seeLevel(record.viewLevel);
    else if (record.kind === 'end') this.#columnsSeen = undefined;
    else if (this.#columnsSeen !== undefined) this.columnsBefore.set(record, this.#columnsSeen);
    this.records.push(this.#twins && isPlaced(record) ? this.#twins.standIn(record) : record);
    if (record.kind === 'end' && record.name === 'map') this.#twins = undefined;
  }

  /** The records as a map of that era would have them. */
  recordsIn(era: Era): MapRecord[] {
    if (era === this.context.era) return this.records;
    const target = baseRelease(era);
    return [...run(versionConverter({ target: target.version, allowLoss: true }, target), this.records)];
  }

  /** A column, or nothing beyond the map's sides. Unless the tiles are held, each can be had once, in the order of the file. */
  *column(level: number, column: number): Waiting<TileColumnRecord | undefined> {
    if (column < 0 || column >= (this.levels[level]?.columns ?? 0)) return undefined;
    yield BREATH;
    if (this.#held) return this.#held[level]?.[column]?.() as TileColumnRecord;
    const record = yield* nextColumn(this.#again as Iterator<MapRecord | Pause>);
    if (record?.column === column && record.terrain.length === this.levels[level]?.rows) return record;
    throw new WxxError('INVALID_ARGUMENT', 'A map was not the same when it was read again');
  }

  *holdTiles(): Waiting<void> {
    if (this.#held) return;
    const held = this.levels.map((): (() => MapRecord)[] => []);
    for (const [level, { columns }] of this.levels.entries()) {
      for (let column = 0; column < columns; column++)
        held[level]?.push(stashPlainly((yield* this.column(level, column)) as TileColumnRecord));
    }
    this.#held = held;
  }

  #seeLevel(name: string | undefined): void {
    const { columns, rows } = this.context;
    if (this.#again && columns * rows > MAX_HELD_TILES) this.#held = undefined;
    this.#held?.push([]);
    this.levels.push({ name, columns, rows });
    this.#columnsSeen = 0;
  }
}

/** Reads on to the next tile column, and shows `see` every record on the way. */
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
