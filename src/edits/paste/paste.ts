import { atEnd, type Codec, chain, type Output, run } from '../../core/codec.ts';
import { type WarningOptions, WxxError } from '../../core/error.ts';
import { wholeNumber } from '../../core/options.ts';
import { add, type Tally } from '../../core/tally.ts';
import { MapContext } from '../../map/read/map-context.ts';
import { isBlankTerrain } from '../../map/schema/names.ts';
import type { MapRecord, RecordOf } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { baseRelease } from '../../map/schema/versions.ts';
import type { Cell } from '../../map/space/geometry.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { copyTiles, TILE_FIELDS, type TileArrays } from '../../map/tiles/tile-column.ts';
import { addToSections } from '../../map/write/add-to-sections.ts';
import { MapBuilder } from '../../model/builder.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import { versionConverter } from '../convert/convert-version.ts';
import { checkMovable } from '../movable.ts';
import { PatchObjects } from './paste-objects.ts';

export interface PasteOptions extends WarningOptions {
  patch: WxxMap;
  /** The cell of the base that the patch's first cell lands on. */
  at: Cell;
  /** Drop what the base's version cannot hold, instead of failing with `CONTENT_LOSS`. */
  allowLoss?: boolean;
}

export interface PasteReport {
  pasted: Tally;
  /** What fell outside the base. */
  dropped: Tally;
}

class Paster implements Codec<MapRecord, MapRecord> {
  readonly #options: PasteOptions;
  readonly #report: PasteReport;
  readonly #context = new MapContext();
  /** In the era of the base, once its header has come. */
  #patch: WxxMap;
  #objects: PatchObjects | undefined;
  #inserter: Codec<MapRecord, MapRecord> | undefined;
  #table = new TerrainTable();
  #column = 0;
  #opaqueTiles = 0;

  constructor(options: PasteOptions, report: PasteReport) {
    wholeNumber('at.column', options.at?.column);
    wholeNumber('at.row', options.at?.row);
    if (typeof options.patch?.getTile !== 'function') {
      throw new WxxError('INVALID_ARGUMENT', 'patch must be a map from readMap or createMap');
    }
    this.#options = options;
    this.#report = report;
    this.#patch = options.patch;
  }

  *push(record: MapRecord): Output<MapRecord> {
    this.#context.see(record);
    checkMovable(this.#context, record, 'paste onto');
    if (record.kind === 'header') this.#prepare(record);
    if (record.kind === 'tiles') this.#checkOverlap(record);
    if (isEndOf(record, 'map') && this.#context.levels === 0) {
      throw new WxxError('NOT_IMPLEMENTED', 'Cannot paste onto a map without tiles', record.source);
    }
    let edited = record;
    if (record.kind === 'terrainTable') edited = this.#terrainTable(record);
    if (record.kind === 'tileColumn') edited = this.#paint(record);
    for (const next of this.#objects?.merge(edited) ?? []) yield* this.#inserter?.push(next) ?? [];
  }

  end(): MapRecord[] {
    add(this.#report.dropped, 'tile', this.#opaqueTiles - (this.#report.pasted.tile ?? 0));
    return [];
  }

  #prepare({ source }: RecordOf<'header'>): void {
    const context = new MapContext();
    for (const record of this.#patch.records()) {
      context.see(record);
      checkMovable(context, record, 'paste');
    }
    const [base, patch] = [this.#context, context].map((map) => map.geometry().orientation);
    if (base !== patch) {
      const reason = `Cannot paste a ${patch} map onto a ${base} map: their cells do not line up`;
      throw new WxxError('NOT_IMPLEMENTED', reason, source);
    }
    if (context.era !== this.#context.era) {
      const target = baseRelease(this.#context.era);
      const converter = versionConverter({ ...this.#options, target: target.version }, target);
      // The map key is not pasted, so it is no loss that the base's version may lack one.
      const records = [...this.#patch.records()].filter(({ kind }) => kind !== 'mapKey');
      [this.#patch] = [...run(chain(converter, new MapBuilder()), records)] as [WxxMap];
    }
    this.#objects = new PatchObjects(this.#patch, this.#context, this.#options, this.#report);
    this.#inserter = addToSections(this.#objects.insertions());
  }

  #checkOverlap({ source }: RecordOf<'tiles'>): void {
    const { column, row } = this.#options.at;
    const { columns, rows } = this.#context;
    if (column < columns && row < rows && column + this.#patch.columns > 0 && row + this.#patch.rows > 0)
      return;
    throw new WxxError(
      'INVALID_ARGUMENT',
      `At ${column},${row} the patch misses the ${columns} x ${rows} base`,
      source,
    );
  }

  /** Only terrain that the patch uses joins the table. */
  #terrainTable(record: RecordOf<'terrainTable'>): MapRecord {
    this.#table = new TerrainTable(record.entries);
    for (let column = 0; column < this.#patch.columns; column++) {
      for (let row = 0; row < this.#patch.rows; row++) {
        const { terrain } = this.#patch.getTile(column, row);
        if (isBlankTerrain(terrain)) continue;
        this.#table.ensure(terrain);
        this.#opaqueTiles++;
      }
    }
    return { ...record, entries: this.#table.entries };
  }

  /** The patch moves as one rigid piece, so at an odd hex line every other line of it lands one cell further on. */
  #paint(record: RecordOf<'tileColumn'>): MapRecord {
    const column = this.#column++;
    const { at } = this.#options;
    if (column < at.column || column > at.column + this.#patch.columns) return record;
    const geometry = this.#patch.geometry;
    const offset = geometry.offsetTo(at.column, at.row);
    let tiles: TileArrays | undefined;
    for (let row = Math.max(0, at.row); row < this.#context.rows && row <= at.row + geometry.rows; row++) {
      const { x, y } = geometry.cellToPoint(column, row);
      const cell = geometry.pointToCell(x - offset.x, y - offset.y);
      const tile = geometry.contains(cell.column, cell.row) && this.#patch.getTile(cell.column, cell.row);
      if (!tile || isBlankTerrain(tile.terrain)) continue;
      tiles ??= copyTiles(record);
      for (const field of TILE_FIELDS) {
        tiles[field][row] = field === 'terrain' ? this.#table.ensure(tile.terrain) : Number(tile[field]);
      }
      if (tile.color) tiles.colors.set(row, tile.color);
      else tiles.colors.delete(row);
      add(this.#report.pasted, 'tile');
    }
    return tiles ? { ...record, ...tiles } : record;
  }
}

export function paster(
  options: PasteOptions,
  onReport: (report: PasteReport) => void,
): Codec<MapRecord, MapRecord> {
  const report: PasteReport = { pasted: {}, dropped: {} };
  return atEnd(new Paster(options, report), () => onReport(report));
}
