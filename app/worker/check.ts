import { type Problem, RepairStream, readMap, ValidateStream, WriteMapStream } from 'wxx-streams';
import type { Damage, MapFile } from '../messages.ts';
import { bytesOf, excerptOf, fileOf, forEachChunk } from './streams.ts';
import { explain, remarkOn, withoutAdvice } from './wording.ts';

/** How many of a repair's sentences are shown. */
const MAX_SENTENCES = 8;

async function firstErrorIn(file: MapFile): Promise<Problem | undefined> {
  let first: Problem | undefined;
  await forEachChunk(bytesOf(file).pipeThrough(new ValidateStream()), (problem) => {
    if (problem.severity === 'error') first ??= problem;
  });
  return first;
}

/** A damaged map is repaired at once, in memory, so that the offer can say what the repair would lose. */
export async function check(file: MapFile): Promise<Damage | undefined> {
  const problem = await firstErrorIn(file);
  if (!problem) return undefined;
  const warnings: string[] = [];
  const repair = new RepairStream({
    preview: bytesOf(file),
    onWarning: (message, parts) => warnings.push(withoutAdvice(message, parts)),
  });
  const repaired = await fileOf(bytesOf(file).pipeThrough(repair).pipeThrough(new WriteMapStream()));
  const { lost, fixed } = await repair.report;
  const readingError = await readMap(bytesOf(file)).then(() => undefined, explain);
  return {
    cause: readingError ?? remarkOn(problem.code, problem.message),
    isReadable: !readingError,
    repaired,
    warnings,
    lost: excerptOf(lost, MAX_SENTENCES),
    fixed: excerptOf(fixed, MAX_SENTENCES),
  };
}
