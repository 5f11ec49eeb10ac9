import type { Message } from '../core/advice.ts';
import { WxxError } from '../core/error.ts';

/**
 * The `WxxError` for a table with bad rows, whose code is `INVALID_TABLE`.
 *
 * @example
 * const table = new Blob(['column,row,terrain\n0,first,Hills\n']).stream();
 * const error = await collect(table.pipeThrough(new ImportStream())).catch((error) => error);
 * assert(error instanceof TableError && error.rows[0].line === 2);
 */
export class TableError extends WxxError {
  /** Each bad row: its line, from 1, and a sentence. */
  readonly rows: readonly { line: number; reason: string }[];

  constructor(reason: string | Message, rows: TableError['rows']) {
    super('INVALID_TABLE', reason, { line: rows[0]?.line, column: 1 });
    this.rows = rows;
  }
}
