/** Words the library's errors and warnings for a game master, who has no terminal and has never seen the XML. */
import { type MessageParts, WxxError, type WxxErrorCode } from 'wxx-streams';
import type { Remark } from '../messages.ts';

const NO_MAP = 'This is not a Worldographer map, or another program has overwritten it.';
const ALTERED = 'Part of the file was altered after it was saved.';
const BAD_LETTERS = 'Some of the letters in the file cannot be read.';
const BAD_TILES = 'Part of the terrain cannot be read.';
const BAD_SPELLING = 'Something in the file is written in a way that Worldographer cannot read.';

/** For the errors whose own message is technical. That message becomes the detail. */
const PLAIN_CAUSES: { [Code in WxxErrorCode]?: string } = {
  EMPTY_INPUT: 'The file is empty.',
  NOT_A_MAP: NO_MAP,
  NOT_GZIP: NO_MAP,
  INVALID_JSON: NO_MAP,
  INVALID_RECORD: NO_MAP,
  TRUNCATED: 'The end of the file is missing. A save or a copy may have been cut short.',
  CORRUPT_GZIP: ALTERED,
  BAD_CHECKSUM: ALTERED,
  BAD_LENGTH: ALTERED,
  TRAILING_JUNK: ALTERED,
  MISSING_BOM: BAD_LETTERS,
  MISSING_FINAL_BYTE: BAD_LETTERS,
  NOT_BIG_ENDIAN_UTF16: BAD_LETTERS,
  LONE_SURROGATE: BAD_LETTERS,
  INVALID_UTF8: BAD_LETTERS,
  INVALID_ENCODING: BAD_LETTERS,
  UNSUPPORTED_ENCODING: BAD_LETTERS,
  MISSING_XML_HEADER: BAD_SPELLING,
  INVALID_XML_HEADER: BAD_SPELLING,
  MALFORMED_XML: BAD_SPELLING,
  DOCTYPE_NOT_ALLOWED: BAD_SPELLING,
  INVALID_VALUE: 'A setting or a number in the file is one that Worldographer cannot read.',
  MALFORMED_TILE: BAD_TILES,
  MALFORMED_TERRAIN_TABLE: BAD_TILES,
  TILE_COUNT_MISMATCH: BAD_TILES,
  UNKNOWN_TERRAIN: BAD_TILES,
  LIMIT_EXCEEDED: 'The file holds more than this page can read.',
};

/** A warning without its advice about flags and commands. */
export function withoutAdvice(message: string, parts: MessageParts | undefined): string {
  return parts ? `${parts.problem}.` : message;
}

/** `sentence` is the library's own message for a fault with this code. */
export function remarkOn(code: string, sentence: string): Remark {
  const text = PLAIN_CAUSES[code as WxxErrorCode];
  return text ? { text, detail: sentence } : { text: sentence };
}

export function explain(error: unknown): Remark {
  if (error instanceof WxxError) return remarkOn(error.code, `${error.problem}.`);
  const text =
    error instanceof RangeError
      ? 'The map may be too large for this browser.'
      : 'Something went wrong in this page.';
  return { text, detail: String(error) };
}
