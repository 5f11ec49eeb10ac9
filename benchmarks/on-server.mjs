// Times the jobs of the runtime table on Node, Deno or Bun. Arguments: MAP ROUNDS JOB...
import { readFileSync } from 'node:fs';
import process from 'node:process';
import * as wxx from '../dist/node/index.js';
import { timeJobs } from './runtime-jobs.mjs';

const [path, rounds, ...names] = process.argv.slice(2);
console.log(JSON.stringify(await timeJobs(wxx, new Uint8Array(readFileSync(path)), names, Number(rounds))));
