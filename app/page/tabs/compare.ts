/** The Compare tab: a second map to see what changed, and a third to merge the two. */
import { element } from '../../atlas-ui.ts';
import type { Edits, Excerpt, MapFile, Merged, Source } from '../../messages.ts';
import { byId, capitalised, chooseFileWith, counted, listOf, saveFile } from '../dom.ts';
import { secretName } from '../file-names.ts';
import { TaskSlot } from '../jobs/running.ts';
import type { MapView } from '../map-view.ts';
import { clearNotices, tell } from '../notices.ts';
import { checkedFile, readFile } from '../opening/checking.ts';
import { takeDrops } from '../opening/dropping.ts';
import { onUpdate, state, update } from '../state.ts';
import { changeList } from './change-list.ts';

/** What the user has asked for. With a `base` it is a merge. */
interface Request {
  second: MapFile;
  secondIsLater: boolean;
  base?: MapFile;
}

type Step = 'start' | 'changes' | 'merged';

const slot = new TaskSlot();
const checking = new TaskSlot();
/** The request whose result is shown. */
let shown: Request | undefined;
/** The edits of the open map at the last request. When they change, the request is run again. */
let editsAtRequest: Edits | undefined;

function showStep(step: Step): void {
  const hadFocus = byId('compare').contains(document.activeElement);
  for (const name of ['start', 'changes', 'merged']) byId(`compare-${name}`).hidden = name !== step;
  byId('compare').scrollTop = 0;
  if (hadFocus) byId(`compare-${step}`).querySelector('h2')?.focus();
}

function startOver(): void {
  slot.cancel();
  shown = undefined;
  showStep('start');
  if (state.compared) update({ compared: undefined });
}

async function compare(open: Source, { second, secondIsLater }: Request, view: MapView): Promise<boolean> {
  const other = { file: second };
  const [earlier, later] = secondIsLater ? [open, other] : [other, open];
  const outcome = await slot.run({
    doing: 'Comparing the maps',
    onFailure: 'The maps cannot be compared',
    work: (run) => run('compare', { earlier, later }),
  });
  if (!outcome) return false;
  const { changes, marks } = outcome.result;
  byId('changes-heading').textContent =
    changes.count === 0 ? 'Nothing changed' : counted(changes.count, 'change');
  byId('earlier-name').textContent = earlier.file.name;
  byId('later-name').textContent = later.file.name;
  byId('changes').replaceChildren(changeList(changes, view));
  showStep('changes');
  update({
    compared: {
      marks,
      on: secondIsLater ? second : undefined,
      caption: `Changes marked on ${later.file.name}`,
    },
  });
  return true;
}

function takenFrom({ name }: MapFile, changes: Excerpt<string>): HTMLElement {
  const summary = element('summary', {}, `${counted(changes.count, 'change')} from ${name}`);
  return element('details', {}, summary, listOf(changes, capitalised));
}

function showMerged(merged: Merged, ours: MapFile, theirs: MapFile, view: MapView): void {
  const file = { name: `${secretName(ours, 'merged')}.wxx`, bytes: merged.bytes };
  const { changes, marks } = merged.conflicts;
  byId('merged-heading').textContent =
    changes.count === 0 ? 'Merged without a conflict' : `Merged, with ${counted(changes.count, 'conflict')}`;
  byId('about-conflicts').hidden = changes.count === 0;
  byId('merge-report').replaceChildren(
    changeList(changes, view),
    listOf(merged.combined, capitalised),
    takenFrom(ours, merged.ours),
    takenFrom(theirs, merged.theirs),
  );
  byId('download-merged').onclick = () => {
    saveFile(file.name, file.bytes);
    tell('done', `Downloaded ${file.name}`);
  };
  showStep('merged');
  update({ compared: { marks, on: file, caption: 'The merged map' } });
}

async function merge(ours: Source, second: MapFile, base: MapFile, view: MapView): Promise<boolean> {
  const outcome = await slot.run({
    doing: 'Merging the maps',
    onFailure: 'The maps cannot be merged',
    work: (run) => run('merge', { base: { file: base }, ours, theirs: { file: second } }),
  });
  if (!outcome) return false;
  showMerged(outcome.result, ours.file, second, view);
  if (outcome.warnings.length > 0) tell('warning', 'About the merged map', outcome.warnings);
  return true;
}

/** If it fails or is cancelled, the last result stays. */
async function runRequest(request: Request, view: MapView): Promise<void> {
  if (!state.map) return;
  const { file, edits } = state.map;
  editsAtRequest = edits;
  // A layer that is switched off here is no change to the map.
  const open = { file, edits: { ...edits, layersOff: [] } };
  const isDone = await (request.base
    ? merge(open, request.second, request.base, view)
    : compare(open, request, view));
  if (isDone) shown = request;
}

async function readChecked(chosen: File): Promise<MapFile | undefined> {
  clearNotices();
  const file = await readFile(chosen);
  return file && checkedFile(file, checking);
}

/** Gives the function that compares the open map with an older one. */
export function setUpCompareTab(view: MapView): (chosen: File) => Promise<void> {
  async function addSecond(chosen: File): Promise<void> {
    const second = await readChecked(chosen);
    if (second) await runRequest({ second, secondIsLater: false }, view);
  }
  async function addBase(chosen: File): Promise<void> {
    const base = await readChecked(chosen);
    if (base && shown) await runRequest({ ...shown, base }, view);
  }
  chooseFileWith(byId('add-second'), byId('second-file'), addSecond);
  chooseFileWith(byId('add-base'), byId('base-file'), addBase);
  takeDrops(byId('compare'), 1, addSecond);
  takeDrops(byId('merge-offer'), 1, addBase);
  byId('swap').onclick = () => shown && runRequest({ ...shown, secondIsLater: !shown.secondIsLater }, view);
  for (const button of byId('compare').querySelectorAll<HTMLElement>('.start-over'))
    button.onclick = startOver;

  onUpdate((before) => {
    if (state.map !== before.map) return startOver();
    if (!shown || state.tab !== 'compare' || editsAtRequest === state.map?.edits) return;
    const request = shown;
    startOver();
    void runRequest(request, view);
  });
  return addSecond;
}
