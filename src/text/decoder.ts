import { asBytes, concatBytes, NO_BYTES, slices, TEXT_CHUNK } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';

/** What differs between the Unicode encodings, for a decoder. */
export interface Decoding {
  /** Bytes in a code unit. */
  unitSize: number;
  /** How many of these bytes to decode now. The rest may start a character that the next chunk ends. */
  wholeLength(bytes: Uint8Array): number;
  /** Yields the text before a fault, then throws. The last bytes of the input may be incomplete. */
  decode(bytes: Uint8Array, offset: number): Iterable<string>;
}

/** Carries incomplete characters from one chunk to the next. */
export class Decoder implements Codec<Uint8Array, string> {
  readonly #decoding: Decoding;
  #carry = NO_BYTES;
  #joined = NO_BYTES;
  #offset = 0;
  #skip: number;

  /** `skip` is the length of a BOM, which must arrive whole in the first chunk. */
  constructor(decoding: Decoding, skip: number) {
    this.#decoding = decoding;
    this.#skip = skip;
    this.#offset = skip;
  }

  *push(chunk: Uint8Array): Iterable<string> {
    const input = asBytes(chunk).subarray(this.#skip);
    this.#skip = 0;
    for (const slice of slices(input, TEXT_CHUNK * this.#decoding.unitSize)) {
      const bytes = this.#carry.length > 0 ? this.#afterCarry(slice) : slice;
      const length = this.#decoding.wholeLength(bytes);
      this.#carry = length < bytes.length ? concatBytes([bytes.subarray(length)]) : NO_BYTES;
      if (length > 0) yield* this.#decoding.decode(bytes.subarray(0, length), this.#offset);
      this.#offset += length;
    }
  }

  end(): Iterable<string> {
    return this.#carry.length > 0 ? this.#decoding.decode(this.#carry, this.#offset) : [];
  }

  /** One buffer serves every chunk, since making a new one takes longer than decoding it. */
  #afterCarry(slice: Uint8Array): Uint8Array {
    const length = this.#carry.length + slice.length;
    if (this.#joined.length < length) this.#joined = new Uint8Array(2 * length);
    this.#joined.set(this.#carry);
    this.#joined.set(slice, this.#carry.length);
    return this.#joined.subarray(0, length);
  }
}

/** The platform's decoder, which is fast but does not say where a fault is. */
export function platformDecoder(label: string): (bytes: Uint8Array) => string | undefined {
  const create = (): TextDecoder => new TextDecoder(label, { fatal: true, ignoreBOM: true });
  let decoder = create();
  return (bytes) => {
    try {
      return decoder.decode(bytes);
    } catch {
      decoder = create();
      return undefined;
    }
  };
}
