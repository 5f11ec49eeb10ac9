import { openSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const files = new Set<string>();
let watching = false;

function removeAll(): void {
  for (const path of files) rmSync(path, { force: true });
}

function watchForExit(): void {
  watching = true;
  process.on('exit', removeAll);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      removeAll();
      // With the handler gone, this ends the process as the signal would have.
      process.kill(process.pid, signal);
    });
  }
}

function open(folder: string, mode: number): { path: string; fd: number } {
  const path = join(folder, `.wxx-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  return { path, fd: openSync(path, 'wx+', mode) };
}

/** Opens a new file that is removed when the process ends, by a signal too, unless it has been renamed. */
export function openTemporary(folder: string, mode: number): { path: string; fd: number } {
  if (!watching) watchForExit();
  const file = open(folder, mode);
  files.add(file.path);
  return file;
}

/** Opens a private file and removes its name at once, so that nothing is left however the process ends. */
export function openNameless(folder: string): number {
  const { path, fd } = open(folder, 0o600);
  rmSync(path);
  return fd;
}
