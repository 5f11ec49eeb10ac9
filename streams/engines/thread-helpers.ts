import type { Worker } from 'node:worker_threads';
import type { Block, Helpers } from '../../src/gzip/exact/deflater.ts';
import type { Parse } from '../../src/gzip/exact/match-parser.ts';

/** Past this, the main thread cannot keep the others busy. */
const MOST_THREADS = 4;

/** A thread that answers in order. Once it has failed, or if it never starts, each answer is nothing. */
class Thread {
  readonly waiting: ((parse?: Parse) => void)[] = [];
  #worker: Worker | undefined;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.on('message', (parse: Parse) => {
      this.waiting.shift()?.(parse);
      // A stream that is abandoned must not keep the process alive.
      if (this.waiting.length === 0) worker.unref();
    });
    for (const event of ['error', 'messageerror', 'exit']) worker.on(event, () => this.close());
    worker.unref();
  }

  parse(block: Block): Promise<Parse | undefined> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      try {
        if (!this.#worker) return this.close();
        this.#worker.ref();
        this.#worker.postMessage(block);
      } catch {
        this.close();
      }
    });
  }

  close(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}

/** Gives nothing on one core, or where the thread's file is not beside this one, as in a bundle. */
export function startThreadHelpers(): Helpers | undefined {
  try {
    // Loaded only now, since most maps are packed sooner than these modules load.
    const { availableParallelism } = process.getBuiltinModule('node:os');
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const file = new URL('./wxx-deflate-thread.cjs', import.meta.url);
    const count = Math.min(MOST_THREADS, availableParallelism());
    if (count < 2 || !process.getBuiltinModule('node:fs').existsSync(file)) return undefined;
    const options = { execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 1 } };
    const threads = Array.from({ length: count }, () => new Thread(new Worker(file, options)));
    return {
      capacity: 2 * count + 1,
      allocate: (size) => new SharedArrayBuffer(size),
      parse: (block) => threads.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a)).parse(block),
      close() {
        for (const thread of threads) thread.close();
      },
    };
  } catch {
    return undefined;
  }
}
