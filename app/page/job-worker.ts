import type { InputOf, JobName, Reply, ResultOf } from '../messages.ts';

/** A page on a disk may not load a second file, but it may start a worker from a blob. */
const WORKER_URL = URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' }));

export interface JobListeners {
  onProgress?(share: number): void;
  onWarning?(message: string): void;
}

/** A worker, and its queue of jobs. */
export class JobWorker {
  readonly #worker = new Worker(WORKER_URL);
  #stop: (nothing: undefined) => void = () => {};
  readonly #stopped = new Promise<undefined>((resolve) => {
    this.#stop = resolve;
  });
  #queue: Promise<unknown> = Promise.resolve();

  /** Gives nothing if the worker is stopped first. */
  run<Name extends JobName>(
    job: Name,
    input: InputOf<Name>,
    listeners: JobListeners = {},
  ): Promise<ResultOf<Name> | undefined> {
    const start = (): Promise<ResultOf<Name>> =>
      new Promise((resolve, reject) => {
        this.#worker.onerror = () =>
          reject(new Error('The browser stopped the work. The map may be too large for it.'));
        this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
          if (data.kind === 'progress') listeners.onProgress?.(data.share);
          else if (data.kind === 'warning') listeners.onWarning?.(data.message);
          else if (data.kind === 'failure') reject(new Error(data.message));
          else resolve(data.result as ResultOf<Name>);
        };
        this.#worker.postMessage({ job, input });
      });
    const result = this.#queue.then(start, start);
    this.#queue = result;
    return Promise.race([result, this.#stopped]);
  }

  /** Ends the worker at once, whatever it is doing. */
  stop(): void {
    this.#worker.terminate();
    this.#stop(undefined);
  }
}
