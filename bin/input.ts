import {
  type BigIntStats,
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  read,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import type { Readable } from 'node:stream';
import { type Codec, chain, recovering, tap } from '../src/core/codec.ts';
import { WxxError } from '../src/core/error.ts';
import { checkLimit, type Limits, limitsOf } from '../src/core/limits.ts';
import { MapContext } from '../src/map/context/map-context.ts';
import type { MapRecord } from '../src/map/schema/records.ts';
import { openTemporary } from '../streams/node/replace-file.ts';
import { pulled } from '../streams/plumbing/sources.ts';
import { Stage } from '../streams/plumbing/stage.ts';
import { mapReader } from '../streams/records/read-map-stream.ts';
import { isTerminal, STDIN } from './descriptors.ts';
import { limitsIn } from './flags.ts';
import { keepMemoryFlat } from './memory.ts';
import { permissionFailure } from './permissions.ts';
import { Failure, fileFailure, say, showProgress, UsageError, warn } from './terminal.ts';

const CHUNK = 256 * 1024;

const openInputs = new Set<Input>();

/** A file, or stdin where the path is absent or `-`. */
export class Input {
  readonly name: string;
  readonly stats: BigIntStats;
  readonly limits: Partial<Limits>;
  #fd: number;
  /** Whether the bytes can be read from their start any number of times. */
  #seekable: boolean;
  /** Settles when every read that has begun is over. Several streams may be reading at once. */
  #pendingReads: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  /** `name` stands for the file in messages. It is the path by default. */
  constructor(path: string | undefined, limits: Partial<Limits>, name?: string) {
    const isStdin = path === undefined || path === '-';
    this.name = name ?? (isStdin ? 'stdin' : path);
    this.limits = limitsIn(limits);
    try {
      this.#fd = isStdin ? STDIN : openSync(path, 'r');
      this.stats = fstatSync(this.#fd, { bigint: true });
    } catch (error) {
      throw fileFailure(permissionFailure(error, `read ${this.name}`), `read ${this.name}`);
    }
    if (this.stats.isDirectory()) throw new Failure(`Cannot read ${this.name}: it is a folder.`);
    if (path === undefined && isTerminal(STDIN)) {
      throw new UsageError('There is nothing to read. Name a file, or pipe one in.');
    }
    this.#seekable = !isStdin && this.stats.isFile();
    openInputs.add(this);
  }

  /** Copies a pipe into a temporary file, which is unlinked at once, so that it can be read twice. */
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
        showProgress(total, this.stats.isFile() ? Number(this.stats.size) : undefined);
        return step as IteratorResult<Uint8Array>;
      },
      () => pipe?.destroy(),
    );
  }

  /** Pass `quiet` where the map is read twice, so that each warning is printed once. */
  records(quiet = false): ReadableStream<MapRecord> {
    return this.bytes().pipeThrough(new Stage(this.#reader(quiet)));
  }

  /** As `records`, but an error names this input. It is for a job with several inputs. */
  checkedRecords(): ReadableStream<MapRecord> {
    const context = new MapContext();
    const checked = chain(
      this.#reader(false),
      tap((record) => context.see(record)),
    );
    const blamed = recovering(checked, (error) => {
      throw this.blame(error);
    });
    return this.bytes().pipeThrough(new Stage(blamed));
  }

  /** Names this input in an error that it caused. */
  blame(error: unknown): unknown {
    if (!(error instanceof WxxError)) return permissionFailure(error, 'go on');
    if (error.code === 'INVALID_ARGUMENT') return new UsageError(error.message);
    return new Failure(`${this.name}: ${error.message} [${error.code}]`);
  }

  #reader(quiet: boolean): Codec<Uint8Array, MapRecord> {
    const onWarning = quiet ? undefined : (message: string): void => warn(`${this.name}: ${message}`);
    return mapReader({ limits: this.limits, onWarning });
  }

  /** Waits for pending reads first, since the system may give the descriptor's number to another file. */
  close(): Promise<void> {
    openInputs.delete(this);
    this.#closing ??= this.#pendingReads.then(() => {
      if (this.#fd !== STDIN && this.#seekable) closeSync(this.#fd);
    });
    return this.#closing;
  }

  /** Reads one chunk ahead, so the stages never wait for the disk. */
  async *#readFile(): AsyncGenerator<Uint8Array> {
    let position = 0;
    const next = (): Promise<Uint8Array> => {
      const buffer = new Uint8Array(CHUNK);
      const chunk = new Promise<Uint8Array>((resolve, reject) => {
        if (this.#closing) throw new Error(`${this.name} was read after it was closed`);
        read(this.#fd, buffer, 0, CHUNK, this.#seekable ? position : null, (error, length) => {
          position += length;
          if (error) reject(error);
          else resolve(buffer.subarray(0, length));
        });
      });
      this.#pendingReads = Promise.allSettled([this.#pendingReads, chunk]).then(() => {});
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

/** Windows does not replace a file that is open, and the output may be any of the inputs. */
export async function closeInputs(): Promise<void> {
  await Promise.all([...openInputs].map((input) => input.close()));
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
    await input.close();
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
