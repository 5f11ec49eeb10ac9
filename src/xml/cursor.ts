import { countOccurrences } from './plain-text.ts';

/** Tracks the line and column in text that arrives in pieces. LF, CRLF and CR each end a line. */
export class Cursor {
  line: number;
  column: number;

  constructor(line = 1, column = 1) {
    this.line = line;
    this.column = column;
  }

  /** A piece must not end between CR and LF. `lineCount` is the result of `plainLineCount`, if it is at hand. */
  advance(text: string, lineCount = -1): this {
    const lines = lineCount >= 0 || !text.includes('\r') ? text : text.replace(/\r\n?/g, '\n');
    const count = lineCount >= 0 ? lineCount : countOccurrences(lines, '\n');
    this.line += count;
    this.column = count === 0 ? this.column + lines.length : lines.length - lines.lastIndexOf('\n');
    return this;
  }

  /** The place `index` characters into text that starts here. */
  within(text: string, index: number): Cursor {
    return new Cursor(this.line, this.column).advance(text.slice(0, index));
  }
}
