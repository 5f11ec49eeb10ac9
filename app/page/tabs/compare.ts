/** The Compare tab: a second map to see what changed, and a third to merge the two. */
import { type Excerpt, type MapFile, type Merged, type Source, stemOf } from '../../messages.ts';
import { byId, capitalised, chooseFileWith, counted, element, listOf, saveFile } from '../dom.ts';
import { takeDrops } from '../dropping.ts';
import type { MapView } from '../map/map-view.ts';
import { JobSlot, tell } from '../notices.ts';
import { readChecked } from '../opening.ts';
import { isSameSource, onUpdate, openSource, state, update } from '../state.ts';
import { changeList } from './change-list.ts';

/** What the user has asked for. With a `base` it is a merge. */
interface Question {
  second: MapFile;
  secondIsLater: boolean;
  base?: MapFile;
}

type Step = 'start' | 'changes' | 'merged';

const slot = new JobSlot();
let answered: Question | undefined;
/** The open map as it stood for the last question. When its fog changes, the question is asked again. */
let askedOf: Source | undefined;

function showStep(step: Step): void {
  const hadFocus = byId('compare').contains(document.activeElement);
  for (const name of ['start', 'changes', 'merged']) byId(`compare-${name}`).hidden = name !== step;
  byId('compare').scrollTop = 0;
  if (hadFocus) byId(`compare-${step}`).querySelector('h2')?.focus();
}

function startOver(): void {
  slot.stop();
  answered = undefined;
  showStep('start');
  if (state.compared) update({ compared: undefined });
}

async function compare({ second, secondIsLater }: Question, view: MapView): Promise<boolean> {
  const [open, other] = [openSource(), { file: second }];
  const [earlier, later] = secondIsLater ? [open, other] : [other, open];
  const wording = { doing: 'Comparing the maps', failed: 'The maps cannot be compared' };
  const outcome = await slot.run('compare', { earlier, later }, wording);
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
  const file = { name: `${stemOf(ours)}-merged.wxx`, bytes: merged.bytes };
  const { changes, marks } = merged.conflicts;
  byId('merged-heading').textContent =
    changes.count === 0 ? 'Merged without a conflict' : `Merged, with ${counted(changes.count, 'conflict')}`;
  byId('about-conflicts').hidden = changes.count === 0;
  byId('merge-report').replaceChildren(
    changeList(changes, view),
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

async function merge(second: MapFile, base: MapFile, view: MapView): Promise<boolean> {
  const ours = openSource();
  const wording = { doing: 'Merging the maps', failed: 'The maps cannot be merged' };
  const outcome = await slot.run('merge', { base: { file: base }, ours, theirs: { file: second } }, wording);
  if (!outcome) return false;
  showMerged(outcome.result, ours.file, second, view);
  if (outcome.warnings.length > 0) tell('warning', 'About the merged map', outcome.warnings);
  return true;
}

/** If it fails or is cancelled, the last answer stays. */
async function answer(question: Question, view: MapView): Promise<boolean> {
  askedOf = openSource();
  const isAnswered = await (question.base
    ? merge(question.second, question.base, view)
    : compare(question, view));
  if (isAnswered) answered = question;
  return isAnswered;
}

export function setUpCompareTab(view: MapView): void {
  async function addSecond(chosen: File): Promise<void> {
    const second = await readChecked(chosen);
    if (second) await answer({ second, secondIsLater: false }, view);
  }
  async function addBase(chosen: File): Promise<void> {
    const base = await readChecked(chosen);
    if (base && answered) await answer({ ...answered, base }, view);
  }
  chooseFileWith(byId('add-second'), byId('second-file'), addSecond);
  chooseFileWith(byId('add-base'), byId('base-file'), addBase);
  takeDrops(byId('compare'), addSecond);
  takeDrops(byId('merge-offer'), addBase);
  byId('swap').onclick = () =>
    answered && answer({ ...answered, secondIsLater: !answered.secondIsLater }, view);
  for (const button of byId('compare').querySelectorAll<HTMLElement>('.start-over'))
    button.onclick = startOver;

  onUpdate((before) => {
    if (state.file !== before.file) return startOver();
    if (!answered || state.tab !== 'compare' || isSameSource(askedOf, openSource())) return;
    const question = answered;
    startOver();
    void answer(question, view);
  });
}
