import { viewOf } from '../core/chunks.ts';

export type Crc32 = (bytes: Uint8Array, previous: number) => number;

let tables: Int32Array | undefined;

/** Eight tables of 256: table n advances a byte past n further bytes. */
function buildTables(): Int32Array {
  const built = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let table = 0; table < 8; table++) {
      for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
      built[table * 256 + byte] = crc;
    }
  }
  return built;
}

/** The CRC of gzip and PNG, eight bytes to a step. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  tables ??= buildTables();
  const table = tables;
  const view = viewOf(bytes);
  const length = bytes.length;
  let crc = ~previous;
  let at = 0;
  for (; at + 8 <= length; at += 8) {
    const low = view.getInt32(at, true) ^ crc;
    const high = view.getInt32(at + 4, true);
    crc =
      (table[1792 + (low & 255)] as number) ^
      (table[1536 + ((low >>> 8) & 255)] as number) ^
      (table[1280 + ((low >>> 16) & 255)] as number) ^
      (table[1024 + (low >>> 24)] as number) ^
      (table[768 + (high & 255)] as number) ^
      (table[512 + ((high >>> 8) & 255)] as number) ^
      (table[256 + ((high >>> 16) & 255)] as number) ^
      (table[high >>> 24] as number);
  }
  for (; at < length; at++) crc = (table[(crc ^ view.getUint8(at)) & 255] as number) ^ (crc >>> 8);
  return ~crc >>> 0;
}
