import { startsWith } from '../core/chunks.ts';

export type UnicodeEncoding = 'utf-8' | 'utf-16be' | 'utf-16le' | 'utf-32be' | 'utf-32le';

export interface DetectedEncoding {
  encoding: UnicodeEncoding;
  /** Whether a byte order mark said so. Without one, the first character did. */
  bom: boolean;
}

/** Enough bytes for `detectEncoding`. */
export const SNIFF_LENGTH = 4;

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const MARKS: readonly (readonly [UnicodeEncoding, readonly number[]])[] = [
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];

/** Without a mark, XML starts with an ASCII character, and the zero bytes around it give the encoding. */
export function detectEncoding(head: Uint8Array): DetectedEncoding {
  const marked = MARKS.find(([, mark]) => startsWith(head, mark));
  if (marked) return { encoding: marked[0], bom: true };
  const [first, second, third, fourth] = Array.from(head.subarray(0, SNIFF_LENGTH), (byte) => byte === 0);
  if (first && second && third) return { encoding: 'utf-32be', bom: false };
  if (second && third && fourth) return { encoding: 'utf-32le', bom: false };
  if (first) return { encoding: 'utf-16be', bom: false };
  return { encoding: second ? 'utf-16le' : 'utf-8', bom: false };
}
