/** What a job tells the page while it runs. */
import type { MessageParts } from 'wxx-streams';
import type { Remark, Reply } from '../messages.ts';
import { withoutAdvice } from './wording.ts';

export const reply = (message: Reply): void => postMessage(message);

export const warn = (warning: Remark): void => reply({ kind: 'warning', warning });

/** Passes on a warning of the library. */
export function onWarning(message: string, parts?: MessageParts): void {
  warn({ text: withoutAdvice(message, parts) });
}

/** The warnings of the writer are about values that it cannot mend, and name them as the file does. */
export function onWriterWarning(message: string, parts?: MessageParts): void {
  const text =
    'Worldographer may not open this file, since the map is damaged. Open the file here to repair it.';
  warn({ text, detail: withoutAdvice(message, parts) });
}

/** A job's progress is the share that it has read of all the bytes that it has opened. */
const bytes = { opened: 0, read: 0 };

export function resetProgress(): void {
  bytes.opened = 0;
  bytes.read = 0;
}

export function countOpened(length: number): void {
  bytes.opened += length;
}

export function countRead(length: number): void {
  bytes.read += length;
  reply({ kind: 'progress', share: bytes.read / bytes.opened });
}
