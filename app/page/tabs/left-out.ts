/** The list of what a player copy leaves out. It names secrets, so it is made only when it is opened. */
import type { Source } from '../../messages.ts';
import { byId, capitalised, counted, element, listOf } from '../dom.ts';
import { JobSlot } from '../notices.ts';
import { isSameSource, onUpdate, openSource, state } from '../state.ts';

export function setUpLeftOut(): void {
  const details = byId<HTMLDetailsElement>('left-out');
  const list = byId('left-out-list');
  const slot = new JobSlot();
  let listed: Source | undefined;

  details.ontoggle = async () => {
    list.replaceChildren();
    if (!details.open) return slot.stop();
    listed = openSource();
    const wording = { doing: 'Looking for secrets', failed: 'The secrets cannot be listed' };
    const outcome = await slot.run('leftOut', listed, wording);
    if (!outcome) {
      details.open = false;
      return;
    }
    const { tally, things } = outcome.result;
    const counts = Object.entries(tally).map(([noun, count]) => counted(count, noun));
    const summary =
      counts.length > 0 ? new Intl.ListFormat('en').format(counts) : 'Nothing: this map has no secrets';
    list.replaceChildren(element('p', {}, element('b', {}, `${summary}.`)), listOf(things, capitalised));
  };

  onUpdate((before) => {
    const playersArrive = state.forPlayers && !before.forPlayers;
    if (playersArrive || !isSameSource(listed, openSource())) details.open = false;
  });
}
