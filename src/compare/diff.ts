import { type Codec, type Output, Pause } from '../core/codec.ts';
import { increment } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { blankName, isBlankTerrain } from '../map/schema/names.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { type Cell, cellName, Geometry, HALF, ORIENTATIONS } from '../map/space/geometry.ts';
import { moved } from '../map/things/placement.ts';
import { createTiles, reframeTiles } from '../map/tiles/tile-column.ts';
import { describeResize, findShift } from './alignment.ts';
import type { MapChange } from './change.ts';
import { HeldMap } from './held-map.ts';
import { compareItems } from './item-diff.ts';
import { TileDiff } from './tile-diff.ts';

/** Two maps of one size are held, to see whether their content has shifted, only up to this many tiles. */
const MOST_HELD_TILES = 100_000;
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
    const shift = this.#align();
    const sizes = (['columns', 'rows'] as const).filter((side) => before.size[side] !== after.size[side]);
    if (before.tiles && after.tiles && (sizes.length > 0 || shift.column !== 0 || shift.row !== 0)) {
      const fields = sizes.map((side) => ({
        name: side === 'rows' ? 'tilesHigh' : 'tilesWide',
        before: String(before.size[side]),
        after: String(after.size[side]),
      }));
      yield {
        type: 'edited',
        subject: RECORDS.tiles.noun,
        description: describeResize(before.size, after.size, shift),
        fields,
        shift,
      };
    }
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
    return old.columns !== now.columns || old.rows !== now.rows || old.columns * old.rows <= MOST_HELD_TILES;
  }

  /** Moves the earlier map into the later one's cells, and compares the tiles that were held. */
  #align(): Cell {
    const [before, after] = [this.#before, this.#after];
    const { hexOrientation = 'COLUMNS' } = after.context.header;
    const orientation = ORIENTATIONS.find(
      (known) => known === hexOrientation && known === (before.context.header.hexOrientation ?? 'COLUMNS'),
    );
    let shift = { column: 0, row: 0 };
    if (!before.store || !after.store) return shift;
    if (orientation) {
      const geometry = new Geometry(orientation, 0, 0);
      shift = findShift(before.prints, after.prints, orientation, () => this.#thingVotes(geometry));
      const by = geometry.offsetTo(shift);
      if (by.x !== 0 || by.y !== 0) before.move(by);
      // Other programs leave the map key where it was.
      const stayed =
        before.mapKey?.positionx === after.mapKey?.positionx &&
        before.mapKey?.positiony === after.mapKey?.positiony;
      if (before.mapKey && !stayed) before.mapKey = moved(before.mapKey, by);
      // Numbers that were kept are part of the resize.
      const { numberFirstCol = 0, numberFirstRow = 0 } = before.grid ?? {};
      const kept = {
        numberFirstCol: numberFirstCol - shift.column,
        numberFirstRow: numberFirstRow - shift.row,
      };
      if (
        before.grid &&
        kept.numberFirstCol === after.grid?.numberFirstCol &&
        kept.numberFirstRow === after.grid.numberFirstRow
      )
        before.grid = { ...before.grid, ...kept };
    }
    const blank = blankName(after.context.era);
    const nameBefore = (index: number | undefined): string =>
      index === NEW_CELL ? blank : before.context.nameOf(index);
    for (let column = 0; column < after.prints.columns.length; column++) {
      const from = column - shift.column;
      const old = from >= 0 && from < before.prints.columns.length ? before.store.load(from) : createTiles(0);
      const now = after.store.load(column);
      const framed = reframeTiles(old, after.size.rows, shift.row, NEW_CELL);
      // A new Blank tile is told by the change of size, whatever numbers the application gave it.
      framed.terrain.forEach((index, row) => {
        if (index === NEW_CELL && isBlankTerrain(after.context.nameOf(now.terrain[row])))
          framed.elevation[row] = now.elevation[row] as number;
      });
      this.#tiles.compare(framed, now, 1, nameBefore);
    }
    return shift;
  }

  #thingVotes(geometry: Geometry): Map<string, number> {
    const votes = new Map<string, number>();
    const later = this.#after.landmarks();
    for (const [key, from] of this.#before.landmarks()) {
      const to = later.get(key);
      const cell = from && to && geometry.pointToCell(to.x - from.x + HALF, to.y - from.y + HALF);
      if (cell && Math.abs(cell.column) + Math.abs(cell.row) < 1e8) increment(votes, cellName(cell));
    }
    return votes;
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
