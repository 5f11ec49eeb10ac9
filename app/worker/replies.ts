import type { Reply } from '../messages.ts';
import { withoutFlags } from './wording.ts';

export const reply = (message: Reply): void => postMessage(message);

export const onWarning = (message: string): void =>
  reply({ kind: 'warning', message: withoutFlags(message) });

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
