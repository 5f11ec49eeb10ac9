/**
 * Tries out a player copy while the Download tab is open. That tells whether it may be called free of secrets, and
 * gives the list of what it leaves out.
 */
import type { SecretReason } from 'wxx-streams';
import { element, whySecretInWords } from '../../atlas-ui.ts';
import type { Edits, LeftOut } from '../../messages.ts';
import { byId, capitalised, counted, listOf, technicalDetails } from '../dom.ts';
import { TaskSlot } from '../jobs/running.ts';
import { onUpdate, state } from '../state.ts';

/** The kinds of thing that the library names as the file does, in a game master's words. */
const NOUNS: Record<string, string> = {
  'GM-only tile': 'fogged tile',
  'XML comment': 'hidden comment',
  'unknown element': 'unknown part',
  'unknown attribute': 'unknown setting',
};

function listFor({ tally, things }: LeftOut): Node[] {
  const counts = Object.entries(tally).map(([noun, count]) => counted(count, NOUNS[noun] ?? noun));
  const summary =
    counts.length > 0 ? new Intl.ListFormat('en').format(counts) : 'Nothing: this map has no secrets';
  const lines = listOf(things, ({ subject, reason }) =>
    capitalised(reason ? `${subject}: ${whySecretInWords(reason as SecretReason)}` : subject),
  );
  return [element('p', {}, element('b', {}, `${summary}.`)), lines];
}

/** `styles/panels.css` shows the badges of the player copy and the atlas by the verdict. */
function show(leftOut: LeftOut | undefined): void {
  const isDoubtful = leftOut !== undefined && leftOut.doubts.length > 0;
  byId('download').dataset.verdict = leftOut ? (isDoubtful ? 'doubtful' : 'clean') : '';
  byId('doubt-details').replaceChildren(technicalDetails(leftOut?.doubts ?? []) ?? '');
  byId('left-out').hidden = !leftOut;
  byId<HTMLDetailsElement>('left-out').open = false;
  byId('left-out-list').replaceChildren(...(leftOut ? listFor(leftOut) : []));
}

export function setUpLeftOut(): void {
  const slot = new TaskSlot();
  let tried: Edits | undefined;

  onUpdate(async () => {
    const { map } = state;
    if (map?.edits === tried) return;
    slot.cancel();
    show(undefined);
    tried = state.tab === 'download' ? map?.edits : undefined;
    if (!map || !tried) return;
    const outcome = await slot.run({
      doing: 'Looking for secrets',
      onFailure: 'The secrets cannot be listed',
      work: (run) => run('leftOut', map.source),
    });
    if (outcome) show(outcome.result);
  });
}
