/** Turns literals and matches into the blocks of RFC 1951, cut and coded where classic zlib would. */

import { viewOf } from '../../core/chunks.ts';
import { buildCode, type Code, canonicalCode } from './huffman.ts';
import { DEFERRED } from './match-parser.ts';

const BLOCK_SYMBOLS = 16383;
const END_OF_BLOCK = 256;
const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Lengths and distances are coded as a class and extra bits. Each doubling has `2 ** precision` classes. */
function extraBits(value: number, precision: number): number {
  return Math.max(0, 31 - Math.clz32(value) - precision);
}

function classOf(value: number, precision: number): number {
  const extra = extraBits(value, precision);
  return (extra << precision) + (value >> extra);
}

/** `excess` is a length less 3. The longest has a symbol of its own. */
const lengthSymbol = (excess: number): number => (excess === 255 ? 285 : 257 + classOf(excess, 2));
const lengthExtraBits = (excess: number): number => (excess === 255 ? 0 : extraBits(excess, 2));

/** A symbol of the header's code, and the value and number of its extra bits. */
type Run = [symbol: number, value: number, bits: number];

function runsOf(lengths: Uint8Array): Run[] {
  const runs: Run[] = [];
  for (let at = 0; at < lengths.length; ) {
    const length = lengths[at] as number;
    if (length > 0 && length !== lengths[at - 1]) {
      runs.push([length, 0, 0]);
      at++;
    }
    let count = 0;
    while (count < (length > 0 ? 6 : 138) && lengths[at + count] === length) count++;
    at += count;
    if (count < 3) for (; count > 0; count--) runs.push([length, 0, 0]);
    else runs.push(length > 0 ? [16, count - 3, 2] : count <= 10 ? [17, count - 3, 3] : [18, count - 11, 7]);
  }
  return runs;
}

function costOf(frequencies: Uint16Array, { lengths }: Code): number {
  return lengths.reduce((bits, length, symbol) => bits + length * (frequencies[symbol] ?? 0), 0);
}

/** What to write for each literal, and then for each length, with its extra bits: `bits << 5 | count`. */
function fieldsOf({ bits, lengths }: Code): Int32Array {
  const fields = new Int32Array(512);
  for (let index = 0; index < 512; index++) {
    const excess = Math.max(0, index - 256);
    const symbol = index < 256 ? index : lengthSymbol(excess);
    const size = lengths[symbol];
    if (!size) continue;
    const extra = lengthExtraBits(excess);
    fields[index] =
      (((bits[symbol] as number) | ((excess & ((1 << extra) - 1)) << size)) << 5) | (size + extra);
  }
  return fields;
}

export class BlockWriter {
  readonly #fixedLiterals = canonicalCode(
    Uint8Array.from({ length: 288 }, (_, symbol) =>
      symbol < 144 || symbol >= 280 ? 8 : symbol < 256 ? 9 : 7,
    ),
  );
  readonly #fixedDistances = canonicalCode(new Uint8Array(30).fill(5));
  /** A literal byte, or `distance << 8 | length - 3`. */
  readonly #symbols = new Int32Array(BLOCK_SYMBOLS);
  readonly #literalCounts = new Uint16Array(286);
  readonly #distanceCounts = new Uint16Array(30);
  /** No block is longer than with the fixed codes, in which a symbol takes at most four bytes. */
  readonly #output = new Uint8Array(4 * BLOCK_SYMBOLS + 64);
  #count = 0;
  #extraBits = 0;
  #length = 0;
  #pending = 0;
  #pendingBits = 0;

  /** The bytes that the symbols of this block stand for. */
  #span = 0;

  /** Adds symbols that stand for `bytes` from `at` on, and gives the blocks that they complete. */
  *add(symbols: Int32Array, bytes: Uint8Array, at: number): Generator<Uint8Array> {
    let end = at;
    for (let from = 0; from < symbols.length; ) {
      if (this.#count === BLOCK_SYMBOLS) yield this.#flush(bytes, end, false);
      const part = symbols.subarray(from, from + BLOCK_SYMBOLS - this.#count);
      end += this.#tally(part);
      from += part.length;
    }
  }

  /** zlib ends a block as soon as a symbol fills it, unless that is a literal at the very end of the input. */
  *end(bytes: Uint8Array, at: number): Generator<Uint8Array> {
    if (this.#count === BLOCK_SYMBOLS && (this.#symbols[this.#count - 1] as number) > 255)
      yield this.#flush(bytes, at, false);
    yield this.#flush(bytes, at, true);
  }

  #tally(symbols: Int32Array): number {
    const own = this.#symbols;
    const literals = this.#literalCounts;
    const distances = this.#distanceCounts;
    let count = this.#count;
    let span = 0;
    let extra = 0;
    for (let index = 0; index < symbols.length; index++) {
      const symbol = (symbols[index] as number) & ~DEFERRED;
      own[count++] = symbol;
      if (symbol < 256) {
        (literals[symbol] as number)++;
        span++;
        continue;
      }
      const excess = symbol & 255;
      const back = (symbol >> 8) - 1;
      (literals[lengthSymbol(excess)] as number)++;
      (distances[classOf(back, 1)] as number)++;
      extra += lengthExtraBits(excess) + extraBits(back, 1);
      span += excess + 3;
    }
    this.#count = count;
    this.#extraBits += extra;
    this.#span += span;
    return span;
  }

  /** Ends the block in the shortest of its three forms. Its input ends at `end` of `bytes`, if it is all still there. */
  #flush(bytes: Uint8Array, end: number, last: boolean): Uint8Array {
    const source = end >= this.#span ? bytes.subarray(end - this.#span, end) : undefined;
    this.#span = 0;
    this.#literalCounts[END_OF_BLOCK] = 1;
    const literals = buildCode(this.#literalCounts, 15);
    const distances = buildCode(this.#distanceCounts, 15);
    const header = this.#headerOf(literals, distances);
    const bytesWith = (first: Code, second: Code, headerBits: number): number =>
      (costOf(this.#literalCounts, first) +
        costOf(this.#distanceCounts, second) +
        this.#extraBits +
        headerBits +
        10) >>
      3;
    const dynamic = bytesWith(
      literals,
      distances,
      header.reduce((sum, [, bits]) => sum + bits, 0),
    );
    const fixed = bytesWith(this.#fixedLiterals, this.#fixedDistances, 0);

    this.#put(Number(last), 1);
    if (source && source.length + 4 <= Math.min(dynamic, fixed)) this.#writeStored(source);
    else if (fixed <= dynamic) {
      this.#put(1, 2);
      this.#writeSymbols(this.#fixedLiterals, this.#fixedDistances);
    } else {
      this.#put(2, 2);
      for (const [value, bits] of header) this.#put(value, bits);
      this.#writeSymbols(literals, distances);
    }
    if (last) this.#align();

    const block = this.#output.slice(0, this.#length);
    this.#literalCounts.fill(0);
    this.#distanceCounts.fill(0);
    this.#count = 0;
    this.#extraBits = 0;
    this.#length = 0;
    return block;
  }

  /** The fields that describe a block's own codes. */
  #headerOf(literals: Code, distances: Code): [value: number, bits: number][] {
    const runs = [...runsOf(literals.lengths), ...runsOf(distances.lengths)];
    const counts = new Uint16Array(HEADER_ORDER.length);
    for (const [symbol] of runs) (counts[symbol] as number)++;
    const { lengths, bits } = buildCode(counts, 7);
    const listed = Math.max(4, HEADER_ORDER.findLastIndex((symbol) => lengths[symbol]) + 1);
    const fields: [number, number][] = [
      [literals.lengths.length - 257, 5],
      [distances.lengths.length - 1, 5],
      [listed - 4, 4],
    ];
    for (const symbol of HEADER_ORDER.slice(0, listed)) fields.push([lengths[symbol] ?? 0, 3]);
    for (const [symbol, value, extra] of runs)
      fields.push([bits[symbol] as number, lengths[symbol] as number], [value, extra]);
    return fields;
  }

  #writeStored(source: Uint8Array): void {
    this.#put(0, 2);
    this.#align();
    this.#put(source.length, 16);
    this.#put(source.length ^ 0xffff, 16);
    this.#output.set(source, this.#length);
    this.#length += source.length;
  }

  /** Each step stores a whole word, and the next overwrites the bytes of it that were not full. */
  #writeSymbols(literals: Code, { bits: distanceBits, lengths: distanceSizes }: Code): void {
    const symbols = this.#symbols;
    const fields = fieldsOf(literals);
    const output = viewOf(this.#output);
    const count = this.#count;
    let pending = this.#pending;
    let bits = this.#pendingBits;
    let length = this.#length;
    for (let index = 0; index < count; index++) {
      const symbol = symbols[index] as number;
      const field = fields[symbol < 256 ? symbol : 256 + (symbol & 255)] as number;
      pending |= (field >> 5) << bits;
      bits += field & 31;
      output.setInt32(length, pending, true);
      length += bits >> 3;
      pending >>= bits & 24;
      bits &= 7;
      if (symbol < 256) continue;

      const back = (symbol >> 8) - 1;
      const code = classOf(back, 1);
      const extra = extraBits(back, 1);
      const size = distanceSizes[code] as number;
      const value = (distanceBits[code] as number) | ((back & ((1 << extra) - 1)) << size);
      const total = bits + size + extra;
      pending |= value << bits;
      output.setInt32(length, pending, true);
      length += total >> 3;
      // A distance takes up to 28 bits, so the last few may not have fitted in the word.
      pending = total < 32 ? pending >> (total & 24) : value >> (32 - bits);
      bits = total & 7;
    }
    [this.#pending, this.#pendingBits, this.#length] = [pending, bits, length];
    this.#put(literals.bits[END_OF_BLOCK] as number, literals.lengths[END_OF_BLOCK] as number);
  }

  /** Writes the lowest `count` bits of `value`, at most 16. */
  #put(value: number, count: number): void {
    let pending = this.#pending | ((value & ((1 << count) - 1)) << this.#pendingBits);
    let bits = this.#pendingBits + count;
    for (; bits >= 8; bits -= 8, pending >>= 8) this.#output[this.#length++] = pending;
    this.#pending = pending;
    this.#pendingBits = bits;
  }

  #align(): void {
    this.#put(0, (8 - this.#pendingBits) & 7);
  }
}
