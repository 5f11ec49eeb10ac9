import type { Codec } from '../../core/codec.ts';
import type { Position } from '../../core/error.ts';
import { checkLimit, type Limits } from '../../core/limits.ts';
import { codePointName, quote, shorten } from '../../core/wording.ts';
import { Cursor } from '../../xml/cursor.ts';
import type { ElementStack } from './element-stack.ts';
import { guessTag, type LooseTag } from './loose-tags.ts';
import type { Report } from './mend-text.ts';
import { MendedDocument } from './mended-document.ts';
import { type Piece, pieceAt } from './pieces.ts';
import { isExpected, isMeantAsTag, isNeeded, isQuotedEndTag, missingSectionOf } from './tag-sense.ts';

/** What no version of XML holds as itself. */
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;
/** Several zeros in a row are a hole in the file, and not characters. */
const HOLE = /\0{2,}/;
/** Finding a character's line costs a walk up to it. Beyond these, it is reported where the reading stands. */
const FURTHEST_PLACED = { inUnread: 100_000, inChunk: 10_000 };
/** How much of a broken start tag's line is searched for the name of the record. */
const NAME_SEARCH_LENGTH = 2000;

/** `keeping` mends each piece. After a loss, `skipping` drops all until a record or a section starts or ends. */
type State = 'keeping' | 'skipping';

export interface MenderListener {
  note(list: 'lost' | 'fixed', topic: string, sentence: string, position: Position): void;
  /** Records are missing here. All before them have been given out. */
  gap(): void;
  /** The text ends inside this element. */
  cut(inside: string): void;
}

/**
 * Turns a map's damaged XML into well-formed XML. What is sound passes unchanged. `pieces.ts` cuts the text up,
 * this class decides which pieces to keep, and a `MendedDocument` puts them together.
 */
export class XmlMender implements Codec<string, string> {
  readonly #limits: Limits;
  readonly #listener: MenderListener;
  /** At the start of the piece that is being read. */
  readonly #cursor = new Cursor();
  readonly #report: Report = (list, topic, sentence) =>
    this.#listener.note(list, topic, sentence, this.#cursor);
  readonly #document = new MendedDocument(this.#report);
  readonly #stack: ElementStack = this.#document.stack;
  #state: State = 'keeping';
  #input = '';
  /** Unfinished markup is read again only when the input has doubled, which keeps the time linear. */
  #retryAt = 0;
  #hasUntoldGap = false;

  constructor(limits: Limits, listener: MenderListener) {
    this.#limits = limits;
    this.#listener = listener;
  }

  *push(chunk: string): Generator<string> {
    for (const [index, part] of chunk.split(HOLE).entries()) {
      if (index > 0) yield* this.#passHole();
      this.#input += this.#withoutForbidden(part);
    }
    if (this.#input.length >= this.#retryAt) yield* this.#read(false);
    checkLimit(this.#limits, 'maxRecordSize', this.#input.length + this.#document.heldLength, this.#cursor);
  }

  *end(): Generator<string> {
    yield* this.#read(true);
    const inside = this.#stack.section;
    this.#document.end();
    yield this.#stack.output.take();
    if (inside === undefined) return;
    this.#listener.cut(inside);
    this.#stack.closeAllQuietly();
    yield this.#stack.output.take();
  }

  #withoutForbidden(part: string): string {
    const unread = this.#input;
    return part.replace(FORBIDDEN, (character, at) => {
      const isNear = unread.length < FURTHEST_PLACED.inUnread && at < FURTHEST_PLACED.inChunk;
      const place = isNear ? this.#cursor.within(unread + part, unread.length + at) : this.#cursor;
      const name = codePointName(character.charCodeAt(0));
      this.#listener.note('lost', 'character', `The character ${name}, which XML cannot hold`, place);
      return '';
    });
  }

  *#passHole(): Generator<string> {
    const isSameHole = this.#state === 'skipping' && this.#input === '';
    if (isSameHole) return;
    yield* this.#read(true);
    this.#report('lost', 'hole', 'What stood where the file now has zeros');
    this.#document.breakOff();
    // It is not known which column comes next, so no further tile is taken.
    if (this.#stack.section === 'tiles') this.#stack.close('tiles', '</tiles>');
    this.#startSkipping();
  }

  *#read(ended: boolean): Generator<string> {
    const isExpectedTag = (name: string): boolean => isExpected(name, this.#stack);
    let at = 0;
    while (at < this.#input.length) {
      const piece = pieceAt(this.#input, at, ended, isExpectedTag);
      if (!piece) break;
      const end = this.#take(piece, at);
      this.#cursor.advance(this.#input.slice(at, end));
      at = end;
      if (this.#hasUntoldGap) yield* this.#tellOfGap();
    }
    this.#input = ended ? '' : this.#input.slice(at);
    this.#retryAt = 2 * this.#input.length;
    yield this.#stack.output.take();
  }

  *#tellOfGap(): Generator<string> {
    yield this.#stack.output.take();
    this.#listener.gap();
    this.#hasUntoldGap = false;
  }

  /** Mends what is mended in any state, and hands the piece to the present one. Returns where to read on. */
  #take(piece: Piece, at: number): number {
    if (piece.kind === 'stray character') {
      this.#report('fixed', 'bare', `Dropped a stray ${quote(this.#input[piece.index])} within a tag`);
      this.#input = this.#input.slice(0, piece.index) + this.#input.slice(piece.index + 1);
      return at;
    }
    if (piece.kind === 'broken tag' && piece.tag.closing && this.#stack.has(piece.tag.name)) {
      const { name, end } = piece.tag;
      this.#report('fixed', 'tags', `Completed </${shorten(name)}>`);
      this.#stopSkipping();
      this.#document.addEndTag(name, `</${name}>`);
      return end;
    }
    if (piece.kind === 'cdata' && piece.lacksItsEnd)
      this.#report('fixed', 'tags', 'Added the missing end of a CDATA section');
    return this.#state === 'keeping' ? this.#whileKeeping(piece, at) : this.#whileSkipping(piece, at);
  }

  #whileKeeping(piece: Exclude<Piece, { kind: 'stray character' }>, at: number): number {
    if (piece.kind === 'broken tag') return this.#judgeBrokenTag(piece.tag, at);
    const source = this.#input.slice(at, piece.end);
    switch (piece.kind) {
      case 'text':
        this.#document.addText(source);
        break;
      case 'tag':
        this.#keepTag(piece.tag, source);
        break;
      case 'cdata':
        this.#document.addCdata(piece.content);
        break;
      case 'cut tag':
        // A record that is open already is reported when the document ends.
        if (!piece.tag.closing && piece.tag.name && !this.#stack.record) this.#document.loseRecord(source);
        break;
      case 'cut cdata':
        break;
      default:
        this.#document.addAside(piece.kind, source);
    }
    return piece.end;
  }

  #whileSkipping(piece: Exclude<Piece, { kind: 'stray character' }>, at: number): number {
    if (piece.kind === 'broken tag') return at + 1;
    if (piece.kind !== 'tag') return piece.end;
    const { tag, end } = piece;
    // A label in the rubble may be that of a lost feature, so it does not show that the labels have begun.
    const missingSection = tag.name === 'label' ? undefined : missingSectionOf(tag, this.#stack);
    if (tag.closing && this.#stack.has(tag.name)) {
      this.#stopSkipping();
      this.#document.addEndTag(tag.name, this.#input.slice(at, end));
    } else if (!tag.closing && (missingSection || this.#stack.homeOf(tag.name) !== undefined)) {
      this.#stopSkipping();
      this.#open(tag, missingSection);
    }
    return end;
  }

  #startSkipping(): void {
    this.#state = 'skipping';
    this.#hasUntoldGap = true;
  }

  /** What follows the rubble starts on a line of its own. */
  #stopSkipping(): void {
    if (this.#state === 'skipping') this.#stack.add('\n');
    this.#state = 'keeping';
  }

  #keepTag(tag: LooseTag, source: string): void {
    const stack = this.#stack;
    if (!tag.closing) this.#open(tag, stack.top?.name === 'map' ? missingSectionOf(tag, stack) : undefined);
    else if (isQuotedEndTag(tag.name, stack)) this.#document.addText(source);
    else this.#document.addEndTag(tag.name, source);
  }

  #open(tag: LooseTag, missingSection?: string): void {
    this.#document.addStartTag(tag, missingSection);
    checkLimit(this.#limits, 'maxDepth', this.#stack.depth, this.#cursor);
  }

  /** It is a bare `<` in some text, or a tag that the map cannot do without, or the start of a record that is lost. */
  #judgeBrokenTag(tag: LooseTag, at: number): number {
    const { name } = tag;
    const source = this.#input.slice(at, at + NAME_SEARCH_LENGTH);
    if (!isMeantAsTag(tag, source, this.#stack)) {
      this.#document.addText('<');
    } else if (isNeeded(name)) {
      this.#report('lost', 'tag', `Part of a broken <${name}> tag`);
      const guessed = guessTag(this.#input, at, name);
      this.#open(guessed);
      return guessed.end;
    } else {
      this.#document.loseRecordAt(this.#stack.homeOf(name) as number, source.split('\n')[0] as string);
      this.#startSkipping();
    }
    return at + 1;
  }
}
