/** The fast path of the importer, for lines just as our own CSV of tiles has them. It declines all else. */

import { viewOf } from '../core/chunks.ts';
import { readCell } from '../formats/csv/cells.ts';
import { MOST_RESOURCE, RESOURCES } from '../map/schema/values.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { ALL_GIVEN, type StagedTiles } from './staged-tiles.ts';

const [COMMA, MINUS, ZERO, LINE_FEED, QUOTE] = [44, 45, 48, 10, 34];
const [SPACE, LETTER_E] = [32, 101];
/** `true` and `fals` as little-endian words. */
const [TRUE, FALSE] = [0x65757274, 0x736c6166];
const encoder = /* @__PURE__ */ new TextEncoder();

export class PlainCsv {
  readonly #staged: StagedTiles;
  readonly #size: LevelSize | undefined;
  /** The index of each terrain, by a hash of its bytes. */
  readonly #known = new Map<number, { bytes: Uint8Array; index: number }>();
  readonly #values = new Int32Array(RESOURCES.length);
  #bytes = new Uint8Array(0);
  #at = 0;

  /** `size` is that of the map that the tiles go onto, if there is one. */
  constructor(staged: StagedTiles, size: LevelSize | undefined) {
    this.#staged = staged;
    this.#size = size;
  }

  /** Takes lines from the start of the text, and says how many characters and lines that was. */
  take(text: string): [number, number] {
    if (this.#bytes.length < 3 * text.length + 8) this.#bytes = new Uint8Array(3 * text.length + 8);
    const { written } = encoder.encodeInto(text, this.#bytes);
    this.#bytes.fill(0, written, written + 8);
    const view = viewOf(this.#bytes);
    let [end, lines] = [0, 0];
    for (this.#at = 0; this.#line(view); lines++) end = this.#at;
    return [
      written === text.length
        ? end
        : new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.#bytes.subarray(0, end)).length,
      lines,
    ];
  }

  /** Up to seven digits and a comma, or -1. */
  #digits(): number {
    const bytes = this.#bytes;
    const start = this.#at;
    let [at, value] = [start, 0];
    for (let digit = (bytes[at] as number) - ZERO; digit >>> 0 <= 9; digit = (bytes[++at] as number) - ZERO)
      value = (value * 10 + digit) | 0;
    if (at === start || at > start + 7 || bytes[at] !== COMMA) return -1;
    this.#at = at + 1;
    return value;
  }

  /** 1 for `true,` and 0 for `false,`, or -1. */
  #flag(view: DataView): number {
    const word = view.getInt32(this.#at, true);
    const length = word === TRUE ? 4 : word === FALSE && this.#bytes[this.#at + 4] === LETTER_E ? 5 : 0;
    if (length === 0 || this.#bytes[this.#at + length] !== COMMA) return -1;
    this.#at += length + 1;
    return Number(word === TRUE);
  }

  /** The index of a name that needs no quotes or trimming, or -1. */
  #terrain(): number {
    const bytes = this.#bytes;
    const start = this.#at;
    let [at, hash] = [start, 0];
    for (let byte = bytes[at] as number; byte !== COMMA; byte = bytes[++at] as number) {
      if (byte < SPACE || byte === QUOTE) return -1;
      hash = (Math.imul(hash, 31) + byte) & 0x3fffffff;
    }
    this.#at = at + 1;
    let known = this.#known.get(hash);
    if (!known) {
      const name = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start, at));
      if (name === '' || readCell(name) !== name) return -1;
      known = { bytes: bytes.slice(start, at), index: this.#staged.indexOf(name) };
      this.#known.set(hash, known);
    }
    const own = known.bytes;
    for (let index = 0; index < own.length; index++) if (own[index] !== bytes[start + index]) return -1;
    return own.length === at - start ? known.index : -1;
  }

  /** Stages the tile of one line, or returns false and leaves that line to the general reader. */
  #line(view: DataView): boolean {
    const [column, row] = [this.#digits(), this.#digits()];
    if (column < 0 || row < 0 || (this.#size && (column >= this.#size.columns || row >= this.#size.rows)))
      return false;
    const terrain = this.#terrain();
    const negative = this.#bytes[this.#at] === MINUS;
    if (negative) this.#at++;
    const [height, icy, gmOnly] = [this.#digits(), this.#flag(view), this.#flag(view)];
    const values = this.#values;
    for (let index = 0; index < RESOURCES.length; index++) {
      values[index] = this.#digits();
      if ((values[index] as number) >>> 0 > MOST_RESOURCE) return false;
    }
    if (Math.min(terrain, height, icy, gmOnly) < 0 || this.#bytes[this.#at++] !== LINE_FEED) return false;
    const { tiles, given } = this.#staged.columnFor(column, row);
    if (given[row] !== 0) return false;
    given[row] = ALL_GIVEN;
    tiles.terrain[row] = terrain;
    tiles.elevation[row] = negative ? 0 - height : height;
    tiles.icy[row] = icy;
    tiles.gmOnly[row] = gmOnly;
    tiles.animal[row] = values[0] as number;
    tiles.brick[row] = values[1] as number;
    tiles.crops[row] = values[2] as number;
    tiles.gems[row] = values[3] as number;
    tiles.lumber[row] = values[4] as number;
    tiles.metals[row] = values[5] as number;
    tiles.rock[row] = values[6] as number;
    this.#staged.count++;
    return true;
  }
}
