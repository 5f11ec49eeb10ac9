import { identity } from '../src/core/codec.ts';
import { sniffBytes } from '../src/core/sniffer.ts';
import { type DetectedEncoding, detectEncoding, SNIFF_LENGTH } from '../src/text/encodings.ts';
import { Stage } from './plumbing/stage.ts';
import { StageResult } from './plumbing/stage-result.ts';

/**
 * Finds the Unicode encoding of XML, from its BOM or its first character. The bytes pass unchanged.
 *
 * @example
 * const sniffer = new BomSniffStream();
 * await collect(source.pipeThrough(new GunzipStream()).pipeThrough(sniffer));
 * assert.deepEqual(await sniffer.detected, { encoding: 'utf-16be', bom: true });
 */
export class BomSniffStream extends Stage<Uint8Array, Uint8Array<ArrayBuffer>> {
  /** Settles once four bytes have been written, or the input ends. */
  readonly detected: Promise<DetectedEncoding>;

  constructor() {
    const result = new StageResult<DetectedEncoding>();
    const sniffer = sniffBytes<Uint8Array>((head, ended) => {
      if (head.length < SNIFF_LENGTH && !ended) return undefined;
      result.resolve(detectEncoding(head));
      return identity();
    });
    super(result.watch(sniffer));
    this.detected = result.promise;
  }
}
