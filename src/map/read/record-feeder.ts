import { asText } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';
import type { Limits } from '../../core/limits.ts';
import { type Token, Tokenizer } from '../../xml/tokenizer.ts';
import type { Source } from '../schema/records.ts';
import type { Fields } from '../schema/spec.ts';
import type { TileArrays } from '../tiles/tile-column.ts';
import { PLAIN_KINDS, PlainRecords, skipSpace } from './plain-records.ts';

/** Where a record may end, or a run of them begin. A false hit only costs a call. */
const BOUNDARY =
  /<\/(?:feature|label|shape|note|tilerow)>|<(?:features|labels|shapes|notes|(?:mapLayer|terrainAndLocation) [^<>]*)>/g;
/** The start of a record that a chunk cuts waits for the next chunk, unless chunks are tiny or it is long. */
const WAITING = { leastChunk: 1024, mostText: 100_000 };
/** Learning a layout costs more than a few dozen records take on the general path. */
export const RECORDS_BEFORE_LEARNING = 40;
/** How deep the elements of a plain record lie below its section. */
const RECORD_DEPTH = 3;

const NO_FIELDS: Fields = {};

export interface PlainReader {
  /** Whether nothing has been read since the last record. */
  between(): boolean;
  /** Check that records are well-formed, and give no fields. */
  formOnly?: true;
  /** Reads a column's lines, if they are all plain. Without it, tiles are left to the tokenizer. */
  tiles?(lines: string): TileArrays | undefined;
  learnAfter?: number | undefined;
}

/** A whole record that the tokenizer did not have to see. */
export interface PlainToken {
  type: 'plain';
  fields: Fields;
  source: Source;
}

/** Gives a map's text to the fast path record by record, and to the tokenizer wherever that declines. */
export class RecordFeeder implements Codec<string, Token | PlainToken> {
  readonly tokenizer: Tokenizer;
  readonly #limits: Limits;
  readonly #reader: PlainReader;
  #plain: PlainRecords | undefined;
  #untilLearning: number;
  #waiting = '';

  constructor(limits: Limits, reader: PlainReader) {
    this.tokenizer = new Tokenizer(limits);
    this.#limits = limits;
    this.#reader = reader;
    this.#untilLearning = reader.learnAfter ?? RECORDS_BEFORE_LEARNING;
  }

  *push(chunk: string): Generator<Token | PlainToken> {
    const { tokenizer } = this;
    // Joined into one flat string, which expressions read faster than two that are linked.
    const text = this.#waiting ? [this.#waiting, asText(chunk)].join('') : asText(chunk);
    this.#waiting = '';
    for (let at = 0; at < text.length; ) {
      const open = this.#mayTake();
      const token = open && this.#take(text, at);
      if (token) {
        at += token.source.text.length;
        yield token;
        continue;
      }
      BOUNDARY.lastIndex = at;
      const end = BOUNDARY.test(text) ? BOUNDARY.lastIndex : text.length;
      const cut = open && !text.includes(this.#endTag(), at) && !text.startsWith('</', skipSpace(text, at));
      if (cut && chunk.length >= WAITING.leastChunk && text.length - at < WAITING.mostText) {
        this.#waiting = text.slice(at);
        return;
      }
      yield* tokenizer.push(text.slice(at, end));
      at = end;
    }
  }

  *end(): Generator<Token> {
    yield* this.tokenizer.push(this.#waiting);
    yield* this.tokenizer.end();
  }

  #endTag(): string {
    const kind = PLAIN_KINDS.get(this.tokenizer.innermost);
    return kind === 'extraTerrain' ? '>' : `</${kind ?? 'tilerow'}>`;
  }

  #mayTake(): boolean {
    const { idle, innermost, depth } = this.tokenizer;
    if (!idle || depth + RECORD_DEPTH > this.#limits.maxDepth || !this.#reader.between()) return false;
    if (innermost === 'tiles') return this.#reader.tiles !== undefined;
    return PLAIN_KINDS.has(innermost) && this.#untilLearning-- <= 0;
  }

  #take(text: string, at: number): PlainToken | undefined {
    const { tokenizer } = this;
    const kind = PLAIN_KINDS.get(tokenizer.innermost);
    const start = skipSpace(text, at);
    let fields: Fields | undefined;
    let end: number;
    let lines: number | undefined;
    if (kind) {
      this.#plain ??= new PlainRecords(tokenizer.version);
      if (this.#reader.formOnly) fields = this.#plain.skip(kind, text, start) ? NO_FIELDS : undefined;
      else fields = this.#plain.read(kind, text, start);
      end = this.#plain.at;
    } else {
      const close = text.startsWith('<tilerow>', start) ? text.indexOf('<', start + 1) : -1;
      const whole = close >= 0 && text.startsWith('</tilerow>', close);
      const tiles = whole ? this.#reader.tiles?.(text.slice(start + '<tilerow>'.length, close)) : undefined;
      fields = tiles && { kind: 'tileColumn', column: 0, ...tiles };
      lines = (tiles?.terrain.length ?? 0) + 1;
      end = close + '</tilerow>'.length;
    }
    // No record has more parts than characters.
    if (!fields || end - at > Math.min(this.#limits.maxRecordSize, this.#limits.maxRecordParts))
      return undefined;
    const { line, column } = tokenizer.pass(text.slice(at, start));
    tokenizer.pass(text.slice(start, end), lines);
    return { type: 'plain', fields, source: { text: text.slice(at, end), line, column } };
  }
}
