import {
  DiffStream,
  type EditedMap,
  EditStream,
  type MapChange,
  type MapRecord,
  streamMap,
  type Thing,
  type WxxMap,
} from 'wxx-streams';
import type { Comparison, InputOf, Mark } from '../messages.ts';
import { describeChange } from './change-words.ts';
import { mapOf } from './loaded-map.ts';
import { forEachChangedTile, Marks } from './marks.ts';
import { collect, excerptOf } from './streams.ts';
import { TileRecorder } from './tile-recorder.ts';

const markOf = ({ type }: MapChange): Mark => (type === 'added' || type === 'removed' ? type : 'changed');

/** A map without the things of its other view levels, whose cells are not those that the page shows. */
function firstLevelOf(whole: WxxMap): ReadableStream<MapRecord> {
  function removeUnlessShown(thing: Thing, map: EditedMap): void {
    if (!map.cellOf(thing)) map.remove(thing);
  }
  return streamMap(whole).pipeThrough(
    new EditStream({
      feature: removeUnlessShown,
      label: removeUnlessShown,
      shape: removeUnlessShown,
      note: removeUnlessShown,
    }),
  );
}

export async function compare(sources: InputOf<'compare'>): Promise<Comparison> {
  const [earlier, later] = await Promise.all([mapOf(sources.earlier), mapOf(sources.later)]);
  const [earlierTiles, laterTiles] = [new TileRecorder(), new TileRecorder()];
  const diff = new DiffStream(streamMap(earlier).pipeThrough(earlierTiles));
  const changes = await collect(streamMap(later).pipeThrough(laterTiles).pipeThrough(diff));
  const shownChanges =
    earlierTiles.levels.length > 1 || laterTiles.levels.length > 1
      ? await collect(firstLevelOf(later).pipeThrough(new DiffStream(firstLevelOf(earlier))))
      : changes;

  const marks = new Marks(laterTiles);
  forEachChangedTile(changes, earlierTiles, laterTiles, (cell, mark) => marks.add(cell, mark));
  for (const change of shownChanges) {
    marks.add(change.cell, markOf(change));
    marks.add(change.previousCell, 'changed');
  }
  const listed = changes.map((change) => ({
    mark: markOf(change),
    description: describeChange(change, (cell) => later.hexNumber(cell)),
    cell: marks.ifMarked(change.cell ?? change.tiles?.cells[0]),
  }));
  return { changes: excerptOf(listed), marks: marks.values };
}
