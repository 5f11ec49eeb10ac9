import type { Codec } from '../core/codec.ts';
import { type Position, type WarningOptions, WxxError } from '../core/error.ts';
import { type LimitOptions, type Limits, limitsOf } from '../core/limits.ts';
import { wholeNumber } from '../core/options.ts';
import { add, type Tally } from '../core/tally.ts';
import { MapContext } from '../map/read/map-context.ts';
import { blankName } from '../map/schema/names.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import { isEndOf, specOf } from '../map/schema/structure.ts';
import { isUuid } from '../map/schema/uuid.ts';
import { isOnMap, isPlaced, moved, type PlacedRecord } from '../map/space/placement.ts';
import { TerrainTable } from '../map/tiles/terrain-table.ts';
import { checkSize } from '../map/tiles/tile-budget.ts';
import { createTiles, reframeTiles } from '../map/tiles/tile-column.ts';
import { checkMovable } from './movable.ts';

/** Cells to add on each side. A negative number crops. */
export interface ResizeOptions extends LimitOptions, WarningOptions {
  left?: number;
  top?: number;
  right?: number;
  bottom?: number;
}

export interface ResizeReport {
  columns: number;
  rows: number;
  dropped: Tally;
}

export class Resizer implements Codec<MapRecord, MapRecord> {
  readonly #margins: Record<'left' | 'top' | 'right' | 'bottom', number>;
  readonly #limits: Limits;
  readonly #onWarning: WarningOptions['onWarning'];
  readonly #onReport: (report: ResizeReport) => void;
  readonly #context = new MapContext();
  readonly #report: ResizeReport = { columns: 0, rows: 0, dropped: {} };
  readonly #droppedFeatures = new Set<string | undefined>();
  #blank = 0;
  #written = 0;
  #read = 0;
  #sawUnknown = false;

  constructor(options: ResizeOptions, onReport: (report: ResizeReport) => void) {
    const margin = (side: 'left' | 'top' | 'right' | 'bottom'): number =>
      wholeNumber(side, options[side] ?? 0);
    this.#margins = {
      left: margin('left'),
      top: margin('top'),
      right: margin('right'),
      bottom: margin('bottom'),
    };
    this.#limits = limitsOf(options);
    this.#onWarning = options.onWarning;
    this.#onReport = onReport;
  }

  *push(record: MapRecord): Generator<MapRecord> {
    this.#context.see(record);
    checkMovable(this.#context, record, 'resize');
    if (record.kind === 'header') this.#checkStagger(record.source);
    if (record.kind === 'unknown' && record.node.type === 'element') this.#sawUnknown = true;
    if (isEndOf(record, 'tiles')) yield* this.#blankColumns(this.#report.columns);
    if (isEndOf(record, 'map')) this.#finish(record.source);

    if (record.kind === 'terrainTable') yield this.#terrainTable(record);
    else if (record.kind === 'tiles') yield this.#size(record);
    else if (record.kind === 'tileColumn') yield* this.#column(record);
    else if (isPlaced(record)) yield* this.#move(record);
    else yield record;
  }

  end(): MapRecord[] {
    this.#onReport(this.#report);
    return [];
  }

  #finish(position: Position | undefined): void {
    if (this.#context.levels === 0)
      throw new WxxError('NOT_IMPLEMENTED', 'Cannot resize a map without tiles', position);
    if (this.#sawUnknown && (this.#margins.left || this.#margins.top)) {
      this.#onWarning?.('Unknown elements were kept as they are; any positions in them have not moved.');
    }
  }

  #checkStagger(position: Position | undefined): void {
    const { orientation } = this.#context.geometry();
    const side = orientation === 'COLUMNS' ? 'left' : 'top';
    const shift = this.#margins[side];
    if (orientation === 'SQUARE' || shift % 2 === 0) return;
    const reason =
      `An odd ${side} of ${shift} would flip the stagger of this ${orientation} map, and change which hexes touch; ` +
      `use ${shift - 1} or ${shift + 1}`;
    throw new WxxError('INVALID_ARGUMENT', reason, position);
  }

  #terrainTable(record: RecordOf<'terrainTable'>): MapRecord {
    if (Object.values(this.#margins).every((margin) => margin <= 0)) return record;
    const table = new TerrainTable(record.entries);
    this.#blank = table.ensure(blankName(this.#context.era));
    return { ...record, entries: table.entries };
  }

  #size(record: RecordOf<'tiles'>): MapRecord {
    const { left, top, right, bottom } = this.#margins;
    const { columns, rows } = this.#context;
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
    add(this.#report.dropped, 'tile', columns * rows - kept(columns, left, right) * kept(rows, top, bottom));
    return { ...record, tilesWide: size.columns, tilesHigh: size.rows };
  }

  *#blankColumns(until: number): Generator<MapRecord> {
    while (this.#written < until) {
      yield { kind: 'tileColumn', column: this.#written++, ...createTiles(this.#report.rows, this.#blank) };
    }
  }

  *#column(record: RecordOf<'tileColumn'>): Generator<MapRecord> {
    const { left, top, bottom } = this.#margins;
    const column = this.#read++ + left;
    if (column < 0 || column >= this.#report.columns) return;
    yield* this.#blankColumns(column);
    this.#written++;
    if (top === 0 && bottom === 0) return yield { ...record, column };
    // Every line moves, so the old spelling is of no use, and reading it again would only cost time.
    const source = { ...record.source, text: '' };
    yield { ...record, column, ...reframeTiles(record, this.#report.rows, top, this.#blank), source };
  }

  /** Something that was off the map already is the user's to keep. */
  *#move(record: PlacedRecord): Generator<MapRecord> {
    const before = this.#context.geometry();
    const after = this.#context.geometry(this.#report.columns, this.#report.rows);
    const result = moved(record, before.offsetTo(this.#margins.left, this.#margins.top));
    if (isOnMap(before, record) && !isOnMap(after, result)) {
      add(this.#report.dropped, specOf(record)?.noun as string);
      if (record.kind === 'feature' && isUuid(record.uuid)) this.#droppedFeatures.add(record.uuid);
    } else
      yield result.kind === 'note' && this.#droppedFeatures.has(result.parent)
        ? { ...result, parent: '' }
        : result;
  }
}
