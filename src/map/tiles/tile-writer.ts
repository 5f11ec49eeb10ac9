import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { formatFloat, formatNumber } from '../schema/numbers.ts';
import { COLOR, formatColor, isColor } from '../schema/values.ts';
import { LineBuffer } from './line-buffer.ts';
import { NO_TERRAIN, sameColor, sameTiles, TILE_FIELDS, type TileArrays } from './tile-column.ts';
import { hasEarlyField, readTiles, tileLines } from './tile-reader.ts';

const buffer = new LineBuffer('\t');

function hasResources(tiles: TileArrays, row: number): boolean {
  const { brick, crops, gems, lumber, metals, rock } = tiles;
  return Boolean(brick[row] || crops[row] || gems[row] || lumber[row] || metals[row] || rock[row]);
}

function colorText(tiles: TileArrays, row: number): string | undefined {
  const color = tiles.colors.get(row);
  if (color === undefined || isColor(color)) return color && formatColor(color);
  throw new WxxError(
    'INVALID_VALUE',
    `The tile in row ${row} must have ${COLOR.description}, not ${quote(color)}`,
  );
}

/** The text of a `<tilerow>`, as the application spells it. */
export function formatTiles(tiles: TileArrays): string {
  const { terrain, elevation, earlyField, icy, gmOnly, animal, brick, crops, gems, lumber, metals, rock } =
    tiles;
  const colored = tiles.colors.size > 0;
  buffer.clear();
  buffer.text('');
  buffer.endLine();
  for (let row = 0; row < terrain.length; row++) {
    buffer.reserve();
    buffer.number(terrain[row] as number);
    buffer.number(elevation[row] as number);
    if (earlyField) buffer.text(formatFloat(earlyField[row] as number));
    buffer.number(icy[row] as number);
    buffer.number(gmOnly[row] as number);
    buffer.number(animal[row] as number);
    if (hasResources(tiles, row)) {
      buffer.number(brick[row] as number);
      buffer.number(crops[row] as number);
      buffer.number(gems[row] as number);
      buffer.number(lumber[row] as number);
      buffer.number(metals[row] as number);
      buffer.number(rock[row] as number);
    } else buffer.text('Z');
    if (colored && tiles.colors.has(row)) buffer.text(colorText(tiles, row) ?? 'null');
    buffer.endLine();
  }
  return buffer.toString();
}

/** Changes only those values in the text of a `<tilerow>` that differ from `tiles`. */
export function editTiles(text: string, tiles: TileArrays): string {
  const old = readTiles(text, tiles.terrain.length);
  if (old.terrain.includes(NO_TERRAIN) || old.terrain.length !== tiles.terrain.length)
    return formatTiles(tiles);
  if (sameTiles(old, tiles)) return text;
  if (old.colors.size === 0 && formatTiles(old) === text) return formatTiles(tiles);
  let edited = '';
  let from = 0;
  let row = 0;
  for (const match of tileLines(text)) {
    const line = match[0].trimEnd();
    edited += text.slice(from, match.index) + editLine(line, old, tiles, row++);
    from = match.index + line.length;
  }
  return edited + text.slice(from);
}

function editLine(line: string, old: TileArrays, tiles: TileArrays, row: number): string {
  const fields = line.split('\t');
  const early = hasEarlyField(fields) ? fields.splice(2, 1) : [];
  const wasShort = fields[5]?.trim() === 'Z';
  const z = wasShort ? fields.splice(5, 1, '0', '0', '0', '0', '0', '0') : ['Z'];
  TILE_FIELDS.forEach((field, index) => {
    if (old[field][row] !== tiles[field][row]) fields[index] = formatNumber(tiles[field][row] as number);
  });
  if (!sameColor(old.colors.get(row), tiles.colors.get(row))) {
    const color = colorText(tiles, row);
    fields.splice(11, 1, ...(color ? [color] : []));
  }
  if (!hasResources(tiles, row) && (wasShort || hasResources(old, row))) fields.splice(5, 6, ...z);
  const value = tiles.earlyField?.[row];
  if (value !== undefined)
    fields.splice(2, 0, ...(value === old.earlyField?.[row] ? early : [formatFloat(value)]));
  return fields.join('\t');
}
