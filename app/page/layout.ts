/** The parts around the map: the header, the switch of views, the tabs and the button that folds the panel away. */
import { byId } from './dom.ts';
import { secretName, titleOf } from './file-names.ts';
import { onUpdate, state, TABS, type TabName, update } from './state.ts';

const PAGE_TITLE = document.title;

function tabAfter(key: string): TabName | undefined {
  const at = TABS.indexOf(state.tab);
  const steps: Record<string, number> = {
    ArrowLeft: at - 1,
    ArrowRight: (at + 1) % TABS.length,
    Home: 0,
    End: -1,
  };
  const index = steps[key];
  return index === undefined ? undefined : TABS.at(index);
}

function render(): void {
  const { map, isPreview, isPanelFolded } = state;
  const { classList } = document.body;
  classList.toggle('has-map', map !== undefined);
  classList.toggle('previewing', isPreview);
  classList.toggle('folded', isPanelFolded);
  // The name of the file may be a secret too.
  const title = map && (isPreview ? 'Players’ map' : titleOf(map.file));
  byId('title').textContent = title ?? 'Map table';
  document.title = title ? `${title} – Map table` : PAGE_TITLE;
  byId<HTMLInputElement>(isPreview ? 'players-view' : 'your-view').checked = true;
  byId('fold').ariaExpanded = String(!isPanelFolded);
  for (const name of TABS) {
    const isOpen = name === state.tab;
    byId(`${name}-tab`).ariaSelected = String(isOpen);
    byId(`${name}-tab`).tabIndex = isOpen ? 0 : -1;
    byId(name).hidden = !isOpen;
  }
}

export function setUpLayout(): void {
  for (const name of TABS) byId(`${name}-tab`).onclick = () => update({ tab: name });
  byId('tabs').onkeydown = (event) => {
    const next = tabAfter(event.key);
    if (!next) return;
    event.preventDefault();
    update({ tab: next });
    byId(`${next}-tab`).focus();
  };
  byId('your-view').onchange = () => update({ isPreview: false });
  byId('players-view').onchange = () => update({ isPreview: true });
  byId('fold').onclick = () => update({ isPanelFolded: !state.isPanelFolded });
  // A page that is printed to a file is named after its title.
  addEventListener('beforeprint', () => {
    if (state.map && !state.isPreview) document.title = secretName(state.map.file);
  });
  addEventListener('afterprint', render);
  onUpdate(render);
}
