/** The cards below the panel that tell how a job went. They never lie over the map. */
import { element } from '../atlas-ui.ts';
import type { Remark } from '../messages.ts';
import { byId, technicalDetails } from './dom.ts';

type Tone = 'done' | 'warning' | 'error';

const DONE_SHOWN_MS = 6000;
const MAX_NOTICES = 2;

/** Good news goes away by itself. Warnings and errors stay until they are closed, or pushed out by newer ones. */
export function tell(tone: Tone, heading: string, remarks: Remark[] = []): void {
  const notices = byId('notices');
  const lines = [...new Set(remarks.map(({ text }) => text))];
  const notice: HTMLElement = element(
    'div',
    { className: `notice ${tone}`, role: tone === 'error' ? 'alert' : null },
    element(
      'div',
      { className: 'words' },
      element('b', {}, heading),
      lines.map((line) => element('p', {}, line)),
      technicalDetails([...new Set(remarks.map(({ detail }) => detail))]),
    ),
    element('button', { type: 'button', className: 'quiet', onclick: () => notice.remove() }, 'Close'),
  );
  for (const older of [...notices.children])
    if (older.matches('.done') || older.textContent === notice.textContent) older.remove();
  if (notices.childElementCount >= MAX_NOTICES) notices.lastElementChild?.remove();
  notices.prepend(notice);
  byId('messages').scrollTop = 0;
  if (tone === 'done') setTimeout(() => notice.remove(), DONE_SHOWN_MS);
}

export function clearNotices(): void {
  byId('notices').replaceChildren();
}
