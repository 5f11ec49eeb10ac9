/** Carries the fog and the other edits from one save of a map to another, which may have been resized. */
import { type Cell, DiffStream, sameName, streamMap, type WxxMap } from 'wxx-streams';
import type { CarriedEdits, CellValues, InputOf } from '../messages.ts';
import { LoadedMap, layersOf } from './loaded-map.ts';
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

export async function carryOver(request: InputOf<'carryOver'>): Promise<CarriedEdits | undefined> {
  const { file, edits } = request.earlier;
  const [earlier, later] = [await LoadedMap.read(file), await LoadedMap.read(request.later)];
  if (earlier.map.geometry.orientation !== later.map.geometry.orientation) return undefined;
  const cellBefore = await lineUp(earlier.map, later.map);
  if (!hasSameTerrain(earlier.map, later.map, cellBefore)) return undefined;

  const fog = carriedFog(earlier, edits.fog, later, cellBefore);
  const ids = new Set(later.slots.flatMap(({ id }) => [id, idOfName(id)]));
  const thingEdits = Object.entries(edits.things);
  const found = thingEdits.filter(([id]) => ids.has(id));
  const layers = layersOf(later.map).filter(({ canHideFromPlayers }) => canHideFromPlayers);
  const layersOff = edits.layersOff.filter((off) => layers.some(({ name }) => name === off));
  const changesFog = fog.some((isHidden, index) => isHidden !== later.fogInFile[index]);
  if (!changesFog && thingEdits.length + layersOff.length === 0) return undefined;
  return {
    edits: { fog, things: Object.fromEntries(found), layersOff },
    thingsNotFound: thingEdits.length - found.length,
  };
}
