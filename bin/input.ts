import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  read,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import type { Readable } from 'node:stream';
import { WxxError } from '../src/core/error.ts';
import { checkLimit, type Limits, limitsOf } from '../src/core/limits.ts';
import { MapContext } from '../src/map/context/map-context.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { openTemporary } from '../streams/node/replace-file.ts';
import { pulled } from '../streams/plumbing/sources.ts';
import { ReadMapStream } from '../streams/records/read-map-stream.ts';
import { isTerminal, STDIN } from './descriptors.ts';
import { limitsIn } from './flags.ts';
import { keepMemoryFlat } from './memory.ts';
import { permissionFailure } from './permissions.ts';
import { Failure, fileFailure, say, showProgress, UsageError, warn } from './terminal.ts';

const CHUNK = 256 * 1024;

/** A file, or stdin where the path is absent or `-`. */
export class Input {
  readonly name: string;
  readonly stats: Stats;
  readonly limits: Partial<Limits>;
  #fd: number;
  /** Whether the bytes can be read from their start any number of times. */
  #seekable: boolean;
  #reading: Promise<unknown> = Promise.resolve();

  constructor(path: string | undefined, limits: Partial<Limits>) {
    const isStdin = path === undefined || path === '-';
    this.name = isStdin ? 'stdin' : path;
    this.limits = limitsIn(limits);
    try {
      this.#fd = isStdin ? STDIN : openSync(path, 'r');
      this.stats = fstatSync(this.#fd);
    } catch (error) {
      throw fileFailure(permissionFailure(error, `read ${this.name}`), `read ${this.name}`);
    }
    if (this.stats.isDirectory()) throw new Failure(`Cannot read ${this.name}: it is a folder.`);
    if (path === undefined && isTerminal(STDIN)) {
      throw new UsageError('There is nothing to read. Name a file, or pipe one in.');
    }
    this.#seekable = !isStdin && this.stats.isFile();
  }

  /** Copies a pipe into a private file that has no name, so that it can be read twice. */
  async makeRereadable(): Promise<void> {
    if (this.#seekable) return;
    const limits = limitsOf(this);
    try {
      const { fd, path } = openTemporary(tmpdir(), 0o600);
      rmSync(path);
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
    return this.bytes().pipeThrough(new ReadMapStream({ limits: this.limits, onWarning }));
  }

  /** The same, with this input named in an error, for a job that reads two. */
  checkedRecords(): ReadableStream<MapRecord> {
    const reader = this.records().getReader();
    const context = new MapContext();
    const see = (step: ReadableStreamReadResult<MapRecord>): ReadableStreamReadResult<MapRecord> => {
      if (!step.done) context.see(step.value);
      return step;
    };
    return pulled<MapRecord>(
      () =>
        reader
          .read()
          .then(see)
          .catch((error) => Promise.reject(this.blame(error))),
      (reason) => reader.cancel(reason),
    );
  }

  /** Names this input in an error that it caused. */
  blame(error: unknown): unknown {
    if (!(error instanceof WxxError)) return permissionFailure(error, 'go on');
    if (error.code === 'INVALID_ARGUMENT') return new UsageError(error.message);
    return new Failure(`${this.name}: ${error.message} [${error.code}]`);
  }

  close(): void {
    // A chunk may still be on its way, and its read must not meet another file under the same number.
    if (this.#fd !== STDIN && this.#seekable) void this.#reading.finally(() => closeSync(this.#fd));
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
      this.#reading = chunk.catch(() => {});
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

export function refuseStdinTwice(...paths: (string | undefined)[]): void {
  if (paths.filter((path) => (path ?? '-') === '-').length > 1)
    throw new UsageError('Only one of the two inputs can come from stdin.');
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

/** Runs a job on each of several inputs. One that fails is named, and the rest go on. */
export async function eachInput(
  paths: readonly string[],
  limits: Partial<Limits>,
  job: (input: Input) => Promise<void>,
): Promise<void> {
  for (const path of paths.length > 0 ? paths : [undefined]) {
    try {
      await withInput(path, limits, job);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      say(error.message);
      process.exitCode = 1;
    }
  }
}
