/**
 * The threads that parse segments for `ThreadedDeflater`. All the streams of a process share them.
 *
 * A new thread takes as long to start as several segments take to parse, so no stream ever waits for one.
 * They start one by one once there is much work, and get segments only after they have said that they are ready.
 */
import type { Worker } from 'node:worker_threads';
import type { Segment } from '../../src/gzip/exact/deflater.ts';
import type { Parse } from '../../src/gzip/exact/match-parser.ts';
import type { ParserPool } from '../../src/gzip/exact/threaded-deflater.ts';

/** Past this, the main thread cannot keep the others busy. */
const MOST_THREADS = 4;
/** Enough to keep a thread busy until the main thread next hears from it. */
const SEGMENTS_PER_THREAD = 3;
/** The threads start when this many segments have come without a break. */
const SEGMENTS_BEFORE_THREADS = 12;
/** A break is this many milliseconds without a segment. It ends the threads. */
const IDLE_TIME = 5000;

/**
 * A segment as it is sent to a thread: with buffers, and no typed arrays. Deno looks for ports in every property of
 * a message, and so would visit each element of an array, which takes far longer than the search itself.
 */
export interface SegmentMessage extends Omit<Segment, 'input'> {
  bytes: ArrayBufferLike;
  length: number;
  symbols: ArrayBufferLike;
}

/** A thread that answers in order. If it fails or ends, each parse that it still owes resolves to `undefined`. */
class Thread {
  state: 'starting' | 'ready' | 'closed' = 'starting';
  readonly waiting: ((parse?: Parse) => void)[] = [];
  readonly #worker: Worker;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.on('message', (parse: Parse) => {
      // Its first message says that it is ready.
      if (this.state === 'starting') this.state = 'ready';
      else this.waiting.shift()?.(parse);
      // Only a segment that someone may be waiting for keeps the process alive.
      if (this.waiting.length === 0) worker.unref();
    });
    for (const event of ['error', 'messageerror', 'exit']) worker.on(event, () => this.close());
    worker.unref();
  }

  parse({ input, start, stop }: Segment, symbols: Int32Array): Promise<Parse | undefined> {
    const message: SegmentMessage = {
      bytes: input.buffer,
      length: input.length,
      start,
      stop,
      symbols: symbols.buffer,
    };
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      try {
        this.#worker.ref();
        this.#worker.postMessage(message);
      } catch {
        this.close();
      }
    });
  }

  close(): void {
    if (this.state !== 'closed') void this.#worker.terminate();
    this.state = 'closed';
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

/** Gives nothing on one core, where threads are forbidden, or where their file is not here, as in a bundle. */
function startThread(running: number): Thread | undefined {
  try {
    // The main thread searches too, and keeps one core.
    const cores = process.getBuiltinModule('node:os').availableParallelism();
    const file = new URL('./wxx-deflate-thread.cjs', import.meta.url);
    if (running >= Math.min(MOST_THREADS, cores - 1)) return undefined;
    if (!process.getBuiltinModule('node:fs').existsSync(file)) return undefined;
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const options = { execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 1 } };
    return new Thread(new Worker(file, options));
  } catch {
    return undefined;
  }
}

export class ThreadPool implements ParserPool {
  readonly #threads: Thread[] = [];
  /** Segments since the last break. */
  #segments = 0;
  #cannotGrow = false;
  #idleTimer: NodeJS.Timeout | undefined;

  get #ready(): Thread[] {
    return this.#threads.filter((thread) => thread.state === 'ready');
  }

  /** Counts a segment of work, starts a thread if one is due, and says whether any thread is ready. */
  countSegment(): boolean {
    const starting = this.#threads.some((thread) => thread.state === 'starting');
    if (++this.#segments >= SEGMENTS_BEFORE_THREADS && !starting && !this.#cannotGrow) {
      const thread = startThread(this.#threads.length);
      if (thread) this.#threads.push(thread);
      else this.#cannotGrow = true;
    }
    this.#restartIdleTimer();
    return this.#ready.length > 0;
  }

  get capacity(): number {
    return SEGMENTS_PER_THREAD * this.#ready.length + 2;
  }

  allocate(size: number): ArrayBufferLike {
    return new SharedArrayBuffer(size);
  }

  parse(segment: Segment, symbols: Int32Array): Promise<Parse | undefined> | undefined {
    this.countSegment();
    const [leastBusy] = this.#ready.sort((a, b) => a.waiting.length - b.waiting.length);
    return leastBusy && leastBusy.waiting.length < SEGMENTS_PER_THREAD
      ? leastBusy.parse(segment, symbols)
      : undefined;
  }

  #restartIdleTimer(): void {
    const timers = process.getBuiltinModule?.('node:timers');
    timers?.clearTimeout(this.#idleTimer);
    this.#idleTimer = timers?.setTimeout(() => this.#closeIfIdle(), IDLE_TIME).unref();
  }

  #closeIfIdle(): void {
    if (this.#threads.some((thread) => thread.waiting.length > 0)) {
      this.#restartIdleTimer();
      return;
    }
    for (const thread of this.#threads.splice(0)) thread.close();
    this.#segments = 0;
    this.#cannotGrow = false;
  }
}

let pool: ThreadPool | undefined;

/** The pool, if a thread is ready. Each call counts as a segment of work. */
export function threadPool(): ParserPool | undefined {
  pool ??= new ThreadPool();
  return pool.countSegment() ? pool : undefined;
}
