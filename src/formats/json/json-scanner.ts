import { asText } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';
import { type Position, WxxError } from '../../core/error.ts';
import { checkLimit, type Limits, limitError } from '../../core/limits.ts';
import { quote } from '../../core/wording.ts';
import { TextBuffer } from '../../text/text-buffer.ts';
import { countOccurrences } from '../../xml/plain-text.ts';
import { JsonCursor, throwJsonFault } from './json-faults.ts';

/**
 * `value` is a key's whole value, `item` one value in a key's list, and `line` a value that follows the
 * first object, as in NDJSON. `open` and `close` surround a list, and `done` follows the first object.
 */
export interface JsonEvent {
  type: 'value' | 'open' | 'item' | 'close' | 'done' | 'line';
  key: string;
  value?: unknown;
  position: Required<Position>;
}

/** Yielded by the grammar when it needs the next chunk. */
const MORE = undefined;
type Grammar<T = void> = Generator<JsonEvent | undefined, T>;

const SPACE = /[ \t\r\n]*/y;
const STRUCTURE = /["[\]{}]/g;
const STRING_STOP = /["\\]/g;
const WORD_END = /[\s,:"[\]{}]/g;

function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : -1;
}

/** Takes the outer two levels of a document apart, and gives each record in it to `JSON.parse`. */
export class JsonScanner implements Codec<string, JsonEvent> {
  readonly #limits: Limits;
  readonly #grammar = this.#document();
  readonly #cursor = new JsonCursor();
  #text = '';
  #at = 0;
  #ended = false;
  /** What the value that is being read has shown so far. */
  #value = { depth: 0, parts: 0, commas: 0, length: 0, inString: false };

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  *push(chunk: string): Generator<JsonEvent> {
    this.#text = this.#text.slice(this.#at) + asText(chunk);
    this.#at = 0;
    for (let event = this.#grammar.next().value; event; event = this.#grammar.next().value) yield event;
  }

  end(): Iterable<JsonEvent> {
    this.#ended = true;
    return this.push('');
  }

  #pass(end: number): string {
    const passed = this.#text.slice(this.#at, end);
    this.#at = end;
    this.#cursor.advance(passed);
    return passed;
  }

  *#more(): Grammar {
    if (this.#ended) throw new WxxError('TRUNCATED', 'The JSON is truncated', this.#cursor.position);
    yield MORE;
  }

  /** The next character that is not a space. Only where the input `mayEnd` can that be nothing. */
  *#peek(mayEnd = false): Grammar<string | undefined> {
    for (;;) {
      this.#pass(search(SPACE, this.#text, this.#at) + 1);
      if (this.#at < this.#text.length || (mayEnd && this.#ended)) return this.#text[this.#at];
      yield* this.#more();
    }
  }

  *#skip(character: string): Grammar<boolean> {
    const found = (yield* this.#peek()) === character;
    if (found) this.#pass(this.#at + 1);
    return found;
  }

  #refuse(what: string): never {
    const reason = `The JSON is not valid: it needs ${what} where it has ${quote(this.#text[this.#at])}`;
    throw new WxxError('INVALID_JSON', reason, this.#cursor.position);
  }

  *#document(): Grammar {
    if (!(yield* this.#skip('{'))) this.#refuse('"{"');
    yield* this.#sequence('}', () => this.#member());
    yield this.#mark('done', '');
    while (yield* this.#peek(true)) yield yield* this.#read('line', '');
  }

  *#sequence(closer: string, read: () => Grammar): Grammar {
    if (yield* this.#skip(closer)) return;
    do yield* read();
    while (yield* this.#skip(','));
    if (!(yield* this.#skip(closer))) this.#refuse('a comma');
  }

  *#member(): Grammar {
    if ((yield* this.#peek()) !== '"') this.#refuse('a key');
    const key = (yield* this.#read('value', '')).value as string;
    if (!(yield* this.#skip(':'))) this.#refuse('a colon');
    if (!(yield* this.#skip('['))) return yield yield* this.#read('value', key);
    yield this.#mark('open', key);
    yield* this.#sequence(']', () => this.#item(key));
    yield this.#mark('close', key);
  }

  *#item(key: string): Grammar {
    yield yield* this.#read('item', key);
  }

  #mark(type: JsonEvent['type'], key: string): JsonEvent {
    return { type, key, position: this.#cursor.position };
  }

  *#read(type: JsonEvent['type'], key: string): Grammar<JsonEvent> {
    const first = (yield* this.#peek()) as string;
    if (',:]}'.includes(first)) this.#refuse('a value');
    const { position } = this.#cursor;
    const buffer = new TextBuffer();
    this.#value = { depth: 0, parts: 0, commas: 0, length: 0, inString: false };
    for (;;) {
      const end = '"[{'.includes(first) ? this.#scan(position) : this.#word();
      const whole = end >= 0;
      buffer.add(this.#pass(whole ? end : ~end));
      this.#value.length = buffer.length;
      checkLimit(this.#limits, 'maxRecordSize', buffer.length, position);
      if (whole) break;
      // A quote that is missing makes the rest of the input look like one unfinished value.
      if (this.#ended) throwJsonFault(buffer.take(), position, true);
      yield* this.#more();
    }
    const text = buffer.take();
    try {
      return { type, key, value: JSON.parse(text), position };
    } catch (error) {
      if (error instanceof SyntaxError) throwJsonFault(text, position, false);
      throw error;
    }
  }

  /** Where the value ends. If it goes on, `~index` of the first character that must be seen again. */
  #scan(start: Position): number {
    const [text, value, limits] = [this.#text, this.#value, this.#limits];
    // An element takes two levels of JSON, and a tile up to 17 numbers. A short value has few of either.
    const mostCommas = 17 * limits.maxColumnTiles + limits.maxRecordParts;
    for (let at = this.#at; ; ) {
      const found = search(value.inString ? STRING_STOP : STRUCTURE, text, at);
      if (!value.inString && value.length + text.length - this.#at > mostCommas) {
        value.commas += countOccurrences(text.slice(at, found < 0 ? undefined : found), ',');
        if (value.commas > mostCommas) throw limitError(limits, 'maxColumnTiles', start);
      }
      if (found < 0) return ~text.length;
      const character = text[found];
      at = found + 1;
      if (character === '\\') {
        if (at++ === text.length) return ~found;
      } else if (value.inString) value.inString = false;
      else if (character === ']' || character === '}') value.depth--;
      else {
        if (character === '"') value.inString = true;
        else if (++value.depth > 2 * limits.maxDepth) throw limitError(limits, 'maxDepth', start);
        if (++value.parts > 3 * limits.maxRecordParts) throw limitError(limits, 'maxRecordParts', start);
      }
      if (value.depth === 0 && !value.inString) return at;
    }
  }

  #word(): number {
    const end = search(WORD_END, this.#text, this.#at);
    return end < 0 ? ~this.#text.length : end;
  }
}
