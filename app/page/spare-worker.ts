/** A new worker spends its first half second compiling, so one that has done so is kept for the next job. */
import island from '../../examples/island.wxx';
import { JobWorker } from './job-worker.ts';

let spare: JobWorker | undefined;

export function takeWorker(): JobWorker {
  const worker = spare ?? new JobWorker();
  spare = undefined;
  return worker;
}

/** For a worker whose job has ended, and that nobody will ask for more. */
export function returnWorker(worker: JobWorker): void {
  spare?.stop();
  spare = worker;
}

/** Draws the example out of sight, while the user chooses a map. Whatever fails here is told of with that map. */
export function warmUpWorker(): void {
  const worker = new JobWorker();
  const file = { name: 'island.wxx', bytes: new Uint8Array(island) };
  worker.run('check', file).catch(() => {});
  worker.run('draw', { source: { file }, forPlayers: false }).catch(() => {});
  returnWorker(worker);
}
