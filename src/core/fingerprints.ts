/** 53 bits that stand for a text. */
export function fingerprint(text: string): number {
  let high = 0x9e3779b9;
  let low = 0x85ebca6b;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    high = Math.imul(high ^ unit, 0x2c1b3c6d);
    high ^= high >>> 13;
    low = Math.imul(low + unit, 0x297a2d39);
    low ^= low >>> 16;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0) || 1;
}

/** Where a fingerprint is in a table, or the free slot where it would go. */
function slotOf(slots: Float64Array, print: number): number {
  const mask = slots.length - 1;
  let at = print & mask;
  while (slots[at] !== 0 && slots[at] !== print) at = (at + 1) & mask;
  return at;
}

const FULL = 0.7;

/**
 * A set of texts that keeps only their fingerprints, at about 16 bytes each. Among a million texts, the
 * chance that any two are taken for one is about 1 in 20,000.
 */
export class TextSet {
  #slots = new Float64Array(64);
  size = 0;

  has(text: string): boolean {
    return this.#slots[slotOf(this.#slots, fingerprint(text))] !== 0;
  }

  /** Returns whether it is new. */
  add(text: string): boolean {
    const print = fingerprint(text);
    const at = slotOf(this.#slots, print);
    if (this.#slots[at] !== 0) return false;
    this.#slots[at] = print;
    if (++this.size > FULL * this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Float64Array(2 * old.length);
      for (const kept of old) if (kept !== 0) this.#slots[slotOf(this.#slots, kept)] = kept;
    }
    return true;
  }
}

/** Numbers the texts that it is given from 0, and keeps only their fingerprints, as a `TextSet` does. */
export class TextIndex {
  #slots = new Float64Array(64);
  #numbers = new Int32Array(64);
  size = 0;

  get(text: string): number | undefined {
    const at = slotOf(this.#slots, fingerprint(text));
    return this.#slots[at] === 0 ? undefined : this.#numbers[at];
  }

  /** Returns the number of a new text, and nothing for one that it has. */
  add(text: string): number | undefined {
    if (this.size >= FULL * this.#slots.length) this.#grow();
    const print = fingerprint(text);
    const at = slotOf(this.#slots, print);
    if (this.#slots[at] !== 0) return undefined;
    this.#slots[at] = print;
    this.#numbers[at] = this.size;
    return this.size++;
  }

  #grow(): void {
    const [slots, numbers] = [this.#slots, this.#numbers];
    this.#slots = new Float64Array(2 * slots.length);
    this.#numbers = new Int32Array(2 * slots.length);
    slots.forEach((print, old) => {
      if (print === 0) return;
      const at = slotOf(this.#slots, print);
      this.#slots[at] = print;
      this.#numbers[at] = numbers[old] as number;
    });
  }
}
