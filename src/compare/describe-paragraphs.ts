/** Says which paragraphs of a note or a lore entry changed. */

import { counted, quote } from '../core/wording.ts';
import type { ParagraphChange } from './change.ts';
import { describeValue } from './describe-value.ts';
import { hunksBetween } from './hunks.ts';
import { trimParagraph } from './paragraphs.ts';
import { type ReadableParagraph, readableTextOf } from './readable-text.ts';

/** One paragraph in the two texts. An added one has no `before`, and a removed one no `after`. */
interface ParagraphPair {
  before?: ReadableParagraph | undefined;
  after?: ReadableParagraph | undefined;
}

/** The paragraphs that differ. Within a hunk, the first old paragraph is paired with the first new one, and so on. */
function changedPairs(before: ReadableParagraph[], after: ReadableParagraph[]): ParagraphPair[] {
  const keysOf = (list: ReadableParagraph[]): string[] => list.map(({ html }) => trimParagraph(html));
  return hunksBetween(keysOf(before), keysOf(after)).flatMap((hunk) => {
    const removed = before.slice(hunk.before.from, hunk.before.to);
    const added = after.slice(hunk.after.from, hunk.after.to);
    const length = Math.max(removed.length, added.length);
    return Array.from({ length }, (_, index) => ({ before: removed[index], after: added[index] }));
  });
}

function outcomeOf({ before, after }: ParagraphPair): string {
  if (!before) return 'added';
  if (!after) return 'removed';
  return before.text === after.text ? 'with new markup' : 'changed';
}

function describeOne({ before, after }: ParagraphPair): string {
  if (!before || !after || before.text !== after.text)
    return describeValue('paragraph', before?.text, after?.text);
  return describeValue(`in the paragraph ${quote(after.text)}, markup`, before.html, after.html);
}

/** Such as `2 paragraphs added, 1 paragraph changed`. */
function describeMany(pairs: ParagraphPair[]): string {
  const outcomes = pairs.map(outcomeOf);
  const countOf = (outcome: string): number => outcomes.filter((other) => other === outcome).length;
  return [...new Set(outcomes)]
    .map((outcome) => `${counted(countOf(outcome), 'paragraph')} ${outcome}`)
    .join(', ');
}

/** For two pieces of HTML that differ. If no paragraph does, the change is in the markup between them. */
export function describeParagraphs(
  before: string,
  after: string,
): { words: string; paragraphs: ParagraphChange[] } {
  const pairs = changedPairs(readableTextOf(before).paragraphs, readableTextOf(after).paragraphs);
  const [first, second] = pairs;
  if (!first) return { words: describeValue('markup', before, after), paragraphs: [] };
  return {
    words: second ? describeMany(pairs) : describeOne(first),
    paragraphs: pairs.map(({ before, after }) => ({
      ...(before && { before: before.text }),
      ...(after && { after: after.text }),
    })),
  };
}
