/** Turns spans, which lie side by side, into Markdown's emphasis and links, which nest. */

import type { Literal, PhrasingContent } from 'mdast';
import { printable } from '../core/wording.ts';
import { shiftedText } from './flatten.ts';
import { type Span, textOf } from './rich-text.ts';

/** Obsidian's `[[Page|words]]`. */
export interface WikiLink extends Literal {
  type: 'wikiLink';
  page: string;
}

declare module 'mdast' {
  interface PhrasingContentMap {
    wikiLink: WikiLink;
  }
  interface RootContentMap {
    wikiLink: WikiLink;
  }
}

/** Where two of these cover the same words, the earlier one goes outside. Markdown has no underlining. */
const WRAPPERS = ['struck', 'bold', 'italic', 'url', 'page'] as const;
type Wrapper = (typeof WRAPPERS)[number];
const EMPHASIS = { struck: 'delete', bold: 'strong', italic: 'emphasis' } as const;

/** An address within a sentence, without the punctuation after it. */
const BARE_ADDRESS = /(\bhttps?:\/\/[\w.~:/?#@!&'*+,;=%-]*[\w/=])/;
/** Nothing can be escaped within `[[ ]]`, so only such words may stand there: `Tam's_Steading`, but not `*Tam*`. */
const WIKI_WORDS = /^(?:[\p{L}\p{M}\p{N} '’,.:;?!()-]|(?<=[\p{L}\p{N}])_(?=[\p{L}\p{N}]))+$/u;

export function phrasingOf(spans: readonly Span[]): PhrasingContent[] {
  return nested(
    spans.flatMap((span) => withEdgesApart({ ...span, text: shiftedText(span) })),
    WRAPPERS,
  );
}

const isBlank = (span: Span | undefined): boolean => span?.text.trim() === '';

/** Emphasis cannot start or end with white space, so that gets spans of its own, which can stay outside. */
function withEdgesApart(span: Span): Span[] {
  const start = span.text.length - span.text.trimStart().length;
  const end = Math.max(start, span.text.trimEnd().length);
  const parts = [span.text.slice(0, start), span.text.slice(start, end), span.text.slice(end)];
  return parts.filter(Boolean).map((text) => ({ ...span, text }));
}

/** `wrappers` are those that are not yet open around these spans. */
function nested(spans: readonly Span[], wrappers: readonly Wrapper[]): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  const mayLink = wrappers.includes('url') && wrappers.includes('page');
  let plain = '';
  for (let at = 0; at < spans.length; ) {
    const { wrapper, end } = longestRun(spans, at, wrappers);
    const run = spans.slice(at, end);
    at = end;
    if (!wrapper) {
      plain += textOf(run);
      continue;
    }
    const others = wrappers.filter((other) => other !== wrapper);
    for (const node of textNodes(plain, mayLink)) nodes.push(node);
    nodes.push(wrapped(wrapper, run[0] as Span, nested(run, others)));
    plain = '';
  }
  return nodes.concat(textNodes(plain, mayLink));
}

/** The wrapper that reaches furthest from a span, or that span alone if it has none. */
function longestRun(
  spans: readonly Span[],
  start: number,
  wrappers: readonly Wrapper[],
): { wrapper?: Wrapper; end: number } {
  const first = spans[start] as Span;
  let longest: { wrapper: Wrapper; end: number } | undefined;
  for (const wrapper of isBlank(first) ? [] : wrappers.filter((name) => first[name])) {
    let end = start + 1;
    while (spans[end]?.[wrapper] === first[wrapper]) end++;
    while (isBlank(spans[end - 1])) end--;
    if (!longest || end > longest.end) longest = { wrapper, end };
  }
  return longest ?? { end: start + 1 };
}

function wrapped(
  wrapper: Wrapper,
  { url = '', page = '' }: Span,
  children: PhrasingContent[],
): PhrasingContent {
  if (wrapper === 'url') return { type: 'link', url: inertAddress(url), children };
  if (wrapper === 'page') return pageLink(page, children);
  return { type: EMPHASIS[wrapper], children };
}

/** Encodes what Obsidian or a terminal would act on, even within an address. */
function inertAddress(url: string): string {
  return url.replace(/%(?![\da-f]{2})|[\s\p{Cc}\p{Cf}|$[\]<>`\\]/giu, encodeURIComponent);
}

/** `path` is like `Hexes/Hex 001.002.md`, and the page that links to it is in such a folder too. */
function pageLink(path: string, children: PhrasingContent[]): PhrasingContent {
  const [only] = children;
  if (children.length === 1 && only?.type === 'text' && WIKI_WORDS.test(only.value))
    return { type: 'wikiLink', page: path.replace(/^.*\/|\.md$/g, ''), value: only.value };
  return { type: 'link', url: `../${path.replaceAll(' ', '%20')}`, children };
}

/** An address becomes a link, since a backslash within it would break it for a reader that finds addresses itself. */
function textNodes(text: string, mayLink: boolean): PhrasingContent[] {
  return text.split('\n').flatMap((line, index): PhrasingContent[] => {
    const parts = mayLink && !line.includes('%%') ? line.split(BARE_ADDRESS) : [line];
    const nodes = parts.flatMap((part, at): PhrasingContent[] => {
      const node = { type: 'text', value: printable(part) } as const;
      const isAddress = at % 2 === 1;
      if (isAddress) return [{ type: 'link', url: part, children: [node] }];
      return part === '' ? [] : [node];
    });
    return index > 0 ? [{ type: 'break' }, ...nodes] : nodes;
  });
}
