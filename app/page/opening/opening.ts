/**
 * Opens a map, in these steps:
 *
 * 1. Read the file as far as its tiles, which is enough to show the terrain.
 * 2. If it is another save of a known map, offer to carry the fog over (`carrying.ts`).
 * 3. Ask about fog that would be lost.
 * 4. Make it the open map, and meanwhile check the whole file (`checking.ts`). If it is damaged and is not to be opened
 *    as it is, go back to the map before, and open the repaired copy if there is one.
 */
import island from '../../../examples/island.wxx';
import type { MapFile, Remark, Survey } from '../../messages.ts';
import { ask, byId, chooseFileWith } from '../dom.ts';
import { TaskSlot } from '../jobs/running.ts';
import { clearNotices, tell } from '../notices.ts';
import { OpenMap } from '../open-map.ts';
import { remember } from '../remember/remembering.ts';
import { state, switchMap } from '../state.ts';
import { downloadChangedMap } from '../tabs/download.ts';
import { offerCarryOver } from './carrying.ts';
import { cannotOpen, checkedFile, readFile } from './checking.ts';

const surveying = new TaskSlot();
const checking = new TaskSlot();

/** A file whose tiles cannot be read is checked, since a repair may help. */
async function surveyOrRepair(file: MapFile): Promise<Survey | undefined> {
  let failure: Remark | undefined;
  const outcome = await surveying.run({
    doing: `Reading ${file.name}`,
    onFailure(remark) {
      failure = remark;
    },
    work: (run) => run('survey', file),
  });
  if (!failure) return outcome?.result;
  const usable = await checkedFile(file, checking);
  if (usable === file) tell('error', cannotOpen(file), [failure]);
  else if (usable) await openFile(usable);
  return undefined;
}

async function mayCloseOpenMap(): Promise<boolean> {
  if (!state.map?.wouldBeLost) return true;
  const answer = await ask(byId('unsaved'));
  return answer === 'download' ? downloadChangedMap() : answer === 'discard';
}

/** Says whether this very file ended up open. */
async function openFile(file: MapFile): Promise<boolean> {
  const survey = await surveyOrRepair(file);
  if (!survey) return false;
  const carried = await offerCarryOver(file);
  if (carried === 'cancelled' || !(carried?.isFromOpenMap || (await mayCloseOpenMap()))) return false;

  const map = new OpenMap(file, survey);
  if (carried) map.startFrom(carried.edits);
  const { map: previous, sharedMap, tab } = state;
  // The players' window goes on to the newer save only if all that was hidden from it still is.
  const staysShared = carried?.isFromOpenMap && carried.thingsNotFound === 0 && sharedMap === previous;
  const checked = Promise.resolve().then(() => checkedFile(file, checking));
  map.isUsable = checked.then((usable) => usable === file);
  switchMap(map, staysShared ? { sharedMap: map } : {});
  byId('map').focus();

  const usable = await checked;
  if (state.map !== map) return false;
  if (usable === file) {
    if (carried?.rememberedId) await remember(map, carried.rememberedId);
    return true;
  }
  switchMap(previous, { sharedMap, tab, isPreview: state.isPreview && previous !== undefined });
  if (usable) await openFile(usable);
  return false;
}

export async function openMap(chosen: File): Promise<boolean> {
  clearNotices();
  const file = await readFile(chosen);
  return file !== undefined && openFile(file);
}

export function setUpOpening(): void {
  for (const id of ['open', 'choose']) chooseFileWith(byId(id), byId('file'), openMap);
  byId('example').onclick = () => openMap(new File([island], 'island.wxx'));
  addEventListener('beforeunload', (event) => {
    if (state.map?.wouldBeLost) event.preventDefault();
  });
}
