/** Direct use of file descriptors. `process.stdout` loads much of Node's networking, which is slow to start. */
import { fstatSync, writeSync } from 'node:fs';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const STREAMS = ['stdin', 'stdout', 'stderr'] as const;

export function isTerminal(fd: typeof STDIN | typeof STDOUT | typeof STDERR): boolean {
  return fstatSync(fd).isCharacterDevice() && Boolean(process[STREAMS[fd]].isTTY);
}

const encoder = new TextEncoder();
let scratch = new Uint8Array(0);

function bytesOf(chunk: string | Uint8Array): Uint8Array {
  if (typeof chunk !== 'string') return chunk;
  if (scratch.length < 3 * chunk.length) scratch = new Uint8Array(3 * chunk.length);
  return scratch.subarray(0, encoder.encodeInto(chunk, scratch).written);
}

/** Blocks until all is written, which is the backpressure. A pipe that another program made non-blocking is polled. */
export function writeAll(fd: number, chunk: string | Uint8Array): void {
  const bytes = bytesOf(chunk);
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(fd, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** A terminal goes through Node's own stream, which knows how to show Unicode on Windows. */
export function writeStandard(
  fd: typeof STDOUT | typeof STDERR,
  chunk: string | Uint8Array,
  terminal = isTerminal(fd),
): void {
  if (terminal) process[STREAMS[fd]].write(chunk);
  else writeAll(fd, chunk);
}
