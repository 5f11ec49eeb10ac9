import type { Codec } from '../../core/codec.ts';
import type { WarningOptions } from '../../core/error.ts';
import { ChosenLevel, type LevelOptions } from '../../map/context/chosen-level.ts';
import type { MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { formatColor, RESOURCES } from '../../map/schema/values.ts';
import { byteString, LineBuffer } from '../../map/tiles/line-buffer.ts';
import { TILE_FIELDS } from '../../map/tiles/tile-column.ts';
import { textCell } from './cells.ts';

export const TILES_HEADING = `${['column', 'row', ...TILE_FIELDS, 'color'].join(',')}\n`;

/** One line for each tile of one view level. */
export function tilesTable(options: LevelOptions & WarningOptions): Codec<MapRecord, string> {
  const level = new ChosenLevel(options);
  const { context } = level;
  let names = new Map<number, string>();

  const buffer = new LineBuffer(',');

  function lines(tiles: TileColumnRecord): string {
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
      level.see(record);
      if (record.kind === 'header') yield TILES_HEADING;
      if (record.kind === 'terrainTable') {
        names = new Map(
          [...context.terrain.names].map(([index, name]) => [index, byteString(textCell(name))]),
        );
      }
      if (isEndOf(record, 'map')) level.warnOfOthers(options, 'The CSV holds');
      if (record.kind === 'tileColumn' && level.current) yield lines(record);
    },
    end: () => [],
  };
}
