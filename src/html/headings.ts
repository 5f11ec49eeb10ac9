/** Fits a note's own headings under the one that a key or an atlas gives it. */

import { folded } from '../core/nearest.ts';
import { type RichText, textOf } from './rich-text.ts';

const DEEPEST_LEVEL = 6;

/** Whether two titles say the same. A file's name, which Obsidian makes the title, may have `_` for a space. */
export function sameTitle(a: string, b: string): boolean {
  return titleKey(a) === titleKey(b);
}

export function titleKey(title: string): string {
  return folded(title.replaceAll('_', ' ')).trim();
}

/** Leaves out a first line that only repeats the title. A line that is a link, or is struck out, stays. */
export function withoutTitle(blocks: RichText[], title: string): RichText[] {
  const [first] = blocks;
  if (first?.type !== 'heading' && first?.type !== 'paragraph') return blocks;
  const saysMore = first.spans.some(({ url, page, struck }) => url || page || struck);
  return !saysMore && sameTitle(textOf(first.spans), title) ? blocks.slice(1) : blocks;
}

/** Changes the blocks, so that the largest heading has the level `top`, the next largest the one below, and so on. */
export function withHeadingsFrom(top: number, blocks: RichText[]): RichText[] {
  const headings = headingsIn(blocks);
  const levels = [...new Set(headings.map(({ level }) => level))].sort((a, b) => a - b);
  for (const heading of headings)
    heading.level = Math.min(DEEPEST_LEVEL, top + levels.indexOf(heading.level));
  return blocks;
}

function headingsIn(blocks: readonly RichText[]): { level: number }[] {
  return blocks.flatMap((block) => {
    if (block.type === 'heading') return [block];
    if (block.type === 'quote') return headingsIn(block.content);
    if (block.type === 'list') return block.items.flatMap(({ content }) => headingsIn(content));
    if (block.type === 'table') return block.rows.flat().flatMap((cell) => headingsIn(cell?.content ?? []));
    return [];
  });
}
