/**
 * Keeps the peak memory of a long run near that of a short one. Our live data is flat, but left alone
 * V8 grows its young heap to 48 MB and lets 64 MB of dead buffers gather before it frees them.
 */
import { runInNewContext } from 'node:vm';

/** A run that is over by then never pays for any of this. */
const FIRST_CHECK = 150;
const CHECK_INTERVAL = 20;
const MOST_YOUNG_HEAP = 8 * 2 ** 20;
const MOST_DEAD_BUFFERS = 8 * 2 ** 20;
/** After a collection, work goes on for this many times as long as it took. */
const WORK_PER_COLLECTION = 20;

let nextCheck = Date.now() + FIRST_CHECK;
let fewestBuffers = Infinity;
let youngHeapCapped = false;
let collect: (() => void) | undefined;

/** Call it between chunks. */
export function keepMemoryFlat(): void {
  const now = Date.now();
  if (now < nextCheck || 'deno' in process.versions || 'bun' in process.versions) return;
  nextCheck = now + CHECK_INTERVAL;
  const v8 = require('node:v8') as typeof import('node:v8');
  if (!youngHeapCapped) {
    const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    youngHeapCapped = (young?.space_size ?? 0) >= MOST_YOUNG_HEAP;
    if (youngHeapCapped) v8.setFlagsFromString('--semi-space-growth-factor=1');
  }
  const buffers = process.memoryUsage().external;
  fewestBuffers = Math.min(fewestBuffers, buffers);
  if (buffers - fewestBuffers < MOST_DEAD_BUFFERS) return;
  if (!collect) {
    v8.setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  const start = Date.now();
  collect();
  fewestBuffers = Infinity;
  nextCheck = Date.now() + WORK_PER_COLLECTION * (Date.now() - start);
}
