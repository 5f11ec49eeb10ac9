import type { Attributes } from './css.ts';
import { Flow } from './flow.ts';
import { integerIn } from './list-builder.ts';
import type { RichText, Table, TableCell } from './rich-text.ts';

/** Further cells of a row join its last one. Otherwise a few spans could ask for a grid of any size. */
const MOST_COLUMNS = 64;
/** A browser shows the groups of rows in this order, wherever they are written. */
const GROUP_ORDER = ['thead', 'tbody', 'tfoot'];

interface WrittenCell {
  flow: Flow;
  isHeader: boolean;
  attributes: Attributes;
}

/** Gathers the cells of a table, and gives each its place in the grid. */
export class TableBuilder {
  readonly #groups: { name: string; rows: WrittenCell[][] }[] = [];
  #rows: WrittenCell[][] | undefined;
  #row: WrittenCell[] | undefined;

  startGroup(name: string): WrittenCell[][] {
    this.#rows = [];
    this.#row = undefined;
    this.#groups.push({ name, rows: this.#rows });
    return this.#rows;
  }

  endGroup(): void {
    this.#rows = undefined;
    this.#row = undefined;
  }

  startRow(): WrittenCell[] {
    const rows = this.#rows ?? this.startGroup('tbody');
    this.#row = [];
    rows.push(this.#row);
    return this.#row;
  }

  endRow(): void {
    this.#row = undefined;
  }

  addCell(isHeader: boolean, attributes: Attributes): Flow {
    const flow = new Flow();
    (this.#row ?? this.startRow()).push({ flow, isHeader, attributes });
    return flow;
  }

  finish(): RichText[] {
    const groups = GROUP_ORDER.flatMap((wanted) => this.#groups.filter(({ name }) => name === wanted));
    const ragged = groups.flatMap(({ rows }) => placed(rows)).filter((row) => row.length > 0);
    const cells = ragged.flat().filter((cell) => cell !== null);
    // A table of one cell is only a frame around its text.
    if (cells.length < 2) return cells[0]?.content ?? [];
    const width = ragged.reduce((most, row) => Math.max(most, row.length), 0);
    const rows = ragged.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
    return [{ type: 'table', rows }];
  }
}

/** Each cell takes the first place of its row that no cell spans. */
function placed(rows: WrittenCell[][]): Table['rows'] {
  const grid: Table['rows'] = rows.map(() => []);
  for (const [row, line] of grid.entries()) {
    let column = 0;
    let last: TableCell | undefined;
    for (const { flow, isHeader, attributes } of rows[row] ?? []) {
      while (line[column] !== undefined) column++;
      if (last && column >= MOST_COLUMNS) {
        for (const block of flow.finish()) last.content.push(block);
        continue;
      }
      const columnSpan = spanWithin(MOST_COLUMNS - column, integerIn(attributes.colspan));
      const rowsWanted = integerIn(attributes.rowspan);
      // A span of 0 reaches to the end of its group. A cell beyond the last column must not push others further out.
      const rowsLeft = column < MOST_COLUMNS ? rows.length - row : 1;
      const rowSpan = rowsWanted === 0 ? rowsLeft : spanWithin(rowsLeft, rowsWanted);
      for (const spanned of grid.slice(row, row + rowSpan))
        for (let across = 0; across < columnSpan; across++) spanned[column + across] = null;
      last = {
        content: flow.finish(),
        ...(isHeader && { isHeader }),
        ...(columnSpan > 1 && { columnSpan }),
        ...(rowSpan > 1 && { rowSpan }),
      };
      line[column] = last;
    }
  }
  return grid;
}

function spanWithin(most: number, wanted = 1): number {
  return Math.max(1, Math.min(most, wanted));
}
