// Times the jobs of the runtime table in a browser's worker.
import * as wxx from '../dist/browser/index.js';
import { timeJobs } from './runtime-jobs.mjs';

self.onmessage = async ({ data: { names, rounds } }) => {
  const bytes = new Uint8Array(await (await fetch('/map.wxx')).arrayBuffer());
  self.postMessage(await timeJobs(wxx, bytes, names, rounds).catch((error) => String(error)));
};
