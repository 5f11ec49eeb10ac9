import { BREATH, type Codec, type Output, Pause } from '../core/codec.ts';
import type { Waiting } from '../core/start-late.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { blankName, isBlankTerrain } from '../map/schema/names.ts';
import type { Grid, MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { type Cell, Geometry, ORIENTATIONS } from '../map/space/geometry.ts';
import { moved } from '../map/things/placement.ts';
import { createTiles, reframeTiles } from '../map/tiles/tile-column.ts';
import { align, isShifted, NO_SHIFT } from './alignment.ts';
import type { MapChange } from './change.ts';
import { describeResize } from './describe-resize.ts';
import { HeldMap } from './held-map.ts';
import { compareItems } from './item-diff.ts';
import { TileDiff } from './tile-diff.ts';

/** Two maps of one size are held, to see whether their content has shifted, only up to this many tiles. */
const MAX_HELD_TILES = 100_000;
/** The terrain of a cell that the earlier map did not have. */
const NEW_CELL = -1;

/** Compares the records that it is given with those that it draws from `before`, column by column. */
export class MapDiff implements Codec<MapRecord, MapChange> {
  readonly #source: Iterator<MapRecord | Pause>;
  readonly #texts = new Map<string, string>();
  readonly #before = new HeldMap(this.#texts);
  readonly #after = new HeldMap(this.#texts);
  readonly #tiles = new TileDiff(this.#before.context, this.#after.context);
  /** The latest column of the old map. */
  #column: TileColumnRecord | undefined;
  #columnLevel = 0;

  constructor(before: Output<MapRecord>) {
    this.#source = before[Symbol.iterator]();
  }

  *push(record: MapRecord): Output<MapChange> {
    this.#after.see(record);
    if (record.kind !== 'tileColumn') return;
    const { levels } = this.#after.context;
    const lead = (): number => this.#columnLevel - levels || (this.#column?.column ?? -1) - record.column;
    yield* this.#readBefore(() => lead() < 0);
    if (levels === 1 && this.#holdsTiles) this.#after.keepTiles(record);
    else if (this.#column && lead() === 0) this.#tiles.compare(this.#column, record);
  }

  *end(): Output<MapChange> {
    yield* this.#readBefore(() => true);
    const [before, after] = [this.#before, this.#after];
    const shift = yield* this.#align();
    yield* this.#compareHeldTiles(shift);
    const resize = this.#resize(shift);
    if (resize) yield resize;
    for (const map of [before, after])
      for (const record of [map.grid, map.mapKey]) if (record) map.addItems(record);
    this.#texts.clear();
    yield* this.#tiles.changes();
    for (const noun of new Set([...after.nouns, ...before.nouns])) {
      yield* compareItems(noun, before.side(noun), after.side(noun), after.context.numbers);
    }
  }

  get #holdsTiles(): boolean {
    const [old, now] = [this.#before.size, this.#after.size];
    return old.columns !== now.columns || old.rows !== now.rows || old.columns * old.rows <= MAX_HELD_TILES;
  }

  #resize(shift: Cell): MapChange | undefined {
    const [before, after] = [this.#before, this.#after];
    const sides = (['columns', 'rows'] as const).filter((side) => before.size[side] !== after.size[side]);
    if (!before.tiles || !after.tiles || (sides.length === 0 && !isShifted(shift))) return undefined;
    const fields = sides.map((side) => ({
      name: side === 'rows' ? 'tilesHigh' : 'tilesWide',
      before: String(before.size[side]),
      after: String(after.size[side]),
    }));
    const description = describeResize(before.size, after.size, shift);
    return { type: 'edited', subject: RECORDS.tiles.noun, description, fields, shift };
  }

  /** Finds how far the content has shifted, and moves the earlier map's things into the later one's cells. */
  *#align(): Waiting<Cell> {
    const [before, after] = [this.#before, this.#after];
    const [was, is] = [before, after].map(({ context }) => context.header.hexOrientation ?? 'COLUMNS');
    const orientation = ORIENTATIONS.find((known) => known === was && known === is);
    if (!before.store || !after.store || !orientation) return NO_SHIFT;
    const { shift } = yield* align(before, after, orientation);
    if (!isShifted(shift)) return shift;
    const by = new Geometry(orientation, 0, 0).offsetTo(shift);
    yield* before.move(shift, by);
    // Other programs leave the map key where it was.
    const keyStayed =
      before.mapKey?.positionx === after.mapKey?.positionx &&
      before.mapKey?.positiony === after.mapKey?.positiony;
    if (before.mapKey && !keyStayed) before.mapKey = moved(before.mapKey, by);
    if (before.grid && after.grid) before.grid = withKeptNumbers(before.grid, after.grid, shift);
    return shift;
  }

  *#compareHeldTiles(shift: Cell): Generator<Pause> {
    const [before, after] = [this.#before, this.#after];
    if (!before.store || !after.store) return;
    const blank = blankName(after.context.era);
    const nameBefore = (index: number | undefined): string =>
      index === NEW_CELL ? blank : before.context.nameOf(index);
    for (let column = 0; column < after.hashes.columns.length; column++) {
      const from = column - shift.column;
      const old = from >= 0 && from < before.hashes.columns.length ? before.store.load(from) : createTiles(0);
      const now = after.store.load(column);
      const framed = reframeTiles(old, after.size.rows, shift.row, NEW_CELL);
      // A new Blank tile is told by the change of size, whatever numbers the application gave it.
      framed.terrain.forEach((index, row) => {
        if (index === NEW_CELL && isBlankTerrain(after.context.nameOf(now.terrain[row])))
          framed.elevation[row] = now.elevation[row] as number;
      });
      this.#tiles.compare(framed, now, 1, nameBefore);
      yield BREATH;
    }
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
      this.#before.see(record);
      if (record.kind !== 'tileColumn') continue;
      this.#column = record;
      this.#columnLevel = this.#before.context.levels;
      if (this.#columnLevel === 1 && this.#holdsTiles) this.#before.keepTiles(record);
    }
  }
}

/** Numbers that were kept through a resize are part of it, and no change of their own. */
function withKeptNumbers(before: Grid, after: Grid, shift: Cell): Grid {
  const numberFirstCol = (before.numberFirstCol ?? 0) - shift.column;
  const numberFirstRow = (before.numberFirstRow ?? 0) - shift.row;
  const kept = numberFirstCol === after.numberFirstCol && numberFirstRow === after.numberFirstRow;
  return kept ? { ...before, numberFirstCol, numberFirstRow } : before;
}
