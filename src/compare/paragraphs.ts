/**
 * Splits the HTML of a note or a lore entry into paragraphs, for `diff`, `textconv` and `merge`. A heading, a list item,
 * a table row and a line that ends in a break each count as one. So does bare markup between them, such as `<ul>`.
 */

import { runsOf, wordsOf } from '../html/html-text.ts';

const BLOCK = 'p|h[1-6]|li|ul|ol|div|tr|table|blockquote|pre';
const STARTS_PARAGRAPH = new RegExp(`^<(?:${BLOCK}|/?body)[\\s>]`, 'i');
const ENDS_PARAGRAPH = new RegExp(`^<(?:/(?:${BLOCK}|body)|body|[bh]r)[\\s/>]`, 'i');
const BLOCK_TAG = new RegExp(`<(/?)(${BLOCK})[\\s>]`, 'gi');
/** An editor writes an empty line as `<p><br></p>`, which is one paragraph and not two. */
const ENDS_IN_BREAK = /<br\s?\/?>$/i;
const ONLY_AN_END_TAG = /^<\/(p|div|li)>$/i;

/** A paragraph without the space after it, which depends on whether another follows. */
export function trimParagraph(paragraph: string): string {
  return paragraph.replaceAll('&#10;', '\n').trimEnd();
}

/** The paragraphs join to the same HTML again. The space between two of them goes with the first. */
export function splitParagraphs(html: string): string[] {
  const paragraphs: string[] = [];
  let current = '';
  function endParagraph(): void {
    const previous = paragraphs.at(-1);
    const continuesPrevious =
      previous !== undefined &&
      (trimParagraph(current) === '' || (ONLY_AN_END_TAG.test(current) && ENDS_IN_BREAK.test(previous)));
    if (continuesPrevious) paragraphs[paragraphs.length - 1] += current;
    else if (current !== '') paragraphs.push(current);
    current = '';
  }
  for (const [text, markup] of runsOf(html)) {
    for (const line of text.split(/(?<=\n)/)) {
      current += line;
      if (line.endsWith('\n')) endParagraph();
    }
    if (STARTS_PARAGRAPH.test(markup)) endParagraph();
    current += markup;
    if (ENDS_PARAGRAPH.test(markup)) endParagraph();
  }
  endParagraph();
  return paragraphs;
}

/** Joins paragraphs from several texts. The last line of a text has no line end, so it gets one if another follows. */
export function joinParagraphs(paragraphs: readonly string[]): string {
  const lineEnd = paragraphs.some((paragraph) => ENDS_IN_BREAK.test(paragraph)) ? '<br>' : '\n';
  const runTogether = (first: string, second: string): boolean =>
    hasWordsOrPicture(second) && splitParagraphs(first + second).length === 1;
  return paragraphs
    .map((paragraph, index) =>
      runTogether(paragraph, paragraphs[index + 1] ?? '') ? paragraph + lineEnd : paragraph,
    )
    .join('');
}

/** False for a blank line, and for bare markup such as the start of a list. */
export function hasWordsOrPicture(paragraph: string): boolean {
  return /<img\s/i.test(paragraph) || wordsOf(paragraph).trim() !== '';
}

/** Whether some paragraphs can stand beside others: they end as many blocks as they start, and are no whole document. */
export function isBalanced(paragraphs: readonly string[]): boolean {
  const html = paragraphs.join('');
  let depth = 0;
  for (const [, slash] of html.matchAll(BLOCK_TAG)) depth += slash ? -1 : 1;
  return depth === 0 && !/<\/?(html|body)[\s>]/i.test(html);
}

/** Whether each block has its end tag, and ends before the block around it. */
export function isWellNested(html: string): boolean {
  const open: string[] = [];
  for (const [, slash, name = ''] of html.matchAll(BLOCK_TAG)) {
    if (!slash) open.push(name.toLowerCase());
    else if (open.pop() !== name.toLowerCase()) return false;
  }
  return open.length === 0;
}
