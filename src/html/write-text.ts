/** Writes rich text as plain text. */

import { oneLine, runsBy, shiftedText } from './flatten.ts';
import { type ListItem, type RichText, type Span, type Table, textOf } from './rich-text.ts';

/** `compact` is for a field of a table. `terminal` also underlines headings, and lines up the columns of tables. */
export type TextLayout = 'compact' | 'terminal';

/** For headings of level 1, of level 2, and of the rest. */
const UNDERLINES = ['=', '-'];
const LAST_UNDERLINE = '.';
/** A longer cell sticks out, and does not widen its whole column. */
const WIDEST_COLUMN = 40;

export function plainText(blocks: readonly RichText[], layout: TextLayout = 'compact'): string {
  return blocks.map((block) => blockText(block, layout)).join('\n\n');
}

function blockText(block: RichText, layout: TextLayout): string {
  switch (block.type) {
    case 'paragraph':
      return lineText(block.spans);
    case 'heading': {
      const text = lineText(block.spans);
      const underline = UNDERLINES[block.level - 1] ?? LAST_UNDERLINE;
      return layout === 'terminal' ? `${text}\n${underline.repeat(text.length)}` : text;
    }
    case 'preformatted':
      return layout === 'terminal' ? block.text.replaceAll('\t', '    ') : block.text;
    case 'rule':
      return '———';
    case 'quote':
      return plainText(block.content, layout).replace(/^/gm, '> ');
    case 'list':
      return block.items.map((item) => itemText(item, layout)).join('\n');
    case 'table':
      return tableText(block, layout);
  }
}

function lineText(spans: readonly Span[]): string {
  const texts = runsBy(spans, ({ struck }) => struck).map((run) => {
    const text = runsBy(run, ({ url }) => url)
      .map(linkText)
      .join('');
    return run[0].struck ? `[struck out: ${text}]` : text;
  });
  return texts.join('');
}

function linkText(spans: [Span, ...Span[]]): string {
  const { url } = spans[0];
  const text = spans.map(shiftedText).join('');
  return url === undefined || url === textOf(spans) ? text : `${text} (${url})`;
}

function itemText({ number, content }: ListItem, layout: TextLayout): string {
  const mark = number === undefined ? '- ' : `${number}. `;
  const text = content.map((block) => blockText(block, layout)).join('\n');
  return (mark + text.replaceAll('\n', `\n${' '.repeat(mark.length)}`)).trimEnd();
}

function tableText(table: Table, layout: TextLayout): string {
  const rows = table.rows.map((row) => row.map((cell) => lineText(oneLine(cell?.content ?? []))));
  const widths: number[] = [];
  for (const row of layout === 'terminal' ? rows : [])
    for (const [column, { length }] of row.entries())
      if (length <= WIDEST_COLUMN) widths[column] = Math.max(widths[column] ?? 0, length);
  const lines = rows.map((row) => row.map((text, column) => text.padEnd(widths[column] ?? 0)).join(' | '));
  return lines.map((line) => line.trimEnd()).join('\n');
}
