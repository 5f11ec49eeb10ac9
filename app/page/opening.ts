/** Opens a map: by choosing or dropping it, past the question of unsaved fog, and through the offer of a repair. */
import island from '../../examples/island.wxx';
import { type Damage, type MapFile, stemOf } from '../messages.ts';
import { ask, byId, chooseFileWith, listOf, saveFile } from './dom.ts';
import { clearNotices, JobSlot, tell } from './notices.ts';
import { state, update } from './state.ts';

const checking = new JobSlot();

function showLines(id: string, items: string[]): void {
  byId(id).hidden = items.length === 0;
  byId(id)
    .querySelector('ul')
    ?.replaceWith(listOf({ items, count: items.length }, (line) => line));
}

async function offerRepair(file: MapFile, damage: Damage): Promise<MapFile | undefined> {
  byId('damaged-name').textContent = file.name;
  byId('damage-cause').textContent = damage.cause;
  showLines('damage-lost', damage.lost);
  showLines('damage-fixed', damage.fixed);
  byId('nothing-lost').hidden = damage.lost.length > 0;
  byId('open-damaged').hidden = !damage.readable;
  const answer = await ask(byId('damaged'));
  if (answer !== 'repair') return answer === 'open' ? file : undefined;
  const repaired = { name: `${stemOf(file)}-repaired.wxx`, bytes: damage.repaired };
  saveFile(repaired.name, repaired.bytes);
  if (damage.lost.length > 0) tell('warning', `Downloaded ${repaired.name}. This was lost:`, damage.lost);
  else tell('done', `Downloaded ${repaired.name}. Nothing was lost.`);
  return repaired;
}

/** Gives a file's map, or its repaired copy, or nothing if there is none to use. */
export async function readChecked(chosen: File): Promise<MapFile | undefined> {
  const wording = { doing: `Reading ${chosen.name}`, failed: `${chosen.name} cannot be opened` };
  clearNotices();
  const buffer = await chosen.arrayBuffer().catch((error) => tell('error', wording.failed, [error.message]));
  if (!buffer) return undefined;
  const file = { name: chosen.name, bytes: new Uint8Array(buffer) };
  const checked = await checking.run('check', file, wording);
  if (!checked) return undefined;
  return checked.result.damage ? offerRepair(file, checked.result.damage) : file;
}

export async function openMap(chosen: File): Promise<void> {
  const file = await readChecked(chosen);
  if (!file) return;
  if (state.fog?.isUnsaved && (await ask(byId('unsaved'))) !== 'discard') return;
  update({ file, fog: undefined, compared: undefined, tab: 'explore' });
  byId('map').focus();
}

export function setUpOpening(): void {
  for (const id of ['open', 'choose']) chooseFileWith(byId(id), byId('file'), openMap);
  byId('example').onclick = () => openMap(new File([island], 'island.wxx'));
  addEventListener('beforeunload', (event) => {
    if (state.fog?.isUnsaved) event.preventDefault();
  });
}
