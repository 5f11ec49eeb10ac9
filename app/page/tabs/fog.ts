/** The Fog tab. */
import { ask, byId, counted, grouped } from '../dom.ts';
import type { Brush, MapView } from '../map-view.ts';
import { editMap, onUpdate, state } from '../state.ts';
import { downloadChangedMap } from './download.ts';

const isChecked = (id: string): boolean => byId<HTMLInputElement>(id).checked;
const radius = (): number => byId<HTMLInputElement>('radius').valueAsNumber;
const cellNoun = (): string => (state.map?.size.orientation === 'SQUARE' ? 'square' : 'hex');
const countHidden = (): number => state.map?.edits.fog.reduce((count, isHidden) => count + isHidden, 0) ?? 0;

/** With the panel folded away the brush still paints, which leaves the whole window for the map. */
function chosenBrush(): Brush | undefined {
  if (state.tab !== 'fog' || isChecked('tool-move')) return undefined;
  return {
    radius: radius(),
    paint: (cells) => editMap((map) => map.paint(cells, isChecked('tool-hide'))),
    endStroke: () => editMap((map) => map.endStroke()),
    cancelStroke: () => editMap((map) => map.cancelStroke()),
  };
}

async function revealAll(): Promise<void> {
  const hidden = countHidden();
  if (hidden === 0) return;
  byId('reveal-count').textContent = counted(hidden, cellNoun());
  if ((await ask(byId('confirm-reveal'))) === 'reveal') editMap((map) => map.paintAll(false));
}

function render(view: MapView): void {
  const [cells, noun] = [state.map?.edits.fog.length ?? 1, cellNoun()];
  const seen = cells - countHidden();
  view.setBrush(chosenBrush());
  byId('radius-text').textContent = radius() === 0 ? `One ${noun}` : `${counted(radius(), noun)} around`;
  byId('seen').textContent = `Your players see ${grouped(seen)} of ${counted(cells, noun)}.`;
  byId<HTMLProgressElement>('seen-share').value = seen / cells;
  byId('no-fog-yet').hidden = seen !== cells;
  const isUnsaved = state.map?.needsDownload === true;
  document.body.classList.toggle('unsaved', isUnsaved && !state.map?.remembered);
  byId('only-remembered').hidden = !(isUnsaved && state.map?.remembered);
}

export function setUpFogTab(view: MapView): void {
  byId('fog').oninput = () => render(view);
  byId('hide-all').onclick = () => editMap((map) => map.paintAll(true));
  byId('reveal-all').onclick = revealAll;
  byId('download-fog').onclick = downloadChangedMap;
  onUpdate(() => render(view));
}
