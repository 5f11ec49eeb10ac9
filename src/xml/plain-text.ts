/** A fast path for text that needs no checking or decoding, as the tiles of a map do not. */

import { asciiBytes } from '../text/ascii.ts';

/** Text with none of these needs no checking or decoding. Tiles, the bulk of a map, have none. */
const NEEDS_CARE = /[^\t\n\x20-\x25\x27-\x5c\x5e-\x7e]/;

/** Between these lengths, copying text into bytes costs less than it saves. */
const WORTH_COPYING = { from: 256, to: 1 << 20 };

const TOP_BITS = 0x80808080 | 0;

/**
 * Counts the line feeds in ASCII, or gives -1 if it has a control character other than those and tabs.
 * It takes four bytes at a time: adding 128 - n to a byte sets its top bit if the byte is at least n.
 */
function countLineFeeds(words: Int32Array, length: number): number {
  let count = 0;
  let stray = 0;
  for (let at = 0; at < length; at++) {
    const word = words[at] as number;
    const belowEleven = ~((word + 0x75757575) | 0);
    stray |= ~((word + 0x60606060) | 0) ^ (((word + 0x77777777) | 0) & belowEleven);
    const feeds = ((word + 0x76767676) | 0) & belowEleven & TOP_BITS;
    count = (count + (Math.imul(feeds >>> 7, 0x01010101) >>> 24)) | 0;
  }
  return stray & TOP_BITS ? -1 : count;
}

/** The number of line feeds in text that is its own value, or -1 if the text needs a closer look. */
export function plainLineCount(text: string): number {
  if (text.length < WORTH_COPYING.from || text.length > WORTH_COPYING.to) {
    return NEEDS_CARE.test(text) ? -1 : countOccurrences(text, '\n');
  }
  const bytes =
    text.includes('&') || text.includes(']') || text.includes('\x7f') ? undefined : asciiBytes(text);
  if (!bytes) return -1;
  bytes.fill(0x20, text.length, text.length + 3);
  const length = (text.length + 3) >> 2;
  return countLineFeeds(new Int32Array(bytes.buffer, 0, length), length);
}

export function countOccurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
