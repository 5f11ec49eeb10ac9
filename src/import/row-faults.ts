import { asMessage, type Message, prefixed } from '../core/advice.ts';
import { messageOf, placed, WxxError } from '../core/error.ts';
import { counted, grouped } from '../core/wording.ts';
import { TableError } from './table-error.ts';

/** Thrown for one bad row of a table. `RowFaults.attempt` catches it and adds the line number. */
export class RowFault extends Error {}

const MOST_LISTED = 1000;

/** Collects the faults of all rows, so that one `TableError` can list them. */
export class RowFaults {
  readonly #listed: { line: number; message: Message }[] = [];
  #count = 0;

  /** Runs `readRow`, and records its failure as a fault of that line. An exceeded limit ends the import at once. */
  attempt(line: number, readRow: () => void): void {
    try {
      readRow();
    } catch (error) {
      if (error instanceof WxxError && error.code === 'LIMIT_EXCEEDED')
        throw placed(error, { line, column: 1 });
      if (!(error instanceof RowFault || error instanceof WxxError)) throw error;
      if (this.#count++ >= MOST_LISTED) return;
      this.#listed.push({
        line,
        message: error instanceof WxxError ? messageOf(error) : asMessage(error.message),
      });
    }
  }

  throwIfAny(): void {
    const [first] = this.#listed.sort((a, b) => a.line - b.line);
    if (!first) return;
    const listedOnly =
      this.#count > MOST_LISTED ? `, of which the first ${grouped(MOST_LISTED)} are listed` : '';
    const summary = `The table has ${counted(this.#count, 'bad row')}${listedOnly}, so nothing was imported.`;
    throw new TableError(
      prefixed(`${summary} The first: `, first.message),
      this.#listed.map(({ line, message }) => ({ line, reason: `${message.text}.` })),
    );
  }
}
