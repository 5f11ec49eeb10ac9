import { asBytes, asText, concatBytes, NO_BYTES } from './chunks.ts';
import type { Codec, Output } from './codec.ts';

/** Picks a codec from the start of the input, or asks for more. Once `ended`, it must pick or throw. */
export type Chooser<I, O> = (head: I, ended: boolean) => Codec<I, O> | undefined;

/** Waits for enough input, chooses a codec once, and from then on only forwards to it. */
class Sniffer<I, O> implements Codec<I, O> {
  readonly #empty: I;
  readonly #check: (chunk: I) => I;
  readonly #join: (head: I, chunk: I) => I;
  readonly #choose: Chooser<I, O>;
  #head: I;
  #chosen: Codec<I, O> | undefined;

  constructor(empty: I, check: (chunk: I) => I, join: (head: I, chunk: I) => I, choose: Chooser<I, O>) {
    this.#empty = empty;
    this.#head = empty;
    this.#check = check;
    this.#join = join;
    this.#choose = choose;
  }

  push(given: I): Output<O> {
    const chunk = this.#check(given);
    if (this.#chosen) return this.#chosen.push(chunk);
    this.#head = this.#join(this.#head, chunk);
    return this.#decide(false);
  }

  *end(): Output<O> {
    if (!this.#chosen) yield* this.#decide(true);
    yield* this.#chosen?.end() ?? [];
  }

  close(reason?: unknown): void {
    this.#chosen?.close?.(reason);
  }

  #decide(ended: boolean): Output<O> {
    const head = this.#head;
    this.#chosen = this.#choose(head, ended);
    if (!this.#chosen) return [];
    this.#head = this.#empty;
    return head === this.#empty ? [] : this.#chosen.push(head);
  }
}

export function sniffBytes<O>(choose: Chooser<Uint8Array, O>): Codec<Uint8Array, O> {
  return new Sniffer(NO_BYTES, asBytes, (head, chunk) => concatBytes([head, chunk]), choose);
}

export function sniffText<O>(choose: Chooser<string, O>): Codec<string, O> {
  return new Sniffer<string, O>('', asText, (head, chunk) => head + chunk, choose);
}
