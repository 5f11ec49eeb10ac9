import { MergeStream, WriteMapStream } from 'wxx-streams';
import type { Change, InputOf, Merged } from '../messages.ts';
import { Marks } from './marks.ts';
import { onWarning } from './replies.ts';
import { excerptOf, fileOf, recordsOf } from './streams.ts';
import { Tiles } from './tiles.ts';
import { inPlainWords } from './wording.ts';

export async function merge({ base, ours, theirs }: InputOf<'merge'>): Promise<Merged> {
  const stage = new MergeStream({ base: recordsOf(base), theirs: recordsOf(theirs), onWarning });
  const tiles = new Tiles();
  const records = recordsOf(ours).pipeThrough(stage).pipeThrough(tiles);
  const bytes = await fileOf(records.pipeThrough(new WriteMapStream({ onWarning })));
  const report = await stage.report;

  const marks = new Marks(tiles);
  const conflicts = report.conflicts.map(({ cell, level, number, description }): Change => {
    const isOnFirstLevel = level === null || level === tiles.levels[0];
    const shownCell = cell && isOnFirstLevel ? cell : undefined;
    marks.add(shownCell, 'conflict');
    return {
      mark: 'conflict',
      description: (number ? `${number}: ` : '') + inPlainWords(description),
      cell: marks.ifMarked(shownCell),
    };
  });
  return {
    bytes,
    ours: excerptOf(report.ours.map(({ description }) => inPlainWords(description))),
    theirs: excerptOf(report.theirs.map(({ description }) => inPlainWords(description))),
    conflicts: { changes: excerptOf(conflicts), marks: marks.values },
  };
}
