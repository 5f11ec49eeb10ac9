/** Things of one kind are much alike. A template learns from the first thing, and strips what later ones have in common with it. */

import type { Fields } from '../map/schema/spec.ts';
import { isObject } from '../map/schema/values.ts';

/**
 * An object's differences from its template, as JSON. The index of a key is followed by its value, and `-1 - index`
 * means that the object lacks the key. A value is a primitive, the `Stripped` of a nested object, or one of these.
 */
type Stripped = unknown[];
type StrippedList = { items: Stripped[] };
type Verbatim = { value: unknown };

/** The usual fields at one place in a record, such as a feature's label. */
export class FieldTemplate {
  readonly #keys: string[] = [];
  /** By the index of the key. A nested object has no usual value, but a template of its own. */
  readonly #usualValues: unknown[] = [];
  readonly #nested: FieldTemplate[] = [];
  /** The same as an object. Nested objects have their keys here too, as the writer is fastest on fields in their usual order. */
  #usual: Fields | undefined;
  #usualCount = 0;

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
      if (value !== usual)
        stripped.push(index, typeof value === 'object' && value ? this.#stripNested(index, value) : value);
    }
    if (usualCount < this.#usualCount) {
      for (const [at, usual] of this.#usualValues.entries())
        if (usual !== undefined && fields[this.#keys[at] as string] === undefined) stripped.push(-1 - at);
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

  /** Unknown content can have any keys, and the rows of a table have none, so both are kept as they are. */
  #stripNested(index: number, value: object): Stripped | StrippedList | Verbatim {
    if (this.#keys[index]?.startsWith('unknown')) return { value };
    this.#nested[index] ??= new FieldTemplate();
    const template = this.#nested[index];
    if (!Array.isArray(value)) return template.strip(value as Fields);
    return value.every(isObject) ? { items: value.map((item) => template.strip(item)) } : { value };
  }

  #restoreValue(index: number, stripped: unknown): unknown {
    const template = this.#nested[index] as FieldTemplate;
    if (Array.isArray(stripped)) return template.restore(stripped);
    if (!isObject(stripped)) return stripped;
    return stripped.items
      ? (stripped as StrippedList).items.map((item) => template.restore(item))
      : stripped.value;
  }
}

/** A sample text, in pieces that each end with a quote. What follows its last quote is not a piece. */
class SampleText {
  readonly pieceCount: number;
  readonly #text: string;
  /** Where each piece starts, and where the last one ends. */
  readonly #offsets = [0];
  /** 1 for each piece that has differed in some text. The pieces between those are compared in one go, for speed. */
  readonly #varies: Uint8Array;

  constructor(text: string) {
    this.#text = text;
    for (const { index } of text.matchAll(/"/g)) this.#offsets.push(index + 1);
    this.pieceCount = this.#offsets.length - 1;
    this.#varies = new Uint8Array(this.pieceCount + 1).fill(1, this.pieceCount);
  }

  pieces(from: number, to: number): string {
    return this.#text.slice(this.#offsets[from], this.#offsets[to]);
  }

  lengthOf(from: number, to: number): number {
    return (this.#offsets[to] as number) - (this.#offsets[from] as number);
  }

  /** How many pieces, starting with the piece `from`, were found in `text` at `offset`. With 0, that piece differs. */
  match(text: string, offset: number, from: number): number {
    const matches = (to: number): boolean =>
      text.slice(offset, offset + this.lengthOf(from, to)) === this.pieces(from, to);
    const nextVarying = this.#varies.indexOf(1, from);
    if (nextVarying > from && matches(nextVarying)) return nextVarying - from;
    if (matches(from + 1)) return 1;
    this.#varies[from] = 1;
    return 0;
  }
}

/** Texts whose lengths differ by less than a fifth or so are compared with the same sample. */
const SAMPLES_PER_DOUBLING = 4;

/** The usual source text of a kind of thing. A text is compared, piece by piece, with the first text of about its length. */
export class SpellingTemplate {
  readonly #samples: SampleText[] = [];

  /**
   * Gives these, with a quote between each two: which sample was used, how many of its pieces were compared and how
   * many differed, the index and text of each that differed, and the rest of the text.
   */
  strip(text: string): string {
    const size = Math.floor(SAMPLES_PER_DOUBLING * Math.log2(text.length + 1));
    this.#samples[size] ??= new SampleText(text);
    const sample = this.#samples[size];
    const differences: (number | string)[] = [];
    let [compared, offset] = [0, 0];
    while (compared < sample.pieceCount) {
      const matched = sample.match(text, offset, compared);
      const end =
        matched > 0 ? offset + sample.lengthOf(compared, compared + matched) : text.indexOf('"', offset) + 1;
      if (end === 0) break;
      if (matched === 0) differences.push(compared, text.slice(offset, end - 1));
      compared += matched || 1;
      offset = end;
    }
    return [size, compared, differences.length / 2, ...differences, text.slice(offset)].join('"');
  }

  restore(stripped: string): string {
    const parts = stripped.split('"');
    const [size, compared, differing] = parts.splice(0, 3).map(Number) as [number, number, number];
    const sample = this.#samples[size] as SampleText;
    let [text, next] = ['', 0];
    for (let at = 0; at < 2 * differing; at += 2) {
      const index = Number(parts[at]);
      text += `${sample.pieces(next, index)}${parts[at + 1]}"`;
      next = index + 1;
    }
    return text + sample.pieces(next, compared) + parts.slice(2 * differing).join('"');
  }
}
