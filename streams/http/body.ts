import { concatBytes } from '../../src/core/chunks.ts';
import { collect, pulled } from '../plumbing/sources.ts';

/** Output that is held back before the status is chosen, so that a fault in a small map gets a status of its own. */
const HELD_BYTES = 256 * 1024;

/** Waits for the start of a stream, and gives it as a body. A later fault errors the body. */
export async function startBody(stream: ReadableStream<Uint8Array>): Promise<BodyInit> {
  const reader = stream.getReader();
  const held: Uint8Array[] = [];
  for (let size = 0; size < HELD_BYTES; ) {
    const step = await reader.read();
    if (step.done) return concatBytes(held);
    held.push(step.value);
    size += step.value.length;
  }
  // `Response` takes only the native class, which a polyfill hides from the global scope.
  const Native = new Response('x').body?.constructor as typeof ReadableStream | undefined;
  const body = pulled<Uint8Array>(
    () => (held.length > 0 ? { value: held.shift() as Uint8Array } : reader.read()),
    (reason) => reader.cancel(reason),
    Native,
  );
  return Native ? body : concatBytes(await collect(body));
}
