// Runs the conformance cases in Node, Deno or Bun. The argument is "native" or "polyfill".
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { conform } from './conformance.js';
import { load } from './load.js';

const file = new Uint8Array(readFileSync('island.wxx'));
const expected = JSON.parse(readFileSync('expected.json', 'utf8'));
console.log(JSON.stringify(await conform(load, file, expected, process.argv[2] === 'polyfill')));
