/**
 * The fast path of the UTF-16 decoder, for text that is all ASCII. Browsers decode UTF-16 slowly, and into strings
 * of two bytes to a character, which slow every later stage too.
 */
import { TEXT_CHUNK, viewOf } from '../core/chunks.ts';

/** Shorter input does not repay the second pass. */
const LEAST_BYTES = 1024;
/** The bits that two ASCII characters leave clear, in a little-endian word of little-endian text. */
const BEYOND_ASCII = 0xff80ff80 | 0;

let narrow: Uint8Array | undefined;
let decoder: TextDecoder | undefined;

/** Gives nothing if a character is beyond ASCII. */
export function decodePlainUtf16(bytes: Uint8Array, little: boolean): string | undefined {
  const length = bytes.length >> 1;
  narrow ??= new Uint8Array(TEXT_CHUNK + 4);
  if (bytes.length < LEAST_BYTES || length > narrow.length) return undefined;
  const input = viewOf(bytes);
  const done = narrowByFours(input, length, viewOf(narrow), little ? 0 : 8);
  for (let at = done; at < length; at++) {
    const unit = input.getUint16(2 * at, little);
    if (unit > 0x7f || at > done + 3) return undefined;
    narrow[at] = unit;
  }
  decoder ??= new TextDecoder();
  return decoder.decode(narrow.subarray(0, length));
}

/** Keeps one byte of each character, four characters at a time, and returns how many it did. */
function narrowByFours(input: DataView, length: number, output: DataView, shift: number): number {
  const beyondAscii = (BEYOND_ASCII << shift) | (shift > 0 ? 0xff : 0);
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const first = input.getInt32(2 * at, true);
    const second = input.getInt32(2 * at + 4, true);
    if (((first | second) & beyondAscii) !== 0) break;
    const low = first >> shift;
    const high = second >> shift;
    output.setInt32(at, ((low | (low >> 8)) & 0xffff) | ((high | (high >> 8)) << 16), true);
  }
  return at;
}
