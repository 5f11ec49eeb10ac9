import { concatBytes, isBufferSource } from '../../src/core/chunks.ts';
import { type Codec, chain } from '../../src/core/codec.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { jsonParser } from '../../src/formats/json/json-parser.ts';
import { recordReader } from '../../src/formats/wxx/read-records.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { isObject } from '../../src/map/schema/values.ts';
import { Nesting } from '../../src/map/write/nesting.ts';
import { MapBuilder } from '../../src/model/builder.ts';
import type { WxxMap } from '../../src/model/wxx-map.ts';
import { inflateEngine } from '../engines/inflate.ts';
import {
  checkProgressOptions,
  type ProgressOptions,
  untilAborted,
  withProgress,
} from '../plumbing/progress.ts';
import { chunksOf, collect, type MapSource, sizeOf, streamOf } from '../plumbing/sources.ts';
import { Stage } from '../plumbing/stage.ts';
import type { ReadMapOptions } from './read-map-stream.ts';
import { type SaveMapOptions, savedForm } from './saving.ts';
import { WriteMapStream } from './write-map-stream.ts';

export interface OpenMapOptions extends ReadMapOptions, ProgressOptions {}

/**
 * Reads a whole map into memory, from the bytes of any format that `ReadMapStream` reads, or from records.
 *
 * @example
 * const map = await readMap(new Blob([file]));
 * assert.equal(map.getTile(0, 0).terrain, 'Classic/Water Ocean');
 */
export async function readMap(source: MapSource, options: OpenMapOptions = {}): Promise<WxxMap> {
  checkOptions(options, ['loneSurrogates', 'engine', 'limits', 'signal', 'onProgress']);
  checkProgressOptions(options);
  const bytes = recordReader(inflateEngine(options), options, jsonParser);
  let reader: Codec<never, MapRecord> | undefined;
  const either: Codec<Uint8Array | MapRecord, MapRecord> = {
    push(chunk) {
      reader ??= isObject(chunk) && !isBufferSource(chunk) ? new Nesting() : bytes;
      return reader.push(chunk as never);
    },
    end: () => (reader ?? bytes).end(),
    close: (reason) => bytes.close?.(reason),
  };
  const chunks = withProgress(chunksOf(source), options, () => sizeOf(source));
  const builder = new Stage(chain(either, new MapBuilder(options)));
  const [map] = await collect(untilAborted(chunks.pipeThrough(builder), options));
  return map as WxxMap;
}

/**
 * Gives the bytes of a `.wxx` file. What was not changed is written as it was read.
 *
 * @example
 * assert.deepEqual(await writeMap(await readMap(file)), file);
 */
export async function writeMap(map: WxxMap, options: SaveMapOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  checkOptions(options, ['fast', 'signal', 'onProgress']);
  checkProgressOptions(options);
  const writer = new WriteMapStream({ fast: options.fast, onWarning: options.onWarning });
  return concatBytes(await collect(savedForm(map, writer, options)));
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
