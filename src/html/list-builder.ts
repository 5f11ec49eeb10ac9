import type { Attributes } from './css.ts';
import { Flow } from './flow.ts';
import type { ListItem, RichText } from './rich-text.ts';

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 3999;

/** Gathers the items of a list, and numbers them as a browser does. */
export class ListBuilder {
  /** The attributes of an `ol`. A list with bullets has none. */
  readonly #numbering: Attributes | undefined;
  readonly #items: { flow: Flow; value: number | undefined }[] = [];

  constructor(numbering?: Attributes) {
    this.#numbering = numbering;
  }

  addItem({ value }: Attributes): Flow {
    const flow = new Flow();
    this.#items.push({ flow, value: integerIn(value) });
    return flow;
  }

  finish(): RichText[] {
    const { start, reversed, type } = this.#numbering ?? {};
    const step = reversed === undefined ? 1 : -1;
    let next = integerIn(start) ?? (step === 1 ? 1 : this.#items.length);
    const items = this.#items.map(({ flow, value = next }): ListItem => {
      next = value + step;
      return { ...(this.#numbering && { number: spelled(value, type) }), content: flow.finish() };
    });
    return items.length > 0 ? [{ type: 'list', items }] : [];
  }
}

export function integerIn(attribute: string | undefined): number | undefined {
  const value = Number.parseInt(attribute ?? '', 10);
  return Math.abs(value) < 2 ** 31 ? value : undefined;
}

function spelled(value: number, type: string | undefined): string {
  if (value < 1) return String(value);
  if (type === 'a') return letters(value);
  if (type === 'i' && value <= LARGEST_ROMAN) return roman(value);
  if (type === 'A' || type === 'I') return spelled(value, type.toLowerCase()).toUpperCase();
  return String(value);
}

/** a to z, then aa. */
function letters(value: number): string {
  if (value === 0) return '';
  return letters(Math.floor((value - 1) / 26)) + 'abcdefghijklmnopqrstuvwxyz'[(value - 1) % 26];
}

function roman(value: number): string {
  const largest = ROMAN.find(([, worth]) => worth <= value);
  return largest ? largest[0] + roman(value - largest[1]) : '';
}
