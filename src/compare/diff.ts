/**
 * Finds what changed between two maps. The steps, in order:
 *
 * 1. Read both maps side by side into their short form (`held-map.ts`, `thing-packer.ts`). The tiles of large maps of
 *    one size are compared as they pass (`tile-diff.ts`). Other tiles are held.
 * 2. Find how far a resize has shifted the content (`alignment.ts`), and move the earlier map's things by as much.
 * 3. Compare the held tiles, and describe the resize (`describe-resize.ts`) and the tiles.
 * 4. Turn all other records into items (`item-lists.ts`, `items.ts`). What counts as content is in `content.ts`.
 * 5. Pair the items of each noun (`item-diff.ts`, by the clues in `map/things/identity.ts`), and describe each change
 *    (`describe-edit.ts`, and `describe-paragraphs.ts` for the text of notes and lore). `describe-value.ts` quotes
 *    the old and new text.
 */

import { BREATH, type Codec, type Output, Pause } from '../core/codec.ts';
import type { Waiting } from '../core/start-late.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { blankName, isBlankTerrain } from '../map/schema/names.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import { type Cell, Geometry, type LevelSize, ORIENTATIONS } from '../map/space/geometry.ts';
import { moved } from '../map/things/placement.ts';
import { createTiles, reframeTiles } from '../map/tiles/tile-column.ts';
import { allOf } from '../model/map-records.ts';
import { align, isShifted, NO_SHIFT } from './alignment.ts';
import type { MapChange } from './change.ts';
import { describeResize } from './describe-resize.ts';
import { HeldMap, MAX_HELD_TILES, movedLists } from './held-map.ts';
import { compareItems } from './item-diff.ts';
import { itemListsOf, type MapParts, NO_ITEMS, nounsInOrder } from './item-lists.ts';
import { keptNumbers, keyStayed, withKeptNumbers } from './resized-settings.ts';
import { ThingPacker } from './thing-packer.ts';
import { TileDiff } from './tile-diff.ts';

/** The terrain of a cell that the earlier map did not have. */
const NEW_CELL = -1;

const sizeOf = ({ levels }: HeldMap): LevelSize => levels[0] ?? { columns: 0, rows: 0 };
const holdsColumns = ({ hashes }: HeldMap): boolean => hashes.columns.length > 0;

/** The piped input is the later map. The earlier one is read from `before` as far as is needed to keep up. */
export class MapDiff implements Codec<MapRecord, MapChange> {
  readonly #source: Iterator<MapRecord | Pause>;
  readonly #packer = new ThingPacker({ keepsSpelling: false });
  readonly #before = new HeldMap(this.#packer);
  readonly #after = new HeldMap(this.#packer);
  readonly #tiles = new TileDiff(this.#before.context, this.#after.context);
  /** The latest column of the earlier map, and its view level, counted from 1. */
  #column: TileColumnRecord | undefined;
  #columnLevel = 0;

  constructor(before: Output<MapRecord>) {
    this.#source = before[Symbol.iterator]();
  }

  *push(record: MapRecord): Output<MapChange> {
    hold(this.#after, record);
    if (record.kind !== 'tileColumn') return;
    const { levels } = this.#after.context;
    /** Negative while the earlier map is behind this column, and 0 when it is at it. */
    const lead = (): number => this.#columnLevel - levels || (this.#column?.column ?? -1) - record.column;
    yield* this.#readBeforeWhile(() => lead() < 0);
    if (levels === 1 && this.#mayBeShifted) this.#after.holdColumn(record);
    else if (this.#column && lead() === 0) this.#tiles.compare(this.#column, record);
  }

  *end(): Output<MapChange> {
    yield* this.#readBeforeWhile(() => true);
    const [before, after] = [this.#before, this.#after];
    const { shift, by } = yield* this.#findShift();
    const earlier = isShifted(shift)
      ? yield* shiftedParts(before, after, shift, by)
      : comparedPartsOf(before);
    if (holdsColumns(before) && holdsColumns(after)) yield* this.#compareHeldTiles(shift);
    yield* this.#describeResize(shift);
    yield* this.#tiles.changes();
    const [old, now] = [
      itemListsOf(earlier, this.#packer),
      itemListsOf(comparedPartsOf(after), this.#packer),
    ];
    for (const noun of nounsInOrder(now, old))
      yield* compareItems(noun, old.get(noun) ?? NO_ITEMS, now.get(noun) ?? NO_ITEMS, after.context.numbers);
  }

  /** Large maps of one size are taken to be in line, so that their tiles need not be held. */
  get #mayBeShifted(): boolean {
    const [old, now] = [sizeOf(this.#before), sizeOf(this.#after)];
    return old.columns !== now.columns || old.rows !== now.rows || old.columns * old.rows <= MAX_HELD_TILES;
  }

  /** How far the content has moved, in cells (`shift`) and in the map's units (`by`). */
  *#findShift(): Waiting<{ shift: Cell; by: Point }> {
    const maps = [this.#before, this.#after] as const;
    const [was, is] = maps.map(({ context }) => context.header.hexOrientation ?? 'COLUMNS');
    const orientation = ORIENTATIONS.find((known) => known === was && known === is);
    if (!maps.every(holdsColumns) || !orientation) return { shift: NO_SHIFT, by: { x: 0, y: 0 } };
    const { shift } = yield* align(...maps, orientation);
    return { shift, by: new Geometry(orientation, 0, 0).offsetTo(shift) };
  }

  *#compareHeldTiles(shift: Cell): Generator<Pause> {
    const [before, after] = [this.#before, this.#after];
    const blank = blankName(after.context.era);
    const nameBefore = (index: number | undefined): string =>
      index === NEW_CELL ? blank : before.context.nameOf(index);
    for (let column = 0; column < after.hashes.columns.length; column++) {
      const old = before.heldColumn(0, column - shift.column) ?? createTiles(0);
      const now = after.heldColumn(0, column) as TileColumnRecord;
      const shifted = reframeTiles(old, sizeOf(after).rows, shift.row, NEW_CELL);
      // The fog of a new cell is part of the resize. So is the elevation that the application gives a new Blank one.
      shifted.terrain.forEach((index, row) => {
        if (index !== NEW_CELL) return;
        shifted.gmOnly[row] = now.gmOnly[row] as number;
        if (isBlankTerrain(after.context.nameOf(now.terrain[row])))
          shifted.elevation[row] = now.elevation[row] as number;
      });
      this.#tiles.compare(shifted, now, 1, nameBefore);
      yield BREATH;
    }
  }

  *#describeResize(shift: Cell): Generator<MapChange> {
    const [[before], [after]] = [this.#before.levels, this.#after.levels];
    if (!before || !after) return;
    const fields = (['columns', 'rows'] as const)
      .filter((side) => before[side] !== after[side])
      .map((side) => ({
        name: side === 'rows' ? 'tilesHigh' : 'tilesWide',
        before: String(before[side]),
        after: String(after[side]),
      }));
    if (fields.length === 0 && !isShifted(shift)) return;
    yield {
      type: 'edited',
      subject: RECORDS.tiles.noun,
      description: describeResize(before, after, shift),
      fields,
      shift,
    };
  }

  *#readBeforeWhile(isBehind: () => boolean): Generator<Pause> {
    while (isBehind()) {
      const step = this.#source.next();
      if (step.done) return;
      const record = step.value;
      if (record instanceof Pause) {
        yield record;
        continue;
      }
      hold(this.#before, record);
      if (record.kind !== 'tileColumn') continue;
      this.#column = record;
      this.#columnLevel = this.#before.context.levels;
      if (this.#columnLevel === 1 && this.#mayBeShifted) this.#before.holdColumn(record);
    }
  }
}

/** A column's unknown content is compared as an item, so it is held even if the tiles are not. */
function hold(map: HeldMap, record: MapRecord): void {
  map.see(record);
  if (record.kind !== 'tileColumn') return;
  const { kind, column, unknownAttributes, unknownChildren } = record;
  if (unknownAttributes || unknownChildren)
    map.records.push({ kind, column, ...createTiles(0), unknownAttributes, unknownChildren });
}

/** The size of the first view level is left out, because the resize reports it. */
function comparedPartsOf({ records, packed, things }: HeldMap): MapParts {
  const [first] = allOf(records, 'tiles');
  return {
    records: records.map((record) =>
      record === first ? { ...first, tilesWide: undefined, tilesHigh: undefined } : record,
    ),
    packed,
    cellOf: (thing) => things.cellOf(thing),
  };
}

/** The earlier map as if it had been resized like the later one. */
function* shiftedParts(before: HeldMap, after: HeldMap, shift: Cell, by: Point): Waiting<MapParts> {
  const [[laterKey], [laterGrid]] = [allOf(after.records, 'mapKey'), allOf(after.records, 'grid')];
  return {
    records: comparedPartsOf(before).records.map((record) => {
      if (record.kind === 'mapKey') return keyStayed(record, laterKey) ? record : moved(record, by);
      return record.kind === 'grid' && laterGrid && keptNumbers(record, laterGrid, shift)
        ? withKeptNumbers(record, shift)
        : record;
    }),
    packed: yield* movedLists(before.packed, by, before.packer),
    cellOf(thing) {
      // `things` saw the features before they moved, so it is asked about the thing's old position.
      const cell = before.things.cellOf(moved(thing, { x: -by.x, y: -by.y }));
      return cell && { column: cell.column + shift.column, row: cell.row + shift.row };
    },
  };
}
