/** A new worker spends its first half second compiling, so workers that have done so are kept for the next jobs. */
import island from '../../../examples/island.wxx';
import { JobWorker } from './job-worker.ts';

/** Opening a map takes two at once: one checks it, and one draws it. */
const MAX_SPARE = 2;
const spare: JobWorker[] = [];

export function takeWorker(): JobWorker {
  return spare.pop() ?? new JobWorker();
}

/** For a worker whose job has ended, and that nobody will ask for more. */
export function returnWorker(worker: JobWorker): void {
  spare.push(worker);
  if (spare.length > MAX_SPARE) spare.shift()?.stop();
}

/** Opens the example out of sight, while the user chooses a map. Any failure shows again with the user's own map. */
export function warmUpWorkers(): void {
  const file = { name: 'island.wxx', bytes: new Uint8Array(island) };
  const [checker, drawer] = [new JobWorker(), new JobWorker()];
  void Promise.allSettled([
    checker.run('check', file),
    drawer.run('survey', file),
    drawer.run('load', file),
    drawer.run('draw', undefined),
  ]);
  spare.push(checker, drawer);
}
