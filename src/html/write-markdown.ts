/** Writes rich text as Markdown in which users' text stays text, in CommonMark, on GitHub and in Obsidian. */

import type * as Md from 'mdast';
import { gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableToMarkdown } from 'mdast-util-gfm-table';
import { type Handle, type Options, toMarkdown, type Unsafe } from 'mdast-util-to-markdown';
import { printable } from '../core/wording.ts';
import { numbered, oneLine, runsBy } from './flatten.ts';
import { phrasingOf, type WikiLink } from './markdown-phrasing.ts';
import { ORDINARY, ordinaryBlock, STARTS_WITH_LETTER } from './ordinary-markdown.ts';
import { type ListItem, paragraphOf, type RichText, spansOf, type Table } from './rich-text.ts';

/** Obsidian reads these as a tag, a formula, HTML, a block's name, a comment and a highlight. `[` is always escaped. */
const OBSIDIAN_SIGNS: Unsafe[] = [
  { character: '#' },
  { character: '$' },
  { character: '<' },
  { character: '^' },
  { character: '%', after: '%' },
  { character: '%', before: '%' },
  { character: '=', after: '=' },
  { character: '=', before: '=' },
];

/** Most text is ordinary, and is spared the library's search for each of some seventy patterns. */
const text: Handle = ({ value }: Md.Text, _, state, info) => {
  const startsSafely = STARTS_WITH_LETTER.test(value) || !/[\n\]]/.test(info.before);
  return startsSafely && ORDINARY.test(value) ? value : state.safe(value, info);
};

const wikiLink: Handle = ({ page, value }: WikiLink, _, state) => {
  const bar = state.stack.includes('tableCell') ? '\\|' : '|';
  return page === value ? `[[${page}]]` : `[[${page}${bar}${value}]]`;
};

const OPTIONS: Options = {
  bullet: '-',
  rule: '-',
  extensions: [gfmTableToMarkdown({ tablePipeAlign: false }), gfmStrikethroughToMarkdown()],
  // `peek` tells the library a link's first character, so that it escapes a `!` before it.
  handlers: { text, wikiLink: Object.assign(wikiLink, { peek: () => '[' }) },
  unsafe: OBSIDIAN_SIGNS.map((sign) => ({
    ...sign,
    inConstruct: 'phrasing',
    notInConstruct: ['autolink', 'destinationLiteral', 'destinationRaw'],
  })),
};

/** Writes blocks as Markdown, with no line end after the last line. */
export function markdown(blocks: readonly RichText[]): string {
  const isList = (at: number): boolean => blocks[at]?.type === 'list';
  const parts = blocks.map((block, at) => ({
    block,
    written: ordinaryBlock(block, isList(at - 1) || isList(at + 1)),
  }));
  return runsBy(parts, ({ written }) => written === undefined)
    .map((run) =>
      run[0].written === undefined
        ? byLibrary(run.map(({ block }) => block))
        : run.map(({ written }) => written).join('\n\n'),
    )
    .filter((text) => text !== '')
    .join('\n\n');
}

function byLibrary(blocks: readonly RichText[]): string {
  return toMarkdown({ type: 'root', children: blocks.flatMap(nodesOf) }, OPTIONS).slice(0, -1);
}

/** A name or a title, to stand within a line. */
export function markdownText(name: string): string {
  return markdown(paragraphOf(spansOf(name)));
}

function nodesOf(block: RichText): Md.BlockContent[] {
  switch (block.type) {
    case 'paragraph':
      return [{ type: 'paragraph', children: phrasingOf(block.spans) }];
    case 'heading':
      return [
        { type: 'heading', depth: block.level as Md.Heading['depth'], children: phrasingOf(block.spans) },
      ];
    case 'preformatted':
      return [{ type: 'code', value: block.text.replace(/[^\n\t]+/g, printable) }];
    case 'rule':
      return [{ type: 'thematicBreak' }];
    case 'quote':
      return [{ type: 'blockquote', children: block.content.flatMap(nodesOf) }];
    case 'list':
      return listsOf(block.items);
    case 'table':
      return [tableOf(block)];
  }
}

/** The number of an item, if Markdown can count it. */
function countOf({ number = '' }: ListItem): number | undefined {
  return /^\d{1,8}$/.test(number) ? Number(number) : undefined;
}

/** Markdown counts up by one from a list's first number, so a jump starts a new list. */
function listsOf(items: ListItem[]): Md.List[] {
  const offsetOf = (item: ListItem, index: number): number | undefined => {
    const count = countOf(item);
    return count === undefined ? undefined : count - index;
  };
  return runsBy(items, offsetOf).map((run) => {
    const start = countOf(run[0]);
    return { type: 'list', ordered: start !== undefined, start, spread: false, children: run.map(itemOf) };
  });
}

function itemOf(item: ListItem): Md.ListItem {
  const content = countOf(item) === undefined ? withNumberAsText(item) : item.content;
  const isTight = content.every(({ type }, index) => type === (index === 0 ? 'paragraph' : 'list'));
  return { type: 'listItem', spread: !isTight, children: content.flatMap(nodesOf) };
}

/** For a number such as `b` or `iv`. */
function withNumberAsText({ number, content }: ListItem): RichText[] {
  const [first, ...rest] = content;
  return first?.type === 'paragraph'
    ? [...paragraphOf(numbered(number, first.spans)), ...rest]
    : [...paragraphOf(numbered(number, [])), ...content];
}

/** Markdown's first row is always a header, so a table without one gets an empty one. */
function tableOf({ rows }: Table): Md.Table {
  const [first = []] = rows;
  const isAllBold = oneLine(first.flatMap((cell) => cell?.content ?? [])).every(
    ({ text, bold }) => bold || !/[\p{L}\p{N}]/u.test(text),
  );
  const hasHeader = isAllBold || first.some((cell) => cell?.isHeader);
  const children = (hasHeader ? rows : [first.map(() => null), ...rows]).map(
    (row): Md.TableRow => ({
      type: 'tableRow',
      children: row.map((cell) => ({
        type: 'tableCell',
        children: phrasingOf(oneLine(cell?.content ?? [])),
      })),
    }),
  );
  return { type: 'table', children };
}
