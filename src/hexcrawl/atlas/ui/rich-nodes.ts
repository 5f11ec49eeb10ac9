/** Shows a note. Its text enters the page only as text nodes. */
import type { ListItem, RichText, Span, TableCell } from '../../../html/rich-text.ts';
import { element, link } from './elements.ts';

const TAGS = { bold: 'b', italic: 'i', underlined: 'u', struck: 's', raised: 'sup', lowered: 'sub' } as const;

export function richNodes(blocks: readonly RichText[]): Node[] {
  return blocks.map(blockNode);
}

function blockNode(block: RichText): Node {
  switch (block.type) {
    case 'paragraph':
      return element('p', {}, block.spans.map(spanNode));
    case 'heading':
      return element(`h${block.level}` as 'h3', {}, block.spans.map(spanNode));
    case 'preformatted':
      return element('pre', {}, block.text);
    case 'rule':
      return element('hr', {});
    case 'quote':
      return element('blockquote', {}, richNodes(block.content));
    case 'list':
      return element(block.items[0]?.number === undefined ? 'ul' : 'ol', {}, block.items.map(itemNode));
    case 'table':
      return element(
        'table',
        {},
        block.rows.map((row) => element('tr', {}, row.filter((cell) => cell !== null).map(cellNode))),
      );
  }
}

function spanNode(span: Span): Node | string {
  let node: Node | string = span.text;
  if (span.page !== undefined) node = link(span.page, span.text);
  else if (span.url !== undefined)
    node = element('a', { href: span.url, target: '_blank', rel: 'noreferrer' }, span.text);
  for (const [look, tag] of Object.entries(TAGS))
    if (span[look as keyof typeof TAGS]) node = element(tag, {}, node);
  return node;
}

function itemNode({ number, content }: ListItem): Node {
  const item = element('li', {}, richNodes(content));
  if (number !== undefined) item.style.listStyleType = `"${number}. "`;
  return item;
}

function cellNode({ content, isHeader, columnSpan = 1, rowSpan = 1 }: TableCell): Node {
  return element(isHeader ? 'th' : 'td', { colSpan: columnSpan, rowSpan }, richNodes(content));
}
