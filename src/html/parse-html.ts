/**
 * Reads a note's HTML as rich text, in these steps.
 *
 * 1. `hidden-html.ts` takes out what a browser does not show.
 * 2. `NoteReader` follows the tags, and asks `element-style.ts` how each element looks.
 * 3. `flow.ts` gathers paragraphs and headings, and `list-builder.ts` and `table-builder.ts` lists and tables.
 *
 * `write-markdown.ts` and `write-text.ts` write the result. To cut HTML and keep its spelling, see `sections.ts`.
 */

import { Parser } from 'htmlparser2';
import type { Attributes } from './css.ts';
import { ElementStyle } from './element-style.ts';
import { Flow, type HeadingRole, type TextRole } from './flow.ts';
import { withoutHidden } from './hidden-html.ts';
import { ListBuilder } from './list-builder.ts';
import type { Look, PageFinder, RichText } from './rich-text.ts';
import { TableBuilder } from './table-builder.ts';

/** Lists, quotes and tables that are nested deeper than this become paragraphs. */
const DEEPEST = 20;

/** The state within an open element. Each element inside it starts from a copy. */
interface Scope {
  look: Look;
  role: TextRole;
  /** The heading around the block that this is in, which makes that heading a wrapper once the block has text. */
  wrapper?: HeadingRole | undefined;
  keepsLines: boolean;
  /** How many lists, quotes and tables are around it. */
  depth: number;
  list?: ListBuilder | undefined;
  table?: { builder: TableBuilder; around: Flow } | undefined;
}

/** What to do at an element's end tag. */
type Closer = (() => void) | undefined;

/** Follows the tags of a note, and sends each piece of text to the block that a browser would show it in. */
class NoteReader {
  readonly #findPage: PageFinder | undefined;
  readonly #open: { outer: Scope; isBlock: boolean; close: Closer }[] = [];
  #scope: Scope = { look: {}, role: 'paragraph', keepsLines: false, depth: 0 };
  /** Where text goes now. */
  #flow = new Flow();

  constructor(findPage: PageFinder | undefined) {
    this.#findPage = findPage;
  }

  open(name: string, attributes: Attributes): void {
    const outer = this.#scope;
    const style = new ElementStyle(name, attributes);
    const { isBlock } = style;
    const look = style.lookWithin(outer.look, this.#findPage);
    this.#scope = { ...outer, look, keepsLines: style.keepsLines(outer.keepsLines) };
    if (isBlock) this.#flow.endBlock();
    if (isBlock && typeof outer.role === 'object')
      Object.assign(this.#scope, { role: 'paragraph', wrapper: outer.role });
    this.#open.push({ outer, isBlock, close: this.#start(name, attributes) });
  }

  close(): void {
    const element = this.#open.pop();
    if (!element) return;
    if (element.isBlock) this.#flow.endBlock();
    element.close?.();
    this.#scope = element.outer;
  }

  text(text: string): void {
    const { keepsLines, look, role, wrapper } = this.#scope;
    if (wrapper && text.trim() !== '') wrapper.isWrapper = true;
    for (const [index, line] of (keepsLines ? text.split('\n') : [text]).entries()) {
      if (index > 0) this.#flow.breakLine(role);
      this.#flow.addText(line, look, role);
    }
  }

  finish(): RichText[] {
    return this.#flow.finish();
  }

  #start(name: string, attributes: Attributes): Closer {
    if (/^h[1-6]$/.test(name)) this.#scope.role = { heading: Number(name[1]) };
    else if (name === 'pre') this.#scope.role = 'preformatted';
    else if (name === 'br') this.#flow.breakLine(this.#scope.role);
    else if (name === 'hr') this.#flow.add([{ type: 'rule' }]);
    else if (name === 'img') this.text(attributes.alt ? `[picture: ${attributes.alt}]` : '[picture]');
    else if (name === 'input') this.text(inputText(attributes));
    else if (name === 'q') return this.#startQuotation();
    else if (this.#scope.depth < DEEPEST) return this.#startStructure(name, attributes);
    return undefined;
  }

  #startStructure(name: string, attributes: Attributes): Closer {
    switch (name) {
      case 'blockquote':
        return this.#startQuote();
      case 'ol':
        return this.#startList(new ListBuilder(attributes));
      case 'ul':
      case 'menu':
      case 'dir':
        return this.#startList(new ListBuilder());
      case 'li':
        return this.#startItem(attributes);
      case 'table':
        return this.#startTable();
      default:
        return this.#startPartOfTable(name, attributes);
    }
  }

  #startQuotation(): Closer {
    this.text('“');
    return () => this.text('”');
  }

  /** Goes one level deeper. At the end tag, what `finish` gives joins the text around it. */
  #nest(finish: () => RichText[]): Closer {
    const around = this.#flow;
    this.#scope.depth++;
    this.#scope.list = undefined;
    return () => {
      around.add(finish());
      this.#flow = around;
    };
  }

  #startQuote(): Closer {
    const inner = new Flow();
    const close = this.#nest(() => {
      const content = inner.finish();
      return content.length > 0 ? [{ type: 'quote', content }] : [];
    });
    this.#flow = inner;
    return close;
  }

  #startList(list: ListBuilder): Closer {
    const close = this.#nest(() => list.finish());
    this.#scope.list = list;
    return close;
  }

  /** An item lasts until the next one, so a list that stands directly in a list belongs to the item before it. */
  #startItem(attributes: Attributes): Closer {
    const list = this.#scope.list ?? new ListBuilder();
    const close = this.#scope.list ? undefined : this.#startList(list);
    this.#flow = list.addItem(attributes);
    return close;
  }

  #startTable(): Closer {
    const builder = new TableBuilder();
    this.#scope.table = { builder, around: this.#flow };
    return this.#nest(() => builder.finish());
  }

  /** Text that is in no cell, such as a caption, comes before the table. */
  #startPartOfTable(name: string, attributes: Attributes): Closer {
    if (!this.#scope.table) return undefined;
    const { builder, around } = this.#scope.table;
    if (name === 'thead' || name === 'tbody' || name === 'tfoot') {
      builder.startGroup(name);
      return () => builder.endGroup();
    }
    if (name === 'tr') {
      builder.startRow();
      return () => builder.endRow();
    }
    if (name !== 'td' && name !== 'th') return undefined;
    this.#scope.list = undefined;
    this.#flow = builder.addCell(name === 'th', attributes);
    return () => {
      this.#flow = around;
    };
  }
}

function inputText({ type = '', checked, value = '' }: Attributes): string {
  if (/^(checkbox|radio)$/i.test(type)) return checked === undefined ? '☐ ' : '☑ ';
  return ` ${value} `;
}

/** Reads HTML as a browser shows it. A picture becomes its description, and what is hidden is left out. */
export function parseHtml(html: string, findPage?: PageFinder): RichText[] {
  const reader = new NoteReader(findPage);
  new Parser({
    onopentag: (name, attributes) => reader.open(name, attributes),
    ontext: (text) => reader.text(text),
    onclosetag: () => reader.close(),
  }).end(withoutHidden(html).html);
  return reader.finish();
}
