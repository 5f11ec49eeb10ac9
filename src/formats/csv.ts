import type { Codec } from '../codec.ts';
import type { WarningOptions } from '../error.ts';
import { formatNumber } from '../map/numbers.ts';
import { Outline } from '../map/outline.ts';
import type { MapRecord, RecordOf } from '../map/records.ts';
import { TILE_FIELDS } from '../map/tile-column.ts';
import { formatColor } from '../map/values.ts';

const HEADING = `${['column', 'row', ...TILE_FIELDS, 'color'].join(',')}\n`;

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line for each tile of the first view level. */
export function csvWriter({ onWarning }: WarningOptions): Codec<MapRecord, string> {
  const outline = new Outline();
  let names = new Map<number, string>();

  function lines(tiles: RecordOf<'tileColumn'>): string {
    const { column, terrain, elevation, icy, gmOnly, animal, brick, crops, gems, lumber, metals, rock } =
      tiles;
    let text = '';
    for (let row = 0; row < terrain.length; row++) {
      const color = tiles.colors.get(row);
      text +=
        `${column},${row},${names.get(terrain[row] as number)},${formatNumber(elevation[row] as number)},` +
        `${icy[row] === 1},${gmOnly[row] === 1},${animal[row]},${brick[row]},${crops[row]},${gems[row]},` +
        `${lumber[row]},${metals[row]},${rock[row]},${color ? `"${formatColor(color)}"` : ''}\n`;
    }
    return text;
  }

  return {
    *push(record) {
      outline.see(record);
      if (record.kind === 'header') yield HEADING;
      if (record.kind === 'terrainTable') {
        names = new Map([...outline.terrain.names].map(([index, name]) => [index, textCell(name)]));
      }
      if (record.kind === 'tiles' && outline.levels === 2)
        onWarning?.('The CSV holds only the first view level.');
      if (record.kind === 'tileColumn' && outline.levels === 1) yield lines(record);
    },
    end: () => [],
  };
}
