/** "Remember this map on this computer": stores the open map after each change, and offers to continue after a reload. */
import { element } from '../../atlas-ui.ts';
import { coalesced } from '../coalesce.ts';
import { ask, byId } from '../dom.ts';
import { titleOf } from '../file-names.ts';
import { TaskSlot } from '../jobs/running.ts';
import type { MapView } from '../map-view.ts';
import { tell } from '../notices.ts';
import { OpenMap } from '../open-map.ts';
import { onUpdate, state, switchMap, update } from '../state.ts';
import type { Session } from './format.ts';
import {
  ChangedElsewhere,
  forgetMap,
  type RememberedMap,
  rememberedMaps,
  storeMap,
  storeSession,
} from './store.ts';

const slot = new TaskSlot();
let mapView: MapView;

function sessionOf({ source, needsDownload }: OpenMap): Session {
  const { tab, isPreview, isPanelFolded } = state;
  const view = mapView.camera.isFitted ? undefined : mapView.camera.view;
  return { source, savedAt: Date.now(), needsDownload, view, tab, isPreview, isPanelFolded };
}

function tellOfRefusal(error: unknown): void {
  const cause = error instanceof ChangedElsewhere ? error.message : 'The browser refuses to store it.';
  const text = `${cause} To keep the fog that you see here, download the changed map.`;
  tell('error', 'This map is not remembered', [{ text, detail: String(error) }]);
}

/** Starts to remember the open map. With an `id`, it takes the place of the save that is stored there. */
export async function remember(map: OpenMap, id = `${Date.now()}-${Math.random()}`): Promise<void> {
  const session = sessionOf(map);
  try {
    await storeMap(id, session);
    map.remembered = { id, savedAt: session.savedAt, edits: session.source.edits };
  } catch (error) {
    tellOfRefusal(error);
  }
  update();
}

const storeChanges = coalesced(async () => {
  const { map } = state;
  const remembered = map?.remembered;
  if (!remembered) return;
  const session = sessionOf(map);
  try {
    await storeSession(remembered.id, session, remembered.savedAt);
    Object.assign(remembered, { savedAt: session.savedAt, edits: session.source.edits });
  } catch (error) {
    if (!map.remembered) return;
    map.remembered = undefined;
    tellOfRefusal(error);
    update();
  }
});

async function forget(id: string): Promise<void> {
  try {
    await forgetMap(id);
    tell('done', 'Forgotten. Nothing of that map is left in this browser.');
  } catch (error) {
    const text = 'Clear this page’s data in the browser’s settings.';
    tell('error', 'The map cannot be forgotten', [{ text, detail: String(error) }]);
  }
}

async function forgetOpenMap(): Promise<void> {
  const { map } = state;
  if (!map?.remembered) return;
  const { id } = map.remembered;
  map.remembered = undefined;
  update();
  await forget(id);
}

async function continueWith(id: string, session: Session): Promise<void> {
  const { source, view, tab, isPreview, isPanelFolded } = session;
  const outcome = await slot.run({
    doing: `Reading ${source.file.name}`,
    onFailure: `${source.file.name} cannot be opened`,
    work: (run) => run('survey', source.file),
  });
  if (!outcome) return;
  const map = new OpenMap(source.file, outcome.result);
  map.startFrom(source.edits);
  if (!session.needsDownload) map.markDownloaded(source.edits);
  map.remembered = { id, savedAt: session.savedAt, edits: source.edits };
  switchMap(map, { tab, isPanelFolded });
  // The camera can be aimed only while its viewport has a size. No frame is drawn before the preview hides that.
  if (view) mapView.camera.look(view);
  update({ isPreview });
}

function offerFor({ id, session }: RememberedMap): HTMLElement {
  async function onForget(): Promise<void> {
    // The store may hold the only copy of an evening's fog.
    if (session?.needsDownload !== false && (await ask(byId('forget-unsaved'))) !== 'forget') return;
    await forget(id);
    await offerToContinue();
  }
  const forgetButton = element('button', { type: 'button', className: 'quiet', onclick: onForget }, 'Forget');
  if (!session)
    return element(
      'li',
      {},
      element('span', {}, 'A map that only a newer version of this page can open'),
      forgetButton,
    );
  const when = new Date(session.savedAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  const onclick = (): Promise<void> => continueWith(id, session);
  const title = `Continue ${titleOf(session.source.file)}`;
  return element(
    'li',
    {},
    element('button', { type: 'button', className: 'primary', onclick }, title),
    element('small', {}, when),
    forgetButton,
  );
}

async function offerToContinue(): Promise<void> {
  byId('remembered').replaceChildren(...(await rememberedMaps()).map(offerFor));
}

export function setUpRemembering(view: MapView): void {
  mapView = view;
  const box = byId<HTMLInputElement>('remember');
  box.onchange = () => (box.checked && state.map ? remember(state.map) : forgetOpenMap());
  byId('forget').onclick = forgetOpenMap;
  view.addEventListener('rest', storeChanges);
  onUpdate(() => {
    box.checked = state.map?.remembered !== undefined;
    byId('forget').hidden = !box.checked;
    void storeChanges();
  });
  void offerToContinue();
}
