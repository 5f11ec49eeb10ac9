/** Writes rich text as plain text or as Markdown. */

import { printable } from '../core/wording.ts';
import type { RichText } from './rich-text.ts';

interface Style {
  text(text: string): string;
  mark(text: string, mark: string): string;
  /** Makes a finished line safe at the start of a line. */
  line(line: string): string;
  lineBreak: string;
  table(rows: string[][]): string;
}

const BLOCKS = new Set(['p', 'h', 'ul', 'ol', 'li', 'blockquote', 'table', 'caption', 'tr', 'th', 'td']);
const contentOf = (node: RichText): RichText[] => (typeof node === 'string' ? [] : node.slice(1));
const isBlock = (node: RichText): boolean =>
  typeof node !== 'string' && (BLOCKS.has(node[0]) || contentOf(node).some(isBlock));

function inline(nodes: readonly RichText[], style: Style): string {
  const parts = nodes.map((node) => {
    if (typeof node === 'string') return style.text(node);
    if (node[0] === 'br') return '\n';
    const inner = inline(contentOf(node), style);
    return BLOCKS.has(node[0])
      ? ` ${inner} `
      : node[0] === 'u'
        ? inner
        : style.mark(inner, node[0] === 'b' ? '**' : '*');
  });
  return parts.join('');
}

function paragraph(text: string, style: Style): string {
  const lines = text.split('\n').map((line) => line.replace(/ {2,}/g, ' ').trim());
  return lines.filter(Boolean).map(style.line).join(style.lineBreak);
}

function block(node: Exclude<RichText, string>, style: Style): string[] {
  const content = contentOf(node);
  const having = (nodes: RichText[], ...tags: string[]): RichText[] =>
    nodes.filter((child) => typeof child !== 'string' && tags.includes(child[0]));
  const flat = (child: RichText): string => inline(contentOf(child), style).replace(/\s+/g, ' ').trim();
  switch (node[0]) {
    case 'h':
    case 'caption':
      return [
        style.mark(
          inline(content, { ...style, mark: (text) => text })
            .replace(/\s+/g, ' ')
            .trim(),
          '**',
        ),
      ];
    case 'ul':
    case 'ol': {
      const items = content.map((child) => blocks([child], style).join('\n')).filter(Boolean);
      const marked = items.map((item, index) => {
        const mark = node[0] === 'ul' ? '- ' : `${index + 1}. `;
        return mark + item.replaceAll('\n', `\n${' '.repeat(mark.length)}`);
      });
      return [marked.join('\n')];
    }
    case 'blockquote':
      return [blocks(content, style).join('\n\n').replace(/^/gm, '> ')];
    case 'table': {
      const rows = having(content, 'tr');
      const cells = rows
        .map((row) => having(contentOf(row), 'th', 'td').map(flat))
        .filter((row) => row.length > 0);
      return [
        ...blocks(
          content.filter((child) => !rows.includes(child)),
          style,
        ),
        cells.length > 0 ? style.table(cells) : '',
      ];
    }
    default:
      return blocks(content, style);
  }
}

function blocks(nodes: readonly RichText[], style: Style): string[] {
  const done: string[] = [];
  let run: RichText[] = [];
  for (const node of nodes) {
    if (typeof node === 'string' || !isBlock(node)) run.push(node);
    else {
      done.push(paragraph(inline(run, style), style));
      for (const text of block(node, style)) done.push(text);
      run = [];
    }
  }
  return [...done, paragraph(inline(run, style), style)].filter(Boolean);
}

const same = (text: string): string => text;
const PLAIN: Style = {
  text: same,
  mark: same,
  line: same,
  lineBreak: '\n',
  table: (rows) => rows.map((row) => row.join(' | ').trimEnd()).join('\n'),
};

export function plainText(nodes: readonly RichText[]): string {
  return blocks(nodes, PLAIN).join('\n\n');
}

/** Text that Markdown and Obsidian show as it is, on one line: it makes no tag, link, formula, comment or HTML. */
export function markdownText(text: string): string {
  return printable(text.replace(/\s+/g, ' '))
    .replace(/[\\`*_[\]#|~$^]|%(?=%)|(?<=%)%|=(?==)|(?<==)=/g, '\\$&')
    .replace(/&(?=\\?#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;');
}

export const markdownLine = (line: string): string =>
  line.replace(
    /^([-+>=:])|^(\d+)([.)])(?=\s|$)/,
    (_, mark, digits = '', stop) => `${digits}\\${mark ?? stop}`,
  );

const MARKDOWN: Style = {
  text: markdownText,
  mark: (text, mark) => text.replace(/\S(?:[^\n]*\S)?/g, (words) => mark + words + mark),
  line: markdownLine,
  lineBreak: '  \n',
  table(rows) {
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    const line = (cells: string[]): string =>
      `| ${Array.from({ length: width }, (_, index) => cells[index] ?? '').join(' | ')} |`;
    return [rows[0] as string[], new Array<string>(width).fill('---'), ...rows.slice(1)].map(line).join('\n');
  },
};

export function markdown(nodes: readonly RichText[]): string {
  return blocks(nodes, MARKDOWN).join('\n\n');
}
