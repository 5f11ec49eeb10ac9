import { TEXT_CHUNK, textSlices } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';

const LOOSE_PIECES = 1024;

/** Collects text in linear time and memory, even one character at a time. */
export class TextBuffer {
  length = 0;
  #settled = '';
  #pieces: string[] = [];

  add(text: string): void {
    this.length += text.length;
    this.#pieces.push(text);
    if (this.#pieces.length === LOOSE_PIECES) this.#settle();
  }

  /** Returns the text, and empties the buffer. */
  take(): string {
    this.#settle();
    const text = this.#settled;
    this.#settled = '';
    this.length = 0;
    return text;
  }

  #settle(): void {
    this.#settled += this.#pieces.join('');
    this.#pieces = [];
  }
}

/** Joins small strings and cuts large ones, since every chunk costs a turn of the stream. */
export function evenChunks(): Codec<string, string> {
  const buffer = new TextBuffer();
  return {
    *push(text) {
      if (buffer.length + text.length > TEXT_CHUNK) yield* textSlices(buffer.take());
      if (text.length > TEXT_CHUNK) yield* textSlices(text);
      else buffer.add(text);
    },
    end: () => textSlices(buffer.take()),
  };
}
