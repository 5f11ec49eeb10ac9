import { type ParsedTokenInfo, TokenParser, TokenType } from '@streamparser/json';
import { checkLimit, type Limits, limitError } from '../../core/limits.ts';

const { LEFT_BRACE, LEFT_BRACKET, RIGHT_BRACE, RIGHT_BRACKET, STRING, COMMA, COLON } = TokenType;

/** Builds one JSON value at a time, within the limits. An element takes two levels of JSON, and a tile up to 17 numbers. */
export class JsonValueBuilder {
  /** The value, once `add` has said that it is whole. */
  value: unknown;
  readonly #limits: Limits;
  readonly #mostScalars: number;
  readonly #parser = new TokenParser({ separator: '' });
  #start = { offset: 0 };
  #depth = 0;
  #parts = 0;
  #scalars = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#mostScalars = 17 * limits.maxColumnTiles + limits.maxRecordParts;
    this.#parser.onValue = ({ value }) => {
      this.value = value;
    };
  }

  get building(): boolean {
    return this.#depth > 0;
  }

  /** Returns whether this token ends the value. */
  add(token: ParsedTokenInfo): boolean {
    const limits = this.#limits;
    if (this.#depth === 0) {
      this.#start = { offset: token.offset };
      this.#parts = 0;
      this.#scalars = 0;
    }
    const type = token.token;
    if (type === LEFT_BRACE || type === LEFT_BRACKET || type === STRING) {
      if (type !== STRING && ++this.#depth > 2 * limits.maxDepth)
        throw limitError(limits, 'maxDepth', this.#start);
      if (++this.#parts > 3 * limits.maxRecordParts) throw limitError(limits, 'maxRecordParts', this.#start);
    } else if (type === RIGHT_BRACE || type === RIGHT_BRACKET) this.#depth--;
    else if (type !== COMMA && type !== COLON && ++this.#scalars > this.#mostScalars) {
      throw limitError(limits, 'maxColumnTiles', this.#start);
    }
    this.#parser.write(token);
    if (this.#depth > 0) return false;
    checkLimit(limits, 'maxRecordSize', token.offset - this.#start.offset, this.#start);
    return true;
  }
}
