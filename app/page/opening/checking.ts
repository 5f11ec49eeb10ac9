/** Reads a chosen file, checks it for damage, and offers a repair. */
import type { Damage, MapFile } from '../../messages.ts';
import { ask, byId, listOf, saveFile, technicalDetails } from '../dom.ts';
import { secretName } from '../file-names.ts';
import type { TaskSlot } from '../jobs/running.ts';
import { tell } from '../notices.ts';

export const cannotOpen = ({ name }: { name: string }): string => `${name} cannot be opened`;

export async function readFile(chosen: File): Promise<MapFile | undefined> {
  try {
    return { name: chosen.name, bytes: new Uint8Array(await chosen.arrayBuffer()) };
  } catch (error) {
    const text = 'The browser cannot read it. It may be a folder, or it may have been moved.';
    tell('error', cannotOpen(chosen), [{ text, detail: String(error) }]);
    return undefined;
  }
}

async function offerRepair(
  file: MapFile,
  { cause, lost, fixed, ...damage }: Damage,
): Promise<MapFile | undefined> {
  byId('damaged-name').textContent = file.name;
  byId('damage-cause').textContent = cause.text;
  byId('damage-lost-list').replaceChildren(listOf(lost, (line) => line));
  byId('damage-lost').hidden = lost.count === 0;
  byId('nothing-lost').hidden = lost.count > 0;
  byId('damage-warnings').textContent = damage.warnings.join(' ');
  byId('damage-details').replaceChildren(technicalDetails([cause.detail, ...fixed.items]) ?? '');
  byId('open-damaged').hidden = !damage.isReadable;
  const answer = await ask(byId('damaged'));
  if (answer !== 'repair') return answer === 'open' ? file : undefined;

  const repaired = { name: `${secretName(file, 'repaired')}.wxx`, bytes: damage.repaired };
  saveFile(repaired.name, repaired.bytes);
  const losses = lost.items.map((text) => ({ text }));
  if (losses.length > 0) tell('warning', `Downloaded ${repaired.name}. This was lost:`, losses);
  else tell('done', `Downloaded ${repaired.name}. Nothing was lost.`);
  return repaired;
}

/** Gives the file itself, or its repaired copy, or nothing if there is none to use. */
export async function checkedFile(file: MapFile, slot: TaskSlot): Promise<MapFile | undefined> {
  const outcome = await slot.run({
    doing: `Checking ${file.name}`,
    onFailure: cannotOpen(file),
    work: (run) => run('check', file),
  });
  return outcome?.result ? offerRepair(file, outcome.result) : outcome && file;
}
