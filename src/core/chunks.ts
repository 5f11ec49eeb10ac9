import { WxxError } from './error.ts';
import { quote } from './wording.ts';

/**
 * The most characters that a stage puts in one string. V8 gives a string over 128 KB memory pages of
 * its own, which makes decoding several times slower.
 */
export const TEXT_CHUNK = 60 * 1024;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Unlike `instanceof`, it knows the buffers of other realms. */
export function isBufferSource(value: unknown): value is ArrayBufferView | ArrayBufferLike {
  return ArrayBuffer.isView(value) || /ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

export function asBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (isBufferSource(chunk)) return new Uint8Array(chunk as ArrayBufferLike);
  throw new WxxError('INVALID_ARGUMENT', `Expected bytes, but got ${quote(chunk)}`);
}

export function asText(chunk: unknown): string {
  if (typeof chunk === 'string') return chunk;
  const got = ArrayBuffer.isView(chunk) ? 'bytes; decode them first' : quote(chunk);
  throw new WxxError('INVALID_ARGUMENT', `Expected text, but got ${got}`);
}

/** Always copies, so the result may be kept after the caller reuses its buffers. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function* slices(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Cuts text into chunks, never between the halves of a surrogate pair. */
export function* textSlices(text: string): Generator<string> {
  for (let at = 0; at < text.length; ) {
    let end = at + TEXT_CHUNK;
    if (isHighSurrogate(text.charCodeAt(end - 1))) end--;
    yield text.slice(at, end);
    at = end;
  }
}

export function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdbff;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Copies a string that will be kept, since a slice keeps its whole chunk in memory. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
