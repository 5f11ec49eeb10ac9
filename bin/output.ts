import { escapeUnit } from '../src/core/wording.ts';
import { type Chunk, removeUnfinished, replaceFile } from '../streams/node/replace-file.ts';
import { isTerminal, STDOUT, writeStandard } from './descriptors.ts';
import { closeInputs } from './input.ts';
import { keepMemoryFlat } from './memory.ts';
import { permissionFailure } from './permissions.ts';
import { clearProgress, fileFailure } from './terminal.ts';

/** All that a terminal would obey, but tabs and line ends. */
const TERMINAL_CONTROLS = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n|$)/g;

export function isStdout(path: string | undefined): path is undefined {
  return path === undefined || ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(path);
}

async function print(stream: ReadableStream<Chunk>): Promise<void> {
  const terminal = isTerminal(STDOUT);
  const reader = stream.getReader();
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    const chunk = step.value;
    if (terminal) clearProgress();
    writeStandard(
      STDOUT,
      terminal && typeof chunk === 'string' ? chunk.replace(TERMINAL_CONTROLS, escapeUnit) : chunk,
      terminal,
    );
    keepMemoryFlat();
  }
}

/** Removes a half-written file when a signal ends the command. */
export function cleanUpOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      removeUnfinished();
      // With the handler gone, this ends the process as the signal would have.
      process.kill(process.pid, signal);
    });
  }
}

/**
 * Sends a stream to stdout, or to a file, which changes only if the whole stream succeeds. Writing a file closes every
 * input.
 */
export async function writeOutput(path: string | undefined, stream: ReadableStream<Chunk>): Promise<void> {
  try {
    if (isStdout(path)) return await print(stream);
    cleanUpOnSignals();
    await replaceFile(path, stream, { onChunk: keepMemoryFlat, beforeRename: closeInputs });
  } catch (error) {
    const action = `write ${isStdout(path) ? 'to stdout' : path}`;
    const advice = 'A file is first written under another name, so allow its whole folder.';
    throw fileFailure(permissionFailure(error, action, advice), action);
  }
}
