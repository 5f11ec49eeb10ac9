import Papa from 'papaparse';
import { checkLimit, type Limits } from '../core/limits.ts';
import { countOccurrences } from '../xml/plain-text.ts';

/** A row with something in it, and the line on which it starts. */
export interface TableRow {
  cells: string[];
  line: number;
  /** The rows of empty cells just above it. A line with nothing at all is no row. */
  emptyBefore: number;
  /** Set if its quotes do not pair up. */
  fault?: string | undefined;
}

export const DELIMITERS = [',', ';', '\t'] as const;

/** Cuts text into rows. A row that has not ended waits for more. */
export class TableRows {
  line = 1;
  readonly #delimiter: string;
  readonly #limits: Limits;
  #rest = '';
  #empty = 0;
  /** An unfinished row is read again only when it has doubled, which keeps the time linear. */
  #retryAt = 0;

  constructor(delimiter: string, limits: Limits) {
    this.#delimiter = delimiter;
    this.#limits = limits;
  }

  /** `shortcut` may take whole lines from the start of the text, and says how many characters and lines that was. */
  read(chunk: string, last: boolean, shortcut?: (text: string) => [number, number]): TableRow[] {
    let text = this.#rest + chunk;
    this.#rest = text;
    checkLimit(this.#limits, 'maxRecordSize', text.length - chunk.length, { line: this.line, column: 1 });
    if (text.length < this.#retryAt && !last) return [];
    const [taken, lines] = shortcut?.(text) ?? [0, 0];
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
          rows.push({ cells, line: this.line, emptyBefore: this.#empty, fault });
          this.#empty = 0;
        } else if (cells.length > 1) this.#empty++;
        this.line += countOccurrences(text.slice(at, meta.cursor), '\n');
        at = meta.cursor;
      },
    });
    parser.parse(text, 0, !last);
    this.#rest = text.slice(at);
    this.#retryAt = 2 * this.#rest.length;
    return rows;
  }
}
