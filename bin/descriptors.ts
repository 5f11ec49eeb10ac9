/** Direct use of file descriptors. `process.stdout` loads much of Node's networking, which is slow to start. */
import { fstatSync } from 'node:fs';
import { writeAll } from '../streams/node/replace-file.ts';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const STREAMS = ['stdin', 'stdout', 'stderr'] as const;

export function isTerminal(fd: typeof STDIN | typeof STDOUT | typeof STDERR): boolean {
  // `fstat` is only a shortcut, which Windows' console need not support.
  const isPossible = process.platform === 'win32' || fstatSync(fd).isCharacterDevice();
  return isPossible && Boolean(process[STREAMS[fd]].isTTY);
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
