import { closeSync, createReadStream, fstatSync, openSync, read, type Stats, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import type { Readable } from 'node:stream';
import { lazily } from '../src/core/codec.ts';
import { WxxError } from '../src/core/error.ts';
import { checkLimit, type Limits, limitsOf } from '../src/core/limits.ts';
import { type ReadOptions, recordReader } from '../src/formats/wxx/read-records.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { pulled } from '../streams/plumbing/sources.ts';
import { Stage } from '../streams/plumbing/stage.ts';
import { isTerminal, STDIN } from './descriptors.ts';
import { keepMemoryFlat } from './memory.ts';
import { zlibEngine } from './quick-start.ts';
import { openNameless } from './temporary.ts';
import { Failure, fileFailure, showProgress, UsageError, warn } from './terminal.ts';

const CHUNK = 256 * 1024;

/** A file, or stdin where the path is absent or `-`. */
export class Input {
  readonly name: string;
  readonly stats: Stats;
  readonly #reading: ReadOptions;
  #fd: number;
  /** Whether the bytes can be read from their start any number of times. */
  #seekable: boolean;

  constructor(path: string | undefined, limits: Partial<Limits>) {
    const isStdin = path === undefined || path === '-';
    this.name = isStdin ? 'stdin' : path;
    this.#reading = { limits };
    try {
      this.#fd = isStdin ? STDIN : openSync(path, 'r');
      this.stats = fstatSync(this.#fd);
    } catch (error) {
      throw fileFailure(error, `read ${this.name}`);
    }
    if (this.stats.isDirectory()) throw new Failure(`Cannot read ${this.name}: it is a folder.`);
    if (path === undefined && isTerminal(STDIN)) {
      throw new UsageError('There is no map to read. Name a file, or pipe one in.');
    }
    this.#seekable = !isStdin && this.stats.isFile();
  }

  /** Copies a pipe into a private file that has no name, so that it can be read twice. */
  async makeRereadable(): Promise<void> {
    if (this.#seekable) return;
    const limits = limitsOf(this.#reading);
    try {
      const fd = openNameless(tmpdir());
      const reader = this.bytes().getReader();
      for (let offset = 0, step = await reader.read(); !step.done; step = await reader.read()) {
        offset += step.value.length;
        checkLimit(limits, 'maxUnpackedBytes', offset, { offset });
        writeFileSync(fd, step.value);
      }
      this.#fd = fd;
      this.#seekable = true;
    } catch (error) {
      throw fileFailure(error, `keep a copy of ${this.name} in ${tmpdir()}`);
    }
  }

  bytes(): ReadableStream<Uint8Array> {
    const pipe = this.#seekable || this.stats.isFile() ? undefined : this.#openPipe();
    const chunks: AsyncIterator<Uint8Array> = pipe?.[Symbol.asyncIterator]() ?? this.#readFile();
    let total = 0;
    return pulled<Uint8Array>(
      async () => {
        const step = await chunks
          .next()
          .catch((error) => Promise.reject(fileFailure(error, `read ${this.name}`)));
        if (!step.done) total += step.value.length;
        keepMemoryFlat();
        showProgress(total, this.stats.isFile() ? this.stats.size : undefined);
        return step as IteratorResult<Uint8Array>;
      },
      () => pipe?.destroy(),
    );
  }

  /** `quiet` is for a second reading, whose warnings would only repeat. */
  records(quiet = false): ReadableStream<MapRecord> {
    const onWarning = quiet ? undefined : (message: string): void => warn(`${this.name}: ${message}`);
    const reader = recordReader(zlibEngine, { ...this.#reading, onWarning }, (options) =>
      lazily(async () => (await import('../src/formats/json/json-parser.ts')).jsonParser(options)),
    );
    return this.bytes().pipeThrough(new Stage(reader));
  }

  /** Names this input in an error that it caused. */
  blame(error: unknown): unknown {
    if (!(error instanceof WxxError)) return error;
    if (error.code === 'INVALID_ARGUMENT') return new UsageError(error.message);
    return new Failure(`${this.name}: ${error.message} [${error.code}]`);
  }

  close(): void {
    if (this.#fd !== STDIN && this.#seekable) closeSync(this.#fd);
  }

  /** Reads one chunk ahead, so the stages never wait for the disk. */
  async *#readFile(): AsyncGenerator<Uint8Array> {
    let position = 0;
    const next = (): Promise<Uint8Array> => {
      const buffer = new Uint8Array(CHUNK);
      const chunk = new Promise<Uint8Array>((resolve, reject) => {
        read(this.#fd, buffer, 0, CHUNK, this.#seekable ? position : null, (error, length) => {
          position += length;
          if (error) reject(error);
          else resolve(buffer.subarray(0, length));
        });
      });
      chunk.catch(() => {});
      return chunk;
    };
    for (let ahead = next(), chunk = await ahead; chunk.length > 0; chunk = await ahead) {
      ahead = next();
      yield chunk;
    }
  }

  #openPipe(): Readable {
    return this.#fd === STDIN ? process.stdin : createReadStream('', { fd: this.#fd });
  }
}

export function refuseStdinTwice(...paths: string[]): void {
  if (paths.every((path) => path === '-'))
    throw new UsageError('Only one of the two maps can come from stdin.');
}

/** Runs a job on one input, and names the input in any error of the job. */
export async function withInput<T>(
  path: string | undefined,
  limits: Partial<Limits>,
  job: (input: Input) => Promise<T>,
): Promise<T> {
  const input = new Input(path, limits);
  try {
    return await job(input);
  } catch (error) {
    throw input.blame(error);
  } finally {
    input.close();
  }
}
