/** Flattens rich text for Markdown and plain text, which have no raised text, and only one line in a table cell. */

import { type RichText, type Span, spansOf } from './rich-text.ts';

const SHIFTABLE = '0123456789+-−=()';
const RAISED = { characters: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾', sign: '^' };
const LOWERED = { characters: '₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎', sign: '_' };
/** What reads the same on the line: the end of `3rd`, and signs such as `†` and `[2]`. */
const CLEAR_ON_THE_LINE = /^(st|nd|rd|th|\[.*\]|[^\p{L}\p{N}]+)$/u;

/** A span's text, so that 10³ does not become 103. Where Unicode has no such characters, it is `2^(n+1)`. */
export function shiftedText({ text, raised, lowered }: Span): string {
  if (!raised && !lowered) return text;
  const { characters, sign } = raised ? RAISED : LOWERED;
  const words = text.trim();
  const shifted = [...words].map((character) => characters[SHIFTABLE.indexOf(character)]);
  if (shifted.every(Boolean)) return text.replace(words, shifted.join(''));
  if (CLEAR_ON_THE_LINE.test(words)) return text;
  return text.replace(words, () => (shifted.length === 1 ? sign + words : `${sign}(${words})`));
}

const BETWEEN_LINES = ' / ';

/** All the words of some blocks on one line, with ` / ` where a line ended. */
export function oneLine(blocks: readonly RichText[]): Span[] {
  return joined(blocks.map(blockOnOneLine));
}

function joined(lines: Span[][]): Span[] {
  return lines
    .filter((line) => line.length > 0)
    .flatMap((line, index) => (index > 0 ? [{ text: BETWEEN_LINES }, ...line] : line));
}

function blockOnOneLine(block: RichText): Span[] {
  switch (block.type) {
    case 'paragraph':
    case 'heading':
      return block.spans.map((span) => ({ ...span, text: span.text.replaceAll('\n', BETWEEN_LINES) }));
    case 'preformatted':
      return joined(block.text.split('\n').map((line) => spansOf(line)));
    case 'rule':
      return [];
    case 'quote':
      return oneLine(block.content);
    case 'list':
      return joined(block.items.map(({ number, content }) => numbered(number, oneLine(content))));
    case 'table':
      return joined(block.rows.flat().map((cell) => oneLine(cell?.content ?? [])));
  }
}

/** Some words after their item's number, if it has one. */
export function numbered(number: string | undefined, spans: Span[]): Span[] {
  if (number === undefined) return spans;
  return [{ text: spans.length > 0 ? `${number}. ` : `${number}.` }, ...spans];
}

/** Groups consecutive items for which `keyOf` gives the same key. */
export function runsBy<T>(items: readonly T[], keyOf: (item: T, index: number) => unknown): [T, ...T[]][] {
  const runs: [T, ...T[]][] = [];
  let lastKey: unknown;
  for (const [index, item] of items.entries()) {
    const [key, run] = [keyOf(item, index), runs.at(-1)];
    if (run && key === lastKey) run.push(item);
    else runs.push([item]);
    lastKey = key;
  }
  return runs;
}
