import { throwFault } from '../../src/core/error.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { isObject } from '../../src/map/schema/values.ts';
import { ReadBackCheck } from '../../src/map/write/read-back-check.ts';
import type { WxxMap } from '../../src/model/wxx-map.ts';
import type { GzipOptions } from '../engines/deflate.ts';
import { pipeChecked } from '../plumbing/pipe-checked.ts';
import { countItems, type ProgressOptions, untilAborted, withProgress } from '../plumbing/progress.ts';
import { chunksOf, sizeOf } from '../plumbing/sources.ts';

export interface SaveMapOptions extends GzipOptions, ProgressOptions {}

export type MapOrRecords =
  WxxMap | ReadableStream<MapRecord> | Iterable<MapRecord> | AsyncIterable<MapRecord>;

function isWholeMap(map: MapOrRecords): map is WxxMap {
  return isObject(map) && 'getTile' in map;
}

/** The output of `writer` for a map. It fails where the result could not be read again, and when the signal aborts. */
export function savedForm<Chunk>(
  map: MapOrRecords,
  writer: TransformStream<MapRecord, Chunk>,
  options: ProgressOptions,
): ReadableStream<Chunk> {
  const records = chunksOf(isWholeMap(map) ? map.records() : map) as ReadableStream<MapRecord>;
  const counted = withProgress(records, options, () =>
    isWholeMap(map) ? countItems(map.records(), options) : sizeOf(map),
  );
  return untilAborted(pipeChecked(counted, new ReadBackCheck(throwFault), writer), options);
}
