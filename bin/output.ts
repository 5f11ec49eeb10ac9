import fs from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { escapeUnit } from '../src/core/wording.ts';
import { isTerminal, STDOUT, writeAll, writeStandard } from './descriptors.ts';
import { keepMemoryFlat } from './memory.ts';
import { openTemporary } from './temporary.ts';
import { clearProgress, fileFailure, UsageError } from './terminal.ts';

type Chunk = string | Uint8Array;

interface Sink {
  write(chunk: Chunk): Promise<void> | void;
  finish?(): void;
}

/** All that a terminal would obey, but tabs and line ends. */
const TERMINAL_CONTROLS = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n|$)/g;

export function formatOfPath<Format extends string>(
  path: string | undefined,
  formats: readonly Format[],
): Format | undefined {
  return formats.find((format) => extname(path ?? '').toLowerCase() === `.${format}`);
}

export function isStdout(path: string | undefined): path is undefined {
  return path === undefined || ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(path);
}

export function refuseBinaryOnTerminal(path: string | undefined): void {
  if (isStdout(path) && isTerminal(STDOUT)) {
    throw new UsageError(
      'This output is binary, and would garble the terminal. Add -o FILE, or redirect it.',
    );
  }
}

function stdoutSink(): Sink {
  const terminal = isTerminal(STDOUT);
  return {
    write(chunk) {
      if (terminal) clearProgress();
      const safe =
        terminal && typeof chunk === 'string' ? chunk.replace(TERMINAL_CONTROLS, escapeUnit) : chunk;
      writeStandard(STDOUT, safe, terminal);
    },
  };
}

/** Follows symbolic links to their end, even where no file is there yet. */
function finalPath(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return finalPath(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** Yields to the event loop after each write, so that a signal is heard however busy the stages are. */
function fileWriter(fd: number): Sink['write'] {
  return (chunk) => {
    writeAll(fd, chunk);
    return new Promise((done) => setImmediate(done));
  };
}

/** Writes beside the file, and renames over it when all is on the disk. Devices and pipes are written directly. */
function fileSink(path: string): Sink {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if ((old && !old.isFile()) || /^\/(dev\/(stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(path)) {
    return { write: fileWriter(fs.openSync(path, 'a')) };
  }
  const target = finalPath(path);
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const temporary = openTemporary(dirname(target), old ? 0o600 : 0o666);
  return {
    write: fileWriter(temporary.fd),
    finish() {
      if (old) {
        try {
          fs.fchownSync(temporary.fd, old.uid, old.gid);
        } catch {
          // Only root may give a file away; for anyone else it becomes their own.
        }
        fs.fchmodSync(temporary.fd, old.mode & 0o7777);
      }
      fs.fsyncSync(temporary.fd);
      fs.closeSync(temporary.fd);
      fs.renameSync(temporary.path, target);
    },
  };
}

/** Sends a stream to a file, which changes only if the whole stream succeeds, or to stdout. */
export async function writeOutput(path: string | undefined, stream: ReadableStream<Chunk>): Promise<void> {
  try {
    const sink = isStdout(path) ? stdoutSink() : fileSink(path);
    const reader = stream.getReader();
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      await sink.write(step.value);
      keepMemoryFlat();
    }
    sink.finish?.();
  } catch (error) {
    throw fileFailure(error, `write ${isStdout(path) ? 'to stdout' : path}`);
  }
}
