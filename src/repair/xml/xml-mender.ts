/**
 * Turns a map's damaged XML into well-formed XML. Valid XML passes through unchanged. The steps:
 *
 * 1. This file removes forbidden characters, and finds holes: runs of U+0000 where text has been lost.
 * 2. `tokens.ts` splits the text into tokens, with `loose-tags.ts` for each tag.
 * 3. This file decides which tokens to keep, using the guesses in `tag-heuristics.ts`.
 * 4. `mended-document.ts` joins the kept tokens. `text-mender.ts` escapes their text, and `element-stack.ts` adds
 *    missing end tags.
 */

import type { Codec } from '../../core/codec.ts';
import type { Position } from '../../core/error.ts';
import { checkLimit, type Limits } from '../../core/limits.ts';
import { codePointName, quote, shorten } from '../../core/wording.ts';
import { Cursor } from '../../xml/cursor.ts';
import type { ElementStack } from './element-stack.ts';
import { guessTag, type LooseTag } from './loose-tags.ts';
import { MendedDocument } from './mended-document.ts';
import { sectionNameOf } from './section-names.ts';
import { isEndTagInText, isEssential, isExpected, isMeantAsTag, missingSectionOf } from './tag-heuristics.ts';
import type { LogEntry } from './text-mender.ts';
import { type LooseToken, tokenAt } from './tokens.ts';

/** The characters that no version of XML allows unescaped. */
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;
/** Several zeros in a row are a hole in the file, and not characters. */
const HOLE = /\0{2,}/;
/** Finding a character's line means scanning up to it. Beyond these distances, the cursor's position is logged instead. */
const MAX_SCAN_FOR_POSITION = { inUnread: 100_000, inChunk: 10_000 };
/** How much of a broken start tag's line is searched for the name of the record. */
const NAME_SEARCH_LENGTH = 2000;

/** `keeping` mends each token. After a loss, `skipping` drops tokens until a record or a section starts or ends. */
type State = 'keeping' | 'skipping';

export interface MenderListener {
  log(list: 'lost' | 'fixed', topic: string, sentence: string, position: Position): void;
  /** Records are lost at this point. All the text before them has been yielded. */
  gap(): void;
  /** The text is cut off inside the section with this tag. */
  cut(inside: string): void;
}

export class XmlMender implements Codec<string, string> {
  readonly #limits: Limits;
  readonly #listener: MenderListener;
  /** The position of the token that is being read. */
  readonly #cursor = new Cursor();
  readonly #log: LogEntry = (list, topic, sentence) =>
    this.#listener.log(list, topic, sentence, this.#cursor);
  readonly #document = new MendedDocument(this.#log);
  readonly #stack: ElementStack = this.#document.stack;
  #state: State = 'keeping';
  #input = '';
  /** Unfinished markup is tokenized again only when the input has reached this length, twice the last. That keeps the time linear. */
  #retryAt = 0;
  #hasUnreportedGap = false;

  constructor(limits: Limits, listener: MenderListener) {
    this.#limits = limits;
    this.#listener = listener;
  }

  *push(chunk: string): Generator<string> {
    for (const [index, part] of chunk.split(HOLE).entries()) {
      if (index > 0) yield* this.#handleHole();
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
      const isNear = unread.length < MAX_SCAN_FOR_POSITION.inUnread && at < MAX_SCAN_FOR_POSITION.inChunk;
      const place = isNear ? this.#cursor.within(unread + part, unread.length + at) : this.#cursor;
      const name = codePointName(character.charCodeAt(0));
      this.#listener.log('lost', 'character', `The character ${name}, which a map cannot hold`, place);
      return '';
    });
  }

  *#handleHole(): Generator<string> {
    const isSameHole = this.#state === 'skipping' && this.#input === '';
    if (isSameHole) return;
    yield* this.#read(true);
    this.#log('lost', 'hole', 'What stood where the file now has zeros');
    this.#document.cutOffRecord();
    // The hole may have swallowed any number of columns, so the tiles after it cannot be placed and are dropped.
    if (this.#stack.section === 'tiles') this.#stack.close('tiles', '</tiles>');
    this.#startSkipping();
    yield* this.#reportGap();
  }

  *#read(ended: boolean): Generator<string> {
    const isExpectedTag = (name: string): boolean => isExpected(name, this.#stack);
    let at = 0;
    while (at < this.#input.length) {
      const token = tokenAt(this.#input, at, ended, isExpectedTag);
      if (!token) break;
      const end = this.#handleToken(token, at);
      this.#cursor.advance(this.#input.slice(at, end));
      at = end;
      if (this.#hasUnreportedGap) yield* this.#reportGap();
    }
    this.#input = ended ? '' : this.#input.slice(at);
    this.#retryAt = 2 * this.#input.length;
    yield this.#stack.output.take();
  }

  *#reportGap(): Generator<string> {
    yield this.#stack.output.take();
    this.#listener.gap();
    this.#hasUnreportedGap = false;
  }

  /** Handles one token: first the mends that apply in both states, then the state's own. Returns the index to go on from. */
  #handleToken(token: LooseToken, at: number): number {
    if (token.kind === 'stray character') {
      this.#log('fixed', 'bare', `Dropped a stray ${quote(this.#input[token.index])} within a tag`);
      this.#input = this.#input.slice(0, token.index) + this.#input.slice(token.index + 1);
      return at;
    }
    if (token.kind === 'broken tag' && token.tag.closing && this.#stack.has(token.tag.name)) {
      const { name, end } = token.tag;
      this.#log('fixed', 'tags', `Completed </${shorten(name)}>`);
      this.#stopSkipping();
      this.#document.addEndTag(name, `</${name}>`);
      return end;
    }
    if (token.kind === 'cdata' && token.lacksItsEnd)
      this.#log('fixed', 'tags', 'Added the missing end of a CDATA section');
    return this.#state === 'keeping' ? this.#whileKeeping(token, at) : this.#whileSkipping(token, at);
  }

  #whileKeeping(token: Exclude<LooseToken, { kind: 'stray character' }>, at: number): number {
    if (token.kind === 'broken tag') return this.#handleBrokenTag(token.tag, at);
    const source = this.#input.slice(at, token.end);
    switch (token.kind) {
      case 'text':
        this.#document.addText(source);
        break;
      case 'tag':
        this.#keepTag(token.tag, source);
        break;
      case 'cdata':
        this.#document.addCdata(token.content);
        break;
      case 'cut tag':
        // A record that is open already is reported when the document ends.
        if (!token.tag.closing && token.tag.name && !this.#stack.record) this.#document.loseRecord(source);
        break;
      case 'cut cdata':
        break;
      default:
        this.#document.addMiscMarkup(token.kind, source);
    }
    return token.end;
  }

  #whileSkipping(token: Exclude<LooseToken, { kind: 'stray character' }>, at: number): number {
    if (token.kind === 'broken tag') return at + 1;
    if (token.kind !== 'tag') return token.end;
    const { tag, end } = token;
    // A `<label>` in skipped text may belong to a lost feature, so it is no sign that the labels section has begun.
    const missingSection = tag.name === 'label' ? undefined : missingSectionOf(tag, this.#stack);
    if (tag.closing && this.#stack.has(tag.name)) {
      this.#stopSkipping();
      this.#document.addEndTag(tag.name, this.#input.slice(at, end));
    } else if (!tag.closing && (missingSection || this.#stack.depthFor(tag.name) !== undefined)) {
      this.#stopSkipping();
      this.#open(tag, missingSection);
    }
    return end;
  }

  #startSkipping(): void {
    this.#state = 'skipping';
    this.#hasUnreportedGap = true;
  }

  /** Resumes keeping tokens, on a new line. */
  #stopSkipping(): void {
    if (this.#state === 'skipping') this.#stack.add('\n');
    this.#state = 'keeping';
  }

  #keepTag(tag: LooseTag, source: string): void {
    const stack = this.#stack;
    if (!tag.closing) this.#open(tag, stack.top?.name === 'map' ? missingSectionOf(tag, stack) : undefined);
    else if (isEndTagInText(tag.name, stack)) this.#document.addText(source);
    else this.#document.addEndTag(tag.name, source);
  }

  #open(tag: LooseTag, missingSection?: string): void {
    this.#document.addStartTag(tag, missingSection);
    checkLimit(this.#limits, 'maxDepth', this.#stack.depth, this.#cursor);
  }

  /** A broken tag is escaped if it is just a `<` in text, and rebuilt if it is essential. Otherwise its record is dropped. */
  #handleBrokenTag(tag: LooseTag, at: number): number {
    const { name } = tag;
    const source = this.#input.slice(at, at + NAME_SEARCH_LENGTH);
    if (!isMeantAsTag(tag, source, this.#stack)) {
      this.#document.addText('<');
    } else if (isEssential(name)) {
      this.#log('lost', 'tag', `Some settings of the ${sectionNameOf(name)}`);
      const guessed = guessTag(this.#input, at, name);
      this.#open(guessed);
      return guessed.end;
    } else {
      this.#document.loseRecordAt(this.#stack.depthFor(name) as number, source.split('\n')[0] as string);
      this.#startSkipping();
    }
    return at + 1;
  }
}
