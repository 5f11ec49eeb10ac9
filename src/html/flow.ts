import { singleSpaced } from '../core/wording.ts';
import { LOOKS, type Look, type RichText, type Span } from './rich-text.ts';

/** One `h1` to `h6`. If it turns out to hold blocks, it is only a wrapper, and its own text is paragraphs too. */
export interface HeadingRole {
  heading: number;
  isWrapper?: boolean;
}

/** What the text of an element becomes: a heading of some level, preformatted text, or paragraphs. */
export type TextRole = 'paragraph' | 'preformatted' | HeadingRole;

/** Two line breaks in a row leave an empty line, which is a new paragraph. */
type Gap = '' | ' ' | '\n';

/** Gathers the blocks of a note, a list item or a table cell, and collapses white space as a browser does. */
export class Flow {
  readonly #blocks: RichText[] = [];
  /** Where each heading is among the blocks, and the element that it came from. */
  readonly #headings: { index: number; role: HeadingRole; spans: Span[] }[] = [];
  /** The spans of the paragraph or heading that is being written. */
  #spans: Span[] = [];
  #preformatted = '';
  /** The white space since the last word. It is written only if another word follows. */
  #gap: Gap = '';

  addText(text: string, look: Look, role: TextRole): void {
    if (role === 'preformatted') {
      this.#preformatted += text;
      return;
    }
    const spaced = singleSpaced(text);
    const words = spaced.trim();
    if (spaced.startsWith(' ')) this.#gap ||= ' ';
    if (words === '') return;
    const last = this.#spans.at(-1);
    if (!last) this.#startBlock(role);
    else if (this.#gap !== '') this.#append(this.#gap, sharedLook(last, look));
    this.#append(words, look);
    this.#gap = spaced.endsWith(' ') ? ' ' : '';
  }

  breakLine(role: TextRole): void {
    if (role === 'preformatted') this.#preformatted += '\n';
    else if (role !== 'paragraph') this.#gap = ' ';
    else if (this.#gap === '\n') this.endBlock();
    else this.#gap = '\n';
  }

  endBlock(): void {
    const text = withoutBlankEdges(this.#preformatted);
    if (text !== '') this.#blocks.push({ type: 'preformatted', text });
    this.#preformatted = '';
    this.#spans = [];
  }

  add(blocks: readonly RichText[]): void {
    this.endBlock();
    for (const block of blocks) this.#blocks.push(block);
  }

  finish(): RichText[] {
    this.endBlock();
    for (const { index, role, spans } of this.#headings)
      if (!role.isWrapper) this.#blocks[index] = { type: 'heading', level: role.heading, spans };
    return this.#blocks;
  }

  #startBlock(role: Exclude<TextRole, 'preformatted'>): void {
    const spans = this.#spans;
    if (role !== 'paragraph') this.#headings.push({ index: this.#blocks.length, role, spans });
    this.#blocks.push({ type: 'paragraph', spans });
  }

  #append(text: string, look: Look): void {
    const last = this.#spans.at(-1);
    if (last && LOOKS.every((name) => last[name] === look[name])) last.text += text;
    else this.#spans.push({ ...look, text });
  }
}

/** The space between two words is bold, or part of a link, only if both are. */
function sharedLook(before: Look, after: Look): Look {
  const shared = LOOKS.filter((name) => before[name] && before[name] === after[name]);
  return Object.fromEntries(shared.map((name) => [name, before[name]]));
}

/** Keeps the indent of the first line that has words. */
function withoutBlankEdges(text: string): string {
  const firstLine = text.lastIndexOf('\n', text.length - text.trimStart().length) + 1;
  return text.slice(firstLine).trimEnd().replace(/\r\n?/g, '\n');
}
