/** The cards that tell of work in progress, and of how it went. */
import type { InputOf, JobName, ResultOf } from '../messages.ts';
import { byId, element } from './dom.ts';
import type { JobWorker } from './job-worker.ts';
import { returnWorker, takeWorker } from './spare-worker.ts';

type Tone = 'done' | 'warning' | 'error';

const DONE_SHOWN_MS = 6000;
const MOST_NOTICES = 3;

/** Good news goes away by itself. Warnings and errors stay until they are closed. */
export function tell(tone: Tone, heading: string, lines: string[] = []): void {
  const notices = byId('notices');
  const notice: HTMLElement = element(
    'div',
    { className: `notice ${tone}`, role: tone === 'error' ? 'alert' : null },
    element(
      'div',
      { className: 'words', tabIndex: lines.length > 1 ? 0 : -1 },
      element('b', {}, heading),
      lines.map((line) => element('p', {}, line)),
    ),
    element('button', { type: 'button', className: 'quiet', onclick: () => notice.remove() }, 'Close'),
  );
  for (const older of [...notices.children])
    if (older.matches('.done') || older.textContent === notice.textContent) older.remove();
  if (notices.childElementCount >= MOST_NOTICES) notices.firstElementChild?.remove();
  notices.append(notice);
  if (tone === 'done') setTimeout(() => notice.remove(), DONE_SHOWN_MS);
}

export function clearNotices(): void {
  byId('notices').replaceChildren();
}

export interface Wording {
  /** Such as `Drawing the map`. */
  doing: string;
  /** The heading over an error. */
  failed: string;
}

export interface Outcome<Result> {
  result: Result;
  warnings: string[];
}

/** Runs a job with a progress bar and a way to cancel. It gives nothing if the job is cancelled, or has failed and said why. */
export async function runShown<Name extends JobName>(
  worker: JobWorker,
  job: Name,
  input: InputOf<Name>,
  { doing, failed }: Wording,
): Promise<Outcome<ResultOf<Name>> | undefined> {
  const bar = element('progress', { ariaLabel: doing });
  const card = element(
    'div',
    { className: 'notice work' },
    element('div', { className: 'words' }, element('b', {}, `${doing}…`), bar),
    element('button', { type: 'button', onclick: () => worker.stop() }, 'Cancel'),
  );
  const warnings = new Set<string>();
  function onProgress(share: number): void {
    // Once all is read, there is no telling how much work is left.
    if (share < 1) bar.value = share;
    else bar.removeAttribute('value');
  }
  byId('work').append(card);
  try {
    const result = await worker.run(job, input, {
      onProgress,
      onWarning: (message) => warnings.add(message),
    });
    return result === undefined ? undefined : { result, warnings: [...warnings] };
  } catch (error) {
    tell('error', failed, [(error as Error).message]);
    return undefined;
  } finally {
    card.remove();
  }
}

/** A place for one job at a time. Each gets a worker of its own, and a new one ends the one before. */
export class JobSlot {
  #worker: JobWorker | undefined;

  async run<Name extends JobName>(
    job: Name,
    input: InputOf<Name>,
    wording: Wording,
  ): Promise<Outcome<ResultOf<Name>> | undefined> {
    this.stop();
    const worker = takeWorker();
    this.#worker = worker;
    const outcome = await runShown(worker, job, input, wording);
    if (outcome && this.#worker === worker) returnWorker(worker);
    else worker.stop();
    if (this.#worker === worker) this.#worker = undefined;
    return outcome;
  }

  stop(): void {
    this.#worker?.stop();
    this.#worker = undefined;
  }
}
