/** A thread of `thread-pool.ts`. It parses each segment in place, and says how far it came. */
import { parentPort } from 'node:worker_threads';
import { parseMatches } from '../../src/gzip/exact/match-parser.ts';
import type { SegmentMessage } from './thread-pool.ts';

parentPort?.on('message', ({ bytes, symbols, length, start, stop }: SegmentMessage) => {
  parentPort?.postMessage(
    parseMatches(new Uint8Array(bytes, 0, length), start, stop, new Int32Array(symbols)),
  );
});

parentPort?.postMessage('ready');
