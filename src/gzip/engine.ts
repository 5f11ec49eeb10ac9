import { TEXT_CHUNK } from '../core/chunks.ts';
import type { Codec, Pause } from '../core/codec.ts';
import type { Limits } from '../core/limits.ts';
import type { Crc32 } from './crc32.ts';

/** The most that an inflater gives in one piece: one chunk of text, in UTF-16. */
export const INFLATED_CHUNK = 2 * TEXT_CHUNK;

export interface InflateResult {
  /** Bytes of input used. Fewer than were given means that the deflate stream has ended. */
  used: number;
  /** What zlib says is wrong with the data. */
  fault?: string;
}

/** Inflates one raw deflate stream. Framing is not its job, so all engines fail alike. */
export interface Inflater {
  /** With `more`, another call follows at once, and output may wait for it. */
  inflate(input: Uint8Array, more: boolean): Generator<Uint8Array | Pause, InflateResult>;
  close(): void;
}

export interface GzipReader extends Codec<Uint8Array, Uint8Array> {
  /** Whether all output so far has passed its checksum. */
  readonly verified: boolean;
}

export interface InflateEngine {
  createInflater(): Inflater;
  /** A faster reader of whole files than `Gunzip`, with the same results. */
  createReader?(limits: Limits): GzipReader;
  crc32: Crc32;
}

export interface DeflateEngine {
  createDeflater(): Codec<Uint8Array, Uint8Array>;
  crc32: Crc32;
}
