/** Searches an atlas's places, notes and lore, and shows where the text was found. */
import { folded } from '../../../core/nearest.ts';
import { element } from './elements.ts';

/** Something that a search can find. */
export interface SearchEntry {
  title: string;
  /** Stands beside the title, such as `note, 004.002`. */
  detail: string;
  /** The address of its page. */
  address: string;
  /** What is searched besides the title: the words of a note, or the type of a place. */
  text: string;
  /** For a note: which of its hex's notes it is. */
  noteIndex?: number;
}

interface Match {
  start: number;
  end: number;
}

/** How many characters a result shows before and after the match. */
const CONTEXT = { before: 45, after: 80 };

export class SearchIndex {
  readonly #entries: { entry: SearchEntry; title: string; text: string }[];

  constructor(entries: SearchEntry[]) {
    this.#entries = entries.map((entry) => ({ entry, title: folded(entry.title), text: folded(entry.text) }));
  }

  /** Ignores letter case and accents. Matches in a title come first. */
  find(query: string): SearchEntry[] {
    const wanted = folded(query).trim();
    const inTitle = this.#entries.filter(({ title }) => title.includes(wanted));
    const inText = this.#entries.filter(
      ({ title, text }) => !title.includes(wanted) && text.includes(wanted),
    );
    return [...inTitle, ...inText].map(({ entry }) => entry);
  }
}

/** Where a query occurs in a text. Folding can change a text's length (`ß` is `ss`), so each letter's origin is kept. */
export function matchesIn(text: string, query: string): Match[] {
  const wanted = folded(query).trim();
  if (wanted === '') return [];
  const origins: Match[] = [];
  let foldedText = '';
  for (const { 0: letter, index: start } of text.matchAll(/\s+|\P{M}\p{M}*/gu)) {
    foldedText += folded(letter);
    while (origins.length < foldedText.length) origins.push({ start, end: start + letter.length });
  }
  const matches: Match[] = [];
  for (let at = foldedText.indexOf(wanted); at >= 0; at = foldedText.indexOf(wanted, at + wanted.length))
    matches.push({
      start: (origins[at] as Match).start,
      end: (origins[at + wanted.length - 1] as Match).end,
    });
  return matches;
}

/** The first match in a text, marked, with the whole words around it. */
export function snippetOf(text: string, query: string): HTMLElement | undefined {
  const [match] = matchesIn(text, query);
  if (!match) return undefined;
  const [from, to] = [match.start - CONTEXT.before, match.end + CONTEXT.after];
  const [before, after] = [text.slice(Math.max(0, from), match.start), text.slice(match.end, to)];
  return element(
    'p',
    { className: 'snippet' },
    from > 0 ? `…${before.replace(/^\S*\s/, '')}` : before,
    element('mark', {}, text.slice(match.start, match.end)),
    to < text.length ? `${after.replace(/\s\S*$/, '')}…` : after,
  );
}

/** Marks each match in an element's text, also one that runs through bold or a link. It gives the first mark. */
export function markMatches(root: Element, query: string): HTMLElement | null {
  const pieces: { node: Text; start: number }[] = [];
  let text = '';
  let lastBlock: Element | null | undefined;
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    const block = node.parentElement?.closest(':not(a, b, i, u, s, sub, sup)');
    if (block !== lastBlock) text += ' ';
    lastBlock = block;
    pieces.push({ node, start: text.length });
    text += node.data;
  }
  // From the end, so that splitting a text node leaves the offsets of the earlier matches right.
  for (const match of matchesIn(text, query).reverse()) {
    for (const { node, start } of pieces) {
      const [from, to] = [Math.max(0, match.start - start), Math.min(node.length, match.end - start)];
      if (from >= to) continue;
      const range = new Range();
      range.setStart(node, from);
      range.setEnd(node, to);
      range.surroundContents(element('mark', {}));
    }
  }
  return root.querySelector('mark');
}
