import type { InputOf, JobName, Remark, Reply, ResultOf } from '../../messages.ts';

/** A page on a disk may not load a second file, but it may start a worker from a blob. */
const WORKER_URL = URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' }));

export interface JobListeners {
  onProgress?(share: number): void;
  onWarning?(warning: Remark): void;
}

/** A job has failed. `remark` says why. */
export class JobFailure extends Error {
  readonly remark: Remark;

  constructor(remark: Remark) {
    super(remark.text);
    this.remark = remark;
  }
}

/** A job's worker was stopped, because the user cancelled or the result is no longer wanted. */
export class JobStopped extends Error {}

/** A worker, and its queue of jobs. */
export class JobWorker {
  readonly #worker = new Worker(WORKER_URL);
  #queue: Promise<unknown> = Promise.resolve();
  #isStopped = false;
  #rejectCurrent: ((error: Error) => void) | undefined;

  /** Rejects with a `JobFailure` or a `JobStopped`. */
  run<Name extends JobName>(
    job: Name,
    input: InputOf<Name>,
    listeners: JobListeners = {},
  ): Promise<ResultOf<Name>> {
    const start = (): Promise<ResultOf<Name>> =>
      new Promise((resolve, reject) => {
        if (this.#isStopped) throw new JobStopped();
        this.#rejectCurrent = reject;
        this.#worker.onerror = () =>
          reject(new JobFailure({ text: 'The browser stopped the work. The map may be too large for it.' }));
        this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
          if (data.kind === 'progress') listeners.onProgress?.(data.share);
          else if (data.kind === 'warning') listeners.onWarning?.(data.warning);
          else if (data.kind === 'failure') reject(new JobFailure(data.failure));
          else resolve(data.result as ResultOf<Name>);
        };
        this.#worker.postMessage({ job, input });
      });
    const result = this.#queue.then(start, start);
    this.#queue = result;
    return result;
  }

  /** Ends the worker at once, whatever it is doing. */
  stop(): void {
    this.#isStopped = true;
    this.#worker.terminate();
    this.#rejectCurrent?.(new JobStopped());
  }
}
