/** Tracks the line and column in text that arrives in pieces. LF, CRLF and CR each end a line. */
export class Cursor {
  line: number;
  column: number;

  constructor(line = 1, column = 1) {
    this.line = line;
    this.column = column;
  }

  /** A piece must not end between CR and LF. `plain` promises that it has no CR. */
  advance(text: string, plain = false): this {
    const lines = plain || !text.includes('\r') ? text : text.replace(/\r\n?/g, '\n');
    let last = -1;
    let count = 0;
    for (let at = lines.indexOf('\n'); at >= 0; at = lines.indexOf('\n', at + 1)) {
      last = at;
      count++;
    }
    this.line += count;
    this.column = last < 0 ? this.column + lines.length : lines.length - last;
    return this;
  }

  /** The place `index` characters into text that starts here. */
  within(text: string, index: number): Cursor {
    return new Cursor(this.line, this.column).advance(text.slice(0, index));
  }
}
