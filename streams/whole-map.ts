import { concatBytes } from '../src/core/chunks.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { MapBuilder } from '../src/model/builder.ts';
import type { WxxMap } from '../src/model/wxx-map.ts';
import type { GzipOptions } from './engines/deflate.ts';
import { bytesOf, collect, type MapSource, streamOf } from './plumbing/sources.ts';
import { Stage } from './plumbing/stage.ts';
import { type ReadMapOptions, ReadMapStream } from './read-map-stream.ts';
import { WriteMapStream } from './write-map-stream.ts';

/**
 * Reads a whole map into memory, from anything that `ReadMapStream` reads.
 *
 * @example
 * const map = await readMap(new Blob([file]));
 * assert.equal(map.getTile(0, 0).terrain, 'Classic/Water Ocean');
 */
export async function readMap(source: MapSource, options: ReadMapOptions = {}): Promise<WxxMap> {
  const reader = new ReadMapStream(options);
  const [map] = await collect(bytesOf(source).pipeThrough(reader).pipeThrough(new Stage(new MapBuilder())));
  return map as WxxMap;
}

/**
 * Gives the bytes of a `.wxx` file. What was not changed is written as it was read.
 *
 * @example
 * assert.deepEqual(await writeMap(await readMap(file)), file);
 */
export async function writeMap(map: WxxMap, options: GzipOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  return concatBytes(await collect(streamMap(map).pipeThrough(new WriteMapStream(options))));
}

/**
 * Sends a map in memory through the stages.
 *
 * @example
 * const [info] = await collect(streamMap(createMap({ columns: 3, rows: 2 })).pipeThrough(new MapInfoStream()));
 * assert.deepEqual(info.terrain, { Blank: 6 });
 */
export function streamMap(map: WxxMap): ReadableStream<MapRecord> {
  return streamOf(map.records());
}
