/** Offers to carry the fog of the open map, or of a remembered one, over to another save of that map. */
import { element } from '../../atlas-ui.ts';
import type { CarriedEdits, Edits, MapFile, Source } from '../../messages.ts';
import { ask, byId } from '../dom.ts';
import { TaskSlot } from '../jobs/running.ts';
import { rememberedMaps } from '../remember/store.ts';
import { state } from '../state.ts';

interface KnownMap {
  source: Required<Source>;
  isFromOpenMap: boolean;
  rememberedId: string | undefined;
}

const slot = new TaskSlot();

const hasAnythingToCarry = ({ fog, things, layersOff }: Edits): boolean =>
  fog.includes(1) || Object.keys(things).length + layersOff.length > 0;

async function knownMaps(): Promise<KnownMap[]> {
  const { map } = state;
  const stored = await rememberedMaps();
  const remembered = stored.flatMap(({ id, session }) =>
    session && id !== map?.remembered?.id
      ? { source: session.source, isFromOpenMap: false, rememberedId: id }
      : [],
  );
  const open = map ? [{ source: map.source, isFromOpenMap: true, rememberedId: map.remembered?.id }] : [];
  const known = [...open, ...remembered];
  return known.filter(
    ({ source }) => hasAnythingToCarry(source.edits) || (source.file === map?.file && map.needsDownload),
  );
}

/** Gives nothing if there is nothing to carry over, or the user wants the file as it is. */
export async function offerCarryOver(
  later: MapFile,
): Promise<(CarriedEdits & KnownMap) | 'cancelled' | undefined> {
  for (const known of await knownMaps()) {
    let hasFailed = false;
    const outcome = await slot.run({
      doing: `Comparing with ${known.source.file.name}`,
      // A file that cannot be read whole is offered a repair later.
      onFailure() {
        hasFailed = true;
      },
      work: (run) => run('carryOver', { earlier: known.source, later }),
    });
    if (!outcome) return hasFailed ? undefined : 'cancelled';
    const carried = outcome.result;
    if (!carried) continue;

    byId('carry-later').textContent = later.name;
    byId('carry-earlier').textContent =
      `${known.source.file.name}${known.isFromOpenMap ? '' : ', which is remembered here'}`;
    byId('carry-remarks').replaceChildren(...carried.remarks.map((remark) => element('p', {}, remark)));
    const answer = await ask(byId('carry'));
    if (answer === 'carry') return { ...carried, ...known };
    return answer === 'open' ? undefined : 'cancelled';
  }
  return undefined;
}
