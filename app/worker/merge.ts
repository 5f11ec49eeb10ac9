import { MergeStream, streamMap, WriteMapStream } from 'wxx-streams';
import type { Change, InputOf, Merged } from '../messages.ts';
import { describeConflict, describeMergeChange } from './change-words.ts';
import { mapOf } from './loaded-map.ts';
import { Marks } from './marks.ts';
import { onWarning, onWriterWarning } from './replies.ts';
import { excerptOf, fileOf } from './streams.ts';
import { TileRecorder } from './tile-recorder.ts';

export async function merge(sources: InputOf<'merge'>): Promise<Merged> {
  const [base, ours, theirs] = await Promise.all([
    mapOf(sources.base),
    mapOf(sources.ours),
    mapOf(sources.theirs),
  ]);
  const stage = new MergeStream({ base: streamMap(base), theirs: streamMap(theirs), onWarning });
  const tiles = new TileRecorder();
  const records = streamMap(ours).pipeThrough(stage).pipeThrough(tiles);
  const bytes = await fileOf(records.pipeThrough(new WriteMapStream({ onWarning: onWriterWarning })));
  const report = await stage.report;

  const marks = new Marks(tiles);
  const conflicts = report.conflicts.map((conflict): Change => {
    const { cell, level } = conflict;
    const isOnFirstLevel = level === null || level === tiles.levels[0];
    const shownCell = cell && isOnFirstLevel ? cell : undefined;
    marks.add(shownCell, 'conflict');
    return {
      mark: 'conflict',
      description: describeConflict(conflict),
      cell: marks.ifMarked(shownCell),
    };
  });
  return {
    bytes,
    ours: excerptOf(report.ours.map(describeMergeChange)),
    theirs: excerptOf(report.theirs.map(describeMergeChange)),
    combined: excerptOf(report.combined ?? []),
    conflicts: { changes: excerptOf(conflicts), marks: marks.values },
  };
}
