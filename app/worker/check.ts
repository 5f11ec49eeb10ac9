import { type Problem, RepairStream, readMap, ValidateStream, WriteMapStream } from 'wxx-streams';
import type { Damage, MapFile } from '../messages.ts';
import { bytesOf, each, fileOf, recordsOf } from './streams.ts';
import { inPlainWords, withoutFlags } from './wording.ts';

async function firstErrorIn(file: MapFile): Promise<Problem | undefined> {
  let first: Problem | undefined;
  await each(bytesOf(file).pipeThrough(new ValidateStream()), (problem) => {
    if (problem.severity === 'error') first ??= problem;
  });
  return first;
}

function isReadable(file: MapFile): Promise<boolean> {
  return readMap(recordsOf({ file })).then(
    () => true,
    () => false,
  );
}

/** A damaged map is repaired at once, in memory, so that the offer can say what the repair would lose. */
export async function check(file: MapFile): Promise<{ damage?: Damage }> {
  const error = await firstErrorIn(file);
  if (!error) return {};
  const repair = new RepairStream({ preview: bytesOf(file) });
  const repaired = await fileOf(bytesOf(file).pipeThrough(repair).pipeThrough(new WriteMapStream()));
  const { summary } = await repair.report;
  const linesUnder = (heading: string): string[] =>
    summary
      .filter((line) => line.startsWith(heading))
      .map((line) => inPlainWords(withoutFlags(line.slice(heading.length))));
  return {
    damage: {
      cause: withoutFlags(error.message),
      readable: await isReadable(file),
      repaired,
      lost: linesUnder('Lost: '),
      fixed: linesUnder('Fixed: '),
    },
  };
}
