/** Things of one kind are much alike. A template learns from the first thing, and strips what later ones have in common with it. */

import { detach } from '../core/chunks.ts';
import type { Fields } from '../map/schema/spec.ts';
import { isObject } from '../map/schema/values.ts';
import { type PackedPoints, packPoints, unpackPoints } from './packed-points.ts';

/**
 * An object's differences from its template, as a flat list: `index, value` for a field that differs, and `-1 - index`
 * alone for one that is missing. A value is a primitive, a nested `Stripped`, or one of the three types below.
 */
type Stripped = unknown[];
type Verbatim = { value: unknown };
type LongText = { text: number };
type Points = LongText & Pick<PackedPoints, 'others'>;

/** A longer text, such as a note's HTML, is quicker to look up than to write as JSON for each map that has it. */
const MAX_INLINE_LENGTH = 200;

/** The usual fields at one place in a record, such as a feature's label. */
export class FieldTemplate {
  readonly #keys: string[] = [];
  /** By the index of the key. A nested object has no usual value, but a template of its own. */
  readonly #usualValues: unknown[] = [];
  readonly #nested: FieldTemplate[] = [];
  /** `#keys` and `#usualValues` as one object. It has every key, as the writer is fastest on fields in their usual order. */
  #usual: Fields | undefined;
  #usualCount = 0;
  readonly #longTexts: string[] = [];
  readonly #longTextNumbers = new Map<string, number>();

  strip(fields: Fields): Stripped {
    if (!this.#usual) this.#learn(fields);
    const stripped: Stripped = [];
    let usualCount = 0;
    let index = -1;
    for (const key in fields) {
      const value = fields[key];
      // The keys nearly always come in the order of the template.
      index = this.#keys[index + 1] === key ? index + 1 : this.#indexOf(key);
      if (value === undefined || key === 'source') continue;
      const usual = this.#usualValues[index];
      if (usual !== undefined) usualCount++;
      if (value !== usual) stripped.push(index, this.#stripValue(index, value));
    }
    if (usualCount < this.#usualCount) {
      for (let at = 0; at < this.#usualValues.length; at++)
        if (this.#usualValues[at] !== undefined && fields[this.#keys[at] as string] === undefined)
          stripped.push(-1 - at);
    }
    return stripped;
  }

  restore(stripped: Stripped): Fields {
    const fields = { ...this.#usual };
    for (let at = 0; at < stripped.length; at++) {
      const index = stripped[at] as number;
      if (index < 0) fields[this.#keys[-1 - index] as string] = undefined;
      else fields[this.#keys[index] as string] = this.#restoreValue(index, stripped[++at]);
    }
    return fields;
  }

  /** One field, which is quicker than restoring them all. */
  restoreField(stripped: Stripped, key: string): unknown {
    const wanted = this.#keys.indexOf(key);
    if (wanted < 0) return undefined;
    for (let at = 0; at < stripped.length; at += (stripped[at] as number) < 0 ? 1 : 2) {
      if (stripped[at] === wanted) return this.#restoreValue(wanted, stripped[at + 1]);
      if (stripped[at] === -1 - wanted) return undefined;
    }
    return this.#usualValues[wanted];
  }

  #learn(sample: Fields): void {
    this.#usual = { ...sample };
    for (const key in sample) {
      if (typeof sample[key] === 'object' && sample[key]) this.#usual[key] = undefined;
      this.#keys.push(key);
      this.#usualValues.push(this.#usual[key]);
      if (this.#usual[key] !== undefined) this.#usualCount++;
    }
  }

  #indexOf(key: string): number {
    const index = this.#keys.indexOf(key);
    return index >= 0 ? index : this.#keys.push(key) - 1;
  }

  #stripValue(index: number, value: unknown): unknown {
    if (typeof value === 'object' && value) return this.#stripNested(index, value);
    return typeof value === 'string' && value.length > MAX_INLINE_LENGTH ? this.#stripLongText(value) : value;
  }

  #stripLongText(text: string): LongText {
    let number = this.#longTextNumbers.get(text);
    if (number === undefined) {
      const own = detach(text);
      number = this.#longTexts.push(own) - 1;
      this.#longTextNumbers.set(own, number);
    }
    return { text: number };
  }

  /** Unknown XML and arrays, such as the rows of a table, have no fixed keys, so they are stored whole. */
  #stripNested(index: number, value: object): Stripped | Verbatim | Points {
    const key = this.#keys[index] as string;
    if (key === 'points' && Array.isArray(value)) {
      const { coordinates, others } = packPoints(value);
      return { text: this.#stripLongText(coordinates).text, others };
    }
    if (Array.isArray(value) || key.startsWith('unknown')) return { value };
    this.#nested[index] ??= new FieldTemplate();
    return this.#nested[index].strip(value as Fields);
  }

  #restoreValue(index: number, stripped: unknown): unknown {
    if (Array.isArray(stripped)) return (this.#nested[index] as FieldTemplate).restore(stripped);
    if (!isObject(stripped)) return stripped;
    const { value, text, others } = stripped as Partial<Verbatim & Points>;
    if (text === undefined) return value;
    const longText = this.#longTexts[text] as string;
    return others ? unpackPoints({ coordinates: longText, others }) : longText;
  }
}

/** A sample text, in pieces that each end with a quote. What follows its last quote is not a piece. */
class SampleText {
  readonly pieceCount: number;
  readonly #text: string;
  /** Where each piece starts, and where the last one ends. */
  readonly #offsets = [0];
  /** For each piece, the first piece at or after it that has ever differed. Those between are compared in one go. */
  readonly #nextVarying: Uint32Array;

  constructor(text: string) {
    this.#text = text;
    for (const { index } of text.matchAll(/"/g)) this.#offsets.push(index + 1);
    this.pieceCount = this.#offsets.length - 1;
    this.#nextVarying = new Uint32Array(this.pieceCount).fill(this.pieceCount);
  }

  pieces(from: number, to: number): string {
    return this.#text.slice(this.#offsets[from], this.#offsets[to]);
  }

  lengthOf(from: number, to: number): number {
    return (this.#offsets[to] as number) - (this.#offsets[from] as number);
  }

  /** How many pieces, starting with the piece `from`, were found in `text` at `offset`. With 0, that piece differs. */
  match(text: string, offset: number, from: number): number {
    const nextVarying = this.#nextVarying[from] as number;
    if (nextVarying > from && this.#has(text, offset, from, nextVarying)) return nextVarying - from;
    if (this.#has(text, offset, from, from + 1)) return 1;
    for (let at = from; at >= 0 && (this.#nextVarying[at] as number) > from; at--)
      this.#nextVarying[at] = from;
    return 0;
  }

  #has(text: string, offset: number, from: number, to: number): boolean {
    const end = offset + this.lengthOf(from, to);
    // Most pieces that differ have another length, which is quick to see.
    return text[end - 1] === '"' && text.slice(offset, end) === this.pieces(from, to);
  }
}

/** A shape's points have little in common but their tags, so comparing them would cost much time and save little. */
function withoutPoints(text: string): string {
  const start = text.indexOf('<p ');
  return start < 0 ? text : text.slice(0, start);
}

/** Texts whose lengths differ by less than a fifth or so are compared with the same sample. */
const SAMPLES_PER_DOUBLING = 4;

/** The usual source text of a kind of thing. A text is compared, piece by piece, with the first text of about its length. */
export class SpellingTemplate {
  readonly #samples: SampleText[] = [];

  /**
   * Returns `sample"count"index"text""rest`: which sample was used, how many of its pieces were compared, an
   * `index"text` for each piece that differed, and the rest of the text.
   */
  strip(text: string): string {
    const size = Math.floor(SAMPLES_PER_DOUBLING * Math.log2(text.length + 1));
    this.#samples[size] ??= new SampleText(withoutPoints(text));
    const sample = this.#samples[size];
    const parts: (number | string)[] = [size, 0];
    let [compared, offset] = [0, 0];
    while (compared < sample.pieceCount) {
      const matched = sample.match(text, offset, compared);
      const end =
        matched > 0 ? offset + sample.lengthOf(compared, compared + matched) : text.indexOf('"', offset) + 1;
      if (end === 0) break;
      if (matched === 0) parts.push(compared, text.slice(offset, end - 1));
      compared += matched || 1;
      offset = end;
    }
    parts[1] = compared;
    parts.push('', text.slice(offset));
    return parts.join('"');
  }

  restore(stripped: string): string {
    let offset = 0;
    const nextPart = (): string => {
      const start = offset;
      offset = stripped.indexOf('"', start) + 1;
      return stripped.slice(start, offset - 1);
    };
    const sample = this.#samples[Number(nextPart())] as SampleText;
    const compared = Number(nextPart());
    let [text, next] = ['', 0];
    for (let index = nextPart(); index !== ''; index = nextPart()) {
      text += `${sample.pieces(next, Number(index))}${nextPart()}"`;
      next = Number(index) + 1;
    }
    return text + sample.pieces(next, compared) + stripped.slice(offset);
  }
}
