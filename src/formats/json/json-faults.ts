/** Says where JSON is at fault. Each engine words its own errors differently, and few give a place. */

import { type Position, WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { asciiBytes } from '../../text/ascii.ts';
import { Cursor } from '../../xml/cursor.ts';
import { countOccurrences } from '../../xml/plain-text.ts';

/** Tracks the line, the column and the offset in bytes of UTF-8. */
export class JsonCursor {
  #offset: number;
  readonly #cursor: Cursor;

  constructor({ offset = 0, line, column }: Position = {}) {
    this.#offset = offset;
    this.#cursor = new Cursor(line, column);
  }

  get position(): Required<Position> {
    return { offset: this.#offset, line: this.#cursor.line, column: this.#cursor.column };
  }

  advance(text: string): this {
    if (text === '') return this;
    this.#cursor.advance(text, countOccurrences(text, '\n'));
    this.#offset += text.length;
    if (text.length > 1 << 20 || !asciiBytes(text)) {
      for (let at = 0; at < text.length; at++) {
        const unit = text.charCodeAt(at);
        if (unit > 0x7f) this.#offset += unit < 0x800 || unit >> 11 === 0x1b ? 1 : 2;
      }
    }
    return this;
  }
}

const TOKEN = /[ \t\r\n]*([[\]{},:"]|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|)/y;
const STRING_STOP = /["\x00-\x1f]|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?/g;

/** Where the string that is open at `from` ends, or has a character that it may not. */
function stringEnd(text: string, from: number): number {
  STRING_STOP.lastIndex = from;
  let match = STRING_STOP.exec(text);
  while (match && match[0].length > 1) match = STRING_STOP.exec(text);
  return match?.index ?? text.length;
}

function firstFault(text: string): [index: number, wanted: string] | undefined {
  const closers: string[] = [];
  let wanted = 'a value';
  for (let at = 0, previous = ''; ; ) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[1] as string;
    const start = TOKEN.lastIndex - token.length;
    at = TOKEN.lastIndex;
    if (start === text.length) return undefined;
    const inObject = closers.at(-1) === '}';
    if (token === closers.at(-1) && (wanted === 'a comma' || previous === '[' || previous === '{')) {
      closers.pop();
      wanted = 'a comma';
    } else if (wanted === 'a comma' && token === ',') wanted = inObject ? 'a key' : 'a value';
    else if (wanted === 'a colon' && token === ':') wanted = 'a value';
    else if (token === '"' && (wanted === 'a key' || wanted === 'a value')) {
      at = stringEnd(text, at) + 1;
      if (text[at - 1] !== '"') return [at - 1, 'a closing quote or an escape'];
      wanted = wanted === 'a key' ? 'a colon' : 'a comma';
    } else if (wanted !== 'a value' || ',:]}'.includes(token)) return [start, wanted];
    else {
      if (token === '{' || token === '[') closers.push(token === '{' ? '}' : ']');
      wanted = token === '{' ? 'a key' : token === '[' ? 'a value' : 'a comma';
    }
    previous = token;
  }
}

/** Throws for the first fault in a value. In one that is `cut` short, the last token may be half of a sound one. */
export function throwJsonFault(text: string, start: Position, cut: boolean): void {
  const [index = text.length, wanted] = firstFault(text) ?? [];
  if (cut && !/[\n,:]/.test(text.slice(index))) return;
  const reason = `The JSON is not valid: it needs ${wanted ?? 'more'} where it has ${quote(text.slice(index, index + 12))}`;
  throw new WxxError('INVALID_JSON', reason, new JsonCursor(start).advance(text.slice(0, index)).position);
}
