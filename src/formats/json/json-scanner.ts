import {
  type ParsedTokenInfo,
  Tokenizer,
  TokenizerError,
  TokenParserError,
  TokenType,
} from '@streamparser/json';
import { type Codec, chain } from '../../core/codec.ts';
import { WxxError } from '../../core/error.ts';
import { checkLimit, type Limits } from '../../core/limits.ts';
import { printable, quote, shorten } from '../../core/wording.ts';
import { utf8Encoder } from '../../text/encoders.ts';
import { JsonValueBuilder } from './json-value.ts';

/**
 * `value` is a key's whole value, `item` one value in a key's list, and `line` a value that follows the
 * first object, as in NDJSON. `open` and `close` surround a list, and `done` follows the first object.
 */
export interface JsonEvent {
  type: 'value' | 'open' | 'item' | 'close' | 'done' | 'line';
  key: string;
  value?: unknown;
  offset: number;
}

/** A parser that is sent one token for each `yield`. */
type Grammar<T = void> = Generator<void, T, ParsedTokenInfo>;

/** No number needs more characters, and the library would read a longer one again for each chunk. */
const NUMBER_LENGTH = 400;

class BoundedTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    if (text.length > NUMBER_LENGTH) throw new TokenizerError('A number is far too long');
    return Number(text);
  }
}

/** Takes the outer two levels of a JSON document apart, so that only one record is in memory at a time. */
class JsonScanner implements Codec<Uint8Array, JsonEvent> {
  readonly #limits: Limits;
  // Partial tokens make the library compact a long string as it goes.
  readonly #tokenizer = new BoundedTokenizer({ emitPartialTokens: true });
  readonly #builder: JsonValueBuilder;
  readonly #grammar = this.#document();
  #events: JsonEvent[] = [];
  #offset = 0;
  #received = 0;
  /** Where the value that is being read starts. */
  #start = 0;
  #complete = false;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#builder = new JsonValueBuilder(limits);
    this.#grammar.next();
    this.#tokenizer.onToken = (token) => {
      if (token.partial) return;
      this.#offset = token.offset;
      if (!this.#builder.building || this.#builder.add(token)) this.#grammar.next(token);
    };
  }

  *push(chunk: Uint8Array): Generator<JsonEvent> {
    this.#received += chunk.length;
    yield* this.#attempt(() => this.#tokenizer.write(chunk));
    checkLimit(this.#limits, 'maxRecordSize', this.#received - this.#start, { offset: this.#start });
  }

  *end(): Generator<JsonEvent> {
    const truncated = new WxxError('TRUNCATED', 'The JSON is truncated', { offset: this.#received });
    if (!this.#complete) throw truncated;
    try {
      this.#tokenizer.end();
    } catch {
      throw truncated;
    }
    yield* this.#events;
  }

  *#attempt(step: () => void): Generator<JsonEvent> {
    try {
      step();
    } catch (error) {
      if (error instanceof WxxError) throw error;
      if (!(error instanceof TokenizerError || error instanceof TokenParserError)) throw error;
      const cause = printable(shorten(error.message.replace(/ (at (chunk )?position|in state) .*/s, '')));
      const offset = Number(/absolute position "(\d+)"/.exec(error.message)?.[1] ?? this.#offset);
      throw new WxxError('INVALID_JSON', `The JSON is not valid: ${cause}`, { offset });
    } finally {
      const events = this.#events;
      this.#events = [];
      yield* events;
    }
  }

  #emit(type: JsonEvent['type'], key: string, value?: unknown): void {
    this.#events.push({ type, key, value, offset: this.#start });
    this.#start = this.#offset;
  }

  #expect(token: ParsedTokenInfo, type: TokenType, what: string): void {
    if (token.token === type) return;
    const reason = `The JSON is not valid: it needs ${what} where it has ${quote(token.value)}`;
    throw new WxxError('INVALID_JSON', reason, token);
  }

  *#document(): Grammar {
    this.#expect(yield, TokenType.LEFT_BRACE, '"{"');
    yield* this.#sequence(TokenType.RIGHT_BRACE, (token) => this.#member(token));
    this.#emit('done', '');
    for (;;) {
      this.#complete = true;
      const first = yield;
      this.#complete = false;
      this.#emit('line', '', yield* this.#read(first));
    }
  }

  *#sequence(closer: TokenType, read: (first: ParsedTokenInfo) => Grammar): Grammar {
    let token = yield;
    if (token.token === closer) return;
    for (; ; token = yield) {
      yield* read(token);
      token = yield;
      if (token.token === closer) return;
      this.#expect(token, TokenType.COMMA, 'a comma');
    }
  }

  *#member(name: ParsedTokenInfo): Grammar {
    this.#expect(name, TokenType.STRING, 'a key');
    const key = name.value as string;
    this.#expect(yield, TokenType.COLON, 'a colon');
    const first = yield;
    if (first.token !== TokenType.LEFT_BRACKET) return this.#emit('value', key, yield* this.#read(first));
    this.#emit('open', key);
    yield* this.#sequence(TokenType.RIGHT_BRACKET, (token) => this.#item(key, token));
    this.#emit('close', key);
  }

  *#item(key: string, first: ParsedTokenInfo): Grammar {
    this.#emit('item', key, yield* this.#read(first));
  }

  /** The tokens within a value go straight to the builder, and only its last one comes back here. */
  *#read(first: ParsedTokenInfo): Grammar<unknown> {
    this.#start = first.offset;
    if (!this.#builder.add(first)) yield;
    return this.#builder.value;
  }
}

export function jsonScanner(limits: Limits): Codec<string, JsonEvent> {
  return chain(utf8Encoder(), new JsonScanner(limits));
}
