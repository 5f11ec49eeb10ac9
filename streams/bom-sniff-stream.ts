import { identity } from '../src/codec.ts';
import { sniffBytes } from '../src/sniffer.ts';
import { type DetectedEncoding, detectEncoding, SNIFF_LENGTH } from '../src/text/encodings.ts';
import { Finding } from './finding.ts';
import { Stage } from './stage.ts';

/**
 * Finds the Unicode encoding of XML, from its BOM or its first character. The bytes pass unchanged.
 *
 * @example
 * const sniffer = new BomSniffStream();
 * await collect(source.pipeThrough(new GunzipStream()).pipeThrough(sniffer));
 * assert.deepEqual(await sniffer.detected, { encoding: 'utf-16be', bom: true });
 */
export class BomSniffStream extends Stage<Uint8Array, Uint8Array> {
  /** Settles once four bytes have been written, or the input ends. */
  readonly detected: Promise<DetectedEncoding>;

  constructor() {
    const finding = new Finding<DetectedEncoding>();
    const sniffer = sniffBytes<Uint8Array>((head, ended) => {
      if (head.length < SNIFF_LENGTH && !ended) return undefined;
      finding.resolve(detectEncoding(head));
      return identity();
    });
    super(finding.watch(sniffer));
    this.detected = finding.promise;
  }
}
