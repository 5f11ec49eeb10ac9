/** What the command says to people, as opposed to the data that it writes. */

import { basename } from 'node:path';
import { WxxError } from '../src/core/error.ts';
import { printable } from '../src/core/wording.ts';
import { isTerminal, STDERR, STDIN, writeStandard } from './descriptors.ts';

const PROGRESS_DELAY = 500;
const PROGRESS_INTERVAL = 100;

let nextProgress = Date.now() + PROGRESS_DELAY;
let progressShown = false;

/** Bad use of the command, which exits with 2. */
export class UsageError extends Error {}

/** Bad input or a failed file, in words that are ready to print. */
export class Failure extends Error {}

/** What to print for an error that we expect. Any other is a bug, and has no such message. */
export function messageForUser(error: unknown): string | undefined {
  if (error instanceof WxxError) return `${error.message} [${error.code}]`;
  const isExpected = error instanceof Failure || error instanceof UsageError || isRefusedByDeno(error);
  return isExpected ? (error as Error).message : undefined;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

/** Shows only on a terminal, and only when a job has taken a while. */
export function showProgress(read: number, total: number | undefined): void {
  if (Date.now() < nextProgress) return;
  nextProgress = Date.now() + PROGRESS_INTERVAL;
  if (!isTerminal(STDERR)) return;
  const amount = total ? `${Math.floor((100 * read) / total)}%` : `${(read / 1e6).toFixed(1)} MB`;
  process.stderr.write(`\r\x1b[Kwxx: read ${amount}`);
  progressShown = true;
}

export function say(message: string): void {
  clearProgress();
  try {
    writeStandard(STDERR, `wxx: ${printable(message)}\n`);
  } catch {
    // A closed stderr must not stop the job.
  }
}

export function warn(message: string): void {
  say(`warning: ${message}`);
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  EROFS: 'the disk is read-only',
  ELOOP: 'its symbolic links form a loop',
};

/** Whether a write failed because its reader has gone, as `head` does. Windows may call that `EOF`. */
export function isClosedPipe(error: unknown): boolean {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code === 'EPIPE' || (code === 'EOF' && syscall === 'write');
}

/** Puts an error of the system into a sentence. Any other error is returned as it is. */
export function fileFailure(error: unknown, action: string): unknown {
  if (isRefusedByDeno(error)) return new Failure(`Cannot ${action}. ${(error as Error).message}.`);
  const { code, syscall, message, path } = error as NodeJS.ErrnoException;
  if (!syscall || isClosedPipe(error)) return error;
  if (code === 'EBUSY') {
    const file = path ? basename(path) : 'the file';
    return new Failure(
      `Cannot ${action}: another program has ${file} open. The file is unchanged; close it there, and try again.`,
    );
  }
  return new Failure(`Cannot ${action}: ${SYSTEM_ERRORS[code ?? ''] ?? message}.`);
}

/** Deno's error for a permission that the command was not given. Its message names the flag. */
function isRefusedByDeno(error: unknown): boolean {
  return /^(NotCapable|PermissionDenied)$/.test((error as Error)?.name);
}

/** Asks yes or no, and throws unless the answer is yes. Without a terminal on stdin and stderr, it returns at once. */
export async function confirm(question: string): Promise<void> {
  if (!isTerminal(STDIN) || !isTerminal(STDERR)) return;
  const prompt = (await import('node:readline')).createInterface({
    input: process.stdin,
    output: process.stderr,
  });
  const answer = await new Promise<string>((resolve) => {
    prompt.once('close', () => resolve(''));
    prompt.question(`wxx: ${printable(question)} [y/N] `, resolve);
  });
  prompt.close();
  if (!/^\s*y(es)?\s*$/i.test(answer)) throw new Failure('Nothing was written.');
}
