/**
 * Wraps a task so that it never runs twice at once. However often it is called during a run, it runs once more after
 * that. The promise of a call settles when no run is left.
 */
export function coalesced(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isWanted = false;
  async function runWhileWanted(): Promise<void> {
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      running = undefined;
    }
  }
  return () => {
    isWanted = true;
    running ??= Promise.resolve().then(runWhileWanted);
    return running;
  };
}
