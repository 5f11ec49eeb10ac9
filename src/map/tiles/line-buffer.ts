import { formatNumber } from '../schema/numbers.ts';

/** Room for the small fields of one line, which are added without a check. */
const LINE_ROOM = 256;

/** Collects lines of fields as UTF-8, which is several times faster than joining a string for each number. */
export class LineBuffer {
  readonly #separator: number;
  #bytes = new Uint8Array(0);
  #length = 0;

  constructor(separator: string) {
    this.#separator = separator.charCodeAt(0);
  }

  /** Call it before each line. */
  reserve(extra = 0): void {
    if (this.#length + extra + LINE_ROOM <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * this.#bytes.length + extra + LINE_ROOM);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }

  /** Adds a field whose characters are each one byte, as in ASCII or the result of `byteString`. */
  text(text: string): void {
    this.reserve(text.length);
    const bytes = this.#bytes;
    let length = this.#length;
    for (let at = 0; at < text.length; at++) bytes[length++] = text.charCodeAt(at);
    bytes[length] = this.#separator;
    this.#length = length + 1;
  }

  number(value: number): void {
    if (!(value > -1e4 && value < 1e4 && Number.isInteger(value))) {
      this.text(formatNumber(value));
      return;
    }
    const bytes = this.#bytes;
    const size = Math.abs(value) | 0;
    let length = this.#length;
    if (value < 0) bytes[length++] = 45;
    if (size >= 1000) bytes[length++] = 48 + ((size / 1000) | 0);
    if (size >= 100) bytes[length++] = 48 + (((size / 100) | 0) % 10);
    if (size >= 10) bytes[length++] = 48 + (((size / 10) | 0) % 10);
    bytes[length] = 48 + (size % 10);
    bytes[length + 1] = this.#separator;
    this.#length = length + 2;
  }

  /** Turns the last separator into a line feed. */
  endLine(): void {
    this.#bytes[this.#length - 1] = 10;
  }

  clear(): void {
    this.#length = 0;
  }

  toString(): string {
    return new TextDecoder().decode(this.#bytes.subarray(0, this.#length));
  }
}

/** The UTF-8 of a text, with one character for each byte. */
export function byteString(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
}
