/** The frame around the map: the header, the switch of views and the tabs. */
import { stemOf } from '../messages.ts';
import { byId } from './dom.ts';
import { clearNotices } from './notices.ts';
import { onUpdate, state, type TabName, update } from './state.ts';

const TABS: TabName[] = ['explore', 'fog', 'download', 'compare'];

/** What changed between two saves is never for the players' eyes, and only the switch of views may end theirs. */
const offeredTabs = (): TabName[] => TABS.filter((tab) => tab !== 'compare' || !state.forPlayers);

function tabAfter(key: string): TabName | undefined {
  const tabs = offeredTabs();
  const at = tabs.indexOf(state.tab);
  const steps: Record<string, number> = {
    ArrowLeft: at - 1,
    ArrowRight: (at + 1) % tabs.length,
    Home: 0,
    End: -1,
  };
  const index = steps[key];
  return index === undefined ? undefined : tabs.at(index);
}

function render(): void {
  document.body.classList.add('has-map');
  document.body.classList.toggle('for-players', state.forPlayers);
  if (state.file) {
    byId('title').textContent = stemOf(state.file);
    document.title = `${stemOf(state.file)} – Map table`;
  }
  byId<HTMLInputElement>(state.forPlayers ? 'players-view' : 'your-view').checked = true;
  for (const name of TABS) {
    const isOpen = name === state.tab;
    byId(`${name}-tab`).setAttribute('aria-selected', String(isOpen));
    byId(`${name}-tab`).tabIndex = isOpen ? 0 : -1;
    byId(`${name}-tab`).hidden = !offeredTabs().includes(name);
    byId(name).hidden = !isOpen;
  }
}

export function setUpFrame(): void {
  for (const name of TABS) byId(`${name}-tab`).onclick = () => update({ tab: name });
  byId('tabs').onkeydown = (event) => {
    const next = tabAfter(event.key);
    if (!next) return;
    event.preventDefault();
    update({ tab: next });
    byId(`${next}-tab`).focus();
  };
  byId('your-view').onchange = () => update({ forPlayers: false });
  byId('players-view').onchange = () => {
    // A warning may quote a secret.
    clearNotices();
    update({ forPlayers: true, tab: state.tab === 'compare' ? 'explore' : state.tab });
  };
  onUpdate(render);
}
