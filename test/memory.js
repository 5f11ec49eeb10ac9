import { setTimeout as delay } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/**
 * The bytes in array buffers that are still in use. Take it as the reading before a job: with garbage in that
 * reading, a collection during the job would hide what the job takes. Buffers are freed on another thread, a moment
 * after the collection, so this waits until the figure stops falling.
 */
export async function liveBufferBytes() {
  let least = Infinity;
  for (;;) {
    collectGarbage();
    await delay(5);
    const { arrayBuffers } = process.memoryUsage();
    if (arrayBuffers >= least) return least;
    least = arrayBuffers;
  }
}
