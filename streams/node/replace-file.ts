import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { heldCodesOfRename, retryWhileHeld } from './held-files.ts';

export type Chunk = string | Uint8Array;

/** Temporary files that have not been renamed yet. */
const unfinished = new Set<string>();
const encoder = new TextEncoder();
let scratch = new Uint8Array(0);

function removeTemporary(path: string): void {
  try {
    fs.rmSync(path, { force: true });
  } catch {
    // A virus scanner may hold the file. The error to report is the one that stopped the save.
  }
}

export function removeUnfinished(): void {
  for (const path of unfinished) removeTemporary(path);
}

function bytesOf(chunk: Chunk): Uint8Array {
  if (typeof chunk !== 'string') return chunk;
  if (scratch.length < 3 * chunk.length) scratch = new Uint8Array(3 * chunk.length);
  return scratch.subarray(0, encoder.encodeInto(chunk, scratch).written);
}

/** Blocks until all is written, which is the backpressure. A pipe that another program made non-blocking is polled. */
export function writeAll(fd: number, chunk: Chunk): void {
  const bytes = bytesOf(chunk);
  for (let at = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(fd, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/**
 * Follows symbolic links to their end, even where no file is there yet. Only the system may resolve a folder:
 * after a linked one, `..` does not lead back to where the path came from.
 */
export function finalPath(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  const file = join(folder, basename(path));
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const target = fs.readlinkSync(file);
  return finalPath(isAbsolute(target) ? target : folder + sep + target);
}

export function openTemporary(folder: string, mode: number): { path: string; fd: number } {
  const path = join(folder, `.wxx-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  return { path, fd: fs.openSync(path, 'wx+', mode) };
}

/** Only root may give a file away, but anyone may keep a group that they are in. */
function keepOwnership(fd: number, path: string, { uid, gid, mode }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(fd, owner, gid);
      break;
    } catch {
      // The new file then belongs to the user who saves it.
    }
  }
  try {
    fs.fchmodSync(fd, mode & 0o7777);
  } catch (error) {
    if (!isForbiddenCall(error)) throw error;
    fs.chmodSync(path, mode & 0o7777);
  }
}

/** Node's permission model grants access by path, and so has turned off some calls that take a descriptor. */
function isForbiddenCall(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ERR_ACCESS_DENIED';
}

/** Calls `fsync` where that is allowed. It is asynchronous, so that a slow disk does not block the event loop. */
async function sync(fd: number): Promise<void> {
  try {
    await new Promise<void>((resolve, reject) =>
      fs.fsync(fd, (error) => (error ? reject(error) : resolve())),
    );
  } catch (error) {
    if (!isForbiddenCall(error)) throw error;
  }
}

/** Makes a rename outlast a power cut. Windows and some file systems cannot, and the save has succeeded anyway. */
async function syncFolder(folder: string): Promise<void> {
  let fd: number | undefined;
  try {
    fd = fs.openSync(folder, 'r');
    await sync(fd);
  } catch {
    // The system will write it out in its own time.
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

export interface ReplaceOptions {
  /** Called after each chunk is written. */
  onChunk?: () => void;
  /** Called when all is written. It must close the old file, if this process has it open. */
  beforeRename?: () => Promise<void>;
  /** An abort after the stream has ended keeps the old file. An earlier one must make the stream itself fail. */
  signal?: AbortSignal | undefined;
}

/** Yields to the event loop after each write, so that a signal is heard however busy the stages are. */
async function copy(
  reader: ReadableStreamDefaultReader<Chunk>,
  fd: number,
  onChunk?: () => void,
): Promise<void> {
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    writeAll(fd, step.value);
    await new Promise((done) => setImmediate(done));
    onChunk?.();
  }
}

/** A rename would replace a read-only file too. Under Deno, `access` would need a further permission. */
function checkWritable(path: string): Promise<void> {
  return retryWhileHeld(path, ['EBUSY'], () => fs.closeSync(fs.openSync(path, fs.constants.O_WRONLY)));
}

/** Writes beside a file, and renames over it when all is on the disk. Devices and pipes are written directly. */
export async function replaceFile(
  path: string,
  stream: ReadableStream<Chunk>,
  { onChunk, beforeRename, signal }: ReplaceOptions = {},
): Promise<void> {
  const reader = stream.getReader();
  let fd: number | undefined;
  let temporary = '';
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if ((old && !old.isFile()) || /[\\/]$|^\/(dev\/(stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(path)) {
      fd = fs.openSync(path, 'a');
      return await copy(reader, fd, onChunk);
    }
    const target = finalPath(path);
    if (old) await checkWritable(target);
    ({ fd, path: temporary } = openTemporary(dirname(target), old ? 0o600 : 0o666));
    if (unfinished.add(temporary).size === 1) process.on('exit', removeUnfinished);
    await copy(reader, fd, onChunk);
    if (old) keepOwnership(fd, temporary, old);
    await sync(fd);
    fs.closeSync(fd);
    fd = undefined;
    await beforeRename?.();
    await retryWhileHeld(target, heldCodesOfRename(), () => {
      signal?.throwIfAborted();
      fs.renameSync(temporary, target);
    });
    await syncFolder(dirname(target));
  } catch (error) {
    reader.cancel(error).catch(() => {});
    if (temporary) removeTemporary(temporary);
    throw error;
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
    if (unfinished.delete(temporary) && unfinished.size === 0) process.off('exit', removeUnfinished);
  }
}
