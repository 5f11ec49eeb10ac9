/** The thread that `thread-helpers.ts` starts. It parses each block in place, and says how far it came. */
import { parentPort } from 'node:worker_threads';
import type { Block } from '../../src/gzip/exact/deflater.ts';
import { parseMatches } from '../../src/gzip/exact/match-parser.ts';

parentPort?.on('message', ({ bytes, symbols, length, start, stop }: Block) => {
  parentPort?.postMessage(parseMatches(bytes.subarray(0, length), start, stop, symbols));
});
