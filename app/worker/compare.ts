import {
  DiffStream,
  type EditedMap,
  EditStream,
  type MapChange,
  type MapRecord,
  type Thing,
} from 'wxx-streams';
import type { Comparison, InputOf, Mark, Source } from '../messages.ts';
import { eachChangedTile, Marks } from './marks.ts';
import { collect, excerptOf, recordsOf } from './streams.ts';
import { Tiles } from './tiles.ts';
import { inPlainWords } from './wording.ts';

const markOf = ({ type }: MapChange): Mark => (type === 'added' || type === 'removed' ? type : 'changed');

/** A map without the things of its other view levels, whose cells are not those that the page shows. */
function firstLevelOf(source: Source): ReadableStream<MapRecord> {
  function sift(thing: Thing, map: EditedMap): void {
    if (!map.cellOf(thing)) map.remove(thing);
  }
  return recordsOf(source).pipeThrough(
    new EditStream({ feature: sift, label: sift, shape: sift, note: sift }),
  );
}

export async function compare({ earlier, later }: InputOf<'compare'>): Promise<Comparison> {
  const [earlierTiles, laterTiles] = [new Tiles(), new Tiles()];
  const diff = new DiffStream(recordsOf(earlier).pipeThrough(earlierTiles));
  const changes = await collect(recordsOf(later).pipeThrough(laterTiles).pipeThrough(diff));
  const shownChanges =
    earlierTiles.levels.length > 1 || laterTiles.levels.length > 1
      ? await collect(firstLevelOf(later).pipeThrough(new DiffStream(firstLevelOf(earlier))))
      : changes;

  const marks = new Marks(laterTiles);
  eachChangedTile(changes, earlierTiles, laterTiles, (cell, mark) => marks.add(cell, mark));
  for (const change of shownChanges) {
    marks.add(change.cell, markOf(change));
    marks.add(change.previousCell, 'changed');
  }
  const listed = changes.map((change) => ({
    mark: markOf(change),
    description: inPlainWords(change.description),
    cell: marks.ifMarked(change.cell ?? change.tiles?.cells[0]),
  }));
  return { changes: excerptOf(listed), marks: marks.values };
}
