/** The entry `wxx-streams/node`, for Node, Deno and Bun: maps in files. */
import { createReadStream, promises } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { WxxError } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import { limitsOf } from '../src/core/limits.ts';
import { quote } from '../src/core/wording.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { replaceFile } from './node/replace-file.ts';
import { formatOfPath, formatsThatHold, OUTPUT_FORMATS, type Writer } from './output/formats.ts';
import { checkProgressOptions, untilAborted, withProgress } from './plumbing/progress.ts';
import { streamOf } from './plumbing/sources.ts';
import { ReadMapStream } from './records/read-map-stream.ts';
import { type MapOrRecords, type SaveMapOptions, savedForm } from './records/saving.ts';
import type { OpenMapOptions } from './records/whole-map.ts';

const CHUNK = 256 * 1024;

/** The file is closed before the end is reported, so that a save which follows can replace it on Windows. */
async function* readChunks(path: string | URL): AsyncGenerator<Uint8Array> {
  const file = createReadStream(path, { highWaterMark: CHUNK });
  const closed = new Promise<void>((resolve) => file.once('close', resolve));
  try {
    yield* file;
  } finally {
    await closed;
  }
}

/**
 * The records of a file in any format that `ReadMapStream` reads. The file stays open until the stream ends or is
 * cancelled.
 *
 * @example
 * const map = await readMap(openMap(path));
 * assert.equal(map.columns, 26);
 */
export function openMap(path: string | URL, options: OpenMapOptions = {}): ReadableStream<MapRecord> {
  checkOptions(options, ['loneSurrogates', 'engine', 'limits', 'signal', 'onProgress']);
  checkProgressOptions(options);
  const { loneSurrogates, engine, limits, onWarning } = options;
  const reader = new ReadMapStream({
    loneSurrogates,
    engine,
    limits: limits && limitsOf(options),
    onWarning,
  });
  // A pipe has no size.
  const size = async (): Promise<number | undefined> => (await promises.stat(path)).size || undefined;
  return untilAborted(withProgress(streamOf(readChunks(path)), options, size).pipeThrough(reader), options);
}

/**
 * Writes a map, or its records, as `-o` does: the file changes only if all succeeds, so it may be the one that is
 * being read. Records that `readMap` could not read again, such as a tile whose terrain is not in the table, are
 * refused. A name that ends in `.xml`, `.json` or `.ndjson` gets that format. If another program keeps the file open
 * for two seconds on Windows, the error's `code` is `EBUSY`.
 *
 * @example
 * await saveMap(path, openMap(path).pipeThrough(new ResizeStream({ right: 2 })));
 * assert.equal((await readMap(openMap(path))).columns, 28);
 */
export async function saveMap(
  path: string | URL,
  map: MapOrRecords,
  options: SaveMapOptions = {},
): Promise<void> {
  let file: string;
  let writer: Writer;
  try {
    [file, writer] = await writerFor(path, options);
  } catch (error) {
    // Its source may have opened a file.
    if (map instanceof ReadableStream) map.cancel(error).catch(() => {});
    throw error;
  }
  await replaceFile(file, savedForm(map, writer, options), { signal: options.signal });
}

async function writerFor(
  path: string | URL,
  options: SaveMapOptions,
): Promise<[file: string, writer: Writer]> {
  checkOptions(options, ['fast', 'signal', 'onProgress']);
  checkProgressOptions(options);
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
  return [file, await OUTPUT_FORMATS[format].writer(options)];
}

export {
  type SaveVaultOptions,
  saveVault,
  secretHeadingsOfVault,
  type VaultReport,
} from './node/write-vault.ts';
