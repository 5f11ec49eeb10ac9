/** Splits HTML into the lines that a reader sees, and keeps its source, so that some lines can be cut out. */

import { decodeHTML } from 'entities/decode';
import { runsOf } from './html-text.ts';
import { nameSet, readTag, type Tag, VOID_ELEMENTS } from './tags.ts';

/** A tag, or some text. Joined in order, the tokens give the HTML again. */
export interface HtmlToken {
  source: string;
  /** The element that it starts or ends. */
  element?: Element;
}

export interface Element {
  name: string;
  /** The index of its start tag among the tokens. */
  start: number;
  /** The index of the token at which it ends, if it does. */
  end?: number;
  /** Whether its content is bold, by its own doing or by that of an element around it. */
  isBold: boolean;
  /** The innermost `h1` to `h6`, which may be this element. */
  heading?: Element;
  /** The innermost element that is set apart from the running text, such as a table or a quotation. */
  aside?: Element;
  /** Whether it is set apart by its class, as Obsidian does a callout or an embedded page. */
  isBox: boolean;
  /** Whether it is, or is in, a block within its `heading`. */
  isInBlock?: boolean;
  /** For a heading: whether it holds a block with text. Then it is only a wrapper, as when paragraphs were pasted into it. */
  isWrapper?: boolean;
}

export interface Line {
  /** The index of its first token. */
  start: number;
  text: string;
  /** Whether all its letters and digits are bold. */
  isBold: boolean;
  /** The bold words that it starts with, if any. */
  boldStart: string;
  heading?: Element;
  aside?: Element;
}

const HEADINGS = nameSet('h1 h2 h3 h4 h5 h6');
const ASIDES = nameSet('table ul ol dl blockquote details figure aside pre template textarea noscript');
const BLOCKS = nameSet(
  'html head title body p div br hr li dt dd tr td th caption summary section article header footer center',
);
const BOLD = nameSet('b strong summary');
/** The markup of a script or a style sheet has its end tag in it. */
const WITHOUT_END = new Set([...VOID_ELEMENTS, 'script', 'style']);
/** Deeper elements are passed over, headings aside, which bounds the search for each end tag. */
const DEEPEST = 512;

function isBold({ name, attributes }: Tag): boolean {
  const style = attributes.find(([attribute]) => attribute === 'style')?.[1] ?? '';
  return BOLD.has(name) || /font-weight\s*:\s*(bold|[6-9]00)/i.test(style);
}

function isBox({ attributes }: Tag): boolean {
  return attributes.some(([name, value]) => name === 'class' && /\b(callout|embed)\b/i.test(value));
}

class LineReader {
  readonly tokens: HtmlToken[] = [];
  readonly lines: Line[] = [];
  readonly #open: Element[] = [];
  /** The line that is being read, once it has some text. */
  #line: Line | undefined;
  #lineStart = 0;

  /**
   * A line feed, which the application saves as `&#10;`, ends a line too, since notes are also typed as plain text.
   * Within a heading it is a space.
   */
  addText(source: string): void {
    const { heading, isInBlock } = this.#open.at(-1) ?? {};
    const inHeading = heading !== undefined && !isInBlock;
    if (heading && isInBlock && decodeHTML(source).trim() !== '') heading.isWrapper = true;
    for (const part of inHeading ? [source] : source.split(/(?<=\n|&#10;)/)) {
      this.#addWords(decodeHTML(part));
      this.tokens.push({ source: part });
      if (!inHeading && /(\n|&#10;)$/.test(part)) this.#breakLine();
    }
  }

  addMarkup(source: string): void {
    const tag = readTag(source);
    const name = tag?.name ?? '';
    const isBlock = BLOCKS.has(name) || HEADINGS.has(name) || ASIDES.has(name);
    if (isBlock) this.#breakLine();
    const element =
      !tag || WITHOUT_END.has(name) ? undefined : tag.isEnd ? this.#end(name) : this.#start(tag);
    this.tokens.push({ source, element });
    if (isBlock && tag?.isEnd) this.#breakLine();
  }

  #addWords(text: string): void {
    const { isBold = false, heading, aside } = this.#open.at(-1) ?? {};
    if (!this.#line) {
      if (text.trim() === '') return;
      this.#line = { start: this.#lineStart, text: '', isBold: true, boldStart: '', heading, aside };
      this.lines.push(this.#line);
    }
    this.#line.text += text;
    if (!isBold && /[\p{L}\p{N}]/u.test(text)) this.#line.isBold = false;
    if (this.#line.isBold) this.#line.boldStart += text;
  }

  #breakLine(): void {
    this.#line = undefined;
    this.#lineStart = this.tokens.length;
  }

  #start(tag: Tag): Element | undefined {
    if (this.#open.length >= DEEPEST && !HEADINGS.has(tag.name)) return undefined;
    const outer = this.#open.at(-1);
    const element: Element = {
      name: tag.name,
      start: this.tokens.length,
      isBold: outer?.isBold || isBold(tag),
      isBox: isBox(tag),
      heading: outer?.heading,
      aside: outer?.aside,
    };
    if (HEADINGS.has(tag.name)) element.heading = element;
    else element.isInBlock = outer?.isInBlock || BLOCKS.has(tag.name) || ASIDES.has(tag.name);
    if (ASIDES.has(tag.name) || element.isBox) element.aside = element;
    this.#open.push(element);
    return element;
  }

  /** Ends an element and all that are open within it. The end tag of any heading ends any other. */
  #end(name: string): Element | undefined {
    const depth = this.#open.findLastIndex(
      (open) => open.name === name || (HEADINGS.has(open.name) && HEADINGS.has(name)),
    );
    const ended = depth < 0 ? [] : this.#open.splice(depth);
    for (const element of ended) element.end = this.tokens.length;
    return ended[0];
  }
}

export function linesOf(html: string): { lines: Line[]; tokens: HtmlToken[] } {
  const reader = new LineReader();
  for (const [text, markup] of runsOf(html)) {
    reader.addText(text);
    reader.addMarkup(markup);
  }
  return reader;
}
