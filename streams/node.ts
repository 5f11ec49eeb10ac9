/** The entry `wxx-streams/node`, for Node, Deno and Bun: maps in files. */
import { createReadStream } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { WxxError } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import { quote } from '../src/core/wording.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { isObject } from '../src/map/schema/values.ts';
import type { WxxMap } from '../src/model/wxx-map.ts';
import type { GzipOptions } from './engines/deflate.ts';
import { replaceFile } from './node/replace-file.ts';
import { formatOfPath, formatsThatHold, OUTPUT_FORMATS } from './output/formats.ts';
import { chunksOf, type MapSource, streamOf } from './plumbing/sources.ts';
import { type ReadMapOptions, ReadMapStream } from './records/read-map-stream.ts';

const CHUNK = 256 * 1024;

/**
 * The records of a file in any format that `ReadMapStream` reads. The file is opened when they are first read.
 *
 * @example
 * const map = await readMap(openMap(path));
 * assert.equal(map.columns, 26);
 */
export function openMap(path: string | URL, options: ReadMapOptions = {}): ReadableStream<MapRecord> {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    yield* createReadStream(path, { highWaterMark: CHUNK });
  }
  return streamOf(bytes()).pipeThrough(new ReadMapStream(options));
}

/**
 * Writes a map, or its records, as `-o` does: the file changes only if all succeeds, so it may be the one that is
 * being read. A name that ends in `.xml`, `.json` or `.ndjson` gets that format.
 *
 * @example
 * await saveMap(path, openMap(path).pipeThrough(new ResizeStream({ right: 2 })));
 * assert.equal((await readMap(openMap(path))).columns, 28);
 */
export async function saveMap(
  path: string | URL,
  map: WxxMap | ReadableStream<MapRecord> | Iterable<MapRecord> | AsyncIterable<MapRecord>,
  options: GzipOptions = {},
): Promise<void> {
  checkOptions(options, ['fast']);
  const file = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof file !== 'string')
    throw new WxxError('INVALID_ARGUMENT', `saveMap takes a path first, and not ${quote(file)}`);
  const promised = formatOfPath(file) ?? 'wxx';
  const choices = formatsThatHold('map');
  const format = choices.find((whole) => whole === promised);
  if (!format)
    throw new WxxError(
      'INVALID_ARGUMENT',
      `A map cannot be saved as ${quote(file)}; end the name in .${choices.join(', .')}`,
    );
  const records = chunksOf(
    isObject(map) && 'getTile' in map ? (map as unknown as WxxMap).records() : (map as MapSource),
  ) as ReadableStream<MapRecord>;
  await replaceFile(file, records.pipeThrough(await OUTPUT_FORMATS[format].writer(options)));
}

export { saveVault, type VaultReport } from './node/write-vault.ts';
