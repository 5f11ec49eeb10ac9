import { quote } from '../../core/wording.ts';
import { asciiBytes } from '../../text/ascii.ts';
import { parseDecimal, parseInteger } from '../schema/numbers.ts';
import type { TileColumnRecord } from '../schema/records.ts';
import { parseChannels } from '../schema/values.ts';
import { readPlainLines } from './plain-tiles.ts';
import {
  clearTile,
  createTiles,
  EARLY_FIELD,
  fitsField,
  isFlagField,
  NO_TERRAIN,
  reframeTiles,
  sameTiles,
  TILE_FIELDS,
  type TileArrays,
} from './tile-column.ts';

export interface TileListener {
  /** Says what is wrong with the tile whose line starts at `index`. */
  malformed?(reason: string, row: number, index: number): void;
  /** Hears of each new row count before room is made for it. */
  growing?(rows: number): void;
}

/** Version 1.195 has a decimal where later versions have the first flag. */
export function hasEarlyField(fields: readonly string[]): boolean {
  return fields.length > 6 && (fields[2]?.includes('.') ?? false);
}

/** Reads a line of any form, and returns what is wrong with it, if anything. */
function readLine(line: string, tiles: TileArrays, row: number): string | undefined {
  const fields = line.split('\t', 15).map((field) => field.trim());
  if (hasEarlyField(fields)) {
    const early = parseDecimal(fields.splice(2, 1)[0] as string);
    if (early === undefined) return 'its third field is not a number';
    tiles.earlyField ??= new Float64Array(tiles.terrain.length).fill(EARLY_FIELD);
    tiles.earlyField[row] = early;
  }
  const given = fields.length;
  if (fields[5] === 'Z') fields.splice(5, 1, '0', '0', '0', '0', '0', '0');
  if (fields.length < 11 || fields.length > 12) {
    return `it has ${given} of the 11 fields that a tile needs (6 if the last is Z), between tabs, before any colour`;
  }
  for (const [index, field] of TILE_FIELDS.entries()) {
    const text = fields[index] as string;
    const value = field === 'elevation' ? parseDecimal(text) : parseInteger(text);
    if (!fitsField(field, value)) return `its ${field} is ${quote(text)}, not ${expectation(field)}`;
    tiles[field][row] = value || 0;
  }
  const colorText = fields[11];
  if (colorText === undefined || colorText === 'null') return undefined;
  const color = parseChannels(colorText);
  if (!color) return `its colour is ${quote(colorText)}, not r,g,b,a`;
  tiles.colors.set(row, color);
  return undefined;
}

function expectation(field: string): string {
  if (isFlagField(field)) return '0 or 1';
  return field === 'elevation' ? 'a number' : 'a whole number of a sensible size';
}

const LINE = /\S[^\r\n]*/g;

/** The lines of a column that are tiles, without their indentation. */
export function tileLines(text: string): IterableIterator<RegExpExecArray> {
  return text.matchAll(new RegExp(LINE.source, 'g'));
}

/** Reads a column of exactly `rows` lines, each just as the application writes it, or gives nothing. */
export function readPlainTiles(text: string, rows: number): TileArrays | undefined {
  const bytes = text[0] === '\n' && rows >= 0 && 11 * rows < text.length ? asciiBytes(text) : undefined;
  if (!bytes) return undefined;
  bytes[text.length] = 0;
  const tiles = createTiles(rows);
  const { at, row } = readPlainLines(bytes, tiles, 1, 0);
  return at === text.length && row === rows ? tiles : undefined;
}

/** The lines in a column's source, if that is just as the application writes it, and still has the column's tiles. */
export function plainLinesOf(record: TileColumnRecord): string | undefined {
  const text = record.source?.text;
  const [start, end] = ['\n<tilerow>', '</tilerow>'];
  if (!text?.startsWith(start) || !text.endsWith(end)) return undefined;
  const lines = text.slice(start.length, -end.length);
  const spelled = readPlainTiles(lines, record.terrain.length);
  return spelled && sameTiles(spelled, record) ? lines : undefined;
}

/** Reads the text of a `<tilerow>`. `expected` is a guess at its length. */
export function readTiles(text: string, expected: number, listener: TileListener = {}): TileArrays {
  // A tile takes at least 11 characters, so a false size reserves no more than the text warrants.
  let tiles = createTiles(Math.max(0, Math.min(expected, Math.ceil(text.length / 11))));
  const bytes = asciiBytes(text);
  if (bytes) bytes[text.length] = 0;
  let row = 0;
  for (let at = text[0] === '\n' ? 1 : 0; at < text.length; row++) {
    if (bytes) ({ at, row } = readPlainLines(bytes, tiles, at, row));
    LINE.lastIndex = at;
    const line = LINE.exec(text);
    if (!line) break;
    at = Math.min(text.length, LINE.lastIndex + 1);
    listener.growing?.(row + 1);
    if (row === tiles.terrain.length) tiles = reframeTiles(tiles, 2 * row + 1, 0, 0);
    const fault = readLine(line[0].trimEnd(), tiles, row);
    if (fault === undefined) continue;
    clearTile(tiles, row, NO_TERRAIN);
    listener.malformed?.(fault, row, line.index);
  }
  listener.growing?.(row);
  return row === tiles.terrain.length ? tiles : reframeTiles(tiles, row, 0, 0);
}
