/** Sees each chunk on its way, and stops the stream by throwing. */
export interface Check<T> {
  see(chunk: T): void;
  end(): void;
}

/** `source.pipeThrough(stage)` with a check in between. A stage for the check would slow a long job by a tenth. */
export function pipeChecked<I, O>(
  source: ReadableStream<I>,
  check: Check<I>,
  stage: TransformStream<I, O>,
): ReadableStream<O> {
  const reader = source.getReader();
  const writer = stage.writable.getWriter();
  const cancelSource = (reason: unknown): Promise<void> => reader.cancel(reason).catch(() => {});
  let stageFailed = false;
  writer.closed.catch((reason) => {
    stageFailed = true;
    return cancelSource(reason);
  });

  async function pump(): Promise<void> {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      check.see(step.value);
      await writer.write(step.value);
    }
    if (stageFailed) return;
    check.end();
    await writer.close();
  }

  pump().catch((error) => Promise.allSettled([writer.abort(error), cancelSource(error)]));
  return stage.readable;
}
