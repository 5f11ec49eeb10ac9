import { withAdvice } from '../core/advice.ts';
import type { Codec } from '../core/codec.ts';
import { type Position, type WarningOptions, WxxError, warnWithAdvice } from '../core/error.ts';
import { type LimitOptions, type Limits, limitsOf } from '../core/limits.ts';
import { wholeNumber } from '../core/options.ts';
import { add, type Tally } from '../core/tally.ts';
import { printable } from '../core/wording.ts';
import { checkRegion } from '../map/context/areas.ts';
import { MapContext } from '../map/context/map-context.ts';
import type { TerrainName } from '../map/schema/built-in-names.ts';
import { blankName } from '../map/schema/names.ts';
import type {
  Grid,
  MapRecord,
  TerrainTableRecord,
  TileColumnRecord,
  TilesRecord,
} from '../map/schema/records.ts';
import { isEndOf, specOf } from '../map/schema/structure.ts';
import type { Point } from '../map/schema/values.ts';
import { Geometry, type Region } from '../map/space/geometry.ts';
import { KeptFeatures } from '../map/things/kept-features.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { isOnMap, moved } from '../map/things/placement.ts';
import { checkTerrainName, TerrainTable } from '../map/tiles/terrain-table.ts';
import { checkSize } from '../map/tiles/tile-budget.ts';
import { createTiles, reframeTiles } from '../map/tiles/tile-column.ts';
import { CropCheck } from '../secrets/crop-check.ts';
import { checkMovable } from './movable.ts';

/** Cells to add on each side. A negative number crops. */
export interface ResizeOptions extends LimitOptions, WarningOptions {
  left?: number;
  top?: number;
  right?: number;
  bottom?: number;
  /** Crops to these cells, in place of the four sides. */
  region?: Region;
  /** The terrain of new cells. The default is Blank. Each takes the fog of the nearest old cell. */
  terrain?: TerrainName;
  /** Keeps the number that is printed in each cell, by changing those of the first column and row. */
  keepNumbers?: boolean;
}

export interface ResizeReport {
  columns: number;
  rows: number;
  dropped: Tally;
}

export const SIDES = ['left', 'top', 'right', 'bottom'] as const;

export class Resizer implements Codec<MapRecord, MapRecord> {
  readonly #margins: Record<'left' | 'top' | 'right' | 'bottom', number>;
  readonly #limits: Limits;
  readonly #options: ResizeOptions;
  readonly #onReport: (report: ResizeReport) => void;
  readonly #context = new MapContext();
  readonly #report: ResizeReport = { columns: 0, rows: 0, dropped: {} };
  readonly #keptFeatures = new KeptFeatures();
  readonly #cropCheck: CropCheck;
  /** The terrain of new cells, as an index into the table. */
  #newTerrain = 0;
  /** The fog of the old column that was written last, at the new height. New columns beside it get the same. */
  #edgeFog: Uint8Array = new Uint8Array();
  #written = 0;
  #read = 0;
  #sawUnknown = false;
  #sawGrid = false;
  #after = new Geometry('SQUARE', 0, 0);

  constructor(options: ResizeOptions, onReport: (report: ResizeReport) => void) {
    const { region, terrain = 'Blank' } = options;
    checkRegion(region);
    checkTerrainName(terrain);
    if (region && SIDES.some((side) => options[side] !== undefined)) {
      throw new WxxError('INVALID_ARGUMENT', 'Give a region or the sides, and not both');
    }
    const [left, top, right, bottom] = SIDES.map((side) => wholeNumber(side, options[side] ?? 0)) as [
      number,
      number,
      number,
      number,
    ];
    this.#margins = region
      ? { left: 0 - region.column, top: 0 - region.row, right, bottom }
      : { left, top, right, bottom };
    this.#cropCheck = new CropCheck(region !== undefined || Math.min(left, top, right, bottom) < 0);
    this.#limits = limitsOf(options);
    this.#options = options;
    this.#onReport = onReport;
  }

  *push(record: MapRecord): Generator<MapRecord> {
    this.#cropCheck.seeInput(record);
    for (const result of this.#resized(record)) {
      this.#cropCheck.seeOutput(result, record);
      yield result;
    }
  }

  end(): MapRecord[] {
    this.#cropCheck.warn(this.#options);
    this.#onReport(this.#report);
    return [];
  }

  *#resized(record: MapRecord): Generator<MapRecord> {
    this.#context.see(record);
    checkMovable(this.#context, record, 'resize');
    if (record.kind === 'header') this.#checkStagger();
    if (record.kind === 'unknown' && record.node.type === 'element') this.#sawUnknown = true;
    if (isEndOf(record, 'tiles')) yield* this.#newColumns(this.#report.columns);
    if (isEndOf(record, 'map')) this.#finish(record.source);

    const lacksGrid = !this.#sawGrid && (record.kind === 'terrainTable' || record.kind === 'tiles');
    if (lacksGrid) yield* this.#grid(undefined);
    if (record.kind === 'grid') yield* this.#grid(record);
    else if (record.kind === 'mapKey') yield moved(record, this.#offset());
    else if (record.kind === 'terrainTable') yield this.#terrainTable(record);
    else if (record.kind === 'tiles') yield this.#size(record);
    else if (record.kind === 'tileColumn') yield* this.#column(record);
    else if (isPlaced(record)) yield* this.#move(record);
    else yield record;
  }

  #offset(): Point {
    return this.#context.geometry.offsetTo(this.#margins.left, this.#margins.top);
  }

  *#grid(record: Grid | undefined): Generator<MapRecord> {
    const { left, top } = this.#margins;
    this.#sawGrid = true;
    if ((left || top) && this.#options.keepNumbers) {
      const { numberFirstCol = 0, numberFirstRow = 0 } = record ?? {};
      return yield {
        kind: 'grid',
        ...record,
        numberFirstCol: numberFirstCol - left,
        numberFirstRow: numberFirstRow - top,
      };
    }
    if (record) yield record;
  }

  #finish(position: Position | undefined): void {
    if (this.#context.levels === 0)
      throw new WxxError('NOT_IMPLEMENTED', 'Cannot resize a map without tiles', position);
    const { left, top } = this.#margins;
    if ((left || top) && !this.#options.keepNumbers) {
      const first = { column: Math.max(0, -left), row: Math.max(0, -top) };
      const [was, is] = [first, { column: first.column + left, row: first.row + top }].map((cell) =>
        printable(this.#context.numbers.format(cell)),
      );
      warnWithAdvice(
        this.#options,
        withAdvice(
          `Every hex has a new number: ${was} is now ${is}`,
          '. Add --keep-numbers (keepNumbers) to keep the old ones',
        ),
      );
    }
    if (this.#sawUnknown && (left || top)) {
      this.#options.onWarning?.(
        'Unknown elements were kept as they are; any positions in them have not moved.',
      );
    }
  }

  #checkStagger(): void {
    const { orientation } = this.#context.geometry;
    const side = orientation === 'COLUMNS' ? 'left' : 'top';
    const shift = this.#margins[side];
    if (orientation === 'SQUARE' || shift % 2 === 0) return;
    const start = side === 'left' ? 'column' : 'row';
    const reason = this.#options.region
      ? `A region that starts at the odd ${start} ${-shift} would flip the stagger of this ${orientation} map, and change which hexes touch; start it at ${-shift - 1} or ${1 - shift}`
      : `An odd ${side} of ${shift} would flip the stagger of this ${orientation} map, and change which hexes touch; ` +
        `use ${shift - 1} or ${shift + 1}`;
    throw new WxxError('INVALID_ARGUMENT', reason);
  }

  #terrainTable(record: TerrainTableRecord): MapRecord {
    if (Object.values(this.#margins).every((margin) => margin <= 0)) return record;
    const table = new TerrainTable(record.entries);
    const { era } = this.#context;
    this.#newTerrain = table.ensure(table.spell(this.#options.terrain ?? blankName(era), era, this.#options));
    return { ...record, entries: table.entries };
  }

  #size(record: TilesRecord): MapRecord {
    const { columns, rows } = this.#context;
    const { region } = this.#options;
    if (region) {
      this.#margins.right = Math.min(0, region.column + region.columns - columns);
      this.#margins.bottom = Math.min(0, region.row + region.rows - rows);
    }
    const { left, top, right, bottom } = this.#margins;
    const kept = (size: number, a: number, b: number): number => size + Math.min(0, a) + Math.min(0, b);
    if (kept(columns, left, right) < 1 || kept(rows, top, bottom) < 1) {
      throw new WxxError(
        'INVALID_ARGUMENT',
        `That crops away all of the ${columns} x ${rows} tiles`,
        record.source,
      );
    }
    const size = { columns: columns + left + right, rows: rows + top + bottom };
    checkSize(this.#limits, size.columns, size.rows, record.source);
    Object.assign(this.#report, size);
    this.#after = new Geometry(this.#context.geometry.orientation, size.columns, size.rows);
    add(this.#report.dropped, 'tile', columns * rows - kept(columns, left, right) * kept(rows, top, bottom));
    return { ...record, tilesWide: size.columns, tilesHigh: size.rows };
  }

  *#newColumns(until: number): Generator<MapRecord> {
    while (this.#written < until) {
      const tiles = createTiles(this.#report.rows, this.#newTerrain);
      tiles.gmOnly.set(this.#edgeFog);
      yield { kind: 'tileColumn', column: this.#written++, ...tiles };
    }
  }

  *#column(record: TileColumnRecord): Generator<MapRecord> {
    const column = this.#read++ + this.#margins.left;
    if (column < 0 || column >= this.#report.columns) return;
    const result = { ...this.#atNewHeight(record), column };
    // A copy, since a later stage may change the record.
    this.#edgeFog = result.gmOnly.slice();
    yield* this.#newColumns(column);
    this.#written++;
    yield result;
  }

  #atNewHeight(record: TileColumnRecord): TileColumnRecord {
    const { top, bottom } = this.#margins;
    if (top === 0 && bottom === 0) return record;
    const tiles = reframeTiles(record, this.#report.rows, top, this.#newTerrain);
    if (top > 0) tiles.gmOnly.fill(record.gmOnly[0] as number, 0, top);
    if (bottom > 0) tiles.gmOnly.fill(record.gmOnly.at(-1) as number, -bottom);
    // Every line moves, so the old spelling is of no use, and reading it again would only cost time.
    return { ...record, ...tiles, source: { ...record.source, text: '' } };
  }

  *#move(record: PlacedRecord): Generator<MapRecord> {
    const result = moved(record, this.#offset());
    const crops = SIDES.some((side) => this.#margins[side] < 0);
    // Something that was off the map already is the user's to keep.
    const fits = (): boolean => isOnMap(this.#after, result) || !isOnMap(this.#context.geometry, record);
    if (!crops || this.#keptFeatures.stays(record, fits)) yield result;
    else add(this.#report.dropped, specOf(record)?.noun as string);
  }
}
