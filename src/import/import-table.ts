import { countBytes } from '../container/any-text.ts';
import { type Codec, chain } from '../core/codec.ts';
import { limitsOf } from '../core/limits.ts';
import { sniffText } from '../core/sniffer.ts';
import { codePointName, quote } from '../core/wording.ts';
import { TILES_HEADING } from '../formats/csv/tiles-table.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { eraOf, targetRelease, xmlVersionOf } from '../map/schema/versions.ts';
import { isFlagField, TILE_FIELDS, type TileField } from '../map/tiles/tile-column.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { findForbidden, isReferable } from '../xml/characters.ts';
import { importGrid } from './import-grid.ts';
import { PlaceImporter } from './import-places.ts';
import { Changes, type ImportReport } from './import-report.ts';
import { type TargetOptions, targetMap, withTiles } from './import-target.ts';
import { readPlaceRows } from './place-rows.ts';
import { PlainCsv } from './plain-csv.ts';
import { RowCells } from './row-cells.ts';
import { StagedTiles } from './staged-tiles.ts';
import { findLayout, type TableLayout, textIn } from './table-layout.ts';
import type { TableOptions } from './table-options.ts';
import { type TableRow, TableRows } from './table-rows.ts';
import { tableText } from './table-text.ts';
import { RowFault, RowFaults, readColor, readFlag, readNumber, readWhole } from './table-values.ts';

/** How much of a table is read to find its layout. */
const HEAD = 64 * 1024;

class TableImporter implements Codec<string, MapRecord> {
  readonly #layout: TableLayout;
  readonly #onto: WxxMap | undefined;
  readonly #options: TargetOptions;
  readonly #onReport: (report: ImportReport) => void;
  readonly #rows: TableRows;
  readonly #cells: RowCells;
  readonly #staged: StagedTiles;
  readonly #faults = new RowFaults();
  /** Rows that cannot be read until all have been seen. */
  readonly #held: TableRow[] = [];
  readonly #plain: PlainCsv | undefined;
  /** How many cells the header has. */
  #width = Infinity;

  constructor(
    layout: TableLayout,
    onto: WxxMap | undefined,
    options: TargetOptions,
    onReport: (report: ImportReport) => void,
  ) {
    const limits = limitsOf(options);
    this.#layout = layout;
    this.#onto = onto;
    this.#options = options;
    this.#onReport = onReport;
    this.#rows = new TableRows(layout.delimiter, limits);
    this.#cells = new RowCells(layout, onto);
    this.#staged = new StagedTiles(limits);
    const hasOurHeading = TILES_HEADING.trim()
      .split(',')
      .every((field, at) => layout.fields.get(field) === at);
    if (hasOurHeading && layout.delimiter === ',')
      this.#plain = new PlainCsv(this.#staged, onto && { columns: onto.columns, rows: onto.rows });
  }

  push(chunk: string): MapRecord[] {
    this.#read(chunk, false);
    return [];
  }

  *end(): Generator<MapRecord> {
    this.#read('', true);
    const { kind } = this.#layout;
    const changes = new Changes(this.#onto);
    const map = kind === 'places' ? this.#mapWithPlaces(changes) : this.#mapForTiles();
    yield* withTiles(map, this.#staged, this.#onto && changes);
    const { columns, rows } = map;
    this.#onReport(changes.finish({ kind, columns, rows, tiles: this.#staged.count }, this.#options));
  }

  #mapForTiles(): WxxMap {
    const [staged, cells, faults] = [this.#staged, this.#cells, this.#faults];
    if (this.#layout.kind === 'tiles') {
      for (const row of this.#held) faults.attempt(row.line, () => this.#tile(row));
    } else if (this.#held.length > 0) {
      const ownTerrains = this.#onto?.terrainNames ?? [];
      importGrid(this.#held, { staged, cells, faults, ownTerrains }, this.#options);
    }
    faults.throwIfAny();
    this.#warnOfOtherSize();
    return targetMap(this.#onto, staged, this.#options);
  }

  /** An export of a whole map does not say where its cells are after a resize. */
  #warnOfOtherSize(): void {
    const [staged, onto] = [this.#staged, this.#onto];
    const isWholeExport =
      TILE_FIELDS.every((field) => this.#layout.fields.has(field)) && staged.complete && staged.count > 1;
    if (!onto || !isWholeExport || (staged.columns === onto.columns && staged.rows === onto.rows)) return;
    this.#options.onWarning?.(
      `The table is of a ${staged.columns} x ${staged.rows} map, and this one is ${onto.columns} x ${onto.rows}. If it has grown at the left or the top since, the tiles land in the wrong cells.`,
    );
  }

  #mapWithPlaces(changes: Changes): WxxMap {
    const [staged, cells, faults] = [this.#staged, this.#cells, this.#faults];
    // A column of stamps that has been emptied is as good as none.
    const layout = { ...this.#layout, fields: new Map(this.#layout.fields) };
    if (this.#held.every((row) => textIn(layout, row, 'exported') === '')) layout.fields.delete('exported');
    const rows = readPlaceRows(this.#held, layout, cells, faults);
    if (rows.length === 0) faults.throwIfAny();
    // A new map is as large as its places need. A row with no good cell is a fault when its place is added.
    for (const { source, cell } of this.#onto ? [] : rows) {
      const [column, row] = [Math.max(0, cell?.column ?? 0), Math.max(0, cell?.row ?? 0)];
      faults.attempt(source.line, () => staged.include({ column, row }));
    }
    const map = targetMap(this.#onto, staged, this.#options);
    new PlaceImporter({ map, layout, cells, faults, changes }, rows).run(this.#options);
    return map;
  }

  #read(chunk: string, last: boolean): void {
    const { kind, firstLine } = this.#layout;
    const plain = this.#rows.line >= firstLine ? this.#plain : undefined;
    for (const row of this.#rows.read(chunk, last, plain && ((text) => plain.take(text)))) {
      if (row.line < firstLine) {
        if (kind !== 'grid') this.#width = row.cells.length;
        continue;
      }
      this.#faults.attempt(row.line, () => {
        if (row.fault) throw new RowFault(row.fault);
        if (row.cells.slice(this.#width).some((cell) => cell.trim() !== '')) {
          throw new RowFault(
            `The row has more cells than the header's ${this.#width}; a text with ${quote(this.#layout.delimiter)} in it needs quotes`,
          );
        }
        for (const cell of row.cells) this.#checkCharacters(cell);
        if (kind !== 'grid') this.#cells.see(row);
        if (kind === 'tiles' && this.#cells.standsAlone(row)) this.#tile(row);
        else this.#held.push(row);
      });
    }
  }

  #checkCharacters(text: string): void {
    if (findForbidden(text, '1.0') < 0) return;
    const era = this.#onto ? eraOf(this.#onto.header) : targetRelease(this.#options.version ?? '2025').era;
    for (const character of text) {
      const point = character.codePointAt(0) as number;
      if (!isReferable(point, xmlVersionOf(era)))
        throw new RowFault(
          `${quote(text)} has the character ${codePointName(point)}, which this map cannot hold`,
        );
    }
  }

  /** An empty cell leaves a value as it is, but an empty colour is no colour. */
  #tile(row: TableRow): void {
    const { fields, delimiter } = this.#layout;
    const cell = this.#cells.checked(this.#cells.cellOf(row));
    const values: Partial<Record<TileField, number>> = {};
    for (const field of TILE_FIELDS) {
      const text = textIn(this.#layout, row, field);
      if (text === '') continue;
      if (field === 'terrain') values.terrain = this.#staged.indexOf(text);
      else if (field === 'elevation') values.elevation = readNumber(field, text, delimiter === ';');
      else
        values[field] = isFlagField(field)
          ? Number(readFlag(field, text))
          : readWhole(field, text, -128, 127);
    }
    const color = fields.has('color') ? readColor(textIn(this.#layout, row, 'color') || 'null') : undefined;
    this.#staged.set(cell, values, color);
  }
}

/** The bytes of a table of tiles or of places, or of a painted grid, to the records of a map. */
export function tableImporter(
  onto: WxxMap | undefined,
  options: TargetOptions & TableOptions,
  onReport: (report: ImportReport) => void,
): Codec<Uint8Array, MapRecord> {
  const importer = sniffText<MapRecord>((head, ended) => {
    if (head.length < HEAD && !ended) return undefined;
    return new TableImporter(
      findLayout(head.slice(0, HEAD), limitsOf(options), options),
      onto,
      options,
      onReport,
    );
  });
  return chain(
    countBytes(limitsOf(options)),
    tableText(options, 'name its code page with --encoding (encoding), or save it as CSV UTF-8'),
    importer,
  );
}
