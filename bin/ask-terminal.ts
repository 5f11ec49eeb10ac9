/** Asks a person at the terminal, even while a map comes in through a pipe. */

import { closeSync, openSync, readSync } from 'node:fs';
import { printable } from '../src/core/wording.ts';
import { isTerminal, STDERR, STDIN, writeStandard } from './descriptors.ts';
import { clearProgress, confirm, Failure } from './terminal.ts';

export function someoneIsWatching(): boolean {
  return isTerminal(STDERR);
}

/** The terminal's keyboard, whatever stdin is. A process that is detached from its terminal has none. */
function openKeyboard(): number | undefined {
  try {
    return process.platform === 'win32' ? openSync('\\\\.\\CONIN$', 'r+') : openSync('/dev/tty', 'r');
  } catch {
    return undefined;
  }
}

/** As `confirm`, but where stdin is a pipe or a file, it reads the answer from the terminal's keyboard. */
export async function confirmAtTerminal(question: string): Promise<void> {
  if (isTerminal(STDIN)) return confirm(question);
  const keyboard = someoneIsWatching() ? openKeyboard() : undefined;
  if (keyboard === undefined) return;
  try {
    clearProgress();
    writeStandard(STDERR, `wxx: ${printable(question)} [y/N] `);
    const line = Buffer.alloc(256);
    const answer = line.toString('utf8', 0, readSync(keyboard, line));
    if (!/^\s*y(es)?\s*$/i.test(answer)) throw new Failure('Nothing was written.');
  } finally {
    closeSync(keyboard);
  }
}
