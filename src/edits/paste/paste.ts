import { atEnd, type Codec, type Output } from '../../core/codec.ts';
import { type WarningOptions, WxxError } from '../../core/error.ts';
import { wholeNumber } from '../../core/options.ts';
import { add } from '../../core/tally.ts';
import { MapContext } from '../../map/context/map-context.ts';
import { isBlankTerrain } from '../../map/schema/names.ts';
import type {
  HeaderRecord,
  MapRecord,
  TerrainTableRecord,
  TileColumnRecord,
  TilesRecord,
} from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { baseRelease } from '../../map/schema/versions.ts';
import { type Cell, cellName } from '../../map/space/geometry.ts';
import { anchorCell } from '../../map/things/placement.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { putTile, type Tile } from '../../map/tiles/tile.ts';
import { copyTiles, isSameTile, type TileArrays } from '../../map/tiles/tile-column.ts';
import { addToSections } from '../../map/write/add-to-sections.ts';
import { checkMap, type WxxMap } from '../../model/wxx-map.ts';
import { convertedMap } from '../convert/convert-version.ts';
import { checkMovable } from '../movable.ts';
import { type PasteReport, PatchObjects } from './paste-objects.ts';

export interface PasteOptions extends WarningOptions {
  patch: WxxMap;
  /** The cell of the base that the patch's first cell lands on. */
  at: Cell;
  /**
   * Drop what the base's version cannot hold, instead of failing with `CONTENT_LOSS`.
   * @default false
   */
  allowLoss?: boolean;
  /**
   * A thing, lore entry or style that the base has already is replaced by the patch's, and not added beside it. The
   * stage then holds one section of the base at a time.
   * @default false
   */
  update?: boolean;
}

/** Some maps are painted with colours alone, on Blank. */
const isTransparent = ({ terrain, color }: Pick<Tile, 'terrain' | 'color'>): boolean =>
  isBlankTerrain(terrain) && !color;

class Paster implements Codec<MapRecord, MapRecord> {
  readonly #options: PasteOptions;
  readonly #report: PasteReport;
  readonly #context = new MapContext();
  /** In the era of the base, once its header has come. */
  #patch: WxxMap;
  #objects: PatchObjects | undefined;
  #inserter: Codec<MapRecord, MapRecord> | undefined;
  #table = new TerrainTable();
  /** The cells of the patch in which something stands. */
  #occupied: Set<string> | undefined;
  #column = 0;
  #opaqueTiles = 0;

  constructor(options: PasteOptions, report: PasteReport) {
    wholeNumber('at.column', options.at?.column);
    wholeNumber('at.row', options.at?.row);
    checkMap('patch', options.patch);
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
    this.#objects?.warn();
    add(this.#report.dropped, 'tile', this.#opaqueTiles - (this.#report.pasted.tile ?? 0));
    return [];
  }

  #prepare({ source }: HeaderRecord): void {
    const context = new MapContext();
    for (const record of this.#patch.records()) {
      context.see(record);
      checkMovable(context, record, 'paste');
    }
    const [base, patch] = [this.#context, context].map((map) => map.geometry.orientation);
    if (base !== patch) {
      const reason = `Cannot paste a ${patch} map onto a ${base} map: their cells do not line up`;
      throw new WxxError('NOT_IMPLEMENTED', reason, source);
    }
    if (context.era !== this.#context.era) {
      this.#patch = convertedMap(this.#patch, baseRelease(this.#context.era), this.#options);
    }
    this.#objects = new PatchObjects(this.#patch, this.#context, this.#options, this.#report);
    this.#inserter = addToSections(this.#objects.insertions());
  }

  #checkOverlap({ source }: TilesRecord): void {
    const { column, row } = this.#options.at;
    const { columns, rows } = this.#context;
    if (column < columns && row < rows && column + this.#patch.columns > 0 && row + this.#patch.rows > 0)
      return;
    throw new WxxError(
      'INVALID_ARGUMENT',
      `At ${this.#context.numbers.describe({ column, row })} the patch misses the ${columns} x ${rows} base`,
      source,
    );
  }

  /** Only terrain that the patch uses joins the table. */
  #terrainTable(record: TerrainTableRecord): MapRecord {
    this.#table = new TerrainTable(record.entries);
    for (let column = 0; column < this.#patch.columns; column++) {
      for (let row = 0; row < this.#patch.rows; row++) {
        const tile = this.#patch.getTile(column, row);
        if (isTransparent(tile)) continue;
        this.#table.ensure(tile.terrain);
        this.#opaqueTiles++;
      }
    }
    return { ...record, entries: this.#table.entries };
  }

  /** A Blank tile brings its fog if that hides a thing of the patch, or if it is being put back where it came from. */
  #fogUnderBlank({ gmOnly }: Tile, cell: Cell, base: TileArrays, row: number): number {
    const { update } = this.#options;
    if (gmOnly && !this.#occupied) {
      const patch = this.#patch;
      const things = [
        ...patch.features,
        ...patch.extraTerrain,
        ...patch.labels,
        ...patch.shapes,
        ...patch.notes,
      ];
      const pins = patch.notes.flatMap((note) => anchorCell(note, patch.header.hexOrientation) ?? []);
      this.#occupied = new Set([...things.flatMap((thing) => patch.cellsOf(thing)), ...pins].map(cellName));
    }
    return gmOnly && (update || this.#occupied?.has(cellName(cell))) ? 1 : (base.gmOnly[row] as number);
  }

  /** With `update`, a Blank tile on a Blank one is that tile, so it brings its elevation and resources too. */
  #putBlank(tiles: TileArrays, row: number, tile: Tile, cell: Cell, base: TileArrays): void {
    const { update } = this.#options;
    const terrain = this.#context.nameOf(base.terrain[row]);
    const color = base.colors.get(row) ?? null;
    if (update && isBlankTerrain(terrain)) putTile(tiles, row, { ...tile, terrain, color }, this.#table);
    else tiles.gmOnly[row] = this.#fogUnderBlank(tile, cell, base, row);
    if (!update) return;
    if (!isSameTile(tiles, base, row)) add(this.#report.replaced ?? {}, 'tile');
    if (!isTransparent({ terrain, color })) add((this.#objects as PatchObjects).left, 'tile');
  }

  /** The patch moves as one rigid piece, so at an odd hex line every other line of it lands one cell further on. */
  #paint(record: TileColumnRecord): MapRecord {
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
      if (!tile) continue;
      tiles ??= copyTiles(record);
      if (isTransparent(tile)) this.#putBlank(tiles, row, tile, cell, record);
      else {
        putTile(tiles, row, tile, this.#table);
        add(this.#report.pasted, 'tile');
      }
      if (record.gmOnly[row] && !tiles.gmOnly[row]) add((this.#objects as PatchObjects).revealed, 'tile');
    }
    return tiles ? { ...record, ...tiles } : record;
  }
}

export function paster(
  options: PasteOptions,
  onReport: (report: PasteReport) => void,
): Codec<MapRecord, MapRecord> {
  const report: PasteReport = { pasted: {}, dropped: {}, ...(options.update && { replaced: {} }) };
  return atEnd(new Paster(options, report), () => onReport(report));
}
