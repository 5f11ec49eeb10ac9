// Runs the conformance cases in Node, Deno or Bun. Arguments: a map, and "native" or "polyfill".
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { conform } from './conformance.js';
import { load } from './load.js';

console.log(
  JSON.stringify(
    await conform(load, new Uint8Array(readFileSync(process.argv[2])), process.argv[3] === 'polyfill'),
  ),
);
