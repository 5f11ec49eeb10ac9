import { BREATH, type Codec, type Output } from '../../core/codec.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { MapBuilder } from '../../model/builder.ts';
import { ownCopy } from '../../model/own-copy.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import { changesOf } from './edit-tiles.ts';
import {
  checkResult,
  type EditedMap,
  type EditedTile,
  type EditHandlers,
  type EditOptions,
  runHandler,
} from './handlers.ts';

/**
 * The edit stage with `hold`. It reads the records into a `WxxMap`, runs the handlers on that in the order of the file,
 * and passes on the map's records. So every edit behaves as it does on a whole map, in `src/model`.
 */
export function holdingEditor(handlers: EditHandlers, options: EditOptions): Codec<MapRecord, MapRecord> {
  const builder = new MapBuilder(options);
  const records: MapRecord[] = [];
  return {
    push(given) {
      const record = given.kind === 'tileColumn' ? given : ownCopy(given);
      builder.push(record);
      if (record.kind !== 'tileColumn') records.push(record);
      return [];
    },
    *end() {
      const [map] = builder.end() as [WxxMap];
      const [firstLevel, ...others] = records.filter(({ kind }) => kind === 'tiles');
      for (const name of options.terrains ?? []) map.terrainIndex(name);
      for (const name of options.layers ?? []) map.ensureLayer(name);
      for (const record of records) {
        if (!map.wasRemoved(record)) runHandler(handlers, record, map as EditedMap);
        if (record === firstLevel && handlers.tile) yield* editTiles(handlers, map);
        yield BREATH;
      }
      if (handlers.tile && others.length > 0)
        options.onWarning?.('The tile handler saw only the first view level.');
      yield* map.records();
    },
  };
}

function* editTiles(handlers: EditHandlers, map: WxxMap): Output<never> {
  for (let column = 0; column < map.columns; column++) {
    yield BREATH;
    for (let row = 0; row < map.rows; row++) {
      const before: EditedTile = { column, row, ...map.getTile(column, row) };
      const tile = { ...before, color: before.color && { ...before.color } };
      checkResult(tile, handlers.tile?.(tile, map as EditedMap));
      map.setTile(column, row, changesOf(tile, before));
      // A later change to this copy would be lost without a word.
      Object.freeze(tile);
    }
  }
}
