import { asText } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { checkLimit, type Limits, limitError } from '../core/limits.ts';
import { codePointName, quote, shorten } from '../core/wording.ts';
import { findForbidden, isBlank, isName, normalizeLineEnds, type XmlVersion } from './characters.ts';
import { Cursor } from './cursor.ts';
import { opensDeclaration, parseDeclaration } from './declaration.ts';
import { countOccurrences, plainLineCount } from './plain-text.ts';
import { decodeValue, type Fail } from './references.ts';
import { type Piece, Scanner } from './scanner.ts';
import { parseEndTag, parseStartTag, type StartTag } from './tags.ts';

interface Placed {
  /** The sources of all tokens, joined, are the input. */
  source: string;
  line: number;
  column: number;
}

export interface OpenToken extends Placed, StartTag {
  type: 'open';
}

/** A self-closing tag is followed by one of these with an empty source. */
export interface CloseToken extends Placed {
  type: 'close';
  name: string;
}

export interface LeafToken extends Placed {
  type: 'text' | 'cdata' | 'comment' | 'instruction' | 'declaration';
  value: string;
}

export type Token = OpenToken | CloseToken | LeafToken;

const PIECE_NAMES = {
  tag: 'tag',
  comment: 'comment',
  cdata: 'CDATA section',
  instruction: 'processing instruction',
};

/**
 * Reads XML and checks that it is well-formed. It departs from the standard in three ways: a pair of
 * references to surrogates is one character, the declaration may follow blank lines and be in any
 * case, and a DOCTYPE is refused.
 */
export class Tokenizer implements Codec<string, Token> {
  /** Set by the declaration. Without one, the caller may set it when it has seen the root. */
  version: XmlVersion = '1.0';
  declared = false;
  readonly #limits: Limits;
  readonly #scanner = new Scanner();
  readonly #cursor = new Cursor();
  readonly #open: string[] = [];
  #phase: 'start' | 'prolog' | 'root' = 'start';
  #source = '';

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Characters that have arrived, but are not yet part of a token. */
  get pendingLength(): number {
    return this.#scanner.pendingLength;
  }

  /** Whether every character so far is part of a token. */
  get idle(): boolean {
    return this.#scanner.idle;
  }

  get depth(): number {
    return this.#open.length;
  }

  get innermost(): string | undefined {
    return this.#open[this.#open.length - 1];
  }

  /** Moves past whole elements that the caller has read itself. They must hold no carriage return. */
  pass(text: string, lineCount = countOccurrences(text, '\n')): Cursor {
    return this.#cursor.advance(text, lineCount);
  }

  *push(chunk: string): Generator<Token> {
    for (const piece of this.#scanner.push(asText(chunk))) {
      const token = this.#read(piece);
      yield token;
      if (token.type === 'open' && token.tail.endsWith('/>')) {
        this.#open.pop();
        yield { type: 'close', name: token.name, source: '', line: token.line, column: token.column };
      }
    }
    checkLimit(this.#limits, 'maxRecordSize', this.#scanner.pendingLength, this.#cursor);
  }

  *end(): Generator<Token> {
    const rest = this.#scanner.takeRest();
    const inside = this.#open.at(-1);
    if (rest?.kind === 'tag' && rest.source.includes('<', 1)) {
      this.#source = rest.source;
      this.#fail('a quote in the tag before this is never closed', rest.source.indexOf('<', 1));
    }
    if (rest && rest.kind !== 'text') {
      const reason = `The XML is truncated: the ${PIECE_NAMES[rest.kind as 'tag']} that starts here never ends`;
      throw new WxxError('TRUNCATED', reason, this.#cursor);
    }
    if (inside !== undefined) {
      const place = this.#cursor.advance(rest?.source ?? '');
      throw new WxxError('TRUNCATED', `The XML is truncated: it ends before </${shorten(inside)}>`, place);
    }
    if (rest) yield this.#read(rest);
    if (this.#phase === 'start') throw new WxxError('EMPTY_INPUT', 'The input is empty', this.#cursor);
    if (this.#phase === 'prolog') {
      throw new WxxError('TRUNCATED', 'The XML is truncated: it ends before its root element', this.#cursor);
    }
  }

  readonly #fail: Fail = (reason, index) => {
    const place = this.#cursor.within(this.#source, index);
    throw new WxxError('MALFORMED_XML', `The XML is not well-formed: ${reason}`, place);
  };

  #read({ kind, source }: Piece): Token {
    checkLimit(this.#limits, 'maxRecordSize', source.length, this.#cursor);
    this.#source = source;
    const lineCount = plainLineCount(source);
    const plain = lineCount >= 0;
    const forbidden = plain ? -1 : findForbidden(source, this.version);
    if (forbidden >= 0) {
      this.#fail(
        `${codePointName(source.charCodeAt(forbidden))} is not allowed in XML ${this.version}`,
        forbidden,
      );
    }
    const token = kind === 'tag' ? this.#tag(source) : this.#leaf(kind, source, plain);
    if (this.#phase === 'start' && kind !== 'text') this.#phase = 'prolog';
    this.#cursor.advance(source, lineCount);
    return token;
  }

  #tag(source: string): Token {
    const { line, column } = this.#cursor;
    if (source[1] === '/') {
      const name = parseEndTag(source, this.version, this.#fail);
      const expected = this.#open.pop();
      if (expected === undefined) this.#fail(`</${shorten(name)}> closes nothing`, 0);
      if (name !== expected) this.#fail(`</${shorten(name)}> stands where </${shorten(expected)}> should`, 0);
      return { type: 'close', name, source, line, column };
    }
    const tag = parseStartTag(source, this.version, this.#limits.maxRecordParts, this.#fail);
    if (!tag) throw limitError(this.#limits, 'maxRecordParts', this.#cursor);
    if (this.#phase === 'root' && this.#open.length === 0) this.#fail('there is a second root element', 0);
    this.#phase = 'root';
    checkLimit(this.#limits, 'maxDepth', this.#open.push(tag.name), this.#cursor);
    return { type: 'open', name: tag.name, attributes: tag.attributes, tail: tag.tail, source, line, column };
  }

  #leaf(kind: Exclude<Piece['kind'], 'tag'>, source: string, plain: boolean): LeafToken {
    if (kind === 'doctype') {
      throw new WxxError('DOCTYPE_NOT_ALLOWED', 'A map may not have a DOCTYPE; remove it', this.#cursor);
    }
    const type = kind === 'instruction' && opensDeclaration(source) ? 'declaration' : kind;
    const value = type === 'text' ? this.#text(source, plain) : this.#content(type, source);
    return { type, value, source, line: this.#cursor.line, column: this.#cursor.column };
  }

  #text(source: string, plain: boolean): string {
    if (this.#open.length === 0) {
      const text = this.#phase === 'start' ? source.replace(/^\ufeff/, ' ') : source;
      if (isBlank(normalizeLineEnds(text, this.version))) return '';
      this.#fail(`the text ${quote(text.trim())} is outside the root element`, text.search(/[^ \t\r\n]/));
    }
    if (plain) return source;
    if (source.includes(']]>')) this.#fail('"]]>" must be written ]]&gt;', source.indexOf(']]>'));
    return decodeValue(source, this.version, false, this.#fail);
  }

  #content(type: Exclude<LeafToken['type'], 'text'>, source: string): string {
    switch (type) {
      case 'declaration':
        if (this.#phase !== 'start') this.#fail('the XML declaration must come first', 0);
        this.version = parseDeclaration(source, this.#cursor).version;
        this.declared = true;
        return this.version;
      case 'cdata':
        if (this.#open.length === 0) this.#fail('a CDATA section is outside the root element', 0);
        return normalizeLineEnds(source.slice(9, -3), this.version);
      case 'comment': {
        const dashes = source.indexOf('--', 4);
        if (dashes < source.length - 3) this.#fail('a comment may not hold "--"', dashes);
        return normalizeLineEnds(source.slice(4, -3), this.version);
      }
      case 'instruction': {
        const text = normalizeLineEnds(source.slice(2, -2), this.version);
        if (!isName(text.split(/[ \t\n]/, 1)[0] ?? ''))
          this.#fail('a processing instruction needs a name', 2);
        return text;
      }
    }
  }
}
