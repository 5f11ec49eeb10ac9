import { asBytes } from '../core/chunks.ts';
import { type Output, Pause } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { checkLimit, type Limits } from '../core/limits.ts';
import type { GzipReader, InflateEngine, Inflater } from './engine.ts';
import { GzipFraming } from './framing.ts';

/** Input is inflated in aligned windows, so every engine and chunking reports damage at the same offset. */
const WINDOW = 256 * 1024;

export class Gunzip implements GzipReader {
  readonly #engine: InflateEngine;
  readonly #limits: Limits;
  readonly #framing: GzipFraming;
  #inflater: Inflater | undefined;
  #crc = 0;
  #memberLength = 0;
  #totalLength = 0;

  constructor(engine: InflateEngine, limits: Limits) {
    this.#engine = engine;
    this.#framing = new GzipFraming(engine.crc32);
    this.#limits = limits;
  }

  get verified(): boolean {
    return this.#framing.state === 'between';
  }

  /** Whether the compressed data has ended, and only its trailer or another member can follow. */
  get pastData(): boolean {
    return this.verified || this.#framing.state === 'trailer';
  }

  *push(chunk: Uint8Array): Output<Uint8Array> {
    const framing = this.#framing;
    for (let rest = asBytes(chunk); rest.length > 0; ) {
      rest = rest.subarray(framing.state === 'body' ? yield* this.#inflate(rest) : framing.read(rest));
    }
  }

  end(): Output<Uint8Array> {
    this.#framing.end();
    return [];
  }

  close(): void {
    this.#inflater?.close();
    this.#inflater = undefined;
  }

  *#inflate(available: Uint8Array): Generator<Uint8Array | Pause, number> {
    const framing = this.#framing;
    const window = { offset: framing.offset - (framing.offset % WINDOW) };
    const input = available.subarray(0, window.offset + WINDOW - framing.offset);
    this.#inflater ??= this.#engine.createInflater();
    const steps = this.#inflater.inflate(input, input.length < available.length);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      if (!(step.value instanceof Pause)) this.#count(step.value, window);
      yield step.value;
    }
    const { used, fault } = step.value;
    if (fault !== undefined) {
      const reason = `The compressed data is damaged, within 256 KB after this point: ${fault}`;
      throw new WxxError('CORRUPT_GZIP', reason, window);
    }
    framing.offset += used;
    if (used < input.length) {
      framing.endBody(this.#crc, this.#memberLength);
      this.#crc = 0;
      this.#memberLength = 0;
      this.close();
    }
    return used;
  }

  #count(output: Uint8Array, position: { offset: number }): void {
    this.#totalLength += output.length;
    checkLimit(this.#limits, 'maxUnpackedBytes', this.#totalLength, position);
    this.#memberLength += output.length;
    this.#crc = this.#engine.crc32(output, this.#crc);
  }
}

/** The fastest reader of gzip that this engine has. */
export function createGunzip(engine: InflateEngine, limits: Limits): GzipReader {
  return engine.createReader?.(limits) ?? new Gunzip(engine, limits);
}
