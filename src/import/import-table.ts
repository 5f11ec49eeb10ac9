/**
 * Imports a CSV table. (`import-heights.ts` imports a PNG.) The steps:
 *
 * 1. `table-text.ts` decodes the bytes. `unsupported-input.ts` names a file that is no table.
 * 2. `table-layout.ts` finds the delimiter and the header, and from that the kind: tiles, places or a grid.
 * 3. `table-rows.ts` splits the text into rows.
 * 4. Each row is read. `row-locator.ts` finds its map cell, and `table-values.ts` parses numbers, flags and colours.
 *    `row-faults.ts` collects the bad rows. If there are any, nothing is written.
 *    - Tiles: `tile-rows.ts`, or the fast path in `plain-csv.ts`, puts them in `staged-tiles.ts`.
 *    - A grid of terrain names: `import-grid.ts` does the same.
 *    - Places: `place-rows.ts` reads them, `match-places.ts` finds each row's place on the map, and
 *      `import-places.ts` adds or updates it.
 * 5. `import-target.ts` creates the map, or takes the `onto` map, and emits its records with the staged tiles.
 * 6. `import-report.ts` counts what has changed and what has been revealed to players.
 */

import { countBytes } from '../container/any-text.ts';
import { type Codec, chain } from '../core/codec.ts';
import { limitsOf } from '../core/limits.ts';
import { sniffText } from '../core/sniffer.ts';
import { codePointName, quote } from '../core/wording.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { eraOf, targetRelease, xmlVersionOf } from '../map/schema/versions.ts';
import { TILE_FIELDS } from '../map/tiles/tile-column.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { findForbidden, isReferable } from '../xml/characters.ts';
import { importGrid } from './import-grid.ts';
import { PlaceImporter } from './import-places.ts';
import { ChangeCounter, type ImportReport } from './import-report.ts';
import { recordsWithTiles, type TargetOptions, targetMap } from './import-target.ts';
import { readPlaceRows } from './place-rows.ts';
import { isPlainLayout, PlainCsv } from './plain-csv.ts';
import { RowFault, RowFaults } from './row-faults.ts';
import { RowLocator } from './row-locator.ts';
import { StagedTiles } from './staged-tiles.ts';
import { fieldText, findLayout, type TableLayout } from './table-layout.ts';
import type { TableOptions } from './table-options.ts';
import { RowSplitter, type TableRow } from './table-rows.ts';
import { tableText } from './table-text.ts';
import { stageTileRow } from './tile-rows.ts';

/** How many characters from the start of a table are used to find its layout. */
const LAYOUT_SAMPLE_LENGTH = 64 * 1024;

class TableImporter implements Codec<string, MapRecord> {
  readonly #layout: TableLayout;
  readonly #onto: WxxMap | undefined;
  readonly #options: TargetOptions;
  readonly #onReport: (report: ImportReport) => void;
  readonly #splitter: RowSplitter;
  readonly #locator: RowLocator;
  readonly #staged: StagedTiles;
  readonly #faults = new RowFaults();
  /** Rows whose meaning depends on other rows: all of a grid or of places, and tiles with an ambiguous hex number. */
  readonly #deferredRows: TableRow[] = [];
  readonly #fastPath: PlainCsv | undefined;
  /** How many columns the header has. A grid has no header, so its rows may have any length. */
  #headerWidth = Infinity;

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
    this.#splitter = new RowSplitter(layout.delimiter, limits);
    this.#locator = new RowLocator(layout, onto);
    this.#staged = new StagedTiles(limits);
    if (isPlainLayout(layout))
      this.#fastPath = new PlainCsv(this.#staged, onto && { columns: onto.columns, rows: onto.rows });
  }

  push(chunk: string): MapRecord[] {
    this.#readText(chunk, false);
    return [];
  }

  *end(): Generator<MapRecord> {
    this.#readText('', true);
    const { kind } = this.#layout;
    const changes = new ChangeCounter(this.#onto);
    const map = kind === 'places' ? this.#importPlaces(changes) : this.#finishTiles();
    yield* recordsWithTiles(map, this.#staged, this.#onto && changes, this.#options);
    const { columns, rows } = map;
    this.#onReport(changes.finish({ kind, columns, rows, tiles: this.#staged.count }, this.#options));
  }

  #readText(chunk: string, isLast: boolean): void {
    const { kind, firstLine } = this.#layout;
    const fastPath = this.#splitter.line >= firstLine ? this.#fastPath : undefined;
    for (const row of this.#splitter.read(chunk, isLast, fastPath && ((text) => fastPath.take(text)))) {
      if (row.line >= firstLine) this.#faults.attempt(row.line, () => this.#readRow(row));
      // The last row above the data is the header.
      else if (kind !== 'grid') this.#headerWidth = row.cells.length;
    }
  }

  #readRow(row: TableRow): void {
    const { kind, delimiter } = this.#layout;
    if (row.fault) throw new RowFault(row.fault);
    if (row.cells.slice(this.#headerWidth).some((cell) => cell.trim() !== '')) {
      throw new RowFault(
        `The row has more cells than the header's ${this.#headerWidth}; a text with ${quote(delimiter)} in it needs quotes`,
      );
    }
    for (const cell of row.cells) this.#checkCharacters(cell);
    if (kind !== 'grid') this.#locator.survey(row);
    if (kind === 'tiles' && this.#locator.canLocateAtOnce(row)) this.#stageTile(row);
    else this.#deferredRows.push(row);
  }

  /** Refuses a character that the XML version of the target map cannot hold, not even as a reference. */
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

  #stageTile(row: TableRow): void {
    stageTileRow(row, this.#layout, this.#locator, this.#staged);
  }

  /** Stages the deferred rows of a table of tiles or of a grid, and returns the map that the tiles go onto. */
  #finishTiles(): WxxMap {
    const [staged, locator, faults] = [this.#staged, this.#locator, this.#faults];
    if (this.#layout.kind === 'tiles') {
      for (const row of this.#deferredRows) faults.attempt(row.line, () => this.#stageTile(row));
    } else if (this.#deferredRows.length > 0) {
      const mapTerrains = this.#onto?.terrainNames ?? [];
      importGrid(this.#deferredRows, { staged, locator, faults, mapTerrains }, this.#options);
    }
    faults.throwIfAny();
    this.#warnOfOtherSize();
    return targetMap(this.#onto, staged, this.#options);
  }

  /** A full export of tiles whose size is not the map's predates a resize, which may have moved every cell. */
  #warnOfOtherSize(): void {
    const [staged, onto] = [this.#staged, this.#onto];
    const hasEveryField = TILE_FIELDS.every((field) => this.#layout.fields.has(field));
    const isFullExport = hasEveryField && staged.coversEveryCell && staged.count > 1;
    if (!onto || !isFullExport || (staged.columns === onto.columns && staged.rows === onto.rows)) return;
    this.#options.onWarning?.(
      `The table is of a ${staged.columns} x ${staged.rows} map, and this one is ${onto.columns} x ${onto.rows}. If it has grown at the left or the top since, the tiles land in the wrong cells.`,
    );
  }

  /** Returns the target map with the table's places on it. */
  #importPlaces(changes: ChangeCounter): WxxMap {
    const [staged, locator, faults] = [this.#staged, this.#locator, this.#faults];
    // If the user has emptied the whole `exported` column, the table is read as one without that column.
    const layout = { ...this.#layout, fields: new Map(this.#layout.fields) };
    if (this.#deferredRows.every((row) => fieldText(layout, row, 'exported') === ''))
      layout.fields.delete('exported');
    const rows = readPlaceRows(this.#deferredRows, layout, locator, faults);
    if (rows.length === 0) faults.throwIfAny();
    // A new map is sized to hold every place. A missing or negative cell is reported later, by `PlaceImporter`.
    for (const { source, cell } of this.#onto ? [] : rows) {
      const [column, row] = [Math.max(0, cell?.column ?? 0), Math.max(0, cell?.row ?? 0)];
      faults.attempt(source.line, () => staged.growToHold({ column, row }));
    }
    const map = targetMap(this.#onto, staged, this.#options);
    new PlaceImporter({ map, isNewMap: !this.#onto, layout, locator, faults, changes }, rows).run(
      this.#options,
    );
    return map;
  }
}

/** Turns the bytes of a table into the records of a map: a new map, or `onto` with the table's changes. */
export function tableImporter(
  onto: WxxMap | undefined,
  options: TargetOptions & TableOptions,
  onReport: (report: ImportReport) => void,
): Codec<Uint8Array, MapRecord> {
  const limits = limitsOf(options);
  const importer = sniffText<MapRecord>((head, ended) => {
    if (head.length < LAYOUT_SAMPLE_LENGTH && !ended) return undefined;
    const layout = findLayout(head.slice(0, LAYOUT_SAMPLE_LENGTH), limits, options);
    return new TableImporter(layout, onto, options, onReport);
  });
  return chain(countBytes(limits), tableText(options, { hasEncodingFlag: true }), importer);
}
