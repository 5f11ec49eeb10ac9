/** Importing this module gives a runtime WHATWG streams if it has none, or only some. */
import * as ponyfill from 'web-streams-polyfill';

const globals = globalThis as Record<string, unknown> & Partial<Pick<typeof globalThis, 'ReadableStream'>>;

const complete =
  typeof globals.ReadableStream?.prototype?.pipeThrough === 'function' &&
  typeof globals.ReadableStream.prototype.pipeTo === 'function' &&
  typeof globals.WritableStream === 'function' &&
  typeof globals.TransformStream === 'function';

// All the classes or none: native and polyfilled streams cannot be piped together.
if (!complete) {
  for (const [name, value] of Object.entries(ponyfill)) {
    if (/^[A-Z]/.test(name))
      Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
}
