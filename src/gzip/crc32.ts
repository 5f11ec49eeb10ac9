import { viewOf } from '../core/chunks.ts';

export type Crc32 = (bytes: Uint8Array, previous: number) => number;

/** This is a closure, since V8 compiles the table of a lone closure in as a constant. */
function createCrc32(): Crc32 {
  // Sixteen tables of 256 entries: table n advances a byte past n further bytes.
  const tables = new Int32Array(16 * 256);
  const afterByte = (crc: number): number => (tables[crc & 255] as number) ^ (crc >>> 8);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    tables[byte] = crc;
  }
  for (let at = 256; at < tables.length; at++) tables[at] = afterByte(tables[at - 256] as number);

  /** The share of four bytes, looked up in the four tables that start at `first`. */
  const ofWord = (word: number, first: number): number =>
    (tables[first + 768 + (word & 255)] as number) ^
    (tables[first + 512 + ((word >>> 8) & 255)] as number) ^
    (tables[first + 256 + ((word >>> 16) & 255)] as number) ^
    (tables[first + (word >>> 24)] as number);

  return (bytes, previous) => {
    const view = viewOf(bytes);
    const { length } = bytes;
    let crc = ~previous;
    let at = 0;
    for (; at + 16 <= length; at += 16)
      crc =
        ofWord(view.getInt32(at + 12, true), 0) ^
        ofWord(view.getInt32(at + 8, true), 1024) ^
        ofWord(view.getInt32(at + 4, true), 2048) ^
        ofWord(view.getInt32(at, true) ^ crc, 3072);
    for (; at < length; at++) crc = afterByte(crc ^ view.getUint8(at));
    return ~crc >>> 0;
  };
}

let shared: Crc32 | undefined;

/** The CRC of gzip and PNG. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  shared ??= createCrc32();
  return shared(bytes, previous);
}
