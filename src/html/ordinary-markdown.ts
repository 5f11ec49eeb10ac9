/** Most blocks of a note need no escapes. They are written here, as the library would write them, in a tenth of its time. */

import type { ListItem, RichText, Span } from './rich-text.ts';

/** Text that means nothing to Markdown, unless it starts a line or follows a link. */
export const ORDINARY = /^[\p{L}\p{N} ,.'’;:?()-]*$/u;
export const STARTS_WITH_LETTER = /^\p{L}/u;
const FROM_WORD_TO_WORD = /^[\p{L}\p{N}](?:.*[\p{L}\p{N}])?$/u;
const STARTS_AFTER_WORD = /^[ ,.;:?]/;

/** A block's Markdown, or `undefined` if it needs the library. A list beside another needs it, to get another bullet. */
export function ordinaryBlock(block: RichText, isBesideList: boolean): string | undefined {
  if (block.type === 'paragraph') return paragraph(block.spans);
  if (block.type === 'heading') return prefixed(`${'#'.repeat(block.level)} `, line(block.spans));
  if (block.type !== 'list' || isBesideList || block.items.length === 0) return undefined;
  const items = block.items.map(bulleted);
  return items.includes(undefined) ? undefined : items.join('\n');
}

function prefixed(prefix: string, text: string | undefined): string | undefined {
  return text === undefined ? undefined : prefix + text;
}

function bulleted({ number, content }: ListItem): string | undefined {
  const [only] = content;
  if (number !== undefined || content.length !== 1 || only?.type !== 'paragraph') return undefined;
  return prefixed('- ', paragraph(only.spans));
}

function paragraph(spans: readonly Span[]): string | undefined {
  return STARTS_WITH_LETTER.test(spans[0]?.text ?? '') ? line(spans) : undefined;
}

function line(spans: readonly Span[]): string | undefined {
  let written = '';
  for (const [at, span] of spans.entries()) {
    if (!ORDINARY.test(span.text) || hasRareLook(span)) return undefined;
    const mark = markOf(span);
    if (mark !== '' && !standsAlone(spans[at - 1], span, spans[at + 1])) return undefined;
    written += mark + span.text + mark;
  }
  return written !== '' && written === written.trim() ? written : undefined;
}

function hasRareLook({ bold, italic, struck, raised, lowered, url, page }: Span): boolean {
  return Boolean((bold && italic) || struck || raised || lowered || url || page);
}

function markOf({ bold, italic }: Span): string {
  if (bold) return '**';
  return italic ? '*' : '';
}

/** Whether an emphasis covers whole words, with plain text or nothing on each side. */
function standsAlone(before: Span | undefined, { text }: Span, after: Span | undefined): boolean {
  return (
    FROM_WORD_TO_WORD.test(text) &&
    (!before || (markOf(before) === '' && before.text.endsWith(' '))) &&
    (!after || (markOf(after) === '' && STARTS_AFTER_WORD.test(after.text)))
  );
}
