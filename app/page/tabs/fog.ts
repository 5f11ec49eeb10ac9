/** The Fog tab. */
import { stemOf } from '../../messages.ts';
import { byId, counted, grouped } from '../dom.ts';
import type { Fog } from '../fog.ts';
import type { Brush, MapView } from '../map/map-view.ts';
import { onUpdate, state, update } from '../state.ts';
import { download } from './download.ts';

const isChecked = (id: string): boolean => byId<HTMLInputElement>(id).checked;
const radius = (): number => byId<HTMLInputElement>('radius').valueAsNumber;

/** Changes the fog, if a map is open, and tells the rest of the page. */
function change(action: (fog: Fog) => void): void {
  if (!state.fog) return;
  action(state.fog);
  update();
}

function paintAll(hidden: boolean): void {
  change((fog) => {
    fog.paintAll(hidden);
    fog.endStroke();
  });
}

function chosenBrush(): Brush | undefined {
  if (state.tab !== 'fog' || isChecked('tool-move')) return undefined;
  return {
    radius: radius(),
    paint: (cells) => state.fog?.paint(cells, isChecked('tool-hide')),
    endStroke: () => change((fog) => fog.endStroke()),
    dropStroke: () => change((fog) => fog.dropStroke()),
  };
}

async function downloadChanged(): Promise<void> {
  const { fog, file } = state;
  if (!fog || !file) return;
  const cells = fog.cells.slice();
  // A map that came from here keeps its name, and does not grow a second ending.
  const name = `${stemOf(file).replace(/-fog( ?\(\d+\))?$/, '')}-fog.wxx`;
  if (await download('map', name, false)) fog.markDownloaded(cells);
  update();
}

function render(view: MapView): void {
  const { fog } = state;
  const noun = fog?.size.orientation === 'SQUARE' ? 'square' : 'hex';
  view.setBrush(chosenBrush());
  byId('radius-text').textContent = radius() === 0 ? `One ${noun}` : `${counted(radius(), noun)} around`;
  byId('undo').setAttribute('aria-disabled', String(!fog?.canUndo));
  const seen = fog ? fog.cells.length - fog.hiddenCount : 0;
  byId('seen').textContent = fog
    ? `Your players see ${grouped(seen)} of ${counted(fog.cells.length, noun)}.`
    : '';
  byId<HTMLProgressElement>('seen-share').value = fog ? seen / fog.cells.length : 0;
  byId('no-fog-yet').hidden = seen !== fog?.cells.length;
  document.body.classList.toggle('unsaved', fog?.isUnsaved === true);
}

export function setUpFogTab(view: MapView): void {
  byId('fog').oninput = () => render(view);
  byId('hide-all').onclick = () => paintAll(true);
  byId('reveal-all').onclick = () => paintAll(false);
  byId('undo').onclick = () => change((fog) => fog.undo());
  byId('download-fog').onclick = downloadChanged;
  addEventListener('keydown', (event) => {
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'z';
    if (!isUndo || state.tab !== 'fog') return;
    event.preventDefault();
    change((fog) => fog.undo());
  });
  onUpdate(() => render(view));
}
