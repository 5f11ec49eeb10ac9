import type { Codec } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { MapContext } from '../map/read/map-context.ts';
import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import { formatColor, RESOURCES } from '../map/schema/values.ts';
import { byteString, LineBuffer } from '../map/tiles/line-buffer.ts';
import { TILE_FIELDS } from '../map/tiles/tile-column.ts';

const HEADING = `${['column', 'row', ...TILE_FIELDS, 'color'].join(',')}\n`;

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line for each tile of the first view level. */
export function csvWriter({ onWarning }: WarningOptions): Codec<MapRecord, string> {
  const context = new MapContext();
  let names = new Map<number, string>();

  const buffer = new LineBuffer(',');

  function lines(tiles: RecordOf<'tileColumn'>): string {
    const { column, terrain, elevation, icy, gmOnly, colors } = tiles;
    const resources = RESOURCES.map((name) => tiles[name]);
    buffer.clear();
    for (let row = 0; row < terrain.length; row++) {
      const color = colors.size > 0 ? colors.get(row) : undefined;
      buffer.reserve();
      buffer.number(column);
      buffer.number(row);
      buffer.text(names.get(terrain[row] as number) ?? '');
      buffer.number(elevation[row] as number);
      buffer.text(icy[row] ? 'true' : 'false');
      buffer.text(gmOnly[row] ? 'true' : 'false');
      for (const amounts of resources) buffer.number(amounts[row] as number);
      buffer.text(color ? `"${formatColor(color)}"` : '');
      buffer.endLine();
    }
    return buffer.toString();
  }

  return {
    *push(record) {
      context.see(record);
      if (record.kind === 'header') yield HEADING;
      if (record.kind === 'terrainTable') {
        names = new Map(
          [...context.terrain.names].map(([index, name]) => [index, byteString(textCell(name))]),
        );
      }
      if (record.kind === 'tiles' && context.levels === 2)
        onWarning?.('The CSV holds only the first view level.');
      if (record.kind === 'tileColumn' && context.levels === 1) yield lines(record);
    },
    end: () => [],
  };
}
