/** The Explore tab: the atlas's panel, in which a hex also says what is secret, and lets that be revealed or hidden. */
import type { Cell } from 'wxx-streams';
import { type Child, element, Panel, UNDER_FOG, whySecretInWords } from '../../atlas-ui.ts';
import type { Edits, ThingRow } from '../../messages.ts';
import { coalesced } from '../coalesce.ts';
import { byId, counted } from '../dom.ts';
import { reportingFailure } from '../jobs/running.ts';
import type { MapView } from '../map-view.ts';
import type { OpenMap } from '../open-map.ts';
import { editMap, onUpdate, state } from '../state.ts';

/** With more things than this in a hex, those that are neither named nor secret are folded away. */
const MAX_UNFOLDED = 4;

/** `key` tells the row's button from the others, so that it keeps the focus when the list is built again. */
function row(
  key: string,
  words: Child[],
  secrecy: string | undefined,
  button: HTMLElement | undefined,
): HTMLElement {
  if (button) button.dataset.key = key;
  const badge = secrecy && element('span', { className: 'badge secret' }, secrecy);
  return element('li', {}, element('div', {}, words, badge), button);
}

function toggleButton(verb: string, what: string, onclick: () => void): HTMLElement {
  return element('button', { type: 'button', ariaLabel: `${verb} ${what}`, onclick }, verb);
}

function terrainRow(map: OpenMap, cell: Cell, terrain: string): HTMLElement {
  const isHidden = map.isUnderFog(cell);
  const button = toggleButton(isHidden ? 'Reveal' : 'Hide', 'this hex', () =>
    editMap(() => {
      map.paint([cell], !isHidden);
      map.endStroke();
    }),
  );
  return row('terrain', [element('span', {}, terrain)], isHidden ? UNDER_FOG : undefined, button);
}

function thingRow({ id, name, type, reason, layer, toggle }: ThingRow): HTMLElement {
  const button =
    toggle && toggleButton(toggle.verb, name || type, () => editMap((map) => map.editThing(id, toggle.edit)));
  if (button && toggle.edit?.layer) button.title = `This moves it to the layer “${toggle.edit.layer}”.`;
  const words = [element('b', {}, name || type), name && element('small', {}, type)];
  return row(id, words, reason && whySecretInWords(reason, layer), button);
}

function hexSummary(
  map: OpenMap,
  cell: Cell,
  terrain: string,
  things: ThingRow[],
  isUnfolded: boolean,
): Node[] {
  const isMinor = ({ name, toggle }: ThingRow): boolean =>
    things.length > MAX_UNFOLDED && !name && toggle?.verb === 'Hide';
  const list = (rows: HTMLElement[]): HTMLElement => element('ul', { className: 'things' }, rows);
  const main = list([
    terrainRow(map, cell, terrain),
    ...things.filter((thing) => !isMinor(thing)).map(thingRow),
  ]);
  const minor = things.filter(isMinor).map(thingRow);
  if (minor.length === 0) return [main];
  const summary = element('summary', {}, `${counted(minor.length, 'thing')} without a name`);
  return [main, element('details', { open: isUnfolded }, summary, list(minor))];
}

export function setUpExploreTab(view: MapView): void {
  let panel: Panel | undefined;
  /** The hex whose page is open, the element for its summary, and the edits that this shows. */
  let hex: { cell: Cell; holder: HTMLElement; edits?: Edits } | undefined;

  const renewSummary = coalesced(async () => {
    const [shown, { map, loaded }] = [hex, state];
    if (!shown || !map || !loaded || state.tab !== 'explore' || shown.edits === map.edits) return;
    const { cell, holder } = shown;
    shown.edits = map.edits;
    const contents = await loaded.worker
      .run('hexContents', { edits: map.edits, cell })
      .catch(reportingFailure('This hex cannot be read'));
    if (!contents) return;
    const focusedKey = holder.querySelector<HTMLElement>('button:focus')?.dataset.key;
    const isUnfolded = holder.querySelector('details[open]') !== null;
    holder.replaceChildren(...hexSummary(map, cell, contents.terrain, contents.things, isUnfolded));
    [...holder.querySelectorAll('button')].find(({ dataset }) => dataset.key === focusedKey)?.focus();
  });

  function createPanel(atlasData: string): Panel {
    return new Panel(JSON.parse(atlasData), {
      onFollow(_address, cell) {
        view.outline(cell);
        if (cell) view.camera.goTo(cell);
      },
      hexSummary(cell) {
        hex = { cell, holder: element('div', {}) };
        void renewSummary();
        return hex.holder;
      },
    });
  }

  const openChosen = (): void => panel?.open(view.chosen ? panel.pages.addressOf(view.chosen) : '');
  view.addEventListener('choose', openChosen);
  onUpdate((before) => {
    if (state.loaded !== before.loaded) {
      hex = undefined;
      panel = state.loaded && createPanel(state.loaded.atlasData);
      byId('explore').replaceChildren(panel?.element ?? '');
      openChosen();
    }
    void renewSummary();
  });
}
