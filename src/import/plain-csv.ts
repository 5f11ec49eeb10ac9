/**
 * The fast path for tables of tiles. It reads lines that are spelled exactly as `convert --to csv` writes a tile with
 * a whole elevation and no colour. At any other line it stops, and the general path in `tile-rows.ts` takes over.
 */

import { viewOf } from '../core/chunks.ts';
import { readCell } from '../formats/csv/cells.ts';
import { TILES_HEADING } from '../formats/csv/tiles-table.ts';
import { MOST_RESOURCE, RESOURCES } from '../map/schema/values.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { ALL_GIVEN, type StagedTiles } from './staged-tiles.ts';
import type { TableLayout } from './table-layout.ts';

const [COMMA, MINUS, ZERO, LINE_FEED, QUOTE] = [44, 45, 48, 10, 34];
const [SPACE, LETTER_E] = [32, 101];
/** The bytes of `true` and of `fals`, each read as a little-endian 32-bit integer. */
const [TRUE, FALSE] = [0x65757274, 0x736c6166];
const encoder = /* @__PURE__ */ new TextEncoder();

/** Whether a table has the delimiter and the columns of our own export of tiles, in the same order. */
export function isPlainLayout({ delimiter, fields }: TableLayout): boolean {
  const headings = TILES_HEADING.trim().split(',');
  return delimiter === ',' && headings.every((field, index) => fields.get(field) === index);
}

export class PlainCsv {
  readonly #staged: StagedTiles;
  readonly #size: LevelSize | undefined;
  /** The terrain names seen so far, by a hash of their bytes, so that each is decoded only once. */
  readonly #terrains = new Map<number, { bytes: Uint8Array; index: number }>();
  readonly #resources = new Int32Array(RESOURCES.length);
  #bytes = new Uint8Array(0);
  #at = 0;

  /** `size` is that of the map that the tiles go onto, if there is one. */
  constructor(staged: StagedTiles, size: LevelSize | undefined) {
    this.#staged = staged;
    this.#size = size;
  }

  /** Stages as many lines from the start of `text` as it can, and returns how much it has consumed. */
  take(text: string): [characters: number, lines: number] {
    // UTF-8 takes up to 3 bytes for a UTF-16 unit. The 8 zeros after the text stop every reader below.
    if (this.#bytes.length < 3 * text.length + 8) this.#bytes = new Uint8Array(3 * text.length + 8);
    const { written } = encoder.encodeInto(text, this.#bytes);
    this.#bytes.fill(0, written, written + 8);
    const view = viewOf(this.#bytes);
    let [end, lines] = [0, 0];
    for (this.#at = 0; this.#readLine(view); lines++) end = this.#at;
    return [
      written === text.length
        ? end
        : new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.#bytes.subarray(0, end)).length,
      lines,
    ];
  }

  /** Reads one to seven digits and a comma. Returns their value, or -1 for any other text. */
  #readDigits(): number {
    const bytes = this.#bytes;
    const start = this.#at;
    let [at, value] = [start, 0];
    for (let digit = (bytes[at] as number) - ZERO; digit >>> 0 <= 9; digit = (bytes[++at] as number) - ZERO)
      value = (value * 10 + digit) | 0;
    if (at === start || at > start + 7 || bytes[at] !== COMMA) return -1;
    this.#at = at + 1;
    return value;
  }

  /** Reads `true,` as 1 and `false,` as 0. Returns -1 for any other text. */
  #readFlag(view: DataView): number {
    const word = view.getInt32(this.#at, true);
    const length = word === TRUE ? 4 : word === FALSE && this.#bytes[this.#at + 4] === LETTER_E ? 5 : 0;
    if (length === 0 || this.#bytes[this.#at + length] !== COMMA) return -1;
    this.#at += length + 1;
    return Number(word === TRUE);
  }

  /** Reads a terrain name and a comma. Returns its staged index, or -1 if the name needs unquoting or trimming. */
  #readTerrain(): number {
    const bytes = this.#bytes;
    const start = this.#at;
    let [at, hash] = [start, 0];
    for (let byte = bytes[at] as number; byte !== COMMA; byte = bytes[++at] as number) {
      if (byte < SPACE || byte === QUOTE) return -1;
      hash = (Math.imul(hash, 31) + byte) & 0x3fffffff;
    }
    this.#at = at + 1;
    let known = this.#terrains.get(hash);
    if (!known) {
      const name = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(start, at));
      if (name === '' || readCell(name) !== name) return -1;
      known = { bytes: bytes.slice(start, at), index: this.#staged.terrainIndex(name) };
      this.#terrains.set(hash, known);
    }
    // Two names can have the same hash. The second is then left to the general path.
    const knownBytes = known.bytes;
    for (let index = 0; index < knownBytes.length; index++)
      if (knownBytes[index] !== bytes[start + index]) return -1;
    return knownBytes.length === at - start ? known.index : -1;
  }

  /** Stages the tile of one line, or returns false and leaves that line to the general reader. */
  #readLine(view: DataView): boolean {
    const [column, row] = [this.#readDigits(), this.#readDigits()];
    if (column < 0 || row < 0 || (this.#size && (column >= this.#size.columns || row >= this.#size.rows)))
      return false;
    const terrain = this.#readTerrain();
    const negative = this.#bytes[this.#at] === MINUS;
    if (negative) this.#at++;
    const [height, icy, gmOnly] = [this.#readDigits(), this.#readFlag(view), this.#readFlag(view)];
    const resources = this.#resources;
    for (let index = 0; index < RESOURCES.length; index++) {
      resources[index] = this.#readDigits();
      if ((resources[index] as number) >>> 0 > MOST_RESOURCE) return false;
    }
    if (Math.min(terrain, height, icy, gmOnly) < 0 || this.#bytes[this.#at++] !== LINE_FEED) return false;
    const { tiles, given } = this.#staged.columnFor(column, row);
    if (given[row] !== 0) return false;
    given[row] = ALL_GIVEN;
    tiles.terrain[row] = terrain;
    tiles.elevation[row] = negative ? 0 - height : height;
    tiles.icy[row] = icy;
    tiles.gmOnly[row] = gmOnly;
    tiles.animal[row] = resources[0] as number;
    tiles.brick[row] = resources[1] as number;
    tiles.crops[row] = resources[2] as number;
    tiles.gems[row] = resources[3] as number;
    tiles.lumber[row] = resources[4] as number;
    tiles.metals[row] = resources[5] as number;
    tiles.rock[row] = resources[6] as number;
    this.#staged.count++;
    return true;
  }
}
