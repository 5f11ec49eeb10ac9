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

/**
 * A set of texts that keeps only their fingerprints, at about 16 bytes each. Among a million texts, the
 * chance that any two are taken for one is about 1 in 20,000.
 */
export class TextSet {
  #slots = new Float64Array(64);
  size = 0;

  has(text: string): boolean {
    return this.#slots[this.#find(fingerprint(text))] !== 0;
  }

  /** Returns whether it is new. */
  add(text: string): boolean {
    const print = fingerprint(text);
    const at = this.#find(print);
    if (this.#slots[at] !== 0) return false;
    this.#slots[at] = print;
    if (++this.size > 0.7 * this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Float64Array(2 * old.length);
      for (const kept of old) if (kept !== 0) this.#slots[this.#find(kept)] = kept;
    }
    return true;
  }

  #find(print: number): number {
    const mask = this.#slots.length - 1;
    let at = print & mask;
    while (this.#slots[at] !== 0 && this.#slots[at] !== print) at = (at + 1) & mask;
    return at;
  }
}
