import { TextBuffer } from '../text/text-buffer.ts';

export type PieceKind = 'text' | 'tag' | 'comment' | 'cdata' | 'instruction' | 'doctype';

export interface Piece {
  kind: PieceKind;
  source: string;
}

interface Markup {
  kind: PieceKind;
  opener: string;
  closer: string;
}

const TEXT: Markup = { kind: 'text', opener: '', closer: '' };
const TAG: Markup = { kind: 'tag', opener: '<', closer: '' };
const DELIMITED: readonly Markup[] = [
  { kind: 'instruction', opener: '<?', closer: '?>' },
  { kind: 'comment', opener: '<!--', closer: '-->' },
  { kind: 'cdata', opener: '<![CDATA[', closer: ']]>' },
  { kind: 'doctype', opener: '<!DOCTYPE', closer: '' },
];

/** What starts at `at`, or nothing if the text ends too soon to say. */
function markupAt(text: string, at: number): Markup | undefined {
  if (text[at] !== '<') return TEXT;
  const next = text[at + 1];
  if (next !== undefined && next !== '!' && next !== '?') return TAG;
  const head = text.slice(at, at + 9);
  const found = DELIMITED.find(({ opener }) => head.startsWith(opener));
  return found ?? (DELIMITED.some(({ opener }) => opener.startsWith(head)) ? undefined : TAG);
}

/** Cuts XML into pieces without judging them. It never looks twice at more than a few characters. */
export class Scanner {
  readonly #pending = new TextBuffer();
  #markup: Markup | undefined;
  /** The end of the last chunk, where it may be the start of a delimiter. */
  #carry = '';
  /** The quotation mark that is open in the current tag. */
  #quote = '';

  get pendingLength(): number {
    return this.#pending.length;
  }

  get idle(): boolean {
    return this.#markup === undefined && this.#carry === '';
  }

  *push(chunk: string): Generator<Piece> {
    const text = this.#carry + chunk;
    this.#carry = '';
    for (let at = 0; at < text.length; ) {
      let from = at;
      if (!this.#markup) {
        this.#markup = markupAt(text, at);
        if (!this.#markup) {
          this.#carry = text.slice(at);
          return;
        }
        from += this.#markup.opener.length;
      }
      const { kind, closer } = this.#markup;
      const end = this.#findEnd(this.#markup, text, from);
      if (end < 0) {
        const settled = Math.max(from, text.length - closer.length);
        this.#pending.add(text.slice(at, settled));
        this.#carry = text.slice(settled);
        return;
      }
      const source = text.slice(at, end);
      at = end;
      this.#markup = undefined;
      if (this.#pending.length === 0) yield { kind, source };
      else {
        this.#pending.add(source);
        yield { kind, source: this.#pending.take() };
      }
    }
  }

  /** Takes the piece that the input ended in. */
  takeRest(): Piece | undefined {
    const source = this.#pending.take() + this.#carry;
    this.#carry = '';
    return source ? { kind: this.#markup?.kind ?? 'tag', source } : undefined;
  }

  #findEnd(markup: Markup, text: string, from: number): number {
    if (markup === TEXT) return text.indexOf('<', from);
    if (markup === TAG) return this.#findTagEnd(text, from);
    const at = text.indexOf(markup.closer, from);
    return at < 0 ? -1 : at + markup.closer.length;
  }

  /** A stray `<` ends the tag too, so that the fault is reported where it is. */
  #findTagEnd(text: string, from: number): number {
    for (let at = from; at < text.length; at++) {
      if (this.#quote) {
        at = text.indexOf(this.#quote, at);
        if (at < 0) return -1;
        this.#quote = '';
      } else {
        const character = text[at];
        if (character === '>' || character === '<') return at + 1;
        if (character === '"' || character === "'") this.#quote = character;
      }
    }
    return -1;
  }
}
