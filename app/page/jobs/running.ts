/** Runs jobs for the user: with a progress bar and a Cancel button, and with a notice if they fail. */
import { element } from '../../atlas-ui.ts';
import type { InputOf, JobName, Remark, ResultOf } from '../../messages.ts';
import { byId } from '../dom.ts';
import { tell } from '../notices.ts';
import { JobFailure, JobStopped, type JobWorker } from './job-worker.ts';
import { returnWorker, takeWorker } from './spare-workers.ts';

export interface Task<Result> {
  /** Stands over the progress bar, such as `Drawing the map`. */
  doing: string;
  /** The heading of the notice if it fails, or a function that deals with that. */
  onFailure: string | ((remark: Remark) => void);
  /** Runs one job or several. */
  work(
    run: <Name extends JobName>(job: Name, input: InputOf<Name>) => Promise<ResultOf<Name>>,
  ): Promise<Result>;
}

export interface Outcome<Result> {
  result: Result;
  warnings: Remark[];
}

/** Gives a handler for the rejection of a job. It tells of a failure, and ignores a job that was stopped. */
export function reportingFailure(onFailure: Task<unknown>['onFailure']): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof JobStopped) return;
    if (!(error instanceof JobFailure)) throw error;
    if (typeof onFailure === 'string') tell('error', onFailure, [error.remark]);
    else onFailure(error.remark);
  };
}

/** Gives nothing if the task was cancelled or has failed. */
export async function runTask<Result>(
  worker: JobWorker,
  task: Task<Result>,
): Promise<Outcome<Result> | undefined> {
  const bar = element('progress', { ariaLabel: task.doing });
  const card = element(
    'div',
    { className: 'notice work' },
    element('div', { className: 'words' }, element('b', {}, `${task.doing}…`), bar),
    element('button', { type: 'button', onclick: () => worker.stop() }, 'Cancel'),
  );
  const warnings: Remark[] = [];
  function onProgress(share: number): void {
    // Once all is read, there is no telling how much work is left.
    if (share < 1) bar.value = share;
    else bar.removeAttribute('value');
  }
  const listeners = { onProgress, onWarning: (warning: Remark) => warnings.push(warning) };
  byId('work').append(card);
  try {
    return { result: await task.work((job, input) => worker.run(job, input, listeners)), warnings };
  } catch (error) {
    return reportingFailure(task.onFailure)(error);
  } finally {
    card.remove();
  }
}

/** Runs one task at a time, each in a worker of its own. A new task cancels the one before. */
export class TaskSlot {
  #worker: JobWorker | undefined;

  async run<Result>(task: Task<Result>): Promise<Outcome<Result> | undefined> {
    this.cancel();
    const worker = takeWorker();
    this.#worker = worker;
    const outcome = await runTask(worker, task);
    if (this.#worker !== worker) return undefined;
    this.#worker = undefined;
    if (outcome) returnWorker(worker);
    else worker.stop();
    return outcome;
  }

  cancel(): void {
    this.#worker?.stop();
    this.#worker = undefined;
  }
}
