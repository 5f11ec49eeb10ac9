/** A thread of `thread-pool.ts`. It parses each segment in place, and says how far it came. */
import { parentPort } from 'node:worker_threads';
import { parseMatches } from '../../src/gzip/exact/match-parser.ts';
import type { SegmentMessage } from './thread-pool.ts';

parentPort?.on('message', ({ bytes, symbols, length, start, stop }: SegmentMessage) => {
  parentPort?.postMessage(
    parseMatches(new Uint8Array(bytes, 0, length), start, stop, new Int32Array(symbols)),
  );
});

/** Searches made-up UTF-16, with matches of every length, so that the search is compiled before a stream needs it. */
function warmUp(): void {
  const bytes = new Uint8Array(64 * 1024);
  for (let at = 1, seed = 1; at < bytes.length; at += 2) {
    seed = (seed * 48271) % 0x7fffffff;
    const repeats = at % 4096 > 3000;
    bytes[at] = repeats ? (bytes[at - 600] as number) : 48 + (seed % 23);
  }
  const symbols = new Int32Array(new SharedArrayBuffer(4 * bytes.length));
  for (let round = 0; round < 4; round++) parseMatches(bytes, 0, bytes.length, symbols);
}

warmUp();
parentPort?.postMessage('ready');
