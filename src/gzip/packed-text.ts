import { deflateRaw, inflateRaw } from 'pako';

/** Text that is kept compressed until it is needed. */
export class PackedText {
  readonly #bytes: Uint8Array;

  constructor(text: string) {
    this.#bytes = deflateRaw(new TextEncoder().encode(text), { level: 2 });
  }

  toString(): string {
    return new TextDecoder().decode(inflateRaw(this.#bytes));
  }
}
