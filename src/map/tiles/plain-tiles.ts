/** The fast path of the tile reader, for lines just as the application writes them. */
import { viewOf } from '../../core/chunks.ts';
import type { TileArrays } from './tile-column.ts';

const TAB = 9;
const LINE_FEED = 10;
const MINUS = 45;
const ZERO = 48;
const Z = 90;

/** Tab, `0`, tab, `0` as a little-endian word, and the bits that turn either `0` into `1`. */
const TWO_FLAGS = 0x30093009;
const FLAG_BITS = 0x01000100;

/** A field is `value << VALUE | length`, where the length counts the byte that ends it. */
const VALUE = 3;
const LENGTH = 7;
const NOT_A_FIELD = -8;

/** Reads one to three digits and then `end`, from four bytes. */
function field(four: number, end: number): number {
  const first = (four & 255) - ZERO;
  const second = ((four >> 8) & 255) - ZERO;
  if (first >>> 0 > 9) return NOT_A_FIELD;
  if (second === end - ZERO) return (first << VALUE) | 2;
  if (second >>> 0 > 9) return NOT_A_FIELD;
  const third = ((four >> 16) & 255) - ZERO;
  if (third === end - ZERO) return ((first * 10 + second) << VALUE) | 3;
  return third >>> 0 <= 9 && four >> 24 === end
    ? ((first * 100 + second * 10 + third) << VALUE) | 4
    : NOT_A_FIELD;
}

/** Reads until a line of any other form, or the last row, and says where it stopped. A zero byte must follow the text. */
export function readPlainLines(
  bytes: Uint8Array,
  tiles: TileArrays,
  from: number,
  firstRow: number,
): { at: number; row: number } {
  const { terrain, elevation, icy, gmOnly, animal, brick, crops, gems, lumber, metals, rock } = tiles;
  const view = viewOf(bytes);
  const stop = { at: from, row: firstRow };
  for (let at = from, row = firstRow; row < terrain.length; stop.at = at, stop.row = ++row) {
    const index = field(view.getInt32(at, true), TAB);
    at += index & LENGTH;
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    const start = at;
    let height = 0;
    for (let digit = (bytes[at] as number) - ZERO; digit >>> 0 <= 9; digit = (bytes[++at] as number) - ZERO) {
      height = (Math.imul(height, 10) + digit) | 0;
    }
    const flags = view.getInt32(at, true);
    const game = field(view.getInt32(at + 5, true), TAB);
    if ((index | game) < 0 || at === start || at > start + 9) break;
    if ((flags & ~FLAG_BITS) !== TWO_FLAGS || bytes[at + 4] !== TAB) break;
    at += 5 + (game & LENGTH);
    if (bytes[at] === Z) {
      if (bytes[at + 1] !== LINE_FEED) break;
      at += 2;
    } else {
      const first = field(view.getInt32(at, true), TAB);
      at += first & LENGTH;
      const second = field(view.getInt32(at, true), TAB);
      at += second & LENGTH;
      const third = field(view.getInt32(at, true), TAB);
      at += third & LENGTH;
      const fourth = field(view.getInt32(at, true), TAB);
      at += fourth & LENGTH;
      const fifth = field(view.getInt32(at, true), TAB);
      at += fifth & LENGTH;
      const sixth = field(view.getInt32(at, true), LINE_FEED);
      at += sixth & LENGTH;
      if ((first | second | third | fourth | fifth | sixth) < 0) break;
      brick[row] = first >> VALUE;
      crops[row] = second >> VALUE;
      gems[row] = third >> VALUE;
      lumber[row] = fourth >> VALUE;
      metals[row] = fifth >> VALUE;
      rock[row] = sixth >> VALUE;
    }
    terrain[row] = index >> VALUE;
    elevation[row] = negative ? 0 - height : height;
    icy[row] = (flags >> 8) & 1;
    gmOnly[row] = (flags >> 24) & 1;
    animal[row] = game >> VALUE;
  }
  return stop;
}
