import { WxxError } from '../core/error.ts';
import type { Crc32 } from './crc32.ts';

export const GZIP_MAGIC: readonly number[] = [0x1f, 0x8b];

const DEFLATE = 8;
const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const RESERVED = 0xe0;

/** A parser that is sent one byte for each `yield`. */
type ByteParser<T = void> = Generator<void, T, number>;

function* littleEndian(size: number): ByteParser<number> {
  let value = 0;
  for (let index = 0; index < size; index++) value += (yield) * 256 ** index;
  return value;
}

/** Reads all of a gzip file (RFC 1952) but the deflate streams: headers, trailers and padding. */
export class GzipFraming {
  /** Bytes of the file read so far. */
  offset = 0;
  state: 'header' | 'body' | 'trailer' | 'between' = 'header';
  readonly #crc32: Crc32;
  #parser: ByteParser;
  #headerCrc = 0;

  constructor(crc32: Crc32) {
    this.#crc32 = crc32;
    this.#parser = this.#header(undefined);
    this.#parser.next();
  }

  /** Reads up to the start of a deflate stream, and returns how many bytes that took. */
  read(bytes: Uint8Array): number {
    let at = 0;
    for (; at < bytes.length && this.state !== 'body'; at++, this.offset++) {
      const byte = bytes[at] as number;
      if (this.state === 'between' && byte === 0) continue;
      if (this.state !== 'trailer')
        this.#headerCrc = this.#crc32(bytes.subarray(at, at + 1), this.#headerCrc);
      this.#parser.next(byte);
    }
    return at;
  }

  /** Marks the end of a deflate stream, whose output had this CRC and length. */
  endBody(crc: number, length: number): void {
    this.state = 'trailer';
    this.#parser = this.#trailer(crc, length);
    this.#parser.next();
  }

  end(): void {
    if (this.offset === 0) throw new WxxError('EMPTY_INPUT', 'The input is empty', { offset: 0 });
    if (this.state === 'between') return;
    const part = this.state === 'body' ? 'data' : this.state;
    throw new WxxError('TRUNCATED', `The file is truncated: it ends inside the gzip ${part}`, this);
  }

  *#trailer(crc: number, length: number): ByteParser {
    const offset = this.offset;
    if ((yield* littleEndian(4)) !== crc) {
      throw new WxxError('BAD_CHECKSUM', 'The file is damaged: its gzip checksum does not match', { offset });
    }
    const stated = yield* littleEndian(4);
    if (stated !== length % 2 ** 32) {
      const reason = `The file is damaged: gzip gives its length as ${stated} bytes, but it unpacks to ${length}`;
      throw new WxxError('BAD_LENGTH', reason, { offset: offset + 4 });
    }
    this.state = 'between';
    this.#headerCrc = 0;
    yield* this.#header(yield);
  }

  /** `first` is the first byte of a member that follows another. */
  *#header(first: number | undefined): ByteParser {
    const start = { offset: this.offset };
    this.state = 'header';
    if ((first ?? (yield)) !== GZIP_MAGIC[0] || (yield) !== GZIP_MAGIC[1]) {
      throw first === undefined
        ? new WxxError('NOT_GZIP', 'The input is not gzip data', start)
        : new WxxError('TRAILING_JUNK', 'The file has trailing junk after its gzip data', start);
    }
    const method = yield;
    const flags = yield;
    if (method !== DEFLATE || flags & RESERVED) {
      throw new WxxError(
        'CORRUPT_GZIP',
        'The gzip header is damaged: its method or flags are unknown',
        start,
      );
    }
    yield* littleEndian(6);
    if (flags & HAS_EXTRA) for (let left = yield* littleEndian(2); left > 0; left--) yield;
    if (flags & HAS_NAME) while ((yield) !== 0);
    if (flags & HAS_COMMENT) while ((yield) !== 0);
    const crc = this.#headerCrc & 0xffff;
    if (flags & HAS_HEADER_CRC && (yield* littleEndian(2)) !== crc) {
      throw new WxxError('BAD_CHECKSUM', 'The gzip header is damaged: its checksum does not match', start);
    }
    this.state = 'body';
  }
}
