/** The worker. It does all the work on maps, one job at a time, so that a large map never freezes the page. */
import type { JobName, Jobs } from '../messages.ts';
import { check } from './check.ts';
import { compare } from './compare.ts';
import { closeUp, draw, findCell } from './draw.ts';
import { leftOut, make } from './make.ts';
import { merge } from './merge.ts';
import { reply, resetProgress } from './replies.ts';
import { explain } from './wording.ts';

const JOBS: Jobs = { check, draw, closeUp, findCell, make, leftOut, compare, merge };

addEventListener('message', async ({ data }: MessageEvent<{ job: JobName; input: never }>) => {
  resetProgress();
  try {
    reply({ kind: 'result', result: await JOBS[data.job](data.input) });
  } catch (error) {
    reply({ kind: 'failure', message: explain(error) });
  }
});
