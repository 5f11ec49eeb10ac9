/** Carries the fog and the other edits from one save of a map to another, which may have been resized. */
import { type Cell, DiffStream, sameName, streamMap, type WxxMap } from 'wxx-streams';
import type { CarriedEdits, CellValues, Edits, InputOf, ThingEdit } from '../messages.ts';
import { LoadedMap, layersOf, type ThingSlot } from './loaded-map.ts';
import { collect } from './streams.ts';
import { idOfName } from './thing-ids.ts';

/** Two files are saves of one map if this share of the cells that both have is of the same terrain. */
const MIN_SAME_TERRAIN = 0.7;
const MAX_CELLS_COMPARED = 10_000;

/** Gives the cell of the earlier map for an index into the later one's cells, if there is one. */
type CellBefore = (index: number) => Cell | undefined;

async function lineUp(earlier: WxxMap, later: WxxMap): Promise<CellBefore> {
  const changes = await collect(streamMap(later).pipeThrough(new DiffStream(streamMap(earlier))));
  const shift = changes.find((change) => change.shift)?.shift ?? { column: 0, row: 0 };
  return (index) => {
    const cell = {
      column: Math.floor(index / later.rows) - shift.column,
      row: (index % later.rows) - shift.row,
    };
    return earlier.geometry.contains(cell.column, cell.row) ? cell : undefined;
  };
}

function hasSameTerrain(earlier: WxxMap, later: WxxMap, cellBefore: CellBefore): boolean {
  const cells = later.columns * later.rows;
  let [compared, same] = [0, 0];
  for (let index = 0; index < cells; index += Math.ceil(cells / MAX_CELLS_COMPARED)) {
    const cell = cellBefore(index);
    if (!cell) continue;
    compared++;
    const { terrain } = later.getTile(Math.floor(index / later.rows), index % later.rows);
    if (sameName(earlier.getTile(cell).terrain, terrain)) same++;
  }
  return compared > 0 && same / compared >= MIN_SAME_TERRAIN;
}

/**
 * A cell is under fog if it was before, or if the later file hides it and the game master did not reveal it in the
 * page. New cells are under fog if the map had any.
 */
function carriedFog(
  earlier: LoadedMap,
  painted: CellValues,
  later: LoadedMap,
  cellBefore: CellBefore,
): CellValues {
  const hadFog = painted.includes(1);
  return later.fogInFile.map((isHiddenInFile, index) => {
    const cell = cellBefore(index);
    if (!cell) return Number(hadFog || isHiddenInFile);
    const before = cell.column * earlier.map.rows + cell.row;
    return Number(painted[before] || (isHiddenInFile && !earlier.fogInFile[before]));
  });
}

const MOST_NAMED = 8;

function namesOf(slots: readonly ThingSlot[]): string {
  const names = slots.slice(0, MOST_NAMED).map(({ original: thing }) => {
    if (thing.kind === 'shape') return `a shape${thing.tags ? ` (${thing.tags})` : ''}`;
    return (thing.kind === 'label' ? thing.text : thing.label?.text || thing.type) ?? '';
  });
  return names.join(', ') + (slots.length > MOST_NAMED ? ` and ${slots.length - MOST_NAMED} more` : '');
}

/** Whether a thing is secret for another reason than fog. */
function isHidden({ map }: LoadedMap, { original }: ThingSlot): boolean {
  const reason = map.whySecret(original);
  return reason === 'GM-only' || reason === 'on a hidden layer';
}

/**
 * The earlier file may hold the edits of earlier evenings, which cannot be told from changes made in the editor since.
 * So a thing that is marked GM-only in either file stays hidden, unless it was revealed since the earlier one was opened.
 */
function carriedThings(
  earlier: LoadedMap,
  edits: Edits['things'],
  later: LoadedMap,
): Omit<CarriedEdits, 'edits'> & Pick<Edits, 'things'> {
  const laterSlots = new Map(later.slots.map((slot) => [slot.id, slot]));
  const things: Record<string, ThingEdit> = {};
  const [notFound, hiddenAgain, hiddenByLater]: [ThingSlot[], ThingSlot[], ThingSlot[]] = [[], [], []];
  for (const slot of earlier.slots) {
    const now = laterSlots.get(slot.id);
    const editedIds = [slot.id, idOfName(slot.id)].filter((id) => edits[id]);
    if (!now) {
      if (editedIds.length > 0 || slot.original.isGMOnly) notFound.push(slot);
      continue;
    }
    for (const id of editedIds) things[id] = edits[id] as ThingEdit;
    if (edits[slot.id]) continue;
    if (slot.original.isGMOnly && !isHidden(later, now)) {
      things[slot.id] = { isGMOnly: true };
      hiddenAgain.push(slot);
    } else if (isHidden(later, now) && !isHidden(earlier, slot)) hiddenByLater.push(slot);
  }
  const lists: [ThingSlot[], string][] = [
    [notFound, 'This save lacks or has changed these, so check what your players will see'],
    [hiddenAgain, 'These stay hidden, although this save shows them'],
    [hiddenByLater, 'Players could see these, but this save hides them'],
  ];
  const remarks = lists.flatMap(([slots, words]) => (slots.length > 0 ? `${words}: ${namesOf(slots)}.` : []));
  return { things, thingsNotFound: notFound.length, remarks };
}

/** Where the later file has fog of its own, says how the carried fog differs from that of each map. */
function remarksOnFog(fog: CellValues, later: LoadedMap, wasShown: (index: number) => boolean): string[] {
  if (!later.fogInFile.includes(1)) return [];
  const hexes = (test: (index: number) => boolean): string | undefined => {
    const count = fog.filter((isFogged, index) => isFogged === 1 && test(index)).length;
    return count === 0 ? undefined : `${count} ${count === 1 ? 'hex' : 'hexes'}`;
  };
  const [shownByLater, shownBefore] = [hexes((index) => !later.fogInFile[index]), hexes(wasShown)];
  return [
    ...(shownByLater ? [`Your fog will cover ${shownByLater} that this save shows.`] : []),
    ...(shownBefore ? [`This save’s own fog will cover ${shownBefore} that players could see.`] : []),
  ];
}

export async function carryOver(request: InputOf<'carryOver'>): Promise<CarriedEdits | undefined> {
  const { file, edits } = request.earlier;
  const [earlier, later] = [await LoadedMap.read(file), await LoadedMap.read(request.later)];
  if (earlier.map.geometry.orientation !== later.map.geometry.orientation) return undefined;
  const cellBefore = await lineUp(earlier.map, later.map);
  if (!hasSameTerrain(earlier.map, later.map, cellBefore)) return undefined;

  const fog = carriedFog(earlier, edits.fog, later, cellBefore);
  const { things, thingsNotFound, remarks } = carriedThings(earlier, edits.things, later);
  const layers = layersOf(later.map).filter(({ canHideFromPlayers }) => canHideFromPlayers);
  const layersOff = edits.layersOff.filter((off) => layers.some(({ name }) => name === off));
  const changesFog = fog.some((isFogged, index) => isFogged !== later.fogInFile[index]);
  const thingEdits = Object.keys({ ...edits.things, ...things });
  if (!changesFog && thingEdits.length + layersOff.length === 0) return undefined;
  const wasShown = (index: number): boolean => {
    const cell = cellBefore(index);
    return cell !== undefined && !edits.fog[cell.column * earlier.map.rows + cell.row];
  };
  remarks.push(...remarksOnFog(fog, later, wasShown));
  return { edits: { fog, things, layersOff }, thingsNotFound, remarks };
}
