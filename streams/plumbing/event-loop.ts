/**
 * Streams pass chunks in microtasks, so a pipeline that never waits for a disk or a network would keep timers,
 * signals and requests waiting until it ends. Every stage and source therefore asks between chunks:
 * `if (turnIsOver()) await nextTurn()`.
 */

/** Milliseconds that all pipelines together may work before other tasks run. */
const TURN = 20;

// Taken now, so that a test which replaces the timers later cannot stall a stream.
const { setImmediate, setTimeout, MessageChannel } = globalThis as Partial<typeof globalThis>;
const { now } = Date;

let turnStart = 0;
let turnLength = TURN;
let waiting = 0;

export function turnIsOver(): boolean {
  // The clock may be set back.
  return Math.abs(now() - turnStart) > turnLength;
}

/** Browsers delay nested timers, and slow them to a crawl in a hidden tab, so a timer is the last choice. */
function afterOtherTasks(resume: () => void): void {
  if (setImmediate) setImmediate(resume);
  else if (MessageChannel) {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(undefined);
  } else setTimeout?.(resume);
}

/** Lets other tasks run. Pipelines that wait at the same time share the next turn. */
export async function nextTurn(): Promise<void> {
  waiting++;
  await new Promise<void>(afterOtherTasks);
  turnLength = TURN / waiting--;
  turnStart = now();
}
