/**
 * Keeps the peak memory of a long run near that of a short one. Our live data is flat, but left alone
 * V8 grows its young heap to 48 MB and lets 64 MB of dead buffers gather before it frees them.
 */
import { runInNewContext } from 'node:vm';

/** In milliseconds after the start. A shorter run never tunes the heap. */
const FIRST_CHECK = 150;
const CHECK_INTERVAL = 20;
const MOST_YOUNG_HEAP = 8 * 2 ** 20;
const MOST_DEAD_BUFFERS = 8 * 2 ** 20;
/** The time between two forced collections, as a multiple of the time that the first one took. */
const WORK_PER_COLLECTION = 20;

let nextCheck = Date.now() + FIRST_CHECK;
let fewestBuffers = Infinity;
let started = false;
let youngHeapCapped = false;
let collect: (() => void) | undefined;

/** Setting a V8 flag after `--freeze-flags-after-init` ends the process, with no error to catch. */
function maySetFlags(): boolean {
  if ('deno' in process.versions || 'bun' in process.versions) return false;
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''];
  return !flags.some((flag) => /(?<!no[-_]?)freeze[-_]flags/.test(flag));
}

/** Call it between chunks. Where the heap cannot be tuned, the job goes on without. */
export function keepMemoryFlat(): void {
  if (Date.now() < nextCheck) return;
  nextCheck = Infinity;
  try {
    if (maySetFlags()) nextCheck = tune();
  } catch {
    // `nextCheck` stays at Infinity, so the heap is left alone from here on.
  }
}

/** Returns the time of the next check. */
function tune(): number {
  const v8 = require('node:v8') as typeof import('node:v8');
  if (!started) {
    // So small a heap is swept sooner by one thread than by several, which wait for cores that zlib is using.
    v8.setFlagsFromString('--no-parallel-scavenge');
    started = true;
  }
  if (!youngHeapCapped) {
    const young = v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    youngHeapCapped = (young?.space_size ?? 0) >= MOST_YOUNG_HEAP;
    if (youngHeapCapped) v8.setFlagsFromString('--semi-space-growth-factor=1');
  }
  const buffers = process.memoryUsage().external;
  fewestBuffers = Math.min(fewestBuffers, buffers);
  if (buffers - fewestBuffers < MOST_DEAD_BUFFERS) return Date.now() + CHECK_INTERVAL;
  if (!collect) {
    v8.setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  const start = Date.now();
  collect();
  fewestBuffers = Infinity;
  return Date.now() + WORK_PER_COLLECTION * (Date.now() - start);
}
