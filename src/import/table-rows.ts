import Papa from 'papaparse';
import { checkLimit, type Limits } from '../core/limits.ts';
import { countOccurrences } from '../xml/plain-text.ts';

/** A row of a table that is not empty. */
export interface TableRow {
  cells: string[];
  /** The line on which the row starts, from 1. */
  line: number;
  /** How many rows of empty cells, such as `,,,`, are directly above this row. A blank line does not count. */
  emptyRowsAbove: number;
  /** The error message, if the row's quotes do not pair up. */
  fault?: string | undefined;
}

export const DELIMITERS = [',', ';', '\t'] as const;

/** Splits chunks of CSV text into rows. An unfinished row at the end of a chunk is kept for the next chunk. */
export class RowSplitter {
  /** The line on which the next row starts. */
  line = 1;
  readonly #delimiter: string;
  readonly #limits: Limits;
  #unfinished = '';
  #emptyRows = 0;
  /** An unfinished row is parsed again only when its text has reached this length, twice the last. That keeps the time linear. */
  #retryAt = 0;

  constructor(delimiter: string, limits: Limits) {
    this.#delimiter = delimiter;
    this.#limits = limits;
  }

  /** `fastPath` is offered the text first. The whole lines that it consumes from the start are not returned as rows. */
  read(
    chunk: string,
    isLast: boolean,
    fastPath?: (text: string) => [characters: number, lines: number],
  ): TableRow[] {
    let text = this.#unfinished + chunk;
    this.#unfinished = text;
    checkLimit(this.#limits, 'maxRecordSize', text.length - chunk.length, { line: this.line, column: 1 });
    if (text.length < this.#retryAt && !isLast) return [];
    const [taken, lines] = fastPath?.(text) ?? [0, 0];
    this.line += lines;
    text = text.slice(taken);
    const rows: TableRow[] = [];
    let at = 0;
    const parser = new Papa.Parser({
      delimiter: this.#delimiter,
      newline: '\n',
      step: ({ data, errors, meta }: Papa.ParseStepResult<string[][]>) => {
        const [cells = []] = data;
        const fault =
          errors.length > 0 ? 'A quote in this row is not closed, or has text after it' : undefined;
        if (cells.some((cell) => cell.trim() !== '')) {
          rows.push({ cells, line: this.line, emptyRowsAbove: this.#emptyRows, fault });
          this.#emptyRows = 0;
        } else if (cells.length > 1) this.#emptyRows++;
        this.line += countOccurrences(text.slice(at, meta.cursor), '\n');
        at = meta.cursor;
      },
    });
    parser.parse(text, 0, !isLast);
    this.#unfinished = text.slice(at);
    this.#retryAt = 2 * this.#unfinished.length;
    return rows;
  }
}
