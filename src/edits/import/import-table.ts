import { countBytes } from '../../container/any-text.ts';
import { type Codec, chain } from '../../core/codec.ts';
import { limitsOf } from '../../core/limits.ts';
import { sniffText } from '../../core/sniffer.ts';
import { codePointName, quote } from '../../core/wording.ts';
import { TILES_HEADING } from '../../formats/csv/tiles-table.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { eraOf, targetRelease, xmlVersionOf } from '../../map/schema/versions.ts';
import { isFlagField, TILE_FIELDS, type TileField } from '../../map/tiles/tile-column.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import { findForbidden, isReferable } from '../../xml/characters.ts';
import { importGrid } from './import-grid.ts';
import { PlaceImporter } from './import-places.ts';
import { type ImportReport, type TargetOptions, targetMap, withTiles } from './import-target.ts';
import { PlainCsv } from './plain-csv.ts';
import { RowCells } from './row-cells.ts';
import { StagedTiles } from './staged-tiles.ts';
import { findLayout, type TableLayout } from './table-layout.ts';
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
    const ours = TILES_HEADING.trim()
      .split(',')
      .every((field, at) => layout.fields.get(field) === at);
    this.#plain =
      ours && layout.delimiter === ','
        ? new PlainCsv(this.#staged, onto && { columns: onto.columns, rows: onto.rows })
        : undefined;
  }

  push(chunk: string): MapRecord[] {
    this.#read(chunk, false);
    return [];
  }

  *end(): Generator<MapRecord> {
    this.#read('', true);
    const [{ kind }, staged, faults, cells] = [this.#layout, this.#staged, this.#faults, this.#cells];
    if (kind === 'grid' && this.#held.length > 0)
      importGrid(
        this.#held,
        staged,
        faults,
        this.#onto?.terrainNames ?? [],
        (cell) => cells.checked(cell),
        this.#options,
      );
    for (const row of kind === 'grid' ? [] : this.#held) {
      if (kind === 'tiles') faults.attempt(row.line, () => this.#tile(row));
      // A fault in the cell is listed later, when the place is read.
      else if (!this.#onto)
        new RowFaults().attempt(row.line, () => staged.include(cells.checked(cells.cellOf(row))));
    }
    if (kind === 'places' && this.#held.length > 0) staged.include({ column: 0, row: 0 });
    else faults.throwIfAny();
    const map = targetMap(this.#onto, staged, this.#options);
    const places = kind === 'places' ? new PlaceImporter(map, this.#layout, cells) : undefined;
    places?.run(this.#held, faults);
    faults.throwIfAny();
    yield* withTiles(map, staged);
    this.#onReport({
      kind,
      columns: map.columns,
      rows: map.rows,
      tiles: staged.count,
      added: places?.added ?? {},
      changed: places?.changed ?? {},
    });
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
        if (kind === 'tiles' && this.#cells.isPlain(row)) this.#tile(row);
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
      const text = fields.has(field) ? this.#cells.text(row, field) : '';
      if (text === '') continue;
      if (field === 'terrain') values.terrain = this.#staged.indexOf(text);
      else if (field === 'elevation') values.elevation = readNumber(field, text, delimiter === ';');
      else
        values[field] = isFlagField(field)
          ? Number(readFlag(field, text))
          : readWhole(field, text, -128, 127);
    }
    const color = fields.has('color') ? readColor(this.#cells.text(row, 'color') || 'null') : undefined;
    this.#staged.set(cell, values, color);
  }
}

/** The bytes of a table of tiles or of places, or of a painted grid, to the records of a map. */
export function tableImporter(
  onto: WxxMap | undefined,
  options: TargetOptions,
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
  return chain(countBytes(limitsOf(options)), tableText(options), importer);
}
